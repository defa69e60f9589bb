"""Stable placements by dynamics from seeded random starts."""

import random
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from flgviz.game.dynamics import Dynamics
from flgviz.game.equilibrium import Rule
from flgviz.game.host import HostGraph, Placement
from flgviz.game.stability.clock import Clock, OutOfTimeError

_MOST_STARTS = 200
_FEWEST_STARTS = 10
_VERTICES_TIMES_FACILITIES_IN_ALL_STARTS = 2_000_000


@dataclass(frozen=True)
class Sample:
    welfares: dict[Placement, Fraction]
    starts: int
    cycles: int


def sample(host: HostGraph, k: int, rule: Rule, seed: int, clock: Clock) -> Sample:
    """A run that the clock cuts short counts for nothing."""
    planned = min(max(_VERTICES_TIMES_FACILITIES_IN_ALL_STARTS // (host.size * k), _FEWEST_STARTS), _MOST_STARTS)
    seeds = random.Random(seed)
    starts = 0
    cycles = 0
    welfares: dict[Placement, Fraction] = {}
    orders: dict[Placement, Placement] = {}
    with suppress(OutOfTimeError):
        while starts < planned:
            tick = partial(clock.tick, f"Dynamics from random start {starts + 1} of {planned}", starts / planned)
            tick()
            own_seed = seeds.getrandbits(64)
            run = Dynamics(rule.solve(host, host.random_placement(k, own_seed)), "round-robin", own_seed)
            while not run.over:
                tick()
                run.turn()
            placement = run.equilibrium.placement
            if run.stable:
                sites = tuple(sorted(placement))
                welfares.setdefault(
                    sites if rule.anonymous else orders.setdefault(sites, placement), run.equilibrium.welfare
                )
            starts = starts + 1
            cycles = cycles + (not run.stable)
    return Sample(welfares, starts, cycles)
