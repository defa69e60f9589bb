"""The optimum: the placement that covers the most weight."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import cycle, islice

from flgviz import limits
from flgviz.errors import InputError
from flgviz.game.coverage.phases import search
from flgviz.game.coverage.problem import Problem
from flgviz.game.coverage.record import Record
from flgviz.game.host import HostGraph, Placement
from flgviz.progress import Report, silent


@dataclass(frozen=True)
class Coverage:
    """The optimum lies between `welfare` and `bound`, which are equal exactly if it is `proved`."""

    placement: Placement
    welfare: Fraction
    proved: bool
    bound: Fraction


def best_coverage(
    host: HostGraph, k: int, time_limit: float | None = None, report: Report = silent, start: Placement = ()
) -> Coverage:
    """The best placement of k facilities that `time_limit` seconds find. It is `start` unless that is worse.

    A shorter `start` is filled up. Facilities that have nothing left to cover share the others' vertices.
    """
    if k < 0:
        raise InputError(f"The number of facilities is {k}. It must be 0 or more.")
    limits.FACILITIES.check(k)
    host.check_room(k)
    if time_limit is not None and not time_limit >= 0:
        raise InputError(f"The time limit is {time_limit}. It must be 0 seconds or more.")
    if len(start) > k:
        raise InputError(f"The placement to start from has {len(start):,} facilities, more than {k:,}.")
    if not k:
        return Coverage((), Fraction(0), True, Fraction(0))
    record = Record(host, tuple(start), time_limit, report)
    search(Problem.of(host, k), record)
    placement = tuple(islice(cycle(record.placement or host.sites[:1]), k))
    welfare = Fraction(record.welfare, host.scale)
    bound = Fraction(record.bound, host.scale)
    return Coverage(placement, welfare, welfare == bound, bound)
