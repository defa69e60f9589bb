"""All stable placements of a game, or a sample of them where it is too large."""

import math
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from flgviz.errors import InputError
from flgviz.game.equilibrium import Rule
from flgviz.game.host import HostGraph
from flgviz.game.stability.candidates import is_structured
from flgviz.game.stability.clock import Clock, OutOfTimeError
from flgviz.game.stability.equilibria import EquilibriumList, equilibria_of
from flgviz.game.stability.factors import FactorSearch, LeastFactor, descend
from flgviz.game.stability.payoffs import PayoffTable, payoff_table
from flgviz.game.stability.sampling import sample
from flgviz.game.stability.search import Search
from flgviz.progress import Report, silent

__all__ = [
    "EquilibriumList",
    "LeastFactor",
    "PayoffTable",
    "can_list",
    "least_factor",
    "payoff_table",
    "stable_placements",
]

SAMPLING_SECONDS = 20
_LISTING_SECONDS = 20
_LISTING_SHARE = 0.75


def can_list(host: HostGraph, k: int, rule: Rule) -> bool:
    """Whether the game is small enough to list all its stable placements. It depends on sizes, not on a clock."""
    return _search(host, k, rule).seconds <= _LISTING_SECONDS


def stable_placements(
    host: HostGraph, k: int, rule: Rule, *, time_limit: float | None = None, seed: int = 0, report: Report = silent
) -> EquilibriumList:
    """List them all if `can_list` and the time limit allow it, and sample them by dynamics otherwise.

    Listing leaves a quarter of a time limit for sampling. Without a limit it runs to its end.
    """
    if time_limit is not None and not time_limit >= 0:
        raise InputError(f"The time limit is {time_limit} seconds. It must be 0 or more.")
    if not k:
        return equilibria_of({(): rule.solve(host, ()).welfare}, exhaustive=True)
    listing = Clock(math.inf if time_limit is None else time_limit * _LISTING_SHARE, report)
    sampling = Clock(SAMPLING_SECONDS if time_limit is None else time_limit, report)
    search = _search(host, k, rule)
    found = {}
    if search.seconds <= _LISTING_SECONDS:
        try:
            for placement, welfare in search.run(listing):
                found[placement] = welfare
        except OutOfTimeError:
            pass
        else:
            least = search.least if isinstance(search, FactorSearch) else None
            return replace(equilibria_of(found, search.twins, exhaustive=True), least=least)
    drawn = sample(host, k, rule, seed, sampling)
    # Twins are not written out here, or one run on a map would fill the list with placements that look alike.
    listed = {tuple(sorted(placement)) for placement in found}
    found |= {
        placement: welfare for placement, welfare in drawn.welfares.items() if tuple(sorted(placement)) not in listed
    }
    return equilibria_of(found, exhaustive=False, starts=drawn.starts, cycles=drawn.cycles)


def least_factor(
    host: HostGraph,
    k: int,
    rule: Rule,
    equilibria: EquilibriumList,
    time_limit: float,
    seed: int = 0,
    report: Report = silent,
) -> LeastFactor | None:
    """From the game's census and, if that has no stable placement, more search. None if the time allowed none."""
    if equilibria.placements:
        return LeastFactor(Fraction(1), equilibria.placements[-1], proved=True)
    search = FactorSearch(host, k, rule)
    clock = Clock(time_limit, report)
    if equilibria.least or search.seconds > _LISTING_SECONDS:
        return equilibria.least or descend(host, k, rule, seed, clock)
    with suppress(OutOfTimeError):
        if stable := next(search.run(clock), None):
            return LeastFactor(Fraction(1), stable[0], proved=True)
    return search.least


def _search(host: HostGraph, k: int, rule: Rule) -> Search | FactorSearch:
    host.random_placement(k, 0)  # Refuses a k that the game cannot have.
    return Search(host, k, rule) if k and is_structured(rule) else FactorSearch(host, k, rule)
