"""A batch of small games with equally many vertices, and arcs of length 1."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from flgviz.game.host import HostGraph, Integers
from flgviz.game.lengths import Reach
from flgviz.game.tables import FAR, Distances

Arcs = NDArray[np.bool_]
"""Whether there is an arc, at [tail, head, game]."""


@dataclass(frozen=True, eq=False)
class Games:
    """A batch of games. `len` counts them, and indexing gives a batch of some of them."""

    arcs: Arcs
    weights: Integers
    """At [vertex, game]."""

    @property
    def size(self) -> int:
        """The number of vertices in each game."""
        return len(self.weights)

    def __len__(self) -> int:
        return int(self.weights.shape[1])

    def __getitem__(self, chosen: NDArray[Any] | list[int] | slice) -> "Games":
        return Games(np.ascontiguousarray(self.arcs[..., chosen]), np.ascontiguousarray(self.weights[..., chosen]))

    def in_batches(self, count: int) -> Iterator["Games"]:
        return (self[first : first + count] for first in range(0, len(self), count))

    def reordered(self, orders: Integers) -> "Games":
        """Renumber the vertices. Each column of `orders` lists those that its game keeps, in their new order."""
        games = np.arange(len(self))
        return Games(self.arcs[orders[:, None], orders, games], self.weights[orders, games])

    @property
    def tie_breakers(self) -> Integers:
        """Three rows by which, in this order, a game counts as larger: its arcs, total weight and largest weight."""
        return np.array([self.arcs.sum(axis=(0, 1)), self.weights.sum(axis=0), self.weights.max(axis=0)])

    def distances(self, reach: Reach | None) -> Distances:
        """Return the distance from each client to each vertex, or FAR where that is out of its range."""
        distances = np.where(self.arcs, np.int8(1), np.int8(FAR))
        distances[np.diag_indices(self.size)] = 0
        if reach is None:
            return distances
        # Floyd and Warshall's algorithm, on all games at once.
        for between in range(self.size):
            np.minimum(distances, distances[:, between, None] + distances[between], out=distances)
        if reach >= self.size:
            return distances
        return np.where(distances > math.floor(reach), np.int8(FAR), distances)

    def host(self, game: int, reach: Reach | None) -> HostGraph:
        """Return one game of the batch in the form that the solvers take."""
        weights = list(map(Fraction, self.weights[:, game].tolist()))
        return HostGraph(weights, np.argwhere(self.arcs[..., game]), reach=reach)
