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
    """The data, and a remark on what was dropped."""
    start = int(len(rows) > 1 and (_has_units(rows[0], rows[1]) or _is_second_header(rows[0], rows[1:20])))
    end = _start_of_notes(rows, start, width)
    while end > 1 and width > 1 and len(rows[end - 1].cells) == 1 and re.search(r": | .+ .+ ", rows[end - 1].text(0)):
        end -= 1
    if end > start + 1:
        first, *rest = filter(None, rows[end - 1].texts)
        is_an_edge = kind == "edges" and all(rows[end - 1].text(column) for column in (0, 1))
        end -= columns.bare(first) in _TOTALS and all(map(is_number, rest)) and not is_an_edge
    remarks = [
        f"{row.place.capitalize()}, {quoted(' '.join(filter(None, row.texts)))}, was taken for a note and not read."
        for row in rows[:start] + rows[end:]
    ]
    return rows[start:end], remarks[:5]


def _has_units(row: Row, below: Row) -> bool:
    filled = [column for column, cell in enumerate(row.cells) if cell != ""]
    return filled[0] > 0 and all(is_number(below.text(at)) and not is_number(row.cells[at]) for at in filled)


def _number_columns(rows: list[Row]) -> list[int]:
    width = max(len(row.cells) for row in rows)
    return [column for column in range(width) if 2 * sum(is_number(row.text(column)) for row in rows) > len(rows)]


def _is_second_header(row: Row, below: list[Row]) -> bool:
    """It has words where the rows below have numbers, and some that describe columns."""
    numeric = _number_columns(below)
    is_wordy = all(re.search(r"[^\W\d]{2}", row.text(at)) and not is_no_way(row.text(at)) for at in numeric)
    describes = sum(columns.is_known(text) or bool(_DESCRIBES.search(text)) for text in row.texts if len(text) > 1)
    return bool(numeric) and is_wordy and not any(map(is_number, row.cells)) and describes >= 2


def _start_of_notes(rows: list[Row], start: int, width: int) -> int:
    """Notes open with a word such as "Source:", or with a sentence after an empty row, and no data follows."""
    if len(rows) < start + 2 or width < 2:
        return len(rows)
    numeric = [column for column in _number_columns(rows[start : start + 3]) if column]
    end = len(rows)
    for place in range(len(rows) - 1, max(start, len(rows) - _MOST_NOTES), -1):
        row = rows[place]
        is_sentence = any(text.count(" ") > 3 for text in row.texts)
        opens = _OPENS_NOTES.match(row.text(0)) and (len(row.cells) == 1 or ":" in row.text(0) or is_sentence)
        is_data = (
            any(is_number(row.text(column)) for column in numeric)
            if numeric
            else len(row.cells) >= width and not is_sentence
        )
        if is_data and not opens:
            break
        is_apart = int(row.place.split()[1]) > int(rows[place - 1].place.split()[1]) + 1
        end = place if opens or (is_apart and is_sentence) else end
    return end
