"""Ruling out vertices without solving them.

To get more than λ at v, a newcomer must find more than λ(|S| + 1) in the ranges of v and S together, for every set S
of opponents. Only opponents above λ and their clients count, with the uncovered. Each S is a *cut*, and the weight
found
beyond what is needed is its *slack*. A vertex with a negative slack gets less than λ, and one with 0 at most λ.

Slacks are multiplied by the denominator of λ. That is at most k, so they fit into 64 bits.
"""

from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from flgviz.game.client_types import OccupiedSet
from flgviz.game.host import Integers
from flgviz.game.rules.balance.batches import Batch
from flgviz.game.rules.balance.opponents import Opponents

_WORTH_NARROWING = 1000


class Cuts:
    """The least `slack` found so far for each vertex of a batch, against one facility's opponents.

    With `ranks`, it also keeps a guess at each one's gain as its `promise`: the least slack / (|S| + 1).
    """

    slack: Integers
    promise: Integers

    def __init__(self, opponents: Opponents, batch: Batch, to_beat: Fraction, ranks: bool = False) -> None:
        self._opponents = opponents
        self.batch = batch
        self._ranks = ranks
        count = len(batch.vertices)
        table = np.zeros((len(opponents.blocks) + 1) * count, dtype=np.int64)
        np.add.at(table, (opponents.block_of_class * count).take(batch.classes) + batch.places, batch.weights)
        self._table = table.reshape(-1, count)
        """How much of each range shops in each block, and last, nowhere."""
        self._aim_at(to_beat)

    def rise_to(self, to_beat: Fraction) -> None:
        """No vertex gains more than its slack, so those with less than this rise stay ruled out."""
        top, bottom = to_beat.as_integer_ratio()
        is_out = self.slack < -(-top * self._scale // bottom) - self._needed
        self._aim_at(to_beat)
        self.slack[is_out] = self.promise[is_out] = -1

    def _aim_at(self, to_beat: Fraction) -> None:
        """Start with the cuts that take the lowest few blocks of each component.

        Such a cut has its own clients in range and no others, so it adds its surplus over λ, and takes away what v had
        in it. Components do not meet, so each vertex can choose in each alone.
        """
        self._contest = self._opponents.contest(to_beat)
        self._applied = set[frozenset[int]]()
        self._needed, self._scale = needed, scale = to_beat.as_integer_ratio()
        first = self._contest.first_block
        blocks = self._opponents.blocks
        rows = self._table[first:] * scale if scale > 1 else self._table[first:]
        is_reached = np.logical_or.reduce(rows, axis=1).tolist()
        self.slack = rows[-1] - needed
        size: Any = 1
        for _, numbers in self._contest.parts:
            reached: Any = None
            least: Any = 0
            count: Any = 0
            for number in reversed(numbers):
                if reached is None and not is_reached[number - first]:
                    continue
                block = blocks[number]
                row = rows[number - first]
                reached = row if reached is None else reached + row
                taken = least + (block.weight * scale - needed * block.count)
                least = np.minimum(reached, taken)
                if self._ranks:
                    count = (count + block.count) * (taken < reached)
            if reached is not None:
                self.slack += least
                size += count
        self.promise = self.slack // size if self._ranks else self.slack

    def narrow(self, is_kept: NDArray[np.bool_]) -> None:
        """Forget the other vertices, if that saves enough."""
        if len(self.batch.places) > _WORTH_NARROWING and 2 * len(places := is_kept.nonzero()[0]) < len(is_kept):
            self.batch, self._table = self.batch.only(is_kept), self._table.take(places, axis=1)
            self.slack, self.promise = self.slack.take(places), self.promise.take(places)

    def recall(self, vertex: int) -> bool:
        """Apply the cut that last held this vertex back, unless that has been done."""
        facilities = self._opponents.equilibrium.bottlenecks[vertex]
        if is_new := facilities is not None and facilities not in self._applied:
            self._apply(facilities)
        return is_new

    def apply(self, cut: OccupiedSet) -> None:
        self._apply(frozenset(self._opponents.equilibrium.facilities(cut)))

    def _apply(self, facilities: frozenset[int]) -> None:
        self._applied.add(facilities)
        opponents = self._opponents
        batch = self.batch
        equilibrium = self._opponents.equilibrium
        occupied_number = equilibrium.occupied_number
        placement = equilibrium.placement
        usable = opponents.present & ~self._contest.left_out
        sites = [
            site for site in {occupied_number[placement[facility]] for facility in facilities} if usable >> site & 1
        ]
        size = sum(map(opponents.counts.__getitem__, sites)) + 1
        is_open = opponents.block_of_class >= self._contest.first_block
        in_cut = np.logical_or.reduce(equilibrium.classes_at.take(sites, axis=0)) & is_open
        slack = np.add.reduceat(batch.weights * (is_open ^ in_cut).take(batch.classes), batch.starts)
        slack *= self._scale
        slack += int(equilibrium.partition.weights.dot(in_cut)) * self._scale - self._needed * size
        equilibrium.bottlenecks[batch.vertices[(slack <= 0) & (self.slack > 0)]] = facilities
        np.minimum(self.slack, slack, out=self.slack)
        if self._ranks:
            np.minimum(self.promise, slack // size, out=self.promise)
