"""What the rows of a table mean: edges, distances, vertices, a part of each, or a matrix."""

from collections.abc import Iterator

from flgviz import limits
from flgviz.errors import Advised, InputError, Remedy, quoted
from flgviz.files.importing import columns
from flgviz.files.importing.joining import join
from flgviz.files.importing.options import ImportOptions
from flgviz.files.importing.raw_graph import RawGraph
from flgviz.files.importing.readers import edge_table, ends, matrix, pair_table, unlabelled, vertex_table
from flgviz.files.importing.readers.decoding import as_utf8
from flgviz.files.importing.readers.grid import Grid
from flgviz.files.importing.readers.long_grid import LongGrid
from flgviz.files.importing.readers.margins import without_margins
from flgviz.files.importing.readers.rows import Row, header_kind, preview_of, repeats_itself
from flgviz.files.importing.spelling import is_number

_MOST_ROWS_OF_TWO_PARTS = 200_000
"""A longer table is not searched for a second header."""
_TITLE_ROWS = 30
"""The header must be among so many first rows."""


def read(rows: list[Row], separator: str, options: ImportOptions, is_edge_list: bool = False) -> RawGraph:
    """Read a table of any kind.

    With `is_edge_list`, two names on each line under no known header are edges without asking.
    """
    rows = _without_comments(rows)
    if not rows:
        raise InputError("the file has only comments and empty rows.")
    width = max(len(row.cells) for row in rows)
    if width > len(rows) + _TITLE_ROWS:  # A square matrix may have more columns than the limit.
        limits.COLUMNS.check(width)
    if options.table in (None, "matrix") and (raw_graph := matrix.read(rows, options, separator)):
        return raw_graph
    start = _header_row(rows, options, is_edge_list)
    if start is None:
        return _unlabelled(_with_row_names(rows), separator, options, is_edge_list)
    # Files that were joined end to end repeat their header.
    below = [row for row in rows[start + 1 :] if row.cells != rows[start].cells]
    header, *body = _with_row_names([rows[start], *below])
    kind = _kind(header, body, options)
    end = _second_header(body, kind)
    if end is None:
        return _part(kind, header, body, separator, options)
    first = _part(kind, header, _without_title(body[:end], header), separator, options)
    second = _part(header_kind(body[end]), body[end], body[end + 1 :], separator, options)
    edges, vertices = (first, second) if kind == "edges" else (second, first)
    return join(edges, vertices, "the table of vertices")


def read_long(text: str, data: bytes, top: list[Row], separator: str, options: ImportOptions) -> RawGraph | None:
    """Read a long and regular table of distances the quick way, or return None if this is no such table.

    `data` has the file's bytes, and `top` its first rows.
    """
    if not top or options.table not in (None, "edges"):
        return None
    start = _header_row(top, options, is_edge_list=False)
    if start is None:
        return None
    header, *body = _with_row_names(top[start:])
    names = _names(header)
    has_numbers = options.distance or options.along or any(map(columns.is_distance, header.texts))
    if not has_numbers or not body or _kind(header, body, options) != "edges":
        return None
    _, dropped = without_margins(body, len(names), "edges")
    if dropped:
        return None
    preview = preview_of(body, names)
    pair = ends.find_ends(names, body, options, preview, ends.by_names(header.texts))
    grid = LongGrid.of(as_utf8(text, data), separator, body, len(names))
    if grid is None:
        return None
    try:
        raw_graph = pair_table.read(names, grid, pair, options, separator, preview)
    except InputError as error:
        if any(f"the distance {quoted(name)} is" in str(error) for name in names):
            return None  # The header comes again.
        raise
    return _described(raw_graph, names, body, pair, separator) if raw_graph else None


def _with_row_names(rows: list[Row]) -> list[Row]:
    """Give the header an empty first cell if the rows start with their names, for which R writes no heading."""
    header = rows[0]
    body = rows[1:200]
    if not body or any(len(row.cells) != len(header.cells) + 1 for row in body) or any(map(is_number, header.cells)):
        return rows
    if repeats_itself(body, 0) or not _start_with_row_names(header, body):
        return rows
    return [header._replace(cells=["", *header.cells]), *rows[1:]]


