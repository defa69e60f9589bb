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
"""At [tail, head, game]."""


@dataclass(frozen=True, eq=False)
class Games:
    arcs: Arcs
    weights: Integers

    @property
    def size(self) -> int:
        return len(self.weights)

    def __len__(self) -> int:
        return int(self.weights.shape[1])

    def __getitem__(self, chosen: NDArray[Any] | list[int] | slice) -> "Games":
        return Games(np.ascontiguousarray(self.arcs[..., chosen]), np.ascontiguousarray(self.weights[..., chosen]))

    def in_batches(self, count: int) -> Iterator["Games"]:
        return (self[first : first + count] for first in range(0, len(self), count))

    def reordered(self, orders: Integers) -> "Games":
        """Each column of `orders` lists the vertices that its game keeps."""
        games = np.arange(len(self))
        return Games(self.arcs[orders[:, None], orders, games], self.weights[orders, games])

    @property
    def bulk(self) -> Integers:
        """What makes one game larger than another with as many vertices, the weightiest first."""
        return np.array([self.arcs.sum(axis=(0, 1)), self.weights.sum(axis=0), self.weights.max(axis=0)])

    def distances(self, reach: Reach | None) -> Distances:
        distances = np.where(self.arcs, np.int8(1), np.int8(FAR))
        distances[np.diag_indices(self.size)] = 0
        if reach is None:
            return distances
        for between in range(self.size):
            np.minimum(distances, distances[:, between, None] + distances[between], out=distances)
        return distances if reach >= self.size else np.where(distances > math.floor(reach), np.int8(FAR), distances)

    def host(self, game: int, reach: Reach | None) -> HostGraph:
        weights = list(map(Fraction, self.weights[:, game].tolist()))
        return HostGraph(weights, np.argwhere(self.arcs[..., game]), reach=reach)
