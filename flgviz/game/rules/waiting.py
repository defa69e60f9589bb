"""Clients who minimise their total waiting time, Σ share · load (Krogmann, Lenzner and Skopalik, AAAI 2023).

A client fills up the facilities in its range to one *level*: its share is level − load, where that is positive. Given
the *support* of each client, the sites that it uses, the loads solve a linear system. So the solver is Newton's
method, in fractions: take the supports of the present loads, solve, and repeat until the loads reproduce themselves.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property

import numpy as np

from flgviz import limits
from flgviz.game.client_types import Sites, components, members
from flgviz.game.equilibrium import Distribution, Equilibrium, Split
from flgviz.game.host import Integers
from flgviz.game.outlook import Outlook
from flgviz.game.rules.linear import solution

Clients = dict[Sites, Counter[int]]
"""For each range, how many clients have each scaled weight."""
Loads = dict[int, Fraction]
_Supports = dict[Sites, tuple[int, int]]  # how many clients have each, and their weight
_FULL_STEPS = 12


class Waiting(Equilibrium):
    name = "waiting"
    summary = (
        "Each client minimises its total waiting time: load plus its own share is equal on the facilities that it "
        "uses, and no lower on the others."
    )

    def _settle(self) -> tuple[Fraction, ...]:
        self.clients: Clients = {}
        for number, weight in zip(self.partition.class_of, self.host.weights, strict=True):
            if number and weight:
                self.clients.setdefault(self.partition.ranges[number], Counter())[weight] += 1
        self.site_loads = dict.fromkeys(range(len(self.sites)), Fraction(0))
        for _, part in _parts(self.clients):
            self.site_loads |= _settled(part, self.counts, {})
        return self._by_facility(list(self.site_loads.values()))

    def _distribute(self) -> Distribution:
        splits: list[Split] = [{}]
        place: dict[tuple[Sites, int], int] = {}
        undivided: dict[Sites, int] = {}
        for sites, weight, support, level in _levels(self.clients, self.counts, self.site_loads):
            if support not in undivided:
                parts = {
                    facility: part
                    for site in members(support)
                    for part in [(level - self.site_loads[site]) / weight]
                    for facility in self.facilities_at[site]
                }
                splits.append(dict(sorted(parts.items())))
                if support.bit_count() == 1:
                    undivided[support] = len(splits) - 1
            place[sites, weight] = undivided.get(support, len(splits) - 1)
        ranges = map(self.partition.range_of, range(self.host.size))
        return Distribution(
            splits, np.array([place.get(key, 0) for key in zip(ranges, self.host.weights, strict=True)], dtype=np.int64)
        )

    def outlook(self, facility: int) -> Outlook:
        return _WaitingOutlook(self, facility)


def _parts(clients: Clients) -> list[tuple[Sites, Clients]]:
    return [(sites, {key: clients[key] for key in part}) for sites, part in components(dict.fromkeys(clients, 1))]


def _settled(clients: Clients, counts: Sequence[int], guess: Loads, pinned: int = -1) -> Loads:
    """The loads of one connected part. A `pinned` site keeps the load of the guess, whatever it receives.

    They minimise a strictly convex function, whose gradient is `_excess`. Full steps nearly always arrive within a
    few. Steps that are halved until they do not overshoot must, since the function has finitely many quadratic pieces.
    """
    loads = {site: guess.get(site, Fraction(0)) for sites in clients for site in members(sites)}
    held = {pinned: guess[pinned]} if pinned in loads else {}
    supports, steps = _supports(clients, counts, loads), 0
    while True:
        target = dict.fromkeys(loads, Fraction(0)) | held | _solved(supports, counts, held)
        if (reached := _supports(clients, counts, target)) == supports:
            return target
        if (steps := steps + 1) > _FULL_STEPS:
            excess = _excess(reached, counts, target)
            if not any(excess[site] for site in loads if site != pinned):
                return target
            while sum(excess[site] * (target[site] - loads[site]) for site in loads) > 0:
                target = {site: (loads[site] + target[site]) / 2 for site in loads}
                excess = _excess(reached := _supports(clients, counts, target), counts, target)
        loads, supports = target, reached


def _filling(clients: Clients, counts: Sequence[int], loads: Loads) -> Iterator[tuple[Sites, int, Sites, int, int]]:
    """Each range and weight with its support, and its level as a numerator and a denominator."""
    unit = math.lcm(*(load.denominator for load in loads.values()))
    whole = {site: load.numerator * (unit // load.denominator) for site, load in loads.items()}
    for sites, weights in clients.items():
        queue = sorted(members(sites), key=whole.__getitem__, reverse=True)
        support = count = total = 0
        for weight in sorted(weights):
            while queue and weight * unit + total > count * whole[queue[-1]]:
                site = queue.pop()
                support, count, total = support | 1 << site, count + counts[site], total + counts[site] * whole[site]
            yield sites, weight, support, weight * unit + total, count * unit


def _levels(clients: Clients, counts: Sequence[int], loads: Loads) -> Iterator[tuple[Sites, int, Sites, Fraction]]:
    for sites, weight, support, numerator, denominator in _filling(clients, counts, loads):
        yield sites, weight, support, Fraction(numerator, denominator)


def _supports(clients: Clients, counts: Sequence[int], loads: Loads) -> _Supports:
    found: _Supports = {}
    for sites, weight, support, _, _ in _filling(clients, counts, loads):
        number, total = found.get(support, (0, 0))
        found[support] = number + clients[sites][weight], total + clients[sites][weight] * weight
    return found


def _excess(supports: _Supports, counts: Sequence[int], loads: Loads) -> Loads:
    """By how much each site's loads exceed what the clients would pay it at these loads."""
    excess = {site: counts[site] * load for site, load in loads.items()}
    for support, (number, weight) in supports.items():
        sites = members(support)
        levels = (weight + number * sum(counts[site] * loads[site] for site in sites)) / Fraction(
            sum(counts[site] for site in sites)
        )
        for site in sites:
            excess[site] -= counts[site] * (levels - number * loads[site])
    return excess


