"""The search for all stable placements under a built-in rule. What it learns is kept by set of opponents."""

import math
from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from flgviz import limits
from flgviz.game.equilibrium import Equilibrium, Rule
from flgviz.game.host import HostGraph, Integers, Placement
from flgviz.game.stability.candidates import candidates
from flgviz.game.stability.clock import Clock
from flgviz.game.stability.cost import placement_seconds, placements, response_seconds

Ranks = tuple[int, ...]
"""A multiset of candidates, by their places in the order from the heaviest attraction range down. It is sorted."""

_FINE = 1 << 20


class Search:
    """Weights here are in the host graph's scaled units."""

    def __init__(self, host: HostGraph, k: int, rule: Rule) -> None:
        self._host = host
        self._k = k
        self._rule = rule
        self.twins = candidates(host, k)
        self._vertices = list(self.twins)
        self._vertex_array = np.array(self._vertices)
        self._reach: list[int] = host.range_weights[self._vertices].tolist()
        self._best: dict[Ranks, Fraction] = {}
        """The load of the best response to a set of opponents."""
        self._floors: dict[Ranks, int] = {}
        """The highest load seen against them, in 1 / _FINE and rounded down: integers add up much faster."""
        self._probed: set[Ranks] = set()

    @property
    def seconds(self) -> float:
        """A guess at the running time, if the bounds rule out nothing more."""
        count = len(self._vertices)
        k = self._k
        responses = placements(count, k - 1) * response_seconds(self._host, k)
        return responses + placements(count, k) * placement_seconds(k)

    def run(self, clock: Clock) -> Iterator[tuple[Placement, Fraction]]:
        """The stable placements in their standard form, each with its welfare."""
        count = len(self._vertices)
        k = self._k
        total = sum(self._host.weights)
        done = 0
        everything = math.comb(count + k - 1, k)
        pending: list[tuple[Ranks, Integers]] = [((), self._host.weight_array)]
        while pending:
            placed, uncovered = pending.pop()
            if placed:
                uncovered = uncovered.copy()
                uncovered[self._host.attraction_range(self._vertices[placed[-1]])] = 0
            left = k - len(placed)
            gains = self._host.attracted_to_sites(uncovered)
            covered = total - int(uncovered.sum())
            most = int(gains.max())
            for rank in reversed(range(placed[-1] if placed else 0, count)):
                clock.tick("Listing the stable placements", done / everything)
                # Only the facilities left can reach uncovered clients, so each secures most / left by the sharing
                # bound. Those on one vertex have equal loads, from its attraction range alone.
                possible = self._reach[rank] * left >= most * (placed.count(rank) + 1)
                if possible and left > 1:
                    pending.append(((*placed, rank), uncovered))
                    continue
                done += math.comb(count - rank + left - 2, left - 1)
                welfare = covered + int(gains[self._vertices[rank]])
                if possible and self._is_stable(ranks := (*placed, rank), welfare):
                    yield tuple(sorted(self._placement(ranks))), Fraction(welfare, self._host.scale)

    def _is_stable(self, ranks: Ranks, welfare: int) -> bool:
        """No load is above its facility's best response, and the loads add up to the welfare.

        So the placement is stable exactly if the best responses add up to it too. Most placements fail on the floors.
        """
        opponents = _opponents(ranks)
        while sum([self._floors.get(others, 0) for others in opponents]) <= welfare * _FINE:
            if any(
                self._floors.get(others, 0) > self._reach[r] * _FINE for others, r in zip(opponents, ranks, strict=True)
            ):
                break
            if (unprobed := next((others for others in opponents if others not in self._probed), None)) is None:
                return self._responses_add_up(ranks, opponents, welfare)
            self._probe(unprobed)
        return False

    def _probe(self, others: Ranks) -> None:
        """Raise the floor of these opponents by one solve, at the vertex that is best if clients split equally."""
        self._probed.add(others)
        sharers = np.ones(self._host.size, dtype=np.int64)
        for vertex in self._placement(others):
            sharers[self._host.attraction_range(vertex)] += 1
        promise = self._host.attracted(self._host.weight_array * limits.FACILITIES.most // sharers)
        self._solve(tuple(sorted((*others, int(promise[self._vertex_array].argmax())))))

    def _responses_add_up(self, ranks: Ranks, opponents: list[Ranks], welfare: int) -> bool:
        if any(others not in self._best for others in opponents):
            equilibrium = self._solve(ranks)
            loads = [self._floor(load) for load in equilibrium.loads]
            for facility in sorted(range(self._k), key=loads.__getitem__):
                if any(load < self._floors[others] for load, others in zip(loads, opponents, strict=True)):
                    return False
                if (others := opponents[facility]) not in self._best:
                    self._best[others] = equilibrium.deviations(facility).response.load
                    self._floors[others] = self._floor(self._best[others])
        return sum(self._best[others] for others in opponents) * self._host.scale == welfare

    def _solve(self, ranks: Ranks) -> Equilibrium:
        equilibrium = self._rule.solve(self._host, self._placement(ranks))
        for others, load in zip(_opponents(ranks), equilibrium.loads, strict=True):
            self._floors[others] = max(self._floors.get(others, 0), self._floor(load))
        return equilibrium

    def _floor(self, load: Fraction) -> int:
        return load.numerator * self._host.scale * _FINE // load.denominator

    def _placement(self, ranks: Ranks) -> Placement:
        return tuple([self._vertices[rank] for rank in ranks])


def _opponents(ranks: Ranks) -> list[Ranks]:
    """Those of each facility."""
    return [ranks[:facility] + ranks[facility + 1 :] for facility in range(len(ranks))]
