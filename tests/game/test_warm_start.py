"""A run under `balance` starts each solve from the last, and must get what a solve from nothing does."""

import copy
import random

import networkx as nx
import pytest

from flgviz import Game
from flgviz.game import client_types
from flgviz.game.client_types import Partition, merge
from flgviz.game.deviations import Deviations
from flgviz.game.dynamics import Dynamics
from flgviz.game.rules import BALANCE
from flgviz.game.rules.balance import pruning
from flgviz.game.rules.balance.preflow import FINE


def tied_game(seed, size, facilities):
    """Few weights, so that layers tie and facilities meet."""
    choose = random.Random(seed)
    graph = nx.gnp_random_graph(size, choose.choice([1, 2, 4]) / size, seed, directed=True)
    weights = choose.choice([[1], [0, 1], [1, 2, 3], [0, 1, 10**9]])
    nx.set_node_attributes(graph, {vertex: choose.choice(weights) for vertex in graph}, "weight")
    return Game(graph)._host, tuple(choose.choices(range(size), k=facilities))


def blocks_of(equilibrium):
    return sorted((block.group, sorted(block.members), block.weight, block.count) for block in equilibrium.blocks)


@pytest.mark.parametrize(("size", "facilities", "games"), [(6, 7, 40), (25, 12, 12), (90, 70, 1)])
def test_each_step_has_the_blocks_and_best_responses_of_a_fresh_solve(size, facilities, games, monkeypatch):
    monkeypatch.setattr(pruning, "_WORTH_NARROWING", 0)
    moves = 0
    for seed in range(games):
        host, start = tied_game(seed, size, facilities)
        run = Dynamics(BALANCE.solve(host, start))
        while not run.over:
            if step := run.turn():
                moves += 1
                warm = step.after
                fresh = BALANCE.solve(host, warm.placement)
                assert (warm.loads, blocks_of(warm)) == (fresh.loads, blocks_of(fresh))
                with_choice = {kind: weight * FINE for kind, weight in fresh.types.items() if kind.bit_count() > 1}
                assert merge(each for movable in warm.preflow.movable for each in movable.items()) == with_choice
                other = (step.facility + 3) % facilities
                assert warm.response(other) == fresh.response(other)
    assert moves > 30


def test_false_hints_change_no_best_response():
    for seed in range(30):
        host, placement = tied_game(seed, 25, 8)
        choose = random.Random(seed)
        misled = BALANCE.solve(host, placement)
        for vertex in range(host.size):
            misled.hints.remember_bottleneck([vertex], frozenset(choose.sample(range(8), choose.randint(0, 8))))
        for facility in range(8):
            assert misled.response(facility) == Deviations(BALANCE.solve(host, placement), facility).response


def test_hints_serve_only_the_placement_that_they_were_found_for():
    for seed in range(30):
        host, placement = tied_game(seed, 25, 8)
        start = BALANCE.solve(host, placement)
        vertex = start.response(0).vertex
        # This shares the hints, whose cached trial is of the same move from another placement.
        other = start.moved(1, (placement[1] + 1) % host.size)
        after = other.moved(0, vertex)
        fresh = BALANCE.solve(host, after.placement)
        assert (after.loads, after.response(2)) == (fresh.loads, fresh.response(2))


def test_a_search_changes_neither_the_blocks_nor_the_preflow():
    host, placement = tied_game(1, 25, 8)
    equilibrium = BALANCE.solve(host, placement)
    before = copy.deepcopy((equilibrium.blocks, equilibrium.preflow))
    for facility in range(8):
        equilibrium.moved(facility, equilibrium.response(facility).vertex)
    assert (equilibrium.blocks, equilibrium.preflow) == before


@pytest.mark.parametrize("few_pairs", [0, 10**9], ids=["by sorting", "one by one"])
@pytest.mark.parametrize("count", [1, 55, 56, 150])
def test_classes_are_the_ranges_for_any_number_of_occupied_vertices(count, few_pairs, monkeypatch):
    monkeypatch.setattr(client_types, "_FEW_PAIRS", few_pairs)
    host, _ = tied_game(count, 200, 0)
    vertices = random.Random(count).sample(range(200), count)
    ranges = [
        sum(1 << occupied for occupied, vertex in enumerate(vertices) if client in host.attraction_list(vertex))
        for client in range(host.size)
    ]
    partition = Partition(host, vertices)
    assert list(map(partition.range_of, range(host.size))) == ranges
    assert partition.types == merge(zip(ranges, host.weights, strict=True))
