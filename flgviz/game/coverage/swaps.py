"""Good placements without a proof: greedy placement and swaps."""

import numpy as np

from flgviz.game.coverage.problem import Floats, Problem
from flgviz.game.coverage.record import Record
from flgviz.game.host import Integers


class Cover:
    """Some sites, and the weight that each site would add to theirs."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._in_range = np.zeros(len(problem.weights), dtype=np.int64)
        self.gains = problem.attracted(problem.weights)
        self.sites: list[int] = []

    def add(self, site: int) -> None:
        clients = self._problem.ranges[site]
        self._shift_gains(clients[self._in_range[clients] == 0], -1)
        self._in_range[clients] += 1
        self.sites.append(site)

    def remove(self, site: int) -> None:
        clients = self._problem.ranges[site]
        self._in_range[clients] -= 1
        self._shift_gains(clients[self._in_range[clients] == 0], 1)
        self.sites.remove(site)

    def _shift_gains(self, clients: Integers, sign: int) -> None:
        shopping = self._problem.shopping
        weights = sign * self._problem.weights[clients]
        np.add.at(self.gains, shopping.joined(clients), weights.repeat(shopping.lengths[clients]))

    def fill(self, record: Record, leaning: Floats | float = 1) -> None:
        """Add sites greedily, by their gain times `leaning`. This runs to its end, whatever the time."""
        while len(self.sites) < self._problem.count and self.gains.any():
            self.add(int((self.gains * leaning).argmax()))
        record.offer(self._problem, np.array(self.sites, dtype=np.int64))

    def swap(self, record: Record) -> None:
        """Move one facility after the other to where it adds the most, until none gains."""
        stayed = 0
        while stayed < len(self.sites) and record.goes_on():
            site = self.sites[0]
            self.remove(site)
            best = int(self.gains.argmax())
            site, stayed = (best, 1) if self.gains[best] > self.gains[site] else (site, stayed + 1)
            self.add(site)
        self.fill(record)


def improve(problem: Problem, record: Record, sites: list[int], leaning: Floats | float = 1) -> None:
    """Offer the record what greedy placement and swaps make of these sites."""
    cover = Cover(problem)
    for site in sites:
        cover.add(site)
    cover.fill(record, leaning)
    cover.swap(record)
