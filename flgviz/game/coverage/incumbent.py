"""The best placement and the best bound so far, and the time that is left to better them."""

import math
import time

import numpy as np

from flgviz.game.coverage.problem import Problem
from flgviz.game.host import HostGraph, Integers, Placement
from flgviz.progress import Report

REPORT_SECONDS = 0.1


class Incumbent:
    """The best `placement` so far. The optimum lies between its `welfare` and `bound`, both in scaled weights."""

    def __init__(self, host: HostGraph, start: Placement, time_limit: float | None, report: Report) -> None:
        self._began = time.monotonic()
        self._limit = math.inf if time_limit is None else time_limit
        self._host = host
        self._report = report
        self._next_report = REPORT_SECONDS
        covered = np.zeros(host.size, dtype=bool)
        for vertex in start:
            covered[host.attraction_range(vertex)] = True
        self.placement = start
        self.welfare = int(host.weight_array[covered].sum())
        self.bound = int(host.weight_array.sum())

    def offer(self, problem: Problem, sites: Integers) -> None:
        """Take these sites, with the vertices that the problem has taken, if they cover strictly more."""
        covered = np.zeros(len(problem.weights), dtype=bool)
        covered[problem.ranges.joined(sites)] = True
        welfare = problem.covered + int(problem.weights[covered].sum())
        if welfare > self.welfare and len(sites) <= problem.count:
            self.placement = (*problem.taken, *problem.vertices[sites].tolist())
            self.welfare = welfare

    def cap(self, bound: int) -> None:
        """Note that no placement which beats the incumbent has more welfare than this."""
        self.bound = min(self.bound, max(bound, self.welfare))

    @property
    def seconds_left(self) -> float:
        return self._limit - (time.monotonic() - self._began)

    def goes_on(self) -> bool:
        """Whether there is something left to prove, and time for it. Now and then it also reports progress."""
        used = time.monotonic() - self._began
        if used >= self._next_report:
            self._next_report = used + REPORT_SECONDS
            self._report_progress(used)
        return self.welfare < self.bound and used < self._limit

    def _report_progress(self, used: float) -> None:
        whole, rest = divmod(self.welfare, self._host.scale)
        welfare = f"{self.welfare / self._host.scale:,.2f}" if rest else f"{whole:,}"
        part = min(1, used / self._limit) if 0 < self._limit < math.inf else None
        self._report(f"Best welfare after {used:.0f} s: {welfare}", part)
