"""The blocks of a placement under `balance`: what its outlooks and its distribution are both worked out from."""

from fractions import Fraction
from functools import cached_property

from flgviz.game.client_types import members
from flgviz.game.equilibrium import Equilibrium
from flgviz.game.host import Integers
from flgviz.game.rules.balance.loads import ZERO, settle


class Standing(Equilibrium):
    """`blocks` and `site_loads` are in scaled weights."""

    def _settle(self) -> tuple[Fraction, ...]:
        self.blocks = sorted(settle(self.types, self.counts), key=lambda block: block.level)
        self.site_loads = [ZERO] * len(self.sites)
        for block in self.blocks:
            load = block.load
            for site in members(block.sites):
                self.site_loads[site] = load
        return self._by_facility(self.site_loads)

    @cached_property
    def attraction_ranges(self) -> list[Integers]:
        """One for each site."""
        return [self.host.attraction_range(vertex) for vertex in self.sites]

    @cached_property
    def most_uncovered(self) -> int:
        """The most uncovered weight that any candidate site has in range, in scaled units."""
        return int(self.host.attracted_to_candidates(self.host.weight_array * (self.partition.class_array == 0)).max())
