"""Figures in a game file, and the game in an exported picture."""

import json

import pytest

import flgviz
from flgviz.cli import main
from tests.released import HERE, stored


def test_a_game_file_keeps_its_figures(tmp_path):
    assert main(["convert", str(HERE / "game_1_figures.json"), str(tmp_path / "game.json")]) == 0
    assert json.loads((tmp_path / "game.json").read_bytes()) == json.loads(stored("game_1_figures.json"))


@pytest.mark.parametrize(
    ("name", "there", "gone"),
    [
        ("all", ["first", "three", "dashed arc"], ["(v3)", "(v4)"]),
        ("more", ["Welfare 6", "w(v_{2})"], ["flgviz="]),
    ],
)
def test_a_saved_figure_is_drawn(name, there, gone, tmp_path):
    flgviz.export(flgviz.load(HERE / "game_1_figures.json"), tmp_path / "figure.tex", figure=name)
    source = (tmp_path / "figure.tex").read_text(encoding="utf-8")
    assert [text for text in there + gone if text in source] == there


@pytest.mark.parametrize("suffix", [".svg", ".pdf", ".png", ".tex"])
def test_a_picture_opens_with_its_figure(suffix, tmp_path):
    saved = flgviz.load(HERE / f"picture_1{suffix}")
    assert (saved.placement, saved.game.solve(saved.placement).loads) == (("v1", "v3"), (2, 1))
    flgviz.export(saved, tmp_path / "again.tex")
    assert "w(v_{2})" in (tmp_path / "again.tex").read_text(encoding="utf-8")
