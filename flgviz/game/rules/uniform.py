"""Clients who split equally among the facilities in range, as in covering games."""

from fractions import Fraction

import numpy as np

from flgviz.game.client_types import members
from flgviz.game.deviations import Deviations
from flgviz.game.distribution import Distribution
from flgviz.game.equilibrium import Equilibrium, Rule, straight_line
from flgviz.game.host import Integers
from flgviz.game.rules.formulas import for_uniform

FINE = 5040
"""Most counts of facilities divide it, and the total weight times it fits into 64 bits."""


def divided(weights: Integers, counts: Integers) -> Fraction:
    """The sum of each weight over its count."""
    by_count: dict[int, int] = {}
    for count, weight in zip(counts.tolist(), weights.tolist(), strict=True):
        by_count[count] = by_count.get(count, 0) + weight
    return _divided(by_count)


def _divided(weights: dict[int, int]) -> Fraction:
    """The sum of each weight over its key."""
    return sum((Fraction(weight, count) for count, weight in weights.items()), Fraction(0))


class UniformEquilibrium(Equilibrium):
    def _settle(self) -> tuple[Fraction, ...]:
        by_count: list[dict[int, int]] = [{} for _ in self.occupied_vertices]
        for sites, weight in self.types.items():
            count = sum([self.counts[site] for site in members(sites)])
            for site in members(sites):
                by_count[site][count] = by_count[site].get(count, 0) + weight
        return self._by_facility([_divided(weights) for weights in by_count])

    def _distribute(self) -> Distribution:
        in_range = {sites: self.facilities(sites) for sites in self.types}
        return self._by_type({sites: dict.fromkeys(them, Fraction(1, len(them))) for sites, them in in_range.items()})


class _UniformDeviations(Deviations):
    def __init__(self, equilibrium: Equilibrium, facility: int) -> None:
        super().__init__(equilibrium, facility)
        self._sharers = np.ones(self.host.size, dtype=np.int64)  # The facility itself, and its opponents in range.
        for vertex, count in zip(equilibrium.occupied_vertices, equilibrium.counts, strict=True):
            self._sharers[self.host.attraction_range(vertex)] += count - (vertex == self.home)
        self._bounds = -(self.host.attracted(-self.host.weight_array * FINE // self._sharers) // FINE)

    def load(self, vertex: int) -> Fraction:
        clients = self.host.attraction_range(vertex)
        return divided(self.host.weight_array[clients], self._sharers[clients]) / self.host.scale

    def _ceilings(self, floor: int) -> Integers:
        return self._bounds


UNIFORM = Rule(
    name="uniform",
    summary="Each client splits equally among the facilities in its range, whatever their loads.",
    solver=UniformEquilibrium,
    format_version=1,
    anonymous=True,
    depends_on="ranges",
    has_sharing_bound=True,  # No client gives another facility more than it gives this one.
    always_stable=True,  # It is a congestion game, so Rosenthal's potential rises with each improving move.
    deviations=_UniformDeviations,
    breakpoints=straight_line,
    batch_formula=for_uniform,
)
