"""Matrix Market: an entry is an arc from its row to its column.

scipy's reader is not used: it gives floats, and takes what it can of a bad number, so that 2,5 is 2.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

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


@dataclass(frozen=True)
class _Banner:
    """The first line of a file says how its matrix is written."""

    is_dense: bool
    """A dense matrix lists only values, and a sparse one gives each entry's row and column."""
    has_values: bool
    symmetry: str

    @property
    def arcs_per_entry(self) -> int:
        return 1 if self.symmetry == "general" else 2

    @property
    def entry_in_words(self) -> str:
        if self.is_dense:
            return "one number"
        return "a row, a column and a value" if self.has_values else "a row and a column"


def read(text: str, suffix: str, options: ImportOptions) -> RawGraph | None:
    """Read a Matrix Market file, or return None for another text."""
    banner = _banner(text, suffix)
    if banner is None:
        return None
    rows = lines(text)
    place, header = next(rows, ("the end", []))
    size, promised = _sizes(header, place, banner)
    # Entries on the diagonal are no arcs.
    if not banner.is_dense:
        limits.ARCS.check(banner.arcs_per_entry * (promised - size))
    elif may_hold_too_many(text):
        limits.ARCS.check(banner.arcs_per_entry * (occurrences(r"\n[ \t]*+[-+]?+[0.]*+[1-9]", text) - size - 1))
    raw_graph = numbered(size, place)
    if banner.is_dense:
        rows = _placed(rows, size, banner.symmetry)
    # Between two places 0 is a distance, but otherwise it is the lack of an edge.
    keeps_zeros = bool(options.distance or (options.along and not banner.is_dense))
    dropped_zeros = _add_entries(_checked(rows, promised, banner), banner.symmetry, keeps_zeros, raw_graph)
    if banner.has_values and options.distance is None and options.along is None:
        has_all_pairs = not dropped_zeros and banner.arcs_per_entry * promised >= size * (size - 1)
        if has_all_pairs and _are_distances(raw_graph):
            raw_graph.distance = VALUE
        else:
            ask_about_values(options)
    return raw_graph


def _banner(text: str, suffix: str) -> _Banner | None:
    line = _BANNER.match(text)
    if not line:
        if suffix == ".mtx":
            raise ChoiceNeeded('a Matrix Market file starts with "%%MatrixMarket". What is this?', "table", AS_EDGES)
        return None
    said = " ".join(line[1].lower().split())
    kind = _KIND.match(said)
    if not kind:
        raise InputError(
            f"this Matrix Market file holds {quoted(said)}. A graph needs a matrix of real numbers or a pattern."
        )
    return _Banner(is_dense=kind[1] == "array", has_values=kind[2] != "pattern", symmetry=kind[3])


def _checked(rows: Iterator[Line], promised: int, banner: _Banner) -> Iterator[Line]:
    """Yield the entries, which must be as many as promised. Those of a pattern may have values all the same."""
    widths = (3,) if banner.has_values else (2, 3)
    count = 0
    for place, words in rows:
        count += 1
        if count > promised:
            raise InputError(f"{place}: there are more entries than the {promised:,} of the header.")
        if len(words) not in widths:
            raise InputError(f"{place}: an entry of this matrix is {banner.entry_in_words}.")
        yield place, words
    if count < promised:
        raise InputError(f"the file ends after {count:,} of its {promised:,} entries.")


def _add_entries(entries: Iterator[Line], symmetry: str, keeps_zeros: bool, raw_graph: RawGraph) -> int:
    """Add an edge for each entry, and return how many off the diagonal were dropped for being 0."""
    dropped_zeros = 0
    for place, words in entries:
        row = vertex(words[0], raw_graph, place)
        column = vertex(words[1], raw_graph, place)
        if len(words) == 2:
            raw_graph.connect(row, column, symmetry != "general", place)
            continue
        if words[2].lower() in _NO_ENTRY:
            continue
        value = number(words[2], place)
        if value or (keeps_zeros and row != column):
            raw_graph.connect(row, column, symmetry in ("symmetric", "hermitian"), place, {VALUE: value})
            if symmetry == "skew-symmetric":
                raw_graph.connect(column, row, False, place, {VALUE: value.copy_negate()})
        elif row != column:
            dropped_zeros += 1
    return dropped_zeros


def _sizes(header: list[str], place: str, banner: _Banner) -> tuple[int, int]:
    """Return the numbers of vertices and of entries."""
    if len(header) != (2 if banner.is_dense else 3):
        wanted = "rows and columns" if banner.is_dense else "rows, columns and entries"
        raise InputError(f"{place}: this Matrix Market file needs its numbers of {wanted} here.")
    size, columns, *entries = (whole(word, place, "a size") for word in header)
    if size != columns:
        raise InputError(
            f"{place}: the matrix has {size:,} rows and {columns:,} columns, but that of a graph is square."
        )
    limits.VERTICES.check(size)
    if entries:
        return size, entries[0]
    below_diagonal = size * (size - 1) // 2
    return size, {"general": size * size, "skew-symmetric": below_diagonal}.get(banner.symmetry, below_diagonal + size)


def _placed(rows: Iterator[Line], size: int, symmetry: str) -> Iterator[Line]:
    """Put the row and the column before each value of a dense matrix.

    The values go column by column, and a symmetric matrix has only its lower triangle.
    """
    for column in range(1, size + 1):
        top = {"general": 1, "skew-symmetric": column + 1}.get(symmetry, column)
        for row, (place, words) in zip(range(top, size + 1), rows, strict=False):
            yield place, [str(row), str(column), *words]
    yield from rows


def _are_distances(raw_graph: RawGraph) -> bool:
    """Say whether a matrix with an entry for every pair holds distances: positive, varied, and no loops."""
    values = {edge.attributes[VALUE] for edge in raw_graph.edges if edge.attributes}
    has_loops = any(edge.source == edge.target for edge in raw_graph.edges)
    return len(raw_graph.vertices) > 2 and len(values) > 1 and min(values) > 0 and not has_loops
