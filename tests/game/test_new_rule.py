"""A rule that is only listed in `RULES` works everywhere, and nothing assumes more of it than it declares."""

import json
import pickle
from dataclasses import replace
from fractions import Fraction
from itertools import product

import numpy as np
import pytest

import flgviz
from flgviz.cli import main
from flgviz.files.document.game_file import read_game
from flgviz.game.equilibrium import straight_line
from flgviz.game.rules import RULES
from flgviz.game.sweep import sweep
from flgviz.game.tables import cells
from flgviz.live import records
from flgviz.searching.judging.games import Games
from flgviz.searching.judging.solving import loads_by_solving
from flgviz.web.server.game_cache import CachedGame
from tests.game.trial_rules import FIRST, HOME, first_in_range
from tests.games import game_bytes


@pytest.fixture(autouse=True)
def listed(monkeypatch):
    for rule in FIRST, HOME:
        monkeypatch.setitem(RULES, rule.name, rule)


def two_towns():
    graph = {"flgviz": 3, "client_rule": "first", "facilities": [{"at": "a"}, {"at": "a"}]}
    return read_game(game_bytes([{"id": "a", "weight": 3}, {"id": "b"}], graph=graph), "two towns")


def test_it_is_saved_in_a_version_that_older_releases_refuse(tmp_path, monkeypatch):
    path = tmp_path / "game.json"
    assert main(["convert", "three_layers", str(path), "--clients", "first"]) == 0
    assert json.loads(path.read_bytes())["graph"]["flgviz"] == 3
    assert flgviz.load(path).game._rule == FIRST

    assert main(["convert", str(path), str(tmp_path / "back.json"), "--clients", "balance"]) == 0
    assert json.loads((tmp_path / "back.json").read_bytes())["graph"]["flgviz"] < 3

    for name in [name for name, rule in RULES.items() if rule.format_version > 2]:
        monkeypatch.delitem(RULES, name)
    with pytest.raises(flgviz.InputError, match="newer flgviz"):
        flgviz.load(path)


def test_the_servers_cache_tells_facilities_on_one_vertex_apart():
    cached = CachedGame(two_towns(), "", 0)
    for placement in product(range(2), repeat=2):
        equilibrium = cached.equilibrium(placement)
        for facility in range(2):
            assert cached.response(equilibrium, facility) == equilibrium.deviations(facility).response


def test_a_live_file_records_every_order_of_the_facilities():
    recorded = records.of_every_placement(two_towns().host, 2, FIRST)
    assert not recorded["anonymous"]
    assert {key: each["loads"] for key, each in recorded["table"].items()} == {
        "0,0": ["3", "0"],
        "0,1": ["3", "1"],
        "1,0": ["1", "3"],
        "1,1": ["1", "0"],
    }


def test_a_sweep_asks_each_facility_of_a_shared_vertex():
    start = replace(FIRST, breakpoints=straight_line).solve(two_towns().host, (0, 0))
    assert sweep(start, 1, (Fraction(0), Fraction(2))).stable == [(0, 0)]


def test_the_search_does_not_take_games_with_the_same_ranges_for_the_same():
    generator = np.random.default_rng(0)
    games = Games(generator.random((3, 3, 30)) < 0.5, generator.integers(1, 3, (3, 30)))
    table = loads_by_solving(games, HOME, None, 2)
    shape = cells(3, 2)
    for game in range(len(games)):
        for placement, rows in zip(shape.placements.tolist(), shape.rows.tolist(), strict=True):
            loads = HOME.solve(games.host(game, None), tuple(placement)).loads
            first, second = table[rows, placement, game]
            assert first * loads[1] == second * loads[0]


@pytest.mark.parametrize("clients", ["balance", "blend", first_in_range])
def test_a_game_can_be_pickled_and_generated_under_any_rule(clients):
    options = {"clients": clients, "alpha": "1/3" if clients == "blend" else None}
    generated = flgviz.generate("path", n=4, k=2, weights=5, **options)
    game = flgviz.Game(generated.game.to_networkx(), **options)
    expected = game.solve(["v1", "v2"]).loads
    assert generated.game.solve(["v1", "v2"]).loads == expected
    for original in game, generated.game:
        assert pickle.loads(pickle.dumps(original)).solve(["v1", "v2"]).loads == expected
    saved = flgviz.load("corner_shop", **options)
    copy = pickle.loads(pickle.dumps(saved))
    assert copy.game.solve(copy.placement).loads == saved.game.solve(saved.placement).loads
