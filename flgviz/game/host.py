"""The host graph in the form that the solvers use: numbered vertices and integer weights."""

import copy
import math
import random
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from flgviz import limits
from flgviz.errors import InputError, quoted
from flgviz.game import paths
from flgviz.game.lengths import Reach, Scaled, Wholes
from flgviz.game.weights import checked_total, scale_to_integers

Integers = NDArray[np.int64]
"""Weights have 64 bits on every machine. Numbers of vertices, places and counts are `intp`, which may have 32."""
Placement = tuple[int, ...]


@dataclass(frozen=True)
class Ranges:
    """The attraction ranges of `vertices` in a row: each client, the place of its vertex, and its weight."""

    vertices: Integers
    clients: Integers
    places: Integers
    weights: Integers


class HostGraph:
    """A directed graph on the vertices 0 to n − 1. The arc (u, v) lets client u shop at v.

    `weights` are the true weights times `scale`. Loops and repeated arcs change nothing.

    `sites` are the vertices on which a facility may stand, in rising order: by default all. Users know them
    as sites, while the solvers keep that word for an occupied vertex.

    `measure` gives the arcs' lengths when they are first needed: by default 1. With a `reach`, a client may shop
    wherever a path of at most that length leads. A *pair* is a client in the attraction range of a vertex, numbered by
    its place in `clients`.
    """

    def __init__(
        self,
        weights: Sequence[Fraction],
        arcs: ArrayLike,
        sites: Collection[int] | None = None,
        measure: Callable[[], Scaled] | None = None,
        reach: Reach | None = None,
    ) -> None:
        self.size = len(weights)
        limits.VERTICES.check(self.size)
        self.is_site: NDArray[np.bool_] = np.full(self.size, sites is None)
        if sites is not None:
            self.is_site[np.fromiter(sites, np.intp)] = True
        self.sites: list[int] = np.flatnonzero(self.is_site).tolist()
        self.restricts_sites = len(self.sites) < self.size
        self.weights, self.scale = scale_to_integers(weights)
        self.weight_array: Integers = np.array(self.weights, dtype=np.int64)
        tails, heads = np.asarray(arcs, dtype=np.int64).reshape(-1, 2).T
        everyone = np.arange(self.size, dtype=np.int64)
        self._given = np.concatenate([heads * self.size + tails, everyone * (self.size + 1)])
        codes = np.sort(self._given)
        self._codes = codes = codes[np.diff(codes, prepend=-1) > 0]
        self.arc_count = len(codes) - self.size
        limits.ARCS.check(self.arc_count)
        self._measure = measure
        self.reach = reach
        if reach is not None:
            bound = None if reach == math.inf else math.floor(reach * self.length_scale)
            heads, tails, self.distances = paths.within(self.size, self.arcs(), self.arc_lengths, bound)
            codes = heads * self.size + tails
        # All attraction ranges in a row: that of v is clients[starts[v]:starts[v + 1]].
        self.clients: Integers = (codes % max(self.size, 1)).astype(np.intp, copy=False)
        self.starts: Integers = np.searchsorted(codes, np.arange(self.size + 1, dtype=np.int64) * self.size)
        self._start_list: list[int] = self.starts.tolist()

    def with_weight(self, vertex: int, weight: Fraction) -> "HostGraph":
        """It shares the arcs, and what is known of their lengths."""
        other = copy.copy(self)
        scale = math.lcm(self.scale, weight.denominator)
        weights = [each * (scale // self.scale) for each in self.weights]
        weights[vertex] = int(weight * scale)
        common = math.gcd(scale, *weights)
        other.weights, other.scale = checked_total([each // common for each in weights], scale // common)
        other.weight_array = np.array(other.weights, dtype=np.int64)
        for name in ("total_weight", "pair_weights", "range_weights", "_by_weight"):
            vars(other).pop(name, None)
        return other

    @cached_property
    def total_weight(self) -> Fraction:
        return Fraction(sum(self.weights), self.scale)

    def weight(self, vertex: int) -> Fraction:
        return Fraction(self.weights[vertex], self.scale)

    def attraction_range(self, vertex: int) -> Integers:
        """A(v): the vertex and its in-neighbours, or all within reach of it."""
        return self.clients[self._start_list[vertex] : self._start_list[vertex + 1]]

    def attraction_ranges(self, vertices: Sequence[int]) -> list[Integers]:
        clients = self.clients
        starts = self._start_list
        return [clients[starts[vertex] : starts[vertex + 1]] for vertex in vertices]

    def attraction_list(self, vertex: int) -> list[int]:
        return cast(list[int], self.attraction_range(vertex).tolist())

    def shopping_range(self, client: int) -> Integers:
        """N(v): the vertices in whose attraction range it is."""
        return self.heads_of(np.flatnonzero(self.clients == client))

    def arcs(self) -> Integers:
        """One row (tail, head) for each arc, whatever the reach."""
        heads, tails = np.divmod(self._codes, max(self.size, 1))
        return cast(Integers, np.column_stack([tails, heads])[tails != heads].astype(np.intp, copy=False))

    @cached_property
    def _lengths(self) -> Scaled:
        """Those of the arcs, and 0 from each vertex to itself. Of repeated arcs the shortest counts."""
        values, scale = self._measure() if self._measure else (np.ones(len(self._given) - self.size, np.int64), 1)
        order = np.argsort(self._given, kind="stable")
        values = np.concatenate([values, np.zeros(self.size, np.int64)])[order]
        return Scaled(np.minimum.reduceat(values, np.searchsorted(self._given[order], self._codes)), scale)

    @property
    def length_scale(self) -> int:
        """Lengths and distances are the true ones times this."""
        return self._lengths.scale

    @property
    def arc_lengths(self) -> Wholes:
        """In the order of `arcs`."""
        found: Wholes = self._lengths.values[self._codes % (self.size + 1) > 0]
        return found

    @cached_property
    def distances(self) -> Wholes:
        """For each pair."""
        return self._lengths.values

    @cached_property
    def distance_ranks(self) -> NDArray[np.int32]:
        """They compare as the distances do."""
        return np.unique(self.distances, return_inverse=True)[1].astype(np.int32)

    @cached_property
    def pair_weights(self) -> Integers:
        return self.weight_array[self.clients]

    @cached_property
    def range_weights(self) -> Integers:
        """The weight in each vertex's attraction range."""
        return self.attracted(self.weight_array)

    def distance(self, client: int, vertex: int) -> Fraction:
        """The client must have the vertex in range."""
        place = self._start_list[vertex] + int(np.searchsorted(self.attraction_range(vertex), client))
        return Fraction(int(self.distances[place]), self.length_scale)

    def next_steps(self, vertex: int) -> dict[int, int]:
        """For each other client in range, the first vertex after it on a shortest path there."""
        distance = dict(zip(self.attraction_list(vertex), self.distances[self.span(vertex)].tolist(), strict=True))
        if self.reach is None:
            return {client: vertex for client in distance if client != vertex}
        steps = {}
        queue = [vertex]
        for head in queue:
            arcs = slice(*np.searchsorted(self._codes, [head * self.size, (head + 1) * self.size]))
            for tail, length in zip(
                (self._codes[arcs] % self.size).tolist(), self._lengths.values[arcs].tolist(), strict=True
            ):
                if tail not in steps and tail != vertex and distance.get(tail) == distance[head] + length:
                    steps[tail] = head
                    queue.append(tail)
        return steps

    def span(self, vertex: int) -> slice:
        """The pairs of one vertex."""
        return slice(self._start_list[vertex], self._start_list[vertex + 1])

    def pairs(self, vertices: Integers) -> tuple[Integers, Integers]:
        """Those of some vertices in a row, and where each one's start."""
        sizes = self.starts[vertices + 1] - self.starts[vertices]
        starts = np.concatenate([[0], sizes.cumsum()])
        return np.arange(starts[-1]) + np.repeat(self.starts[vertices] - starts[:-1], sizes), starts

    def heads_of(self, pairs: Integers) -> Integers:
        return np.searchsorted(self.starts, pairs, side="right") - 1

    def summed(self, values: Integers) -> Integers:
        """For each vertex, the sum of the values of its pairs."""
        return cast(Integers, np.add.reduceat(values, self.starts[:-1]))

    def attracted(self, weights: Integers, vertices: Integers | None = None) -> Integers:
        """The sum of `weights` over the attraction range of each of the vertices, or of every vertex."""
        clients, starts = (self.clients, self.starts) if vertices is None else self._gather(vertices)
        return cast(Integers, np.add.reduceat(weights[clients], starts[:-1]))

    def attracted_to_sites(self, weights: Integers) -> Integers:
        """As `attracted` for every vertex, but 0 where no facility may stand."""
        sums = self.attracted(weights)
        return sums * self.is_site if self.restricts_sites else sums

    def heaviest_ranges(self, start: int = 0, stop: int | None = None, at_least: int = 0) -> Ranges:
        """A slice of the candidate sites, from the heaviest attraction range down, cut off below a weight."""
        ranges, starts, lightness = self._by_weight
        stop = max(start, min(stop or self.size, int(np.searchsorted(lightness, -at_least, side="right"))))
        inside = slice(starts[start], starts[stop])
        places = ranges.places[inside] - start if start else ranges.places[inside]
        return Ranges(ranges.vertices[start:stop], ranges.clients[inside], places, ranges.weights[inside])

    @cached_property
    def _by_weight(self) -> tuple[Ranges, Integers, Integers]:
        lightness = -self.range_weights
        vertices = np.argsort(lightness, kind="stable")
        vertices = vertices[self.is_site[vertices]]
        clients, starts = self._gather(vertices)
        places = np.repeat(np.arange(len(vertices)), np.diff(starts))
        return Ranges(vertices, clients, places, self.weight_array[clients]), starts, lightness[vertices]

    def _gather(self, vertices: Integers) -> tuple[Integers, Integers]:
        """The attraction ranges of some vertices in a row, and where each starts."""
        pairs, starts = self.pairs(vertices)
        return self.clients[pairs], starts

    def random_placement(self, count: int, seed: int) -> Placement:
        """Draw each facility's vertex from the candidate sites, uniformly and independently."""
        if count < 0:
            raise InputError(f"The number of facilities is {count}. It must be 0 or more.")
        limits.FACILITIES.check(count)
        self.check_room(count)
        return tuple(random.Random(seed).choices(self.sites, k=count))

    def check_room(self, facilities: int) -> None:
        if facilities and not self.sites:
            raise InputError(f"The game has no {self.place_noun} to put a facility on.")

    def check_site(self, vertex: int, name: object) -> int:
        """The vertex, if a facility may stand on it. `name` is what the user calls it."""
        if not self.is_site[vertex]:
            lack = "" if self.sites else " The game has no site at all."
            raise InputError(f"vertex {quoted(name)} is no site, so no facility may stand on it.{lack}")
        return vertex

    @property
    def place_noun(self) -> str:
        """The user's word for where a facility may stand."""
        return "site" if self.restricts_sites else "vertex"

    @property
    def places_noun(self) -> str:
        return "sites" if self.restricts_sites else "vertices"
