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
    """Text that stood in angle brackets."""


class Token(NamedTuple):
    kind: str
    """A sign, a keyword, "name" or "end"."""
    text: str
    line: int
    runs_on: bool = False
    """Whether this is a number with more after it, as in 2b, which Graphviz splits in two."""


def tokens(text: str) -> Iterator[Token]:
    start = 0
    line = 1
    while start < len(text):
        match = _TOKEN.match(text, start)
        if not match:
            raise InputError(f"line {line}: this is not valid DOT, at {quoted(text[start : start + 20])}.")
        end = match.end()
        if match["sign"] == "<":
            end = _end_of_html(text, start, line)
            yield Token("name", Html(text[start + 1 : end - 1]), line)
        elif match["text"] is not None:
            yield Token("name", _ESCAPE.sub(lambda pair: _UNESCAPED.get(pair[0], pair[0]), match["text"]), line)
        elif match["skip"] is None:
            is_syntax = match["sign"] or match[0].lower() in _KEYWORDS
            yield Token(match[0].lower() if is_syntax else "name", match[0], line, bool(match["more"]))
        line += text.count("\n", start, end)
        start = end
    while True:
        yield Token("end", "", line)


def _end_of_html(text: str, start: int, line: int) -> int:
    depth = 0
    for angle in _ANGLE.finditer(text, start):
        depth += 1 if angle[0] == "<" else -1
        if not depth:
            return angle.end()
    raise InputError(f'line {line}: a "<" is never closed.')
