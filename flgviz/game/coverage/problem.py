"""Maximum coverage, and what is left of it once some sites are taken or ruled out."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from flgviz.game.host import HostGraph, Integers, Placement

Floats = NDArray[np.float64]


@dataclass(frozen=True)
class RaggedArray:
    """Rows of different lengths, stored end to end: row i is `entries[starts[i]:starts[i + 1]]`."""

    entries: Integers
    starts: Integers

    @staticmethod
    def of(entries: Integers, lengths: Integers) -> "RaggedArray":
        return RaggedArray(entries, np.concatenate([[0], lengths.cumsum()]))

    def __getitem__(self, row: int) -> Integers:
        return self.entries[self.starts[row] : self.starts[row + 1]]

    @cached_property
    def lengths(self) -> Integers:
        return self.starts[1:] - self.starts[:-1]

    def joined(self, rows: Integers) -> Integers:
        """Return the entries of these rows, end to end."""
        lengths = self.lengths[rows]
        offsets = (self.starts[rows + 1] - lengths.cumsum()).repeat(lengths)
        return cast(Integers, self.entries[np.arange(len(offsets)) + offsets])

    def transposed(self, width: int) -> "RaggedArray":
        """Return, for each number below `width`, the rows that hold it."""
        height = len(self.lengths)
        # One number for each pair of an entry and its row, so that a plain sort orders the pairs.
        codes = np.sort(self.entries.astype(np.int64, copy=False) * height + np.arange(height).repeat(self.lengths))
        rows = (codes % max(height, 1)).astype(np.intp, copy=False)
        return RaggedArray.of(rows, np.bincount(self.entries, minlength=width))


@dataclass(frozen=True)
class Problem:
    """Add up to `count` sites to the vertices `taken`, which already cover the weight `covered`.

    Sites and clients are numbered from 0, apart from the host graph's vertices. Site i is the vertex `vertices[i]` and
    covers the clients `ranges[i]`. `weights` are those of the clients, scaled to integers. Every client has a positive
    weight and a site in range, and every site has a client.
    """

    vertices: Integers
    ranges: RaggedArray
    weights: Integers
    count: int
    taken: Placement = ()
    covered: int = 0

    @staticmethod
    def of(host: HostGraph, count: int) -> "Problem":
        """Return the whole problem of placing `count` facilities on the host graph."""
        ranges = [host.attraction_range(vertex) for vertex in host.sites]
        rows = RaggedArray.of(np.concatenate(ranges), np.array([len(clients) for clients in ranges]))
        return Problem(np.flatnonzero(host.is_site), rows, host.weight_array, count).only(np.arange(len(ranges)))

    @property
    def size(self) -> int:
        """The number of pairs of a site and a client in its range."""
        return len(self.ranges.entries)

    @cached_property
    def shopping(self) -> RaggedArray:
        """The sites in range of each client."""
        return self.ranges.transposed(len(self.weights))

    @cached_property
    def total(self) -> int:
        """The weight that can still be covered."""
        return int(self.weights.sum())

    @cached_property
    def unit(self) -> int:
        """The welfare of any two placements differs by a multiple of this."""
        return int(np.gcd.reduce(self.weights)) or 1

    def attracted(self, weights: Integers) -> Integers:
        """Add up a number for each client over the range of each site."""
        return cast(Integers, np.add.reduceat(weights[self.ranges.entries], self.ranges.starts[:-1]))

    def matrix(self) -> Any:
        """Return a sparse matrix with a row for each site, which has a 1 for each of its clients."""
        from scipy import sparse  # Slow to import, and most small games are solved without it.

        parts = np.ones(self.size, dtype=np.int32), self.ranges.entries, self.ranges.starts
        return sparse.csr_array(parts, shape=(len(self.vertices), len(self.weights)))

    def only(self, sites: Integers, weights: Integers | None = None) -> "Problem":
        """Return the problem on these sites alone, which come in rising order. The clients may get other weights."""
        weights = self.weights if weights is None else weights
        return self._restricted(sites, weights, self.count, self.taken, self.covered)

    def taking(self, site: int) -> "Problem":
        """Return the problem that is left once a facility stands on this site."""
        weights = self.weights.copy()
        weights[self.ranges[site]] = 0
        taken = (*self.taken, int(self.vertices[site]))
        covered = self.covered + self.total - int(weights.sum())
        # After the last facility, no site is left to choose.
        sites = np.arange(len(self.vertices) if self.count > 1 else 0)
        return self._restricted(sites, weights, self.count - 1, taken, covered)

    def _restricted(self, sites: Integers, weights: Integers, count: int, taken: Placement, covered: int) -> "Problem":
        """Keep these sites, drop the clients and sites that then do not matter, and number the rest anew."""
        entries = self.ranges.entries if len(sites) == len(self.vertices) else self.ranges.joined(sites)
        has_weight = (weights > 0)[entries]
        old_lengths = self.ranges.lengths[sites]
        lengths = np.add.reduceat(has_weight, old_lengths.cumsum() - old_lengths, dtype=np.intp)
        entries = entries[has_weight]

        in_some_range = np.zeros(len(weights), dtype=bool)
        in_some_range[entries] = True
        new_number = in_some_range.cumsum() - 1
        has_client = lengths > 0
        ranges = RaggedArray.of(new_number[entries], lengths[has_client])
        return Problem(self.vertices[sites[has_client]], ranges, weights[in_some_range], count, taken, covered)
