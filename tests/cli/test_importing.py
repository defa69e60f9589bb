import json
import subprocess
import sys

import pytest

import flgviz
from flgviz.cli import main
from tests.games import ROOT


@pytest.fixture(autouse=True)
def tables(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "roads.csv").write_text("source,target\na,b\n")
    (tmp_path / "towns.csv").write_text("id,pupils,x,y\na,2.5,0,0\nb,4,1,0\nc,8,3,0\n")


def test_a_command_imports_and_reports_on_standard_error(capsys):
    argv = "solve roads.csv --nodes towns.csv --weight pupils --undirected --at a --json"
    assert main(argv.split()) == 0
    printed = capsys.readouterr()
    assert json.loads(printed.out)["loads"] == ["13/2"]
    assert 'Read 3 vertices and 2 arcs, with weights from "pupils". 1 edge was taken both ways.' in printed.err


def test_a_question_names_the_option_that_answers_it(capsys):
    assert main(["check", "towns.csv"]) == 2
    assert 'Use --weight pupils or --weight "" (every weight is 1).' in capsys.readouterr().err


@pytest.mark.parametrize("out", ["game.json", "game.GraphML"])
def test_convert_keeps_the_game_and_its_facilities(out):
    assert main(["convert", "towns.csv", out, "--weight", "pupils", "--radius", "2", "--at", "c"]) == 0
    saved = flgviz.load(out)
    assert (saved.placement, saved.game.solve(saved.placement).welfare) == (("c",), 12)


@pytest.mark.parametrize(
    ("out", "message"),
    [("./game.json", "this is the input"), ("game.png", ".json or .graphml"), ("no/game.json", "cannot be written")],
)
def test_convert_refuses_what_it_should_not_write(out, message, capsys):
    assert main(["convert", "sat", "game.json"]) == 0
    assert main(["convert", "game.json", out]) == 2
    assert message in capsys.readouterr().err


def test_python_takes_the_same_options():
    saved = flgviz.load("roads.csv", nodes="towns.csv", weight="pupils", undirected=True, radius=2)
    assert saved.game.solve(["b"]).welfare == 14.5
    assert saved.report.startswith("Read 3 vertices and 4 arcs")
    with pytest.raises(flgviz.InputError, match="radius is -1"):
        flgviz.load("towns.csv", radius=-1)


def test_a_game_file_loads_no_other_format_s_library():
    code = "import sys, flgviz.cli; flgviz.load('sat'); print({'openpyxl', 'defusedxml'} & sys.modules.keys())"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True) == "set()\n"
