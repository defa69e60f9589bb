"""Clients who split equally among the closest facilities in range. With unbounded reach it is the Voronoi game."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from flgviz.game.deviations import Deviations
from flgviz.game.distribution import Distribution
from flgviz.game.equilibrium import Equilibrium, Rule, straight_line
from flgviz.game.host import HostGraph, Integers
from flgviz.game.rules.formulas import for_nearest
from flgviz.game.rules.uniform import FINE, divide_up, divided, equal_split

_GATHERING_COST = 8
"""Bounding some vertices beats bounding all in one pass if they are at most one in so many."""


class _Closest:
    """Each client's least distance to the facilities of a placement, and how many of them are that close.

    Distances may be too long for 64 bits, so their ranks stand in for them. An uncovered client's rank is above all.
    """

    def __init__(self, host: HostGraph, placement: Sequence[int]) -> None:
        self._host = host
        pairs, _ = host.pairs(np.array(placement, dtype=np.intp))
        clients = host.clients[pairs]
        ranks = host.distance_ranks[pairs]
        self.ranks = np.full(host.size, len(host.clients), dtype=ranks.dtype)
        np.minimum.at(self.ranks, clients, ranks)
        self.counts = np.bincount(clients[ranks == self.ranks[clients]], minlength=host.size)

    def clients_of(self, vertex: int) -> tuple[Integers, Integers]:
        """Return the clients to whom no facility is closer than the vertex, and for each, how many are as close."""
        pairs = self._host.span(vertex)
        clients = self._host.clients[pairs]
        ranks = self._host.distance_ranks[pairs]
        least = self.ranks[clients]
        equally_close = np.where(ranks == least, self.counts[clients], 0)
        is_won = ranks <= least
        return clients[is_won], equally_close[is_won]


class NearestEquilibrium(Equilibrium):
    def _settle(self) -> tuple[Fraction, ...]:
        closest = _Closest(self.host, self.placement)
        self._clients = [closest.clients_of(vertex) for vertex in self.occupied_vertices]
        loads = [divided(self.host.weight_array[clients], counts) for clients, counts in self._clients]
        return self._by_facility(loads)

    def _distribute(self) -> Distribution:
        chosen = [0] * self.host.size
        for occupied, (clients, _) in enumerate(self._clients):
            for client in clients.tolist():
                chosen[client] |= 1 << occupied
        return self._by_choice(chosen, lambda closest: equal_split(self.facilities(closest)))


class _NearestDeviations(Deviations):
    """The facility wins each client to whom it is closer than all opponents, and shares those for whom it ties."""

    def __init__(self, equilibrium: Equilibrium, facility: int) -> None:
        super().__init__(equilibrium, facility)
        placement = equilibrium.placement
        self._opponents = _Closest(self.host, placement[:facility] + placement[facility + 1 :])

    def load(self, vertex: int) -> Fraction:
        clients, opponents = self._opponents.clients_of(vertex)
        return divided(self.host.weight_array[clients], opponents + 1) / self.host.scale

    def _ceilings(self, floor: int) -> Integers:
        """Bound each load by the weight in range, and more tightly where that leaves the vertex a chance.

        Both bounds hold at every vertex. The load at the site with the heaviest range only decides where the tighter
        one is worth its cost.
        """
        host = self.host
        ceilings = host.range_weights.copy()
        heaviest = int(np.where(host.is_site, ceilings, -1).argmax())
        to_beat = max(floor, int(self.load(heaviest) * host.scale))
        candidates = np.flatnonzero(ceilings >= to_beat)
        if len(candidates) > host.size // _GATHERING_COST:
            return self._rounded_loads(slice(None), host.starts)
        ceilings[candidates] = self._rounded_loads(*host.pairs(candidates))
        return ceilings

    def _rounded_loads(self, pairs: Integers | slice, starts: Integers) -> Integers:
        """Return the scaled loads, rounded up, at some vertices. `starts` says where each one's pairs begin."""
        host = self.host
        clients = host.clients[pairs]
        ranks = host.distance_ranks[pairs]
        weights = host.pair_weights[pairs]
        least = self._opponents.ranks.take(clients)
        won = np.add.reduceat(weights * (ranks < least), starts[:-1])

        ties = np.flatnonzero(ranks == least)
        fine_shares = divide_up(weights[ties] * FINE, self._opponents.counts[clients[ties]] + 1)
        shared = np.zeros(len(starts) - 1, dtype=np.int64)
        np.add.at(shared, np.searchsorted(starts, ties, side="right") - 1, fine_shares)
        loads: Integers = won + divide_up(shared, FINE)
        return loads


NEAREST = Rule(
    name="nearest",
    summary="Each client splits equally among the closest facilities in its range, whatever their loads.",
    solver=NearestEquilibrium,
    format_version=2,
    weighs_distance=True,
    anonymous=True,
    depends_on="detours",
    deviations=_NearestDeviations,
    breakpoints=straight_line,
    cost=Equilibrium.distance,
    batch_formula=for_nearest,
)
