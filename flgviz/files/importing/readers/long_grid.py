"""A long and regular table, which stays bytes: only its different cells become Python's strings.

Splitting millions of rows in Python would take most of an import's time. Here numpy finds all separators at once
(`_cuts`), numbers a column's different cells by comparing eight bytes at a time (`_equal_rows`), and reads plain
numbers one digit position at a time (`LongGrid._plain`). The results must be those that `Grid` gives for the same
table.
"""

import math
from bisect import bisect_left
from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import reduce

import numpy as np
from numpy.typing import NDArray

from flgviz import limits
from flgviz.errors import InputError
from flgviz.files.document.places import Floats
from flgviz.files.importing import spelling
from flgviz.files.importing.readers.grid import Codes, Grid, first_rows
from flgviz.files.importing.readers.rows import Row, trimmed

Offsets = NDArray[np.int32]
Letters = NDArray[np.uint8]
_LONGEST_CELL = 256
_BLOCK = 1 << 18
_ROWS = 1 << 15
"""A block of so many bytes, or of so many rows, stays in the processor's cache while it is worked on."""
_LINE_END, _QUOTE, _SPACE = b'\n" '


class LongGrid(Grid):
    def __init__(self, sample: Sequence[Row], data: bytes, cuts: Offsets, initials: Letters, width: int) -> None:
        """Each cell of `data` lies between two neighbours in `cuts`, and starts with its letter of `initials`."""
        super().__init__(sample)
        self._data = data
        self._cuts = cuts
        self._initials = initials
        self._width = width
        self._bytes = np.frombuffer(data, dtype=np.uint8)
        self._row_or_line = sample[0].place.split()[0]
        self._first_number = sample[0].number

    @classmethod
    def of(cls, data: bytes, separator: str, sample: Sequence[Row], width: int) -> "LongGrid | None":
        """Return a grid, or None unless each line from the sample's first on has `width` short cells.

        A comment among those lines gives None too.
        """
        if not data.endswith(b"\n") or data.endswith(b"\n\n"):
            data = data.rstrip(b"\n") + b"\n"
        start = -1  # This becomes the end of the line above the sample.
        for _ in range(sample[0].number - 1):
            start = data.index(b"\n", start + 1)
        if start < 0 or not separator.isascii():
            return None
        found = _cuts(data, start, ord(separator), width)
        if found is None:
            return None
        cuts, initials = found
        sizes = np.diff(cuts)
        firsts = initials[::width].copy()
        if any((firsts == sign).any() for sign in b"#%/") or sizes.max() > _LONGEST_CELL:
            return None
        if separator == " " and sizes.min() <= 1:  # Two spaces part no empty cell.
            return None
        return cls(sample, data, cuts, initials, width)

    def place(self, row: int) -> str:
        return f"{self._row_or_line} {self._first_number + row}"

    def _spans(self, column: int) -> tuple[Offsets, Offsets]:
        """Return each cell's start and length, without a space before it or quotation marks around it."""
        starts = self._cuts[column : -1 : self._width] + 1
        sizes = self._cuts[column + 1 :: self._width] - starts
        firsts = self._initials[column :: self._width].copy()
        spaced = (firsts == _SPACE) & (sizes > 0)
        if spaced.any():
            starts = starts + spaced
            sizes = sizes - spaced
            firsts = self._bytes.take(starts)
        quoted = firsts == _QUOTE
        if quoted.any():
            quoted &= (self._bytes[starts + sizes - 1] == _QUOTE) & (sizes > 1)
            starts = starts + quoted
            sizes = sizes - quoted - quoted
        return starts, sizes

    def _letters(self, starts: Offsets, sizes: Offsets) -> Letters:
        """Return a row of bytes for each cell, filled with zeros to a multiple of eight."""
        width = 8 * max(math.ceil(sizes.max() / 8), 1)
        # Window i is a view of the bytes from offset i on, and mask s keeps the first s bytes of a window.
        windows: NDArray[np.void] = np.ndarray(len(self._data) - width + 1, f"V{width}", self._data, strides=1)
        letters = np.empty((len(starts), width), dtype=np.uint8)
        early = bisect_left(starts, len(windows))
        masks = np.tri(width + 1, width, -1, dtype=np.uint8) * np.uint8(255)
        for first in range(0, early, _ROWS):
            block = slice(first, min(first + _ROWS, early))
            cells = windows[starts[block].astype(np.intp)].view(np.uint8).reshape(-1, width)
            np.bitwise_and(cells, masks.take(sizes[block], axis=0), out=letters[block])
        for row in range(early, len(starts)):  # So near the end of the data, no whole window starts.
            letters[row] = list(self._data[starts[row] : starts[row] + sizes[row]].ljust(width, b"\0"))
        return letters

    def _text(self, start: int, size: int) -> str:
        text = self._data[start : start + size].decode(errors="replace")
        if self._data[start - 1] == _QUOTE:
            text = text.replace('""', '"')
        elif text[:1] in '" ':
            text = text.strip().strip('"')
        return trimmed(text)

    def distinct(self, column: int) -> tuple[Codes, list[str]]:
        return self._distinct(*self._spans(column))

    def _distinct(self, starts: Offsets, sizes: Offsets) -> tuple[Codes, list[str]]:
        """Return these cells' codes and different texts. Cells with different bytes may have one text."""
        codes, firsts = _equal_rows(self._letters(starts, sizes).view(np.uint64))
        number: dict[str, int] = {}
        order = np.argsort(firsts)
        renumbered = np.empty(len(firsts), dtype=np.intp)
        texts = map(self._text, starts[firsts[order]].tolist(), sizes[firsts[order]].tolist())
        renumbered[order] = [number.setdefault(text, len(number)) for text in texts]
        return codes if (renumbered == np.arange(len(firsts))).all() else renumbered[codes], list(number)

    def distances(self, column: int, decimal_sign: str) -> tuple[Floats, Callable[[int], Decimal]]:
        starts, sizes = self._spans(column)
        rough = np.empty(len(starts))
        is_plain = np.empty(len(starts), dtype=bool)
        sign_byte = ord("," if decimal_sign == "comma" else ".")
        for first in range(0, len(starts), _ROWS):
            block = slice(first, first + _ROWS)
            rough[block], is_plain[block] = self._plain(starts[block], sizes[block], sign_byte)
        others = np.flatnonzero(~is_plain)
        if len(others):
            codes, cells = self._distinct(starts[others], sizes[others])
            values = []
            for code, cell in enumerate(cells):
                try:
                    length = spelling.read_distance(cell, decimal_sign)
                except InputError as error:
                    raise InputError(f"{self.place(others[(codes == code).argmax()])}: {error}") from None
                values.append(math.nan if length is None else float(length))
            rough[others] = np.array(values)[codes]

        def exact(row: int) -> Decimal:
            start = starts.item(row)
            size = sizes.item(row)
            if is_plain.item(row):
                return Decimal(self._data[start : start + size].decode().replace(",", "."))
            return spelling.read_distance(self._text(start, size), decimal_sign) or Decimal(0)

        return rough, exact

    def _plain(self, starts: Offsets, sizes: Offsets, sign_byte: int) -> tuple[Floats, NDArray[np.bool_]]:
        """Return each cell's value, and whether it is plain: a few digits, with at most one decimal sign.

        This is Horner's rule on all cells at once. A digit multiplies the value so far by ten and is added, and any
        other byte leaves it as it is. The value of a cell that is not plain means nothing.
        """
        value = np.zeros(len(starts))
        digits, decimals, signs = np.zeros((3, len(starts)), dtype=np.uint8)
        columns = np.ascontiguousarray(self._letters(starts, sizes).T[: min(sizes.max(), 30)])
        for first in range(0, len(columns), 4):  # Four digits fit in two bytes, which are quicker than floats.
            part = np.zeros(len(starts), dtype=np.uint16)
            scale = np.ones(len(starts), dtype=np.uint16)
            for letter in columns[first : first + 4]:
                digit = letter - np.uint8(ord("0"))
                is_digit = (digit < 10).view(np.uint8)
                shift = (is_digit * np.uint8(9) + np.uint8(1)).astype(np.uint16)
                scale *= shift
                part *= shift
                part += digit * is_digit
                digits += is_digit
                decimals += is_digit & (signs > 0).view(np.uint8)
                signs += (letter == sign_byte).view(np.uint8)
            value *= scale
            value += part
        is_plain = (digits > 0) & (signs < 2) & (digits + signs == sizes) & (digits - decimals < 10)
        return value / (10.0 ** np.arange(31)).take(decimals), is_plain


