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
"""A code stands for a cell by its index among the different cells of its column."""


class Grid:
    """A grid gives a column of a table as an array, so that each different cell is read only once."""

    def __init__(self, rows: Sequence[Row]) -> None:
        self.sample = rows
        """These are all rows here, but only the first ones in a `LongGrid`."""

    def place(self, row: int) -> str:
        """Return where a row stands in the file, such as "row 7"."""
        return self.sample[row].place

    def distinct(self, column: int) -> tuple[Codes, list[str]]:
        """Return each row's code in a column, and the different cells in the order of their first rows."""
        number: dict[str, int] = {}
        codes = [number.setdefault(row.text(column), len(number)) for row in self.sample]
        return np.array(codes, dtype=np.intp), list(number)

    def distances(self, column: int, decimal_sign: str) -> tuple[Floats, Callable[[int], Decimal]]:
        """Return a column's distances as `Pairs` has them: all as floats, and a function for an exact one."""
        codes, cells = self.distinct(column)
        if self.sample and any(isinstance(cell, Decimal) for row in self.sample[:50] for cell in row.cells):
            decimal_sign = "point"  # A workbook's numbers are no text, and are written with a point.
        exact = []
        for code, cell in enumerate(cells):
            try:
                exact.append(spelling.read_distance(cell, decimal_sign))
            except InputError as error:
                raise InputError(f"{self.place(int((codes == code).argmax()))}: {error}") from None
        rough = np.array([math.nan if length is None else float(length) for length in exact])
        return rough[codes], lambda row: exact[codes[row]] or Decimal(0)


def first_rows(codes: Codes) -> Codes:
    """Return the first row of each code that occurs, in the order of the codes."""
    # Where the codes count up as they appear, those are the rows at which the largest one so far grows.
    highest = np.maximum.accumulate(codes)
    rises = np.flatnonzero(np.r_[True, highest[1:] != highest[:-1]])
    if len(rises) == highest[-1] - codes.min() + 1:
        return rises
    firsts = np.full(highest[-1] + 1, -1, dtype=np.intp)
    firsts[codes[::-1]] = np.arange(len(codes))[::-1]
    return firsts[firsts >= 0]
