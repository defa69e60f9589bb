"""How long a search may take: guesses before it starts, and a clock while it runs.

The guesses depend on sizes alone, so that a game is treated alike on every machine. Their coefficients are seconds on
one core of the machine in docs/speed.md, and err on the slow side for most games.
"""

import math
import time

from flgviz.game.host import HostGraph
from flgviz.progress import Report

COUNTLESS = 10**30
"""Counts are cut off here, so that they fit into a float."""
_SECONDS_BETWEEN_REPORTS = 0.1


def multisets(vertices: int, k: int) -> int:
    """Count the placements of k facilities on so many vertices, up to the order of the facilities."""
    return min(math.comb(max(vertices + k - 1, 0), k), COUNTLESS)


def placement_seconds(k: int) -> float:
    """Guess the time to judge one placement from known best responses and to list it. On a grid, most are stable."""
    return 1e-5 * (1 + k + k * k / 500)


def solve_seconds(host: HostGraph, k: int) -> float:
    """Guess the time to find the client equilibrium of one placement."""
    return 4e-5 * k + 4e-8 * host.size + 1e-7 * k * _pairs_in_range(host) / max(host.size, 1)


def response_seconds(host: HostGraph, k: int) -> float:
    """Guess the time to find the best response to one set of opponents."""
    return 10 * solve_seconds(host, k) + 2e-8 * _pairs_in_range(host)


def _pairs_in_range(host: HostGraph) -> int:
    """Count the pairs of a client and another vertex at which it may shop."""
    return len(host.clients) - host.size


class OutOfTimeError(Exception):
    """Ends a search whose time is up. It never leaves this package."""


class Clock:
    """A time limit that starts now, for a search that calls `tick` often."""

    def __init__(self, seconds: float, report: Report) -> None:
        self._seconds = seconds
        self._report = report
        self._start = time.monotonic()
        self._next_report = self._start

    def tick(self, text: str, part: float) -> None:
        """Raise `OutOfTimeError` if the time is up. Now and then, report that this part of the work is done."""
        now = time.monotonic()
        if now - self._start >= self._seconds:
            raise OutOfTimeError
        if now >= self._next_report:
            self._next_report = now + _SECONDS_BETWEEN_REPORTS
            self._report(text, max(part, (now - self._start) / self._seconds))
