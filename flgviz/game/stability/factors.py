"""Exhaustive search for the stable placements and the least factor, under any client rule.

The *factor* of a placement is the most by which one of its facilities can multiply its load by moving. So the stable
placements are those of factor 1, and a game without any has a least factor above 1.

The search visits every placement: C(n + k − 1, k) of them on n sites, or nᵏ if the rule tells facilities apart.
Two things keep it from solving each one:

- A best response depends only on the facility's opponents, so many placements share it. It is worked out once.
- A placement is skipped if its best responses alone show that its factor is above the least so far.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations_with_replacement, product

from flgviz.game.equilibrium import Factor, Rule, factor_of
from flgviz.game.host import HostGraph, Placement
from flgviz.game.stability.timing import (
    COUNTLESS,
    Clock,
    multisets,
    placement_seconds,
    response_seconds,
    solve_seconds,
)

_FIXED_POINT = 1 << 40
"""The bound counts in 1 / _FIXED_POINT of a scaled weight, since integers add up much faster than fractions."""


@dataclass(frozen=True)
class NearestToStable:
    """The placement with the least factor found. Unless that is `proved`, another placement may have a lower one."""

    factor: Factor
    placement: Placement
    proved: bool = False


@dataclass(frozen=True, slots=True)
class _BestLoad:
    """The load of a best response."""

    exact: Fraction
    fixed_point: int
    """The same load, scaled and rounded down."""


class FactorSearch:
    """The search of one game. While it runs and afterwards, `least` is the placement with the least factor so far."""

    def __init__(self, host: HostGraph, k: int, rule: Rule) -> None:
        self._host = host
        self._k = k
        self._rule = rule
        self._total_weight = sum(host.weights)
        self._range_weights: list[int] = host.range_weights.tolist() if host.size else []
        self._best_loads: dict[tuple[int, Placement], _BestLoad] = {}
        self.least: NearestToStable | None = None

    @property
    def seconds(self) -> float:
        """A guess at the running time, which takes a user's own rule to be as quick as a built-in one."""
        host = self._host
        rule = self._rule
        k = self._k
        sites = len(host.sites)
        if not rule.anonymous:
            return min(sites**k, COUNTLESS) * (1 + k) * solve_seconds(host, k) if k else 0
        by_distance_alone = rule.weighs_distance and rule.alpha is None
        slowness = 1 if by_distance_alone else 2
        responses = multisets(sites, k - 1) * response_seconds(host, k) * slowness if k else 0
        return responses + multisets(sites, k) * placement_seconds(k)

    def run(self, clock: Clock) -> Iterator[tuple[Placement, Fraction]]:
        """Yield each stable placement with its welfare. Of the stable orders of some vertices, it yields the first."""
        sites = self._host.sites
        k = self._k
        is_anonymous = self._rule.anonymous
        placements = combinations_with_replacement(sites, k) if is_anonymous else product(sites, repeat=k)
        count = multisets(len(sites), k) if is_anonymous else len(sites) ** k
        found = set()
        for done, placement in enumerate(placements):
            clock.tick("Trying every placement", done / count)
            if not is_anonymous and tuple(sorted(placement)) in found:
                continue
            best_loads = [self._best_load(placement, facility) for facility in range(k)]
            if self._is_above_least(placement, best_loads):
                continue
            equilibrium = self._rule.solve(self._host, placement)
            factor = max(factor_of(load, best.exact) for load, best in zip(equilibrium.loads, best_loads, strict=True))
            if not self.least or factor < self.least.factor:
                self.least = NearestToStable(factor, placement)
            if factor == 1:
                found.add(tuple(sorted(placement)))
                yield placement, equilibrium.welfare
        if self.least:
            self.least = NearestToStable(self.least.factor, self.least.placement, proved=True)

    def _is_above_least(self, placement: Placement, best_loads: list[_BestLoad]) -> bool:
        """Whether the placement's factor is certainly above the least so far, which is at least 1.

        No load is above the weight in the facility's range, so the factor is at least any best load over that weight.
        Likewise the factor is at least the sum of the best loads over the sum of the loads, which is at most the
        weight in all the ranges and at most the total weight. Best loads are rounded down, which only lowers either
        bound. The comparison is strict, so no stable placement is skipped.
        """
        if not self.least or self.least.factor == math.inf:
            return False
        numerator, denominator = self.least.factor.as_integer_ratio()
        numerator *= _FIXED_POINT
        all_best = 0
        all_in_range = 0
        for vertex, best in zip(placement, best_loads, strict=True):
            in_range = self._range_weights[vertex]
            if best.fixed_point * denominator > in_range * numerator:
                return True
            all_best += best.fixed_point
            all_in_range += in_range
        return all_best * denominator > min(self._total_weight, all_in_range) * numerator

    def _best_load(self, placement: Placement, facility: int) -> _BestLoad:
        opponents = placement[:facility] + placement[facility + 1 :]
        # Under an anonymous rule it does not matter which facility responds.
        key = (0 if self._rule.anonymous else facility, opponents)
        if key not in self._best_loads:
            load = self._rule.solve(self._host, placement).deviations(facility).response.load
            self._best_loads[key] = _BestLoad(load, int(load * self._host.scale * _FIXED_POINT))
        return self._best_loads[key]
