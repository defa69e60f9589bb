"""A table with an edge in each row. Columns such as "source weight" describe the edge's ends."""

from flgviz.errors import InputError, quoted
from flgviz.files.importing import columns
from flgviz.files.importing.listing import Listing
from flgviz.files.importing.readers.rows import Cell, Row

_TWO_WAY = {"undirected", "mutual", "both", "twoway", "bidirectional"}
_NO = {"false", "no", "0", "n", "f", "falsch", "nein"}


def read(names: list[str], rows: list[Row]) -> Listing:
    source, target = (_index(role, names) for role in ("source", "target"))
    if source is None or target is None:
        source, target = 0, 1
    direction = _index("direction", names)
    two_way = _TWO_WAY | (_NO if direction is not None and columns.bare(names[direction]) == "directed" else set())
    described = {end: _described(names, end) for end in (source, target)}
    listing = Listing()
    lone = []
    for row in rows:
        tail, head = row.text(source), row.text(target)
        if tail and head:
            both_ways = direction is not None and columns.bare(row.text(direction)) in two_way
            listing.connect(tail, head, both_ways, row.place)
        elif tail:
            listing.mention(tail, row.place)
            lone.append(row)
        elif head or (vertex := _index("id", names) or _index("label", names) or 0) in (source, target):
            raise InputError(f"{row.place}: the edge has no source.")
        else:
            # Vertices and edges share the table, and this row is a vertex.
            cells = {name: cell for name, cell in zip(names, row.cells, strict=False) if cell != ""}
            cells.pop(names[vertex], None)
            listing.declare(row.text(vertex), cells, row.place)
        for end, attributes in described.items():
            for column, name in attributes.items():
                if row.text(end) and row.text(column):
                    _describe(listing, row.text(end), name, row.cells[column], row.place)
    if lone and len(lone) < len(rows) and lone[0].place.startswith("row"):
        listing.warnings.append(
            f"{lone[0].place.capitalize()} has no target, so {quoted(lone[0].text(source))} was read as a vertex."
        )
    if (unread := columns.weight_names(names)) and not any(listing.vertices.values()):
        listing.warnings.append(f"The column {quoted(unread[0])} belongs to the edges, so it is no vertex's weight.")
    return listing


def _index(role: str, names: list[str]) -> int | None:
    name = columns.find(role, names)
    return None if name is None else names.index(name)


def _described(names: list[str], end: int) -> dict[int, str]:
    """The columns that are named after this end, with the rest of their names."""
    prefix = columns.bare(names[end]).removesuffix("id") if end < len(names) else ""
    rests = {
        column: columns.bare(name).removeprefix(prefix)
        for column, name in enumerate(names)
        if column != end and len(prefix) > 1 and columns.bare(name).startswith(prefix)
    }
    return {column: rest for column, rest in rests.items() if rest != "id" and columns.is_known(rest)}


def _describe(listing: Listing, vertex: str, name: str, value: Cell, place: str) -> None:
    if (before := listing.vertices[vertex].setdefault(name, value)) != value:
        raise InputError(f"{place}: the {name} of {quoted(vertex)} is {quoted(value)}, but was {quoted(before)} above.")
