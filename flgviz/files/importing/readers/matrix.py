"""A matrix: of adjacency, where any entry but 0 is an arc from its row to its column, or of distances."""

import math
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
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


@dataclass(frozen=True)
class _Matrix:
    """These are the rows of a matrix, with its columns' names, which are the heads of its arcs."""

    heads: list[str]
    rows: list[Row]
    is_labelled: bool
    """This is true if each row starts with its own name."""

    @property
    def tails(self) -> list[str]:
        """Return the rows' names. Without their own, they have the columns' or, if those are sites, are counted."""
        if self.is_labelled:
            return [row.text(0) for row in self.rows]
        if len(self.heads) == len(self.rows) and not self.heads[0].startswith("site "):
            return self.heads
        return [str(number) for number in range(1, len(self.rows) + 1)]


def read(rows: list[Row], options: ImportOptions, separator: str = ";") -> RawGraph | None:
    """Read the rows as a matrix, or return None if they are none."""
    insist = options.table == "matrix"
    rows, remarks = _without_summaries(_without_pivot_titles(rows))
    matrix = _square(rows, insist) or _oblong(rows, options)
    if matrix is None:
        if insist:
            raise InputError(
                "this is no matrix: it must have a number for each row and column, with or without their names."
            )
        return None
    raw_graph = _raw_graph(matrix, options, separator)
    raw_graph.warnings += remarks
    return raw_graph


def _without_pivot_titles(rows: list[Row]) -> list[Row]:
    """Drop what pandas writes around a pivot table's header: the value's name above, and that of the rows below."""
    top = rows[0]
    repeats_one_name = len(top.cells) > 2 and not top.text(0) and len(set(top.cells[1:])) == 1
    if len(rows) <= 3 or not repeats_one_name or len(rows[1].cells) != len(top.cells):
        return rows
    return [rows[1], *rows[3:]] if len(rows[2].cells) == 1 else rows[1:]


def _without_summaries(rows: list[Row]) -> tuple[list[Row], list[str]]:
    """Drop a last row and last columns such as "Total", with remarks. A name on both sides may be a vertex's."""
    header = rows[0]
    last = rows[-1]
    remarks = []
    if len(rows) > 2 and _is_summary(last.text(0)) and _entry(last.cells[-1]) and last.text(0) not in header.texts[:-1]:
        rows = rows[:-1]
        remarks.append(f"{last.place.capitalize()} was taken for a summary, and dropped.")
    width = len(header.cells)
    while width > 2:
        name = header.text(width - 1)
        if not _is_summary(name) or any(row.text(0) == name for row in rows):
            break
        width -= 1
        remarks.append(f"The column {quoted(name)} was taken for a summary, and dropped.")
    if width < len(header.cells):
        rows = [row._replace(cells=row.cells[:width]) for row in rows]
    return rows, remarks


def _is_summary(name: str) -> bool:
    return bool(_SUMMARY.fullmatch(columns.bare(name)))


def _square(rows: list[Row], insist: bool) -> _Matrix | None:
    """Find a square matrix, with names on two sides, only above it, or nowhere. Titles may stand above."""
    for start, header in enumerate(rows[:10]):
        if matrix := _square_under(header, rows[start + 1 :], insist):
            return matrix
    body = [row for row in rows if len(row.cells) > 1]
    # Two rows of two whole numbers are more likely two edges.
    is_unlike_edges = insist or len(body) > 2 or all(is_measured(row.text(0)) for row in body)
    if is_unlike_edges and _is_bare(body, insist):
        return _Matrix([str(number) for number in range(1, len(body) + 1)], body, is_labelled=False)
    return None


