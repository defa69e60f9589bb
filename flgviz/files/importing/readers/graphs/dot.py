"""Graphviz's DOT language, with subgraphs, chains, ports and defaults. A differential test holds it to Graphviz."""

import re
from dataclasses import dataclass, field

from flgviz import limits
from flgviz.errors import InputError, quoted
from flgviz.files.importing.raw_graph import RawGraph
from flgviz.files.importing.readers.counting import check_edges
from flgviz.files.importing.readers.graphs.dot_edges import DIRECTIONS, Edges, Product
from flgviz.files.importing.readers.graphs.dot_labels import shown
from flgviz.files.importing.readers.graphs.dot_tokens import DotToken, tokens

_POSITION = re.compile(r"\s*([^,\s]+)\s*,\s*(-?)\+?([^,!\s]+).*")
_STYLE = {"shape", "style", "fontname", "fontsize", "fixedsize", "width", "height", "penwidth", "margin", "sides"}
_STYLE |= {"peripheries", "orientation", "skew", "distortion", "gradientangle", "sortv", "regular", "pin", "pos"}


@dataclass
class _Graph:
    """This is the graph or a subgraph. A subgraph that is opened again goes on with all of this."""

    outer: "_Graph | None" = None
    depth: int = 1
    defaults: dict[str, dict[str, str]] = field(default_factory=lambda: {"node": {}, "edge": {}, "graph": {}})
    """These are only the defaults that were set in it, without those that it inherits."""
    members: set[str] = field(default_factory=set)
    inner: dict[str, "_Graph"] = field(default_factory=dict)


@dataclass
class _Scope:
    """A scope is a graph while it is open, with the defaults that hold there for vertices and for edges."""

    graph: _Graph
    node: dict[str, str]
    edge: dict[str, str]


def read(text: str) -> RawGraph:
    """Read the first graph of a file, with its vertices' positions and labels but without their style."""
    check_edges("-[->]", text, outside=r'"(?:[^"\\]++|\\[\s\S])*+"?|#.*|//.*|/\*[\s\S]*?(?:\*/|\Z)')
    parser = _Parser(text)
    raw_graph = parser.graph()
    size = 0
    for vertex, attributes in raw_graph.vertices.items():
        if position := _POSITION.fullmatch(attributes.get("pos", "")):
            # Graphviz's y grows upward.
            attributes |= {"x": position[1], "y": ("" if position[2] else "-") + position[3]}
        if "label" in attributes or re.search(r"[\\&]", vertex):
            is_record = attributes.get("shape") in ("record", "Mrecord")
            attributes["label"] = shown(attributes.get("label", "\\N"), vertex, parser.name, is_record)
            size += len(attributes["label"])  # A default label is copied to every vertex.
            limits.FILE_BYTES.check(size)
        raw_graph.vertices[vertex] = {
            key: str(value) for key, value in attributes.items() if value and key not in _STYLE
        }
    return raw_graph


