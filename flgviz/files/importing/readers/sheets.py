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
"""The cell of a formula that no spreadsheet program has calculated yet."""
_BARE_FORMULA = re.compile(rb"</(\w+:)?f>\s*(</(\w+:)?c>|<(\w+:)?v\s*/>|<(\w+:)?v></)")


class _Depth:
    """A parser's target that keeps nothing."""

    def __init__(self) -> None:
        self._depth = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        limits.NESTING.check(self._depth)

    def end(self, tag: str) -> None:
        self._depth -= 1


def read_sheets(data: bytes) -> dict[str, list[Row]]:
    """The visible sheets that have content."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            # zipfile unpacks no more of a member than the size that it declares.
            limits.UNPACKED_BYTES.check(sum(member.file_size for member in archive.infolist()))
            lacks_values = False
            for member in archive.infolist():
                lacks_values |= member.filename.endswith(".xml") and bool(_BARE_FORMULA.search(archive.read(member)))
                with suppress(ParseError, DefusedXmlException):  # It may be a picture. openpyxl judges the others.
                    DefusedXMLParser(target=_Depth()).feed(archive.read(member))
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # They are about styles and extensions.
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            sources = (
                openpyxl.load_workbook(io.BytesIO(data), read_only=True, keep_links=False) if lacks_values else book
            )
            found = {
                sheet.title: _rows(sheet, sources[sheet.title] if lacks_values else None)
                for sheet in book.worksheets
                if sheet.sheet_state == "visible"
            }
    except InputError:
        raise
    except Exception:  # openpyxl passes on whatever its parts raise at a damaged file.
        raise InputError("this is not a readable xlsx workbook. Save it again, as xlsx or CSV.") from None
    return {name: rows for name, rows in found.items() if rows}


def _rows(sheet: Any, source: Any) -> list[Row]:
    """`source` is the same sheet with its formulas, if some have no value."""
    sheet.reset_dimensions()  # Some programs declare wrong ones.
    filled = []
    cell_count = 0
    for number, cells in enumerate(sheet.iter_rows(), 1):
        cell_count += max(len(cells), 20)
        limits.SHEET_CELLS.check(cell_count)
        if cells:
            filled.append((number, cells))
    formulas: set[tuple[int, int]] = set()
    if source is not None:
        source.reset_dimensions()
        for number, cells in enumerate(source.iter_rows(), 1):
            formulas.update((number, column) for column, cell in enumerate(cells) if cell.data_type == "f")

    def values(number: int, cells: Any) -> Iterator[Cell]:
        # A formula that gave an empty text has the type of text.
        for column, cell in enumerate(cells):
            is_bare = formulas and cell.value is None and cell.data_type == "n" and (number, column) in formulas
            yield UNCALCULATED if is_bare else _cell(cell)

    rows = [row for number, cells in filled if (row := tidy(f"row {number}", values(number, cells)))]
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
