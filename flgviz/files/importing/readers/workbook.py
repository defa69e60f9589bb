"""xlsx workbooks: one sheet, or a sheet of edges with a sheet of vertices."""

from flgviz.errors import InputError, naming, quoted
from flgviz.files.importing import columns
from flgviz.files.importing.joining import join_all
from flgviz.files.importing.options import ChoiceNeeded, ImportOptions
from flgviz.files.importing.raw_graph import RawGraph
from flgviz.files.importing.readers import matrix, tables
from flgviz.files.importing.readers.rows import Row, header_kind, tidy
from flgviz.files.importing.readers.sheets import UNCALCULATED, read_sheets


def read(data: bytes, options: ImportOptions) -> RawGraph:
    """Read the chosen sheets, of which all after the first are tables of vertices."""
    sheets = read_sheets(data)
    if not sheets:
        raise InputError("the workbook is empty.")
    if options.sheet is not None and options.sheet not in sheets:
        raise InputError(f"there is no sheet {quoted(options.sheet)}. The sheets are {', '.join(map(quoted, sheets))}.")
    chosen = _chosen_sheets(sheets, options)
    named: list[tuple[str, RawGraph]] = []
    for name in chosen:
        place = f"sheet {quoted(name)}"
        with naming(place):
            rows = _calculated(sheets[name], options)
            named.append((place, tables.read(rows, ";", options.for_vertices if named else options)))
    raw_graph = join_all(named[0][1], named[1:])
    unread = [name for name in sheets if name not in chosen]
    if options.sheet is None and unread:
        raw_graph.warnings.append(f"These sheets were not read: {', '.join(map(quoted, unread))}.")
    return raw_graph


def _chosen_sheets(sheets: dict[str, list[Row]], options: ImportOptions) -> list[str]:
    """Return the names of the sheets to read, with that of the edges first, and ask if there is a choice."""
    kinds = {name: _kind(rows) for name, rows in sheets.items()}
    edges = [name for name in sheets if kinds[name] == "edges"]
    vertices = [name for name in sheets if kinds[name] == "vertices"]
    if options.table == "vertices" and vertices:
        edges = []
    if options.sheet is not None:
        return _with_partner(options.sheet, edges, vertices)
    if len(edges) == 1 and _share_no_place([sheets[name] for name in vertices]):
        return edges + vertices
    candidates = edges or vertices or list(sheets)
    for alternatives in (candidates, vertices):
        if len(alternatives) > 1:
            raise ChoiceNeeded("which sheet should be read?", "sheet", {name: name for name in alternatives})
    return edges + vertices or candidates


def _with_partner(sheet: str, edges: list[str], vertices: list[str]) -> list[str]:
    """Add the only sheet of vertices to a sheet of edges, or the only one of edges to one of several of vertices."""
    if sheet in edges and len(vertices) == 1:
        return [sheet, *vertices]
    if sheet in vertices and len(vertices) > 1 and len(edges) == 1:
        return [*edges, sheet]
    return [sheet]


def _share_no_place(sheets: list[list[Row]]) -> bool:
    """Say whether sheets name different places, as those of clients and of sites do, unlike two years'."""
    names = [
        {cell for row in rows[1:] for cell in row.cells[:2] if isinstance(cell, str) and cell}
        | {row.text(0) for row in rows[1:]}
        for rows in sheets
    ]
    return len(set().union(*names)) == sum(map(len, names))


def _calculated(rows: list[Row], options: ImportOptions) -> list[Row]:
    """Return the rows without the formulas that have no stored value. Refuse one in a column that may be read."""
    header = next((row for row in rows[:30] if len(row.cells) > 1 and header_kind(row)), None)
    kept = []
    for row in rows:
        if UNCALCULATED not in row.cells:
            kept.append(row)
            continue
        for column, cell in enumerate(row.cells):
            if cell == UNCALCULATED and not (header and _is_unused(column, header, options)):
                under = f" under {quoted(header.text(column))}" if header else ""
                raise InputError(
                    f"{row.place} has a formula{under} with no stored value. "
                    "Open the workbook in a spreadsheet program and save it, which calculates them."
                )
        if rest := tidy(row.place, ["" if cell == UNCALCULATED else cell for cell in row.cells]):
            kept.append(rest)
    return kept


def _is_unused(column: int, header: Row, options: ImportOptions) -> bool:
    """Say whether a column can play no part: it is no id, no end, and could not become the weight or the distance."""
    name = header.text(column)
    wishes = (options.weight, options.source, options.target, options.distance, options.along, options.sites)
    if column < 2 or columns.is_known(name) or name.casefold() in {str(wish).casefold() for wish in wishes}:
        return False
    if header_kind(header) == "edges":
        return options.radius is None and name not in (columns.ends_among(header.texts) or ())
    return options.weight is not None or bool(columns.weight_names(header.texts))


def _kind(rows: list[Row]) -> str | None:
    """Return whether a sheet holds "edges" or "vertices", or None if it does not show. A matrix counts as edges."""
    try:
        if matrix.read(rows, ImportOptions()):
            return "edges"
    except InputError:
        return "edges"  # Reading it again names the sheet with the fault.
    return next(filter(None, (header_kind(row) for row in rows[:30] if len(row.cells) > 1)), None)
