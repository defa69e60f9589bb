"""Upper bounds in integers, from prices on the clients.

Give each client a price between 0 and its weight. A placement covers at most the weight above the prices, plus the
prices in each of its attraction ranges. That holds for any prices, so floats may choose them and can spoil nothing.
The duals of the linear programme give its bound; prices equal to the weights give the bound from submodularity.
"""

import math

import numpy as np

from flgviz.game.coverage.problem import Floats, Problem
from flgviz.game.coverage.record import Record
from flgviz.game.host import Integers

MOST_STEPS = 400
PATIENCE = 8


class Bound:
    """`welfare` bounds every placement of the problem. `sites` are the dearest, in falling order."""

    def __init__(self, problem: Problem, prices: Floats) -> None:
        self._problem = problem
        # Fixed point, as fine as 64 bits allow. Only the sum over several sites needs Python's integers.
        self._shift = 61 - problem.total.bit_length()
        weights = problem.weights << self._shift
        whole = np.ldexp(np.nan_to_num(prices).clip(0, problem.weights), self._shift).astype(np.int64)
        self._values = problem.attracted(whole)
        self.sites: Integers = _largest(self._values, problem.count)
        self._sum: int = int((weights - whole).sum()) + sum(self._values[self.sites].tolist())
        self.welfare = problem.covered + (self._sum >> self._shift) // problem.unit * problem.unit

    def narrowed(self, welfare: int) -> Problem:
        """The problem without the sites at which a facility would bring the bound down to this welfare."""
        problem = self._problem
        needed = ((welfare - problem.covered) // problem.unit + 1) * problem.unit << self._shift
        least = int(self._values[self.sites[-1]]) - (self._sum - needed) if len(self.sites) else 0
        sites = np.flatnonzero(self._values >= min(max(least, 0), 2**62))
        return problem if len(sites) == len(problem.vertices) else problem.only(sites)


def simple_bound(problem: Problem) -> Bound:
    """The heaviest attraction ranges, or all clients if that is less."""
    weights = problem.weights.astype(float)
    heaviest = Bound(problem, weights)
    return heaviest if heaviest.welfare <= problem.covered + problem.total else Bound(problem, 0 * weights)


def descend(problem: Problem, record: Record) -> Bound:
    """Lower the prices' bound by subgradient steps. It nears that of the linear programme, at any size."""
    best = simple_bound(problem)
    weights = problem.weights.astype(float)
    # Where nearly all is covered, clients are cheap. Where little is, they cost their weight.
    prices = weights * (1 - (record.welfare / (problem.covered + problem.total)) ** 2)
    direction = np.zeros(len(weights))
    pace = 1.0
    lowest = math.inf
    idle = 0
    for _ in range(MOST_STEPS):
        record.cap(best.welfare)
        if pace < 0.002 or not record.goes_on():
            break
        bound = Bound(problem, prices)
        record.offer(problem, bound.sites)
        best = bound if bound.welfare < best.welfare else best
        lowest, idle = (bound.welfare, 0) if bound.welfare < lowest else (lowest, idle + 1)
        if idle == PATIENCE:
            pace = pace / 2
            idle = 0
        slope = np.bincount(problem.ranges.joined(bound.sites), minlength=len(weights)) - 1
        direction = 0.7 * direction + 0.3 * slope
        slope = np.where(np.where(direction > 0, prices > 0, prices < weights), direction, 0)
        # Each price moves in proportion to its weight, since weights differ by orders of magnitude.
        if length := (weights * slope * slope).sum():
            prices = (prices - pace * (lowest - record.welfare) / length * weights * slope).clip(0, weights)
    record.cap(best.welfare)
    return best


def _largest(values: Integers, count: int) -> Integers:
    least = np.partition(values, -count)[-count] if 0 < count < len(values) else 0
    places = np.flatnonzero(values >= least)
    return places[np.argsort(-values[places], kind="stable")[:count]]