def _cuts(data: bytes, start: int, separator: int, width: int) -> tuple[Offsets, Letters] | None:
    """Return the offsets of the separators and line ends, and the letter after each but the last.

    Return None if a line ends inside quotation marks or does not have `width` cells, or if the lines are too many.
    """
    most = min(len(data), width * limits.ARCS.most)
    letters = np.frombuffer(data, dtype=np.uint8)
    cuts = np.empty(most, dtype=np.int32)
    initials = np.empty(most, dtype=np.uint8)
    is_inside = False
    count = 0
    for first in range(start, len(data), _BLOCK):
        block = letters[first : first + _BLOCK]
        is_gap = block == separator
        ends_line = block == _LINE_END
        if is_inside or data.find(b'"', first, first + _BLOCK) >= 0:
            # A byte is inside quotation marks if an odd number of them have come so far.
            inside = np.logical_xor.accumulate(block == _QUOTE) ^ is_inside
            if (inside & ends_line).any():
                return None
            is_gap = is_gap & ~inside
            is_inside = bool(inside[-1])
        offsets = np.flatnonzero(is_gap | ends_line)
        # Counting from the line end at `start`, every `width`th cut must be a line end, and no other may be.
        due = ends_line.take(offsets[-count % width :: width])
        part = slice(count, count + len(offsets))
        count += len(offsets)
        if not due.all() or len(due) != np.count_nonzero(ends_line) or count > most:
            return None
        offsets += first
        cuts[part] = offsets
        initials[part] = letters.take(offsets + 1, mode="clip")
    return cuts[:count], initials[: count - 1]


