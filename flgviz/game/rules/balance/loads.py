"""The working solver: the blocks of a placement, and with them its loads, by fewer than 2k maximum flows."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import groupby
from operator import attrgetter

import numpy as np
from numpy.typing import NDArray

from flgviz.game.client_types import OccupiedSet, linked, members
from flgviz.game.equilibrium import Equilibrium, Loads, Rule
from flgviz.game.host import HostGraph, Placement
from flgviz.game.rules.balance.preflow import BITS, FINE, Preflow, Renumbering, minimum_cut

_ALL: OccupiedSet = -1
_ZERO = Fraction(0)
by_level = attrgetter("level")


@dataclass(slots=True)
class Block:
    """A connected part of a layer: `count` facilities that share `weight` equally.

    `group` is the set of their occupied vertices, and `members` is the same as a list.
    """

    group: OccupiedSet
    members: list[int]
    weight: int
    count: int
    level: int

    @property
    def load(self) -> Fraction:
        return Fraction(self.weight, self.count)


def level_of(load: Fraction) -> int:
    """Return a load in fine units, rounded down. Levels compare exactly as loads do, and much faster."""
    return load.numerator * FINE // load.denominator


def settle(preflow: Preflow, group: OccupiedSet, wanted: OccupiedSet = _ALL) -> list[Block]:
    """Bring the weight that a group of occupied vertices holds to its equilibrium among them, and return their blocks.

    Each connected component gets one flow, with a capacity just above its mean load. If all weight fits, no load is
    above the mean, so all are equal. If not, the upper side of the minimum cut can give each of its facilities at least
    the capacity, and the lower side need give none more. A client with both sides in range already shops on the lower
    one, and has no reason to change that. So each side is a smaller game of its own.

    A component with none of the `wanted` vertices is not solved. It comes back as one block, at its mean load.

    >>> preflow = Preflow.greedy({0b01: 1, 0b11: 1, 0b10: 7}, counts=[1, 2])
    >>> [(block.members, block.load) for block in settle(preflow, 0b11)]
    [([0], Fraction(2, 1)), ([1], Fraction(7, 2))]
    """
    blocks = []
    totals = preflow.totals
    counts = preflow.counts
    pending = _components(preflow, group)
    while pending:
        component, vertices = pending.pop()
        total = 0
        count = 0
        for occupied in vertices:
            total += totals[occupied]
            count += counts[occupied]
        mean = total // count
        upper = 0
        if len(vertices) > 1 and component & wanted:
            # The capacity is rounded up, so that equal loads fit. A load above the mean is above it by far more.
            upper = minimum_cut(preflow, component, vertices, mean + 1)
        if upper:
            pending += _components(preflow, upper)
            pending += _components(preflow, component ^ upper)
        else:
            blocks.append(Block(component, vertices, total // FINE, count, mean))
    return blocks


def _components(preflow: Preflow, group: OccupiedSet) -> list[tuple[OccupiedSet, list[int]]]:
    """Split a group into the weakly connected components of its residual graph, each as a set and as a list."""
    successors = preflow.successors
    vertices = members(group)
    links = [link for occupied in vertices if (link := successors[occupied] & group) != BITS[occupied]]
    components = []
    isolated = group
    for component in linked(links):
        if component == group:
            return [(group, vertices)]
        components.append((component, members(component)))
        isolated ^= component
    return components + [(BITS[occupied], [occupied]) for occupied in members(isolated)]


@dataclass(frozen=True)
class WarmStart:
    """A placement's equilibrium as a trial found it, with the occupied vertices still numbered as before the move."""

    preflow: Preflow
    blocks: list[Block]
    vertices: list[int]
    """The vertex of the host graph that each number stands for. The last is the mover's new one."""


class BlockEquilibrium(Equilibrium):
    """The part of an equilibrium under `balance` that the searches read. None of them changes it."""

    preflow: Preflow
    """It gives every facility its load, up to rounding. It is not the distribution that users see."""
    blocks: list[Block]
    """From the lowest load up. Every client shops in the first block in its range."""
    block_at: list[int]
    """For each occupied vertex, the index of its block."""
    scaled_loads: list[Fraction]
    """For each occupied vertex, the load of one facility there."""

    def __init__(self, rule: Rule, host: HostGraph, placement: Placement, start: WarmStart | None = None) -> None:
        self._start = start
        super().__init__(rule, host, placement)

    def _settle(self) -> Loads:
        size = len(self.occupied_vertices)
        if self._start is None:
            self.preflow = Preflow.greedy(self.types, self.counts)
            self.blocks = sorted(settle(self.preflow, (1 << size) - 1), key=by_level)
        else:
            self._take_over(self._start)
            self._start = None
        self.scaled_loads = [_ZERO] * size
        self.block_at = [0] * size
        for index, block in enumerate(self.blocks):
            load = block.load
            for occupied in block.members:
                self.scaled_loads[occupied] = load
                self.block_at[occupied] = index
        return self._by_facility(self.scaled_loads)

    def _take_over(self, start: WarmStart) -> None:
        """Take the preflow and the blocks from a warm start, in this placement's numbers."""
        old_counts = zip(start.vertices, start.preflow.counts, strict=True)
        renumbering = Renumbering([self.occupied_number[vertex] if count else -1 for vertex, count in old_counts])
        self.preflow = start.preflow.renumbered(renumbering, self.counts)
        self.blocks = []
        for _, (first, *others) in groupby(sorted(start.blocks, key=by_level), by_level):
            layer = renumbering.of(first.group | union_of(others))
            if others:
                # The move may have brought blocks that share clients to the same load, which makes them one block.
                self.blocks += settle(self.preflow, layer)
            elif layer == first.group:
                self.blocks.append(first)
            else:
                self.blocks.append(Block(layer, members(layer), first.weight, first.count, first.level))

    @cached_property
    def classes_at(self) -> NDArray[np.bool_]:
        """A table with a row for each occupied vertex, which says which classes of clients have it in range."""
        size = len(self.occupied_vertices)
        width = size // 8 + 1
        as_bytes = b"".join([client_type.to_bytes(width, "little") for client_type in self.partition.ranges])
        packed = np.frombuffer(as_bytes, np.uint8).reshape(-1, width)
        by_class = np.unpackbits(packed, axis=1, count=size, bitorder="little")
        return by_class.view(bool).T.copy()


def union_of(blocks: list[Block]) -> OccupiedSet:
    """Return the occupied vertices of some blocks."""
    union = 0
    for block in blocks:
        union |= block.group
    return union
