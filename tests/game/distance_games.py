"""Games for the rules that weigh distance, and a check of their outcomes that shares no code with the solvers."""

import math
import random
from dataclasses import dataclass
from fractions import Fraction

import networkx as nx

import flgviz


@dataclass(frozen=True)
class Towns:
    """A few towns with 4 to 6 facilities under `blend`, where every path is in reach."""

    graph: nx.DiGraph
    alpha: Fraction
    placement: list

    @classmethod
    def of(cls, seed, weight_unit=1, length_unit=1, alpha=None):
        """The seed fixes the game but for the units, by which all weights and all lengths are multiplied."""
        rng = random.Random(seed)
        size = rng.randint(4, 9)
        graph = nx.DiGraph()
        graph.add_nodes_from((town, {"weight": rng.randint(1, 9) * weight_unit}) for town in range(size))
        for _ in range(rng.randint(size, 2 * size)):
            graph.add_edge(*rng.sample(range(size), 2), km=rng.randint(1, 3) * length_unit)
        placement = rng.sample(range(size), min(size, rng.randint(4, 6)))
        return cls(graph, Fraction(alpha or rng.choice(["1/2", "1/5", "9/10"])), placement)

    def game(self):
        return flgviz.Game(self.graph, clients="blend", alpha=self.alpha, length="km", reach=math.inf)

    def assert_certificate(self, outcome):
        assert_certificate(self.graph, distances(self.graph, math.inf), self.alpha, outcome)


def distances(graph, reach):
    """From each client to each vertex in its range."""
    if reach is not None:
        paths = nx.all_pairs_dijkstra_path_length(graph, weight="km")
        return {client: {v: length for v, length in found.items() if length <= reach} for client, found in paths}
    found = {client: {client: 0} for client in graph}
    for tail, head, length in graph.edges(data="km"):
        found[tail][head] = min(length, found[tail].get(head, length))
    return found


def assert_certificate(graph, distance, alpha, outcome):
    """Each client spends its weight, only where its cost is least, and with α = 0 equally."""
    received, travelled = [0] * len(outcome.loads), 0
    for client, weight in graph.nodes(data="weight"):
        in_range = {f: distance[client][at] for f, at in enumerate(outcome.placement) if at in distance[client]}
        costs = {f: (1 - alpha) * length + alpha * outcome.loads[f] for f, length in in_range.items()}
        cheapest, shares = [f for f in costs if costs[f] == min(costs.values())], outcome.distribution.get(client, {})
        assert sum(shares.values()) == weight * bool(costs)
        assert set(shares) <= set(cheapest)
        assert alpha or not weight or shares == {f: Fraction(weight) / len(cheapest) for f in cheapest}
        for facility, share in shares.items():
            assert share > 0
            received[facility] += share
            travelled += share * in_range[facility]
    assert tuple(received) == outcome.loads
    assert travelled == outcome.mean_distance * outcome.welfare
