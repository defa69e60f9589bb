"""The textbook solver: Algorithms 1 and 2 of the paper, step for step, on networkx.

It is slow on purpose, and shares no code with the working solver, so each is a check on the other.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

import networkx as nx

from flgviz.game.host import HostGraph, Placement

SOURCE, SINK = ("source", 0), ("sink", 0)


@dataclass(frozen=True)
class Round:
    """One round of Algorithm 1: the MNS, its ratio, and the shares read off the flow at that ratio."""

    mns: tuple[int, ...]
    ratio: Fraction
    shares: dict[tuple[int, int], Fraction]
    """By client and facility."""


def compute_utilities(host: HostGraph, placement: Placement) -> Iterator[Round]:
    """Algorithm 1: find the MNS, give its members its ratio, remove it and its clients, and repeat."""
    weights = list(host.weights)
    ranges = {facility: host.attraction_range(vertex).tolist() for facility, vertex in enumerate(placement)}
    while ranges:
        found = _compute_mns(weights, ranges)
        shares = {pair: share / host.scale for pair, share in found.shares.items()}
        yield Round(found.mns, found.ratio / host.scale, shares)
        for facility in found.mns:
            for client in ranges.pop(facility):
                weights[client] = 0


def _compute_mns(weights: list[int], ranges: dict[int, list[int]]) -> Round:
    """Algorithm 2: search for the highest load that every facility can get, then see who can get no more."""
    count = len(ranges)
    covered = sum(weights[client] for client in set().union(*ranges.values()))
    # The candidates x/y are never listed: in order, they are a whole number plus one of these.
    parts = sorted({Fraction(x, y) for y in range(1, count + 1) for x in range(y)})

    def candidate(index: int) -> Fraction:
        return index // len(parts) + parts[index % len(parts)]

    low, high = 0, covered * len(parts)
    while low < high:
        middle = (low + high + 1) // 2
        ratio = candidate(middle)
        if nx.maximum_flow_value(_network(weights, ranges, ratio), SOURCE, SINK) == ratio.numerator * count:
            low = middle
        else:
            high = middle - 1
    ratio = candidate(low)
    network = _network(weights, ranges, ratio)
    flow = nx.maximum_flow(network, SOURCE, SINK)[1]

    residual = nx.DiGraph()
    residual.add_nodes_from(network)
    for tail, head, capacity in network.edges(data="capacity"):
        if flow[tail][head] < capacity:
            residual.add_edge(tail, head)
        if flow[tail][head] > 0:
            residual.add_edge(head, tail)
    # With its arc to the sink unbounded, a facility has an augmenting path exactly if the source reaches it.
    mns = tuple(facility for facility in ranges if not nx.has_path(residual, SOURCE, ("facility", facility)))
    shares = {
        (client, facility): Fraction(amount, ratio.denominator)
        for facility in mns
        for client in ranges[facility]
        if (amount := flow["client", client]["facility", facility])
    }
    return Round(mns, ratio, shares)


def _network(weights: list[int], ranges: dict[int, list[int]], ratio: Fraction) -> nx.DiGraph:
    """The flow network for one candidate ratio, scaled by its denominator so that capacities are integers."""
    network = nx.DiGraph()
    for client, weight in enumerate(weights):
        network.add_edge(SOURCE, ("client", client), capacity=weight * ratio.denominator)
    for facility, clients in ranges.items():
        network.add_edge(("facility", facility), SINK, capacity=ratio.numerator)
        for client in clients:
            network.add_edge(("client", client), ("facility", facility), capacity=weights[client] * ratio.denominator)
    return network
