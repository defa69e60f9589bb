"""What the rows of a table mean: edges, distances, vertices, a part of each, or a matrix."""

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
from flgviz.files.importing.readers.rows import Row, header_kind, preview_of
from flgviz.files.importing.spelling import is_number

_TITLE_ROWS = 30


def read(rows: list[Row], separator: str, options: ImportOptions, is_edge_list: bool = False) -> RawGraph:
    """With `is_edge_list`, two names on each line under no known header are edges without asking."""
    rows = _without_comments(rows)
    if not rows:
        raise InputError("the file has only comments and empty rows.")
    if (width := max(len(row.cells) for row in rows)) > len(rows) + _TITLE_ROWS:  # A matrix may be wider.
        limits.COLUMNS.check(width)
    if options.table in (None, "matrix") and (raw_graph := matrix.read(rows, options, separator)):
        return raw_graph
    start = _header_row(rows, options, is_edge_list)
    if start is None:
        return _unlabelled(_with_row_names(rows), separator, options, is_edge_list)
    header, *body = _with_row_names(
        [rows[start], *(row for row in rows[start + 1 :] if row.cells != rows[start].cells)]
    )
    kind = _kind(header, body, options)
    for end, row in enumerate(body if len(body) < 200_000 else ()):
        if (
            len(row.cells) > 1
            and columns.is_known(row.text(0))
            and columns.is_known(row.text(1))
            and _is_other_header(row, kind)
        ):
            first = _part(kind, header, _without_title(body[:end], header), separator, options)
            second = _part(header_kind(row), row, body[end + 1 :], separator, options)
            edges, vertices = (first, second) if kind == "edges" else (second, first)
            return join(edges, vertices, "the table of vertices")
    return _part(kind, header, body, separator, options)


def read_long(text: str, data: bytes, top: list[Row], separator: str, options: ImportOptions) -> RawGraph | None:
    """The quick way through a long and regular table of distances. `data` is its file, `top` its first rows."""
    if not top or options.table not in (None, "edges") or (start := _header_row(top, options, False)) is None:
        return None
    header, *body = _with_row_names(top[start:])
    names = _names(header)
    has_numbers = options.distance or options.along or any(map(columns.is_distance, header.texts))
    if (
        not has_numbers
        or not body
        or _kind(header, body, options) != "edges"
        or without_margins(body, len(names), "edges")[1]
    ):
        return None
    preview = preview_of(body, names)
    pair = ends.find_ends(names, body, options, preview, ends.by_names(header.texts))
    grid = LongGrid.of(as_utf8(text, data), separator, body, len(names))
    try:
        raw_graph = pair_table.read(names, grid, pair, options, separator, preview) if grid else None
    except InputError as error:
        if any(f"the distance {quoted(name)} is" in str(error) for name in names):
            return None  # The header comes again.
        raise
    return raw_graph and _described(raw_graph, names, body, pair, separator)


def _with_row_names(rows: list[Row]) -> list[Row]:
    """R writes a name before each row, and none for that column."""
    header = rows[0]
    body = rows[1:200]
    if not body or any(len(row.cells) != len(header.cells) + 1 for row in body) or any(map(is_number, header.cells)):
        return rows
    firsts = [row.text(0) for row in body]
    if len(set(firsts)) < len(firsts):
        return rows
    # Under "from to", the line "1 2 5" may as well be an edge with its weight.
    is_edges = header_kind(header) == "edges" and (pair := ends.by_names(header.texts))
    may_be_weights = is_edges and pair == (0, 1) and all(is_number(row.cells[-1]) for row in body)
    is_counted = all(map(str.isdigit, firsts))
    is_shifted = is_counted and not any(is_number(row.cells[1]) for row in body)
    is_named = (
        header_kind(header) == "vertices"
        and not is_counted
        and all(is_number(row.cells[1]) for row in body)
        and not columns.find("label", header.texts[:1])
        and not columns.find("id", header.texts[:1])
    )
    if (
        is_shifted
        or is_named
        or (
            body[0].is_quoted
            and header.is_quoted
            and (is_counted or not may_be_weights)
            and (is_counted or not header_kind(header))
        )
    ):
        return [header._replace(cells=["", *header.cells]), *rows[1:]]
    return rows


def _names(header: Row) -> list[str]:
    return [name or f"column {column}" for column, name in enumerate(header.texts, 1)]


def _kind(header: Row, body: list[Row], options: ImportOptions) -> str | None:
    if options.table == "edges" or options.source or options.target:
        return "edges"
    kind = header_kind(header)
    names = header.texts
    has_distance = (
        options.distance or options.along or any(columns.is_distance(n) or columns.is_length(n) for n in names)
    )
    if kind == "vertices" and not options.table and has_distance:
        # With a distance in each row, and no column that tells the rows apart, each is a pair.
        repeats = [len({row.text(column) for row in body}) < len(body) for column in ends.possible_ends(names, body)]
        return "edges" if len(repeats) > 1 and all(repeats) else kind
    return kind


