"""The trials and the bounds of a newcomer under `blend`. `../learning.py` proves the bounds and uses them."""

import math
from fractions import Fraction
from functools import cached_property

import numpy as np

from flgviz.game.client_types import ClientTypes, members, merge
from flgviz.game.equilibrium import Equilibrium
from flgviz.game.host import Integers
from flgviz.game.rules.blend.ascent import spread
from flgviz.game.rules.blend.market import Market, Tariff
from flgviz.game.rules.learning import LearningDeviations, ScaledLoads

_SHARE_BITS = 12
"""The parts into which a client splits are rounded up to so many bits. Weights have at most 50, so products fit."""


class BlendDeviations(LearningDeviations):
    def __init__(self, equilibrium: Equilibrium, facility: int, tariff: Tariff) -> None:
        super().__init__(equilibrium, facility)
        self._tariff = tariff
        self._market_of_part: dict[int, Market] = {}

    def _market(self, opponents: list[int], newcomer_vertex: int | None = None) -> Market:
        vertices = [self._occupied_vertices[occupied] for occupied in opponents]
        counts = [self._counts[occupied] for occupied in opponents]
        if newcomer_vertex is not None:
            vertices.append(newcomer_vertex)
            counts.append(1)
        return Market(self.host, self._tariff, vertices, counts)

    def _solve(self, parts: list[int], vertex: int | None) -> ScaledLoads:
        opponents = [occupied for part in parts for occupied in self._parts[part]]
        everyone = opponents if vertex is None else [*opponents, self._newcomer]
        return dict(zip(everyone, self._market(opponents, vertex).loads(), strict=True))

    @cached_property
    def _least_alone(self) -> Integers:
        """For each client, a coarse cost above its least in the opponents' own equilibrium."""
        opponents = [occupied for part in self._parts for occupied in part]
        least = np.zeros(self.host.size, dtype=np.int64)
        if opponents:
            market = self._market(opponents)
            _, least[market.clients] = market.cheapest([self._loads_alone[occupied] for occupied in opponents])
        return least

    def _won(self, pairs: Integers, floor: int) -> Integers:
        return self._won_against(self._least_alone[self.host.clients[pairs]], pairs, floor)

    def _won_against(self, least: Integers, pairs: Integers, floor: int) -> Integers:
        """Return the weight of each pair's client if the newcomer might be its cheapest, and else 0.

        The newcomer's cost is rounded down and the opponents' `least` is rounded up, so no client is missed.
        """
        costs = self._tariff.travel(self.host.distances[pairs]) + self._tariff.coarse(floor)
        return self.host.pair_weights[pairs] * (costs < least)

    def _takings(self, part: int, loads: ScaledLoads, floor: int, rows: Integers, pairs: Integers) -> Integers:
        """A client who comes over is taken from its cheapest opponents, in the parts in which it would use them."""
        if part not in self._market_of_part:
            self._market_of_part[part] = self._market(self._parts[part])
        market = self._market_of_part[part]
        is_cheapest, least = market.cheapest(list(loads.values()))
        choices = market.choices(is_cheapest)
        types = merge(zip(choices, market.weights.tolist(), strict=True))
        splits, excess = _splits_and_excess(types, list(loads.values()), list(market.counts))

        number_of_type = {cheapest: number for number, cheapest in enumerate(types)}
        type_of_owner = np.array([number_of_type[cheapest] for cheapest in choices])
        owners = np.searchsorted(market.clients, self.host.clients[pairs])
        won_by_type = np.zeros((rows.max() + 1, len(types)), dtype=np.int64)
        np.add.at(won_by_type, (rows, type_of_owner[owners]), self._won_against(least[owners], pairs, floor))
        taken = -(-(won_by_type @ splits) >> _SHARE_BITS)
        takings: Integers = np.maximum(taken, excess).sum(axis=1)
        return takings


def _splits_and_excess(types: ClientTypes, loads: list[Fraction], counts: list[int]) -> tuple[Integers, list[int]]:
    """Spread each type over its cheapest opponents. Return the parts at [type, opponent], and each opponent's excess.

    The bound holds for any way to spread them, and a maximum flow leaves the least excess. Both results are rounded up.
    """
    unit = math.lcm(*(load.denominator for load in loads))
    supply = {cheapest: weight * unit for cheapest, weight in types.items()}
    capacity = {occupied: int(load * unit) * counts[occupied] for occupied, load in enumerate(loads)}
    received = spread(supply, capacity).received
    excess = [0] * len(loads)
    splits = np.zeros((len(supply), len(loads)), dtype=np.int64)
    for number, (cheapest, weight) in enumerate(supply.items()):
        sent = {each: received[each].get(cheapest, 0) if capacity[each] > 0 else 0 for each in members(cheapest)}
        # What the flow could not place goes to any one of the cheapest opponents, as excess.
        unplaced = weight - sum(sent.values())
        last = cheapest.bit_length() - 1
        sent[last] += unplaced
        excess[last] += unplaced
        for occupied, amount in sent.items():
            splits[number, occupied] = -(-(amount << _SHARE_BITS) // weight)
    return splits, [-(-amount // unit) for amount in excess]
