import json
import os

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from flgviz import InputError
from flgviz.files.document.game_file import read_game
from flgviz.files.samples import SAMPLE_NAMES
from flgviz.files.sources import open_game
from flgviz.files.writers.graphml import write_graphml
from flgviz.files.writers.saving import save
from tests.files.reading import game, read

TEXT = st.text(st.sampled_from("a7 0,<&\"'é市\n\r\t"), min_size=1, max_size=4)
REAL = st.floats(-1e9, 1e9)
IDS = st.lists(TEXT, min_size=1, max_size=5, unique=True)
WEIGHT = st.integers(0, 10**6) | st.sampled_from(["1/3", "2.5", "0.000001"])
ATTRIBUTES = st.fixed_dictionaries({}, optional={"weight": WEIGHT, "label": TEXT, "name": TEXT, "population": WEIGHT})
POSITION = st.just({}) | st.fixed_dictionaries({"x": REAL, "y": REAL})


@st.composite
def game_files(draw):
    ids = draw(IDS)
    vertex = st.sampled_from(ids)
    nodes = [{"id": name} | draw(ATTRIBUTES) | draw(POSITION) for name in ids]
    facilities = st.fixed_dictionaries({"at": vertex}, optional={"name": TEXT, "palette": st.integers(0, 9)})
    return {
        "directed": draw(st.booleans()),
        "graph": {"flgviz": 1, "title": draw(TEXT), "facilities": draw(st.lists(facilities, max_size=3))},
        "nodes": nodes,
        "edges": draw(st.lists(st.fixed_dictionaries({"source": vertex, "target": vertex}), max_size=8)),
    }


@pytest.mark.slow
@given(game_files())
def test_graphml_gives_back_the_same_game(content):
    document = read_game(json.dumps(content).encode(), "game")
    assert game(read("g.graphml", write_graphml(document)).document) == game(document)


@pytest.mark.parametrize("name", [name for name in SAMPLE_NAMES if name != "us_cities"])
def test_a_sample_s_graphml_opens_here_and_in_networkx(name):
    document = open_game(name)
    text = write_graphml(document)
    again = read("g.graphml", text).document
    assert (game(again), len(again.land), again.warnings) == (game(document), len(document.land), ())
    graph = nx.parse_graphml(text)
    assert graph.number_of_edges() == document.host.arc_count
    assert sum(weight for _, weight in graph.nodes(data="weight")) == document.host.total_weight


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "game.json"
    path.write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        save(path, b"new")
    assert (path.read_text(), list(tmp_path.iterdir())) == ("old", [path])


def test_an_input_is_not_replaced_under_another_name(tmp_path):
    path = tmp_path / "game.json"
    path.write_text("old")
    link = tmp_path / "link.json"
    link.symlink_to(path)
    with pytest.raises(InputError, match="this is the input"):
        save(link, b"new", [path])
    assert path.read_text() == "old"
