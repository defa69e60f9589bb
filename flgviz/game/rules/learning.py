"""Best responses from few trial solves, under a rule whose clients flee load as `waiting` and `blend` have them do.

Such clients react only to differences of loads, and a site gains none by a rise of its own. Take any loads π for the
opponents and a load t for the newcomer, and see where the clients would go. Let the newcomer truly get t + x, with
x ≥ 0. The sites whose true load is x or more above π then get no more than they would at π. So t + x is at most

    the uncovered weight in its range + Σ over the opponents of max(what it takes from them at π, their excess at π).

The opponents' own equilibrium gives the first such bound, and each trial another that suits the vertices nearby.
Opponents
who share no client do not meet, so each *part* of them can take the best of its own.
"""

import math
from abc import ABC, abstractmethod
from fractions import Fraction
from functools import cached_property

import numpy as np

from flgviz.game.client_types import components, members, merge
from flgviz.game.deviations import Deviations, Response
from flgviz.game.equilibrium import Equilibrium
from flgviz.game.host import Integers

Loads = dict[int, Fraction]
"""Scaled, by site."""

_MOST_CELLS = 2_000_000
_RAISE = Fraction(9, 10)
"""A newcomer at the load to beat would leave the opponents higher than in its trial, by nearly the difference."""


class LearningDeviations(Deviations, ABC):
    """The sites are those of the equilibrium, and the newcomer is one more."""

    def __init__(self, equilibrium: Equilibrium, facility: int) -> None:
        super().__init__(equilibrium, facility)
        host = self.host
        home = equilibrium.occupied_number[self.home]
        self._sites = equilibrium.occupied_vertices
        self._newcomer = len(equilibrium.occupied_vertices)
        self._counts = [*(count - (site == home) for site, count in enumerate(equilibrium.counts)), 1]
        self._present = sum(1 << site for site, count in enumerate(self._counts[:-1]) if count)
        types = merge((sites & self._present, weight) for sites, weight in equilibrium.types.items())
        self._parts = [members(sites) for sites, _ in components(types)]
        self._part_of = np.full(host.size, -1)
        for number, part in enumerate(self._parts):
            for site in part:
                self._part_of[host.attraction_range(self._sites[site])] = number
        self._part_of[host.weight_array == 0] = -1
        self._uncovered = host.attracted(host.weight_array * (self._part_of < 0))
        self._before = {
            site: equilibrium.loads[own[0]] * host.scale for site, own in enumerate(equilibrium.facilities_at)
        }

    @abstractmethod
    def _settled(self, parts: list[int], vertex: int | None) -> Loads:
        """The loads of these parts, with the newcomer on the vertex or without it."""

    @abstractmethod
    def _won(self, pairs: Integers, floor: int) -> Integers:
        """For pairs of covered clients, no less than they would pay a newcomer of this load, at the opponents' own."""

    @abstractmethod
    def _takings(self, part: int, loads: Loads, floor: int, rows: Integers, pairs: Integers) -> Integers:
        """One part's term of the bound, for the vertices that `rows` number. `pairs` are those of its clients."""

    def _touched(self, vertex: int) -> list[int]:
        return sorted(set(self._part_of[self.host.attraction_range(vertex)].tolist()) - {-1})

    @cached_property
    def _alone(self) -> Loads:
        """The opponents' own equilibrium."""
        left = self._touched(self.home)
        return self._before | (self._settled(left, None) if left else {})

    def _trial(self, vertex: int) -> Loads:
        parts = self._touched(vertex)
        return self._settled(parts, vertex) if parts else {self._newcomer: Fraction(int(self._uncovered[vertex]))}

    def load(self, vertex: int) -> Fraction:
        return self._trial(vertex)[self._newcomer] / self.host.scale

    def _ceilings(self, floor: int) -> Integers:
        won = np.zeros(len(self.host.clients), dtype=np.int64)
        pairs = np.flatnonzero(self._part_of[self.host.clients] >= 0)
        won[pairs] = self._won(pairs, floor)
        return self._uncovered + self.host.summed(won)

    @cached_property
    def response(self) -> Response:
        """Try the most promising vertex, rule out what its solution allows, and repeat."""
        host = self.host
        best = self.home
        to_beat = self.current * self.host.scale
        wins_ties_before = 0
        if (sure := int((self._uncovered * host.is_site).max())) > to_beat:
            to_beat = Fraction(sure)
            wins_ties_before = host.size
        vertices = host.heaviest_ranges(at_least=math.ceil(to_beat)).vertices
        vertices = np.sort(vertices[vertices != self.home])
        pairs, starts = host.pairs(vertices)
        heads = np.repeat(vertices, np.diff(starts))
        parts = self._part_of[host.clients[pairs]]
        pairs = pairs[parts >= 0]
        heads = heads[parts >= 0]
        parts = parts[parts >= 0]
        terms: dict[int, Integers] = {}
        while True:
            won = self._won(pairs, math.floor(to_beat))
            ceilings = self._uncovered + _summed(host.size, heads, won)
            for part, term in terms.items():
                ceilings -= np.maximum(_summed(host.size, heads[parts == part], won[parts == part]) - term, 0)
            needed = np.where(vertices < wins_ties_before, math.ceil(to_beat), math.floor(to_beat) + 1)
            if not len(vertices := vertices[ceilings[vertices] >= needed]):
                return Response(best, to_beat / host.scale)
            vertex = int(vertices[np.argmax(ceilings[vertices] + 2 * self._uncovered[vertices])])
            loads = self._trial(vertex)
            vertices = vertices[vertices != vertex]
            if (load := loads[self._newcomer]) > to_beat or (load == to_beat and vertex < wins_ties_before):
                best = vertex
                wins_ties_before = vertex
                to_beat = load
            is_alive = np.isin(heads, vertices, kind="table")
            pairs = pairs[is_alive]
            heads = heads[is_alive]
            parts = parts[is_alive]
            for part in self._touched(vertex):
                near, rows = np.unique(heads[parts == part], return_inverse=True)
                if 0 < len(near) * len(self._parts[part]) <= _MOST_CELLS:
                    raised = {s: min(loads[s] + (to_beat - load) * _RAISE, self._alone[s]) for s in self._parts[part]}
                    term = terms.setdefault(part, np.full(host.size, 2**60, dtype=np.int64))
                    takings = self._takings(part, raised, math.floor(to_beat), rows, pairs[parts == part])
                    term[near] = np.minimum(term[near], takings)


def _summed(size: int, places: Integers, values: Integers) -> Integers:
    sums = np.zeros(size, dtype=np.int64)
    np.add.at(sums, places, values)
    return sums
