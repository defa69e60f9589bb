"""The ranges of many vertices at once, by class of clients. Every facility of a placement can use the same."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from weakref import WeakKeyDictionary, ref

import numpy as np

from flgviz.game.host import HostGraph, Integers
from flgviz.game.rules.balance.standing import Standing

_MOST_CELLS = 1_000_000
_CELLS_A_PAIR = 8
"""With more, merging the clients of a class costs more than it saves."""
_SAMPLE = 24
"""So many uncovered vertices give a first idea of the load that is sure."""


@dataclass(frozen=True)
class Batch:
    """The ranges of `vertices` in a row, and where each `starts`: a class, the place of its vertex, and a weight."""

    vertices: Integers
    starts: Integers
    places: Integers
    classes: Integers
    weights: Integers

    def most_uncovered(self) -> int:
        return int(np.add.reduceat(self.weights * (self.classes == 0), self.starts).max())

    def only(self, places: Integers) -> "Batch":
        sizes = np.append(self.starts[1:], len(self.places)).take(places) - (firsts := self.starts.take(places))
        starts, own = sizes.cumsum() - sizes, np.arange(len(places)).repeat(sizes)
        kept = (firsts - starts).take(own) + np.arange(len(own))
        return Batch(self.vertices.take(places), starts, own, self.classes.take(kept), self.weights.take(kept))


_latest: WeakKeyDictionary[HostGraph, tuple[ref[Standing], list[Batch], int]] = WeakKeyDictionary()
"""Batches are too large to keep with every step of a run."""


def tempting(equilibrium: Standing) -> tuple[list[Batch], int]:
    """The vertices with enough in range to be any facility's best response, and a load that each is sure of there.

    Uncovered weight is there for the taking, so that load is the most of it that one of them reaches.
    """
    host = equilibrium.host
    if not (found := _latest.get(host)) or found[0]() is not equilibrium:
        least = math.ceil(equilibrium.blocks[0].load)
        heavy, is_uncovered = host.heaviest_ranges(at_least=least).vertices, equilibrium.partition.class_array == 0
        if len(sample := heavy[is_uncovered.take(heavy)][:_SAMPLE]):
            least = max(least, int(host.attracted(host.weight_array * is_uncovered, sample).max()))
        kept = list(batches(equilibrium, least))
        sure = max([batch.most_uncovered() for batch in kept], default=0)
        _latest[host] = found = ref(equilibrium), kept, sure
    return found[1:]


def batches(equilibrium: Standing, at_least: int = 0) -> Iterator[Batch]:
    """From the heaviest range down, and so few at a time that their table by block stays small."""
    host, partition = equilibrium.host, equilibrium.partition
    size, count = max(_MOST_CELLS // (len(equilibrium.sites) + 1), 1), len(partition.ranges)
    for start in range(0, len(host.candidate_sites), size):
        ranges = host.heaviest_ranges(start, start + size, at_least)
        vertices, places, weights = ranges.vertices, ranges.places, ranges.weights
        if not len(vertices):
            return
        classes = partition.class_array.take(ranges.clients, mode="clip")  # Faster, as it checks no bounds.
        if len(vertices) * count <= min(_CELLS_A_PAIR * len(places), 4 * _MOST_CELLS):
            table = np.zeros(len(vertices) * count, dtype=np.int64)
            classes += places * count
            np.add.at(table, classes, weights)
            is_kept = table > 0
            is_kept[::count] = True  # So that no range is empty.
            places = (cells := is_kept.nonzero()[0]) // count
            classes, weights = cells - places * count, table.take(cells)
        yield Batch(vertices, places.searchsorted(np.arange(len(vertices))), places, classes, weights)
