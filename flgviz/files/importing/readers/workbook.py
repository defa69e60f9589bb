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
    sheets = read_sheets(data)
    if not sheets:
        raise InputError("the workbook is empty.")
    if options.sheet is not None and options.sheet not in sheets:
        raise InputError(f"there is no sheet {quoted(options.sheet)}. The sheets are {', '.join(map(quoted, sheets))}.")
    kinds = {name: _kind(rows) for name, rows in sheets.items()}
    edges, vertices = ([name for name in sheets if kinds[name] == kind] for kind in ("edges", "vertices"))
    if options.table == "vertices" and vertices:
        edges = []
    candidates = edges or vertices or list(sheets)
    if options.sheet is not None:
        chosen = [options.sheet] + (vertices if options.sheet in edges and len(vertices) == 1 else [])
        if options.sheet in vertices and len(vertices) > 1 and len(edges) == 1:
            chosen = edges + chosen
    elif len(edges) == 1 and _share_no_place([sheets[name] for name in vertices]):
        chosen = edges + vertices
    elif len(candidates) > 1 or len(vertices) > 1:
        choices = {name: name for name in (candidates if len(candidates) > 1 else vertices)}
        raise ChoiceNeeded("which sheet should be read?", "sheet", choices)
    else:
        chosen = edges + vertices or candidates
    raw_graphs: list[RawGraph] = []
    for name in chosen:
        with naming(f"sheet {quoted(name)}"):
            raw_graphs.append(
                tables.read(_calculated(sheets[name], options), ";", options.for_vertices if raw_graphs else options)
            )
    raw_graph = join_all(
        raw_graphs[0], [(f"sheet {quoted(name)}", each) for name, each in zip(chosen[1:], raw_graphs[1:], strict=True)]
    )
    if options.sheet is None and (unread := [name for name in sheets if name not in chosen]):
        raw_graph.warnings.append(f"These sheets were not read: {', '.join(map(quoted, unread))}.")
    return raw_graph


def _share_no_place(sheets: list[list[Row]]) -> bool:
    """As a sheet of clients and one of sites do, and those of two years do not."""
    names = [
        {cell for row in rows[1:] for cell in row.cells[:2] if isinstance(cell, str) and cell}
        | {row.text(0) for row in rows[1:]}
        for rows in sheets
    ]
    return len(set().union(*names)) == sum(map(len, names))


def _calculated(rows: list[Row], options: ImportOptions) -> list[Row]:
    """A formula with no stored value may stand only in a column that plays no part."""
    header = next((row for row in rows[:30] if len(row.cells) > 1 and header_kind(row)), None)
    wishes = {
        str(getattr(options, name)).casefold() for name in ("weight", "source", "target", "distance", "along", "sites")
    }

    def is_idle(column: int) -> bool:
        if not header or columns.is_known(name := header.text(column)) or name.casefold() in wishes or column < 2:
            return False
        if header_kind(header) == "edges":
            return options.radius is None and name not in (columns.ends_among(header.texts) or ())
        return options.weight is not None or bool(columns.weight_names(header.texts))

    kept = []
    for row in rows:
        if UNCALCULATED in row.cells:
            if used := [
                column for column, cell in enumerate(row.cells) if cell == UNCALCULATED and not is_idle(column)
            ]:
                under = f" under {quoted(header.text(used[0]))}" if header else ""
                raise InputError(
                    f"{row.place} has a formula{under} with no stored value. "
                    "Open the workbook in a spreadsheet program and save it, which calculates them."
                )
            row = tidy(row.place, ["" if cell == UNCALCULATED else cell for cell in row.cells]) or row._replace(
                cells=[]
            )
        kept += [row] * bool(row.cells)
    return kept


def _kind(rows: list[Row]) -> str | None:
    try:
        if matrix.read(rows, ImportOptions()):
            return "edges"
    except InputError:
        return "edges"  # Reading it again names the sheet with the fault.
    return next(filter(None, (header_kind(row) for row in rows[:30] if len(row.cells) > 1)), None)
