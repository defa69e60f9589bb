from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given, settings

import flgviz
from flgviz.game.rules.waiting import newton
from tests.games import CASES, EXPECTED, small_games, town_game
from tests.oracles import attraction_range, moved, try_every_vertex, weight


def assert_waiting_certificate(graph, placement, outcome):
    """Load plus own share is equal where a client shops, and no lower elsewhere in its range."""
    ranges = [attraction_range(graph, vertex) for vertex in placement]
    received = [0] * len(placement)
    for client in graph:
        in_range = [facility for facility, clients in enumerate(ranges) if client in clients]
        shares = outcome.distribution.get(client, {})
        assert sum(shares.values()) == (weight(graph, [client]) if in_range else 0)
        levels = {facility: outcome.loads[facility] + shares.get(facility, 0) for facility in in_range}
        for facility, share in shares.items():
            assert share > 0
            assert levels[facility] == min(levels.values())
            received[facility] += share
    assert tuple(received) == outcome.loads


def equal_split(clients, placement):
    return [dict.fromkeys(client.facilities, client.weight / len(client.facilities)) for client in clients]


def first_in_range(clients, placement):
    return [{client.facilities[0]: client.weight} for client in clients]


@pytest.mark.parametrize("name", EXPECTED)
def test_uniform_loads_of_the_shared_cases(name):
    saved = flgviz.load(CASES / f"{name}.json", clients="uniform")
    assert list(map(str, saved.game.solve(saved.placement).loads)) == EXPECTED[name]["uniform_loads"]


def test_waiting_gives_the_values_of_the_authors_poster():
    graph = nx.DiGraph([("both", 0), ("both", 1), ("one", 1)])
    nx.set_node_attributes(graph, {"both": 2, "one": 2, 0: 0, 1: 0}, "weight")
    shares = flgviz.Game(graph, clients="waiting").solve([0, 1]).distribution["both"]
    assert shares == {0: Fraction(3, 2), 1: Fraction(1, 2)}
    game = flgviz.load(CASES / "weighted_path.json", clients="waiting").game
    loads = [" ".join(map(str, game.solve(list(pair)).loads)) for pair in ("bc", "cd", "bd")]
    assert loads == ["5 7", "21/4 19/4", "5 8"]


@given(small_games())
def test_waiting_passes_its_certificate(game):
    graph, placement = game
    assert_waiting_certificate(graph, placement, flgviz.Game(graph, clients="waiting").solve(placement))


@pytest.mark.parametrize("full_steps", [0, 12])
@pytest.mark.parametrize("seed", range(6))
def test_waiting_passes_its_certificate_in_a_town_with_full_and_with_halved_steps(seed, full_steps, monkeypatch):
    monkeypatch.setattr(newton, "_FULL_STEPS", full_steps)
    graph, placement = town_game(120, 18, seed)
    assert_waiting_certificate(graph, placement, flgviz.Game(graph, clients="waiting").solve(placement))


@given(small_games())
def test_uniform_is_the_equal_split(game):
    graph, placement = game
    built_in, own = (flgviz.Game(graph, clients=rule).solve(placement) for rule in ("uniform", equal_split))
    assert (built_in.loads, built_in.distribution) == (own.loads, own.distribution)
    assert built_in.shared_sets == own.shared_sets


def assert_responses(graph, placement, rule):
    game = flgviz.Game(graph, clients=rule)
    for facility in range(len(placement)):
        loads = {vertex: game.solve(moved(placement, facility, vertex)).loads for vertex in graph}
        assert game.what_if(placement, facility) == {vertex: loads[vertex][facility] for vertex in graph}
        response = game.best_response(placement, facility)
        best = try_every_vertex(graph, lambda other, f=facility, known=loads: known[other[f]], placement, facility)
        assert (response.vertex, response.load) == best


@pytest.mark.slow
@pytest.mark.parametrize("rule", ["uniform", "waiting", first_in_range])
@settings(max_examples=80)
@given(game=small_games(7, 4))
def test_best_responses_and_what_if_agree_with_solving_every_vertex(rule, game):
    assert_responses(*game, rule)


@pytest.mark.parametrize("rule", ["uniform", "waiting"])
@pytest.mark.parametrize("seed", [1, 5])
def test_the_bounds_lose_no_best_response_in_a_town(rule, seed):
    assert_responses(*town_game(40, 6, seed, degree=7), rule)


@pytest.mark.parametrize("rule", ["balance", "uniform", "waiting"])
@settings(max_examples=50)
@given(game=small_games())
def test_every_rule_gives_a_valid_utility_system(rule, game):
    graph, placement = game
    game = flgviz.Game(graph, clients=rule)
    outcome = game.solve(placement)
    for facility, load in enumerate(outcome.loads):
        without = game.solve([vertex for other, vertex in enumerate(placement) if other != facility])
        assert load >= outcome.welfare_lost[facility] == outcome.welfare - without.welfare
    assert outcome.variety == sum(client in attraction_range(graph, v) for client in graph for v in placement)


@pytest.mark.parametrize("order", ["round-robin", "largest-gain", "random"])
def test_dynamics_end_at_the_move_that_closes_a_cycle(order):
    saved = flgviz.load("weighted_path", clients="waiting")
    *earlier, last = saved.game.dynamics(saved.placement, order=order)
    placements = [saved.placement, *(move.placement for move in earlier)]
    assert len(set(placements)) == len(placements)
    assert last.placement in placements
    assert [move.closes_cycle for move in (*earlier, last)] == [False] * len(earlier) + [True]


def test_facilities_on_one_vertex_may_differ_under_a_rule_of_ones_own():
    game = flgviz.Game(nx.empty_graph(2), clients=first_in_range)
    assert [(move.facility, move.target) for move in game.dynamics([0, 0])] == [(1, 1)]


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ("closest", "unknown. Choose from balance, uniform, waiting"),
        (lambda clients, _: None, "one dict of shares"),
        (lambda clients, _: [{0: 1}], "one dict of shares"),
        (lambda clients, _: [{0: 1.0}, {1: 1}], "client 'a': the share 1.0 is no Fraction"),
        (lambda clients, _: [{0: 1}, {0: 1}], "client 'b': facility 0 is out of its range"),
        (lambda clients, _: [{0: 1}, {1: 2}], "add up to 2, and not to its weight 1"),
    ],
)
def test_a_faulty_rule_is_named_with_its_client(rule, message):
    with pytest.raises(flgviz.InputError, match=message):
        flgviz.Game(nx.empty_graph("ab"), clients=rule).solve(["a", "b"])


def test_layers_belong_to_balance():
    with pytest.raises(flgviz.InputError, match='"balance" alone'):
        _ = flgviz.Game(nx.empty_graph(1), clients="uniform").solve([0]).layers


def test_waiting_names_its_limit():
    graph = nx.star_graph(101)
    with pytest.raises(flgviz.InputError, match="waiting clients link are more than the limit of 100"):
        flgviz.Game(graph, clients="waiting").solve(range(1, 102))
