import json

import pytest

from flgviz.cli import main


def test_it_gives_the_pieces_and_where_the_placement_is_stable(capsys):
    assert main(["sweep", "three_layers", "--vertex", "v3", "--from", "1/2", "--to", "3", "--json"]) == 0
    assert json.loads(capsys.readouterr().out) == {
        "pieces": [
            {"from": "1/2", "to": "2", "loads_from": ["2", "9/4", "9/4", "3"], "loads_to": ["2", "3", "3", "3"]},
            {"from": "2", "to": "3", "loads_from": ["2", "3", "3", "3"], "loads_to": ["2", "10/3", "10/3", "10/3"]},
        ],
        "stable": [["1/2", "1"]],
        "exact": True,
    }


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("three_layers --vertex v3 --to 12", "Stable exactly for w(v3) from 0 to 1."),
        ("three_layers --vertex v3 --to 12", "its layer parts from f4"),
        ("three_layers --vertex v3 --from 1 --to 2", "In this range, stable exactly for w(v3) at 1."),
        ("three_layers --vertex v3 --to 1", "Stable for every w(v3) from 0 to 1."),
        ("weighted_path --vertex a --to 12 --clients waiting", "Between samples, nothing is known."),
    ],
)
def test_it_says_so_in_words(line, words, capsys):
    assert main(["sweep", *line.split()]) == 0
    assert words in capsys.readouterr().out


def test_the_chart_is_exported_with_the_vertexs_name_as_text(tmp_path, capsys):
    game = {
        "graph": {"flgviz": 1, "facilities": [{"at": "a"}]},
        "nodes": [{"id": "a", "label": "$5 & $\\x"}],
        "edges": [],
    }
    (tmp_path / "game.json").write_text(json.dumps(game))
    line = ["export", str(tmp_path / "game.json"), str(tmp_path / "sweep.svg"), "--sweep", "a", "0", "3"]
    assert main(line) == 0
    assert "Weight of $5 &amp; $\\x" in (tmp_path / "sweep.svg").read_text()
    assert main([*line, "--chart", "loads"]) == 2
    assert "chart of its own" in capsys.readouterr().err
