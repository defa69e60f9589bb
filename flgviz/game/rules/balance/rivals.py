"""The game as one facility sees it: the others in their own equilibrium, and what it would get by joining them."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from flgviz.game.client_types import ClientTypes, Sites, components, members, merge
from flgviz.game.host import Integers
from flgviz.game.rules.balance.loads import ZERO, Block, level, settle
from flgviz.game.rules.balance.standing import Standing


@dataclass(frozen=True)
class Contest:
    """The part of the game that matters to a newcomer who gets `floor` or more.

    A facility with no more than that loses no client to it, so its block is left out, with its clients.
    """

    first_block: int
    left_out: Sites
    parts: list[tuple[Sites, ClientTypes]]
    """The connected components of what remains."""


class Rivals:
    """All weights and loads here are in the host graph's scaled units."""

    def __init__(self, equilibrium: Standing, facility: int) -> None:
        self.equilibrium, self.host = equilibrium, equilibrium.host
        self.home = equilibrium.placement[facility]
        site = equilibrium.site_at[self.home]
        self.load = equilibrium.site_loads[site]
        self.newcomer = 1 << len(equilibrium.sites)
        self.counts = [*equilibrium.counts, 1]
        self.counts[site] -= 1
        self.present = self.newcomer - 1 - (0 if self.counts[site] else 1 << site)
        self.types = merge([(client & self.present, weight) for client, weight in equilibrium.types.items()])
        self.blocks = sorted(self._settle_without(site), key=lambda block: block.level)
        self._levels = [block.level for block in self.blocks]
        self._contests: dict[int, Contest] = {}

    def _settle_without(self, site: int) -> list[Block]:
        """Leaving only raises the others' loads, so lower layers stay, and so does all that is not connected."""
        blocks = self.equilibrium.blocks
        own = level(self.load.numerator, self.load.denominator)
        lower = sum([block.sites for block in blocks[: bisect_left(blocks, own, key=lambda block: block.level)]])
        higher = {client: weight for client, weight in self.equilibrium.types.items() if not client & lower}
        for sites, types in components(higher):
            if sites >> site & 1:
                left = merge([(client & self.present, weight) for client, weight in types.items()])
                return [block for block in blocks if not block.sites & sites] + settle(left, self.counts)
        return list(blocks)

    @cached_property
    def block_of(self) -> Integers:
        """For each client, the block that it shops in, or len(blocks) if it is uncovered."""
        found = np.full(self.host.size, len(self.blocks))
        for number in reversed(range(len(self.blocks))):
            for site in members(self.blocks[number].sites):
                found[self.equilibrium.attraction_ranges[site]] = number
        return found

    def contest(self, floor: Fraction) -> Contest:
        first = bisect_right(self._levels, level(floor.numerator, floor.denominator))
        if first not in self._contests:
            left_out = sum([block.sites for block in self.blocks[:first]])
            free = {client: weight for client, weight in self.types.items() if not client & left_out}
            self._contests[first] = Contest(first, left_out, components(free))
        return self._contests[first]

    def trial(self, vertex: int, floor: Fraction) -> tuple[Fraction, list[Block]]:
        """Join at `vertex`, and return the load there with the parts that the game fell into around it.

        The load is exact if it is `floor` or more. Otherwise the true load is below `floor` too.
        """
        contest, partition, weights = self.contest(floor), self.equilibrium.partition, self.host.weights
        by_class: dict[int, int] = {}
        for client in self.host.attraction_list(vertex):
            number = partition.class_of[client]
            by_class[number] = by_class.get(number, 0) + weights[client]
        changes, touched = [], 0
        for number, weight in by_class.items():
            if not (client := partition.ranges[number] & self.present) & contest.left_out:
                changes += [(client, -weight), (client | self.newcomer, weight)]
                touched |= client
        types: ClientTypes = {}
        for sites, part in contest.parts:
            if sites & touched:
                types |= part
        for client, weight in changes:
            types[client] = types.get(client, 0) + weight
        types = {client: weight for client, weight in types.items() if client and weight}
        blocks = settle(types, self.counts, wanted=self.newcomer)
        return next((block.load for block in blocks if block.sites & self.newcomer), ZERO), blocks
