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

**Which clients count.** A newcomer makes no opponent fuller, by the same argument for the opponents who would rise
most. So a client who would not pay it in the opponents' own equilibrium never does. Taking away an option
that nobody uses changes no equilibrium, so all bounds may leave that client out.

**What the facilities share.** A facility's leaving changes only its own part. At a vertex that attracts no client of
that part, it gets what one more facility would get. `Findings` keeps that for the facilities that are asked later.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from flgviz.game.client_types import OccupiedSet, components, members, merge
from flgviz.game.deviations import Deviations, Response
from flgviz.game.equilibrium import Equilibrium
from flgviz.game.host import Integers

ScaledLoads = dict[int, Fraction]
"""The load of a facility on each of some occupied vertices, in the host graph's scaled weights."""
Mask = NDArray[np.bool_]

_UNCOVERED = -1
"""This stands for the part of a client who has no opponent in range, or no weight."""
_NO_BOUND = 2**62
_MOST_CELLS = 2_000_000
"""Nothing is learnt for a part if its table of candidates and opponents would be larger than this."""


@dataclass(frozen=True)
class TrialLoads:
    """The loads with the newcomer on one vertex: its own, and those of the opponents in the parts that it meets."""

    vertex: int
    load: Fraction
    opponents: ScaledLoads


class Findings:
    """What is known of the load that one more facility would get, beside all those of an equilibrium."""

    def __init__(self, equilibrium: Equilibrium, fine: int) -> None:
        self.fine = fine
        """Bounds count in 1 / fine of a scaled weight. The total weight must come to at most 2⁶⁰ of those."""
        self.ceilings = equilibrium.host.range_weights * fine
        """A bound for each vertex."""
        self.loads: dict[int, Fraction] = {}
        """The scaled load at each vertex that has been tried."""
        self.last_move: int | None = None
        """Where the last facility that could gain would go. That is often the best vertex for the next one too."""
        self._host = equilibrium.host
        self._occupied_vertices = equilibrium.occupied_vertices
        self._parts = [linked for linked, _ in components(equilibrium.types)]
        self._unaffected: dict[OccupiedSet, Mask] = {}

    def note_ceilings(self, vertices: Integers, ceilings: Integers) -> None:
        self.ceilings[vertices] = np.minimum(self.ceilings[vertices], ceilings)

    def unaffected_by(self, occupied: int) -> Mask:
        """Tell for each vertex whether these findings still hold once a facility has left this occupied vertex."""
        part = next((linked for linked in self._parts if linked >> occupied & 1), 0)
        if part not in self._unaffected:
            weights = np.zeros(self._host.size, dtype=np.int64)
            for member in members(part):
                clients = self._host.attraction_range(self._occupied_vertices[member])
                weights[clients] = self._host.weight_array[clients]
            self._unaffected[part] = self._host.attracted(weights) == 0
        return self._unaffected[part]


class _Leader:
    """The best vertex so far. The facility stays unless it gains strictly, and among its best it takes the first."""

    def __init__(self, home: int, load: Fraction, fine: int) -> None:
        self._fine = fine
        self.vertex = home
        self._set(load, wins_ties_below=0)

    def expect(self, load: Fraction, size: int) -> None:
        """Note that some site, not yet known, gets at least this load."""
        if load > self.load:
            self._set(load, wins_ties_below=size)

    def offer(self, vertex: int, load: Fraction) -> None:
        if load > self.load or (load == self.load and vertex < self._wins_ties_below):
            self.vertex = vertex
            self._set(load, wins_ties_below=vertex)

    def challengers(self, vertices: Integers, ceilings: Integers) -> Integers:
        """Return those of the vertices that could take the lead if they got their ceilings."""
        needed = np.where(vertices < self._wins_ties_below, self._to_tie, self._to_beat)
        return vertices[ceilings[vertices] >= needed]

    def _set(self, load: Fraction, wins_ties_below: int) -> None:
        self.load = load
        self._wins_ties_below = wins_ties_below
        self._to_tie = math.ceil(load * self._fine)
        self._to_beat = math.floor(load * self._fine) + 1
        self.floor = max(self._to_tie - 1, 0)
        """The newcomer's announced load, in fine units. It is just below the leader's, so that a vertex which stays
        under it cannot even tie."""


