"""A game file of version 2, with a reach and an α."""

import json

import flgviz
from flgviz.cli import main
from tests.released import HERE, stored


def test_it_loses_nothing(tmp_path):
    saved = flgviz.load(HERE / "game_2_distance.json")
    assert saved.game.solve(saved.placement).loads == (8, 4)
    assert main(["convert", str(HERE / "game_2_distance.json"), str(tmp_path / "game.json")]) == 0
    assert json.loads((tmp_path / "game.json").read_bytes()) == json.loads(stored("game_2_distance.json"))
