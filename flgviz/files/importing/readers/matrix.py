"""A matrix: of adjacency, where any entry but 0 is an arc from its row to its column, or of distances."""

import math
import re
from collections import Counter
from decimal import Decimal
from itertools import chain, compress

import numpy as np

from flgviz import limits
from flgviz.errors import Advised, InputError, Remedy, quoted
from flgviz.files.importing import columns, spelling
from flgviz.files.importing.coordinates import ON_A_GRID
from flgviz.files.importing.options import ChoiceNeeded, ImportOptions
from flgviz.files.importing.pairs import MATRIX, Pairs
from flgviz.files.importing.raw_graph import RawGraph
from flgviz.files.importing.readers.ends import is_measured
from flgviz.files.importing.readers.rows import Cell, Row, preview_of
from flgviz.files.importing.spelling import read_number

_WORDS = {"": False, "-": False, "false": False, "no": False, "x": True, "true": True, "yes": True}
_SUMMARY = re.compile(r"(grand)?total|sum|all|min(imum)?|max(imum)?|mean|average|median|nearest")
Shape = tuple[list[str], list[Row], bool]
"""The columns' names, the rows of entries, and whether those start with their own name."""


def read(rows: list[Row], options: ImportOptions, separator: str = ";") -> RawGraph | None:
    insist = options.table == "matrix"
    rows, remarks = _without_frame(rows)
    shape = _square(rows, insist) or _oblong(rows, options)
    if not shape and insist:
        raise InputError(
            "this is no matrix: it must have a number for each row and column, with or without their names."
        )
    raw_graph = _raw_graph(*shape, options, separator) if shape else None
    if raw_graph:
        raw_graph.warnings += remarks
    return raw_graph


def _without_frame(rows: list[Row]) -> tuple[list[Row], list[str]]:
    """What a pivot table has around its entries: the names of its value and its rows above, and summaries after."""
    if len(rows) > 3 and len(rows[0].cells) > 2 and not rows[0].text(0) and len(set(rows[0].cells[1:])) == 1:
        rows = [rows[1], *rows[2 + (len(rows[2].cells) == 1) :]] if len(rows[1].cells) == len(rows[0].cells) else rows
    header = rows[0]
    last = rows[-1]
    remarks = []
    if (
        len(rows) > 2
        and _SUMMARY.fullmatch(columns.bare(last.text(0)))
        and _entry(last.cells[-1])
        and last.text(0) not in header.texts[:-1]
    ):
        rows = rows[:-1]
        remarks = [f"{last.place.capitalize()} was taken for a summary, and dropped."]
    width = len(header.cells)
    while (
        width > 2
        and _SUMMARY.fullmatch(columns.bare(name := header.text(width - 1)))
        and all(row.text(0) != name for row in rows)
    ):
        width -= 1
        remarks.append(f"The column {quoted(name)} was taken for a summary, and dropped.")
    return [row._replace(cells=row.cells[:width]) for row in rows] if width < len(header.cells) else rows, remarks


def _square(rows: list[Row], insist: bool) -> Shape | None:
    """With names on two sides, above it only, or nowhere."""
    for start, header in enumerate(rows[:10]):
        body = rows[start + 1 :]
        names = [name for name in header.texts if not columns.weight_names([name])]
        if not 1 < len(body) <= len(names) <= len(body) + 1:
            continue
        heads = names[-len(body) :]
        has_corner = len(names) > len(body)
        if renamed := _as_the_rows(heads, [row.text(0) for row in body]):
            # "a b", "b c", "c a" has such names too, but no row of entries.
            if (
                all(_entry(cell) is not None for row in body for cell in row.cells[1:2])
                and (has_corner or any(len(row.cells) > len(names) for row in body))
                and (insist or len(body) > 2 or not all(name.isdigit() for name in header.texts))
            ):
                return [renamed.get(name, name) for name in header.texts[has_corner:]], body, True
        elif not has_corner and _is_bare(body, insist) and len(set(heads)) == len(heads) and len(heads) > 2:
            return heads, body, False
    body = [row for row in rows if len(row.cells) > 1]
    if (insist or len(body) > 2 or all(is_measured(row.text(0)) for row in body)) and _is_bare(body, insist):
        return [str(number) for number in range(1, len(body) + 1)], body, False
    return None


