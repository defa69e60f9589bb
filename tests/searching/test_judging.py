import math
import pickle
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

from flgviz.game.tables import cells
from flgviz.searching.isomorphism import COUNTS, graphs
from flgviz.searching.judging import newton
from flgviz.searching.judging.solving import loads_by_solving
from flgviz.searching.local import Genome
from flgviz.searching.options import question_of
from tests.searching.oracle import game_of, value_of

RULES = [
    *((name, None) for name in ("balance", "uniform", "nearest", "waiting")),
    *(("blend", alpha) for alpha in ("1", "7/8", "1/3", "1e-20")),
]


def random_games(question, count, seed=0):
    genome = Genome(question, question.vertices)
    return genome.games(genome.random(count, np.random.default_rng(seed)))


def game_in(games, number, **settings):
    return game_of(np.argwhere(games.arcs[..., number]).tolist(), games.weights[:, number], **settings)


@pytest.mark.parametrize(("clients", "alpha"), RULES)
@pytest.mark.parametrize("k", [1, 2, 3, 4, 5])
def test_a_table_has_the_loads_of_plain_solves(clients, alpha, k):
    for seed, (reach, weight) in enumerate([(None, 9), (2, 1), ("inf", 10**6), ("1/2", 3)]):
        question = question_of("anarchy", k, 4 if k > 2 else 6, clients, alpha, reach, weight)
        games, table = random_games(question, 3 if k < 3 else 1, seed), cells(question.vertices, k)
        found = question.fill(games, question.rule, question.reach, k)[table.rows, table.placements]
        for number in range(len(games)):
            game = game_in(games, number, clients=clients, alpha=alpha, reach=reach)
            loads = np.array([game.solve(placement).loads for placement in table.placements.tolist()])
            unit = Fraction(int(found[0, 0, number])) / loads[0, 0]
            assert found[..., number].tolist() == (loads * unit).tolist()


@pytest.mark.parametrize(("k", "size", "steps"), [(3, 6, 12), (4, 5, 12), (3, 6, 2)])
def test_newton_steps_on_all_placements_give_the_solvers_loads(k, size, steps, monkeypatch):
    monkeypatch.setattr(newton, "_MOST_STEPS", steps)
    question = question_of("unstable", k, size, "waiting", max_weight=30)
    ours, solved = (
        fill(random_games(question, 12), question.rule, None, k) for fill in (question.fill, loads_by_solving)
    )
    assert question.fill is newton.loads_by_newton
    assert (ours * solved[0, 0] == solved * ours[0, 0]).all()


def to_the_first(clients, placement):
    return [{client.facilities[0]: client.weight} for client in clients]


@pytest.mark.slow
@pytest.mark.parametrize(("clients", "alpha"), [*RULES[:4], ("blend", "1/2"), (to_the_first, None)])
@pytest.mark.parametrize("goal", ["anarchy", "stability", "unstable", "slow"])
def test_a_batch_has_the_value_of_brute_force(goal, clients, alpha):
    for k, size, reach in (2, 5, None), (2, 5, "inf"), (3, 3, 2):
        question = question_of(goal, k, size, clients, alpha, reach, 12)
        games, settings = random_games(question, 3, size), {"clients": clients, "alpha": alpha, "reach": reach}
        values = [value_of(goal, game_in(games, number, **settings), k) for number in range(len(games))]
        singly = [question.judge(games[[number]]).best for number in range(len(games))]
        assert [best and best.value for best in singly] == values
        best = question.judge(games).best
        assert (best and best.value) == max((value for value in values if value is not None), default=None)


def test_a_run_that_cycles_counts_up_to_the_move_that_closes_it():
    question = question_of("slow", 2, 4, "waiting", max_weight=12, family="paths")
    games = random_games(question, 1)
    games.weights[:, 0], games.arcs[..., 0] = [4, 3, 10, 1], np.eye(4, k=1)
    moves = list(game_in(games, 0, clients="waiting").dynamics(question.witness(games)))
    assert moves[-1].closes_cycle
    assert len(moves) == question.judge(games).value == value_of("slow", game_in(games, 0, clients="waiting"), 2)


def test_a_facility_without_load_has_an_infinite_factor():
    def to_whoever_stands_with_the_last(clients, placement):
        winner = int(placement[0] != placement[1])
        return [{winner if winner in each.facilities else 1 - winner: each.weight} for each in clients]

    question = question_of("unstable", 2, 2, to_whoever_stands_with_the_last, family="paths")
    assert question.judge(random_games(question, 1)).value == math.inf


@pytest.mark.parametrize(("family", "size"), [("any", 4), ("undirected", 6), ("trees", 10), ("paths", 5)])
def test_every_graph_is_listed_in_some_part(family, size):
    classes = {}
    for part in range(1 if family == "paths" else 3):
        for arcs in np.moveaxis(graphs(family, size, part, 3), -1, 0):
            graph = nx.DiGraph(arcs)
            assert family == "any" or (arcs == arcs.T).all()
            assert family in ("any", "undirected") or nx.is_tree(graph.to_undirected())
            alike = classes.setdefault(tuple(sorted(zip(arcs.sum(0), arcs.sum(1), strict=True))), [])
            if not any(nx.is_isomorphic(graph, other) for other in alike):
                alike.append(graph)
    assert sum(map(len, classes.values())) == COUNTS[family][size - 1]


@pytest.mark.parametrize(("family", "size"), [("any", 5), ("undirected", 8), ("trees", 14)])
def test_hardly_any_graph_is_listed_twice(family, size):
    assert 1 <= graphs(family, size).shape[-1] / COUNTS[family][size - 1] < 1.01


def test_a_question_keeps_its_rule_but_does_not_send_it_to_workers():
    question = question_of("anarchy", 2, 4, "blend", "1/2")
    assert question.rule is question.rule
    sent = pickle.loads(pickle.dumps(question))
    assert "rule" not in vars(sent)
    assert (sent, sent.rule, sent.fill) == (question, question.rule, question.fill)
