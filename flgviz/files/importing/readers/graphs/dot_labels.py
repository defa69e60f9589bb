"""The text that Graphviz shows for a vertex, on one line."""

import html
import re
from html.entities import html5

from flgviz import limits
from flgviz.files.importing.readers.graphs.dot_tokens import Html

_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
_ENTITY = re.compile(r"&(?:#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|(\w{1,32}));")
_BREAK = re.compile(r"</?(?:br|td|tr|table|hr|vr)\b[^<>]*>", re.IGNORECASE)
_TAG = re.compile(r"<[^<>]*>")
_RECORD_SIGN = re.compile(r"(\\.)|<[^<>]*>|[{|}]", re.DOTALL)


def shown(label: str, vertex: str, graph: str, is_record: bool) -> str:
    r"""Return a label as plain text, with its escapes and entities resolved, and without tags or a record's syntax.

    >>> shown(r"\N &amp; Weir\nof \G", "Mill", "Wend", False), shown("<in> a|{b|c}", "", "", True)
    ('Mill & Weir of Wend', 'a b c')
    """
    names = {"N": vertex, "G": graph, "E": ""}
    limits.FILE_BYTES.check(label.count("\\N") * len(vertex) + label.count("\\G") * len(graph))
    text = _TAG.sub("", _BREAK.sub(" ", label)) if isinstance(label, Html) else label
    text = _ESCAPE.sub(lambda escape: names.get(escape[1], escape[0]), text)
    if not isinstance(label, Html):
        text = _RECORD_SIGN.sub(lambda sign: sign[1] or " ", text) if is_record else text
        text = _ESCAPE.sub(lambda escape: " " if escape[1] in "nlr" else escape[1], text)
    return " ".join(_ENTITY.sub(_character, text).split())


def _character(entity: re.Match[str]) -> str:
    return html5.get(f"{entity[1]};", entity[0]) if entity[1] else html.unescape(entity[0])
