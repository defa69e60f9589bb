"""The rows of an xlsx workbook's sheets."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
from typing import Any
from xml.etree.ElementTree import ParseError

import openpyxl
from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from flgviz import limits
from flgviz.errors import InputError
from flgviz.files.importing.readers.rows import Cell, Row, tidy

UNCALCULATED = "\0"
"""This stands for a formula that no spreadsheet program has calculated yet."""
_BARE_FORMULA = re.compile(rb"</(\w+:)?f>\s*(</(\w+:)?c>|<(\w+:)?v\s*/>|<(\w+:)?v></)")


class _Depth:
    """As an XML parser's target, this keeps nothing, and only checks the limit on nesting."""

    def __init__(self) -> None:
        self._depth = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        limits.NESTING.check(self._depth)

    def end(self, tag: str) -> None:
        self._depth -= 1


def read_sheets(data: bytes) -> dict[str, list[Row]]:
    """Return the rows of each visible sheet that has content, by its name."""
    try:
        lacks_values = _inspect(data)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # They are about styles and extensions.
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            # openpyxl gives either a cell's value or its formula, so the formulas need a second reading.
            formulas = (
                openpyxl.load_workbook(io.BytesIO(data), read_only=True, keep_links=False) if lacks_values else None
            )
            found = {
                sheet.title: _rows(sheet, None if formulas is None else formulas[sheet.title])
                for sheet in book.worksheets
                if sheet.sheet_state == "visible"
            }
    except InputError:
        raise
    except Exception:  # openpyxl passes on whatever its parts raise at a damaged file.
        raise InputError("this is not a readable xlsx workbook. Save it again, as xlsx or CSV.") from None
    return {name: rows for name, rows in found.items() if rows}


def _inspect(data: bytes) -> bool:
    """Check a workbook's limits before openpyxl sees it, and say whether some formula has no stored value."""
    lacks_values = False
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        # zipfile unpacks no more of a member than the size that it declares.
        limits.UNPACKED_BYTES.check(sum(member.file_size for member in archive.infolist()))
        for member in archive.infolist():
            lacks_values |= member.filename.endswith(".xml") and bool(_BARE_FORMULA.search(archive.read(member)))
            with suppress(ParseError, DefusedXmlException):  # It may be a picture. openpyxl judges the others.
                DefusedXMLParser(target=_Depth()).feed(archive.read(member))
    return lacks_values


def _rows(sheet: Any, source: Any) -> list[Row]:
    """Return a sheet's rows, without the empty columns on its left.

    `source` is the same sheet with its formulas if some have no value, and otherwise None.
    """
    sheet.reset_dimensions()  # Some programs declare wrong ones.
    filled = []
    cell_count = 0
    for number, cells in enumerate(sheet.iter_rows(), 1):
        cell_count += max(len(cells), 20)
        limits.SHEET_CELLS.check(cell_count)
        if cells:
            filled.append((number, cells))
    formulas = set() if source is None else _formula_cells(source)

    def values(number: int, cells: Any) -> Iterator[Cell]:
        # A formula that gave an empty text has the type of text.
        for column, cell in enumerate(cells):
            is_bare = formulas and cell.value is None and cell.data_type == "n" and (number, column) in formulas
            yield UNCALCULATED if is_bare else _cell(cell)

    rows = (tidy(f"row {number}", values(number, cells)) for number, cells in filled)
    return _without_left_margin([row for row in rows if row])


def _formula_cells(sheet: Any) -> set[tuple[int, int]]:
    """Return the row from 1 and the column from 0 of each cell with a formula."""
    sheet.reset_dimensions()
    rows = enumerate(sheet.iter_rows(), 1)
    return {(number, column) for number, cells in rows for column, cell in enumerate(cells) if cell.data_type == "f"}


def _without_left_margin(rows: list[Row]) -> list[Row]:
    margin = min((next(column for column, cell in enumerate(row.cells) if cell != "") for row in rows), default=0)
    return [row._replace(cells=row.cells[margin:]) for row in rows] if margin else rows


def _cell(cell: Any) -> Cell:
    """Return a cell as the spreadsheet shows it. A number with a format such as 00000 keeps its zeros."""
    value = cell.value
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    if isinstance(value, int) and re.fullmatch("00+", cell.number_format or ""):
        return str(value).zfill(len(cell.number_format))
    # A spreadsheet shows and keeps 15 digits. Any further ones are an artefact of binary arithmetic.
    return Decimal(value if isinstance(value, int) else f"{value:.15g}")
