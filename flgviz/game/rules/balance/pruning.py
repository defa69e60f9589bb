"""Bounds that rule out many vertices at once, without a flow.

Let λ be the load to beat, and take the reduced game for λ (see `opponents.py`). A *cut* is any set S of its opponents.
With w for the weight of its clients, and A for attraction ranges, the cut's *slack* at a vertex v is

    w(A(v) ∪ A(S)) − λ(|S| + 1).

Suppose that the newcomer gets μ ≥ λ at v. Then each member of S ends with at least λ, and all of that comes from those
clients. So w(A(v) ∪ A(S)) ≥ μ + λ|S|, which says that **no vertex gains more over λ than the slack of any cut**. With a
negative slack v gives less than λ, and with a slack of 0 at most λ. This holds for every S, so the choice of cuts
affects only the speed.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from flgviz.game.host import Integers
from flgviz.game.rules.balance.loads import BlockEquilibrium
from flgviz.game.rules.balance.opponents import Opponents

_MOST_CELLS = 1_000_000
"""The size of the largest table that is made for one batch."""
_CELLS_PER_ENTRY = 8
"""Merging a batch needs a table. With more cells than this for each entry, it costs more time than it saves."""
_SAMPLE_SIZE = 24
"""So many uncovered sites give a first idea of the assured load."""
_WORTH_NARROWING = 1000
"""A batch with no more entries than this is not worth copying to make it smaller."""


@dataclass(frozen=True)
class Batch:
    """The attraction ranges of some vertices, as a sparse matrix of weights by vertex and class of clients.

    Entry i says that `vertices[places[i]]` has `weights[i]` of the class `classes[i]` in range. The entries are sorted
    by place, and every vertex has at least one.
    """

    vertices: Integers
    places: Integers
    classes: Integers
    weights: Integers

    @cached_property
    def _starts(self) -> Integers:
        return self.places.searchsorted(np.arange(len(self.vertices)))

    def weight_in_range(self, is_counted: NDArray[np.bool_]) -> Integers:
        """Return for each vertex the total weight of those of its entries that are counted."""
        return np.add.reduceat(self.weights * is_counted, self._starts)

    def merged(self, class_count: int) -> "Batch":
        """Return the batch with one entry for each class in a range, if that is worth the time."""
        size = len(self.vertices) * class_count
        if size > min(_CELLS_PER_ENTRY * len(self.places), _MOST_CELLS):
            return self
        table = np.zeros(size, dtype=np.int64)
        cells = self.places * class_count
        cells += self.classes
        np.add.at(table, cells, self.weights)
        is_kept = table > 0
        is_kept[::class_count] = True  # Every vertex keeps an entry, even if its range weighs nothing.
        cells = is_kept.nonzero()[0]
        places = cells // class_count
        return Batch(self.vertices, places, cells - places * class_count, table.take(cells))

    def only(self, is_kept: NDArray[np.bool_]) -> "Batch":
        """Return the batch of some of the vertices."""
        entries = is_kept.take(self.places).nonzero()[0]
        new_place = is_kept.cumsum() - 1
        places = new_place.take(self.places.take(entries))
        return Batch(self.vertices[is_kept], places, self.classes.take(entries), self.weights.take(entries))


def batches(equilibrium: BlockEquilibrium, at_least: int = 0) -> Iterator[Batch]:
    """Yield the sites with `at_least` this weight in range, from the heaviest range down.

    A batch has so few that a table of them by block stays small.
    """
    host = equilibrium.host
    size = max(_MOST_CELLS // (len(equilibrium.occupied_vertices) + 1), 1)
    for start in range(0, len(host.sites), size):
        ranges = host.heaviest_ranges(start, start + size, at_least)
        if not len(ranges.vertices):
            return
        classes = equilibrium.partition.class_array.take(ranges.clients, mode="clip")  # Faster than checking bounds.
        yield Batch(ranges.vertices, ranges.places, classes, ranges.weights)


@dataclass(frozen=True)
class CandidateSites:
    """The sites that may be the best response of a facility that can gain. They serve all facilities alike."""

    batches: list[Batch]
    assured: int
    """The most uncovered weight in range of one candidate. Any facility gets at least this by moving there."""


def find_candidates(equilibrium: BlockEquilibrium) -> CandidateSites:
    """Keep the sites that have enough weight in range, since nobody gets more than that.

    A site with less than the lowest load is a gain for no facility. A site with less than the uncovered weight in
    range of another is worse than that other for every facility.
    """
    host = equilibrium.host
    least = math.ceil(equilibrium.blocks[0].load)
    heavy = host.heaviest_ranges(at_least=least).vertices
    is_uncovered = equilibrium.partition.class_array == 0
    sample = heavy[is_uncovered.take(heavy)][:_SAMPLE_SIZE]
    if len(sample):
        least = max(least, int(host.attracted(host.weight_array * is_uncovered, sample).max()))
    kept = [batch.merged(len(equilibrium.partition.ranges)) for batch in batches(equilibrium, least)]
    assured = max([int(batch.weight_in_range(batch.classes == 0).max()) for batch in kept], default=0)
    return CandidateSites(kept, assured)


class Bounds:
    """For each vertex of a batch, the least slack of the cuts applied so far, against one facility's opponents.

    Slacks are multiplied by the denominator of λ, to make them integers. That is at most k, so they fit into 64 bits.
    """

    slack: Integers
    promise: Integers
    """A guess at each vertex's gain, kept only `with_promise`: the least slack / (|S| + 1), as if the newcomer and the
    cut shared the slack equally. It decides only the order in which vertices are tried."""

    def __init__(self, opponents: Opponents, batch: Batch, to_beat: Fraction, with_promise: bool = False) -> None:
        self.batch = batch
        self._opponents = opponents
        self._with_promise = with_promise
        size = len(batch.vertices)
        table = np.zeros((len(opponents.blocks) + 1) * size, dtype=np.int64)
        np.add.at(table, (opponents.block_of_class * size).take(batch.classes) + batch.places, batch.weights)
        self._by_block = table.reshape(-1, size)
        """Row b has the weight in range of each vertex that shops in block b. The last row has the uncovered weight."""
        self._start_at(to_beat)

    def _start_at(self, to_beat: Fraction) -> None:
        """Set λ, and give each vertex the least slack of the cuts that take the lowest few blocks of each component.

        Every client shops in the first block in its range. So such a cut has the clients of its own blocks in range
        and no others, and its slack is a sum:

        - the uncovered weight in range of v, less λ;
        - for each block in the cut, its surplus: its weight, less λ for each facility;
        - for each other block of the reduced game, its weight in range of v.

        Components share no client, so each vertex can choose its best number of blocks in each component alone.
        """
        self._reduced = self._opponents.reduced_game(to_beat)
        self._applied: set[frozenset[int]] = set()
        self._numerator, self._denominator = to_beat.as_integer_ratio()
        rows = self._by_block[self._reduced.first_block :]
        if self._denominator > 1:
            rows = rows * self._denominator
        is_in_range = np.logical_or.reduce(rows, axis=1).tolist()

        self.slack = rows[-1] - self._numerator
        sharers: Integers | int = 1
        for _, indices in self._reduced.components:
            # The highest blocks that no vertex has in range could only add their surplus to a cut.
            end = len(indices)
            while end and not is_in_range[indices[end - 1] - self._reduced.first_block]:
                end -= 1
            if end:
                least, cut_size = self._best_prefix(indices[:end], rows)
                self.slack += least
                sharers += cut_size
        if self._with_promise:
            self.promise = self.slack // sharers

    def _best_prefix(self, indices: list[int], rows: Integers) -> tuple[Integers | int, Integers | int]:
        """Return for each vertex the least that one component's blocks add to its slack, and that cut's size.

        This is dynamic programming from the highest block down. After each step, `least` is the answer for the blocks
        seen so far. The cut either takes none of them, or takes the lowest and then does its best with the others.
        """
        blocks = self._opponents.blocks
        first_block = self._reduced.first_block
        taking_none: Integers | None = None
        least: Integers | int = 0
        cut_size: Integers | int = 0
        for index in reversed(indices):
            block = blocks[index]
            row = rows[index - first_block]
            taking_none = row if taking_none is None else taking_none + row
            taking_this = least + (block.weight * self._denominator - self._numerator * block.count)
            least = np.minimum(taking_none, taking_this)
            if self._with_promise:
                cut_size = (cut_size + block.count) * (taking_this < taking_none)
        return least, cut_size

    def has_applied(self, facilities: frozenset[int]) -> bool:
        """Return whether this cut has been applied since λ last changed."""
        return facilities in self._applied

    def apply(self, facilities: frozenset[int]) -> Integers:
        """Lower the slacks by one more cut, and return the vertices whose slack was positive and no longer is.

        Any set of facilities will do. The cut is all opponents in the reduced game that stand where one of them does.
        """
        self._applied.add(facilities)
        opponents = self._opponents
        equilibrium = opponents.equilibrium
        usable = opponents.present & ~self._reduced.left_out
        named = {equilibrium.occupied_number[equilibrium.placement[facility]] for facility in facilities}
        cut = [occupied for occupied in named if usable >> occupied & 1]
        sharers = sum(map(opponents.preflow.counts.__getitem__, cut)) + 1

        # By class of clients: w(A(v) ∪ A(S)) is w(A(S)), plus what v has in range outside A(S).
        in_reduced_game = opponents.block_of_class >= self._reduced.first_block
        in_cut = np.logical_or.reduce(equilibrium.classes_at.take(cut, axis=0)) & in_reduced_game
        outside_cut = in_reduced_game ^ in_cut
        cut_weight = int(equilibrium.partition.weights.dot(in_cut))
        slack = self.batch.weight_in_range(outside_cut.take(self.batch.classes))
        slack *= self._denominator
        slack += cut_weight * self._denominator - self._numerator * sharers

        ruled_out: Integers = self.batch.vertices[(slack <= 0) & (self.slack > 0)]
        np.minimum(self.slack, slack, out=self.slack)
        if self._with_promise:
            np.minimum(self.promise, slack // sharers, out=self.promise)
        return ruled_out

    def raise_to(self, to_beat: Fraction) -> None:
        """Start again with a higher λ. A vertex whose slack is less than the rise cannot gain enough, and is out."""
        new_load = -(-to_beat.numerator * self._denominator // to_beat.denominator)  # In the slacks' units, rounded up.
        is_out = self.slack < new_load - self._numerator
        self._start_at(to_beat)
        self.slack[is_out] = -1
        if self._with_promise:
            self.promise[is_out] = -1

    def narrow(self, is_kept: NDArray[np.bool_]) -> None:
        """Forget the vertices that are not kept, if they are most of a large batch. That changes the others' places."""
        if len(self.batch.places) <= _WORTH_NARROWING:
            return
        places = is_kept.nonzero()[0]
        if 2 * len(places) < len(is_kept):
            self.batch = self.batch.only(is_kept)
            self._by_block = self._by_block.take(places, axis=1)
            self.slack = self.slack.take(places)
            if self._with_promise:
                self.promise = self.promise.take(places)


def by_promise(opponents: Opponents, best_load: Fraction) -> Integers:
    """Order all vertices by their promise, but with those first that may give the load of the best response."""
    promise = np.zeros(opponents.host.size, dtype=np.int64)
    is_out = np.zeros(opponents.host.size, dtype=bool)
    for batch in batches(opponents.equilibrium):
        bounds = Bounds(opponents, batch, opponents.load, with_promise=True)
        promise[batch.vertices] = bounds.promise
        bounds.raise_to(best_load)
        is_out[batch.vertices] = bounds.slack < 0
    return np.lexsort((-promise, is_out))
