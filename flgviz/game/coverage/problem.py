"""Maximum coverage, and what is left of it once some sites are taken or ruled out."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from flgviz.game.host import HostGraph, Integers, Placement

Floats = NDArray[np.float64]


@dataclass(frozen=True)
class Rows:
    """Lists of numbers in a row: the i-th is `entries[starts[i]:starts[i + 1]]`."""

    entries: Integers
    starts: Integers

    @staticmethod
    def of(entries: Integers, lengths: Integers) -> "Rows":
        return Rows(entries, np.concatenate([[0], lengths.cumsum()]))

    def __getitem__(self, row: int) -> Integers:
        return self.entries[self.starts[row] : self.starts[row + 1]]

    @cached_property
    def lengths(self) -> Integers:
        return self.starts[1:] - self.starts[:-1]

    def joined(self, rows: Integers) -> Integers:
        lengths = self.lengths[rows]
        offsets = (self.starts[rows + 1] - lengths.cumsum()).repeat(lengths)
        return cast(Integers, self.entries[np.arange(len(offsets)) + offsets])

    def transposed(self, width: int) -> "Rows":
        height = len(self.lengths)
        codes = np.sort(self.entries.astype(np.int64, copy=False) * height + np.arange(height).repeat(self.lengths))
        rows = (codes % max(height, 1)).astype(np.intp, copy=False)
        return Rows.of(rows, np.bincount(self.entries, minlength=width))


@dataclass(frozen=True)
class Problem:
    """Add up to `count` sites to the vertices `taken`, which already cover the weight `covered`.

    Sites and clients have numbers of their own. Every client has weight and a site, and every site a client.
    """

    vertices: Integers
    ranges: Rows
    weights: Integers
    count: int
    taken: Placement = ()
    covered: int = 0

    @staticmethod
    def of(host: HostGraph, count: int) -> "Problem":
        ranges = [host.attraction_range(vertex) for vertex in host.sites]
        rows = Rows.of(np.concatenate(ranges), np.array([len(clients) for clients in ranges]))
        return Problem(np.flatnonzero(host.is_site), rows, host.weight_array, count).only(np.arange(len(ranges)))

    @property
    def size(self) -> int:
        return len(self.ranges.entries)

    @cached_property
    def shopping(self) -> Rows:
        """The sites in range of each client."""
        return self.ranges.transposed(len(self.weights))

    @cached_property
    def total(self) -> int:
        return int(self.weights.sum())

    @cached_property
    def unit(self) -> int:
        """The welfare of any two placements differs by a multiple of this."""
        return int(np.gcd.reduce(self.weights)) or 1

    def attracted(self, weights: Integers) -> Integers:
        return cast(Integers, np.add.reduceat(weights[self.ranges.entries], self.ranges.starts[:-1]))

    def matrix(self) -> Any:
        """A sparse row of ones for each site's clients."""
        from scipy import sparse  # Slow to import, and most small games are solved without it.

        parts = np.ones(self.size, dtype=np.int32), self.ranges.entries, self.ranges.starts
        return sparse.csr_array(parts, shape=(len(self.vertices), len(self.weights)))

    def only(self, sites: Integers, weights: Integers | None = None) -> "Problem":
        """The problem on these sites, which come in rising order, and with these weights."""
        weights = self.weights if weights is None else weights
        return self._cut(sites, weights, self.count, self.taken, self.covered)

    def taking(self, site: int) -> "Problem":
        weights = self.weights.copy()
        weights[self.ranges[site]] = 0
        taken = (*self.taken, int(self.vertices[site]))
        covered = self.covered + self.total - int(weights.sum())
        return self._cut(
            np.arange(len(self.vertices) if self.count > 1 else 0), weights, self.count - 1, taken, covered
        )

    def _cut(self, sites: Integers, weights: Integers, count: int, taken: Placement, covered: int) -> "Problem":
        entries = self.ranges.entries if len(sites) == len(self.vertices) else self.ranges.joined(sites)
        kept = (weights > 0)[entries]
        lengths = self.ranges.lengths[sites]
        lengths = np.add.reduceat(kept, lengths.cumsum() - lengths, dtype=np.intp)
        entries = entries[kept]
        reached = np.zeros(len(weights), dtype=bool)
        reached[entries] = True
        ranges = Rows.of((reached.cumsum() - 1)[entries], lengths[lengths > 0])
        return Problem(self.vertices[sites[lengths > 0]], ranges, weights[reached], count, taken, covered)
