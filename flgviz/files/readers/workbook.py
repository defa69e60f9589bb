"""xlsx workbooks: one sheet, or a sheet of edges with a sheet of vertices."""

import io
import re
import warnings
import zipfile
from decimal import Decimal
from typing import Any

import openpyxl

from flgviz import limits
from flgviz.errors import InputError, quoted
from flgviz.files.joining import join
from flgviz.files.listing import Listing
from flgviz.files.options import ChoiceNeeded, ImportOptions, naming
from flgviz.files.readers import matrix, tables
from flgviz.files.readers.rows import Cell, Row, header_kind, tidy


def read(data: bytes, options: ImportOptions) -> Listing:
    sheets = _sheets(data)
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


def _sheets(data: bytes) -> dict[str, list[Row]]:
    """The visible sheets that have content."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            # zipfile unpacks no more of a member than the size that it declares.
            limits.UNPACKED_BYTES.check(sum(member.file_size for member in archive.infolist()))
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # They are about styles and extensions.
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            found = {sheet.title: _rows(sheet) for sheet in book.worksheets if sheet.sheet_state == "visible"}
    except InputError:
        raise
    except Exception:  # openpyxl passes on whatever its parts raise at a damaged file.
        raise InputError("this is not a readable xlsx workbook. Save it again, as xlsx or CSV.") from None
    return {name: rows for name, rows in found.items() if rows}


def _rows(sheet: Any) -> list[Row]:
    sheet.reset_dimensions()  # Some programs declare wrong ones.
    rows, cell_count = [], 0
    for number, cells in enumerate(sheet.iter_rows(), 1):
        cell_count += max(len(cells), 20)
        limits.SHEET_CELLS.check(cell_count)
        if cells and (row := tidy(f"row {number}", map(_cell, cells))):
            rows.append(row)
    margin = min((next(column for column, cell in enumerate(row.cells) if cell != "") for row in rows), default=0)
    return [row._replace(cells=row.cells[margin:]) for row in rows] if margin else rows


def _cell(cell: Any) -> Cell:
    value = cell.value
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    if isinstance(value, int) and re.fullmatch("00+", cell.number_format or ""):
        return str(value).zfill(len(cell.number_format))
    # A spreadsheet shows and keeps 15 digits. Any further ones are an artefact of binary arithmetic.
    return Decimal(value if isinstance(value, int) else f"{value:.15g}")
