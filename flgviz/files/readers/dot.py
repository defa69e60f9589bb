"""Graphviz's DOT language, with subgraphs, chains, ports and defaults."""

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from flgviz import limits
from flgviz.errors import InputError, quoted
from flgviz.files.listing import Listing

_TOKEN = re.compile(
    r"""(?P<skip>\s+|//[^\n]*|\#[^\n]*|/\*.*?\*/)
      | (?P<sign>->|--|[{}\[\];,:=+<])
      | "(?P<text>(?:[^"\\]++|\\.)*+)"
      | (?P<word>-?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?(?!\w)|(?:\w|[^\s\x00-\x7f])+)""",
    re.VERBOSE | re.DOTALL,
)
_ANGLE = re.compile("[<>]")
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
_POSITION = re.compile(r"\s*([^,\s]+)\s*,\s*(-?)\+?([^,!\s]+).*")
_STYLE = {"shape", "style", "fontname", "fontsize", "fixedsize", "width", "height", "penwidth", "margin", "sides"}
_STYLE |= {"peripheries", "orientation", "skew", "distortion", "gradientangle", "sortv", "regular", "pin", "pos"}


class _Token(NamedTuple):
    kind: str
    """A sign, a keyword, "name" or "end"."""
    text: str
    line: int


@dataclass
class _Scope:
    node: dict[str, str]
    edge: dict[str, str]
    depth: int


def read(text: str) -> Listing:
    listing = _Parser(text).graph()
    for vertex, attributes in listing.vertices.items():
        if position := _POSITION.fullmatch(attributes.get("pos", "")):
            # Graphviz's y grows upward.
            attributes |= {"x": position[1], "y": ("" if position[2] else "-") + position[3]}
        if "label" in attributes:
            attributes["label"] = " ".join(re.sub(r"\\[nlr]", " ", attributes["label"]).replace("\\N", vertex).split())
        for key in _STYLE & attributes.keys():
            del attributes[key]
    return listing


def _tokens(text: str) -> Iterator[_Token]:
    start, line = 0, 1
    while start < len(text):
        match = _TOKEN.match(text, start)
        if not match:
            raise InputError(f"line {line}: this is not valid DOT, at {quoted(text[start : start + 20])}.")
        end = match.end()
        if match["sign"] == "<":
            end = _end_of_html(text, start, line)
            yield _Token("name", html.unescape(re.sub(r"<[^<>]*>", " ", text[start + 1 : end - 1])).strip(), line)
        elif match["text"] is not None:
            yield _Token("name", match["text"].replace("\\\n", "").replace('\\"', '"'), line)
        elif match["skip"] is None:
            is_syntax = match["sign"] or match[0].lower() in _KEYWORDS
            yield _Token(match[0].lower() if is_syntax else "name", match[0], line)
        line += text.count("\n", start, end)
        start = end
    while True:
        yield _Token("end", "", line)


def _end_of_html(text: str, start: int, line: int) -> int:
    depth = 0
    for angle in _ANGLE.finditer(text, start):
        depth += 1 if angle[0] == "<" else -1
        if not depth:
            return angle.end()
    raise InputError(f'line {line}: a "<" is never closed.')


class _Parser:
    """A method for each rule of DOT's grammar."""

    def __init__(self, text: str) -> None:
        self._tokens = _tokens(text)
        self._next = next(self._tokens)
        self._listing = Listing(sparse_weights=True)
        self._subgraphs: dict[str, dict[str, None]] = {}

    def graph(self) -> Listing:
        self._accept("strict")
        self._expect("digraph", "graph")
        if self._next.kind == "name":
            self._name()
        self._block(_Scope({}, {}, 0))
        self._accept(";")
        if self._next.kind != "end":
            self._expect("strict", "digraph", "graph")
            self._listing.warnings.append("The file holds several graphs. Only the first was read.")
        return self._listing

    def _accept(self, *kinds: str) -> _Token | None:
        if (token := self._next).kind not in kinds:
            return None
        self._next = next(self._tokens)
        return token

    def _expect(self, *kinds: str) -> _Token:
        if token := self._accept(*kinds):
            return token
        wanted = " or ".join("a name" if kind == "name" else quoted(kind) for kind in kinds)
        found = "the file ends" if self._next.kind == "end" else f"there is {quoted(self._next.text)}"
        raise InputError(f"line {self._next.line}: DOT needs {wanted} here, but {found}.")

    def _name(self) -> str:
        parts = [self._expect("name").text]
        while self._accept("+"):
            parts.append(self._expect("name").text)
        return "".join(parts)

    def _block(self, outer: _Scope) -> dict[str, None]:
        """Read statements in braces, and return the vertices in them."""
        scope = _Scope(dict(outer.node), dict(outer.edge), outer.depth + 1)
        limits.NESTING.check(scope.depth)
        self._expect("{")
        members: dict[str, None] = {}
        while not self._accept("}"):
            if self._next.kind == "end":
                self._expect("}")
            if keyword := self._accept("node", "edge", "graph"):
                {"node": scope.node, "edge": scope.edge, "graph": {}}[keyword.kind].update(self._attributes())
            elif not self._accept(";", ","):
                members |= self._statement(scope)
        return members

    def _statement(self, scope: _Scope) -> dict[str, None]:
        place, is_subgraph = f"line {self._next.line}", self._next.kind != "name"
        groups = [self._operand(scope)]
        signs = []
        while sign := self._accept("->", "--"):
            signs.append(sign.kind)
            groups.append(self._operand(scope))
        attributes = self._attributes()
        if not signs and not is_subgraph and attributes:
            for vertex in groups[0]:
                self._listing.vertices[vertex] |= attributes
                self._listing.places[vertex] = place
        direction = (scope.edge | attributes).get("dir", "").lower()
        for tails, sign_kind, heads in zip(groups, signs, groups[1:], strict=False):
            limits.ARCS.check(len(self._listing.edges) + len(tails) * len(heads))
            both_ways = direction in ("both", "none") or (sign_kind == "--" and direction not in ("forward", "back"))
            for tail in tails:
                for head in heads:
                    source, target = (head, tail) if direction == "back" else (tail, head)
                    self._listing.connect(source, target, both_ways, place)
        return {vertex: None for group in groups for vertex in group}

    def _operand(self, scope: _Scope) -> dict[str, None]:
        if self._next.kind in ("subgraph", "{"):
            named = self._accept("subgraph") and self._next.kind == "name"
            members = self._subgraphs.setdefault(self._name(), {}) if named else {}
            if self._next.kind == "{" or not named:
                members |= self._block(scope)
            return members
        vertices: dict[str, None] = {}
        while True:
            place, vertex = f"line {self._next.line}", self._name()
            if self._accept("="):  # An attribute of the graph.
                self._name()
                return vertices
            while self._accept(":"):  # A port.
                self._name()
            if vertex not in self._listing.vertices:
                self._listing.declare(vertex, dict(scope.node), place)
            vertices[vertex] = None
            if not self._accept(",") or self._next.kind != "name":
                return vertices

    def _attributes(self) -> dict[str, str]:
        found = {}
        while self._accept("["):
            while not self._accept("]"):
                key = self._name()
                found[key.lower() if key.lower() in ("label", "dir", "pos", "weight") else key] = (
                    self._name().strip() if self._accept("=") else "true"
                )
                self._accept(",", ";")
        return found