def _square_under(header: Row, body: list[Row], insist: bool) -> _Matrix | None:
    """Find a square matrix whose header names each column. It may also have a corner, and a column of weights."""
    names = [name for name in header.texts if not columns.weight_names([name])]
    if not 1 < len(body) <= len(names) <= len(body) + 1:
        return None
    heads = names[-len(body) :]
    has_corner = len(names) > len(body)
    renamed = _as_the_rows(heads, [row.text(0) for row in body])
    if not renamed:
        is_named_above = not has_corner and _is_bare(body, insist) and 2 < len(heads) == len(set(heads))
        return _Matrix(heads, body, is_labelled=False) if is_named_above else None
    is_wide_enough = has_corner or any(len(row.cells) > len(names) for row in body)
    if not is_wide_enough or _may_be_edges(header, body, insist):
        return None
    given = header.texts[1:] if has_corner else header.texts
    return _Matrix([renamed.get(name, name) for name in given], body, is_labelled=True)


def _may_be_edges(header: Row, body: list[Row], insist: bool) -> bool:
    """Say whether rows only happen to start with the header's names, as the edges "a b", "b c", "c a" do."""
    if not _are_entries(cell for row in body for cell in row.cells[1:2]):
        return True
    return not insist and len(body) <= 2 and all(name.isdigit() for name in header.texts)


def _are_entries(cells: Iterable[Cell]) -> bool:
    return all(_entry(cell) is not None for cell in cells)


def _as_the_rows(heads: list[str], tails: list[str]) -> dict[str, str]:
    """Return the row's name for each column's, or nothing if the two do not name the same vertices.

    The columns may have the names in another order or case, or as R changes them: V1, X01, Old.Farm.
    """
    if len(set(heads)) < len(heads) or len(set(tails)) < len(tails):
        return {}
    for spelled in (str, str.casefold):
        if sorted(map(spelled, heads)) == sorted(by_name := {spelled(tail): tail for tail in tails}):
            return {head: by_name[spelled(head)] for head in heads}
    as_in_r = [re.sub(r"^(?=[\d_])", "X", re.sub(r"[^\w.]", ".", tail)) for tail in tails]
    is_numbered = len(heads) > 2 and heads == [f"V{number}" for number in range(1, len(heads) + 1)]
    return dict(zip(heads, tails, strict=True)) if heads == as_in_r or is_numbered else {}


def _oblong(rows: list[Row], options: ImportOptions) -> _Matrix | None:
    """Find a matrix from the origins in its rows to other destinations. Only distances come in this shape."""
    if not _may_be_oblong(options) or len(rows) < 2:
        return None
    insist = options.table == "matrix"
    header, *body = rows
    width = max(len(row.cells) for row in rows)
    if not _are_entries(cell for row in body[:200] for cell in row.cells[1:]):
        return None
    if _are_entries(header.cells) and header.text(0) and (insist or width > 3):
        return _oblong_without_names(rows, width, options)
    heads = header.texts[1:] if len(header.cells) == width else header.texts
    tails = [row.text(0) for row in body]
    if len(heads) != width - 1 or not _are_ids(heads) or not _are_ids(tails):
        return None
    if insist or _are_destinations(heads, tails, rows, options):
        return _Matrix(heads, body, is_labelled=True)
    return None


def _may_be_oblong(options: ImportOptions) -> bool:
    """Say whether the options call for a matrix or for distances, and do not name the ends of a table of pairs."""
    return (options.table == "matrix" or options.radius is not None) and not (options.source or options.target)


def _are_ids(names: list[str]) -> bool:
    return all(names) and len(set(names)) == len(names)


def _oblong_without_names(rows: list[Row], width: int, options: ImportOptions) -> _Matrix | None:
    """Take bare numbers for a matrix only on the user's word, which is asked for if the first can be no id."""
    if options.table == "matrix":
        return _Matrix([f"site {number}" for number in range(1, width + 1)], rows, is_labelled=False)
    if options.distance or options.along or not is_measured(rows[0].text(0)):
        return None
    choices = {"matrix": "distances, from each row's client to each column's site", "vertices": "a vertex"}
    raise ChoiceNeeded("no names say what this holds. What is each row?", "table", choices, preview_of(rows))


