"""A table with an edge in each row. Columns such as "source weight" describe the edge's ends."""

from collections.abc import Collection
from itertools import permutations

from flgviz.errors import InputError, quoted
from flgviz.files.importing import columns
from flgviz.files.importing.raw_graph import RawGraph
from flgviz.files.importing.readers.rows import Cell, Row

_TWO_WAY = {"undirected", "mutual", "both", "twoway", "bidirectional"}
_NO = {"false", "no", "0", "n", "f", "falsch", "nein"}


def read(names: list[str], rows: list[Row], ends: tuple[int, int], wishes: Collection[str] = ()) -> RawGraph:
    """Read an edge from each row that has both ends, and a vertex from any other.

    `wishes` are the names of columns that the options want for the vertices, in lower case.
    """
    source, target = ends
    direction = direction_column(names)
    describing = _describing_columns(names, rows, ends, wishes)
    raw_graph = RawGraph()
    lone = []
    for row in rows:
        tail = row.text(source)
        head = row.text(target)
        if tail and head:
            both_ways = direction is not None and goes_both_ways(names[direction], row.text(direction))
            raw_graph.connect(tail, head, both_ways, row.place)
        elif tail:
            raw_graph.mention(tail, row.place)
            lone.append(row)
        else:
            _declare_vertex(raw_graph, names, row, ends)
        for end, column, name in describing:
            if row.text(end) and row.text(column):
                _describe(raw_graph, row.text(end), name, row.cells[column], row.place)
    # In a plain list, which has lines and no rows, a name alone is usual.
    if lone and len(lone) < len(rows) and lone[0].place.startswith("row"):
        raw_graph.warnings.append(
            f"{lone[0].place.capitalize()} has no target, so {quoted(lone[0].text(source))} was read as a vertex."
        )
    unread = columns.weight_names(names)
    if unread and not any(raw_graph.vertices.values()):
        raw_graph.warnings.append(f"The column {quoted(unread[0])} belongs to the edges, so it is no vertex's weight.")
    return raw_graph


def _describing_columns(
    names: list[str], rows: list[Row], ends: tuple[int, int], wishes: Collection[str]
) -> list[tuple[int, int, str]]:
    """Return each column that describes an end, as the end's column, its own, and the attribute's name.

    Most are named after their end. One that is wished for describes the sources if it has one value for each.
    """
    source, target = ends
    by_end = {end: described(names, end, ends) for end in ends}
    for column, name in enumerate(names):
        if name.casefold() in wishes and column not in (*ends, *by_end[source], *by_end[target]):
            values = {(row.text(source), row.text(column)) for row in rows}
            if len(values) == len({vertex for vertex, _ in values}):
                by_end[source][column] = name
    return [(end, column, name) for end, found in by_end.items() for column, name in found.items()]


def _declare_vertex(raw_graph: RawGraph, names: list[str], row: Row, ends: tuple[int, int]) -> None:
    """Read a row without a source as a vertex, where vertices and edges share a table that has a column of ids."""
    id_column = _index("id", names) or _index("label", names) or 0
    if row.text(ends[1]) or id_column in ends:
        raise InputError(f"{row.place}: the edge has no source.")
    cells = {name: cell for name, cell in zip(names, row.cells, strict=False) if cell != ""}
    cells.pop(names[id_column], None)
    raw_graph.declare(row.text(id_column), cells, row.place)


def _index(role: str, names: list[str]) -> int | None:
    name = columns.find(role, names)
    return None if name is None else names.index(name)


def direction_column(names: list[str]) -> int | None:
    return _index("direction", names)


def goes_both_ways(column: str, cell: str) -> bool:
    """Say whether a cell in the column of directions, which has this name, makes its edge go both ways."""
    return columns.bare(cell) in _TWO_WAY or (columns.bare(column) == "directed" and columns.bare(cell) in _NO)


def described(names: list[str], end: int, ends: tuple[int, int]) -> dict[int, str]:
    """Return the columns that are named after this end, each with the rest of its name."""
    prefix = columns.bare(names[end]).removesuffix("id") if end < len(names) else ""
    others = [column for column in range(len(names)) if column not in ends]
    rests = {
        column: columns.bare(names[column]).removeprefix(prefix)
        for column in others
        if len(prefix) > 1 and columns.bare(names[column]).startswith(prefix)
    }
    # "County Name" beside "County GEOID" and "Neighbor Name".
    for pair in permutations(others[:30], 2):
        rest = columns.shared_part(names[pair[0]], names[pair[1]])
        own = pair[ends.index(end)]
        if rest and set(columns.words(names[own])) & set(columns.words(names[end])):
            rests.setdefault(own, rest)
    return {column: rest for column, rest in rests.items() if rest != "id" and columns.is_known(rest)}


def _describe(raw_graph: RawGraph, vertex: str, name: str, value: Cell, place: str) -> None:
    before = raw_graph.vertices[vertex].setdefault(name, value)
    if before != value:
        raise InputError(f"{place}: the {name} of {quoted(vertex)} is {quoted(value)}, but was {quoted(before)} above.")