def _as_the_rows(heads: list[str], tails: list[str]) -> dict[str, str]:
    """Each column's row, if they have the same names, or those that R makes of them: V1, X01, Old.Farm."""
    if len(set(heads)) < len(heads) or len(set(tails)) < len(tails):
        return {}
    for spelled in (str, str.casefold):
        if sorted(map(spelled, heads)) == sorted(by_name := {spelled(tail): tail for tail in tails}):
            return {head: by_name[spelled(head)] for head in heads}
    as_in_r = [re.sub(r"^(?=[\d_])", "X", re.sub(r"[^\w.]", ".", tail)) for tail in tails]
    is_numbered = len(heads) > 2 and heads == [f"V{number}" for number in range(1, len(heads) + 1)]
    return dict(zip(heads, tails, strict=True)) if heads == as_in_r or is_numbered else {}


def _oblong(rows: list[Row], options: ImportOptions) -> Shape | None:
    """From the origins in its rows to other destinations. Only distances come in this shape."""
    insist = options.table == "matrix"
    if not (insist or options.radius is not None) or options.source or options.target or len(rows) < 2:
        return None
    body = rows[1:]
    width = max(len(row.cells) for row in rows)
    heads = rows[0].texts[len(rows[0].cells) == width :]
    tails = [row.text(0) for row in body]
    if not all(_entry(cell) is not None for row in body[:200] for cell in row.cells[1:]):
        return None
    if all(_entry(cell) is not None for cell in rows[0].cells) and rows[0].text(0) and (insist or width > 3):
        if not insist and (options.distance or options.along or not is_measured(rows[0].text(0))):
            return None
        if not insist:
            choices = {"matrix": "distances, from each row's client to each column's site", "vertices": "a vertex"}
            raise ChoiceNeeded("no names say what this holds. What is each row?", "table", choices, preview_of(rows))
        return [f"site {number}" for number in range(1, width + 1)], rows, False
    if (
        len(heads) != width - 1
        or not all([*heads, *tails])
        or len(set(heads)) < len(heads)
        or len(set(tails)) < len(tails)
    ):
        return None
    unknown = [head for head in heads if not columns.is_known(head)]
    weights = columns.weight_names(heads)
    if insist or (len(heads) > 1 and set(heads) <= set(tails) and unknown):
        return heads, body, True
    corner = columns.words(rows[0].text(0))[0]
    if len(heads) > 1 and corner in ("from", "to", "origin", "input") and not columns.ends_among(rows[0].texts):
        return (
            (heads, body, True)
            if len(unknown) + len(weights) == len(heads) and not any(map(columns.is_distance, heads))
            else None
        )
    are_numbered = len(heads) > 2 and all(map(str.isdigit, heads))
    is_telling = columns.is_no_quantity, columns.is_distance, columns.is_length, spelling.is_number
    if (
        len(unknown) < max(len(heads) - len(weights), 2)
        or columns.ends_among(rows[0].texts)
        or any({*pair} <= {*map(columns.bare, heads)} for pair in ON_A_GRID)
        or (any(tells(head) for head in heads for tells in is_telling) and not are_numbered)
    ):
        return None
    if len(heads) == 2 or are_numbered or weights or options.weight in heads:
        choices = {"matrix": "the distances to other places", "vertices": "facts about the row's place"}
        raise ChoiceNeeded(
            f"what do the columns {quoted(unknown[0])} and {quoted(unknown[1])} hold?",
            "table",
            choices,
            preview_of(rows),
        )
    return heads, body, True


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
    """Whether it is an arc of an adjacency matrix. None for what is no entry at all."""
    if cell in ("0", "1"):
        return cell == "1"
    if (number := read_number(cell, "point")) is not None or (number := read_number(cell, "comma")) is not None:
        return bool(number)
    return _WORDS.get(str(cell).lower(), False if spelling.is_no_way(str(cell)) else None)


