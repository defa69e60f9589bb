"""What stands in a table without being its data: a second header, totals, and notes below."""

import re

from flgviz.errors import quoted
from flgviz.files.importing import columns
from flgviz.files.importing.readers.rows import Row
from flgviz.files.importing.spelling import is_no_way, is_number

_TOTALS = {"total", "totals", "sum", "grandtotal", "summe", "gesamt", "insgesamt"}
_DESCRIBES = re.compile(r"(?i)!!|\b(name|code|geography|estimate|total|persons|number|id)\b")
_OPENS_NOTES = re.compile(
    r"(?i)((foot|end)?notes?|(data )?sources?|quellen?|anmerkung(en)?|fußnoten?|symbols?)\s*(:|$)|[©*†_]"
)
_MOST_NOTES = 200


def without_margins(rows: list[Row], width: int, kind: str | None) -> tuple[list[Row], list[str]]:
    """Return the rows of data, and remarks on the first few that were dropped."""
    continues_header = len(rows) > 1 and (_has_units(rows[0], rows[1]) or _is_second_header(rows[0], rows[1:20]))
    start = 1 if continues_header else 0
    end = _start_of_notes(rows, start, width)
    while end > 1 and width > 1 and _is_lone_remark(rows[end - 1]):
        end -= 1
    if end > start + 1 and _is_total(rows[end - 1], kind):
        end -= 1
    remarks = [
        f"{row.place.capitalize()}, {quoted(' '.join(filter(None, row.texts)))}, was taken for a note and not read."
        for row in rows[:start] + rows[end:]
    ]
    return rows[start:end], remarks[:5]


def _is_lone_remark(row: Row) -> bool:
    """Say whether a row is a single cell with a colon or with four words or more, which is hardly a name."""
    return len(row.cells) == 1 and bool(re.search(r": | .+ .+ ", row.text(0)))


def _is_total(row: Row, kind: str | None) -> bool:
    first, *rest = filter(None, row.texts)
    is_an_edge = kind == "edges" and row.text(0) and row.text(1)
    return columns.bare(first) in _TOTALS and all(map(is_number, rest)) and not is_an_edge


def _has_units(row: Row, below: Row) -> bool:
    """Say whether a row has no id, and only words such as "km" above the next row's numbers."""
    filled = [column for column, cell in enumerate(row.cells) if cell != ""]
    return filled[0] > 0 and all(is_number(below.text(at)) and not is_number(row.cells[at]) for at in filled)


def _number_columns(rows: list[Row]) -> list[int]:
    width = max(len(row.cells) for row in rows)
    return [column for column in range(width) if 2 * sum(is_number(row.text(column)) for row in rows) > len(rows)]


def _is_second_header(row: Row, below: list[Row]) -> bool:
    """Say whether a row has words where those below have numbers, and some that describe columns."""
    numeric = _number_columns(below)
    is_wordy = all(re.search(r"[^\W\d]{2}", row.text(at)) and not is_no_way(row.text(at)) for at in numeric)
    describes = sum(columns.is_known(text) or bool(_DESCRIBES.search(text)) for text in row.texts if len(text) > 1)
    return bool(numeric) and is_wordy and not any(map(is_number, row.cells)) and describes >= 2


def _has_a_sentence(row: Row) -> bool:
    return any(text.count(" ") > 3 for text in row.texts)


def _opens_notes(row: Row) -> bool:
    """Say whether a row starts with a word such as "Source", and is not the row of a place with that name."""
    is_unlike_data = len(row.cells) == 1 or ":" in row.text(0) or _has_a_sentence(row)
    return is_unlike_data and bool(_OPENS_NOTES.match(row.text(0)))


def _start_of_notes(rows: list[Row], start: int, width: int) -> int:
    """Return the index at which the notes under a table start, or the number of rows if it has none.

    Notes open with a word such as "Source:", or with a sentence after an empty row, and no data follows them.
    """
    if len(rows) < start + 2 or width < 2:
        return len(rows)
    numeric = [column for column in _number_columns(rows[start : start + 3]) if column]
    end = len(rows)
    for index in range(len(rows) - 1, max(start, len(rows) - _MOST_NOTES), -1):
        row = rows[index]
        is_sentence = _has_a_sentence(row)
        opens = _opens_notes(row)
        if numeric:
            is_data = any(is_number(row.text(column)) for column in numeric)
        else:
            is_data = len(row.cells) >= width and not is_sentence
        if is_data and not opens:
            break
        follows_empty_row = row.number > rows[index - 1].number + 1
        if opens or (follows_empty_row and is_sentence):
            end = index
    return end
