"""Answers straight from the definitions, with none of flgviz's code."""

from fractions import Fraction
from itertools import combinations


def weight(graph, clients):
    """The graph's weights are whole numbers or fractions."""
    nodes = graph.nodes
    return Fraction(sum(nodes[client].get("weight", 1) for client in clients), 1)


def attraction_range(graph, vertex):
    return {vertex, *graph.predecessors(vertex)}


def brute_force_layers(graph, placement):
    """Try every set of facilities in every round. Returns (facilities, clients, load) for each layer."""
    left, gone, layers = set(range(len(placement))), set(), []
    ranges = [attraction_range(graph, vertex) for vertex in placement]
    while left:

        def reach(facilities):
            return set().union(*(ranges[facility] for facility in facilities)) - gone

        subsets = [subset for size in range(len(left), 0, -1) for subset in combinations(sorted(left), size)]
        mns = min(subsets, key=lambda subset: weight(graph, reach(subset)) / len(subset))
        clients = reach(mns)
        layers.append((mns, clients, weight(graph, clients) / len(mns)))
        gone.update(clients)
        left -= set(mns)
    return layers


def brute_force_loads(graph, placement):
    loads = {facility: load for facilities, _, load in brute_force_layers(graph, placement) for facility in facilities}
    return tuple(loads[facility] for facility in range(len(placement)))


def assert_certificate(graph, placement, loads, distribution):
    """Each covered client spends exactly its weight, only in range, and only where the load is least."""
    in_range = {client: [] for client in graph}
    for facility, vertex in enumerate(placement):
        for client in attraction_range(graph, vertex):
            in_range[client].append(facility)
    received = [0] * len(placement)
    for client, facilities in in_range.items():
        shares = distribution.get(client, {})
        assert sum(shares.values()) == (weight(graph, [client]) if facilities else 0)
        for facility, share in shares.items():
            assert share > 0
            assert facility in facilities
            assert loads[facility] == min(loads[other] for other in facilities)
            received[facility] += share
    assert tuple(received) == tuple(loads)


def moved(placement, facility, vertex):
    return [*placement[:facility], vertex, *placement[facility + 1 :]]


def try_every_vertex(vertices, loads_of, placement, facility):
    """The best response, as (vertex, load): stay on a tie, else the first of the best."""
    options = [placement[facility], *vertices]
    return max(((v, loads_of(moved(placement, facility, v))[facility]) for v in options), key=lambda pair: pair[1])
