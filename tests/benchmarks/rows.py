"""A row of the benchmark's table, and timing two things side by side."""

import statistics
import time
from dataclasses import dataclass


@dataclass(frozen=True)
class Row:
    work: str
    seconds: float
    against: float
    faster: bool = False
    """Whether the figure says how many times faster flgviz is, and not how many times the cost."""
    note: str = ""

    def __str__(self):
        ratio = self.against / self.seconds if self.faster else self.seconds / self.against
        cells = [
            self.work + (f" ({self.note})" if self.note else ""),
            f"{_figure(ratio)}× {'faster' if self.faster else 'the cost'}",
            " / ".join(_figure(1000 * seconds) for seconds in (self.seconds, self.against)),
        ]
        return f"| {' | '.join(cells)} |"


def _figure(value):
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


HEADER = "| Work | Measured | ms, ours / other |\n|---|---|---|"


def timed(work):
    """`work` as a function that returns the seconds it took."""

    def measure():
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return measure


def side_by_side(rounds, *measures):
    """The median of each. They take turns, so that a busy moment of the machine falls on all alike."""
    samples = [[measure() for measure in measures] for _ in range(rounds)]
    return [statistics.median(column) for column in zip(*samples, strict=True)]
