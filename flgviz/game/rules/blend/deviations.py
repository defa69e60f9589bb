"""The trials and the bounds of a newcomer under `blend`. `../learning.py` proves the bounds and uses them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from flgviz.game.client_types import OccupiedSet, members, merge
from flgviz.game.equilibrium import Equilibrium
from flgviz.game.host import HostGraph, Integers
from flgviz.game.rules.blend.ascent import spread
from flgviz.game.rules.blend.market import OUT_OF_RANGE, ROUNDING, Market, Tariff
from flgviz.game.rules.learning import Findings, LearningDeviations, ScaledLoads, TrialLoads

_RISES = (Fraction(0), Fraction(9, 10))
"""The opponents' announced loads are those of a trial, plus one of these parts of what the newcomer lacked in it.

Without a rise, the newcomer is dearer than in its trial by all that it lacked, and may be that much closer to a client
without winning it. That suits games in which travel is small beside a client's weight. With a rise, the opponents have
less excess, which makes up for a few more clients won. That suits games with light clients.
"""
_UNKNOWN = -1

_Kind = tuple[OccupiedSet, int]
"""A client's cheapest options in a trial, and its *fallback*, which is the last of its cheapest opponents."""


def finest_unit(host: HostGraph) -> int:
    """Return the largest power of 2 that keeps the total scaled weight times it within 2⁶⁰."""
    return 1 << (60 - sum(host.weights).bit_length())


@dataclass(frozen=True)
class _Assignment:
    """How one part's clients would use their cheapest opponents at a trial's loads, if the newcomer were gone."""

    least: Integers
    """For each client, a coarse cost above its least."""
    kinds: Integers
    """For each client, its row in `splits`."""
    splits: Integers
    """What each unit of a client's weight brings each opponent, at [kind, opponent], in fine units and rounded up."""
    excess: list[int]
    """Each opponent's excess, in fine units and rounded up."""