def _raw_graph(heads: list[str], rows: list[Row], labelled: bool, options: ImportOptions, separator: str) -> RawGraph:
    limits.VERTICES.check(len(rows) + len(heads) * (len(rows) != len(heads)))
    raw_graph = RawGraph(separator=";")
    is_square = labelled or (len(heads) == len(rows) and not heads[0].startswith("site "))
    tails = (
        [row.text(0) for row in rows] if labelled else heads if is_square else [str(n + 1) for n in range(len(rows))]
    )
    for tail, row in zip(tails, rows, strict=True):
        raw_graph.declare(tail, {}, row.place)
        if len(row.cells) - labelled > len(heads):
            raise InputError(f"{row.place} has more entries than the matrix has columns.")
    is_vertex = [head in raw_graph.vertices or not columns.weight_names([head]) for head in heads]
    for column in (column for column, wanted in enumerate(is_vertex) if not wanted):
        for tail, row in zip(tails, rows, strict=True):
            if labelled + column < len(row.cells):
                raw_graph.vertices[tail][heads[column]] = row.cells[labelled + column]
    entries = [
        list(compress([*row.cells[labelled:], *[""] * (len(heads) + labelled - len(row.cells))], is_vertex))
        for row in rows
    ]
    heads = list(compress(heads, is_vertex))
    counts = Counter(chain.from_iterable(entries))
    if odd := next((cell for cell in counts if _entry(cell) is None), None):
        row, cells = next(pair for pair in zip(rows, entries, strict=True) if odd in pair[1])
        raise InputError(
            f"{row.place}: the entry {quoted(odd)} under {quoted(heads[cells.index(odd)])} is not a number."
        )
    has_values = any(read_number(cell, "point") not in (0, 1) for cell in counts if spelling.is_number(cell))
    if _holds_distances(counts, has_values, set(heads) == set(tails), options):
        raw_graph.pairs = _pairs(raw_graph, tails, heads, entries, list(counts), options, separator).told_apart(
            raw_graph.warnings
        )
    for head in raw_graph.pairs.ids if raw_graph.pairs else heads:
        raw_graph.mention(head, "the header")
    if raw_graph.pairs:
        return raw_graph
    is_arc = {cell: _entry(cell) for cell in counts}
    limits.ARCS.check(sum(count for cell, count in counts.items() if is_arc[cell]))
    for tail, row, cells in zip(tails, rows, entries, strict=True):
        for head in compress(heads, map(is_arc.__getitem__, cells)):
            raw_graph.connect(tail, head, False, row.place)
    if has_values:
        raw_graph.warnings.append("Every entry of the matrix but 0 became an arc. Its size was not used.")
    return raw_graph


def _holds_distances(counts: Counter[Cell], has_values: bool, is_square: bool, options: ImportOptions) -> bool:
    if options.distance is not None or options.along:
        return options.distance != ""
    if not has_values:
        return False
    total = sum(counts.values())
    side = math.isqrt(total) * is_square
    zeros = sum(count for cell, count in counts.items() if spelling.is_number(cell) and not _entry(cell))
    gaps = sum(count for cell, count in counts.items() if cell in ("", "-"))
    if options.radius is None:
        # With no 0 off its diagonal, as adjacency it would join everything. A triangle may be left empty.
        return (
            total > 4
            and zeros <= side + total // 10
            and (gaps <= side or gaps in ((total - side) // 2, (total + side) // 2))
        )
    if 2 * (zeros - side) >= total - side:
        remedy = Remedy("along", "If its entries are the lengths of roads, say so", {"matrix": "matrix"})
        other = Remedy("distance", "If they are distances, say so", {"matrix": "matrix"})
        raise InputError(
            Advised("half of the matrix or more is 0, which as a distance would join those places.", remedy, other)
        )
    return True


def _pairs(
    raw_graph: RawGraph,
    tails: list[str],
    heads: list[str],
    entries: list[list[Cell]],
    cells: list[Cell],
    options: ImportOptions,
    separator: str,
) -> Pairs:
    mark = spelling.distance_mark(cells[:5000], "the matrix", options, separator, ())
    exact = []
    for cell in cells:
        try:
            length = spelling.read_distance(cell, mark)
        except InputError as error:
            tail = next(tail for tail, row in zip(tails, entries, strict=True) if cell in row)
            raise InputError(f"{raw_graph.places[tail]}: {error}") from None
        exact.append(None if options.along and not length else length)
    code = {cell: place for place, cell in enumerate(cells)}
    number = {vertex: place for place, vertex in enumerate(dict.fromkeys([*tails, *heads]))}
    codes = np.fromiter(map(code.__getitem__, chain.from_iterable(entries)), dtype=np.intp)
    return Pairs(
        list(number),
        np.repeat([number[tail] for tail in tails], len(heads)),
        np.tile([number[head] for head in heads], len(tails)),
        np.array([math.nan if length is None else float(length) for length in exact])[codes],
        lambda entry: exact[codes[entry]] or Decimal(0),
        MATRIX,
        are_roads=bool(options.along),
    )
