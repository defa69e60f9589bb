from fractions import Fraction

import networkx as nx
import pytest

import flgviz
from tests.games import CASES, EXPECTED


@pytest.mark.parametrize("name", EXPECTED)
def test_the_optimum_and_the_prices_of_the_shared_cases(name):
    saved, expected = flgviz.load(CASES / f"{name}.json"), EXPECTED[name]
    optimum, found = saved.game.optimum(len(saved.placement)), saved.game.equilibria(len(saved.placement))
    assert (str(optimum.welfare), optimum.proved, optimum.bound) == (expected["optimum"], True, optimum.welfare)
    assert saved.game.solve(optimum.placement).welfare == optimum.welfare
    assert (len(found), found.complete) == (expected["equilibria"], True)
    assert str(found.price_of_anarchy) == expected["price_of_anarchy"]
    assert str(found.price_of_stability) == expected["price_of_stability"]


def test_the_prices_are_one_where_nothing_weighs_anything():
    graph = nx.Graph()
    graph.add_node("a", weight=0)
    found = flgviz.Game(graph).equilibria(2)
    assert (found.price_of_anarchy, found.price_of_stability) == (Fraction(1), Fraction(1))


def test_a_game_without_a_stable_placement_has_no_prices():
    found = flgviz.load("weighted_path", clients="waiting").game.equilibria(2)
    assert (found.equilibria, found.complete, found.price_of_anarchy, found.price_of_stability) == (
        (),
        True,
        None,
        None,
    )


@pytest.mark.parametrize(
    ("arguments", "message"),
    [({"k": "2"}, "whole number"), ({"k": -1}, "0 or more"), ({"k": 1, "time_limit": float("nan")}, "seconds")],
)
def test_bad_arguments_are_named(arguments, message):
    game = flgviz.load("sat").game
    for method in (game.optimum, game.equilibria):
        with pytest.raises(flgviz.InputError, match=message):
            method(**arguments)


def test_a_placement_that_is_stable_in_one_order_alone_is_found():
    def last_in_range(clients, placement):
        return [{max(client.facilities): client.weight} for client in clients]

    game = flgviz.load("anarchy_and_stability", clients=last_in_range).game
    assert not game.is_stable(["a", "e"])
    assert [stable.placement for stable in game.equilibria(2)] == [("e", "a")]
