"""The host graph in the form that the solvers use: numbered vertices and integer weights."""

import copy
import math
import random
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from flgviz import limits
from flgviz.errors import InputError, quoted
from flgviz.game import paths
from flgviz.game.lengths import Reach, Scaled, Wholes
from flgviz.game.weights import checked_total, scale_to_integers

Integers = NDArray[np.int64]
"""An array of integers. Weights have 64 bits on every machine. Indices and counts are `intp`, which may have 32."""
Placement = tuple[int, ...]
"""The vertex of each facility."""
_Result = TypeVar("_Result")


@dataclass(frozen=True)
class Ranges:
    """The attraction ranges of some vertices, one after another.

    Entry i says that the client `clients[i]`, who weighs `weights[i]`, is in range of `vertices[places[i]]`.
    """

    vertices: Integers
    clients: Integers
    places: Integers
    weights: Integers


@dataclass(frozen=True)
class _SitesByWeight:
    """The ranges of all sites, from the heaviest down."""

    ranges: Ranges
    starts: Integers
    """The first entry of each site, and then the number of entries."""
    negated_weights: Integers
    """The weight in range of each site, negated so that it rises, as a binary search needs."""


class Scratch:
    """A place for one result that is worth reusing, but too large to keep more than once. A new one replaces it."""

    def __init__(self) -> None:
        self._entry: tuple[object, Any] | None = None

    def get(self, key: object, work_out: Callable[[], _Result]) -> _Result:
        """Return the kept result if it has this key. Otherwise work it out, and keep it."""
        entry = self._entry  # It is read once, since another thread may replace it.
        if entry is None or entry[0] != key:
            entry = (key, work_out())
            self._entry = entry
        result: _Result = entry[1]
        return result

    def __reduce__(self) -> tuple[type["Scratch"], tuple[()]]:
        """Leave the result behind when a host graph is sent to another process."""
        return Scratch, ()