def _differ(rows: NDArray[np.uint64], others: NDArray[np.uint64]) -> NDArray[np.bool_]:
    differ: NDArray[np.bool_] = reduce(np.logical_or, (rows != others).T)
    return differ


def _equal_rows(rows: NDArray[np.uint64]) -> tuple[Codes, Codes]:
    """Return a code for each row that it shares with just the equal rows, and the first row with each code."""
    # A matrix that is written out repeats the list of one end, and has the other in runs.
    count = len(rows)
    again = np.flatnonzero(~_differ(rows[:_ROWS], rows[0]))
    period = again[1] if len(again) > 1 else 0
    if period > 1 and (rows[period:] == rows[:-period]).all():
        codes, firsts = _equal_rows(rows[:period])
        return np.tile(codes, count // period + 1)[:count], firsts
    runs = np.flatnonzero(np.r_[True, _differ(rows[1:], rows[:-1])])
    if 2 * len(runs) < count:
        codes, firsts = _equal_rows(rows[runs])
        return np.repeat(codes, np.diff(runs, append=count)), runs[firsts]
    # Otherwise each row is hashed to one number, since those sort much faster than rows do.
    words = list(rows.T)
    keys = words[0]
    for word in words[1:]:
        keys = (keys ^ keys >> np.uint64(29)) * np.uint64(0x9E3779B97F4A7C15) + word
    ordered = np.sort(keys)
    codes = np.searchsorted(ordered[np.r_[True, ordered[1:] != ordered[:-1]]], keys)
    firsts = first_rows(codes)
    if any((word[firsts][codes] != word).any() for word in words[:-1]):  # Two cells have one key.
        _, firsts, codes = np.unique(rows, axis=0, return_index=True, return_inverse=True)
    return codes, firsts
