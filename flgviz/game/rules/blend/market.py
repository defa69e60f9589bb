"""Some occupied vertices with the clients in their range: what each costs them, and the loads at which they settle.

Loads and travel are in the host graph's scaled weights, where a client pays its travel plus the load. Exact costs may
be long fractions, so they are also kept *coarse*: multiplied by one factor, and rounded down to integers of 64 bits.
Coarse costs settle most comparisons in arrays, and exact ones settle the rest.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from flgviz.game.client_types import OccupiedSet
from flgviz.game.host import HostGraph, Integers
from flgviz.game.lengths import Wholes
from flgviz.game.rules.blend import interior
from flgviz.game.rules.blend.ascent import Chooser, ascend, unit_for

Mask = NDArray[np.bool_]

ROUNDING = 3
"""A coarse cost falls short of the true one by less than this: under 2 for the travel, and under 1 for the load."""
_FEW_OPTIONS = 60
"""If the clients with a choice have no more options than this, a guess in floats costs more than it saves."""
_SPARE_OPTIONS = 14
"""A warm start keeps so many options for each occupied vertex, besides those that were the cheapest."""
_LARGEST_COARSE = 2**60
_HALF_BITS = 31
_LEAST_FLOAT_FACTOR = Fraction(1, 10**200)


class Tariff:
    """What distance costs in one host graph at one α, exactly and in coarse units."""

    def __init__(self, host: HostGraph, alpha: Fraction) -> None:
        self.rate = (1 - alpha) / alpha * Fraction(host.scale, host.length_scale)
        """The travel for one unit of the host graph's scaled distances."""
        self._longest = int(host.distances.max(initial=0))
        largest = max(Fraction(sum(host.weights) or 1), self.rate * self._longest)
        self.factor = Fraction(_LARGEST_COARSE, math.ceil(largest))
        """A load or a travel times this, rounded down, is coarse."""

    def coarse(self, value: Fraction | int) -> int:
        return value.numerator * self.factor.numerator // (value.denominator * self.factor.denominator)

    def travel(self, distances: Wholes) -> Integers:
        """Return the coarse travel for each of these scaled distances."""
        numerator, denominator = (self.rate * self.factor).as_integer_ratio()
        if self._longest >= 2**_HALF_BITS:
            return np.array(distances.astype(object) * numerator // denominator, dtype=np.int64)
        # Fixed-point multiplication stays within 64 bits. Where all distances are 0, the rate itself might not.
        fixed_point = (numerator << _HALF_BITS) // denominator if self._longest else 0
        whole, fraction = divmod(fixed_point, 2**_HALF_BITS)
        travel: Integers = distances * whole + (distances * fraction >> _HALF_BITS)
        return travel


tariff_of = lru_cache(maxsize=4)(Tariff)


class Market:
    """The clients of some occupied vertices, which are numbered by their places in `vertices`.

    An *option* joins a client of positive weight, its *owner*, to an occupied vertex in its range, its *target*. The
    options are sorted by owner, and owners are numbered by their places in `clients`.
    """

    def __init__(self, host: HostGraph, tariff: Tariff, vertices: Sequence[int], counts: Sequence[int]) -> None:
        self._tariff = tariff
        self.counts = counts
        pairs, starts = host.pairs(np.array(vertices, dtype=np.intp))
        order = np.flatnonzero(host.pair_weights[pairs])
        order = order[np.argsort(host.clients[pairs[order]], kind="stable")]
        self._targets = np.repeat(np.arange(len(vertices)), np.diff(starts))[order]
        self._distances = host.distances[pairs[order]]
        self._travel = tariff.travel(self._distances)

        clients = host.clients[pairs[order]]
        is_first = np.diff(clients, prepend=-1) > 0
        self._starts = np.flatnonzero(is_first)
        self._owners = is_first.cumsum() - 1
        self.clients = clients[is_first]
        self.weights = host.weight_array[self.clients]

    # The clients' choices at given loads

    def cheapest(self, loads: Sequence[Fraction]) -> tuple[Mask, Integers]:
        """Return which options are exactly their owner's cheapest, and a coarse cost above each client's least."""
        costs, least = self._coarse_costs(loads)
        is_cheapest = costs < least[self._owners] + ROUNDING
        # Where rounding leaves a client several options, exact costs decide. They are compared as integers.
        doubtful = np.flatnonzero(is_cheapest & (np.bincount(self._owners[is_cheapest])[self._owners] > 1))
        rate = self._tariff.rate
        unit = math.lcm(*(load.denominator for load in loads))
        whole_loads = [load.numerator * (unit // load.denominator) * rate.denominator for load in loads]
        whole_rate = rate.numerator * unit
        options = zip(self._distances[doubtful].tolist(), self._targets[doubtful].tolist(), strict=True)
        exact = [distance * whole_rate + whole_loads[target] for distance, target in options]
        verdicts = []
        for _, own in self._by_owner(doubtful):
            exact_least = min(exact[own])
            verdicts += [cost == exact_least for cost in exact[own]]
        is_cheapest[doubtful] = verdicts
        return is_cheapest, least + ROUNDING

    def above_least(self, loads: Sequence[Fraction]) -> Integers:
        """Return a coarse cost above each client's least."""
        return self._coarse_costs(loads)[1] + ROUNDING

    def choices(self, is_chosen: Mask) -> list[OccupiedSet]:
        """Return each client's occupied vertices among the chosen options."""
        choices = [0] * len(self.clients)
        for owner, target in zip(self._owners[is_chosen].tolist(), self._targets[is_chosen].tolist(), strict=True):
            choices[owner] |= 1 << target
        return choices

    def _coarse_costs(self, loads: Sequence[Fraction]) -> tuple[Integers, Integers]:
        """Return each option's coarse cost, and each client's least."""
        coarse_loads = np.array([self._tariff.coarse(load) for load in loads], dtype=np.int64)
        costs = self._travel + coarse_loads[self._targets]
        return costs, np.minimum.reduceat(costs, self._starts)

    def _by_owner(self, options: Integers) -> list[tuple[int, slice]]:
        """Return each owner of these rising options, with the slice of them that it owns."""
        owners = self._owners[options].tolist()
        starts = [place for place, owner in enumerate(owners) if not place or owner != owners[place - 1]]
        return [(owners[start], slice(start, end)) for start, end in pairwise([*starts, len(owners)])]

    # The equilibrium

    def loads(self, similar: Sequence[Fraction] | None = None) -> list[Fraction]:
        """Return the exact load of a facility on each occupied vertex. The loads of a `similar` market may save time.

        The game is solved with only the options that seem to be in use. If every client then has one of its cheapest
        options among those, nobody wants another, and the loads are those of the whole game. Otherwise the cheapest
        options are added. Each round adds at least one, so the rounds end.
        """
        detours = self._travel - np.minimum.reduceat(self._travel, self._starts)[self._owners]
        # No load is above the total weight, so an option whose detour costs more than that is never used.
        is_kept = detours < self._tariff.coarse(int(self.weights.sum())) + ROUNDING + 1
        if len(self._captive_and_open(is_kept)[1]) <= _FEW_OPTIONS:
            return self._solve_with(is_kept, [Fraction(0)] * len(self.counts))
        if similar is not None:
            is_close = self._nearly_cheapest(similar)
            loads = self._solve_with(is_close, similar)
            if self._everyone_has(is_close & self.cheapest(loads)[0]):
                return loads
        loads, is_kept = self._guess(is_kept, detours)
        while True:
            loads = self._solve_with(is_kept, loads)
            is_cheapest, _ = self.cheapest(loads)
            if self._everyone_has(is_kept & is_cheapest):
                return loads
            is_kept |= is_cheapest

    def _everyone_has(self, is_chosen: Mask) -> bool:
        """Tell whether every client has one of the chosen options."""
        return bool(np.logical_or.reduceat(is_chosen, self._starts).all())

    def _nearly_cheapest(self, loads: Sequence[Fraction]) -> Mask:
        """Return each client's cheapest option at these loads, and the few others that come closest to it."""
        costs, least = self._coarse_costs(loads)
        surcharges = costs - least[self._owners]
        last = min(len(self.clients) + _SPARE_OPTIONS * len(self.counts), len(costs) - 1)
        is_close: Mask = surcharges <= np.partition(surcharges, last)[last] + ROUNDING
        return is_close

    def _guess(self, is_possible: Mask, detours: Integers) -> tuple[list[Fraction], Mask]:
        """Return rough loads, and the options that seem to be in use. Every client keeps at least one."""
        captive, options = self._captive_and_open(is_possible)
        choosers, owners = np.unique(self._owners[options], return_inverse=True)
        rough, seems_used = interior.guess(
            owners,
            self._targets[options],
            travel=detours[options].astype(float) / float(max(self._tariff.factor, _LEAST_FLOAT_FACTOR)),
            weights=self.weights[choosers].astype(float),
            captive=captive.astype(float),
            counts=np.array(self.counts, dtype=float),
        )
        loads = [Fraction(load) for load in np.clip(np.nan_to_num(rough), 0, self.weights.sum()).tolist()]
        is_kept = is_possible.copy()
        is_kept[options] = seems_used
        costs, least = self._coarse_costs(loads)
        return loads, is_kept | (costs == least[self._owners])

    def _captive_and_open(self, is_kept: Mask) -> tuple[Integers, Integers]:
        """Return the weight that is left with a single option, by target, and the kept options of all other clients."""
        has_choice = (np.bincount(self._owners[is_kept], minlength=len(self.clients)) > 1)[self._owners]
        is_only = is_kept & ~has_choice
        captive = np.zeros(len(self.counts), dtype=np.int64)
        np.add.at(captive, self._targets[is_only], self.weights[self._owners[is_only]])
        return captive, np.flatnonzero(is_kept & has_choice)

    def _solve_with(self, is_kept: Mask, guess: Sequence[Fraction]) -> list[Fraction]:
        """Return the exact loads of the game in which the clients have only the kept options."""
        # The ascent counts in 1 / scale of a scaled weight, which makes all travel and all loads whole.
        unit = unit_for(self.counts)
        scale = self._tariff.rate.denominator * unit
        whole_rate = self._tariff.rate.numerator * unit
        captive, options = self._captive_and_open(is_kept)
        targets = self._targets[options].tolist()
        distances = self._distances[options].tolist()

        # Only differences of travel matter to a client, and clients for whom they are the same act as one.
        merged: dict[tuple[tuple[int, int], ...], int] = {}
        for owner, own in self._by_owner(options):
            travel = [(distance - distances[own.start]) * whole_rate for distance in distances[own]]
            key = tuple(zip(targets[own], travel, strict=True))
            merged[key] = merged.get(key, 0) + self.weights.item(owner) * scale
        choosers: list[Chooser] = [(weight, list(key)) for key, weight in merged.items()]

        loads = [load.numerator * scale // load.denominator for load in guess]
        ascend(choosers, [weight * scale for weight in captive.tolist()], self.counts, loads)
        return [Fraction(load, scale) for load in loads]
