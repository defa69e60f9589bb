"""Graphviz's DOT language, with subgraphs, chains, ports and defaults."""

import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from flgviz import limits
from flgviz.errors import InputError, quoted
from flgviz.files.importing.listing import Edge, Listing
from flgviz.files.importing.readers.counting import check_edges
from flgviz.files.importing.readers.dot_tokens import Token, tokens

_POSITION = re.compile(r"\s*([^,\s]+)\s*,\s*(-?)\+?([^,!\s]+).*")
_STYLE = {"shape", "style", "fontname", "fontsize", "fixedsize", "width", "height", "penwidth", "margin", "sides"}
_STYLE |= {"peripheries", "orientation", "skew", "distortion", "gradientangle", "sortv", "regular", "pin", "pos"}


class _Product(NamedTuple):
    """The edges from each tail to each head. They are written out only when all are counted."""

    tails: tuple[str, ...]
    heads: tuple[str, ...]
    both_ways: bool
    backward: bool

    def edges(self) -> Iterator[Edge]:
        for tail, head in itertools.product(self.tails, self.heads):
            yield Edge(head, tail, self.both_ways) if self.backward else Edge(tail, head, self.both_ways)


@dataclass
class _Scope:
    node: dict[str, str]
    edge: dict[str, str]
    depth: int


def read(text: str) -> Listing:
    check_edges("-[->]", text, outside=r'"(?:[^"\\]++|\\[\s\S])*+"?|#.*|//.*|/\*[\s\S]*?(?:\*/|\Z)')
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


class _Parser:
    """A method for each rule of DOT's grammar."""

    def __init__(self, text: str) -> None:
        self._tokens = tokens(text)
        self._next = next(self._tokens)
        self._listing = Listing(sparse_weights=True)
        self._subgraphs: dict[str, dict[str, None]] = {}
        self._products: list[_Product] = []
        self._edge_count = self._repeats = 0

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
        self._listing.edges = [edge for product in self._products for edge in product.edges()]
        return self._listing

    def _accept(self, *kinds: str) -> Token | None:
        if (token := self._next).kind not in kinds:
            return None
        self._next = next(self._tokens)
        return token

    def _expect(self, *kinds: str) -> Token:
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
        self._repeat(len(outer.node) + len(outer.edge))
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
        direction = attributes.get("dir", scope.edge.get("dir", "")).lower()
        for tails, sign_kind, heads in zip(groups, signs, groups[1:], strict=False):
            both_ways = direction in ("both", "none") or (sign_kind == "--" and direction not in ("forward", "back"))
            self._add(_Product(tuple(tails), tuple(heads), both_ways, direction == "back"))
        return {vertex: None for group in groups for vertex in group}

    def _add(self, product: _Product) -> None:
        self._edge_count += (count := len(product.tails) * len(product.heads))
        limits.ARCS.check(self._edge_count)
        if product.both_ways and 2 * count > limits.ARCS.most:
            shared = len({*product.tails} & {*product.heads})
            limits.ARCS.check(2 * count - shared * (shared + 1))
        if count:
            self._products.append(product)

    def _repeat(self, count: int) -> None:
        self._repeats += count
        limits.DOT_REPEATS.check(self._repeats)

    def _operand(self, scope: _Scope) -> dict[str, None]:
        if self._next.kind in ("subgraph", "{"):
            named = self._accept("subgraph") and self._next.kind == "name"
            members = self._subgraphs.setdefault(self._name(), {}) if named else {}
            self._repeat(len(members))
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
