"""The words and signs of Graphviz's DOT language."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from flgviz.errors import InputError, quoted

_TOKEN = re.compile(
    r"""(?P<skip>\s+|//[^\n]*|\#[^\n]*|/\*.*?\*/)
      | (?P<sign>->|--|[{}\[\];,:=+<])
      | "(?P<text>(?:[^"\\]++|\\.)*+)"
      | (?P<number>-?(?:\.[0-9]++|[0-9]++(?:\.[0-9]*+)?+))(?P<more>(?:[eE][-+][0-9]|[\w.]|[^\s\x00-\x7f])*+)
      | (?:\w|[^\s\x00-\x7f])++""",
    re.VERBOSE | re.DOTALL,
)
_ESCAPE = re.compile(r"\\.", re.DOTALL)
_UNESCAPED = {"\\\n": "", '\\"': '"'}
_ANGLE = re.compile("[<>]")
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}


class Html(str):
    """This is text that stood in angle brackets, which Graphviz reads as HTML."""


class DotToken(NamedTuple):
    kind: str
    """This is a sign or a keyword itself, or else "name" or "end"."""
    text: str
    line: int
    runs_on: bool = False
    """This is true of a number with more after it, as in 2b, which Graphviz splits in two."""


def tokens(text: str) -> Iterator[DotToken]:
    """Yield a text's tokens, and after them "end" for ever, so that a parser can always look ahead."""
    start = 0
    line = 1
    while start < len(text):
        match = _TOKEN.match(text, start)
        if not match:
            raise InputError(f"line {line}: this is not valid DOT, at {quoted(text[start : start + 20])}.")
        end = match.end()
        if match["sign"] == "<":
            end = _end_of_html(text, start, line)
            yield DotToken("name", Html(text[start + 1 : end - 1]), line)
        elif match["text"] is not None:
            yield DotToken("name", _ESCAPE.sub(lambda pair: _UNESCAPED.get(pair[0], pair[0]), match["text"]), line)
        elif match["skip"] is None:
            is_syntax = match["sign"] or match[0].lower() in _KEYWORDS
            yield DotToken(match[0].lower() if is_syntax else "name", match[0], line, bool(match["more"]))
        line += text.count("\n", start, end)
        start = end
    while True:
        yield DotToken("end", "", line)


def _end_of_html(text: str, start: int, line: int) -> int:
    depth = 0
    for angle in _ANGLE.finditer(text, start):
        depth += 1 if angle[0] == "<" else -1
        if not depth:
            return angle.end()
    raise InputError(f'line {line}: a "<" is never closed.')
