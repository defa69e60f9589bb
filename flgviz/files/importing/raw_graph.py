"""What a reader finds in a file, before any of it is taken for a weight, a label or a position."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from flgviz import limits
from flgviz.errors import InputError, quoted
from flgviz.files.importing.options import Preview
from flgviz.files.importing.pairs import Pairs

Attributes = dict[str, Any]


class Edge(NamedTuple):
    source: str
    target: str
    both_ways: bool
    attributes: Attributes | None = None


@dataclass
class RawGraph:
    vertices: dict[str, Attributes] = field(default_factory=dict)
    edges: list[Edge] = field(default_factory=list)
    places: dict[str, str] = field(default_factory=dict)
    """Where each vertex is declared or, failing that, first named: "row 7"."""
    undeclared: set[str] = field(default_factory=set)
    """The vertices that only edges have named so far."""
    graph: Attributes = field(default_factory=dict)
    """The game file's "graph"."""
    extra: Attributes = field(default_factory=dict)
    """Further top-level keys of the game file."""
    warnings: list[str] = field(default_factory=list)
    lists_edges: bool = True
    """False for a table of vertices."""
    separator: str | None = None
    """What parts the cells of a table, whose numbers are spelled as people spell them. None for other formats."""
    sparse_weights: bool = False
    """Whether it is usual here to leave out a weight of 1."""
    y_up: bool = False
    """Whether the file's y grows upward, as on a map."""
    distance: str | None = None
    """The edges' attribute that is a distance, if the file lists pairs of which a radius chooses."""
    along: str | None = None
    """The edges' attribute that is a length, if the file lists roads along which a radius holds."""
    pairs: Pairs | None = None
    """A table's distances, in place of `edges`."""
    table: Preview = ()
    """The names of a table's columns, and its first rows."""
    roles: dict[str, str] = field(default_factory=dict)
    """The column that was read for each of the options source, target, distance and along."""
    _attribute_count: int = 0
    """Defaults are copied to each vertex, so a short file can ask for very many."""

    def declare(self, vertex: str | None, attributes: Attributes, place: str) -> None:
        """Add a vertex that the file may define only once."""
        if not vertex:
            raise InputError(f"{place}: the vertex has no id.")
        if vertex in self.vertices and vertex not in self.undeclared:
            raise InputError(f"{self.places[vertex]} and {place} both have the id {quoted(vertex)}.")
        self.undeclared.discard(vertex)
        self.vertices[vertex] = attributes
        self.places[vertex] = place
        self._attribute_count += len(attributes)
        limits.VERTICES.check(len(self.vertices))
        limits.ATTRIBUTES.check(self._attribute_count)

    def mention(self, vertex: str, place: str) -> Attributes:
        """The attributes of a vertex, which is added if it is new."""
        if vertex not in self.vertices:
            self.declare(vertex, {}, place)
            self.undeclared.add(vertex)
        return self.vertices[vertex]

    def connect(
        self, source: str | None, target: str | None, both_ways: bool, place: str, attributes: Attributes | None = None
    ) -> None:
        if not source or not target:
            raise InputError(f"{place}: the edge has no {'target' if source else 'source'}.")
        self.mention(source, place)
        self.mention(target, place)
        self.edges.append(Edge(source, target, both_ways, attributes))
        limits.ARCS.check(len(self.edges))

    def require_declared(self) -> None:
        """For the formats in which an edge may join only vertices that the file defines."""
        for vertex in self.vertices:
            if vertex in self.undeclared:
                raise InputError(f"{self.places[vertex]}: an edge names {quoted(vertex)}, but no vertex has that id.")

    def columns(self) -> list[str]:
        return list({key: None for attributes in self.vertices.values() for key in attributes})

    def values(self) -> dict[str, list[Any]]:
        """For each column, the values that are given."""
        found: dict[str, list[Any]] = {column: [] for column in self.columns()}
        for attributes in self.vertices.values():
            for column, value in attributes.items():
                if value not in (None, ""):
                    found[column].append(value)
        return found

    def preview(self) -> Preview:
        columns = [column for column in self.columns() if column != "id"]
        first = zip(range(5), self.vertices.items(), strict=False)
        rows = [(vertex, *(_cell(attributes.get(key)) for key in columns)) for _, (vertex, attributes) in first]
        return (("id", *columns), *rows)


def _cell(value: object) -> str:
    return "" if value is None else str(value)[:80].encode(errors="replace").decode()