def _start_with_row_names(header: Row, body: list[Row]) -> bool:
    """Say whether the one cell more than the header has is each row's first.

    It may as well be the last: under "from to", the line "1 2 5" may be an edge with its weight.
    """
    is_quoted_as_by_r = header.is_quoted and body[0].is_quoted
    seconds_are_numbers = [is_number(row.cells[1]) for row in body]
    if all(row.text(0).isdigit() for row in body):  # R numbers the rows that have no names.
        return is_quoted_as_by_r or not any(seconds_are_numbers)
    kind = header_kind(header)
    if kind == "vertices":
        heads_names = columns.find("label", header.texts[:1]) or columns.find("id", header.texts[:1])
        return all(seconds_are_numbers) and not heads_names
    return kind is None and is_quoted_as_by_r


def _names(header: Row) -> list[str]:
    return [name or f"column {column}" for column, name in enumerate(header.texts, 1)]


def _kind(header: Row, body: list[Row], options: ImportOptions) -> str | None:
    """Return "edges" or "vertices" for a table with a header, by the options or else by the columns' names."""
    if options.table == "edges" or options.source or options.target:
        return "edges"
    kind = header_kind(header)
    names = header.texts
    names_distance = any(columns.is_distance(name) or columns.is_length(name) for name in names)
    has_distance = options.distance or options.along or names_distance
    if kind == "vertices" and not options.table and has_distance:
        # With a distance in each row, and no column that tells the rows apart, each is a pair.
        repeats = [repeats_itself(body, column) for column in ends.possible_ends(names, body)]
        return "edges" if len(repeats) > 1 and all(repeats) else kind
    return kind


def _part(kind: str | None, header: Row, body: list[Row], separator: str, options: ImportOptions) -> RawGraph:
    """Read the rows under one header, as edges or as vertices."""
    body, remarks = without_margins(body, len(header.cells), kind)
    # In a plain list under "from to", an edge may go on with its weight.
    may_go_on = kind == "edges" and separator == " " and len(header.cells) <= 2
    for row in body:
        if len(row.cells) > len(header.cells) and not may_go_on:
            raise InputError(
                f"{row.place} has {len(row.cells)} cells, but the header has {len(header.cells)}. "
                f"Put a cell that contains {quoted(separator)} in quotation marks, or name the last column."
            )
    if kind == "edges":
        names = _names(header)
        found = ends.by_names(header.texts) or ((0, 1) if len(names) == 2 else ends.by_contents(names, body))
        raw_graph = _edges(names, body, found, separator, options)
    else:
        raw_graph = vertex_table.read(header.texts, body)
        raw_graph.separator = separator
    raw_graph.warnings += remarks
    return raw_graph


def _unlabelled(rows: list[Row], separator: str, options: ImportOptions, is_edge_list: bool) -> RawGraph:
    reading = unlabelled.examine(rows, separator, options, is_edge_list)
    if reading.kind == "edges":
        raw_graph = _edges(reading.names, reading.body, reading.ends, separator, options)
    else:
        raw_graph = vertex_table.read(reading.names, reading.body)
        raw_graph.separator = separator
    raw_graph.warnings += filter(None, [reading.remark])
    return raw_graph


def _edges(
    names: list[str], body: list[Row], found: ends.Ends | None, separator: str, options: ImportOptions
) -> RawGraph:
    """Read rows with two ends each, as distances or else as plain edges. `found` has the ends that the table shows."""
    if len(names) == 1:
        names = [*names, "column 2"]
    if not found and len(names) == 2 and options.table:
        found = (0, 1)
    preview = preview_of(body, names)
    pair = ends.find_ends(names, body, options, preview, found)
    if raw_graph := pair_table.read(names, Grid(body), pair, options, separator, preview):
        return _described(raw_graph, names, body, pair, separator)
    wishes = [wish.casefold() for wish in (options.weight, options.sites) if wish]
    raw_graph = edge_table.read(names, body, pair, wishes)
    if options.distance is None:
        raw_graph.warnings += _unread_distances(names)
    return _described(raw_graph, names, body, pair, separator)


def _unread_distances(names: list[str]) -> Iterator[str]:
    """Warn if a table of plain edges has a column that is named like a distance or a length."""
    distances = [name for name in names if columns.is_distance(name) and columns.bare(name) != "time"]
    lengths = [name for name in names if columns.is_length(name)]
    if distances:
        fact = f"Every row became an arc, whatever its {quoted(distances[0])}."
        yield Advised(fact, Remedy("radius", "To keep only the short ones, give a radius"))
    elif lengths:
        remedy = Remedy("along", "If it is the length of a road, say so", {lengths[0]: lengths[0]})
        yield Advised(f"The column {quoted(lengths[0])} was not read.", remedy)


