"""Clients who split equally among the facilities in range, as in covering games."""

from fractions import Fraction

import numpy as np

from flgviz.game.client_types import members
from flgviz.game.deviations import Deviations
from flgviz.game.distribution import Distribution, Split
from flgviz.game.equilibrium import Equilibrium, Rule, straight_line
from flgviz.game.host import Integers
from flgviz.game.rules.formulas import for_uniform

FINE = 5040
"""Bounds round each client's share up to a multiple of 1 / FINE. Every count up to 10 divides it, so they are mostly
exact, and the total weight times it fits into 64 bits."""


def divided(weights: Integers, counts: Integers) -> Fraction:
    """Divide each weight by its count, and return the exact sum."""
    by_count: dict[int, int] = {}
    for count, weight in zip(counts.tolist(), weights.tolist(), strict=True):
        by_count[count] = by_count.get(count, 0) + weight
    return _sum_of_shares(by_count)


def divide_up(numerators: Integers, denominators: Integers | int) -> Integers:
    """Divide, and round up."""
    return -(-numerators // denominators)


def _sum_of_shares(weight_by_count: dict[int, int]) -> Fraction:
    """Divide each weight by its key, and return the sum. One fraction a count is faster than one a client."""
    return sum((Fraction(weight, count) for count, weight in weight_by_count.items()), Fraction(0))


class UniformEquilibrium(Equilibrium):
    def _settle(self) -> tuple[Fraction, ...]:
        # For each occupied vertex, the weight of its clients by how many facilities they have in range.
        by_count: list[dict[int, int]] = [{} for _ in self.occupied_vertices]
        for in_range, weight in self.types.items():
            count = sum([self.counts[occupied] for occupied in members(in_range)])
            for occupied in members(in_range):
                by_count[occupied][count] = by_count[occupied].get(count, 0) + weight
        return self._by_facility([_sum_of_shares(weights) for weights in by_count])

    def _distribute(self) -> Distribution:
        return self._by_type({in_range: equal_split(self.facilities(in_range)) for in_range in self.types})


def equal_split(facilities: tuple[int, ...]) -> Split:
    return dict.fromkeys(facilities, Fraction(1, len(facilities)))


class _UniformDeviations(Deviations):
    """Wherever the facility goes, a client in its range splits among it and the same opponents."""

    def __init__(self, equilibrium: Equilibrium, facility: int) -> None:
        super().__init__(equilibrium, facility)
        # For each client, the facility itself and its opponents in range.
        self._sharers = np.ones(self.host.size, dtype=np.int64)
        for vertex, count in zip(equilibrium.occupied_vertices, equilibrium.counts, strict=True):
            opponents = count - 1 if vertex == self.home else count
            self._sharers[self.host.attraction_range(vertex)] += opponents
        fine_shares = divide_up(self.host.weight_array * FINE, self._sharers)
        self._bounds = divide_up(self.host.attracted(fine_shares), FINE)

    def load(self, vertex: int) -> Fraction:
        clients = self.host.attraction_range(vertex)
        return divided(self.host.weight_array[clients], self._sharers[clients]) / self.host.scale

    def _ceilings(self, floor: int) -> Integers:
        """These are the sums that `load` takes, with every division rounded up, so no load exceeds them."""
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
