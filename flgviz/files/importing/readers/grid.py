"""The rows under a header, column by column."""

import math
from collections.abc import Callable, Sequence
from decimal import Decimal

import numpy as np
from numpy.typing import NDArray

from flgviz.errors import InputError
from flgviz.files.document.places import Floats
from flgviz.files.importing import spelling
from flgviz.files.importing.readers.rows import Row

Codes = NDArray[np.intp]


class Grid:
    def __init__(self, rows: Sequence[Row]) -> None:
        self.sample = rows
        """The first rows, or all."""

    def place(self, row: int) -> str:
        return self.sample[row].place

    def distinct(self, column: int) -> tuple[Codes, list[str]]:
        """For each row the place of its cell among the column's different ones."""
        number: dict[str, int] = {}
        codes = [number.setdefault(row.text(column), len(number)) for row in self.sample]
        return np.array(codes, dtype=np.intp), list(number)

    def distances(self, column: int, mark: str) -> tuple[Floats, Callable[[int], Decimal]]:
        """As `Pairs` has them. A workbook's numbers are no text, and have a point whatever the mark."""
        codes, cells = self.distinct(column)
        if self.sample and any(isinstance(cell, Decimal) for row in self.sample[:50] for cell in row.cells):
            mark = "point"
        exact = []
        for code, cell in enumerate(cells):
            try:
                exact.append(spelling.read_distance(cell, mark))
            except InputError as error:
                raise InputError(f"{self.place(int((codes == code).argmax()))}: {error}") from None
        rough = np.array([math.nan if length is None else float(length) for length in exact])
        return rough[codes], lambda row: exact[codes[row]] or Decimal(0)


def first_rows(codes: Codes) -> Codes:
    """For each code that occurs, in their order, the first row that has it."""
    # Where the codes count up as they appear, those are the rows at which the largest one so far grows.
    highest = np.maximum.accumulate(codes)
    rises = np.flatnonzero(np.r_[True, highest[1:] != highest[:-1]])
    if len(rises) == highest[-1] - codes.min() + 1:
        return rises
    firsts = np.full(highest[-1] + 1, -1, dtype=np.intp)
    firsts[codes[::-1]] = np.arange(len(codes))[::-1]
    return firsts[firsts >= 0]
