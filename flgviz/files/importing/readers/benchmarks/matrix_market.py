"""Matrix Market: an entry is an arc from its row to its column.

scipy's reader is not used: it gives floats, and takes what it can of a bad number, so that 2,5 is 2.
"""

import re
from collections.abc import Iterator

from flgviz import limits
from flgviz.errors import InputError, quoted
from flgviz.files.importing.options import ChoiceNeeded, ImportOptions
from flgviz.files.importing.raw_graph import RawGraph
from flgviz.files.importing.readers.benchmarks.words import (
    AS_EDGES,
    VALUE,
    Line,
    ask_about_values,
    lines,
    number,
    numbered,
    vertex,
    whole,
)
from flgviz.files.importing.readers.counting import may_hold_too_many, occurrences

_BANNER = re.compile(r"(?:\s++|#.*+)*+%%? ?MatrixMarket\b(.*)", re.IGNORECASE)
_KIND = re.compile(
    r"matrix (coordinate|array(?! pattern)) (real|double|integer|unsigned-integer|pattern) "
    r"(general|symmetric|skew-symmetric|hermitian)"
)
_NO_ENTRY = ("inf", "+inf", "infinity", "nan", "-nan")


def read(text: str, suffix: str, options: ImportOptions) -> RawGraph | None:
    if not (banner := _BANNER.match(text)):
        if suffix == ".mtx":
            raise ChoiceNeeded('a Matrix Market file starts with "%%MatrixMarket". What is this?', "table", AS_EDGES)
        return None
    if not (kind := _KIND.match(said := " ".join(banner[1].lower().split()))):
        raise InputError(
            f"this Matrix Market file holds {quoted(said)}. A graph needs a matrix of real numbers or a pattern."
        )
    is_dense = kind[1] == "array"
    has_values = kind[2] != "pattern"
    symmetry = kind[3]
    sides = 1 if symmetry == "general" else 2
    rows = lines(text)
    place, header = next(rows, ("the end", []))
    size, promised = _sizes(header, place, is_dense, symmetry)
    if not is_dense:
        limits.ARCS.check(sides * (promised - size))
    elif may_hold_too_many(text):
        limits.ARCS.check(sides * (occurrences(r"\n[ \t]*+[-+]?+[0.]*+[1-9]", text) - size - 1))
    raw_graph = numbered(size, place)
    # Between two places 0 is a distance, but otherwise it is the lack of an edge.
    keeps_zeros = bool(options.distance or (options.along and not is_dense))
    count = zeros = 0
    for place, words in _placed(rows, size, symmetry) if is_dense else rows:
        if (count := count + 1) > promised:
            raise InputError(f"{place}: there are more entries than the {promised:,} of the header.")
        if len(words) not in (2 + has_values, 3):
            wanted = "one number" if is_dense else "a row, a column and a value" if has_values else "a row and a column"
            raise InputError(f"{place}: an entry of this matrix is {wanted}.")
        row = vertex(words[0], raw_graph, place)
        column = vertex(words[1], raw_graph, place)
        if not words[2:]:
            raw_graph.connect(row, column, sides == 2, place)
        elif words[2].lower() in _NO_ENTRY:
            continue
        elif (value := number(words[2], place)) or (keeps_zeros and row != column):
            raw_graph.connect(row, column, sides == 2 and symmetry != "skew-symmetric", place, {VALUE: value})
            if symmetry == "skew-symmetric":
                raw_graph.connect(column, row, False, place, {VALUE: value.copy_negate()})
        else:
            zeros += row != column
    if count < promised:
        raise InputError(f"the file ends after {count:,} of its {promised:,} entries.")
    if has_values and options.distance is None and options.along is None:
        if not zeros and sides * count >= size * (size - 1) and _are_distances(raw_graph):
            raw_graph.distance = VALUE
        else:
            ask_about_values(options)
    return raw_graph


def _sizes(header: list[str], place: str, is_dense: bool, symmetry: str) -> tuple[int, int]:
    """The numbers of vertices and of entries."""
    if len(header) != 3 - is_dense:
        wanted = "rows and columns" if is_dense else "rows, columns and entries"
        raise InputError(f"{place}: this Matrix Market file needs its numbers of {wanted} here.")
    size, columns, *entries = (whole(word, place, "a size") for word in header)
    if size != columns:
        raise InputError(
            f"{place}: the matrix has {size:,} rows and {columns:,} columns, but that of a graph is square."
        )
    limits.VERTICES.check(size)
    half = size * (size - 1) // 2
    return size, entries[0] if entries else {"general": size * size, "skew-symmetric": half}.get(symmetry, half + size)


def _placed(rows: Iterator[Line], size: int, symmetry: str) -> Iterator[Line]:
    """A dense matrix goes column by column, and a symmetric one has only its lower triangle."""
    for column in range(1, size + 1):
        top = {"general": 1, "skew-symmetric": column + 1}.get(symmetry, column)
        for row, (place, words) in zip(range(top, size + 1), rows, strict=False):
            yield place, [str(row), str(column), *words]
    yield from rows


def _are_distances(raw_graph: RawGraph) -> bool:
    """Of a matrix with an entry for every pair, whose graph would be complete."""
    values = {edge.attributes[VALUE] for edge in raw_graph.edges if edge.attributes}
    has_loops = any(edge.source == edge.target for edge in raw_graph.edges)
    return len(raw_graph.vertices) > 2 and len(values) > 1 and min(values) > 0 and not has_loops
