import json
import threading
from fractions import Fraction
from itertools import combinations, permutations, product

import networkx as nx
import numpy as np
import pytest

import flgviz
from flgviz.searching import run
from flgviz.searching.judging.games import Games
from flgviz.searching.options import question_of
from flgviz.searching.shrinking import shrinkings
from tests.searching.oracle import game_of, size_of, value_of


def every_game(vertices, max_weight, family, **settings):
    for size in range(1, vertices + 1):
        pairs = list((permutations if family == "any" else combinations)(range(size), 2))
        for chosen in product([0, 1], repeat=len(pairs)):
            arcs = [pair for pair, taken in zip(pairs, chosen, strict=True) if taken]
            graph = nx.empty_graph(size)
            graph.add_edges_from(arcs)
            if family in ("trees", "paths") and not nx.is_tree(graph):
                continue
            if family == "paths" and max(degree for _, degree in graph.degree) > 2:
                continue
            for weights in product(range(1, max_weight + 1), repeat=size):
                yield game_of(arcs if family == "any" else graph.to_directed().edges, weights, **settings)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("goal", "k", "vertices", "max_weight", "family", "clients"),
    [
        ("anarchy", 2, 3, 2, "any", "balance"),
        ("stability", 2, 4, 2, "trees", "uniform"),
        ("stability", 3, 4, 1, "undirected", "waiting"),
        ("slow", 2, 4, 1, "undirected", "balance"),
        ("slow", 2, 3, 3, "paths", "nearest"),
    ],
)
def test_a_proof_is_the_best_of_every_labelled_game_and_the_smallest(goal, k, vertices, max_weight, family, clients):
    found = flgviz.search(goal, k, vertices, max_weight=max_weight, family=family, clients=clients, workers=1)
    values = {game: value_of(goal, game, k) or 0 for game in every_game(vertices, max_weight, family, clients=clients)}
    assert found.proved
    assert found.value == max(values.values()) == value_of(goal, found.game, k)
    assert size_of(found.game) == min(size_of(game) for game, value in values.items() if value == found.value)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("goal", "vertices", "options", "least"),
    [
        ("unstable", 4, {"clients": "waiting", "max_weight": 12, "trials": 600_000}, Fraction(15, 14)),
        ("unstable", 9, {"clients": "nearest", "reach": "inf", "family": "undirected"}, Fraction(10, 9)),
        ("stability", 8, {"trials": 200_000}, Fraction(7, 5)),
    ],
)
def test_it_finds_the_known_examples(goal, vertices, options, least):
    found = flgviz.search(goal, 2, vertices, **options, time_limit=600)
    assert found.value == value_of(goal, found.game, 2) >= least
    assert found.proved == ("trials" not in options)
    if goal == "unstable":
        assert found.game.factor(found.placement) == found.value
    else:
        assert found.game.is_stable(found.placement)
        assert found.game.optimum(2).welfare / found.game.solve(found.placement).welfare == found.value


@pytest.mark.slow
@pytest.mark.parametrize("family", ["any", "undirected", "trees", "paths"])
def test_a_local_search_stays_in_its_family_and_its_file_has_the_run(family, tmp_path):
    found = flgviz.search("slow", 2, 7, family=family, max_weight=5, trials=3000, workers=1)
    found.save(tmp_path / "found.json")
    saved = flgviz.load(tmp_path / "found.json")
    graph = saved.game.to_networkx()
    assert (found.trials, found.proved) == (3000, False)
    assert len(list(saved.game.dynamics(saved.placement))) == found.value > 1
    assert all(1 <= weight <= 5 for _, weight in graph.nodes(data="weight"))
    assert family == "any" or nx.reciprocity(graph) == 1
    assert family in ("any", "undirected") or nx.is_tree(graph.to_undirected())
    assert family != "paths" or max(degree for _, degree in graph.in_degree) <= 2


@pytest.mark.slow
def test_a_seed_and_trials_give_one_result_on_any_number_of_workers(tmp_path):
    def text(**options):
        flgviz.search("stability", 2, 7, max_weight=50, trials=400_000, **options).save(tmp_path / "found.json")
        return (tmp_path / "found.json").read_text()

    assert text(seed=3, workers=1) == text(seed=3, workers=3) != text(seed=4)


@pytest.mark.slow
def test_padding_is_shrunk_away():
    graph = nx.DiGraph([(0, 1), (1, 2), (2, 3), (4, 0), (3, 2)])
    padded = Games(nx.to_numpy_array(graph, dtype=bool)[..., None], np.array([[6], [12], [12], [12], [6]]))
    question = question_of(lambda host, rule: min(int(host.range_weights.max()), 13), 2, 5, max_weight=12)
    *_, best = shrinkings(question, question.judge(padded).best)
    assert best.rank[:4] == (13, -2, -1, -13)


def test_a_goal_of_ones_own_meets_each_game_once_up_to_isomorphism():
    met = []

    def arcs_at_the_heaviest(game):
        met.append(graph := game.to_networkx())
        return max(graph.in_degree(vertex) * weight for vertex, weight in graph.nodes(data="weight"))

    found = flgviz.search(arcs_at_the_heaviest, 2, 3, max_weight=2, workers=1)
    assert (found.value, found.proved, found.title) == (4, True, "arcs_at_the_heaviest = 4")
    assert size_of(found.game) == (3, 2, 4)
    # The numbers of binary relations on 1, 2 and 3 unlabelled points: a weight of 2 stands for a loop.
    assert len(met) == found.trials == 2 + 10 + 104


