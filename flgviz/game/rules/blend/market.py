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
OUT_OF_RANGE = 2**62
"""This is above every coarse cost."""
_FEW_OPTIONS = 60
"""If the clients with a choice have no more options than this, a guess in floats costs more than it saves."""
_SPARE_OPTIONS = 14
"""A warm start keeps so many options for each occupied vertex, besides those that were the cheapest."""
_FEW_CLIENTS = 12
"""A market is crowded if it has at most so many clients for each occupied vertex."""
_LOW_ESTIMATE = Fraction(7, 10)
"""A newcomer's load is seldom below this part of its estimate. If it is, that only costs another round."""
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
        if not len(doubtful):
            return is_cheapest, least + ROUNDING
        rate = self._tariff.rate
        unit = math.lcm(*(load.denominator for load in loads))
        whole_loads = np.array([load.numerator * (unit // load.denominator) for load in loads], dtype=object)
        whole_loads *= rate.denominator
        whole_rate = rate.numerator * unit
        exact = self._distances[doubtful].astype(object) * whole_rate + whole_loads[self._targets[doubtful]]
        is_first = np.diff(self._owners[doubtful], prepend=-1) > 0
        exact_least = np.minimum.reduceat(exact, np.flatnonzero(is_first))
        is_cheapest[doubtful] = exact == exact_least[is_first.cumsum() - 1]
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
        """Return the exact load of a facility on each occupied vertex. A `similar` market's loads may save time."""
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
        return self._settle(*self._guess(is_kept, detours))

    @property
    def is_crowded(self) -> bool:
        """Whether there are many options but few clients for each occupied vertex, which suits `loads_from`."""
        has_many_options = len(self._owners) - len(self.clients) > _FEW_OPTIONS
        return has_many_options and len(self.clients) <= _FEW_CLIENTS * len(self.counts)

    def loads_from(self, before: Sequence[Fraction], newcomer: int | None = None) -> list[Fraction]:
        """Return the same as `loads`, starting from the loads before a facility left, or before the newcomer came.

        In a crowded market few clients change hands, so following them exactly is faster than a new guess in floats.
        The newcomer's load in `before` is only an estimate.
        """
        costs, least = self._coarse_costs(before)
        if newcomer is None:
            return self._settle(before, costs < least[self._owners] + ROUNDING)
        # Each client keeps its cheapest opponents, and the newcomer too if that might come out cheaper than those.
        is_new = self._targets == newcomer
        costs[is_new] = OUT_OF_RANGE
        least = np.minimum.reduceat(costs, self._starts)
        costs[is_new] = self._travel[is_new] + self._tariff.coarse(before[newcomer] * _LOW_ESTIMATE)
        return self._settle(before, costs < least[self._owners] + ROUNDING)

    def _settle(self, guess: Sequence[Fraction], is_kept: Mask) -> list[Fraction]:
        """Return the exact loads by column generation, from any guess and any options of which every client has one.

        The game is solved with only the kept options. If every client then has one of its cheapest options among
        those, nobody wants another, and the loads are those of the whole game. Otherwise the cheapest options are
        added. Each round adds at least one, so the rounds end.
        """
        loads = list(guess)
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
