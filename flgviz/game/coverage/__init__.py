"""The optimum: the placement that covers the most weight.

This is the maximum coverage problem, which is NP-hard. So the search keeps the best placement so far and an upper
bound, and can stop at any time with both. Floats guide it, but every welfare is counted in integers, and so is every
bound but that of HiGHS, which is used only where its tolerances can hide nothing.

Read the files in this order:

1. `problem.py` states the problem, and `incumbent.py` keeps the best placement and the best bound.
2. `greedy.py` finds good placements, by greedy placement and swaps.
3. `bounds.py` finds upper bounds, by Lagrangian relaxation.
4. `reduction.py` makes a problem smaller without changing its optimum.
5. `highs.py` hands the linear and the integer programme to HiGHS.
6. `search.py` runs these from the cheapest on, and ends in a branch and bound.
"""

from dataclasses import dataclass
from fractions import Fraction
from itertools import cycle, islice

from flgviz import limits
from flgviz.errors import InputError
from flgviz.game.coverage.incumbent import Incumbent
from flgviz.game.coverage.problem import Problem
from flgviz.game.coverage.search import close_gap
from flgviz.game.host import HostGraph, Placement
from flgviz.progress import Report, silent


@dataclass(frozen=True)
class Coverage:
    """A placement with its welfare. The optimum lies between that and `bound`, which are equal exactly if `proved`."""

    placement: Placement
    welfare: Fraction
    proved: bool
    bound: Fraction


def best_coverage(
    host: HostGraph, k: int, time_limit: float | None = None, report: Report = silent, start: Placement = ()
) -> Coverage:
    """Return the best placement of k facilities that `time_limit` seconds find. It is `start` unless that is worse.

    A shorter `start` is filled up. Facilities that have nothing left to cover share the others' vertices.
    """
    if k < 0:
        raise InputError(f"The number of facilities is {k}. It must be 0 or more.")
    limits.FACILITIES.check(k)
    host.check_has_sites(k)
    if time_limit is not None and not time_limit >= 0:
        raise InputError(f"The time limit is {time_limit}. It must be 0 seconds or more.")
    if len(start) > k:
        raise InputError(f"The placement to start from has {len(start):,} facilities, more than {k:,}.")
    if not k:
        return Coverage((), Fraction(0), True, Fraction(0))
    incumbent = Incumbent(host, tuple(start), time_limit, report)
    close_gap(Problem.of(host, k), incumbent)
    placement = tuple(islice(cycle(incumbent.placement or host.sites[:1]), k))
    welfare = Fraction(incumbent.welfare, host.scale)
    bound = Fraction(incumbent.bound, host.scale)
    return Coverage(placement, welfare, welfare == bound, bound)