def _are_destinations(heads: list[str], tails: list[str], rows: list[Row], options: ImportOptions) -> bool:
    """Say whether the columns of numbers are places rather than facts about each row, and ask if both are likely."""
    header = rows[0]
    unknown = [head for head in heads if not columns.is_known(head)]
    weights = columns.weight_names(heads)
    if len(heads) > 1 and set(heads) <= set(tails) and unknown:
        return True
    if len(heads) < 2 or columns.ends_among(header.texts):
        return False
    are_all_unknown = len(unknown) + len(weights) == len(heads)
    if columns.words(header.text(0))[0] in ("from", "to", "origin", "input"):  # A corner such as "from/to".
        return are_all_unknown and not any(map(columns.is_distance, heads))
    are_numbered = len(heads) > 2 and all(map(str.isdigit, heads))
    if len(unknown) < 2 or not are_all_unknown or (_name_facts(heads) and not are_numbered):
        return False
    if len(heads) == 2 or are_numbered or weights or options.weight in heads:
        question = f"what do the columns {quoted(unknown[0])} and {quoted(unknown[1])} hold?"
        choices = {"matrix": "the distances to other places", "vertices": "facts about the row's place"}
        raise ChoiceNeeded(question, "table", choices, preview_of(rows))
    return True


def _name_facts(heads: list[str]) -> bool:
    """Say whether any column is named like a coordinate, a code, a distance or a number, and so is no place."""
    bare = {columns.bare(head) for head in heads}
    if any(east in bare and north in bare for east, north in ON_A_GRID):
        return True
    tests = columns.is_no_quantity, columns.is_distance, columns.is_length, spelling.is_number
    return any(test(head) for head in heads for test in tests)


def _is_bare(rows: list[Row], insist: bool) -> bool:
    """Say whether the rows are a square of entries, with no names.

    Three edges with their weights are a square too. So unless the user insists, it must have only 0 and 1, or an empty
    diagonal.
    """
    if not rows or any(len(row.cells) != len(rows) for row in rows):
        return False
    cells = set(chain.from_iterable(row.cells for row in rows))
    if any(_entry(cell) is None for cell in cells):
        return False
    zeros_and_ones = all(read_number(cell, "point") in (0, 1) for cell in cells)
    return insist or zeros_and_ones or not any(_entry(row.cells[number]) for number, row in enumerate(rows))


def _entry(cell: Cell) -> bool | None:
    """Say whether a cell would be an arc in an adjacency matrix, or return None if it is no entry at all."""
    if cell in ("0", "1"):
        return cell == "1"
    for decimal_sign in ("point", "comma"):
        number = read_number(cell, decimal_sign)
        if number is not None:
            return bool(number)
    return False if spelling.is_no_way(str(cell)) else _WORDS.get(str(cell).lower())


def _raw_graph(matrix: _Matrix, options: ImportOptions, separator: str) -> RawGraph:
    """Read a matrix's entries, as distances or else as adjacency."""
    raw_graph = _row_vertices(matrix)
    tails = matrix.tails
    heads, entries = _without_weights(matrix, raw_graph)
    counts = Counter(chain.from_iterable(entries))
    if odd := next((cell for cell in counts if _entry(cell) is None), None):
        row, cells = next(pair for pair in zip(matrix.rows, entries, strict=True) if odd in pair[1])
        raise InputError(
            f"{row.place}: the entry {quoted(odd)} under {quoted(heads[cells.index(odd)])} is not a number."
        )
    has_values = any(read_number(cell, "point") not in (0, 1) for cell in counts if spelling.is_number(cell))
    if _holds_distances(counts, has_values, set(heads) == set(tails), options):
        pairs = _pairs(raw_graph, tails, heads, entries, list(counts), options, separator)
        raw_graph.pairs = pairs.told_apart(raw_graph.warnings)
        for vertex in raw_graph.pairs.ids:
            raw_graph.mention(vertex, "the header")
        return raw_graph
    _add_arcs(raw_graph, tails, heads, entries, counts)
    if has_values:
        raw_graph.warnings.append("Every entry of the matrix but 0 became an arc. Its size was not used.")
    return raw_graph


