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
from flgviz.game.client_types import OccupiedSet, components, members
from flgviz.game.distribution import Distribution, Split
from flgviz.game.equilibrium import Equilibrium, Rule
from flgviz.game.host import Integers
from flgviz.game.rules.formulas import for_waiting
from flgviz.game.rules.learning import LearningDeviations, Loads
from flgviz.game.rules.linear import solution

Clients = dict[OccupiedSet, Counter[int]]
"""For each range, how many clients have each scaled weight."""
_Supports = dict[OccupiedSet, tuple[int, int]]  # how many clients have each, and their weight
_FULL_STEPS = 12
_FINE = 1024


class WaitingEquilibrium(Equilibrium):
    def _settle(self) -> tuple[Fraction, ...]:
        self.clients: Clients = {}
        for number, weight in zip(self.partition.class_of, self.host.weights, strict=True):
            if number and weight:
                self.clients.setdefault(self.partition.ranges[number], Counter())[weight] += 1
        self.site_loads = dict.fromkeys(range(len(self.occupied_vertices)), Fraction(0))
        for _, part in _parts(self.clients):
            self.site_loads |= _settled(part, self.counts, {})
        return self._by_facility(list(self.site_loads.values()))

    def _distribute(self) -> Distribution:
        splits: list[Split] = [{}]
        place: dict[tuple[OccupiedSet, int], int] = {}
        undivided: dict[OccupiedSet, int] = {}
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


def _parts(clients: Clients) -> list[tuple[OccupiedSet, Clients]]:
    return [(sites, {key: clients[key] for key in part}) for sites, part in components(dict.fromkeys(clients, 1))]


def _settled(clients: Clients, counts: Sequence[int], guess: Loads) -> Loads:
    """The loads of the sites that these clients have in range.

    They minimise a strictly convex function, whose gradient is `_excess`. Full steps nearly always arrive within a
    few. Steps that are halved until they do not overshoot must, since the function has finitely many quadratic pieces.
    """
    loads = {site: guess.get(site, Fraction(0)) for sites in clients for site in members(sites)}
    supports = _supports(clients, counts, loads)
    steps = 0
    earlier = list[_Supports]()
    while True:
        target = dict.fromkeys(loads, Fraction(0)) | _solved(supports, counts)
        if (reached := _supports(clients, counts, target)) == supports:
            return target
        # Full steps that come back to the same supports would go round for ever.
        steps = steps + (_FULL_STEPS + 1 if reached in earlier else 1)
        earlier = [*earlier[-_FULL_STEPS:], supports]
        if steps > _FULL_STEPS:
            excess = _excess(reached, counts, target)
            if not any(excess.values()):
                return target
            while sum(excess[site] * (target[site] - loads[site]) for site in loads) > 0:
                target = {site: (loads[site] + target[site]) / 2 for site in loads}
                excess = _excess(reached := _supports(clients, counts, target), counts, target)
        loads = target
        supports = reached


