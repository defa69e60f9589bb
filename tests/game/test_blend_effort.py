"""How much work `blend` takes. The work is counted, since times differ from machine to machine."""

import math
import random
from fractions import Fraction

import networkx as nx
import pytest

import flgviz
from flgviz.game.rules import BLEND
from flgviz.game.rules.blend import ascent, deviations, interior
from tests.game.distance_games import Towns
from tests.games import CASES


class Calls:
    """Counts the calls of a method, and fails a test that would run away."""

    def __init__(self, monkeypatch, owner, name, most=10_000):
        self.count = 0
        method = getattr(owner, name)

        def counted(*arguments, **keywords):
            self.count += 1
            assert self.count <= most
            return method(*arguments, **keywords)

        monkeypatch.setattr(owner, name, counted)


@pytest.fixture
def line_searches(monkeypatch):
    return Calls(monkeypatch, ascent._Ascent, "_line_search")


def most_line_searches(line_searches, seeds, **variant):
    """Solve each seed's game and check its certificate. Return the most line searches that one took."""
    most = 0
    for seed in seeds:
        towns = Towns.of(seed, **variant)
        line_searches.count = 0
        towns.assert_certificate(towns.game().solve(towns.placement))
        most = max(most, line_searches.count)
    return most


def test_four_large_towns_take_a_few_line_searches(line_searches):
    saved = flgviz.load(CASES / "four_large_towns.json")
    loads = saved.game.solve(saved.placement).loads
    # Town c splits among a, b and itself, so it is fuller by the one unit of travel. Nobody else shops at d.
    assert loads == (Fraction(899_999_999, 3), Fraction(899_999_999, 3), 300_000_000, Fraction(900_000_002, 3))
    assert line_searches.count <= 20


@pytest.mark.slow
def test_weights_a_billion_times_as_large_take_no_more_than_twice_the_line_searches(line_searches):
    plain = most_line_searches(line_searches, range(400))
    assert most_line_searches(line_searches, range(400), weight_unit=10**9) <= 2 * plain
    assert most_line_searches(line_searches, range(400), weight_unit=10**9, length_unit=10**9) <= 2 * plain


@pytest.mark.parametrize(
    "variant",
    [
        {"weight_unit": 10**13},
        {"alpha": 1 - Fraction(1, 10**29)},
        {"alpha": Fraction(1, 10**29)},
        {"length_unit": Fraction(1, 10**300)},
        {"length_unit": 10**300},
    ],
    ids=["heavy", "alpha near 1", "alpha near 0", "short", "long"],
)
def test_extreme_numbers_take_few_line_searches(line_searches, variant):
    assert most_line_searches(line_searches, range(70), **variant) <= 60


@pytest.fixture
def solves(monkeypatch):
    return Calls(monkeypatch, deviations.BlendDeviations, "_solve")


@pytest.mark.parametrize("alpha", ["1/2", "9/10"])
def test_a_best_response_on_a_long_path_tries_few_vertices(solves, alpha):
    game = flgviz.Game(nx.path_graph(200), clients="blend", alpha=alpha, reach=math.inf)
    placement = game.random_placement(20)
    for facility in range(4):
        game.best_response(placement, facility)
    assert solves.count <= 4 * 16


def test_on_a_crowded_path_later_facilities_take_few_solves_and_no_guess(solves, monkeypatch):
    guesses = Calls(monkeypatch, interior, "guess")
    rng = random.Random(0)
    graph = nx.path_graph(200)
    nx.set_node_attributes(graph, {vertex: rng.randint(1, 100) for vertex in graph}, "weight")
    host = flgviz.Game(graph, reach=math.inf)._host
    equilibrium = BLEND.with_alpha(Fraction(1, 2)).solve(host, host.random_placement(50, seed=0))
    equilibrium.response(0)
    solves.count = 0
    for facility in range(1, 6):
        equilibrium.response(facility)
    assert solves.count <= 5 * 6
    assert guesses.count == 1


@pytest.mark.slow
@pytest.mark.parametrize("alpha", ["1/2", "1/30001"])
def test_a_stability_check_of_the_cities_takes_a_few_solves_for_each_facility(solves, alpha):
    saved = flgviz.load("us_cities", clients="blend", alpha=alpha)
    saved.game.factor(saved.placement)
    assert solves.count <= 4 * len(saved.placement)
