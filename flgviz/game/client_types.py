"""Clients merged by the sites that they have in range.

A *site* is here a vertex with at least one facility, and one of the host graph's `sites`.
Sites are numbered from 0, and a set of sites is an integer with one bit for each.
A *client type* is such a set, with the weight of all clients whose range it is.
"""

from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from flgviz.game.host import HostGraph, Integers

OccupiedSet = int
ClientTypes = dict[OccupiedSet, int]

_FEW_PAIRS = 200
"""With fewer, arrays cost more than they save."""


def members(sites: OccupiedSet) -> list[int]:
    """The numbers of the sites in a set, from the highest down.

    >>> members(0b1011)
    [3, 1, 0]
    """
    found = []
    while sites:
        site = sites.bit_length() - 1
        found.append(site)
        sites ^= 1 << site
    return found


class Partition:
    """The clients of a host graph, sorted into classes by which of the sites on `vertices` they can shop at.

    Client c has the range `ranges[class_of[c]]`. Class 0 is that of the uncovered, and a class may be empty.
    """

    def __init__(self, host: HostGraph, vertices: Sequence[int]) -> None:
        self.ranges = [0]
        attracted = host.attraction_ranges(vertices)
        self.class_array = np.zeros(host.size, dtype=np.intp)
        if sum(map(len, attracted)) < _FEW_PAIRS:
            self.class_array[:] = self._split_by_each(attracted)
        else:
            self._split_by_many(attracted)
        self.weights = np.zeros(len(self.ranges), dtype=np.int64)
        np.add.at(self.weights, self.class_array, host.weight_array)
        pairs = zip(self.ranges, self.weights.tolist(), strict=True)
        self.types: ClientTypes = {sites: weight for sites, weight in pairs if sites and weight}

    def _split_by_each(self, attracted: list[Integers]) -> list[int]:
        """Each site splits the classes that it meets. So no large integer is touched for a single client."""
        class_of = [0] * len(self.class_array)
        ranges = self.ranges
        for site, clients in enumerate(attracted):
            split: dict[int, int] = {}
            for client in clients.tolist():
                old = class_of[client]
                if old not in split:
                    split[old] = len(ranges)
                    ranges.append(ranges[old] | 1 << site)
                class_of[client] = split[old]
        return class_of

    def _split_by_many(self, attracted: list[Integers]) -> None:
        """The same by sorting, for as many sites at once as fit into 63 bits beside a client and its class."""
        first = 0
        ranges = self.ranges
        low = len(self.class_array).bit_length()
        while count := len(some := attracted[first : first + 63 - low - (len(ranges) - 1).bit_length()]):
            keys = np.zeros(len(self.class_array), dtype=np.int64)
            bits = (1 << np.arange(low, low + count, dtype=np.int64)).repeat(list(map(len, some)))
            np.add.at(keys, np.concatenate(some), bits)
            clients = (keys > 0).nonzero()[0]
            keys = keys[clients] | clients
            if first:
                keys |= self.class_array[clients].astype(np.int64) << low + count
            keys.sort()
            clients = keys & (1 << low) - 1
            keys = keys >> low
            is_first = np.concatenate([[True], keys[1:] != keys[:-1]])
            self.class_array[clients] = is_first.cumsum() + (len(ranges) - 1)
            found = keys[is_first].tolist()
            ranges += [ranges[key >> count] | (key & (1 << count) - 1) << first for key in found] if first else found
            first += count

    @cached_property
    def class_of(self) -> list[int]:
        return list(self.class_array.tolist())

    def range_of(self, client: int) -> OccupiedSet:
        return self.ranges[self.class_of[client]]


def merge(clients: Iterable[tuple[OccupiedSet, int]]) -> ClientTypes:
    """Add up the weights of clients with the same range. Uncovered and weightless ones drop out."""
    types: ClientTypes = {}
    for sites, weight in clients:
        if sites and weight:
            types[sites] = types.get(sites, 0) + weight
    return types


def linked(sets: Iterable[OccupiedSet]) -> list[OccupiedSet]:
    """The unions of those sets that overlap.

    >>> linked([0b0011, 0b1000, 0b0110])
    [8, 7]
    """
    parts: list[OccupiedSet] = []
    seen = 0
    for sites in sets:
        if sites & seen:
            if not sites & ~parts[-1]:
                continue
            apart = []
            for part in parts:
                if part & sites:
                    sites |= part
                else:
                    apart.append(part)
            parts = apart
        parts.append(sites)
        seen |= sites
    return parts


def components(types: ClientTypes) -> list[tuple[OccupiedSet, ClientTypes]]:
    """Split the types into groups that have no site in common, each with its sites."""
    # Wide types come first: they join the most at once, and leave little for the others to do.
    parts = [(sites, ClientTypes()) for sites in linked(sorted(types, key=int.bit_count, reverse=True))]
    if len(parts) == 1:
        return [(parts[0][0], types)]
    part_at = {site: part for sites, part in parts for site in members(sites)}
    for sites, weight in types.items():
        part_at[sites.bit_length() - 1][sites] = weight
    return parts
