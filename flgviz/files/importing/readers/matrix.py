"""An adjacency matrix: any entry but 0 is an arc from its row's vertex to its column's."""

from collections import Counter
from itertools import chain, compress

from flgviz import limits
from flgviz.errors import InputError, quoted
from flgviz.files.importing import columns
from flgviz.files.importing.listing import Listing
from flgviz.files.importing.readers.rows import Cell, Row
from flgviz.files.importing.spelling import read_number

_WORDS = {"": False, "-": False, "false": False, "no": False, "x": True, "true": True, "yes": True}


def read(rows: list[Row], insist: bool) -> Listing | None:
    """The graph, if the rows are a square matrix with names on two sides, above it only, or nowhere."""
    for start, header in enumerate(rows[:10]):
        body = rows[start + 1 :]
        names = [name for name in header.texts if not columns.weight_names([name])]
        if not 1 < len(body) <= len(names) <= len(body) + 1:
            continue
        heads = names[-len(body) :]
        has_corner = len(names) > len(body)
        if sorted(heads) == sorted(row.text(0) for row in body) and len(set(heads)) == len(heads):
            # "a b", "b c", "c a" has such names too, but no row of entries.
            if (
                all(_entry(cell) is not None for row in body for cell in row.cells[1:2])
                and (has_corner or any(len(row.cells) > len(names) for row in body))
                and (insist or len(body) > 2 or not all(name.isdigit() for name in header.texts))
            ):
                return _listing(header.texts[has_corner:], body, labelled=True)
        elif not has_corner and _is_bare(body, insist) and len(set(heads)) == len(heads) and len(heads) > 2:
            return _listing(heads, body, labelled=False)
    body = [row for row in rows if len(row.cells) > 1]
    if (insist or len(body) > 2) and _is_bare(body, insist):
        return _listing([str(number) for number in range(1, len(body) + 1)], body, labelled=False)
    if insist:
        raise InputError("this is no adjacency matrix: it must be square, with the same names along both sides.")
    return None


def _is_bare(rows: list[Row], insist: bool) -> bool:
    """Whether the rows are a square of entries. Three edges with their weights are one too, but not such a one."""
    if not rows or any(len(row.cells) != len(rows) for row in rows):
        return False
    cells = set(chain.from_iterable(row.cells for row in rows))
    if any(_entry(cell) is None for cell in cells):
        return False
    zeros_and_ones = all(read_number(cell, "point") in (0, 1) for cell in cells)
    return insist or zeros_and_ones or not any(_entry(row.cells[number]) for number, row in enumerate(rows))


def _entry(cell: Cell) -> bool | None:
    if cell in ("0", "1"):
        return cell == "1"
    numbers = [number for mark in ("point", "comma") if (number := read_number(cell, mark)) is not None]
    return bool(numbers[0]) if numbers else _WORDS.get(str(cell).lower())


def _listing(heads: list[str], rows: list[Row], labelled: bool) -> Listing:
    limits.VERTICES.check(len(rows))
    listing = Listing(separator=";")
    tails = [row.text(0) for row in rows] if labelled else heads
    for tail, row in zip(tails, rows, strict=True):
        listing.declare(tail, {}, row.place)
    if len(rows) ** 2 > limits.ARCS.most:
        is_vertex = [False] * labelled + [head in listing.vertices for head in heads]
        cells = Counter(chain.from_iterable(compress(row.cells, is_vertex) for row in rows))
        limits.ARCS.check(sum(count for cell, count in cells.items() if _entry(cell)))
    has_values = False
    for tail, row in zip(tails, rows, strict=True):
        if len(row.cells) - labelled > len(heads):
            raise InputError(f"{row.place} has more entries than the matrix has columns.")
        for head, cell in zip(heads, row.cells[labelled:], strict=False):
            if head not in listing.vertices:
                listing.vertices[tail][head] = cell
            elif (entry := _entry(cell)) is None:
                raise InputError(f"{row.place}: the entry {quoted(cell)} under {quoted(head)} is not a number.")
            elif entry:
                listing.connect(tail, head, False, row.place)
                has_values |= cell != "1" and read_number(cell, "point") not in (None, 1)
    if has_values:
        listing.warnings.append("Every entry of the matrix but 0 became an arc. Its size was not used.")
    return listing
