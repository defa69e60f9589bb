"""The stable placements of a game: all of them, or a sample where the game is too large to list them.

`stable_placements` chooses among three methods, by what the client rule promises and by the size of the game.
Read the files in this order:

1. `factors.py` tries every placement. It works under any rule, and also finds the one that is nearest to stable.
2. `pruned.py` is a branch and bound for the rules that have the sharing bound, such as the paper's.
3. `sampling.py` runs dynamics from random starts, for games that are too large for either.
4. `equilibria.py` turns what they found into a sorted list.

`timing.py` has the guesses at running times and the time limit. `payoffs.py` stands apart: it gives the whole payoff
table of a small game.
"""

import math
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from flgviz.errors import InputError
from flgviz.game.equilibrium import Rule
from flgviz.game.host import HostGraph
from flgviz.game.stability.equilibria import EquilibriumList, equilibria_of
from flgviz.game.stability.factors import FactorSearch, NearestToStable
from flgviz.game.stability.payoffs import PayoffTable, payoff_table
from flgviz.game.stability.pruned import PrunedSearch, can_prune
from flgviz.game.stability.sampling import sample_equilibria, sample_least_factor
from flgviz.game.stability.timing import Clock, OutOfTimeError
from flgviz.progress import Report, silent

__all__ = [
    "EquilibriumList",
    "NearestToStable",
    "PayoffTable",
    "can_list",
    "least_factor",
    "payoff_table",
    "stable_placements",
]


SAMPLING_SECONDS = 20
"""How long sampling may take if the caller gives no time limit."""
_LISTING_SECONDS = 20
"""A game is listed only if the guess at the running time is at most this."""
_LISTING_SHARE = 0.75
"""The part of a time limit that listing may use."""


def can_list(host: HostGraph, k: int, rule: Rule) -> bool:
    """Whether the game is small enough to list all its stable placements. It depends on sizes, not on a clock."""
    return _search_for(host, k, rule).seconds <= _LISTING_SECONDS


def stable_placements(
    host: HostGraph, k: int, rule: Rule, *, time_limit: float | None = None, seed: int = 0, report: Report = silent
) -> EquilibriumList:
    """List all stable placements if `can_list` and the time limit allow it, and sample them by dynamics otherwise.

    Listing leaves a quarter of a time limit for sampling. Without a limit it runs to its end.
    """
    if time_limit is not None and not time_limit >= 0:
        raise InputError(f"The time limit is {time_limit} seconds. It must be 0 or more.")
    if not k:
        return equilibria_of({(): rule.solve(host, ()).welfare}, exhaustive=True)
    # Both clocks start now, so sampling gets whatever listing leaves.
    listing_clock = Clock(math.inf if time_limit is None else time_limit * _LISTING_SHARE, report)
    sampling_clock = Clock(SAMPLING_SECONDS if time_limit is None else time_limit, report)

    search = _search_for(host, k, rule)
    found = {}
    if search.seconds <= _LISTING_SECONDS:
        with suppress(OutOfTimeError):
            for placement, welfare in search.run(listing_clock):
                found[placement] = welfare
            if isinstance(search, PrunedSearch):
                return equilibria_of(found, search.twins, exhaustive=True)
            return replace(equilibria_of(found, exhaustive=True), least=search.least)

    sampled = sample_equilibria(host, k, rule, seed, sampling_clock)
    listed = {tuple(sorted(placement)) for placement in found}
    for placement, welfare in sampled.welfares.items():
        if tuple(sorted(placement)) not in listed:
            found[placement] = welfare
    # Twins are not written out here, or one run on a map would fill the list with placements that look alike.
    return equilibria_of(found, exhaustive=False, starts=sampled.starts, cycles=sampled.cycles)


def least_factor(
    host: HostGraph,
    k: int,
    rule: Rule,
    equilibria: EquilibriumList,
    time_limit: float,
    seed: int = 0,
    report: Report = silent,
) -> NearestToStable | None:
    """Return the placement with the least factor, or None if the time ran out before any was judged.

    `equilibria` is the result of `stable_placements`. A further search runs only if that does not hold the answer.
    """
    if equilibria.placements:
        return NearestToStable(Fraction(1), equilibria.placements[-1], proved=True)
    if equilibria.least:
        return equilibria.least
    search = FactorSearch(host, k, rule)
    clock = Clock(time_limit, report)
    if search.seconds > _LISTING_SECONDS:
        return sample_least_factor(host, k, rule, seed, clock)
    with suppress(OutOfTimeError):
        for stable, _ in search.run(clock):
            return NearestToStable(Fraction(1), stable, proved=True)
    return search.least


def _search_for(host: HostGraph, k: int, rule: Rule) -> PrunedSearch | FactorSearch:
    """Return the fastest complete search that is safe under the rule."""
    host.random_placement(k, 0)  # Refuses a k that the game cannot have.
    if k and can_prune(rule):
        return PrunedSearch(host, k, rule)
    return FactorSearch(host, k, rule)
