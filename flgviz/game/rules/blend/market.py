"""Some sites with the clients in their range, and what each costs them.

Loads and travel are in the host graph's scaled weights, where a client pays its travel plus the load. They are also
kept *coarse*, as integers of 64 bits that are rounded down. Those settle most comparisons, and fractions the rest.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from flgviz.game.client_types import OccupiedSet
from flgviz.game.host import HostGraph, Integers
from flgviz.game.lengths import Wholes
from flgviz.game.rules.blend import interior
from flgviz.game.rules.blend.ascent import Chooser, ascend, unit_for

_FEW_OPTIONS = 60
"""With no more, floats cost more than they save."""
ROUNDING = 3
"""A coarse cost is less than the true one by less than this."""


class Tariff:
    """`rate` is the travel for one unit of the host graph's scaled distances."""

    def __init__(self, host: HostGraph, alpha: Fraction) -> None:
        self.rate = (1 - alpha) / alpha * Fraction(host.scale, host.length_scale)
        self._longest = int(host.distances.max(initial=0))
        self.grain = Fraction(2**60, math.ceil(max(Fraction(sum(host.weights) or 1), self.rate * self._longest)))

    def coarse(self, value: Fraction | int) -> int:
        return value.numerator * self.grain.numerator // (value.denominator * self.grain.denominator)

    def travel(self, distances: Wholes) -> Integers:
        """Coarse."""
        top, bottom = (self.rate * self.grain).as_integer_ratio()
        if self._longest >= 2**31:
            return np.array(distances.astype(object) * top // bottom, dtype=np.int64)
        whole, part = divmod(top * 2**31 // bottom if self._longest else 0, 2**31)
        found: Integers = distances * whole + (distances * part >> 31)
        return found


tariff_of = lru_cache(maxsize=4)(Tariff)


class Market:
    """An *option* is a client of positive weight with a site in its range. They are in the order of the clients."""

    def __init__(self, host: HostGraph, tariff: Tariff, vertices: Sequence[int], counts: Sequence[int]) -> None:
        self._tariff = tariff
        self.counts = counts
        pairs, starts = host.pairs(np.array(vertices, dtype=np.intp))
        order = np.flatnonzero(host.pair_weights[pairs])
        order = order[np.argsort(host.clients[pairs[order]], kind="stable")]
        self._sites = np.repeat(np.arange(len(vertices)), np.diff(starts))[order]
        clients = host.clients[pairs[order]]
        self._distances = host.distances[pairs[order]]
        is_first = np.diff(clients, prepend=-1) > 0
        self._starts = np.flatnonzero(is_first)
        self._owners = is_first.cumsum() - 1
        self.clients = clients[is_first]
        self.weights = host.weight_array[self.clients]
        self._travel = tariff.travel(self._distances)

    def _costs(self, loads: Sequence[Fraction]) -> tuple[Integers, Integers]:
        """Each option's coarse cost, and each client's least."""
        costs = self._travel + np.array([self._tariff.coarse(load) for load in loads], dtype=np.int64)[self._sites]
        return costs, np.minimum.reduceat(costs, self._starts)

    def cheapest(self, loads: Sequence[Fraction]) -> tuple[NDArray[np.bool_], Integers]:
        """Which options are exactly their client's cheapest, and a coarse cost above each client's least."""
        costs, least = self._costs(loads)
        close = costs < least[self._owners] + ROUNDING
        doubtful = np.flatnonzero(close & (np.bincount(self._owners[close])[self._owners] > 1))
        top, bottom = self._tariff.rate.as_integer_ratio()
        unit = math.lcm(*(load.denominator for load in loads))
        whole = [load.numerator * (unit // load.denominator) * bottom for load in loads]
        for _, options in self._grouped(doubtful):
            exact = [distance * top * unit + whole[site] for _, site, distance in options]
            for (option, _, _), cost in zip(options, exact, strict=True):
                close[option] = cost == min(exact)
        return close, least + ROUNDING

    def choices(self, chosen: NDArray[np.bool_]) -> list[OccupiedSet]:
        """Each client's sites among these options."""
        found = [0] * len(self.clients)
        for owner, site in zip(self._owners[chosen].tolist(), self._sites[chosen].tolist(), strict=True):
            found[owner] |= 1 << site
        return found

    def loads(self) -> list[Fraction]:
        """Solve exactly for the options that seem in use, and again with any other that then proves cheaper."""
        # No load is above all weight, so an option that is dearer by more than that is never used.
        nearest = np.minimum.reduceat(self._travel, self._starts)[self._owners]
        kept = self._travel - nearest < self._tariff.coarse(int(self.weights.sum())) + ROUNDING + 1
        loads = [Fraction(0)] * len(self.counts)
        captive, options = self._parted(kept)
        if len(options) <= _FEW_OPTIONS:
            return self._settled(kept, loads)
        choosers, owners = np.unique(self._owners[options], return_inverse=True)
        travel = (self._travel - nearest)[options].astype(float) / float(max(self._tariff.grain, Fraction(1, 10**200)))
        floats = self.weights[choosers].astype(float), captive.astype(float), np.array(self.counts, dtype=float)
        rough, kept[options] = interior.guess(owners, self._sites[options], travel, *floats)
        loads = [Fraction(load) for load in np.clip(np.nan_to_num(rough), 0, self.weights.sum()).tolist()]
        costs, least = self._costs(loads)
        kept |= costs == least[self._owners]
        while True:
            loads = self._settled(kept, loads)
            cheapest = self.cheapest(loads)[0]
            if np.logical_or.reduceat(cheapest & kept, self._starts).all():
                return loads
            kept |= cheapest

    def _parted(self, kept: NDArray[np.bool_]) -> tuple[Integers, Integers]:
        """The weight that has just one of these options, by site, and the options of all others."""
        has_choice = (np.bincount(self._owners[kept], minlength=len(self.clients)) > 1)[self._owners]
        captive = np.zeros(len(self.counts), dtype=np.int64)
        np.add.at(captive, self._sites[kept & ~has_choice], self.weights[self._owners[kept & ~has_choice]])
        return captive, np.flatnonzero(kept & has_choice)

    def _grouped(self, options: Integers) -> list[tuple[int, list[tuple[int, int, int]]]]:
        """Each client's weight, and its options with their sites and distances."""
        owners = self._owners[options]
        columns = (owners, self.weights[owners], options, self._sites[options], self._distances[options])
        rows = zip(*(column.tolist() for column in columns), strict=True)
        return [(weight, [row[2:] for row in own]) for (_, weight), own in groupby(rows, lambda row: row[:2])]

    def _settled(self, kept: NDArray[np.bool_], start: Sequence[Fraction]) -> list[Fraction]:
        top, bottom = self._tariff.rate.as_integer_ratio()
        (captive, options) = self._parted(kept)
        unit = unit_for(self.counts)
        alike: dict[tuple[tuple[int, int], ...], int] = {}
        for weight, own in self._grouped(options):
            key = tuple([(site, (distance - own[0][2]) * top * unit) for _, site, distance in own])
            alike[key] = alike.get(key, 0) + weight * bottom * unit
        choosers: list[Chooser] = [(weight, list(key)) for key, weight in alike.items()]
        loads = [load.numerator * bottom * unit // load.denominator for load in start]
        ascend(choosers, [weight * bottom * unit for weight in captive.tolist()], self.counts, loads)
        return [Fraction(load, bottom * unit) for load in loads]