@dataclass(frozen=True)
class _Pairs:
    """Some of the host graph's pairs, in order, each with its vertex, its client's part, and its first bound."""

    numbers: Integers
    vertices: Integers
    parts: Integers
    won: Integers

    def of(self, vertices: Integers, size: int) -> "_Pairs":
        """Return those that belong to these vertices."""
        is_among = np.zeros(size, dtype=np.bool_)
        is_among[vertices] = True
        return self.where(is_among[self.vertices])

    def where(self, is_kept: Mask) -> "_Pairs":
        kept = np.flatnonzero(is_kept)
        return _Pairs(self.numbers[kept], self.vertices[kept], self.parts[kept], self.won[kept])


class LearningDeviations(Deviations, ABC):
    """A facility's deviations, for a rule that supplies the trials and the terms of the bound.

    Occupied vertices keep the numbers that they have in the equilibrium, and the newcomer gets the next one.
    Bounds, and the newcomer's announced load `floor`, are in the fine units of the findings.
    """

    def __init__(self, equilibrium: Equilibrium, facility: int, findings: Findings) -> None:
        super().__init__(equilibrium, facility)
        host = self.host
        self._findings = findings
        self._fine = findings.fine
        self._occupied_vertices = equilibrium.occupied_vertices
        self._left = equilibrium.occupied_number[self.home]
        self._newcomer = len(equilibrium.occupied_vertices)
        self._counts = [*equilibrium.counts, 1]
        self._counts[self._left] -= 1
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
    def _takings(self, part: int, trial: TrialLoads, floor: int, rows: Integers, pairs: Integers) -> Integers:
        """Return one part's term of the bound at some vertices, for announced loads that suit the trial.

        `pairs` join those vertices to the part's clients, and `rows` gives the number of each pair's vertex, from 0.
        """

    # Trials

    def load(self, vertex: int) -> Fraction:
        return self._trial(vertex, self._parts_near(vertex)).load / self.host.scale

    def _trial(self, vertex: int, parts: list[int]) -> TrialLoads:
        if not parts:
            return TrialLoads(vertex, Fraction(int(self._uncovered[vertex])), {})
        loads = self._solve(parts, vertex)
        return TrialLoads(vertex, loads.pop(self._newcomer), loads)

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
        """Give the first bound. Unlike elsewhere in this class, both it and the floor are in scaled weights."""
        pairs = self._contested_pairs(np.arange(self.host.size), floor * self._fine)
        return -(-self._learnt_ceilings(pairs, {}) // self._fine)

    @cached_property
    def response(self) -> Response:
        """Try a promising candidate, drop those that its loads rule out, and repeat until none is left."""
        is_shared = self._findings.unaffected_by(self._left)
        leader, candidates = self._opening(is_shared)
        pairs = self._contested_pairs(candidates, leader.floor)
        # For each part, its least term at each vertex. The floor never falls, so a term stays valid.
        terms: dict[int, Integers] = {}
        gains_in_a_row = 0
        while True:
            floor = leader.floor
            ceilings = self._learnt_ceilings(pairs, terms)
            shared = candidates[is_shared[candidates]]
            # A load is either below the floor or within its ceiling.
            self._findings.note_ceilings(shared, np.maximum(ceilings[shared], floor))
            candidates = leader.challengers(candidates, ceilings)
            if not len(candidates):
                if leader.vertex != self.home:
                    self._findings.last_move = leader.vertex
                return Response(leader.vertex, leader.load / self.host.scale)

            vertex = self._next_to_try(candidates, ceilings, is_climbing=gains_in_a_row >= 2)
            parts = self._parts_near(vertex)
            trial = self._trial(vertex, parts)
            leader.offer(vertex, trial.load)
            if is_shared[vertex]:
                self._findings.loads[vertex] = trial.load

            candidates = candidates[candidates != vertex]
            pairs = pairs.of(candidates, self.host.size)
            if leader.floor > floor:
                gains_in_a_row += 1
                pairs = self._still_contested(pairs, leader.floor)
            else:
                gains_in_a_row = 0
            for part in parts:
                self._learn(part, trial, leader.floor, pairs, terms)

    def _opening(self, is_shared: Mask) -> tuple[_Leader, Integers]:
        """Return the best that is known without a trial, and the sites that might still beat it."""
        host = self.host
        leader = _Leader(self.home, self.current * host.scale, self._fine)
        leader.expect(Fraction(int((self._uncovered * host.is_site).max())), host.size)
        is_open = host.is_site.copy()
        is_open[self.home] = False
        for vertex, load in self._findings.loads.copy().items():  # Another thread may be adding to them.
            if is_shared[vertex]:
                leader.offer(vertex, load)
                is_open[vertex] = False
        ceilings = np.where(is_shared, self._findings.ceilings, host.range_weights * self._fine)
        return leader, leader.challengers(np.flatnonzero(is_open), ceilings)

    def _next_to_try(self, candidates: Integers, ceilings: Integers, is_climbing: bool) -> int:
        """Choose the candidate with the most promise, as a rule. The choice affects only the number of trials.

        The last facility's move comes first, as a high load early on rules out most candidates without a trial.
        If trial after trial takes the lead, the search is creeping up a slope that the ceilings do not show. It then
        bisects, by taking the candidate of median promise.
        """
        last_move = self._findings.last_move
        if last_move is not None and last_move in candidates:
            return last_move
        # Uncovered weight is certain and the rest of a ceiling is not, so it counts three times.
        promise = ceilings[candidates] // self._fine + 2 * self._uncovered[candidates]
        if is_climbing:
            return int(candidates[np.argsort(-promise, kind="stable")[len(candidates) // 2]])
        return int(candidates[promise.argmax()])

    def _contested_pairs(self, vertices: Integers, floor: int) -> _Pairs:
        """Return the pairs of these vertices whose clients have an opponent in range, and might pay the newcomer."""
        numbers, starts = self.host.pairs(vertices)
        parts = self._part_of[self.host.clients[numbers]]
        pairs = _Pairs(numbers, np.repeat(vertices, np.diff(starts)), parts, won=np.zeros_like(numbers))
        return self._still_contested(pairs.where(parts != _UNCOVERED), floor)

    def _still_contested(self, pairs: _Pairs, floor: int) -> _Pairs:
        """Work out the pairs' first bounds for this floor, and drop those that come to nothing."""
        if not len(pairs.numbers):
            return pairs
        won = self._won(pairs.numbers, floor)
        return _Pairs(pairs.numbers, pairs.vertices, pairs.parts, won).where(won > 0)

    def _learnt_ceilings(self, pairs: _Pairs, terms: dict[int, Integers]) -> Integers:
        """Bound the load at the pairs' vertices. Each part adds its first term or its learnt one, whichever is less."""
        size = self.host.size
        ceilings = self._uncovered * self._fine + _sum_by_vertex(size, pairs.vertices, pairs.won)
        for part, term in terms.items():
            is_inside = pairs.parts == part
            first_term = _sum_by_vertex(size, pairs.vertices[is_inside], pairs.won[is_inside])
            ceilings -= np.maximum(first_term - term, 0)
        return ceilings

    def _learn(self, part: int, trial: TrialLoads, floor: int, pairs: _Pairs, terms: dict[int, Integers]) -> None:
        """Lower the part's terms at the pairs' vertices, with what a trial has shown."""
        is_inside = pairs.parts == part
        vertex_of_pair = pairs.vertices[is_inside]
        is_first = np.diff(vertex_of_pair, prepend=-1) > 0
        vertices = vertex_of_pair[is_first]
        if not 0 < len(vertices) * len(self._parts[part]) <= _MOST_CELLS:
            return
        takings = self._takings(part, trial, floor, is_first.cumsum() - 1, pairs.numbers[is_inside])
        if part not in terms:
            terms[part] = np.full(self.host.size, _NO_BOUND, dtype=np.int64)
        terms[part][vertices] = np.minimum(terms[part][vertices], takings)


def _sum_by_vertex(size: int, vertices: Integers, values: Integers) -> Integers:
    sums = np.zeros(size, dtype=np.int64)
    np.add.at(sums, vertices, values)
    return sums