class _Parser:
    """This parses by recursive descent, with a method for each rule of DOT's grammar and one token of look-ahead."""

    def __init__(self, text: str) -> None:
        self._tokens = tokens(text)
        self._next = next(self._tokens)
        self._raw_graph = RawGraph(sparse_weights=True)
        self._edges = Edges(strict=bool(self._accept("strict")))
        self._latest: dict[str, _Graph] = {}
        self._order: dict[str, int] = {}
        self._doubts: dict[str, str] = {}
        self._copies = 0
        self.name = ""

    def graph(self) -> RawGraph:
        self._expect("digraph", "graph")
        if self._next.kind == "name":
            self.name = self._name()
        self._block(_Scope(_Graph(), {}, {}))
        self._accept(";")
        if self._next.kind != "end":
            self._expect("strict", "digraph", "graph")
            self._raw_graph.warnings.append("The file holds several graphs. Only the first was read.")
        self._raw_graph.edges = list(self._edges)
        self._raw_graph.warnings += self._doubts.values()
        return self._raw_graph

    def _accept(self, *kinds: str) -> DotToken | None:
        """Take the next token if it is of one of these kinds, and otherwise return None."""
        if (token := self._next).kind not in kinds:
            return None
        self._next = next(self._tokens)
        return token

    def _expect(self, *kinds: str) -> DotToken:
        if token := self._accept(*kinds):
            return token
        wanted = " or ".join("a name" if kind == "name" else quoted(kind) for kind in kinds)
        found = "the file ends" if self._next.kind == "end" else f"there is {quoted(self._next.text)}"
        raise InputError(f"line {self._next.line}: DOT needs {wanted} here, but {found}.")

    def _name(self) -> str:
        """Read a name, which may be several joined by "+". A single one is not copied, so it stays `Html`."""
        parts = [self._expect("name").text]
        while self._accept("+"):
            parts.append(self._expect("name").text)
        return "".join(parts) if parts[1:] else parts[0]

    def _block(self, scope: _Scope) -> None:
        limits.NESTING.check(scope.graph.depth)
        self._expect("{")
        while not self._accept("}"):
            if self._next.kind == "end":
                self._expect("}")
            if keyword := self._accept("node", "edge", "graph"):
                attributes = self._attributes()
                scope.graph.defaults[keyword.kind] |= attributes
                if keyword.kind == "node":
                    scope.node |= attributes
                elif keyword.kind == "edge":
                    self._count_copies(len(scope.edge))
                    scope.edge = scope.edge | attributes  # Earlier edges share the old ones.
            elif not self._accept(";", ","):
                self._statement(scope)

    def _statement(self, scope: _Scope) -> None:
        """Read a chain of edges, or some vertices with their attributes."""
        place = f"line {self._next.line}"
        operands = [self._operand(scope)]
        signs = []
        while sign := self._accept("->", "--"):
            signs.append(sign.kind)
            operands.append(self._operand(scope))
        attributes = self._attributes()
        if signs:
            groups = [self._ends(operand) for operand in operands]
            for tails, sign_kind, heads in zip(groups, signs, groups[1:], strict=False):
                self._edges.add(Product(tails, heads, sign_kind == "->", scope.edge, attributes))
        elif attributes and isinstance(operands[0], list):
            self._count_copies(len(attributes) * (len(operands[0]) - 1))
            for vertex in operands[0]:
                self._raw_graph.vertices[vertex] |= attributes
                self._raw_graph.places[vertex] = place

    def _ends(self, operand: _Graph | list[str]) -> tuple[str, ...]:
        """Return the vertices at one side of an edge. A subgraph gives its own, in the order of the file."""
        if isinstance(operand, list):
            return tuple(operand)
        return tuple(sorted(operand.members, key=self._order.__getitem__))

    def _count_copies(self, count: int) -> None:
        """Count what defaults and subgraphs copy, of which a short file can ask for very much."""
        self._copies += count
        limits.DOT_REPEATS.check(self._copies)

    def _operand(self, scope: _Scope) -> _Graph | list[str]:
        """Read a subgraph or a list of vertices. An attribute of the graph gives no vertex."""
        if self._next.kind in ("subgraph", "{"):
            return self._subgraph(scope)
        vertices: list[str] = []
        while True:
            token = self._next
            vertex = str(self._name())
            if self._accept("="):  # An attribute of the graph.
                self._name()
                return vertices
            while self._accept(":"):  # A port.
                self._name()
            if token.runs_on:
                doubt = f"Line {token.line}: {quoted(vertex)} was read as one name, but Graphviz splits it in two."
                self._doubts.setdefault("name", f"{doubt} Put it in quotation marks.")
            if vertex not in self._order:
                self._raw_graph.declare(vertex, dict(scope.node), f"line {token.line}")
                self._order[vertex] = len(self._order)
            self._enter(vertex, scope.graph)
            vertices.append(vertex)
            if not self._accept(",") or self._next.kind != "name":
                return vertices

    def _enter(self, vertex: str, graph: _Graph) -> None:
        """Make a vertex a member of a subgraph, and of all those around it."""
        while graph.outer and vertex not in graph.members:
            if graph.depth > 2:
                self._count_copies(1)
            graph.members.add(vertex)
            graph = graph.outer

    def _subgraph(self, scope: _Scope) -> _Graph:
        graph = _Graph(scope.graph, scope.graph.depth + 1)
        if self._accept("subgraph") and self._next.kind == "name":
            name = self._name()
            if self._next.kind != "{":  # Older versions of Graphviz took a bare name for the subgraph's vertices.
                graph = self._latest.get(name, graph)
                self._count_copies(len(graph.members))
                if scope.graph.outer:
                    for vertex in graph.members:
                        self._enter(vertex, scope.graph)
                return graph
            graph = self._latest[name] = scope.graph.inner.setdefault(name, graph)
        inner = _Scope(graph, scope.node | graph.defaults["node"], scope.edge | graph.defaults["edge"])
        self._count_copies(len(graph.members) + len(inner.node) + len(inner.edge))
        self._block(inner)
        return graph

    def _attributes(self) -> dict[str, str]:
        """Read any number of lists in square brackets."""
        found = {}
        while self._accept("["):
            while not self._accept("]"):
                line = self._next.line
                key = str(self._name())
                value = self._name() if self._accept("=") else "true"
                if key.lower() == "dir" and value and (key != "dir" or value not in DIRECTIONS):
                    doubt = f"Line {line}: {quoted(f'{key}={value}')} has no effect, as in Graphviz."
                    self._doubts.setdefault("dir", f"{doubt} Write dir=forward, back, both or none.")
                key = key.lower() if key.lower() in ("label", "pos", "weight") else key
                found[key] = value if key in ("label", "dir", "key") else value.strip()
                self._accept(",", ";")
        return found
