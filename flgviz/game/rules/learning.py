"""Best responses from few trials, under `waiting` and `blend`: a branch and bound that learns from each trial.

The facility leaves its vertex and comes back as a *newcomer*. A *trial* puts it on one vertex and solves for the loads.
Opponents who share no client do not affect each other, so they fall into *parts*, and a trial solves only the parts
whose clients the vertex attracts.

**The bound.** Announce any loads π for the opponents and a load t for the newcomer, and see where the clients would go.
An opponent's *excess* is what it would get without the newcomer, less its π. If the newcomer's true load is t or more,
then it is at most

    the uncovered weight in its range + Σ over the opponents of max(what it takes from them, their excess).

**Why it is safe.** Let the true load be t + x, with x ≥ 0, and let U be the opponents whose true load is π + x or more.
From the announced loads to the true ones, U and the newcomer rise by at least x, and all others by less. Under both
rules clients react only to differences of loads, and shun a rise. So U and the newcomer together truly get no more than
at the announced loads. There they get the uncovered weight, what the newcomer takes from the opponents outside U, and
π + excess for each opponent in U. Those in U truly keep at least their π, and what remains is within the bound.

**Which loads to announce.** In the opponents' own equilibrium every excess is 0, which gives the first bound. It is
loose, since opponents who lose clients get emptier and win some back. A trial shows by how much, and its loads give a
bound that suits the vertices nearby. The sum has a term for each part, and each part keeps the least that it has seen.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from flgviz.game.client_types import components, members, merge
from flgviz.game.deviations import Deviations, Response
from flgviz.game.equilibrium import Equilibrium
from flgviz.game.host import Integers

ScaledLoads = dict[int, Fraction]
"""The load of a facility on each of some occupied vertices, in the host graph's scaled weights."""

_UNCOVERED = -1
"""This stands for the part of a client who has no opponent in range, or no weight."""
_NO_BOUND = 2**60
_MOST_CELLS = 2_000_000
"""Nothing is learnt for a part if its table of candidates and opponents would be larger than this."""
_RAISE = Fraction(9, 10)
"""A newcomer at the load to beat would leave the opponents fuller than in its trial, by about this much of the gap."""


@dataclass(frozen=True)
class _Pairs:
    """Some of the host graph's pairs, each with its vertex and its client's part."""

    numbers: Integers
    vertices: Integers
    parts: Integers

    def of(self, vertices: Integers) -> "_Pairs":
        """Return those that belong to these vertices."""
        is_kept = np.isin(self.vertices, vertices, kind="table")
        return _Pairs(self.numbers[is_kept], self.vertices[is_kept], self.parts[is_kept])


