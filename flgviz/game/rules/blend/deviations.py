"""The trials and the bounds of a newcomer under `blend`."""

import math
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from flgviz.game.client_types import members, merge
from flgviz.game.equilibrium import Equilibrium
from flgviz.game.host import Integers
from flgviz.game.rules.blend.ascent import spread
from flgviz.game.rules.blend.market import Market, Tariff
from flgviz.game.rules.learning import LearningDeviations, Loads

_SHARE_BITS = 12
"""A share of a client's weight is rounded up to so many. The weight has 50 at most."""


class BlendDeviations(LearningDeviations):
    def __init__(self, equilibrium: Equilibrium, facility: int, tariff: Tariff) -> None:
        super().__init__(equilibrium, facility)
        self._tariff = tariff
        self._markets: dict[int, Market] = {}

    def _market(self, sites: list[int], vertex: int | None = None) -> Market:
        vertices = [vertex if site == self._newcomer and vertex is not None else self._sites[site] for site in sites]
        return Market(self.host, self._tariff, vertices, [self._counts[site] for site in sites])

    def _settled(self, parts: list[int], vertex: int | None) -> Loads:
        sites = [site for part in parts for site in self._parts[part]] + [self._newcomer] * (vertex is not None)
        return dict(zip(sites, self._market(sites, vertex).loads(), strict=True))

    @cached_property
    def _least(self) -> Integers:
        """For each client, a coarse cost above its least without the facility."""
        sites = [site for part in self._parts for site in part]
        least = np.zeros(self.host.size, dtype=np.int64)
        if sites:
            market = self._market(sites)
            least[market.clients] = market.cheapest([self._alone[site] for site in sites])[1]
        return least

    def _is_won(self, pairs: Integers, floor: int, least: Integers) -> NDArray[np.bool_]:
        return self._tariff.travel(self.host.distances[pairs]) + self._tariff.coarse(floor) < least

    def _won(self, pairs: Integers, floor: int) -> Integers:
        return self.host.pair_weights[pairs] * self._is_won(pairs, floor, self._least[self.host.clients[pairs]])

    def _takings(self, part: int, loads: Loads, floor: int, rows: Integers, pairs: Integers) -> Integers:
        """Clients with several cheapest opponents are spread over them, so that these have the least excess."""
        market = self._markets[part] = self._markets.get(part) or self._market(self._parts[part])
        cheapest, least = market.cheapest(list(loads.values()))
        choices = market.choices(cheapest)
        unit = math.lcm(*(load.denominator for load in loads.values()))
        types = merge((sites, weight * unit) for sites, weight in zip(choices, market.weights.tolist(), strict=True))
        capacity = {site: int(load * unit) * market.counts[site] for site, load in enumerate(loads.values())}
        received = spread(types, capacity).received
        excess = [0] * len(loads)
        shares = np.zeros((len(types), len(loads)), dtype=np.int64)
        for number, (sites, weight) in enumerate(types.items()):
            sent = {site: received[site].get(sites, 0) * (capacity[site] > 0) for site in members(sites)}
            excess[sites.bit_length() - 1] += (left := weight - sum(sent.values()))
            sent[sites.bit_length() - 1] += left
            for site, amount in sent.items():
                shares[number, site] = -(-(amount << _SHARE_BITS) // weight)
        numbers = {sites: number for number, sites in enumerate(types)}
        places = np.searchsorted(market.clients, self.host.clients[pairs])
        won = self.host.pair_weights[pairs] * self._is_won(pairs, floor, least[places])
        table = np.zeros((rows.max() + 1, len(types)), dtype=np.int64)
        np.add.at(table, (rows, np.array([numbers[sites] for sites in choices])[places]), won)
        taken: Integers = np.maximum(-(-(table @ shares) >> _SHARE_BITS), [-(-each // unit) for each in excess])
        return np.asarray(taken.sum(axis=1))
