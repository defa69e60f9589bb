"""Good placements without a proof: greedy placement, and then local search by swaps.

Greedy placement from nothing covers at least 1 − 1/e of the optimum, since coverage is submodular (Nemhauser, Wolsey
and Fisher, 1978). Swaps only add to that.
"""

import numpy as np

from flgviz.game.coverage.incumbent import Incumbent
from flgviz.game.coverage.problem import Floats, Problem
from flgviz.game.host import Integers


class _ChosenSites:
    """The `sites` so far. `gains` always holds, for every site, the weight in its range that they leave uncovered."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._times_covered = np.zeros(len(problem.weights), dtype=np.int64)
        self.gains = problem.attracted(problem.weights)
        self.sites: list[int] = []

    def add(self, site: int) -> None:
        clients = self._problem.ranges[site]
        self._shift_gains(clients[self._times_covered[clients] == 0], -1)
        self._times_covered[clients] += 1
        self.sites.append(site)

    def remove(self, site: int) -> None:
        clients = self._problem.ranges[site]
        self._times_covered[clients] -= 1
        self._shift_gains(clients[self._times_covered[clients] == 0], 1)
        self.sites.remove(site)

    def _shift_gains(self, clients: Integers, sign: int) -> None:
        """Add `sign` times each of these clients' weights to the gains of the sites in its range."""
        shopping = self._problem.shopping
        weights = sign * self._problem.weights[clients]
        np.add.at(self.gains, shopping.joined(clients), weights.repeat(shopping.lengths[clients]))

    def fill(self, incumbent: Incumbent, preference: Floats | float = 1) -> None:
        """Add sites greedily, by their gain times `preference`. This runs to its end, whatever the time."""
        while len(self.sites) < self._problem.count and self.gains.any():
            self.add(int((self.gains * preference).argmax()))
        incumbent.offer(self._problem, np.array(self.sites, dtype=np.int64))

    def swap(self, incumbent: Incumbent) -> None:
        """Move one facility after the other to where it adds the most, until a whole round changes nothing."""
        stayed = 0
        while stayed < len(self.sites) and incumbent.goes_on():
            site = self.sites[0]
            self.remove(site)
            best = int(self.gains.argmax())
            # Either way the facility goes to the end of `sites`, and the next one comes to the front.
            if self.gains[best] > self.gains[site]:
                self.add(best)
                stayed = 1
            else:
                self.add(site)
                stayed += 1
        self.fill(incumbent)


def improve(problem: Problem, incumbent: Incumbent, sites: list[int], preference: Floats | float = 1) -> None:
    """Offer the incumbent what greedy placement and swaps make of these sites."""
    chosen = _ChosenSites(problem)
    for site in sites:
        chosen.add(site)
    chosen.fill(incumbent, preference)
    chosen.swap(incumbent)
