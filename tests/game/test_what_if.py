from functools import cache

import pytest
from hypothesis import given

from flgviz import Game
from flgviz.game.rules import BALANCE
from flgviz.game.rules.balance import pruning
from flgviz.game.rules.balance.rule import BalanceDeviations
from tests import oracles
from tests.games import small_games, town_game


@given(small_games(most_vertices=7, most_facilities=4))
def test_what_if_agrees_with_brute_force(case):
    graph, placement = case
    for facility in range(len(placement)):
        expected = {v: oracles.brute_force_loads(graph, oracles.moved(placement, facility, v))[facility] for v in graph}
        assert Game(graph).what_if(placement, facility) == expected


@cache
def town(seed):
    return town_game(150, 5 + 4 * seed, seed, degree=6 + 4 * seed)


@cache
def solved_at_every_vertex(seed, placement):
    graph, _ = town(seed)
    game = Game(graph)
    return {vertex: game.solve(oracles.moved(placement, 1, vertex)).loads[1] for vertex in graph}


@pytest.mark.slow
@pytest.mark.parametrize("most_cells", [1_000_000, 60], ids=["one batch", "many batches"])
@pytest.mark.parametrize("seed", range(6))
def test_what_if_and_best_responses_agree_with_a_solve_at_every_vertex(seed, most_cells, monkeypatch):
    monkeypatch.setattr(pruning, "_MOST_CELLS", most_cells)
    graph, start = town(seed)
    game = Game(graph)
    for placement in (start, list(game.dynamics(start))[-1].placement):
        loads = solved_at_every_vertex(seed, tuple(placement))
        assert game.what_if(placement, 1) == loads
        assert game.best_response(placement, 1).vertex == max([placement[1], *graph], key=loads.get)


@pytest.mark.slow
def test_the_best_vertices_come_first():
    graph, placement = town_game(1500, 25, seed=7, degree=30)
    for facility in range(5):
        what_if = BalanceDeviations(BALANCE.solve(Game(graph)._host, tuple(placement)), facility)
        loads = [what_if.load(vertex) for vertex in what_if.vertices]
        assert sorted(what_if.vertices) == list(graph)
        assert max(loads[:15]) == what_if.response.load > max(loads[15:])


def test_pruning_is_exact_at_the_weight_limit_with_the_most_facilities():
    graph, _ = town_game(12, 0, seed=2, degree=3)
    for vertex in graph:
        graph.nodes[vertex]["weight"] = 10**15 // 12 - vertex
    game = Game(graph)
    placement = [n % 11 for n in range(997)] + [0, 0, 0]
    loads = {vertex: game.solve(oracles.moved(placement, 0, vertex)).loads[0] for vertex in graph}
    assert game.what_if(placement, 0) == loads
    assert game.best_response(placement, 0).load == max(loads.values())
