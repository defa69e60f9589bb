"""A run under `balance` starts each solve from the last, and must get what a solve from nothing does."""

import random

import networkx as nx
import pytest

from flgviz import Game
from flgviz.game import client_types
from flgviz.game.client_types import Partition, merge
from flgviz.game.dynamics import Dynamics
from flgviz.game.rules import BALANCE
from flgviz.game.rules.balance import pruning
from flgviz.game.rules.balance.spending import FINE


def tied_game(seed, size, facilities):
    """Few weights, so that layers tie and facilities meet."""
    choose = random.Random(seed)
    graph = nx.gnp_random_graph(size, choose.choice([1, 2, 4]) / size, seed, directed=True)
    weights = choose.choice([[1], [0, 1], [1, 2, 3], [0, 1, 10**9]])
    nx.set_node_attributes(graph, {vertex: choose.choice(weights) for vertex in graph}, "weight")
    return Game(graph)._host, tuple(choose.choices(range(size), k=facilities))


def blocks_of(equilibrium):
    return sorted((block.sites, sorted(block.members), block.weight, block.count) for block in equilibrium.blocks)


@pytest.mark.parametrize(("size", "facilities", "games"), [(6, 7, 40), (25, 12, 12), (90, 70, 1)])
def test_each_step_has_the_blocks_and_best_responses_of_a_fresh_solve(size, facilities, games, monkeypatch):
    monkeypatch.setattr(pruning, "_WORTH_NARROWING", 0)
    moves = 0
    for seed in range(games):
        host, start = tied_game(seed, size, facilities)
        run = Dynamics(BALANCE.solve(host, start))
        while not run.over:
            if step := run.turn():
                warm, fresh, moves = step.after, BALANCE.solve(host, step.after.placement), moves + 1
                assert (warm.loads, blocks_of(warm)) == (fresh.loads, blocks_of(fresh))
                shared = {sites: weight * FINE for sites, weight in fresh.types.items() if sites.bit_count() > 1}
                assert merge(each for held in warm.spending.held for each in held.items()) == shared
                other = (step.facility + 3) % facilities
                assert warm.response(other) == fresh.response(other)
    assert moves > 30


@pytest.mark.parametrize("few_pairs", [0, 10**9], ids=["by sorting", "site by site"])
@pytest.mark.parametrize("count", [1, 55, 56, 150])
def test_classes_are_the_ranges_for_any_number_of_sites(count, few_pairs, monkeypatch):
    monkeypatch.setattr(client_types, "_FEW_PAIRS", few_pairs)
    host, vertices = tied_game(count, 200, 0)[0], random.Random(count).sample(range(200), count)
    ranges = [
        sum(1 << site for site, vertex in enumerate(vertices) if client in host.attraction_list(vertex))
        for client in range(host.size)
    ]
    partition = Partition(host, vertices)
    assert list(map(partition.range_of, range(host.size))) == ranges
    assert partition.types == merge(zip(ranges, host.weights, strict=True))
