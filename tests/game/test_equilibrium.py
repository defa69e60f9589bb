from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from flgviz import Game
from flgviz.game.rules.balance.textbook import compute_utilities
from tests import oracles
from tests.games import small_games, town_game


@given(small_games())
def test_the_working_solver_agrees_with_brute_force(case):
    graph, placement = case
    outcome = Game(graph).solve(placement)
    layers = oracles.brute_force_layers(graph, placement)
    assert [(layer.facilities, set(layer.clients), layer.load) for layer in outcome.layers] == layers
    assert outcome.loads == oracles.brute_force_loads(graph, placement)
    assert outcome.welfare == sum(oracles.weight(graph, clients) for _, clients, _ in layers)
    oracles.assert_certificate(graph, placement, outcome.loads, outcome.distribution)


@pytest.mark.slow
@given(small_games(most_vertices=6, most_facilities=4))
def test_the_textbook_solver_agrees_with_brute_force(case):
    graph, placement = case
    rounds = list(compute_utilities(Game(graph)._host, tuple(placement)))
    layers = oracles.brute_force_layers(graph, placement)
    assert [(found.mns, found.ratio) for found in rounds] == [(mns, load) for mns, _, load in layers]
    distribution = {}
    for found in rounds:
        for (client, facility), share in found.shares.items():
            distribution.setdefault(client, {})[facility] = share
    oracles.assert_certificate(graph, placement, oracles.brute_force_loads(graph, placement), distribution)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("size", "facilities", "degree"), [(300, 40, 30), (3000, 50, 40), (2000, 400, 15), (150, 1000, 10), (200, 90, 120)]
)
@pytest.mark.parametrize("seed", [1, 7])
def test_the_distribution_of_a_large_game_passes_its_certificate(size, facilities, degree, seed):
    graph, placement = town_game(size, facilities, seed, degree)
    outcome = Game(graph).solve(placement)
    oracles.assert_certificate(graph, placement, outcome.loads, outcome.distribution)


@pytest.mark.slow
@given(small_games(), st.randoms(use_true_random=False))
def test_the_distribution_ignores_names_and_file_order(case, rng):
    graph, placement = case
    name = dict(zip(graph, rng.sample("abcdefgh", len(graph)), strict=True))
    shuffled = nx.DiGraph()
    shuffled.add_nodes_from((name[v], graph.nodes[v]) for v in rng.sample(list(graph), len(graph)))
    shuffled.add_edges_from((name[u], name[v]) for u, v in rng.sample(list(graph.edges), len(graph.edges)))
    original = Game(graph).solve(placement).distribution
    assert Game(shuffled).solve([name[v] for v in placement]).distribution == {name[v]: original[v] for v in original}


@given(small_games())
def test_like_clients_and_like_facilities_are_treated_alike(case):
    graph, placement = case
    splits = {}
    for client, shares in Game(graph).solve(placement).distribution.items():
        in_range = tuple(f for f, vertex in enumerate(placement) if client in oracles.attraction_range(graph, vertex))
        parts = {facility: share / oracles.weight(graph, [client]) for facility, share in shares.items()}
        assert splits.setdefault(in_range, parts) == parts
        for first, second in combinations(in_range, 2):
            assert placement[first] != placement[second] or shares.get(first) == shares.get(second)


@given(small_games())
def test_shared_sets_are_the_components_of_the_distribution(case):
    graph, placement = case
    outcome = Game(graph).solve(placement)
    links = nx.empty_graph(len(placement))
    for shares in outcome.distribution.values():
        nx.add_path(links, shares)
    assert [list(shared) for shared in outcome.shared_sets] == sorted(map(sorted, nx.connected_components(links)))
    for shared in outcome.shared_sets:
        assert set(shared.clients) == {c for c, shares in outcome.distribution.items() if set(shares) & set(shared)}
        assert shared.weight == oracles.weight(graph, shared.clients)


def test_the_certificate_rejects_a_client_at_a_crowded_facility():
    graph = nx.DiGraph([("a", "b")])
    half = Fraction(1, 2)
    with pytest.raises(AssertionError):
        oracles.assert_certificate(graph, ["a", "b"], (half, 3 * half), {"a": {0: half, 1: half}, "b": {1: 1}})
