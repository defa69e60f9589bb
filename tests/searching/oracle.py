"""A goal's value from the loads of every placement, one solve each."""

import math
from fractions import Fraction
from functools import cache
from itertools import product

import networkx as nx

import flgviz
from tests.oracles import moved


def value_of(goal, game, k):
    placements = list(product(game.vertices, repeat=k))
    if goal == "slow":
        return max(len(list(game.dynamics(start))) for start in placements)
    loads = cache(lambda placement: game.solve(placement).loads)

    def gain(placement, facility):
        best = max(loads(tuple(moved(placement, facility, vertex)))[facility] for vertex in game.vertices)
        own = loads(placement)[facility]
        return best / own if own else math.inf if best else Fraction(1)

    factors = {placement: max(gain(placement, f) for f in range(k)) for placement in placements}
    if goal == "unstable":
        return min(factors.values())
    welfares = [sum(loads(placement)) for placement in placements if factors[placement] == 1]
    optimum = max(sum(loads(placement)) for placement in placements)
    return optimum / (min if goal == "anarchy" else max)(welfares) if welfares else None


def game_of(arcs, weights, **settings):
    graph = nx.DiGraph()
    graph.add_nodes_from((vertex, {"weight": int(weight)}) for vertex, weight in enumerate(weights))
    graph.add_edges_from(arcs)
    return flgviz.Game(graph, **settings)


def size_of(game):
    graph = game.to_networkx()
    return len(graph), graph.number_of_edges(), sum(weight for _, weight in graph.nodes(data="weight"))