class BlendDeviations(LearningDeviations):
    def __init__(self, equilibrium: Equilibrium, facility: int, findings: Findings, tariff: Tariff) -> None:
        super().__init__(equilibrium, facility, findings)
        self._tariff = tariff
        self._markets: dict[int, Market] = {}
        self._is_tried = np.zeros(self.host.size, dtype=np.bool_)
        self._tried: dict[int, ScaledLoads] = {}
        # For each client, a coarse cost above its least in the opponents' own equilibrium, once that is needed.
        self._least_alone = np.full(self.host.size, _UNKNOWN, dtype=np.int64)

    # Trials

    def _market(self, opponents: list[int], newcomer_vertex: int | None = None) -> Market:
        vertices = [self._occupied_vertices[occupied] for occupied in opponents]
        counts = [self._counts[occupied] for occupied in opponents]
        if newcomer_vertex is not None:
            vertices.append(newcomer_vertex)
            counts.append(1)
        return Market(self.host, self._tariff, vertices, counts)

    def _market_of(self, part: int) -> Market:
        if part not in self._markets:
            self._markets[part] = self._market(self._parts[part])
        return self._markets[part]

    def _solve(self, parts: list[int], vertex: int | None) -> ScaledLoads:
        opponents = [occupied for part in parts for occupied in self._parts[part]]
        if vertex is None:
            return dict(zip(opponents, self._loads_without_newcomer(opponents), strict=True))
        loads = self._loads_with_newcomer(opponents, vertex)
        self._tried[vertex] = dict(zip([*opponents, self._newcomer], loads, strict=True))
        self._is_tried[vertex] = True
        return self._tried[vertex].copy()

    def _loads_without_newcomer(self, opponents: list[int]) -> list[Fraction]:
        market = self._market(opponents)
        if market.is_crowded:
            return market.loads_from([self._loads_before[occupied] for occupied in opponents])
        return market.loads()

    def _loads_with_newcomer(self, opponents: list[int], vertex: int) -> list[Fraction]:
        """Return the opponents' loads and then the newcomer's. The closest trial among them is the best start."""
        market = self._market(opponents, vertex)
        closest = self._closest_trial(vertex)
        similar = list(closest.values()) if list(closest) == [*opponents, self._newcomer] else None
        if not market.is_crowded:
            return market.loads(similar)
        if similar is None:
            similar = [*(self._loads_alone[occupied] for occupied in opponents), self.current * self.host.scale]
        return market.loads_from(similar, newcomer=len(opponents))

    def _closest_trial(self, vertex: int) -> ScaledLoads:
        """Return the loads of the closest trial in the vertex's attraction range, or none."""
        in_range = self.host.attraction_range(vertex)
        tried = np.flatnonzero(self._is_tried[in_range])
        if not len(tried):
            return {}
        distances = self.host.distances[self.host.span(vertex)][tried]
        return self._tried[int(in_range[tried[distances.argmin()]])]

    # Bounds

    def _coarse_costs(self, pairs: Integers | slice, load: Fraction) -> Integers:
        """Return what a newcomer of this load would cost each pair's client, rounded down."""
        return self._tariff.travel(self.host.distances[pairs]) + self._tariff.coarse(load)

    def _won(self, pairs: Integers, floor: int) -> Integers:
        """The newcomer's cost is rounded down and the opponents' is rounded up, so no client is missed."""
        clients = self.host.clients[pairs]
        is_needed = np.zeros(self.host.size, dtype=np.bool_)
        is_needed[clients] = True
        for part in set(self._part_of[is_needed & (self._least_alone == _UNKNOWN)].tolist()):
            market = self._market_of(part)
            loads = [self._loads_alone[occupied] for occupied in self._parts[part]]
            self._least_alone[market.clients] = market.above_least(loads)
        is_won = self._coarse_costs(pairs, Fraction(floor, self._fine)) < self._least_alone[clients]
        return self.host.pair_weights[pairs] * is_won * self._fine

    def _takings(self, part: int, trial: TrialLoads, floor: int, rows: Integers, pairs: Integers) -> Integers:
        """A client who might come over is taken from its cheapest opponents, in the parts in which it would use them.

        A rise of all opponents alike changes no client's choice among them, so one assignment serves every rise.
        """
        market = self._market_of(part)
        assignment = self._assignment(part, trial)
        owner_of = np.zeros(self.host.size, dtype=np.intp)
        owner_of[market.clients] = np.arange(len(market.clients))
        owners = owner_of[self.host.clients[pairs]]
        surcharges = self._coarse_costs(pairs, Fraction(floor, self._fine)) - assignment.least[owners]
        lacking = max(floor - trial.load * self._fine, Fraction(0))

        terms = []
        for rise in {math.floor(lacking * fraction) for fraction in _RISES}:
            won = np.flatnonzero(surcharges <= self._tariff.coarse(Fraction(rise, self._fine)))
            won_by_kind = np.zeros((rows[-1] + 1, len(assignment.splits)), dtype=np.int64)
            np.add.at(won_by_kind, (rows[won], assignment.kinds[owners[won]]), market.weights[owners[won]])
            taken = won_by_kind @ assignment.splits
            excess = [max(each - rise * count, 0) for each, count in zip(assignment.excess, market.counts, strict=True)]
            terms.append(np.maximum(taken, excess).sum(axis=1))
        takings: Integers = np.minimum.reduce(terms)
        return takings

    def _assignment(self, part: int, trial: TrialLoads) -> _Assignment:
        """Let the part's clients shop as in the trial, and hand what they gave the newcomer to a cheapest opponent.

        The bound holds however clients use their cheapest opponents. This way makes each opponent's excess just what
        the newcomer took from it in the trial, so that winning the same clients from another vertex adds nothing.
        """
        market = self._market_of(part)
        loads = [trial.opponents[occupied] for occupied in self._parts[part]]
        is_cheapest, least = market.cheapest(loads)
        newcomer_costs = np.full(self.host.size, OUT_OF_RANGE, dtype=np.int64)
        attracted = self.host.attraction_range(trial.vertex)
        newcomer_costs[attracted] = self._coarse_costs(self.host.span(trial.vertex), trial.load)
        surcharges = newcomer_costs[market.clients] - least

        newcomer = 1 << len(loads)
        number_of: dict[_Kind, int] = {}
        kinds = []
        for opponents, surcharge in zip(market.choices(is_cheapest), surcharges.tolist(), strict=True):
            if surcharge >= 0:
                cheapest = opponents
            elif surcharge >= -2 * ROUNDING:  # Up to rounding, the newcomer ties with the opponents.
                cheapest = opponents | newcomer
            else:
                cheapest = newcomer
            kinds.append(number_of.setdefault((cheapest, opponents.bit_length() - 1), len(number_of)))
        kind_array = np.array(kinds)
        weights = np.zeros(len(number_of), dtype=np.int64)
        np.add.at(weights, kind_array, market.weights)
        weight_of = dict(zip(number_of, weights.tolist(), strict=True))
        return _Assignment(least, kind_array, *_splits_and_excess(weight_of, loads, market.counts, self._fine))


def _splits_and_excess(
    weight_of: dict[_Kind, int], loads: list[Fraction], counts: Sequence[int], fine: int
) -> tuple[Integers, list[int]]:
    """Fill the opponents' loads by a maximum flow, and put the rest of each kind on its fallback, as excess."""
    newcomer = len(loads)
    unit = math.lcm(*(load.denominator for load in loads))
    supply = merge((cheapest, weight * unit) for (cheapest, _), weight in weight_of.items())
    capacity = {
        occupied: load.numerator * (unit // load.denominator) * counts[occupied] for occupied, load in enumerate(loads)
    }
    capacity[newcomer] = sum(supply.values()) - sum(capacity.values())
    received = spread(supply, capacity).received

    splits = np.zeros((len(weight_of), len(loads)), dtype=np.int64)
    excess = [0] * len(loads)
    for kind, ((cheapest, fallback), weight) in enumerate(weight_of.items()):
        # Where the capacity is 0, the flow holds only the weight that `spread` made up.
        opponents = [occupied for occupied in members(cheapest) if occupied != newcomer and capacity[occupied]]
        sent = {occupied: received[occupied].get(cheapest, 0) for occupied in opponents}
        rest = weight * unit - sum(sent.values())
        sent[fallback] = sent.get(fallback, 0) + rest
        excess[fallback] += rest
        for occupied, amount in sent.items():
            splits[kind, occupied] = -(-amount * fine // (weight * unit))
    return splits, [-(-amount * fine // unit) for amount in excess]
