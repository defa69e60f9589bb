"""What a reader finds in a file, before any of it is taken for a weight, a label or a position."""

from dataclasses import dataclass, field
from itertools import islice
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
    """A raw graph is a file's vertices and edges, with their attributes as the file gives them."""

    vertices: dict[str, Attributes] = field(default_factory=dict)
    edges: list[Edge] = field(default_factory=list)
    places: dict[str, str] = field(default_factory=dict)
    """For messages, this says where each vertex is declared or, failing that, first named: "row 7"."""
    undeclared: set[str] = field(default_factory=set)
    """Only edges have named these vertices so far."""
    graph: Attributes = field(default_factory=dict)
    """This becomes the game file's "graph". It has the key "flgviz" if the file was a game already."""
    extra: Attributes = field(default_factory=dict)
    """These become further top-level keys of the game file."""
    warnings: list[str] = field(default_factory=list)
    lists_edges: bool = True
    """This is false for a table of vertices."""
    separator: str | None = None
    """This parts the cells of a table, and is None for other formats.

    Only in a table are numbers spelled as people spell them, such as 1.234,5.
    """
    sparse_weights: bool = False
    """In some formats it is usual to leave out a weight of 1, which then needs no warning."""
    y_up: bool = False
    """This is true if the file's y grows upward, as on a map."""
    distance: str | None = None
    """If the edges are pairs from which a radius chooses, this attribute has their distance."""
    along: str | None = None
    """If the edges are roads along which a radius holds, this attribute has their length."""
    pairs: Pairs | None = None
    """A table of distances gives these in place of `edges`."""
    table: Preview = ()
    """A table of edges or distances keeps its columns' names and its first rows here."""
    roles: dict[str, str] = field(default_factory=dict)
    """This names the column that was read for each of the options source, target, distance, along and sites."""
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
        """Return the attributes of a vertex, which is added if it is new."""
        if vertex not in self.vertices:
            self.declare(vertex, {}, place)
            self.undeclared.add(vertex)
        return self.vertices[vertex]

    def connect(
        self, source: str | None, target: str | None, both_ways: bool, place: str, attributes: Attributes | None = None
    ) -> None:
        """Add an edge, and those of its ends that are new."""
        if not source or not target:
            raise InputError(f"{place}: the edge has no {'target' if source else 'source'}.")
        self.mention(source, place)
        self.mention(target, place)
        self.edges.append(Edge(source, target, both_ways, attributes))
        limits.ARCS.check(len(self.edges))

    def require_declared(self) -> None:
        """Refuse an edge to a vertex that the file does not define, as some formats must."""
        for vertex in self.vertices:
            if vertex in self.undeclared:
                raise InputError(f"{self.places[vertex]}: an edge names {quoted(vertex)}, but no vertex has that id.")

    def columns(self) -> list[str]:
        """Return the names of the vertices' attributes, in the order in which they first appear."""
        return list({key: None for attributes in self.vertices.values() for key in attributes})

    def values(self) -> dict[str, list[Any]]:
        """Return, for each column, the values that are not empty."""
        found: dict[str, list[Any]] = {column: [] for column in self.columns()}
        for attributes in self.vertices.values():
            for column, value in attributes.items():
                if value not in (None, ""):
                    found[column].append(value)
        return found

    def preview(self) -> Preview:
        """Return a header, and the first vertices with their attributes."""
        columns = [column for column in self.columns() if column != "id"]
        first = islice(self.vertices.items(), 5)
        rows = [(vertex, *(_cell(attributes.get(key)) for key in columns)) for vertex, attributes in first]
        return (("id", *columns), *rows)


def _cell(value: object) -> str:
    return "" if value is None else str(value)[:80].encode(errors="replace").decode()