def _solved(supports: _Supports, counts: Sequence[int], held: Loads) -> Loads:
    """The loads at which `_excess` is 0, for these supports, but for those that are `held`."""
    loads: Loads = {}
    for linked, part in components(dict.fromkeys(supports, 1)):
        row_of = {site: row for row, site in enumerate(members(linked))}
        limits.WAITING_SITES.check(len(row_of))
        sizes = {support: sum([counts[site] for site in members(support)]) for support in part}
        unit = math.lcm(*sizes.values())
        rows = [[unit * (site == other) for other in row_of] + [0] for site in row_of]
        for support, size in sizes.items():
            (number, weight), sites, each = supports[support], members(support), unit // size
            for site in sites:
                row = rows[row_of[site]]
                row[row_of[site]] += number * unit
                row[-1] += weight * each
                for other in sites:
                    row[row_of[other]] -= number * counts[other] * each
        for site in held.keys() & row_of.keys():
            rows[row_of[site]] = [held[site].denominator * (site == other) for other in row_of] + [held[site].numerator]
        loads |= dict(zip(row_of, solution(rows), strict=True))
    return loads


class _WaitingOutlook(Outlook):
    """A newcomer changes only the connected parts that it reaches."""

    def __init__(self, equilibrium: Waiting, facility: int) -> None:
        super().__init__(equilibrium, facility)
        site = equilibrium.site_at[self.home]
        self._new = len(equilibrium.sites)
        self._counts = [*equilibrium.counts, 1]
        self._counts[site] -= 1
        present = (1 << self._new) - 1 - (0 if self._counts[site] else 1 << site)
        self._range_of = [equilibrium.partition.ranges[number] & present for number in equilibrium.partition.class_of]
        self._clients: Clients = {}
        for sites, weights in equilibrium.clients.items():
            if sites & present:
                self._clients.setdefault(sites & present, Counter()).update(weights)
        self._parts, self._loads = _parts(self._clients), dict(equilibrium.site_loads)
        left = next((sites for sites, _ in _parts(equilibrium.clients) if sites >> site & 1), 0)
        for sites, part in self._parts:
            if sites & left:
                self._loads |= _settled(part, self._counts, self._loads)
        self._guess = self._loads | {self._new: self.current * self.host.scale}
        self._takings: dict[tuple[Sites, int], Fraction | int] = {}

    def load(self, vertex: int) -> Fraction:
        reached: Clients = {}
        for client in self.host.attraction_list(vertex):
            if weight := self.host.weights[client]:
                reached.setdefault(self._range_of[client], Counter())[weight] += 1
        if not reached:
            return Fraction(0)
        # Vertices come in an order that keeps like with like, so the last answer is a good guess.
        self._guess |= _settled(self._joined(reached), self._counts, self._guess)
        return self._guess[self._new] / self.host.scale

    def _joined(self, reached: Clients) -> Clients:
        """The parts that these clients belong to, with the newcomer in their range."""
        clients: Clients = {}
        for sites, part in self._parts:
            if any(sites & key for key in reached):
                clients |= part
        for sites, weights in reached.items():
            clients[sites | 1 << self._new] = weights
            if sites and (rest := clients.pop(sites) - weights):
                clients[sites] = rest
        return clients

    def _may_reach(self, vertex: int, floor: int) -> bool:
        """Hold the newcomer's load at `floor`. More clients in its range lower the others' loads, so it receives more.

        So it is given all clients of the rivals that it can take weight from, which many vertices have in common.
        """
        clients = self.host.attraction_range(vertex)
        rivals = uncovered = 0
        for client in clients[self._tops[clients] > floor].tolist():
            rivals |= self._range_of[client]
            uncovered += 0 if self._range_of[client] else self.host.weights[client]
        if (rivals, floor) not in self._takings:
            joined = self._joined({sites: weights for sites, weights in self._clients.items() if not sites & ~rivals})
            loads = (
                _settled(joined, self._counts, self._loads | {self._new: Fraction(floor)}, self._new) if joined else {}
            )
            total = sum(weight * number for weights in joined.values() for weight, number in weights.items())
            self._takings[rivals, floor] = total - sum(
                self._counts[s] * load for s, load in loads.items() if s != self._new
            )
        return uncovered + self._takings[rivals, floor] >= floor

    @cached_property
    def _tops(self) -> Integers:
        """Each client's level without the facility, rounded up."""
        tops = {
            (sites, weight): -(-top // unit)
            for sites, weight, _, top, unit in _filling(self._clients, self._counts, self._loads)
        }
        keys = zip(self._range_of, self.host.weights, strict=True)
        return np.array([tops.get(key, 3 * limits.TOTAL_WEIGHT) for key in keys], dtype=np.int64)

    def _ceilings(self, floor: int) -> Integers:
        """A newcomer lowers every other load, and so every level. No client then pays it more than level − load."""
        return self.host.attracted(np.clip(self._tops - floor, 0, self.host.weight_array))
