import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

from flgviz import Game, InputError, InputWarning


def lone(*weights):
    graph = nx.DiGraph()
    graph.add_nodes_from((vertex, {"weight": weight}) for vertex, weight in enumerate(weights))
    return graph


@pytest.mark.parametrize(
    ("weight", "exact"),
    [
        (2.5, "5/2"),
        (0.1, "1/10"),
        (np.float32(0.1), "1/10"),
        (np.int64(7), "7"),
        (Decimal("1.25"), "5/4"),
        (Fraction(1, 3), "1/3"),
        (" 1/3", "1/3"),
        ("1e3", "1000"),
        (10**15, "1000000000000000"),
    ],
)
def test_weights_are_exact(weight, exact):
    assert Game(lone(weight)).solve([0]).loads == (Fraction(exact),)


def test_a_seventh_decimal_is_rounded_with_a_warning():
    with pytest.warns(InputWarning, match='vertex "0" was rounded to 6 decimals'):
        assert Game(lone(0.12345678)).solve([0]).welfare == Fraction("0.123457")


@pytest.mark.parametrize(
    ("weights", "cause"),
    [
        ([1, -3], 'vertex "1": the weight "-3" is negative'),
        ([float("nan")], "not a number"),
        ([float("inf")], "not a number"),
        ([True], "not a number"),
        (["1/0"], "not a number"),
        ([None], "is empty"),
        (["1e999999999"], "limit of 10"),
        ([10**15, 1], "limit of 10"),
        ([10**14, 0.05], "times 20"),
    ],
)
def test_a_bad_weight_is_named(weights, cause):
    with pytest.raises(InputError, match=cause):
        Game(lone(*weights))


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph])
def test_an_undirected_edge_is_two_arcs(kind):
    game = Game(kind([((0, 0), "b"), ((0, 0), "b"), ("b", "b")]))
    assert game.solve([(0, 0)]).loads == game.solve(["b"]).loads == (2,)


def test_the_weight_attribute_can_be_chosen():
    graph = lone(5)
    graph.nodes[0]["people"] = 8
    assert [Game(graph, weight=name).solve([0]).welfare for name in ("weight", "people", None)] == [5, 8, 1]
    with pytest.raises(InputError, match='"peeple"'):
        Game(graph, weight="peeple")


@pytest.mark.parametrize(("graph", "placement"), [(nx.DiGraph(), []), (lone(1, 2), []), (lone(0, 0), [0, 0, 1])])
def test_a_game_with_nothing_to_gain_is_stable(graph, placement):
    outcome = Game(graph).solve(placement)
    assert (outcome.welfare, outcome.distribution, outcome.loads) == (0, {}, (0,) * len(placement))
    assert Game(graph).is_stable(placement)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda game: game.solve([0, 9]), "Facility 1 is at 9"),
        (lambda game: game.solve([[0]]), "no vertex"),
        (lambda game: game.solve("ab"), "list of vertices"),
        (lambda game: game.solve([0] * 1001), "limit of 1,000"),
        (lambda game: game.best_response([0], 1), "no facility 1"),
        (lambda game: game.best_response([0], -1), "no facility -1"),
        (lambda game: game.dynamics([0], order="fastest"), "round-robin"),
        (lambda game: game.random_placement(10**12), "limit of 1,000"),
        (lambda game: Game("towns.json"), "flgviz.load"),
    ],
)
def test_a_bad_argument_is_named(call, cause):
    with pytest.raises(InputError, match=cause):
        call(Game(lone(1, 2)))


def test_importing_flgviz_loads_no_page_or_plotting_library():
    code = "import sys, flgviz; print([name for name in ('dash', 'plotly', 'matplotlib') if name in sys.modules])"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"