def _described(raw_graph: RawGraph, names: list[str], body: list[Row], pair: ends.Ends, separator: str) -> RawGraph:
    """Record how a table was read, for the page to show, and return its raw graph."""
    raw_graph.separator = separator
    raw_graph.table = preview_of(body, names)
    raw_graph.roles |= {"source": names[pair[0]], "target": names[pair[1]]}
    return raw_graph


def _second_header(body: list[Row], kind: str | None) -> int | None:
    """Return the index of a header of another kind, where one table lists both the vertices and the edges."""
    if len(body) >= _MOST_ROWS_OF_TWO_PARTS:
        return None
    for index, row in enumerate(body):
        if len(row.cells) > 1 and columns.is_known(row.text(0)) and columns.is_known(row.text(1)):
            # Short names such as x and y may be vertices, so they start no new part.
            are_long = len(row.text(0)) > 1 and len(row.text(1)) > 1
            if are_long and header_kind(row) not in (None, kind):
                return index
    return None


def _without_title(body: list[Row], header: Row) -> list[Row]:
    """Return the rows of the first part without a last one of a single cell, which is the second's title."""
    return body[:-1] if body and len(header.cells) > 1 and len(body[-1].cells) == 1 else body


def _without_comments(rows: list[Row]) -> list[Row]:
    """Drop comments, except for a header that is written as one, just above the data."""
    first = next((number for number, row in enumerate(rows) if not row.is_comment), 0)
    data = [row for row in rows if not row.is_comment]
    if len(data) > 1 and len(data[1].cells) > 1 and not "".join(data[1].texts).strip("-:") and "---" in data[1].text(1):
        del data[1]  # The rule under a header in Markdown.
    if first and _is_header_of(rows[first - 1], rows[first]):
        return [rows[first - 1], *data]
    return data


def _is_header_of(comment: Row, row: Row) -> bool:
    return 1 < len(comment.cells) == len(row.cells) and bool(header_kind(comment)) and not header_kind(row)


def _header_row(rows: list[Row], options: ImportOptions, is_edge_list: bool) -> int | None:
    """Return the index of the header: the row with the ends that the options name, or else one with known names."""
    if options.header == "no":
        return None
    top = rows[:_TITLE_ROWS]
    wishes = {wish.casefold() for wish in (options.source, options.target) if wish and not wish.isdigit()}
    if wishes:
        for index, row in enumerate(top):
            if wishes <= {text.casefold() for text in row.texts}:
                return index
    return _known_header(top, is_edge_list)


def _known_header(top: list[Row], is_edge_list: bool) -> int | None:
    """Return the index of the first row that reads as a header.

    Two known names are enough. With fewer, the row must be fuller than all above it, which are then titles, and must
    not be an edge.
    """
    has_one_column = all(len(row.cells) == 1 for row in top)
    fullest = 0
    for index, row in enumerate(top):
        filled = _filled_cells(row)
        if (filled > 1 or has_one_column) and header_kind(row):
            if sum(len(name) > 1 and columns.is_known(name) for name in row.texts) > 1:
                return index
            is_fullest = filled >= fullest if _heads_names(row) else filled > fullest
            if is_fullest and not _may_be_an_edge(row, top[index + 1 :], is_edge_list):
                return index
        fullest = max(fullest, filled)
    return None


def _filled_cells(row: Row) -> int:
    return sum(cell != "" for cell in row.cells)


def _heads_names(row: Row) -> bool:
    return columns.bare(row.text(0)) in ("id", "name", "label")


def _may_be_an_edge(row: Row, below: list[Row], is_edge_list: bool) -> bool:
    """Say whether a row that reads as a header may instead join two vertices that happen to have such names."""
    if _filled_cells(row) == 2:
        # In "x y" or "u v" above more edges, the names are vertices.
        recurs = any(row.text(0) in other.texts[:2] or row.text(1) in other.texts[:2] for other in below)
        if recurs or (is_edge_list and max(map(len, row.texts)) == 1):
            return True
    if is_edge_list and header_kind(row) == "vertices" and not _heads_names(row):
        # "City Farm" is an edge too, unless there are numbers under it.
        return not any(is_number(cell) for other in below for cell in other.cells)
    return False