def _row_vertices(matrix: _Matrix) -> RawGraph:
    """Return a raw graph with a vertex for each row."""
    height = len(matrix.rows)
    width = len(matrix.heads)
    limits.VERTICES.check(height if height == width else height + width)
    raw_graph = RawGraph(separator=";")
    for tail, row in zip(matrix.tails, matrix.rows, strict=True):
        raw_graph.declare(tail, {}, row.place)
        if len(row.cells) > int(matrix.is_labelled) + width:
            raise InputError(f"{row.place} has more entries than the matrix has columns.")
    return raw_graph


def _without_weights(matrix: _Matrix, raw_graph: RawGraph) -> tuple[list[str], list[list[Cell]]]:
    """Give any columns of weights to the rows' vertices. Return the other columns' names, and each row's entries."""
    heads = matrix.heads
    is_vertex = [head in raw_graph.vertices or not columns.weight_names([head]) for head in heads]
    weight_columns = [column for column in range(len(heads)) if not is_vertex[column]]
    entries = []
    for tail, row in zip(matrix.tails, matrix.rows, strict=True):
        cells = row.cells[1:] if matrix.is_labelled else row.cells
        for column in weight_columns:
            if column < len(cells):
                raw_graph.vertices[tail][heads[column]] = cells[column]
        padded = cells + [""] * (len(heads) - len(cells))
        entries.append(list(compress(padded, is_vertex)))
    return list(compress(heads, is_vertex)), entries


def _add_arcs(
    raw_graph: RawGraph, tails: list[str], heads: list[str], entries: list[list[Cell]], counts: Counter[Cell]
) -> None:
    for head in heads:
        raw_graph.mention(head, "the header")
    is_arc = {cell: _entry(cell) for cell in counts}
    limits.ARCS.check(sum(count for cell, count in counts.items() if is_arc[cell]))
    for tail, cells in zip(tails, entries, strict=True):
        for head in compress(heads, map(is_arc.__getitem__, cells)):
            raw_graph.connect(tail, head, False, raw_graph.places[tail])


def _holds_distances(counts: Counter[Cell], has_values: bool, is_square: bool, options: ImportOptions) -> bool:
    """Say whether a matrix holds distances rather than adjacency.

    `counts` says how often each entry occurs, and `has_values` whether any is a number other than 0 and 1.
    """
    if options.distance is not None or options.along:
        return options.distance != ""
    if not has_values:
        return False
    total = sum(counts.values())
    diagonal = math.isqrt(total) if is_square else 0
    zeros = sum(count for cell, count in counts.items() if spelling.is_number(cell) and not _entry(cell))
    gaps = sum(count for cell, count in counts.items() if cell in ("", "-"))
    if options.radius is None:
        # With hardly a 0 off its diagonal, as adjacency it would join everything. A triangle may be left empty.
        has_few_zeros = zeros <= diagonal + total // 10
        lacks_a_triangle = gaps in ((total - diagonal) // 2, (total + diagonal) // 2)
        return total > 4 and has_few_zeros and (gaps <= diagonal or lacks_a_triangle)
    if 2 * (zeros - diagonal) >= total - diagonal:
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
    """Return every entry as a pair. `cells` are the different entries, each of which is read only once."""
    decimal_sign = spelling.sign_of_distances(cells[:5000], "the matrix", options, separator, ())
    exact = []
    for cell in cells:
        try:
            length = spelling.read_distance(cell, decimal_sign)
        except InputError as error:
            tail = next(tail for tail, row in zip(tails, entries, strict=True) if cell in row)
            raise InputError(f"{raw_graph.places[tail]}: {error}") from None
        exact.append(None if options.along and not length else length)  # Among roads, 0 says that there is none.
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
