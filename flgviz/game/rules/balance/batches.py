"""The ranges of many vertices at once, by class of clients. Every facility of a placement can use the same."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from weakref import WeakKeyDictionary, ref

import numpy as np
from numpy.typing import NDArray

from flgviz.game.host import HostGraph, Integers
from flgviz.game.rules.balance.standing import Standing

_MOST_CELLS = 1_000_000
_CELLS_A_PAIR = 8
"""With more, merging the clients of a class costs more than it saves."""
_SAMPLE = 24
"""So many uncovered vertices give a first idea of the load that is sure."""


@dataclass(frozen=True)
class Batch:
    """The ranges of `vertices` in a row: a class, the place of its vertex, and a weight."""

    vertices: Integers
    places: Integers
    classes: Integers
    weights: Integers

    @cached_property
    def starts(self) -> Integers:
        return self.places.searchsorted(np.arange(len(self.vertices)))

    def most_uncovered(self) -> int:
        return int(np.add.reduceat(self.weights * (self.classes == 0), self.starts).max())

    def merged(self, classes: int) -> "Batch":
        """With each of so many classes once in a range, if that is worth it."""
        if (size := len(self.vertices) * classes) > min(_CELLS_A_PAIR * len(self.places), _MOST_CELLS):
            return self
        table = np.zeros(size, dtype=np.int64)
        cells = self.places * classes
        cells += self.classes
        np.add.at(table, cells, self.weights)
        is_kept = table > 0
        is_kept[::classes] = True  # So that no range is empty.
        places = (cells := is_kept.nonzero()[0]) // classes
        return Batch(self.vertices, places, cells - places * classes, table.take(cells))

    def only(self, is_kept: NDArray[np.bool_]) -> "Batch":
        pairs = is_kept.take(self.places).nonzero()[0]
        places = is_kept.cumsum() - 1
        own = places.take(self.places.take(pairs))
        return Batch(self.vertices[is_kept], own, self.classes.take(pairs), self.weights.take(pairs))


_latest: WeakKeyDictionary[HostGraph, tuple[ref[Standing], list[Batch], int]] = WeakKeyDictionary()
"""Batches are too large to keep with every step of a run."""


def tempting(equilibrium: Standing) -> tuple[list[Batch], int]:
    """The vertices with enough in range to be any facility's best response, and a load that each is sure of there.

    Uncovered weight is there for the taking, so that load is the most of it that one of them reaches.
    """
    host = equilibrium.host
    if not (found := _latest.get(host)) or found[0]() is not equilibrium:
        least = math.ceil(equilibrium.blocks[0].load)
        heavy = host.heaviest_ranges(at_least=least).vertices
        is_uncovered = equilibrium.partition.class_array == 0
        if len(sample := heavy[is_uncovered.take(heavy)][:_SAMPLE]):
            least = max(least, int(host.attracted(host.weight_array * is_uncovered, sample).max()))
        kept = [batch.merged(len(equilibrium.partition.ranges)) for batch in batches(equilibrium, least)]
        sure = max([batch.most_uncovered() for batch in kept], default=0)
        _latest[host] = found = ref(equilibrium), kept, sure
    return found[1:]


def batches(equilibrium: Standing, at_least: int = 0) -> Iterator[Batch]:
    """From the heaviest range down, and so few at a time that their table by block stays small."""
    host = equilibrium.host
    size = max(_MOST_CELLS // (len(equilibrium.occupied_vertices) + 1), 1)
    for start in range(0, len(host.sites), size):
        ranges = host.heaviest_ranges(start, start + size, at_least)
        if not len(ranges.vertices):
            return
        classes = equilibrium.partition.class_array.take(ranges.clients, mode="clip")  # Faster than checking bounds.
        yield Batch(ranges.vertices, ranges.places, classes, ranges.weights)
