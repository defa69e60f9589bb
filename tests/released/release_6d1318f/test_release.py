"""Both promises, for what this release could do and store."""

import json

import pytest

import flgviz
from flgviz.cli import main
from tests.released import interface, test_formats
from tests.released.release_6d1318f import HERE, program, stored
from tests.released.test_formats import address, browser, visit  # noqa: F401

ANSWERS = json.loads(stored("answers.json"))
LOADS = json.loads(stored("loads.json"))


@pytest.mark.parametrize("name", ["python_api.json", "flags.json"])
def test_its_interface_still_holds(name):
    assert list(interface.breaks(json.loads(stored(name)), interface.PARTS[name]())) == []


@pytest.mark.parametrize("call", ANSWERS)
def test_a_command_gives_the_same_answer(call):
    assert list(interface.breaks(ANSWERS[call], interface._answer(call))) == []


def test_a_program_prints_the_same(capsys):
    program.main()
    assert capsys.readouterr().out == stored("program.txt")


def test_a_saved_game_loses_nothing(tmp_path):
    saved = flgviz.load(HERE / "game_2.json")
    assert [str(load) for load in saved.game.solve(saved.placement).loads] == LOADS
    assert main(["convert", str(HERE / "game_2.json"), str(tmp_path / "game.json")]) == 0
    assert json.loads((tmp_path / "game.json").read_bytes()) == json.loads(stored("game_2.json"))


def test_a_link_to_a_game_of_version_2(visit):  # noqa: F811
    app = visit((HERE / "link_1.txt").relative_to(test_formats.HERE))
    assert app.loads() == LOADS
    assert json.loads(app.save()) == json.loads(stored("game_2.json"))


@pytest.mark.parametrize("area", ["sessionStorage", "localStorage"])
def test_an_autosave_with_a_moved_vertex_a_run_and_a_threshold(visit, area):  # noqa: F811
    app = visit(**{area: json.loads(stored("autosave_1.json"))[area]})
    assert app.loads() == LOADS
    assert json.loads(app.save()) == json.loads(stored("game_2.json"))
    app.page.click("[data-tab=moves]")
    assert app.page.input_value("#threshold") == "3/2"
    app.click("#first")
    assert app.loads() == ["25/2", "17/2"]
