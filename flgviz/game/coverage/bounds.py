"""Upper bounds on the welfare by Lagrangian relaxation, counted in integers.

Give each client a price between 0 and its weight. A placement covers at most the weight above the prices, plus the
prices in each of its attraction ranges: a covered client's price is then counted at least once, and the rest of its
weight in any case. The largest such sum is easy to find: take the sites whose ranges are worth most.

That holds for any prices, so floats may choose them and can spoil nothing. The duals of the linear programme are the
best prices. Prices equal to the weights give the sum of the heaviest ranges, and prices of 0 give the total weight.
"""

import math

import numpy as np

from flgviz.game.coverage.incumbent import Incumbent
from flgviz.game.coverage.problem import Floats, Problem
from flgviz.game.host import Integers

MOST_STEPS = 400
PATIENCE = 8
"""After so many steps without a lower bound, the steps are halved."""
LEAST_PACE = 0.002


class Bound:
    """The bound that some prices give. It takes one pass over all attraction ranges.

    No placement of the problem covers more than `welfare`. The *worth* of a site is the sum of the prices in its range,
    and `sites` are the `problem.count` sites that are worth most, in falling order.
    """

    def __init__(self, problem: Problem, prices: Floats) -> None:
        self._problem = problem
        # Fixed point, as fine as 64 bits allow. Only the sum over several sites needs Python's integers.
        self._shift = 61 - problem.total.bit_length()
        weights = problem.weights << self._shift
        fixed_prices = np.ldexp(np.nan_to_num(prices).clip(0, problem.weights), self._shift).astype(np.int64)
        self._worth = problem.attracted(fixed_prices)
        self.sites: Integers = _largest(self._worth, problem.count)
        self._sum: int = int((weights - fixed_prices).sum()) + sum(self._worth[self.sites].tolist())
        # What a placement adds is a multiple of the unit, so the bound may be rounded down to one.
        self.welfare = problem.covered + (self._sum >> self._shift) // problem.unit * problem.unit

    def narrowed(self, welfare: int) -> Problem:
        """Return the problem without the sites that no placement of more than this welfare can use.

        This is reduced-cost fixing. To use a site outside `sites`, a placement must at best give up the last of those.
        That lowers its bound by the difference in their worth, so the site goes if the difference exceeds the slack.
        """
        problem = self._problem
        next_better = ((welfare - problem.covered) // problem.unit + 1) * problem.unit
        slack = self._sum - (next_better << self._shift)
        least_worth = int(self._worth[self.sites[-1]]) - slack if len(self.sites) else 0
        least_worth = min(max(least_worth, 0), 2**62)  # It must fit into 64 bits, and no site is worth that much.
        sites = np.flatnonzero(self._worth >= least_worth)
        return problem if len(sites) == len(problem.vertices) else problem.only(sites)


def simple_bound(problem: Problem) -> Bound:
    """Return the sum of the heaviest attraction ranges, or the weight of all clients if that is less."""
    weights = problem.weights.astype(float)
    heaviest = Bound(problem, weights)
    if heaviest.welfare <= problem.covered + problem.total:
        return heaviest
    return Bound(problem, np.zeros_like(weights))


def subgradient_bound(problem: Problem, incumbent: Incumbent) -> Bound:
    """Look for good prices by the subgradient method, and return the lowest bound on the way.

    It nears the bound of the linear programme, also where that is too large to solve. A client gets cheaper if several
    of the bound's sites cover it, and dearer if none does. The steps follow Polyak's rule: they are in proportion to
    the gap between the bound and the incumbent.
    """
    best = simple_bound(problem)
    weights = problem.weights.astype(float)
    # Where nearly all is covered, clients are cheap. Where little is, they cost their weight.
    prices = weights * (1 - (incumbent.welfare / (problem.covered + problem.total)) ** 2)
    direction = np.zeros(len(weights))
    pace = 1.0
    lowest = math.inf  # Unlike `best`, this leaves out the simple bound.
    idle_steps = 0
    for _ in range(MOST_STEPS):
        incumbent.cap(best.welfare)
        if pace < LEAST_PACE or not incumbent.goes_on():
            break
        bound = Bound(problem, prices)
        incumbent.offer(problem, bound.sites)
        if bound.welfare < best.welfare:
            best = bound
        if bound.welfare < lowest:
            lowest = bound.welfare
            idle_steps = 0
        else:
            idle_steps += 1
        if idle_steps == PATIENCE:
            pace /= 2
            idle_steps = 0

        subgradient = np.bincount(problem.ranges.joined(bound.sites), minlength=len(weights)) - 1
        direction = 0.7 * direction + 0.3 * subgradient  # A running mean, which damps the zigzag.
        prices = _stepped(prices, weights, direction, pace * (lowest - incumbent.welfare))
    incumbent.cap(best.welfare)
    return best


def _stepped(prices: Floats, weights: Floats, direction: Floats, fall: float) -> Floats:
    """Move the prices against the direction, so far that the bound would go down by `fall` if that were its slope."""
    can_move = np.where(direction > 0, prices > 0, prices < weights)
    slope = np.where(can_move, direction, 0)
    # Each price moves in proportion to its weight, since weights differ by orders of magnitude.
    squared_length = (weights * slope * slope).sum()
    if not squared_length:
        return prices
    moved: Floats = prices - fall / squared_length * weights * slope
    return moved.clip(0, weights)


def _largest(values: Integers, count: int) -> Integers:
    """Return the places of the `count` largest values, in falling order, without sorting the rest."""
    least = np.partition(values, -count)[-count] if 0 < count < len(values) else 0
    places = np.flatnonzero(values >= least)
    return places[np.argsort(-values[places], kind="stable")[:count]]
