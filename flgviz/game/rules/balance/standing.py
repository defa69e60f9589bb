"""The blocks of a placement under `balance`: what its all_deviations and its distribution are both worked out from."""

from collections.abc import Callable
from fractions import Fraction
from functools import cached_property
from itertools import groupby
from typing import Self

import numpy as np
from numpy.typing import NDArray

from flgviz.game.client_types import members
from flgviz.game.equilibrium import Equilibrium, Rule
from flgviz.game.host import HostGraph, Placement
from flgviz.game.rules.balance.loads import ZERO, Block, by_level, settle
from flgviz.game.rules.balance.spending import Numbering, Spending
from flgviz.game.rules.balance.trial import Settled


class Standing(Equilibrium):
    """`blocks` and `site_loads` are in scaled weights. `block_at` is each site's place in `blocks`."""

    rehearsal: tuple[tuple[int, int], Callable[[], Settled]] | None = None
    """The latest best response, from one vertex to another, and the way to its equilibrium from its trial."""

    def __init__(
        self, rule: Rule, host: HostGraph, placement: Placement, start: tuple[Settled, list[int]] | None = None
    ) -> None:
        """`start` is this equilibrium with other numbers for its sites, and the vertex that each stands for."""
        self._start = start
        super().__init__(rule, host, placement)

    def _settle(self) -> tuple[Fraction, ...]:
        if self._start:
            self.spending, self.blocks = self._taken_over(*self._start)
            self._start = None
        else:
            self.spending = Spending(self.types, self.counts)
            self.blocks = sorted(settle(self.spending, (1 << len(self.occupied_vertices)) - 1), key=by_level)
        self.site_loads, self.block_at = [ZERO] * len(self.occupied_vertices), [0] * len(self.occupied_vertices)
        for number, block in enumerate(self.blocks):
            load = block.load
            for site in block.members:
                self.site_loads[site] = load
                self.block_at[site] = number
        return self._by_facility(self.site_loads)

    def _taken_over(self, settled: Settled, vertices: list[int]) -> Settled:
        """Blocks of one level may have come to share clients, so they are joined again."""
        (old, old_blocks) = settled
        blocks = []
        numbers = [
            self.occupied_number[vertex] if count else -1 for vertex, count in zip(vertices, old.counts, strict=True)
        ]
        spending = old.renumbered(numbering := Numbering(numbers), self.counts)
        for _, (first, *others) in groupby(sorted(old_blocks, key=by_level), by_level):
            sites = numbering.of(first.sites + sum([block.sites for block in others]))
            if others:
                blocks += settle(spending, sites)
            elif sites == first.sites:
                blocks.append(first)
            else:
                blocks.append(Block(sites, members(sites), first.weight, first.count, first.level))
        return spending, blocks

    def moved(self, facility: int, vertex: int) -> Self:
        placement = (*self.placement[:facility], vertex, *self.placement[facility + 1 :])
        start = None
        if (rehearsal := self.rehearsal) and rehearsal[0] == (self.placement[facility], vertex):
            self.rehearsal, start = None, (rehearsal[1](), [*self.occupied_vertices, vertex])
        other = type(self)(self.rule, self.host, placement, start)
        if "bottlenecks" in vars(self):
            other.bottlenecks = self.bottlenecks
        return other

    @cached_property
    def bottlenecks(self) -> NDArray[np.object_]:
        """For each vertex, the facilities that last held a newcomer there back. A run shares them, as hints alone."""
        return np.empty(self.host.size, dtype=object)

    @cached_property
    def classes_at(self) -> NDArray[np.bool_]:
        """For each site, which classes of clients have it in range."""
        width = len(self.occupied_vertices) // 8 + 1
        packed = np.frombuffer(b"".join([sites.to_bytes(width, "little") for sites in self.partition.ranges]), np.uint8)
        rows = np.unpackbits(packed.reshape(-1, width), axis=1, count=len(self.occupied_vertices), bitorder="little")
        return rows.view(bool).T.copy()