class LearningDeviations(Deviations, ABC):
    """A facility's deviations, for a rule that supplies the trials and the terms of the bound.

    Occupied vertices keep the numbers that they have in the equilibrium, and the newcomer gets the next one.
    """

    def __init__(self, equilibrium: Equilibrium, facility: int) -> None:
        super().__init__(equilibrium, facility)
        host = self.host
        self._occupied_vertices = equilibrium.occupied_vertices
        self._newcomer = len(equilibrium.occupied_vertices)
        self._counts = [*equilibrium.counts, 1]
        self._counts[equilibrium.occupied_number[self.home]] -= 1
        self._opponents = sum(1 << occupied for occupied, count in enumerate(self._counts[:-1]) if count)
        self._loads_before = {
            occupied: equilibrium.loads[facilities[0]] * host.scale
            for occupied, facilities in enumerate(equilibrium.facilities_at)
        }

        types = merge((in_range & self._opponents, weight) for in_range, weight in equilibrium.types.items())
        self._parts = [members(linked) for linked, _ in components(types)]
        self._part_of = np.full(host.size, _UNCOVERED)
        for number, part in enumerate(self._parts):
            for occupied in part:
                self._part_of[host.attraction_range(self._occupied_vertices[occupied])] = number
        self._part_of[host.weight_array == 0] = _UNCOVERED
        self._uncovered = host.attracted(host.weight_array * (self._part_of == _UNCOVERED))

    # What a rule supplies

    @abstractmethod
    def _solve(self, parts: list[int], vertex: int | None) -> ScaledLoads:
        """Return the loads of these parts with the newcomer on the vertex, or without it if that is None."""

    @abstractmethod
    def _won(self, pairs: Integers, floor: int) -> Integers:
        """Bound what each pair's client would pay a newcomer of load `floor`, in the opponents' own equilibrium."""

    @abstractmethod
    def _takings(self, part: int, loads: ScaledLoads, floor: int, rows: Integers, pairs: Integers) -> Integers:
        """Return one part's term of the bound at some vertices, for the announced `loads` and `floor`.

        `pairs` join those vertices to the part's clients, and `rows` gives the number of each pair's vertex, from 0.
        """

    # Trials

    def load(self, vertex: int) -> Fraction:
        return self._trial(vertex)[self._newcomer] / self.host.scale

    def _trial(self, vertex: int) -> ScaledLoads:
        parts = self._parts_near(vertex)
        if not parts:
            return {self._newcomer: Fraction(int(self._uncovered[vertex]))}
        return self._solve(parts, vertex)

    def _parts_near(self, vertex: int) -> list[int]:
        """Return the parts that have a client in the vertex's attraction range."""
        return sorted(set(self._part_of[self.host.attraction_range(vertex)].tolist()) - {_UNCOVERED})

    @cached_property
    def _loads_alone(self) -> ScaledLoads:
        """The opponents' own equilibrium. Only the parts that the facility has left need solving."""
        left = self._parts_near(self.home)
        if not left:
            return self._loads_before
        return self._loads_before | self._solve(left, None)

    # The search

    def _ceilings(self, floor: int) -> Integers:
        won = np.zeros(len(self.host.clients), dtype=np.int64)
        pairs = np.flatnonzero(self._part_of[self.host.clients] != _UNCOVERED)
        won[pairs] = self._won(pairs, floor)
        return self._uncovered + self.host.summed(won)

    @cached_property
    def response(self) -> Response:
        """Try the most promising candidate, drop those that its loads rule out, and repeat until none is left."""
        host = self.host
        best = self.home
        to_beat = self.current * host.scale
        # A vertex below this number becomes the best even if it only equals the load to beat. None does against home.
        wins_ties_below = 0
        assured = int((self._uncovered * host.is_site).max())
        if assured > to_beat:
            # Some site gets this much from uncovered clients alone, so the first one that does replaces home.
            to_beat = Fraction(assured)
            wins_ties_below = host.size

        candidates = host.heaviest_ranges(at_least=math.ceil(to_beat)).vertices
        candidates = np.sort(candidates[candidates != self.home])
        pairs = self._covered_pairs(candidates)
        # For each part, its least term at each vertex. The load to beat never falls, so a term stays valid.
        terms: dict[int, Integers] = {}
        while True:
            ceilings = self._learnt_ceilings(pairs, math.floor(to_beat), terms)
            needed = np.where(candidates < wins_ties_below, math.ceil(to_beat), math.floor(to_beat) + 1)
            candidates = candidates[ceilings[candidates] >= needed]
            if not len(candidates):
                return Response(best, to_beat / host.scale)

            # Uncovered weight is certain and the rest of a ceiling is not, so it counts three times.
            promise = ceilings[candidates] + 2 * self._uncovered[candidates]
            vertex = int(candidates[promise.argmax()])
            loads = self._trial(vertex)
            load = loads[self._newcomer]
            if load > to_beat or (load == to_beat and vertex < wins_ties_below):
                best = vertex
                to_beat = load
                wins_ties_below = vertex
            candidates = candidates[candidates != vertex]
            pairs = pairs.of(candidates)
            for part in self._parts_near(vertex):
                self._learn(part, loads, to_beat, pairs, terms)

    def _covered_pairs(self, vertices: Integers) -> _Pairs:
        """Return the pairs of these vertices whose clients have an opponent in range."""
        numbers, starts = self.host.pairs(vertices)
        parts = self._part_of[self.host.clients[numbers]]
        is_covered = parts != _UNCOVERED
        return _Pairs(numbers[is_covered], np.repeat(vertices, np.diff(starts))[is_covered], parts[is_covered])

    def _learnt_ceilings(self, pairs: _Pairs, floor: int, terms: dict[int, Integers]) -> Integers:
        """Bound the load at the pairs' vertices. Each part adds its first term or its learnt one, whichever is less."""
        size = self.host.size
        won = self._won(pairs.numbers, floor)
        ceilings = self._uncovered + _sum_by_vertex(size, pairs.vertices, won)
        for part, term in terms.items():
            is_inside = pairs.parts == part
            first_term = _sum_by_vertex(size, pairs.vertices[is_inside], won[is_inside])
            ceilings -= np.maximum(first_term - term, 0)
        return ceilings

    def _learn(
        self, part: int, trial: ScaledLoads, to_beat: Fraction, pairs: _Pairs, terms: dict[int, Integers]
    ) -> None:
        """Lower the part's terms at the pairs' vertices, by announcing loads close to those of a trial."""
        is_inside = pairs.parts == part
        vertices, rows = np.unique(pairs.vertices[is_inside], return_inverse=True)
        if not 0 < len(vertices) * len(self._parts[part]) <= _MOST_CELLS:
            return
        rise = (to_beat - trial[self._newcomer]) * _RAISE
        announced = {
            occupied: min(trial[occupied] + rise, self._loads_alone[occupied]) for occupied in self._parts[part]
        }
        takings = self._takings(part, announced, math.floor(to_beat), rows, pairs.numbers[is_inside])
        term = terms.setdefault(part, np.full(self.host.size, _NO_BOUND, dtype=np.int64))
        term[vertices] = np.minimum(term[vertices], takings)


def _sum_by_vertex(size: int, vertices: Integers, values: Integers) -> Integers:
    sums = np.zeros(size, dtype=np.int64)
    np.add.at(sums, vertices, values)
    return sums
