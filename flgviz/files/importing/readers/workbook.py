"""xlsx workbooks: one sheet, or a sheet of edges with a sheet of vertices."""

from flgviz.errors import InputError, naming, quoted
from flgviz.files.importing.joining import join
from flgviz.files.importing.listing import Listing
from flgviz.files.importing.options import ChoiceNeeded, ImportOptions
from flgviz.files.importing.readers import matrix, tables
from flgviz.files.importing.readers.rows import Row, header_kind
from flgviz.files.importing.readers.sheets import read_sheets


def read(data: bytes, options: ImportOptions) -> Listing:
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
    elif len(candidates) > 1 or len(vertices) > 1:
        choices = {name: name for name in (candidates if len(candidates) > 1 else vertices)}
        raise ChoiceNeeded("which sheet should be read?", "sheet", choices)
    else:
        chosen = edges + vertices or candidates
    listings = []
    for name in chosen:
        with naming(f"sheet {quoted(name)}"):
            listings.append(tables.read(sheets[name], ";", options))
    listing = join(listings[0], listings[1], f"sheet {quoted(chosen[1])}") if len(chosen) > 1 else listings[0]
    if options.sheet is None and (unread := [name for name in sheets if name not in chosen]):
        listing.warnings.append(f"These sheets were not read: {', '.join(map(quoted, unread))}.")
    return listing


def _kind(rows: list[Row]) -> str | None:
    try:
        if matrix.read(rows, insist=False):
            return "edges"
    except InputError:
        return "edges"  # Reading it again names the sheet with the fault.
    return next(filter(None, (header_kind(row) for row in rows[:30] if len(row.cells) > 1)), None)
