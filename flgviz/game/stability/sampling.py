"""Dynamics from seeded random starts, for games that are too large to search completely.

Every placement that they call stable is so, but they may miss others.
"""

import random
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from flgviz.game.dynamics import Dynamics
from flgviz.game.equilibrium import Rule, factor_of
from flgviz.game.host import HostGraph, Placement
from flgviz.game.stability.factors import NearestToStable
from flgviz.game.stability.timing import Clock, OutOfTimeError

_MOST_STARTS = 200
_FEWEST_STARTS = 10
_VERTICES_TIMES_FACILITIES_IN_ALL_STARTS = 2_000_000
_STARTS_FOR_THE_LEAST_FACTOR = 20


@dataclass(frozen=True)
class SampledEquilibria:
    """The stable placements in which the runs ended, each with its welfare."""

    welfares: dict[Placement, Fraction]
    starts: int
    """How many runs came to an end. One that the clock cut short does not count."""
    cycles: int
    """How many of those ended in a cycle."""


def sample_equilibria(host: HostGraph, k: int, rule: Rule, seed: int, clock: Clock) -> SampledEquilibria:
    """Run round-robin dynamics from random placements. The larger the game, the fewer runs there are."""
    affordable = _VERTICES_TIMES_FACILITIES_IN_ALL_STARTS // (host.size * k)
    planned = min(max(affordable, _FEWEST_STARTS), _MOST_STARTS)
    seeds = random.Random(seed)
    starts = 0
    cycles = 0
    welfares: dict[Placement, Fraction] = {}
    seen: set[Placement] = set()
    with suppress(OutOfTimeError):
        while starts < planned:
            text = f"Dynamics from random start {starts + 1} of {planned}"
            clock.tick(text, starts / planned)
            run_seed = seeds.getrandbits(64)
            run = Dynamics(rule.solve(host, host.random_placement(k, run_seed)), "round-robin", run_seed)
            while not run.over:
                clock.tick(text, starts / planned)
                run.turn()
            starts += 1
            end = run.equilibrium
            vertices = tuple(sorted(end.placement))
            if not run.stable:
                cycles += 1
            elif vertices not in seen:
                seen.add(vertices)
                # If the rule tells facilities apart, the sorted placement need not be stable.
                welfares[vertices if rule.anonymous else end.placement] = end.welfare
    return SampledEquilibria(welfares, starts, cycles)


def sample_least_factor(host: HostGraph, k: int, rule: Rule, seed: int, clock: Clock) -> NearestToStable | None:
    """Return the placement of least factor on runs in which the facility with the largest factor always moves.

    A run ends when a placement comes back. The result is None if the time ran out before any placement was judged.
    """
    seeds = random.Random(seed)
    least = None
    with suppress(OutOfTimeError):
        for start in range(_STARTS_FOR_THE_LEAST_FACTOR):
            equilibrium = rule.solve(host, host.random_placement(k, seeds.getrandbits(64)))
            seen = set()
            while equilibrium.placement not in seen:
                seen.add(equilibrium.placement)
                factors = []
                for facility, load in enumerate(equilibrium.loads):
                    clock.tick("Looking for a nearly stable placement", start / _STARTS_FOR_THE_LEAST_FACTOR)
                    factors.append(factor_of(load, equilibrium.response(facility).load))
                factor = max(factors)
                if factor == 1:
                    return NearestToStable(factor, equilibrium.placement, proved=True)
                if not least or factor < least.factor:
                    least = NearestToStable(factor, equilibrium.placement)
                mover = factors.index(factor)
                equilibrium = equilibrium.moved(mover, equilibrium.response(mover).vertex)
    return least
