"""Files in the shapes that other programs write, each with the game that it must give."""

import json
from pathlib import Path

import pytest

from flgviz.cli import main
from flgviz.files.document.game_file import read_game

FOLDER = Path(__file__).parent / "real"
EXPECTED = json.loads((FOLDER / "expected.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", EXPECTED)
def test_a_file_gives_its_game_or_its_question(name, tmp_path, monkeypatch, capsys):
    expected = EXPECTED[name]
    monkeypatch.chdir(FOLDER)
    status = main(["convert", name, str(tmp_path / "game.json"), *expected["options"]])
    message = capsys.readouterr().err
    if "refused" in expected or (status and "or_asks" in expected):
        assert (status, name in message) == (2, True)
        assert expected.get("refused", expected.get("or_asks")) in message
        return
    assert status == 0, message
    document = read_game((tmp_path / "game.json").read_bytes(), name)
    names = document.ids if expected.get("by") == "id" else document.labels
    nodes = document.content["nodes"]
    assert {names[vertex]: document.host.weight(vertex) for vertex in range(len(names))} == expected["weights"]
    assert sorted([names[tail], names[head]] for tail, head in document.host.arcs().tolist()) == expected["arcs"]
    sites = [each for each, node in zip(names, nodes, strict=True) if node.get("site") is not False]
    assert sorted(sites) == sorted(expected.get("sites", names))
    for higher, lower in expected.get("above", []):
        assert document.positions[names.index(higher)][1] < document.positions[names.index(lower)][1]
