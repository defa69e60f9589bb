"""Branch and bound for all stable placements, under a client rule that has the sharing bound.

The *sharing bound* says that a facility gets at least w(C) / r from any clients C in its range whom only r facilities
can serve. A facility's load is also at most the weight in its range. Together these show that a facility on a light
range would move, without solving anything.

1. `_candidates` drops the sites that are too light for any stable placement, and takes twins as one.
2. `PrunedSearch.run` places one facility after the other, depth first, from the heaviest range down. It cuts a branch
   when the facility just placed would move, wherever the later ones go.
3. `PrunedSearch._is_stable` judges each placement that is left. What it learns is kept by set of opponents, which many
   placements share.

At worst it visits all C(n + k − 1, k) placements on n candidates, and works out a best response for each of the
C(n + k − 2, k − 1) sets of opponents. All weights here are in the host graph's scaled units.
"""

import math
from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from flgviz import limits
from flgviz.game.equilibrium import Equilibrium, Rule
from flgviz.game.host import HostGraph, Integers, Placement
from flgviz.game.stability.equilibria import Twins
from flgviz.game.stability.timing import Clock, multisets, placement_seconds, response_seconds

Ranks = tuple[int, ...]
"""A sorted multiset of candidates. The one with the heaviest attraction range has rank 0."""

_FIXED_POINT = 1 << 20
"""Lower bounds count in 1 / _FIXED_POINT of a scaled weight, since integers add up much faster than fractions."""


def can_prune(rule: Rule) -> bool:
    """Whether twins are interchangeable under the rule, and the sharing bound holds."""
    return rule.anonymous and rule.depends_on == "ranges" and rule.has_sharing_bound


def _candidates(host: HostGraph, k: int) -> Twins:
    """Return the sites that a stable placement can use, in groups of twins, from the heaviest attraction range down.

    By the sharing bound, any facility can get 1 / k of the heaviest range by moving there. So none stays on a site
    that has less than that in range.
    """
    range_weights = host.attracted_to_sites(host.weight_array)
    heaviest_first = np.argsort(-range_weights, kind="stable")
    heavy_enough = host.is_site & (range_weights * k >= range_weights.max())
    groups: dict[bytes, list[int]] = {}
    for vertex in heaviest_first[heavy_enough[heaviest_first]].tolist():
        clients = host.attraction_range(vertex)
        paying = clients[host.weight_array[clients] > 0]
        groups.setdefault(paying.tobytes(), []).append(vertex)
    return {group[0]: group for group in groups.values()}