def _part(kind: str | None, header: Row, body: list[Row], separator: str, options: ImportOptions) -> RawGraph:
    body, remarks = without_margins(body, len(header.cells), kind)
    for row in body:
        if len(row.cells) > len(header.cells) and (kind != "edges" or separator != " " or len(header.cells) > 2):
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
    names = names + ["column 2"] * (len(names) == 1)
    preview = preview_of(body, names)
    pair = ends.find_ends(
        names, body, options, preview, found or ((0, 1) if len(names) == 2 and options.table else None)
    )
    if raw_graph := pair_table.read(names, Grid(body), pair, options, separator, preview):
        return _described(raw_graph, names, body, pair, separator)
    raw_graph = edge_table.read(
        names, body, pair, [wish.casefold() for wish in (options.weight, options.sites) if wish]
    )
    unused = [name for name in names if columns.is_distance(name) and columns.bare(name) != "time"]
    if unused and options.distance is None:
        fact = f"Every row became an arc, whatever its {quoted(unused[0])}."
        raw_graph.warnings.append(Advised(fact, Remedy("radius", "To keep only the short ones, give a radius")))
    elif (lengths := [name for name in names if columns.is_length(name)]) and options.distance is None:
        remedy = Remedy("along", "If it is the length of a road, say so", {lengths[0]: lengths[0]})
        raw_graph.warnings.append(Advised(f"The column {quoted(lengths[0])} was not read.", remedy))
    return _described(raw_graph, names, body, pair, separator)


def _described(raw_graph: RawGraph, names: list[str], body: list[Row], pair: ends.Ends, separator: str) -> RawGraph:
    raw_graph.separator = separator
    raw_graph.table = preview_of(body, names)
    raw_graph.roles |= {"source": names[pair[0]], "target": names[pair[1]]}
    return raw_graph


def _is_other_header(row: Row, kind: str | None) -> bool:
    """Short names such as x and y may be vertices, so they start no new part."""
    return header_kind(row) not in (None, kind) and all(len(name) > 1 for name in row.texts[:2])


def _without_title(body: list[Row], header: Row) -> list[Row]:
    return body[:-1] if body and len(header.cells) > 1 and len(body[-1].cells) == 1 else body


def _without_comments(rows: list[Row]) -> list[Row]:
    """Drop comments, except for a header that is written as one, just above the data."""
    first = next((number for number, row in enumerate(rows) if not row.is_comment), 0)
    data = [row for row in rows if not row.is_comment]
    if len(data) > 1 and len(data[1].cells) > 1 and not "".join(data[1].texts).strip("-:") and "---" in data[1].text(1):
        del data[1]  # The rule under a header in Markdown.
    if first and len(rows[first - 1].cells) > 1 and header_kind(rows[first - 1]) and not header_kind(rows[first]):
        return [rows[first - 1], *data] if len(rows[first - 1].cells) == len(rows[first].cells) else data
    return data


def _header_row(rows: list[Row], options: ImportOptions, is_edge_list: bool) -> int | None:
    """The one with the columns that the options name, or the first known one with no row as full as itself above it."""
    if options.header == "no":
        return None
    top = rows[:_TITLE_ROWS]
    wishes = {wish.casefold() for wish in (options.source, options.target) if wish and not wish.isdigit()}
    for number, row in enumerate(top if wishes else ()):
        if wishes <= {text.casefold() for text in row.texts}:
            return number
    widest = max(len(row.cells) for row in top)
    fullest = 0
    for number, row in enumerate(top):
        filled = sum(cell != "" for cell in row.cells)
        kind = header_kind(row) if filled > 1 or widest == 1 else None
        surely = sum(len(name) > 1 and columns.is_known(name) for name in row.texts) > 1
        # In "x y" or "u v" above more edges, the names are vertices.
        recurs = any(row.text(0) in other.texts[:2] or row.text(1) in other.texts[:2] for other in top[number + 1 :])
        is_an_edge = not surely and filled == 2 and (recurs or (is_edge_list and max(map(len, row.texts)) == 1))
        names_rows = columns.bare(row.text(0)) in ("id", "name", "label")
        if is_edge_list and kind == "vertices" and not (surely or names_rows):
            # "City Farm" is an edge too, unless there are numbers under it.
            is_an_edge |= not any(is_number(cell) for other in top[number + 1 :] for cell in other.cells)
        if kind and (surely or filled + names_rows > fullest) and not is_an_edge:
            return number
        fullest = max(fullest, filled)
    return None
