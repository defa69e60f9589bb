"""A row of a table, and whether it is a header."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple

from flgviz.files.importing import columns
from flgviz.files.importing.options import Preview
from flgviz.files.importing.spelling import is_number

Cell = str | Decimal
"""A cell is text, except for a workbook's numbers, which need no spelling."""

_COMMENT = re.compile(r"(?:[#%]+|//)(?:\s|$)")


class Row(NamedTuple):
    """A row has its cells, and its `place` in the file for messages, such as "row 7"."""

    place: str
    cells: list[Cell]
    """The empty cells at the end of the row are left out."""
    is_comment: bool
    is_quoted: bool = False
    """This is true if the row's line starts with a quotation mark."""

    def text(self, column: int | None) -> str:
        """Return a cell as text, which is empty beyond the end of the row."""
        return "" if column is None or column >= len(self.cells) else str(self.cells[column])

    @property
    def number(self) -> int:
        """Return the number of the row's line in the file, from 1."""
        return int(self.place.split()[1])

    @property
    def texts(self) -> list[str]:
        return [str(cell) for cell in self.cells]


def tidy(place: str, raw: Iterable[Cell], is_comment: bool = False) -> Row | None:
    """Return a row without stray spaces, or None if it is empty."""
    cells = [trimmed(cell) if isinstance(cell, str) else cell for cell in raw]
    while cells and cells[-1] == "":
        cells.pop()
    if not cells:
        return None
    first = str(cells[0])
    # "#1" may be an id, and "#" may head a column of row numbers.
    is_comment |= (first.startswith(("#", "%")) and len(cells) == 1) or bool(first != "#" and _COMMENT.match(first))
    return Row(place, cells, is_comment)


def trimmed(cell: str) -> str:
    """Return a cell without the spaces and invisible characters around it, and with its accents in one form."""
    if cell.isascii():
        # A spreadsheet keeps leading zeros if they are written ="007".
        return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell.strip()
    return unicodedata.normalize("NFC", cell).strip().strip("\ufeff\u200b")


def repeats_itself(rows: Sequence[Row], column: int) -> bool:
    """Say whether a column has the same text in two rows."""
    return len({row.text(column) for row in rows}) < len(rows)


def preview_of(rows: Sequence[Row], names: Sequence[str] = ()) -> Preview:
    """Return up to six rows to show, of which the first has the `names` if they are given."""
    width = min(len(names) or max(len(row.cells) for row in rows[:6]), 20)
    shown = [tuple(names[:width])] if names else []
    for row in rows[: 6 - len(shown)]:
        shown.append(tuple(row.text(column)[:80].encode(errors="replace").decode() for column in range(width)))
    return tuple(shown)


def header_kind(row: Row) -> str | None:
    """Return "edges" or "vertices" if a row reads as the header of such a table, and otherwise None."""
    names = [name for name in row.texts if name]
    if len(names) > 1 and (columns.ends_among(row.texts) or columns.ends_among(names)):
        return "edges"
    if any(map(is_number, names[:2])):
        return None
    has_pair = any(columns.find(a, names) and columns.find(b, names) for a, b in (("x", "y"), ("lat", "lon")))
    names_vertices = columns.find("id", names) or columns.find("label", names)
    return "vertices" if has_pair or names_vertices or (len(names) > 1 and columns.weight_names(names)) else None