class HostGraph:
    """A directed graph on the vertices 0 to n − 1. The arc (u, v) lets client u shop at v.

    `weights` are the true weights times `scale`. Loops and repeated arcs change nothing.

    `sites` are the vertices on which a facility may stand, in rising order. By default they are all vertices.

    `measure` is called for the arcs' lengths when they are first needed. Without it each length is 1. With a `reach`,
    a client may shop wherever a path of at most that length leads. Without one it may go one arc, as in the paper.

    A *pair* is a vertex and one client in its attraction range. The pairs are sorted by vertex and then by client, as
    in a compressed sparse row matrix: the range of v is `clients[starts[v]:starts[v + 1]]`. No range is empty.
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
        self.scratch = Scratch()

        # The arc (u, v) has the code v·n + u, so sorting codes sorts arcs by head. Every vertex is given a loop.
        tails, heads = np.asarray(arcs, dtype=np.int64).reshape(-1, 2).T
        loops = np.arange(self.size, dtype=np.int64) * (self.size + 1)
        self._given_codes = np.concatenate([heads * self.size + tails, loops])
        with_repeats = np.sort(self._given_codes)
        self._codes = with_repeats[np.diff(with_repeats, prepend=-1) > 0]
        self.arc_count = len(self._codes) - self.size
        limits.ARCS.check(self.arc_count)

        self._measure = measure
        self.reach = reach
        pair_codes = self._codes
        if reach is not None:
            scaled_reach = None if reach == math.inf else math.floor(reach * self.length_scale)
            heads, tails, self.distances = paths.within(self.size, self.arcs(), self.arc_lengths, scaled_reach)
            pair_codes = heads * self.size + tails
        self.clients: Integers = (pair_codes % max(self.size, 1)).astype(np.intp, copy=False)
        self.starts: Integers = np.searchsorted(pair_codes, np.arange(self.size + 1, dtype=np.int64) * self.size)
        self._start_list: list[int] = self.starts.tolist()  # A list is faster for looking up one vertex.

    def with_weight(self, vertex: int, weight: Fraction) -> "HostGraph":
        """Return a copy in which one vertex has another weight. It shares the arcs, and their lengths."""
        other = copy.copy(self)
        scale = math.lcm(self.scale, weight.denominator)
        weights = [each * (scale // self.scale) for each in self.weights]
        weights[vertex] = int(weight * scale)
        common = math.gcd(scale, *weights)
        other.weights, other.scale = checked_total([each // common for each in weights], scale // common)
        other.weight_array = np.array(other.weights, dtype=np.int64)
        other.scratch = Scratch()
        for depends_on_weights in ("total_weight", "pair_weights", "range_weights", "_sites_by_weight"):
            vars(other).pop(depends_on_weights, None)
        return other

    @cached_property
    def total_weight(self) -> Fraction:
        return Fraction(sum(self.weights), self.scale)

    def weight(self, vertex: int) -> Fraction:
        """Return the true weight of a vertex."""
        return Fraction(self.weights[vertex], self.scale)

    def attraction_range(self, vertex: int) -> Integers:
        """Return A(v): the vertex and its in-neighbours, or all clients within the reach of it."""
        return self.clients[self._start_list[vertex] : self._start_list[vertex + 1]]

    def attraction_ranges(self, vertices: Sequence[int]) -> list[Integers]:
        clients = self.clients
        starts = self._start_list
        return [clients[starts[vertex] : starts[vertex + 1]] for vertex in vertices]

    def attraction_list(self, vertex: int) -> list[int]:
        return cast(list[int], self.attraction_range(vertex).tolist())

    def shopping_range(self, client: int) -> Integers:
        """Return N(v): the vertices in whose attraction range a client is."""
        return self.heads_of(np.flatnonzero(self.clients == client))

    def arcs(self) -> Integers:
        """Return one row (tail, head) for each arc, whatever the reach."""
        heads, tails = np.divmod(self._codes, max(self.size, 1))
        return cast(Integers, np.column_stack([tails, heads])[tails != heads].astype(np.intp, copy=False))

    @cached_property
    def _lengths(self) -> Scaled:
        """The length for each of `_codes`. That of a loop is 0, and of repeated arcs the shortest counts."""
        if self._measure:
            values, scale = self._measure()
        else:
            values = np.ones(len(self._given_codes) - self.size, np.int64)
            scale = 1
        order = np.argsort(self._given_codes, kind="stable")
        with_loops = np.concatenate([values, np.zeros(self.size, np.int64)])[order]
        first_of_each = np.searchsorted(self._given_codes[order], self._codes)
        return Scaled(np.minimum.reduceat(with_loops, first_of_each), scale)

    @property
    def length_scale(self) -> int:
        """Lengths and distances are the true ones times this."""
        return self._lengths.scale

    @property
    def arc_lengths(self) -> Wholes:
        """The scaled length of each arc, in the order of `arcs`."""
        is_loop = self._codes % (self.size + 1) == 0
        found: Wholes = self._lengths.values[~is_loop]
        return found

    @cached_property
    def distances(self) -> Wholes:
        """The scaled distance from client to vertex for each pair. With a reach, `__init__` has set it."""
        return self._lengths.values

    @cached_property
    def distance_ranks(self) -> NDArray[np.int32]:
        """For each pair, a small integer that compares as its distance does."""
        return np.unique(self.distances, return_inverse=True)[1].astype(np.int32)

    @cached_property
    def pair_weights(self) -> Integers:
        """The scaled weight of each pair's client."""
        return self.weight_array[self.clients]

    @cached_property
    def range_weights(self) -> Integers:
        """The scaled weight in each vertex's attraction range."""
        return self.attracted(self.weight_array)

    def distance(self, client: int, vertex: int) -> Fraction:
        """Return the true distance from a client to a vertex that it has in range."""
        place = self._start_list[vertex] + int(np.searchsorted(self.attraction_range(vertex), client))
        return Fraction(int(self.distances[place]), self.length_scale)

    def next_steps(self, vertex: int) -> dict[int, int]:
        """Return for each other client in range of a vertex the next vertex on its shortest path there."""
        distance = dict(zip(self.attraction_list(vertex), self.distances[self.span(vertex)].tolist(), strict=True))
        if self.reach is None:
            return {client: vertex for client in distance if client != vertex}
        # Search breadth first from the vertex, backwards along the arcs that lie on shortest paths.
        steps = {}
        queue = [vertex]
        for head in queue:
            for tail, length in self._arcs_into(head):
                if tail not in steps and tail != vertex and distance.get(tail) == distance[head] + length:
                    steps[tail] = head
                    queue.append(tail)
        return steps

    def _arcs_into(self, head: int) -> list[tuple[int, int]]:
        """Return the tail and the scaled length of each arc into a vertex, including its loop."""
        arcs = slice(*np.searchsorted(self._codes, [head * self.size, (head + 1) * self.size]))
        tails = self._codes[arcs] % self.size
        return list(zip(tails.tolist(), self._lengths.values[arcs].tolist(), strict=True))

    def span(self, vertex: int) -> slice:
        """Return the slice of the pairs that belong to one vertex."""
        return slice(self._start_list[vertex], self._start_list[vertex + 1])

    def pairs(self, vertices: Integers) -> tuple[Integers, Integers]:
        """Return the pairs of some vertices, one vertex after another, and the index at which each vertex starts."""
        sizes = self.starts[vertices + 1] - self.starts[vertices]
        starts = np.concatenate([[0], sizes.cumsum()])
        return np.arange(starts[-1]) + np.repeat(self.starts[vertices] - starts[:-1], sizes), starts

    def heads_of(self, pairs: Integers) -> Integers:
        """Return the vertex of each of these pairs."""
        return np.searchsorted(self.starts, pairs, side="right") - 1

    def summed(self, values: Integers) -> Integers:
        """Given a value for each pair, return their sum for each vertex."""
        return cast(Integers, np.add.reduceat(values, self.starts[:-1]))

    def attracted(self, weights: Integers, vertices: Integers | None = None) -> Integers:
        """Return the sum of `weights` over the attraction range of each of the vertices, or of every vertex."""
        clients, starts = (self.clients, self.starts) if vertices is None else self._gather(vertices)
        return cast(Integers, np.add.reduceat(weights[clients], starts[:-1]))

    def attracted_to_sites(self, weights: Integers) -> Integers:
        """Return what `attracted` does for every vertex, but 0 where no facility may stand."""
        sums = self.attracted(weights)
        return sums * self.is_site if self.restricts_sites else sums

    def heaviest_ranges(self, start: int = 0, stop: int | None = None, at_least: int = 0) -> Ranges:
        """Return a slice of the sites with `at_least` this weight in range, from the heaviest range down."""
        sites = self._sites_by_weight
        heavy_enough = int(np.searchsorted(sites.negated_weights, -at_least, side="right"))
        stop = max(start, min(stop or self.size, heavy_enough))
        ranges = sites.ranges
        entries = slice(sites.starts[start], sites.starts[stop])
        places = ranges.places[entries]
        if start:
            places = places - start
        return Ranges(ranges.vertices[start:stop], ranges.clients[entries], places, ranges.weights[entries])

    @cached_property
    def _sites_by_weight(self) -> _SitesByWeight:
        negated_weights = -self.range_weights
        vertices = np.argsort(negated_weights, kind="stable")
        sites = vertices[self.is_site[vertices]]
        clients, starts = self._gather(sites)
        places = np.repeat(np.arange(len(sites)), np.diff(starts))
        ranges = Ranges(sites, clients, places, self.weight_array[clients])
        return _SitesByWeight(ranges, starts, negated_weights[sites])

    def _gather(self, vertices: Integers) -> tuple[Integers, Integers]:
        """Return the attraction ranges of some vertices, one after another, and the index at which each starts."""
        pairs, starts = self.pairs(vertices)
        return self.clients[pairs], starts

    def random_placement(self, count: int, seed: int) -> Placement:
        """Draw each facility's vertex from the sites, uniformly and independently."""
        if count < 0:
            raise InputError(f"The number of facilities is {count}. It must be 0 or more.")
        limits.FACILITIES.check(count)
        self.check_has_sites(count)
        return tuple(random.Random(seed).choices(self.sites, k=count))

    def check_has_sites(self, facilities: int) -> None:
        """Refuse to place facilities in a game that has no site."""
        if facilities and not self.sites:
            raise InputError(f"The game has no {self.place_noun} to put a facility on.")

    def check_site(self, vertex: int, name: object) -> int:
        """Return the vertex, if a facility may stand on it. `name` is what the user calls it."""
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
