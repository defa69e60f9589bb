"""A long and regular table, which stays bytes: only its different cells become Python's strings."""

import math
from collections.abc import Callable, Sequence
from decimal import Decimal

import numpy as np
from numpy.typing import NDArray

from flgviz import limits
from flgviz.errors import InputError
from flgviz.files.document.places import Floats
from flgviz.files.importing import spelling
from flgviz.files.importing.readers.grid import Codes, Grid, first_rows
from flgviz.files.importing.readers.rows import Row, trimmed

Places = NDArray[np.int32]
_LONGEST_CELL = 256
_BLOCK = 1 << 18
_ROWS = 1 << 15
"""So many bytes, or rows, stay in the processor's cache while they are worked on."""
_LINE_END, _QUOTE, _SPACE = b'\n" '


class LongGrid(Grid):
    def __init__(self, sample: Sequence[Row], data: bytes, cuts: Places, width: int) -> None:
        """Each cell of `data` lies between two neighbours in `cuts`."""
        super().__init__(sample)
        self._data, self._cuts, self._width = data, cuts, width
        self._bytes = np.frombuffer(data, dtype=np.uint8)

    @classmethod
    def of(cls, text: str, separator: str, sample: Sequence[Row], width: int) -> "LongGrid | None":
        """None unless every line from the sample's first on has `width` short cells, and is no comment."""
        data, start = text.encode(errors="replace"), -1
        if not data.endswith(b"\n") or data.endswith(b"\n\n"):
            data = data.rstrip(b"\n") + b"\n"
        for _ in range(int(sample[0].place.split()[1]) - 1):
            start = data.index(b"\n", start + 1)
        if start < 0 or not separator.isascii() or (cuts := _cuts(data, start, ord(separator), width)) is None:
            return None
        letters = np.frombuffer(data, dtype=np.uint8)
        ends_line, sizes, firsts = letters[cuts] == _LINE_END, np.diff(cuts), letters[cuts[:-1:width] + 1]
        if len(sizes) % width or not ends_line[::width].all() or np.count_nonzero(ends_line) != len(firsts) + 1:
            return None
        if any((firsts == sign).any() for sign in b"#%/") or sizes.max() > _LONGEST_CELL:
            return None
        return cls(sample, data, cuts, width) if separator != " " or sizes.min() > 1 else None

    def place(self, row: int) -> str:
        word, first = self.sample[0].place.split()
        return f"{word} {int(first) + row}"

    def _spans(self, column: int) -> tuple[Places, Places]:
        """Where each cell starts, and its length, without a space before it or quotation marks around it."""
        starts = self._cuts[column : -1 : self._width] + 1
        sizes = self._cuts[column + 1 :: self._width] - starts
        firsts = self._bytes.take(starts)
        if (spaced := (firsts == _SPACE) & (sizes > 0)).any():
            starts, sizes = starts + spaced, sizes - spaced
            firsts = self._bytes.take(starts)
        if (quoted := firsts == _QUOTE).any():
            quoted &= (self._bytes[starts + sizes - 1] == _QUOTE) & (sizes > 1)
            starts, sizes = starts + quoted, sizes - quoted - quoted
        return starts, sizes

    def _letters(self, starts: Places, sizes: Places) -> NDArray[np.uint8]:
        """A row for each cell, filled with zeros to a multiple of eight bytes."""
        width = 8 * max(math.ceil(sizes.max() / 8), 1)
        windows: NDArray[np.void] = np.ndarray(len(self._data) - width + 1, f"V{width}", self._data, strides=1)
        is_late = starts[-1] >= len(windows)
        cells = windows[np.minimum(starts, len(windows) - 1) if is_late else starts]
        for row in range(np.searchsorted(starts, len(windows)), len(starts)):
            cells[row] = self._data[starts[row] :].ljust(width, b"\0")
        letters = cells.view(np.uint8).reshape(-1, width)
        masks = np.tri(width + 1, width, -1, dtype=np.uint8) * np.uint8(255)
        for first in range(0, len(starts), _ROWS):
            letters[first : first + _ROWS] &= masks.take(sizes[first : first + _ROWS], axis=0)
        return letters

    def _text(self, start: int, size: int) -> str:
        text = self._data[start : start + size].decode(errors="replace")
        is_quoted = self._data[start - 1] == _QUOTE
        return trimmed(text.replace('""', '"') if is_quoted else text.strip().strip('"') if text[:1] in '" ' else text)

    def distinct(self, column: int) -> tuple[Codes, list[str]]:
        return self._distinct(*self._spans(column))

    def _distinct(self, starts: Places, sizes: Places) -> tuple[Codes, list[str]]:
        codes, firsts = _equal_rows(list(self._letters(starts, sizes).view(np.uint64).T))
        number: dict[str, int] = {}
        order, renumbered = np.argsort(firsts), np.empty(len(firsts), dtype=np.intp)
        texts = map(self._text, starts[firsts[order]].tolist(), sizes[firsts[order]].tolist())
        renumbered[order] = [number.setdefault(text, len(number)) for text in texts]
        return codes if (renumbered == np.arange(len(firsts))).all() else renumbered[codes], list(number)

    def distances(self, column: int, mark: str) -> tuple[Floats, Callable[[int], Decimal]]:
        starts, sizes = self._spans(column)
        rough, is_plain = np.empty(len(starts)), np.empty(len(starts), dtype=bool)
        for first in range(0, len(starts), _ROWS):
            block = slice(first, first + _ROWS)
            rough[block], is_plain[block] = self._plain(
                starts[block], sizes[block], ord("," if mark == "comma" else ".")
            )
        if len(others := np.flatnonzero(~is_plain)):
            codes, cells = self._distinct(starts[others], sizes[others])
            values = []
            for code, cell in enumerate(cells):
                try:
                    values.append(math.nan if (length := spelling.read_distance(cell, mark)) is None else float(length))
                except InputError as error:
                    raise InputError(f"{self.place(others[(codes == code).argmax()])}: {error}") from None
            rough[others] = np.array(values)[codes]

        def exact(row: int) -> Decimal:
            start = int(starts[row])
            if is_plain[row]:
                return Decimal(self._data[start : start + int(sizes[row])].decode().replace(",", "."))
            return spelling.read_distance(self._text(start, int(sizes[row])), mark) or Decimal(0)

        return rough, exact

    def _plain(self, starts: Places, sizes: Places, mark: int) -> tuple[Floats, NDArray[np.bool_]]:
        """The value of each cell that is only a few digits, with at most one decimal mark, and which those are."""
        value = np.zeros(len(starts))
        digits, decimals, marks = np.zeros((3, len(starts)), dtype=np.uint8)
        for letter in np.ascontiguousarray(self._letters(starts, sizes).T[: min(sizes.max(), 30)]):
            digit = letter - np.uint8(ord("0"))
            is_digit = digit < 10
            value *= is_digit * np.uint8(9) + np.uint8(1)
            value += digit * is_digit
            digits += is_digit
            decimals += is_digit & (marks > 0)
            marks += letter == mark
        is_plain = (digits > 0) & (marks < 2) & (digits + marks == sizes) & (digits - decimals < 10)
        return value / (10.0 ** np.arange(31))[decimals], is_plain


