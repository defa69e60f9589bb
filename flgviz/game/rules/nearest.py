"""Clients who split equally among the closest facilities in range. With unbounded reach it is the Voronoi game."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from flgviz.game.deviations import Deviations
from flgviz.game.distribution import Distribution
from flgviz.game.equilibrium import Equilibrium, Rule, straight_line
from flgviz.game.host import HostGraph, Integers
from flgviz.game.rules.formulas import for_nearest
from flgviz.game.rules.uniform import FINE, divided


class _Closest:
    """For each client, the rank of its least distance to a facility, and how many facilities are that close."""

    def __init__(self, host: HostGraph, placement: Sequence[int]) -> None:
        self._host = host
        (pairs, _) = host.pairs(np.array(placement, dtype=np.intp))
        clients = host.clients[pairs]
        ranks = host.distance_ranks[pairs]
        self.ranks = np.full(host.size, len(host.clients), dtype=ranks.dtype)
        np.minimum.at(self.ranks, clients, ranks)
        self.counts = np.bincount(clients[ranks == self.ranks[clients]], minlength=host.size)

    def clients_of(self, vertex: int) -> tuple[Integers, Integers]:
        """Those to whom no facility is closer than the vertex, and for each, how many are as close."""
        pairs = self._host.span(vertex)
        clients = self._host.clients[pairs]
        ranks = self._host.distance_ranks[pairs]
        least = self.ranks[clients]
        return clients[ranks <= least], (self.counts[clients] * (ranks == least))[ranks <= least]


class NearestEquilibrium(Equilibrium):
    def _settle(self) -> tuple[Fraction, ...]:
        closest = _Closest(self.host, self.placement)
        self._clients = [closest.clients_of(vertex) for vertex in self.occupied_vertices]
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


class _NearestDeviations(Deviations):
    def __init__(self, equilibrium: Equilibrium, facility: int) -> None:
        super().__init__(equilibrium, facility)
        host = self.host
        placement = equilibrium.placement
        self._opponents = _Closest(host, placement[:facility] + placement[facility + 1 :])

    def load(self, vertex: int) -> Fraction:
        clients, opponents = self._opponents.clients_of(vertex)
        return divided(self.host.weight_array[clients], opponents + 1) / self.host.scale

    def _ceilings(self, floor: int) -> Integers:
        """Where the heaviest range leaves few that could match it, only those are looked into."""
        host = self.host
        ceilings = self.host.range_weights.copy()
        enough = max(floor, int(self.load(int(np.where(host.is_site, ceilings, -1).argmax())) * host.scale))
        vertices = np.flatnonzero(ceilings >= enough)
        if len(vertices) > host.size // 8:
            return self._bounds(slice(None), host.starts)
        ceilings[vertices] = self._bounds(*host.pairs(vertices))
        return ceilings

    def _bounds(self, pairs: Integers | slice, starts: Integers) -> Integers:
        """For the vertices that have these pairs. Each tie adds a share, rounded up."""
        host = self.host
        opponents = self._opponents
        clients = host.clients[pairs]
        ranks = host.distance_ranks[pairs]
        weights = host.pair_weights[pairs]
        least = opponents.ranks.take(clients)
        ties = np.flatnonzero(ranks == least)
        shares = np.zeros(len(starts) - 1, dtype=np.int64)
        parts = -(-weights[ties] * FINE // (opponents.counts[clients[ties]] + 1))
        np.add.at(shares, np.searchsorted(starts, ties, side="right") - 1, parts)
        bounds: Integers = np.add.reduceat(weights * (ranks < least), starts[:-1]) - (-shares // FINE)
        return bounds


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
