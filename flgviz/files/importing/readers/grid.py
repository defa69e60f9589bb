"""The rows under a header, column by column. A long and regular table never becomes rows of Python's."""

import io
import math
import warnings
from collections.abc import Callable, Sequence
from decimal import Decimal

import numpy as np
from numpy.typing import NDArray

from flgviz.errors import InputError
from flgviz.files.document.places import Floats
from flgviz.files.importing import spelling
from flgviz.files.importing.readers.rows import Row, trimmed

Codes = NDArray[np.intp]
_MOST_BYTES = 600_000_000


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


class LongGrid(Grid):
    def __init__(self, sample: Sequence[Row], cells: np.ndarray, first: int) -> None:
        super().__init__(sample)
        self._cells, self._first = cells, first

    @classmethod
    def of(cls, text: str, separator: str, sample: Sequence[Row], width: int) -> "LongGrid | None":
        """None unless every line from the sample's first on has `width` cells, and none is far longer than those."""
        first = int(sample[0].place.split()[1])
        sizes = [8 * (max(len(row.text(column).encode()) for row in sample) // 8 + 2) for column in range(width)]
        data, count = text.encode(errors="replace").rstrip(b"\n"), text.count("\n")
        if sum(sizes) * count > _MOST_BYTES or b"\n#" in data or b"\n%" in data:
            return None
        try:
            with warnings.catch_warnings(action="error"):
                # Latin-1 leaves the bytes as they are.
                cells = np.loadtxt(
                    io.BytesIO(data),
                    dtype=[(f"{column}", f"S{size}") for column, size in enumerate(sizes)],
                    delimiter=None if separator == " " else separator,
                    comments=None,
                    quotechar='"',
                    skiprows=first - 1,
                    encoding="latin1",
                )
        except (ValueError, Warning):
            return None
        ends = np.cumsum(sizes) - 1
        is_whole = not cells.view(np.uint8).reshape(len(cells), -1)[:, ends].any()
        return cls(sample, cells, first) if is_whole and len(cells) == data.count(b"\n") + 2 - first else None

    def place(self, row: int) -> str:
        return f"{self.sample[0].place.split()[0]} {self._first + row}"

    def distinct(self, column: int) -> tuple[Codes, list[str]]:
        cells = np.ascontiguousarray(self._cells[f"{column}"])
        words = cells.view(np.uint64).reshape(len(cells), -1)
        keys = words[:, 0].copy()
        for place in range(1, words.shape[1]):
            if words[:, place].any():
                keys = (keys ^ keys >> np.uint64(29)) * np.uint64(0x9E3779B97F4A7C15) + words[:, place]
        ordered = np.sort(keys)
        codes = np.searchsorted(ordered[np.r_[True, ordered[1:] != ordered[:-1]]], keys)
        firsts = np.empty(codes.max() + 1, dtype=np.intp)
        firsts[codes[::-1]] = np.arange(len(codes))[::-1]
        if words[:, 1:].any() and (words[firsts][codes] != words).any():  # Two cells have one key.
            _, firsts, codes = np.unique(cells, return_index=True, return_inverse=True)
        number: dict[str, int] = {}
        renumbered = np.empty(len(firsts), dtype=np.intp)
        for code in np.argsort(firsts).tolist():
            renumbered[code] = number.setdefault(trimmed(cells[firsts[code]].decode(errors="replace")), len(number))
        return renumbered[codes], list(number)

    def distances(self, column: int, mark: str) -> tuple[Floats, Callable[[int], Decimal]]:
        cells = np.ascontiguousarray(self._cells[f"{column}"])
        letters = cells.view(np.uint8).reshape(len(cells), -1)
        if mark == "comma" and not (letters == ord(".")).any():
            cells = np.where(letters == ord(","), np.uint8(ord(".")), letters).view(cells.dtype).ravel()
        elif mark == "comma":
            return super().distances(column, mark)
        is_number = (letters[:, 0] >= ord("0")) & (letters[:, 0] <= ord("9"))
        others = [trimmed(cell.decode(errors="replace")) for cell in np.unique(cells[~is_number]).tolist()]
        rough = np.full(len(cells), math.nan)
        try:
            rough[is_number] = cells[is_number].astype(float)
        except ValueError:
            return super().distances(column, mark)
        if not all(map(spelling.is_no_way, others)) or np.isinf(rough).any() or (letters == ord("_")).any():
            return super().distances(column, mark)
        return rough, lambda row: Decimal(cells[row].decode())
