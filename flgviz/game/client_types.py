"""Clients merged by the sites that they have in range.

A *site* is here a vertex with at least one facility, and one of the host graph's `candidate_sites`.
Sites are numbered from 0, and a set of sites is an integer with one bit for each.
A *client type* is such a set, with the weight of all clients whose range it is.
"""

from collections.abc import Iterable, Sequence

import numpy as np

from flgviz.game.host import HostGraph

Sites = int
ClientTypes = dict[Sites, int]


def members(sites: Sites) -> list[int]:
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
        class_of, ranges = [0] * host.size, [0]
        for site, vertex in enumerate(vertices):
            # Each site splits the classes that it meets. So no large integer is touched for a single client.
            split: dict[int, int] = {}
            for client in host.attraction_list(vertex):
                old = class_of[client]
                if old not in split:
                    split[old] = len(ranges)
                    ranges.append(ranges[old] | 1 << site)
                class_of[client] = split[old]
        self.class_of, self.ranges = class_of, ranges
        self.class_array = np.fromiter(class_of, np.intp, host.size)
        weights = np.zeros(len(ranges), dtype=np.int64)
        np.add.at(weights, self.class_array, host.weight_array)
        self.types: ClientTypes = {sites: w for sites, w in zip(ranges, weights.tolist(), strict=True) if sites and w}

    def range_of(self, client: int) -> Sites:
        return self.ranges[self.class_of[client]]


def merge(clients: Iterable[tuple[Sites, int]]) -> ClientTypes:
    """Add up the weights of clients with the same range. Uncovered and weightless ones drop out."""
    types: ClientTypes = {}
    for sites, weight in clients:
        if sites and weight:
            types[sites] = types.get(sites, 0) + weight
    return types


def components(types: ClientTypes) -> list[tuple[Sites, ClientTypes]]:
    """Split the types into groups that have no site in common, each with its sites."""
    group_at: dict[int, list[Sites]] = {}  # Sites of one group share one list, which holds the group.
    # Wide types come first: they join the most at once, and leave little for the others to do.
    for sites in sorted(types, key=int.bit_count, reverse=True):
        top = sites.bit_length() - 1
        group = group_at.get(top) or group_at.setdefault(top, [1 << top])
        while outside := sites & ~group[0]:
            top = outside.bit_length() - 1
            if (other := group_at.get(top)) is None:
                group[0] |= 1 << top
                group_at[top] = group
                continue
            if other[0].bit_count() > group[0].bit_count():
                group, other = other, group
            group[0] |= other[0]
            for site in members(other[0]):
                group_at[site] = group
    parts: dict[Sites, ClientTypes] = {group[0]: {} for group in group_at.values()}
    if len(parts) == 1:
        return [(group[0], types)]
    part_at = {site: parts[group[0]] for site, group in group_at.items()}
    for sites, weight in types.items():
        part_at[sites.bit_length() - 1][sites] = weight
    return list(parts.items())
