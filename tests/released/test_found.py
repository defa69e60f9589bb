"""A game file that a search has written."""

import json

import flgviz
from flgviz.cli import main
from tests.released import HERE, stored


def test_it_loses_nothing(tmp_path):
    content = json.loads(stored("game_1_found.json"))
    saved = flgviz.load(HERE / "game_1_found.json")
    assert str(saved.game.factor(saved.placement)) == content["graph"]["found"]["value"]
    assert main(["convert", str(HERE / "game_1_found.json"), str(tmp_path / "game.json")]) == 0
    assert json.loads((tmp_path / "game.json").read_bytes()) == content
