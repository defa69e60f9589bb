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
    """A column among the `wishes` describes the sources, if it has one value for each."""
    (source, target) = ends
    direction = direction_column(names)
    describing = {end: described(names, end, ends) for end in ends}
    for column, name in enumerate(names):
        is_wanted = name.casefold() in wishes and column not in (*ends, *describing[source], *describing[target])
        if is_wanted and len({(row.text(source), row.text(column)) for row in rows}) == len(
            {row.text(source) for row in rows}
        ):
            describing[source][column] = name
    raw_graph = RawGraph()
    lone = []
    for row in rows:
        tail, head = row.text(source), row.text(target)
        if tail and head:
            both_ways = direction is not None and goes_both_ways(names[direction], row.text(direction))
            raw_graph.connect(tail, head, both_ways, row.place)
        elif tail:
            raw_graph.mention(tail, row.place)
            lone.append(row)
        elif head or (vertex := _index("id", names) or _index("label", names) or 0) in (source, target):
            raise InputError(f"{row.place}: the edge has no source.")
        else:
            # Vertices and edges share the table, and this row is a vertex.
            cells = {name: cell for name, cell in zip(names, row.cells, strict=False) if cell != ""}
            cells.pop(names[vertex], None)
            raw_graph.declare(row.text(vertex), cells, row.place)
        for end, attributes in describing.items():
            for column, name in attributes.items():
                if row.text(end) and row.text(column):
                    _describe(raw_graph, row.text(end), name, row.cells[column], row.place)
    if lone and len(lone) < len(rows) and lone[0].place.startswith("row"):
        raw_graph.warnings.append(
            f"{lone[0].place.capitalize()} has no target, so {quoted(lone[0].text(source))} was read as a vertex."
        )
    if (unread := columns.weight_names(names)) and not any(raw_graph.vertices.values()):
        raw_graph.warnings.append(f"The column {quoted(unread[0])} belongs to the edges, so it is no vertex's weight.")
    return raw_graph


def _index(role: str, names: list[str]) -> int | None:
    name = columns.find(role, names)
    return None if name is None else names.index(name)


def direction_column(names: list[str]) -> int | None:
    return _index("direction", names)


def goes_both_ways(column: str, cell: str) -> bool:
    return columns.bare(cell) in _TWO_WAY or (columns.bare(column) == "directed" and columns.bare(cell) in _NO)


def described(names: list[str], end: int, ends: tuple[int, int]) -> dict[int, str]:
    """The columns that are named after this end, with the rest of their names."""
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
    if (before := raw_graph.vertices[vertex].setdefault(name, value)) != value:
        raise InputError(f"{place}: the {name} of {quoted(vertex)} is {quoted(value)}, but was {quoted(before)} above.")
