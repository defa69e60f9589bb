"""What the rows of a table mean: edges, vertices, a part of each, or an adjacency matrix."""

import re

from flgviz import limits
from flgviz.errors import InputError, quoted
from flgviz.files.importing import columns
from flgviz.files.importing.joining import join
from flgviz.files.importing.listing import Listing
from flgviz.files.importing.options import ChoiceNeeded, ImportOptions, Preview
from flgviz.files.importing.readers import edge_table, matrix, vertex_table
from flgviz.files.importing.readers.rows import Row, header_kind
from flgviz.files.importing.spelling import is_number

_TITLE_ROWS = 30
_TOTALS = {"total", "totals", "sum", "grandtotal", "summe", "gesamt", "insgesamt"}


def read(rows: list[Row], separator: str, options: ImportOptions, is_edge_list: bool = False) -> Listing:
    """With `is_edge_list`, rows under no known header are edges without asking."""
    rows = _without_comments(rows)
    if not rows:
        raise InputError("the file has only comments and empty rows.")
    if (width := max(len(row.cells) for row in rows)) > len(rows) + _TITLE_ROWS:  # A matrix may be wider.
        limits.COLUMNS.check(width)
    if options.table in (None, "matrix") and (listing := matrix.read(rows, insist=options.table == "matrix")):
        return listing
    start = None if options.header == "no" else _header_row(rows, is_edge_list)
    if start is None:
        return _unlabelled(rows, separator, options, is_edge_list)
    header, body = rows[start], [row for row in rows[start + 1 :] if row.cells != rows[start].cells]
    kind = options.table if options.table == "edges" else header_kind(header)
    for end, row in enumerate(body if len(body) < 200_000 else ()):
        if (
            len(row.cells) > 1
            and columns.is_known(row.text(0))
            and columns.is_known(row.text(1))
            and _is_other_header(row, kind)
        ):
            first = _part(kind, header, _without_title(body[:end], header), separator)
            second = _part(header_kind(row), row, body[end + 1 :], separator)
            edges, vertices = (first, second) if kind == "edges" else (second, first)
            return join(edges, vertices, "the table of vertices")
    return _part(kind, header, body, separator)


def _part(kind: str | None, header: Row, body: list[Row], separator: str) -> Listing:
    body, remarks = _without_margins(body, len(header.cells), kind)
    for row in body:
        if len(row.cells) > len(header.cells) and (kind != "edges" or separator != " " or len(header.cells) > 2):
            raise InputError(
                f"{row.place} has {len(row.cells)} cells, but the header has {len(header.cells)}. "
                f"Put a cell that contains {quoted(separator)} in quotation marks, or name the last column."
            )
    listing = edge_table.read(header.texts, body) if kind == "edges" else vertex_table.read(header.texts, body)
    listing.separator = separator
    listing.warnings += remarks
    return listing


def _without_margins(rows: list[Row], width: int, kind: str | None) -> tuple[list[Row], list[str]]:
    """Drop a row of units above the data, and totals and notes below, and say so."""
    start, end = int(len(rows) > 1 and _has_units(rows[0], rows[1])), len(rows)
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


def _is_other_header(row: Row, kind: str | None) -> bool:
    """Short names such as x and y may be vertices, so they start no new part."""
    return header_kind(row) not in (None, kind) and all(len(name) > 1 for name in row.texts[:2])


def _without_title(body: list[Row], header: Row) -> list[Row]:
    return body[:-1] if body and len(header.cells) > 1 and len(body[-1].cells) == 1 else body


def _without_comments(rows: list[Row]) -> list[Row]:
    """Drop comments, except for a header that is written as one, just above the data."""
    first = next((number for number, row in enumerate(rows) if not row.is_comment), 0)
    data = [row for row in rows if not row.is_comment]
    if first and len(rows[first - 1].cells) > 1 and header_kind(rows[first - 1]) and not header_kind(rows[first]):
        return [rows[first - 1], *data] if len(rows[first - 1].cells) == len(rows[first].cells) else data
    return data


def _header_row(rows: list[Row], is_edge_list: bool) -> int | None:
    """The first known header that has no row as full as itself above it."""
    top = rows[:_TITLE_ROWS]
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


def _unlabelled(rows: list[Row], separator: str, options: ImportOptions, is_edge_list: bool) -> Listing:
    """A table whose columns have unknown names, or none."""
    width = max(len(row.cells) for row in rows)
    titles = 0 if is_edge_list else next(number for number, row in enumerate(rows) if len(row.cells) >= min(width, 2))
    rows = rows[titles:]
    preview: Preview = tuple(tuple(row.text(column) for column in range(min(width, 20))) for row in rows[:6])
    has_header = options.header == "yes" if options.header else _has_header(rows, is_edge_list, preview)
    body = rows[has_header:]
    kind = options.table or ("vertices" if width == 1 else _kind(body, is_edge_list, has_header, preview))
    names = [(rows[0].text(column) if has_header else "") or f"column {column + 1}" for column in range(width)]
    if kind == "edges":
        for row in body if separator == " " else ():
            if len(row.cells) > 2 and not is_number(row.cells[2]):
                raise InputError(
                    f"{row.place} has more than two names. Put a name with spaces in quotation marks, "
                    "or write the edge like Old Farm -> Quay."
                )
        listing = edge_table.read(["source", "target", *names[2:]], body)
    else:
        listing = vertex_table.read(["id", *(["weight"] if width == 2 and not has_header else names[1:])], body)
    listing.separator = separator
    if titles:
        listing.warnings.append(f"What stands above {rows[0].place} was taken for a title.")
    return listing


def _has_header(rows: list[Row], is_edge_list: bool, preview: Preview) -> bool:
    first, rest = rows[0], rows[1:]
    if not rest or any(map(is_number, first.cells)):
        return False
    below = {name for row in rest for name in row.texts[:2]}
    if below & set(first.texts[:2]):
        return False
    if any(all(is_number(row.text(column)) for row in rest[:50]) for column in range(len(first.cells))):
        return True
    if is_edge_list:
        return False
    choices = {"yes": "it names the columns", "no": "it is data"}
    raise ChoiceNeeded(f"is {first.place}, {quoted(', '.join(first.texts))}, a header?", "header", choices, preview)


def _kind(body: list[Row], is_edge_list: bool, has_header: bool, preview: Preview) -> str:
    firsts, seconds = [row.text(0) for row in body], [row.text(1) for row in body if row.text(1)]
    if len(set(firsts)) < len(firsts):
        return "edges"
    if all(map(is_number, seconds)) and not any(map(is_number, firsts)):
        return "vertices"
    if is_edge_list or 2 * len(set(firsts) & set(seconds)) >= len(set(seconds)):
        return "edges"
    if not has_header and all(len(row.cells) <= 2 for row in body) and not any(map(is_number, seconds)):
        return "edges"
    choices = {"edges": "an edge, from the first column to the second", "vertices": "a vertex, named in the first"}
    raise ChoiceNeeded("what is each row of this table?", "table", choices, preview)
