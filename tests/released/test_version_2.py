"""A game file of version 2, with sites and lengths."""

import json

import flgviz
from flgviz.cli import main
from tests.released import HERE, stored


def test_it_loses_nothing(tmp_path):
    saved = flgviz.load(HERE / "game_2.json")
    assert saved.game.solve(saved.placement).loads == (4, 6)
    assert main(["convert", str(HERE / "game_2.json"), str(tmp_path / "game.json")]) == 0
    assert json.loads((tmp_path / "game.json").read_bytes()) == json.loads(stored("game_2.json"))


def test_its_sites_hold():
    saved = flgviz.load(HERE / "game_2.json")
    assert saved.game.what_if(saved.placement, 0) == {"west": 4.5, "east": 4}