@pytest.mark.slow
def test_a_conjecture_is_refuted_by_a_lambda_in_other_processes():
    bound = Fraction(4, 3)
    found = flgviz.search(lambda game: game.equilibria(2).price_of_anarchy > bound, 2, 4, workers=2)
    assert found.value == 1
    assert found.game.equilibria(2).price_of_anarchy == Fraction(3, 2)


def test_games_without_a_value_are_passed_over():
    found = flgviz.search(lambda game: -1.5 if len(game.vertices) == 6 else None, 2, 6, trials=40, workers=1)
    assert (found.value, size_of(found.game)) == (-1.5, (6, 0, 6))
    with pytest.raises(flgviz.InputError, match="no value for any of the 4 games"):
        flgviz.search(lambda game: None, 2, 2)


@pytest.mark.parametrize("workers", [1, pytest.param(2, marks=pytest.mark.slow)])
def test_an_error_in_the_goal_names_its_game(workers):
    with pytest.raises(ZeroDivisionError) as caught:
        flgviz.search(lambda game: 1 / (len(game.vertices) - 2), 2, 3, workers=workers)
    assert "the weights {'a': 1, 'b': 1}" in caught.value.__notes__[0]


@pytest.mark.slow
def test_generous_vertices_do_not_hide_a_small_game():
    found = flgviz.search("anarchy", 3, 20, trials=40_000)
    assert (found.value, size_of(found.game)) == (Fraction(5, 3), (5, 2, 5))


def test_it_says_when_shrinking_ran_out_of_time(monkeypatch):
    def report():
        return flgviz.search(
            lambda game: len(game.vertices) > 6, 2, 8, trials=1, time_limit=0, workers=1, max_weight=2
        ).report

    monkeypatch.setattr(run, "_LEAST_SHRINKING_SECONDS", 600)
    assert "shrinking" not in report()
    monkeypatch.setattr(run, "_LEAST_SHRINKING_SECONDS", -1)
    assert "did not allow shrinking it fully" in report()


def test_a_file_says_that_it_lacks_a_rule_of_ones_own(tmp_path):
    def first(clients, placement):
        return [{client.facilities[0]: client.weight} for client in clients]

    found = flgviz.search("anarchy", 2, 2, clients=first)
    with pytest.warns(flgviz.InputWarning, match="cannot hold a client rule of your own"):
        found.save(tmp_path / "found.json")
    assert "cannot hold a client rule" in (tmp_path / "found.json").read_text()


def test_a_proved_factor_of_1_says_that_all_are_stable():
    assert "each of them has a stable placement" in flgviz.search("unstable", 2, 3, clients="waiting").report


def test_the_theorem_settles_the_least_factor_under_balance():
    found = flgviz.search("unstable", 2, 20)
    assert (found.value, found.proved, found.trials) == (1, True, 1)
    assert "every game has a stable placement" in found.report


def test_out_of_time_nothing_is_proved():
    found = flgviz.search("anarchy", 2, 4, time_limit=0, trials=1000)
    assert (found.value, found.proved) == (1, False)


def test_an_interrupt_keeps_the_best_so_far(tmp_path):
    calls = iter(range(10**6))

    def arcs(game):
        if next(calls) == 500:
            raise KeyboardInterrupt
        return min(game.to_networkx().number_of_edges(), 3)

    found = flgviz.search(arcs, 2, 8, workers=1)
    found.save(tmp_path / "found.json")
    graph = json.loads((tmp_path / "found.json").read_text())["graph"]
    assert graph["found"] == {"goal": "arcs", "value": "3", "proved": False}
    assert "before the search was stopped" in graph["description"]


@pytest.mark.parametrize(
    ("arguments", "options", "cause"),
    [
        (("worst", 2, 4), {}, 'goal "worst" is unknown'),
        (("slow", 0, 4), {}, "number of facilities"),
        (("slow", None, 4), {}, "number of facilities"),
        (("slow", 2, 26), {}, "from 1 to 25"),
        (("slow", 2, 2.5), {}, "whole number"),
        (("slow", 6, 12), {}, "2,985,984 placements"),
        (("slow", 2, 4), {"max_weight": 0}, "max weight"),
        (("slow", 2, 4), {"family": "stars"}, 'family "stars" is unknown'),
        (("slow", 2, 4), {"clients": "blend"}, "needs an alpha"),
        (("slow", 2, 4), {"reach": -1}, "negative"),
        (("slow", 2, 4), {"time_limit": float("nan")}, "time limit"),
        (("slow", 2, 4), {"trials": 0}, "trials"),
        (("slow", 2, 4), {"workers": 2, "scheduler": "tcp://127.0.0.1:1"}, "either a scheduler or"),
        ((lambda game: "high", 2, 4), {}, "must return a number"),
        ((lambda game, lock=threading.Lock(): 1, 2, 4), {"workers": 2}, "Pass workers=1"),  # noqa: B008
    ],
)
def test_a_bad_question_is_refused(arguments, options, cause):
    with pytest.raises(flgviz.InputError, match=cause):
        flgviz.search(*arguments, **options)
