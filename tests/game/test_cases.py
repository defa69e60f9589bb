"""The values in cases/expected.json, which were found by brute force."""

from fractions import Fraction

import pytest

import flgviz
from flgviz.files.samples import SAMPLE_NAMES
from tests.games import CASES, EXPECTED

SOURCES = [(name, CASES / f"{name}.json") for name in EXPECTED] + [(n, n) for n in SAMPLE_NAMES if n in EXPECTED]


@pytest.mark.parametrize(("name", "source"), SOURCES)
def test_a_case_has_its_expected_values(name, source):
    saved, expected = flgviz.load(source), EXPECTED[name]
    outcome = saved.game.solve(saved.placement)
    responses = [saved.game.best_response(saved.placement, facility) for facility in range(len(saved.placement))]
    assert [str(load) for load in outcome.loads] == expected["loads"]
    assert [list(layer) for layer in outcome.layers] == expected["layers"]
    assert str(outcome.welfare) == expected["welfare"]
    assert saved.game.is_stable(saved.placement) == expected["stable"]
    assert [str(response.load) for response in responses] == expected["best_response_loads"]


def solved(name):
    saved = flgviz.load(CASES / f"{name}.json")
    return saved.game.solve(saved.placement)


def test_figure_1_has_the_shares_of_its_caption():
    assert solved("improving_move").distribution["a"] == {0: Fraction(4, 3), 1: Fraction(1, 3), 2: Fraction(1, 3)}


def test_one_layer_can_hold_two_shared_sets():
    outcome = solved("equal_loads_apart")
    assert [(shared.facilities, shared.clients) for shared in outcome.shared_sets] == [
        ((0,), ("a",)),
        ((1,), ("b", "c")),
    ]


def test_clients_that_differ_only_in_facilities_they_shun_split_alike():
    distribution = solved("three_layers").distribution
    assert distribution["v3"] == distribution["v4"] == distribution["v5"] == {1: Fraction(1, 2), 2: Fraction(1, 2)}