def _whole(loads: Loads) -> tuple[int, dict[int, int]]:
    """A common denominator, and the numerators over it."""
    unit = math.lcm(*(load.denominator for load in loads.values()))
    return unit, {site: load.numerator * (unit // load.denominator) for site, load in loads.items()}


def _filling(
    clients: Clients, counts: Sequence[int], loads: Loads
) -> Iterator[tuple[OccupiedSet, int, OccupiedSet, int, int]]:
    """Each range and weight with its support, and its level as a numerator and a denominator."""
    unit, whole = _whole(loads)
    for sites, weights in clients.items():
        queue = sorted(members(sites), key=whole.__getitem__, reverse=True)
        support = count = total = 0
        for weight in sorted(weights):
            while queue and weight * unit + total > count * whole[queue[-1]]:
                site = queue.pop()
                support = support | 1 << site
                count = count + counts[site]
                total = total + counts[site] * whole[site]
            yield sites, weight, support, weight * unit + total, count * unit


def _levels(
    clients: Clients, counts: Sequence[int], loads: Loads
) -> Iterator[tuple[OccupiedSet, int, OccupiedSet, Fraction]]:
    for sites, weight, support, numerator, denominator in _filling(clients, counts, loads):
        yield sites, weight, support, Fraction(numerator, denominator)


def _supports(clients: Clients, counts: Sequence[int], loads: Loads) -> _Supports:
    found: _Supports = {}
    for sites, weight, support, _, _ in _filling(clients, counts, loads):
        number, total = found.get(support, (0, 0))
        found[support] = number + clients[sites][weight], total + clients[sites][weight] * weight
    return found


def _excess(supports: _Supports, counts: Sequence[int], loads: Loads) -> dict[int, int]:
    """By how much each site's loads exceed what the clients would pay it at these loads, times a positive factor."""
    unit, whole = _whole(loads)
    sizes = {support: sum([counts[site] for site in members(support)]) for support in supports}
    common = math.lcm(*sizes.values())
    excess = {site: common * load for site, load in whole.items()}
    for support, (number, weight) in supports.items():
        sites = members(support)
        levels = (weight * unit + number * sum([counts[site] * whole[site] for site in sites])) * (
            common // sizes[support]
        )
        for site in sites:
            excess[site] -= levels - number * common * whole[site]
    return {site: counts[site] * amount for site, amount in excess.items()}


def _solved(supports: _Supports, counts: Sequence[int]) -> Loads:
    """The loads at which `_excess` is 0, for these supports."""
    loads: Loads = {}
    for linked, part in components(dict.fromkeys(supports, 1)):
        row_of = {site: row for row, site in enumerate(members(linked))}
        limits.WAITING_SITES.check(len(row_of))
        sizes = {support: sum([counts[site] for site in members(support)]) for support in part}
        unit = math.lcm(*sizes.values())
        rows = [[unit * (site == other) for other in row_of] + [0] for site in row_of]
        for support, size in sizes.items():
            (number, weight) = supports[support]
            sites = members(support)
            each = unit // size
            for site in sites:
                row = rows[row_of[site]]
                row[row_of[site]] += number * unit
                row[-1] += weight * each
                for other in sites:
                    row[row_of[other]] -= number * counts[other] * each
        loads |= dict(zip(row_of, solution(rows), strict=True))
    return loads


class _WaitingDeviations(LearningDeviations):
    def __init__(self, equilibrium: WaitingEquilibrium, facility: int) -> None:
        super().__init__(equilibrium, facility)
        ranges = [sites & self._present for sites in equilibrium.partition.ranges]
        self._keys = list(zip(map(ranges.__getitem__, equilibrium.partition.class_of), self.host.weights, strict=True))
        self._clients: list[Clients] = [{} for _ in self._parts]
        part_at = {site: number for number, part in enumerate(self._parts) for site in part}
        for sites, weights in equilibrium.clients.items():
            if sites := sites & self._present:
                self._clients[part_at[sites.bit_length() - 1]].setdefault(sites, Counter()).update(weights)
        self._guess = self._before | {self._newcomer: self.current * self.host.scale}

    def _settled(self, parts: list[int], vertex: int | None) -> Loads:
        clients = {sites: weights for part in parts for sites, weights in self._clients[part].items()}
        reached: Clients = {}
        for sites, weight in map(self._keys.__getitem__, [] if vertex is None else self.host.attraction_list(vertex)):
            if weight:
                reached.setdefault(sites, Counter())[weight] += 1
        for sites, weights in reached.items():
            clients[sites | 1 << self._newcomer] = weights
            if sites and (rest := clients.pop(sites) - weights):
                clients[sites] = rest
        # Vertices come in an order that keeps like with like, so the last answer is a good guess.
        self._guess |= (loads := _settled(clients, self._counts, self._guess))
        return loads

    @cached_property
    def _tops(self) -> Integers:
        """Each client's level without the facility, rounded up."""
        everyone = {sites: weights for part in self._clients for sites, weights in part.items()}
        levels = _filling(everyone, self._counts, self._alone)
        tops = {(sites, weight): -(-top // unit) for sites, weight, _, top, unit in levels}
        return np.array([tops.get(key, 0) for key in self._keys], dtype=np.int64)

    def _won(self, pairs: Integers, floor: int) -> Integers:
        """A newcomer lowers every level, and no client pays it more than level − load."""
        return np.clip(self._tops[self.host.clients[pairs]] - floor, 0, self.host.pair_weights[pairs])

    def _takings(self, part: int, loads: Loads, floor: int, rows: Integers, pairs: Integers) -> Integers:
        """In 1 / _FINE, rounded up. What a client moves to the newcomer does not depend on where that stands."""
        clients = self._clients[part]
        counts = self._counts
        column = {site: place for place, site in enumerate(loads)}
        whole = {site: int(load * _FINE) for site, load in loads.items()}
        loads = {site: Fraction(load, _FINE) for site, load in whole.items()}
        joined = {sites | 1 << self._newcomer: weights for sites, weights in clients.items()}
        levels = _filling(clients, counts, loads), _filling(joined, counts, loads | {self._newcomer: Fraction(floor)})
        excess = [-counts[site] * load for site, load in whole.items()]
        moved = [[0] * len(loads)]
        row_of = {}
        for (sites, weight, support, top, unit), (_, _, later, low, later_unit) in zip(*levels, strict=True):
            high = -(-top * _FINE // unit)
            low = low * _FINE // later_unit
            own = [0] * len(loads)
            for site in members(support):
                excess[column[site]] += clients[sites][weight] * counts[site] * (high - whole[site])
                own[column[site]] = counts[site] * (high - max(low, whole[site]))
            if later >> self._newcomer & 1:
                row_of[sites, weight] = len(moved)
                moved.append(own)
        numbers, places = np.unique(self.host.clients[pairs], return_inverse=True)
        places = np.array([row_of.get(self._keys[client], 0) for client in numbers.tolist()])[places]
        taken = np.zeros((rows.max() + 1, len(loads)), dtype=np.int64)
        for place, amounts in enumerate(np.array(moved, dtype=np.int64).T):
            np.add.at(taken[:, place], rows[places > 0], amounts[places[places > 0]])
        takings: Integers = -(-np.maximum(taken, excess).sum(axis=1) // _FINE)
        return takings


WAITING = Rule(
    name="waiting",
    summary=(
        "Each client minimises its total waiting time: load plus its own share is equal on the facilities that it "
        "uses, and no lower on the others."
    ),
    solver=WaitingEquilibrium,
    format_version=1,
    anonymous=True,
    depends_on="ranges",
    # Take another facility f that serves some of the clients C. Either its load is at most that of this one, p, or it
    # is higher. Then load(f) + σ(c,f) ≤ load(p) + σ(c,p) for each client c of C that uses f, so none gives f more.
    has_sharing_bound=True,
    deviations=_WaitingDeviations,
    batch_formula=for_waiting,
    preference="load plus its own share is lower at {better}",
)
