"""Clients merged by the sites that they have in range.

A *site* is a vertex with at least one facility. Sites are numbered from 0, and a set of sites is an
integer with one bit for each. A *client type* is such a set, with the weight of all clients whose range it is.
"""

from collections.abc import Iterable, Sequence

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


def sites_in_range(host: HostGraph, vertices: Sequence[int]) -> list[Sites]:
    """For each client, which of the sites on `vertices` it can shop at."""
    ranges = [0] * host.size
    for site, vertex in enumerate(vertices):
        bit = 1 << site
        for client in host.attraction_range(vertex).tolist():
            ranges[client] |= bit
    return ranges


def merge(clients: Iterable[tuple[Sites, int]]) -> ClientTypes:
    """Add up the weights of clients with the same range. Uncovered and weightless ones drop out."""
    types: ClientTypes = {}
    for sites, weight in clients:
        if sites and weight:
            types[sites] = types.get(sites, 0) + weight
    return types


def components(types: ClientTypes) -> list[tuple[Sites, ClientTypes]]:
    """Split the types into groups that have no site in common, each with its sites."""
    parent: dict[int, int] = {}
    groups: dict[int, Sites] = {}

    def root(sites: Sites) -> int:
        first = site = sites.bit_length() - 1
        while site in parent:
            site = parent[site]
        if site != first:
            parent[first] = site
        return site

    for sites in types:
        leader = root(sites)
        group = groups.get(leader, 1 << leader)
        while outside := sites & ~group:
            other = root(outside)
            parent[other] = leader
            group |= groups.pop(other, 1 << other)
        groups[leader] = group
    if len(groups) == 1:
        return [(group, types)]
    parts: dict[int, ClientTypes] = {leader: {} for leader in groups}
    for sites, weight in types.items():
        parts[root(sites)][sites] = weight
    return [(groups[leader], part) for leader, part in parts.items()]