class PrunedSearch:
    """The search of one game. Each vertex of a placement that it finds stands for its whole group in `twins`."""

    def __init__(self, host: HostGraph, k: int, rule: Rule) -> None:
        self._host = host
        self._k = k
        self._rule = rule
        self.twins = _candidates(host, k)
        self._vertices = list(self.twins)
        self._vertex_array = np.array(self._vertices)
        self._range_weights: list[int] = host.range_weights[self._vertices].tolist()

        self._best_loads: dict[Ranks, Fraction] = {}
        """For a set of opponents, the load of the best response to them."""
        self._lower_bounds: dict[Ranks, int] = {}
        """For a set of opponents, the highest load seen against them, in fixed point and rounded down."""
        self._probed: set[Ranks] = set()

    @property
    def seconds(self) -> float:
        """A guess at the running time, if no branch is cut."""
        count = len(self._vertices)
        k = self._k
        responses = multisets(count, k - 1) * response_seconds(self._host, k)
        return responses + multisets(count, k) * placement_seconds(k)

    def run(self, clock: Clock) -> Iterator[tuple[Placement, Fraction]]:
        """Yield each stable placement, sorted and with its welfare."""
        host = self._host
        count = len(self._vertices)
        total_weight = sum(host.weights)
        all_placements = math.comb(count + self._k - 1, self._k)
        done = 0
        # An open branch has the facilities placed so far, and the weights that were uncovered before the last.
        branches: list[tuple[Ranks, Integers]] = [((), host.weight_array)]
        while branches:
            placed, uncovered = branches.pop()
            if placed:
                uncovered = uncovered.copy()
                uncovered[host.attraction_range(self._vertices[placed[-1]])] = 0
            unplaced = self._k - len(placed)
            covered = total_weight - int(uncovered.sum())
            gains = host.attracted_to_sites(uncovered)
            largest_gain = int(gains.max())

            # Ranks never fall along a branch, so each multiset comes once.
            for rank in reversed(range(placed[-1] if placed else 0, count)):
                clock.tick("Listing the stable placements", done / all_placements)
                # Only the unplaced facilities can serve the uncovered clients. So by the sharing bound, the next one
                # can get largest_gain / unplaced by moving. By staying it gets at most an equal part of its range,
                # which it shares with the facilities on the same vertex.
                may_stay = self._range_weights[rank] * unplaced >= largest_gain * (placed.count(rank) + 1)
                if may_stay and unplaced > 1:
                    branches.append(((*placed, rank), uncovered))
                    continue
                done += math.comb(count - rank + unplaced - 2, unplaced - 1)  # The placements in this branch.
                if not may_stay:
                    continue
                ranks = (*placed, rank)
                welfare = covered + int(gains[self._vertices[rank]])
                if self._is_stable(ranks, welfare):
                    yield tuple(sorted(self._placement(ranks))), Fraction(welfare, host.scale)

    def _is_stable(self, ranks: Ranks, welfare: int) -> bool:
        """Judge a placement by the cheapest test that decides.

        No load is above that of the facility's best response, and the loads add up to the welfare. So the placement is
        stable exactly if the best responses add up to the welfare too. For most placements, lower bounds on the best
        responses show that they do not.
        """
        opponents = _opponents(ranks)
        while not self._is_refuted(ranks, opponents, welfare):
            unprobed = next((others for others in opponents if others not in self._probed), None)
            if unprobed is None:
                return self._responses_add_up(ranks, opponents, welfare)
            self._probe(unprobed)
        return False

    def _is_refuted(self, ranks: Ranks, opponents: list[Ranks], welfare: int) -> bool:
        """Whether the lower bounds add up to more than the welfare, or one is above its facility's whole range."""
        bounds = [self._lower_bounds.get(others, 0) for others in opponents]
        if sum(bounds) > welfare * _FIXED_POINT:
            return True
        return any(bound > self._range_weights[rank] * _FIXED_POINT for bound, rank in zip(bounds, ranks, strict=True))

    def _probe(self, others: Ranks) -> None:
        """Raise the lower bound of these opponents by one solve, at the best vertex if clients split equally."""
        self._probed.add(others)
        sharers = np.ones(self._host.size, dtype=np.int64)
        for vertex in self._placement(others):
            sharers[self._host.attraction_range(vertex)] += 1
        # The factor keeps light clients from being rounded to 0, and the product still fits into 64 bits.
        promise = self._host.attracted(self._host.weight_array * limits.FACILITIES.most // sharers)
        rank = int(promise[self._vertex_array].argmax())
        self._solve(tuple(sorted((*others, rank))))

    def _responses_add_up(self, ranks: Ranks, opponents: list[Ranks], welfare: int) -> bool:
        """Decide exactly whether the placement is stable, and work out the best responses that this needs."""
        if any(others not in self._best_loads for others in opponents):
            equilibrium = self._solve(ranks)
            loads = [self._fixed_point(load) for load in equilibrium.loads]
            # The facility with the least load is the likeliest to gain, so it is asked first.
            for facility in sorted(range(self._k), key=loads.__getitem__):
                # Both sides are rounded down alike, so a load below its bound is truly below a load seen elsewhere.
                if any(load < self._lower_bounds[others] for load, others in zip(loads, opponents, strict=True)):
                    return False
                others = opponents[facility]
                if others not in self._best_loads:
                    self._best_loads[others] = equilibrium.deviations(facility).response.load
                    self._lower_bounds[others] = self._fixed_point(self._best_loads[others])
        return sum(self._best_loads[others] for others in opponents) * self._host.scale == welfare

    def _solve(self, ranks: Ranks) -> Equilibrium:
        """Solve a placement, and note each load as a lower bound on the best response to that facility's opponents."""
        equilibrium = self._rule.solve(self._host, self._placement(ranks))
        for others, load in zip(_opponents(ranks), equilibrium.loads, strict=True):
            self._lower_bounds[others] = max(self._lower_bounds.get(others, 0), self._fixed_point(load))
        return equilibrium

    def _fixed_point(self, load: Fraction) -> int:
        return load.numerator * self._host.scale * _FIXED_POINT // load.denominator

    def _placement(self, ranks: Ranks) -> Placement:
        return tuple([self._vertices[rank] for rank in ranks])


def _opponents(ranks: Ranks) -> list[Ranks]:
    """Return, for each facility, the placement of all the others."""
    return [ranks[:facility] + ranks[facility + 1 :] for facility in range(len(ranks))]
