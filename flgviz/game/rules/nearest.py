"""Clients who split equally among the closest facilities in range. With unbounded reach it is the Voronoi game."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from flgviz.game.equilibrium import Distribution, Equilibrium
from flgviz.game.host import HostGraph, Integers
from flgviz.game.outlook import Outlook
from flgviz.game.rules.uniform import FINE, divided


class _Closest:
    """For each client, the rank of its least distance to a facility, and how many facilities are that close."""

    def __init__(self, host: HostGraph, placement: Sequence[int]) -> None:
        self._host, (pairs, _) = host, host.pairs(np.array(placement, dtype=np.intp))
        clients, ranks = host.clients[pairs], host.distance_ranks[pairs]
        self.ranks = np.full(host.size, len(host.clients), dtype=ranks.dtype)
        np.minimum.at(self.ranks, clients, ranks)
        self.counts = np.bincount(clients[ranks == self.ranks[clients]], minlength=host.size)

    def clients_of(self, vertex: int) -> tuple[Integers, Integers]:
        """Those to whom no facility is closer than the vertex, and for each, how many are as close."""
        pairs = self._host.span(vertex)
        clients, ranks = self._host.clients[pairs], self._host.distance_ranks[pairs]
        least = self.ranks[clients]
        return clients[ranks <= least], (self.counts[clients] * (ranks == least))[ranks <= least]


class Nearest(Equilibrium):
    name = "nearest"
    summary = "Each client splits equally among the closest facilities in its range, whatever their loads."
    weighs_distance = True

    def _settle(self) -> tuple[Fraction, ...]:
        closest = _Closest(self.host, self.placement)
        self._clients = [closest.clients_of(vertex) for vertex in self.sites]
        return self._by_facility(
            [divided(self.host.weight_array[clients], counts) for clients, counts in self._clients]
        )

    def _distribute(self) -> Distribution:
        chosen = [0] * self.host.size
        for site, (clients, _) in enumerate(self._clients):
            for client in clients.tolist():
                chosen[client] |= 1 << site
        return self._by_choice(
            chosen, lambda sites: dict.fromkeys(them := self.facilities(sites), Fraction(1, len(them)))
        )

    def cost(self, client: int, facility: int) -> Fraction:
        return self.distance(client, facility)

    def outlook(self, facility: int) -> Outlook:
        return _NearestOutlook(self, facility)


class _NearestOutlook(Outlook):
    def __init__(self, equilibrium: Equilibrium, facility: int) -> None:
        super().__init__(equilibrium, facility)
        host, placement = self.host, equilibrium.placement
        self._rivals = rivals = _Closest(host, placement[:facility] + placement[facility + 1 :])
        least, weights = rivals.ranks.take(host.clients), host.pair_weights
        self._bounds = host.summed(weights * (host.distance_ranks < least))
        # Each tie adds a share, rounded up.
        ties = np.flatnonzero(host.distance_ranks == least)
        shares = np.zeros(host.size, dtype=np.int64)
        np.add.at(shares, host.heads_of(ties), -(-weights[ties] * FINE // (rivals.counts[host.clients[ties]] + 1)))
        self._bounds -= -shares // FINE

    def load(self, vertex: int) -> Fraction:
        clients, rivals = self._rivals.clients_of(vertex)
        return divided(self.host.weight_array[clients], rivals + 1) / self.host.scale

    def _ceilings(self, floor: int) -> Integers:
        return self._bounds
