import pytest
from hypothesis import given
from hypothesis import strategies as st

from flgviz import Game
from flgviz.game.dynamics import ORDERS, Dynamics
from flgviz.game.rules import BALANCE
from tests import oracles
from tests.games import small_games, town_game


def brute_force_response(graph, placement, facility):
    return oracles.try_every_vertex(graph, lambda trial: oracles.brute_force_loads(graph, trial), placement, facility)


@pytest.mark.slow
@given(small_games())
def test_pruned_best_responses_equal_trying_every_vertex(case):
    graph, placement = case
    game = Game(graph)
    responses = [game.best_response(placement, facility) for facility in range(len(placement))]
    expected = [brute_force_response(graph, placement, facility) for facility in range(len(placement))]
    assert [(response.vertex, response.load) for response in responses] == expected
    assert game.is_stable(placement) == ([vertex for vertex, _ in expected] == placement)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(8))
def test_pruning_holds_all_along_a_run_on_a_larger_game(seed):
    graph, start = town_game(70, 6 + 2 * seed, seed, degree=5 + 2 * seed)
    game = Game(graph)
    run = [start, *(move.placement for move in game.dynamics(start))]
    for placement in (run[0], run[len(run) // 2], run[-1]):
        for facility in range(0, len(start), 2):
            response = game.best_response(placement, facility)
            expected = oracles.try_every_vertex(graph, lambda trial: game.solve(trial).loads, placement, facility)
            assert (response.vertex, response.load) == expected


@pytest.mark.slow
@given(small_games(), st.sampled_from(ORDERS), st.integers(0, 5))
def test_every_move_is_a_best_response_that_raises_the_potential(case, order, seed):
    graph, placement = case
    game = Game(graph)
    loads = oracles.brute_force_loads(graph, placement)
    for move in game.dynamics(placement, order=order, seed=seed):
        assert move.source == placement[move.facility]
        assert (move.target, move.loads[move.facility]) == brute_force_response(graph, placement, move.facility)
        placement = oracles.moved(placement, move.facility, move.target)
        assert (list(move.placement), move.loads) == (placement, oracles.brute_force_loads(graph, placement))
        assert sorted(move.loads) > sorted(loads)
        loads = move.loads
    assert [brute_force_response(graph, placement, f)[0] for f in range(len(placement))] == placement


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("order", ["round-robin", "largest-gain"])
def test_the_order_chooses_the_mover(order, seed):
    graph, placement = town_game(60, 8, seed)
    game, last = Game(graph), -1
    for move in game.dynamics(placement, order=order):
        loads = game.solve(placement).loads
        gains = [game.best_response(placement, facility).load - loads[facility] for facility in range(8)]
        in_turn = next(facility % 8 for facility in range(last + 1, last + 9) if gains[facility % 8])
        assert move.facility == (in_turn if order == "round-robin" else gains.index(max(gains)))
        placement, last = move.placement, move.facility
    assert last >= 0


def test_the_seed_fixes_the_random_order():
    graph, placement = town_game(60, 8, seed=3)
    first, again, other = (list(Game(graph).dynamics(placement, order="random", seed=seed)) for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize("order", ORDERS)
def test_a_run_taken_up_after_every_turn_makes_the_same_moves(order):
    graph, placement = town_game(60, 8, seed=5)
    game = Game(graph)
    run, visited = Dynamics(BALANCE.solve(game._host, tuple(placement)), order, 4), []
    while not run.stable:
        if step := run.turn():
            visited.append(step.after.placement)
        run = Dynamics(BALANCE.solve(game._host, run.equilibrium.placement), order, 4, run.cursor)
    assert visited == [move.placement for move in game.dynamics(placement, order=order, seed=4)]


def test_dynamics_compute_no_move_before_it_is_asked_for(monkeypatch):
    graph, placement = town_game(60, 8, seed=5)
    turns, turn = [], Dynamics.turn
    monkeypatch.setattr(Dynamics, "turn", lambda run: turns.append(1) or turn(run))
    moves = Game(graph).dynamics(placement)
    assert not turns
    assert next(moves).facility + 1 == len(turns)