def _cuts(data: bytes, start: int, separator: int, width: int) -> Places | None:
    """The places of the separators and line ends. None if a line ends inside quotation marks, or they are too many."""
    parts, letters = [], np.frombuffer(data, dtype=np.uint8)
    is_inside = False
    for first in range(start, len(data), _BLOCK):
        block = letters[first : first + _BLOCK]
        is_gap, ends_line = block == separator, block == _LINE_END
        if is_inside or data.find(b'"', first, first + _BLOCK) >= 0:
            inside = np.logical_xor.accumulate(block == _QUOTE) ^ is_inside
            if (inside & ends_line).any():
                return None
            is_gap, is_inside = is_gap & ~inside, bool(inside[-1])
        parts.append(np.flatnonzero(is_gap | ends_line).astype(np.int32) + first)
        if sum(map(len, parts)) > width * limits.ARCS.most:
            return None
    return np.concatenate(parts)


def _equal_rows(words: list[NDArray[np.uint64]]) -> tuple[Codes, Codes]:
    """For each row a number that it shares with those that have its words, and the first row with each number."""
    # A matrix that is written out has one end in runs, and repeats the list of the other.
    runs = np.flatnonzero(np.r_[True, np.any([word[1:] != word[:-1] for word in words], axis=0)])
    if 2 * len(runs) < (count := len(words[0])):
        codes, firsts = _equal_rows([word[runs] for word in words])
        return np.repeat(codes, np.diff(runs, append=count)), runs[firsts]
    again = np.flatnonzero(np.all([word == word[0] for word in words], axis=0))
    if len(again) > 1 and all((word[again[1] :] == word[: -again[1]]).all() for word in words):
        codes, firsts = _equal_rows([word[: again[1]] for word in words])
        return np.tile(codes, len(again))[:count], firsts
    keys = words[0]
    for word in words[1:]:
        keys = (keys ^ keys >> np.uint64(29)) * np.uint64(0x9E3779B97F4A7C15) + word
    ordered = np.sort(keys)
    codes = np.searchsorted(ordered[np.r_[True, ordered[1:] != ordered[:-1]]], keys)
    firsts = first_rows(codes)
    if any((word[firsts][codes] != word).any() for word in words[:-1]):  # Two cells have one key.
        _, firsts, codes = np.unique(np.column_stack(words), axis=0, return_index=True, return_inverse=True)
    return codes, firsts
