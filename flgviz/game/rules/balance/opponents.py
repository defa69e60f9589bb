"""The game as one facility sees it: the others without it, and what it would get by joining them."""

from bisect import bisect_right
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from flgviz.game.client_types import ClientTypes, OccupiedSet, linked
from flgviz.game.host import Integers
from flgviz.game.rules.balance.loads import Block, by_level, level, settle
from flgviz.game.rules.balance.spending import FINE
from flgviz.game.rules.balance.standing import Standing
from flgviz.game.rules.balance.trial import Trial


@dataclass(frozen=True)
class Contest:
    """The part of the game that matters to a newcomer who gets `floor` or more.

    A facility with no more than that loses no client to it, so its block is left out, with its clients.
    """

    first_block: int
    left_out: OccupiedSet
    parts: list[tuple[OccupiedSet, list[int]]]
    """The connected components of what remains, each with the numbers of its blocks."""


class Opponents:
    """All weights and loads here are in the host graph's scaled units.

    Unless they are `settled`, the opponents keep their blocks, and the facility's clients go to the lowest in
    range. That
    takes no flow, and is enough to tell whether it can gain: leaving lowers no load, and raises none that is lower.
    """

    def __init__(self, equilibrium: Standing, facility: int, settled: bool = True) -> None:
        self.equilibrium = equilibrium
        self.host = equilibrium.host
        self.home = equilibrium.placement[facility]
        site = equilibrium.occupied_number[self.home]
        self.load = equilibrium.site_loads[site]
        own = equilibrium.block_at[site]
        self._spending = spending = equilibrium.spending.copy()
        touched = spending.leave(site, equilibrium.block_at) | 1 << site
        self.counts = spending.counts
        self.present = (1 << len(equilibrium.occupied_vertices)) - 1 - (0 if self.counts[site] else 1 << site)
        self._contests: dict[int, Contest] = {}
        blocks = equilibrium.blocks
        if settled:
            # Loads only rise, so the change spreads to higher blocks alone.
            for block in blocks:
                if block.sites & touched:
                    touched |= spending.reach(block.members)
            kept = [block for block in blocks if not block.sites & touched]
            self.blocks = sorted(kept + settle(spending, touched & self.present), key=by_level)
            self._levels = list(map(by_level, self.blocks))
        else:
            # Its own block would rise, so it comes after all others of that level.
            self._levels = [block.level + (number == own) for number, block in enumerate(blocks)]
            self.blocks = [self._as_it_is(block) if block.sites & touched else block for block in blocks]
            last = bisect_right(blocks, blocks[own].level, key=by_level) - 1
            for row in self.blocks, self._levels:
                row[own], row[last] = row[last], row[own]

    def _as_it_is(self, old: Block) -> Block:
        sites = [site for site in old.members if self.counts[site]]
        total, count = (sum(map(row.__getitem__, sites)) for row in (self._spending.totals, self.counts))
        return Block(old.sites & self.present, sites, total // FINE, count, old.level)

    @cached_property
    def block_of_class(self) -> Integers:
        """For each class of clients, the lowest block in its range, or len(blocks) if there is none."""
        heights = [0] * len(self.equilibrium.occupied_vertices)
        for height, block in enumerate(reversed(self.blocks), 1):
            for site in block.members:
                heights[site] = height
        highest = np.maximum.reduce(self.equilibrium.classes_at * np.array(heights, dtype=np.int16)[:, None])
        return np.asarray(len(self.blocks) - highest, dtype=np.intp)

    def contest(self, floor: Fraction) -> Contest:
        first = bisect_right(self._levels, level(floor.numerator, floor.denominator))
        if first not in self._contests:
            blocks = self.blocks
            left_out = sum([block.sites for block in self.blocks[:first]])
            unions = linked([self._spending.reach(block.members) & self.present for block in blocks[first:]])
            numbers = range(first, len(blocks))
            parts = [(part, [number for number in numbers if blocks[number].sites & part]) for part in unions]
            self._contests[first] = Contest(first, left_out, parts)
        return self._contests[first]

    def trial(self, vertex: int, floor: Fraction, strictly: bool = False) -> Trial:
        """Join at `vertex`, and see if that gives `floor` or more, or `strictly` more."""
        contest = self.contest(floor)
        partition = self.equilibrium.partition
        host = self.host
        clients = host.attraction_range(vertex)
        by_class = dict[int, int]()
        classes = partition.class_array[clients].tolist()
        weights = host.weight_array[clients].tolist()
        for number, weight in zip(classes, weights, strict=True):
            by_class[number] = by_class.get(number, 0) + weight
        reached: ClientTypes = {}
        alone = touched = 0
        for number, weight in by_class.items():
            if not (client := partition.ranges[number]) & self.present:
                alone += weight
            else:
                reached[client] = weight
                touched |= 0 if client & contest.left_out else client
        spending = self._spending.copy()
        newcomer = len(self.counts) - 1
        spending.admit(reached, alone)
        group = 1 << newcomer
        sites = [newcomer]
        for part, numbers in contest.parts:
            if part & touched:
                group |= part
                for number in numbers:
                    sites += self.blocks[number].members
        return Trial(spending, self.blocks, group, sites, level(*floor.as_integer_ratio()), strictly)
