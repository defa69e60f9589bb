"""The least factor of a game, and with it the stable placements under a rule of which nothing more is known."""

import math
import random
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations_with_replacement, product

from flgviz.game.equilibrium import Factor, Rule, factor_of
from flgviz.game.host import HostGraph, Placement
from flgviz.game.stability.candidates import Twins
from flgviz.game.stability.clock import Clock, OutOfTimeError
from flgviz.game.stability.cost import placement_seconds, placements, response_seconds, solve_seconds

_FINE = 1 << 40
_MOST_STARTS = 20


@dataclass(frozen=True)
class LeastFactor:
    """Unless it is `proved`, the time ran out, and another placement may have a lower one."""

    factor: Factor
    placement: Placement
    proved: bool = False


class FactorSearch:
    """Tries every placement. A best response depends on the opponents alone, so many placements share each."""

    def __init__(self, host: HostGraph, k: int, rule: Rule) -> None:
        self._host = host
        self._k = k
        self._rule = rule
        self.twins: Twins = {}
        self.least: LeastFactor | None = None
        """So far."""
        self._best: dict[tuple[int, Placement], tuple[Fraction, int]] = {}
        """The load of each best response, also in 1 / _FINE of a scaled weight, rounded down."""
        self._reach: list[int] = host.range_weights.tolist() if host.size else []

    @property
    def seconds(self) -> float:
        """A guess at the running time, if a rule of a user's is as quick as a built-in one."""
        host = self._host
        count = len(self._host.sites)
        k = self._k
        if not self._rule.anonymous:
            return min(count**k, 10**30) * (1 + k) * solve_seconds(host, k) if k else 0
        slowness = 1 if self._rule.weighs_distance and self._rule.alpha is None else 2
        responses = placements(count, k - 1) * response_seconds(host, k) * slowness if k else 0
        return responses + placements(count, k) * placement_seconds(k)

    def run(self, clock: Clock) -> Iterator[tuple[Placement, Fraction]]:
        """The stable placements, each with its welfare. The first order of the same vertices stands for all."""
        sites = self._host.sites
        k = self._k
        found = set()
        is_anonymous = self._rule.anonymous
        total = sum(self._host.weights)
        every = combinations_with_replacement(sites, k) if is_anonymous else product(sites, repeat=k)
        count = placements(len(sites), k) if is_anonymous else len(sites) ** k
        for done, placement in enumerate(every):
            clock.tick("Trying every placement", done / count)
            if not is_anonymous and tuple(sorted(placement)) in found:
                continue
            responses = [self._response(placement, facility) for facility in range(k)]
            if self.least and self.least.factor < math.inf:
                # The loads add up to the welfare, and none is above the weight in range.
                top, bottom = self.least.factor.as_integer_ratio()
                ranges = [self._reach[vertex] for vertex in placement]
                pairs = [*zip((fine for _, fine in responses), ranges, strict=True)]
                pairs.append((sum(fine for fine, _ in pairs), min(total, sum(ranges))))
                if any(fine * bottom > most * top * _FINE for fine, most in pairs):
                    continue
            equilibrium = self._rule.solve(self._host, placement)
            factor = max(factor_of(load, best) for load, (best, _) in zip(equilibrium.loads, responses, strict=True))
            if not self.least or factor < self.least.factor:
                self.least = LeastFactor(factor, placement)
            if factor == 1:
                found.add(tuple(sorted(placement)))
                yield placement, equilibrium.welfare
        if self.least:
            self.least = LeastFactor(self.least.factor, self.least.placement, proved=True)

    def _response(self, placement: Placement, facility: int) -> tuple[Fraction, int]:
        key = (facility * (not self._rule.anonymous), placement[:facility] + placement[facility + 1 :])
        if key not in self._best:
            load = self._rule.solve(self._host, placement).deviations(facility).response.load
            self._best[key] = load, int(load * self._host.scale * _FINE)
        return self._best[key]


def descend(host: HostGraph, k: int, rule: Rule, seed: int, clock: Clock) -> LeastFactor | None:
    """For a large game: from random starts, move the facility with the largest factor, until a placement comes back."""
    seeds = random.Random(seed)
    least = None
    with suppress(OutOfTimeError):
        for start in range(_MOST_STARTS):
            equilibrium = rule.solve(host, host.random_placement(k, seeds.getrandbits(64)))
            seen = set()
            while equilibrium.placement not in seen:
                seen.add(equilibrium.placement)
                factors = []
                for facility, load in enumerate(equilibrium.loads):
                    clock.tick("Looking for a nearly stable placement", start / _MOST_STARTS)
                    factors.append(factor_of(load, equilibrium.response(facility).load))
                if (factor := max(factors)) == 1:
                    return LeastFactor(factor, equilibrium.placement, proved=True)
                if not least or factor < least.factor:
                    least = LeastFactor(factor, equilibrium.placement)
                mover = factors.index(factor)
                equilibrium = equilibrium.moved(mover, equilibrium.response(mover).vertex)
    return least
