"""Clients merged by the occupied vertices that they have in range.

An *occupied vertex* is one with at least one facility. They are numbered from 0, and a set of them is an integer with
one bit for each. A *client type* is such a set, and stands for all clients who have exactly that set in range.
"""

from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from flgviz.game.host import HostGraph, Integers

OccupiedSet = int
ClientTypes = dict[OccupiedSet, int]
"""A weight for each client type."""

_FEW_PAIRS = 200
"""With fewer pairs of an occupied vertex and a client in its range, arrays cost more time than they save."""
_KEY_BITS = 63
"""The bits of a 64-bit integer that leave it positive."""


def members(occupied_set: OccupiedSet) -> list[int]:
    """Return the numbers of the occupied vertices in a set, from the highest down.

    >>> members(0b1011)
    [3, 1, 0]
    """
    found = []
    while occupied_set:
        highest = occupied_set.bit_length() - 1
        found.append(highest)
        occupied_set ^= 1 << highest
    return found


class Partition:
    """The clients of a host graph, sorted into numbered *classes* by which of the occupied `vertices` are in range.

    Client c is in the class `class_array[c]`. The clients of class i have the type `ranges[i]`, and weigh `weights[i]`
    together. Class 0 is that of the uncovered, and a class may be empty. `types` has the covered classes with weight.
    """

    def __init__(self, host: HostGraph, vertices: Sequence[int]) -> None:
        self.ranges: list[OccupiedSet] = [0]
        self.class_array = np.zeros(host.size, dtype=np.intp)
        attraction_ranges = host.attraction_ranges(vertices)
        if sum(map(len, attraction_ranges)) < _FEW_PAIRS:
            self._refine_one_by_one(attraction_ranges)
        else:
            self._refine_by_sorting(attraction_ranges)
        self.weights = np.zeros(len(self.ranges), dtype=np.int64)
        np.add.at(self.weights, self.class_array, host.weight_array)
        classes = zip(self.ranges, self.weights.tolist(), strict=True)
        self.types: ClientTypes = {client_type: weight for client_type, weight in classes if client_type and weight}

    def _refine_one_by_one(self, attraction_ranges: list[Integers]) -> None:
        """Do partition refinement: each occupied vertex moves its clients out of their classes into new ones.

        So a bit mask, which may be a large integer, is made once for each class and not for each client.
        """
        class_of = [0] * len(self.class_array)
        ranges = self.ranges
        for occupied, clients in enumerate(attraction_ranges):
            new_class: dict[int, int] = {}
            for client in clients.tolist():
                old = class_of[client]
                if old not in new_class:
                    new_class[old] = len(ranges)
                    ranges.append(ranges[old] | 1 << occupied)
                class_of[client] = new_class[old]
        self.class_array[:] = class_of

    def _refine_by_sorting(self, attraction_ranges: list[Integers]) -> None:
        """Do the same with arrays, for as many occupied vertices at a time as fit into a key for sorting."""
        client_bits = len(self.class_array).bit_length()
        first = 0
        while first < len(attraction_ranges):
            class_bits = (len(self.ranges) - 1).bit_length()
            some = attraction_ranges[first : first + _KEY_BITS - client_bits - class_bits]
            self._refine_by(some, first, client_bits)
            first += len(some)

    def _refine_by(self, attraction_ranges: list[Integers], first: int, client_bits: int) -> None:
        """Refine the classes by the ranges of the occupied vertices from `first` on.

        Each client in one of the ranges gets a key. From the high bits down, it has the client's class so far, one bit
        for each of the ranges, and the client's number. Sorting the keys brings each new class together.
        """
        count = len(attraction_ranges)
        bits = 1 << np.arange(client_bits, client_bits + count, dtype=np.int64)
        masks = np.zeros(len(self.class_array), dtype=np.int64)
        np.add.at(masks, np.concatenate(attraction_ranges), bits.repeat(list(map(len, attraction_ranges))))
        clients = (masks > 0).nonzero()[0]
        keys = masks[clients] | clients
        if first:  # Until then, every client is in class 0.
            keys |= self.class_array[clients].astype(np.int64) << (client_bits + count)
        keys.sort()

        clients = keys & ((1 << client_bits) - 1)
        class_keys = keys >> client_bits
        starts_class = np.concatenate([[True], class_keys[1:] != class_keys[:-1]])
        self.class_array[clients] = starts_class.cumsum() + (len(self.ranges) - 1)
        new_types = class_keys[starts_class].tolist()
        if first:
            range_bits = (1 << count) - 1
            new_types = [self.ranges[key >> count] | (key & range_bits) << first for key in new_types]
        self.ranges += new_types

    @cached_property
    def class_of(self) -> list[int]:
        """`class_array` as a list, which is faster for looking up one client."""
        return list(self.class_array.tolist())

    def range_of(self, client: int) -> OccupiedSet:
        """Return the occupied vertices that a client has in range."""
        return self.ranges[self.class_of[client]]


def merge(clients: Iterable[tuple[OccupiedSet, int]]) -> ClientTypes:
    """Add up the weights of clients of the same type. Uncovered and weightless ones drop out."""
    types: ClientTypes = {}
    for client_type, weight in clients:
        if client_type and weight:
            types[client_type] = types.get(client_type, 0) + weight
    return types


def linked(sets: Iterable[OccupiedSet]) -> list[OccupiedSet]:
    """Join the sets that overlap, directly or through others, and return the unions.

    >>> [bin(union) for union in linked([0b0011, 0b1000, 0b0110])]
    ['0b1000', '0b111']
    """
    unions: list[OccupiedSet] = []
    seen = 0
    for joined in sets:
        if joined & seen:
            if not joined & ~unions[-1]:  # Most sets lie within the latest union, and change nothing.
                continue
            apart = []
            for union in unions:
                if union & joined:
                    joined |= union
                else:
                    apart.append(union)
            unions = apart
        unions.append(joined)
        seen |= joined
    return unions


def components(types: ClientTypes) -> list[tuple[OccupiedSet, ClientTypes]]:
    """Split the types into connected components, and return the occupied vertices and the types of each."""
    # Wide types come first: they join the most at once, and leave little for the others to do.
    groups = linked(sorted(types, key=int.bit_count, reverse=True))
    if len(groups) == 1:
        return [(groups[0], types)]
    found: list[tuple[OccupiedSet, ClientTypes]] = [(group, {}) for group in groups]
    types_at = {occupied: own_types for group, own_types in found for occupied in members(group)}
    for client_type, weight in types.items():
        types_at[client_type.bit_length() - 1][client_type] = weight
    return found
