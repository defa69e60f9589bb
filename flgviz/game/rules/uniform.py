"""Clients who split equally among the facilities in range, as in covering games."""

from fractions import Fraction

import numpy as np

from flgviz.game.client_types import members
from flgviz.game.deviations import Deviations
from flgviz.game.equilibrium import Distribution, Equilibrium
from flgviz.game.host import Integers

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


class Uniform(Equilibrium):
    name = "uniform"
    summary = "Each client splits equally among the facilities in its range, whatever their loads."
    always_stable = is_piecewise_linear = True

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

    def deviations(self, facility: int) -> Deviations:
        return _UniformDeviations(self, facility)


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
