"""The commands and figures under clients who weigh distance."""

import json
import re
from fractions import Fraction

import networkx as nx
import pytest

import flgviz
from flgviz.cli import main

LENGTH = r"\bd[$\\ {}]*=[$ ]+(\d)"


@pytest.fixture
def answer(capsys):
    def command(line):
        assert main([*line.split(), "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return command


def test_the_flags_take_the_place_of_the_files_settings(answer):
    assert [answer("solve corner_shop")[key] for key in ("loads", "mean_distance")] == [["25/2", "17/2"], "4/3"]
    assert answer("solve corner_shop --alpha 0.8")["loads"] == ["11", "10"]
    assert answer("solve corner_shop --clients nearest")["loads"] == ["19", "2"]
    assert answer("solve corner_shop --clients balance --reach 3")["loads"] == ["15", "6"]


def test_the_factor_the_least_factor_and_the_threshold(answer):
    assert answer("check beach")["factor"] == "10/7"
    least = {"factor": "21/20", "placement": ["b", "d"], "proved": True}
    assert answer("equilibria weighted_path --clients waiting")["least_factor"] == least
    ends = [answer(f"dynamics weighted_path --clients waiting --threshold {each}") for each in ("1.04", "1.05")]
    assert [(each["result"], len(each["moves"])) for each in ends] == [("cycle", 6), ("stable", 1)]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("solve corner_shop --alpha 0", "above 0"),
        ("solve corner_shop --alpha 1.5", "at most 1"),
        ("solve beach --clients blend", "--alpha"),
        ("solve beach --alpha 1/2", "has no alpha"),
        ("solve beach --reach=-1", "negative"),
        ("dynamics beach --threshold 0.5", "below 1"),
        ("export beach out.svg --threshold x", "threshold"),
    ],
)
def test_a_bad_setting_is_refused_with_its_cause(line, cause, capsys):
    assert main(line.split()) == 2
    assert cause in capsys.readouterr().err


@pytest.mark.parametrize("suffix", [".json", ".graphml"])
def test_a_converted_game_keeps_its_lengths_reach_and_alpha(suffix, tmp_path, answer, capsys):
    assert main(["convert", "corner_shop", str(tmp_path / f"game{suffix}"), "--alpha", "1/3", "--reach", "9/2"]) == 0
    capsys.readouterr()
    assert answer(f"solve {tmp_path}/game{suffix}") == answer("solve corner_shop --alpha 1/3 --reach 9/2")


@pytest.mark.parametrize("style", ["screen", "ink", "poster"])
def test_a_figure_has_each_length_once_and_the_weight_that_passes_each_arc(style, tmp_path):
    flgviz.export(flgviz.load("corner_shop", clients="nearest"), tmp_path / "shop.tex", style=style, blind=True)
    text = (tmp_path / "shop.tex").read_text()
    assert sorted(re.findall(LENGTH, text)) == ["1", "2", "3"]
    flgviz.export(flgviz.load("corner_shop"), tmp_path / "bare.tex", style=style, blind=True, hide=["lengths"])
    assert not re.search(LENGTH, (tmp_path / "bare.tex").read_text())
    flgviz.export(flgviz.load("beach"), tmp_path / "beach.tex", style=style, blind=True, hide=["weights", "loads"])
    passing = re.findall(r"node\[share[^\]]*\] \{\$?([^}$]*)\$?\}", (tmp_path / "beach.tex").read_text())
    assert sorted(passing) == ["1", "1", "1/2", "1/2", "3/2", "3/2"]


def test_an_exported_run_keeps_to_the_threshold(tmp_path):
    saved = flgviz.load("weighted_path", clients="waiting")
    flgviz.export(saved, tmp_path / "run.tex", steps=[0, -1], threshold="21/20", blind=True)
    assert re.search(r"Step .1.: .*nearly stable", (tmp_path / "run.tex").read_text())


ROADS = [("A", "B", 4), ("B", "C", 1.5), ("C", "D", 0.5)]


@pytest.mark.parametrize("column", ["length", "length_km", "Distance (km)", "travel_time"])
@pytest.mark.parametrize("suffix", [".csv", ".graphml"])
def test_a_road_network_keeps_its_lengths(column, suffix, tmp_path):
    path = tmp_path / f"roads{suffix}"
    if suffix == ".csv":
        path.write_text("\n".join([f"from,to,{column}", *(",".join(map(str, road)) for road in ROADS)]))
    else:
        nx.write_graphml(nx.Graph((tail, head, {column: float(length)}) for tail, head, length in ROADS), path)
    outcome = flgviz.load(path, undirected=True, clients="nearest", reach=10).game.solve(["A", "D"])
    assert (outcome.loads, outcome.mean_distance) == ((1, 3), Fraction(5, 8))


def test_lengths_that_no_rule_needs_yet_are_kept_or_named(tmp_path, answer, capsys):
    nx.write_graphml(nx.Graph((*ends, {"length": float(length)}) for *ends, length in ROADS), tmp_path / "a.graphml")
    (tmp_path / "a.csv").write_text("from,to,length_km\nA,B,4\nB,C,1.5")
    assert main(["convert", str(tmp_path / "a.csv"), str(tmp_path / "a.json")]) == 0
    assert '"length_km" was not read' in capsys.readouterr().err
    assert main(["convert", str(tmp_path / "a.graphml"), str(tmp_path / "a.json")]) == 0
    capsys.readouterr()
    assert answer(f"solve {tmp_path}/a.json --clients nearest --reach inf --at A --at D")["loads"] == ["1", "3"]


@pytest.mark.parametrize("cells", [("#N/A!", "2", "3"), ("about 4", "2", "3"), ("4 km", "2 km", "3 km")])
def test_a_length_that_is_needed_and_unreadable_is_refused(cells, tmp_path):
    (tmp_path / "roads.csv").write_text("from,to,length\nA,B,{}\nB,C,{}\nC,D,{}".format(*cells))
    with pytest.raises(flgviz.InputError, match=re.escape(cells[0])):
        flgviz.load(tmp_path / "roads.csv", clients="nearest")
