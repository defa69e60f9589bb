import json
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import pytest

from flgviz import InputError
from flgviz.files.document.game_file import read_game, write_game
from flgviz.files.samples import SAMPLE_NAMES, sample_path
from flgviz.files.sources import open_game
from tests.games import game_bytes


def rewritten(document):
    return write_game(document, document.facilities, document.positions)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "the file is empty"),
        (b'{"nodes": [\n{"id": "a"}\n{"id": "b"}]}', "line 3, column 1"),
        (b'{"nodes": [{"id": "a', "line 1, column 19"),
        (b"\x89PNG\r\n\x1a\n\0\0\0", "not readable text"),
        (b"[1, 2]", "not a game file"),
        (b'{"name": "x"}', 'no "nodes"'),
        (b'{"nodes": ' + b"[" * 100_000, "limit of 100"),
        (b'{"nodes": [{"id": "a", "weight": ' + b"9" * 5000 + b"}]}", "too many digits"),
        (b'{"nodes": [{"id": "a", "weight": 1e999999999}]}', r'vertex "a".*10\^15'),
        (b'{"nodes": [{"id": "a", "weight": NaN}]}', 'vertex "a".*not a number'),
        (b'{"nodes": [{"id": "a", "weight": 1, "weight": 2}]}', '"weight" has two different values.*"a"'),
        (game_bytes(graph={"flgviz": 99}), "version 99, from a newer flgviz"),
        (game_bytes(graph={"flgviz": "one"}), 'version "one" is unknown'),
        (game_bytes(graph=[1]), '"graph" must be an object'),
        (game_bytes(directed="false"), '"directed" is "false"'),
        (game_bytes(links=[]), 'both "edges" and "links"'),
        (game_bytes(nodes={"a": 1}), '"nodes" must be a list'),
        (game_bytes(nodes=["a"]), 'vertex 1 is "a"'),
        (game_bytes(nodes=[{"id": "a"}, {"weight": 2}]), 'vertex 2 needs "id"'),
        (game_bytes(nodes=[{"id": 7}, {"id": "7"}]), 'vertices 1 and 2 both have the id "7"'),
        (game_bytes(nodes=[{"id": "a", "weight": -3}]), 'vertex "a": the weight "-3" is negative'),
        (game_bytes(nodes=[{"id": "a", "weight": "2,5"}]), 'vertex "a": the weight "2,5" is not a number'),
        (game_bytes(nodes=[{"id": "a", "x": 1}]), 'vertex "a": only "x"'),
        (game_bytes(nodes=[{"id": "a", "x": "left", "y": 0}]), 'vertex "a": "x" is "left"'),
        (game_bytes(nodes=[{"id": "a", "x": float("nan"), "y": 0}]), 'vertex "a": "x" is "nan"'),
        (game_bytes(edges=[{"source": "a", "target": "z"}]), 'edge 1: "target" is "z", but no vertex'),
        (game_bytes(edges=[{"source": "a"}]), 'edge 1 needs "target"'),
        (game_bytes(facilities=[{"at": "a"}, {"at": "z"}]), 'facility 2: "at" is "z", but no vertex'),
        (game_bytes(facilities=[{}]), 'facility 1 needs "at"'),
        (game_bytes(facilities=[{"at": "a"}] * 1001), "limit of 1,000"),
        (game_bytes(nodes=[{}] * 100_001), "limit of 100,000"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_gets_a_message_with_the_place(data, message):
    with pytest.raises(InputError, match=f"^towns.json: .*{message}"):
        read_game(data, "towns.json")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_any_usual_encoding_gives_the_same_names(encoding):
    document = read_game(game_bytes(nodes=[{"id": "Zürich"}]).decode().encode(encoding), "x")
    assert document.ids == ("Zürich",)
    assert bool(document.warnings) == (encoding == "cp1252")


@pytest.mark.parametrize("version", [1, 1.0, "1", None])
def test_the_version_may_be_written_loosely(version):
    assert read_game(game_bytes(graph={"flgviz": version}), "x").ids == ("a", "b")


def test_brackets_in_text_are_no_nesting():
    assert read_game(game_bytes(nodes=[{"id": '\\"' + "[" * 200}]), "x").host.size == 1


def test_ids_are_text_and_weights_default_to_one():
    nodes = [{"id": 7}, {"id": "007", "weight": 0}]
    document = read_game(game_bytes(nodes=nodes, edges=[{"source": "7", "target": "007"}]), "x")
    assert (document.ids, document.host.weights, document.host.arcs().tolist()) == (("7", "007"), [1, 0], [[0, 1]])


def test_a_weight_under_another_name_is_not_passed_over_in_silence():
    assert '"Weight"' in read_game(game_bytes(nodes=[{"id": "a", "Weight": 5}]), "x").warnings[0]


@pytest.mark.parametrize("key", ["edges", "links"])
def test_an_undirected_networkx_graph_opens(key):
    data = json.dumps(nx.node_link_data(nx.grid_2d_graph(2, 2), edges=key)).encode()
    document = read_game(data, "x")
    assert (document.ids[1], document.host.arc_count) == ("(0, 1)", 8)
    assert nx.node_link_graph(json.loads(rewritten(document))).edges == nx.grid_2d_graph(2, 2).edges


def test_unknown_keys_and_long_numbers_survive_saving():
    text = """{"directed": true, "multigraph": false, "mine": {"big": 123456789012345678901234567890},
      "graph": {"flgviz": 1, "note": "\\ud83d", "facilities": [{"at": "a"}, {"at": "a", "name": "Inn", "owner": 3}]},
      "nodes": [{"id": "a", "weight": 123456789.123456, "tags": [0.10000000000000000001]}, {"id": 2}],
      "edges": [{"source": "a", "target": 2, "weight": 9}]}"""
    document = read_game(text.encode(), "x")
    assert read_game(rewritten(document).encode(), "x").content == document.content
    saved = read_game(write_game(document, [replace(document.facilities[1], at=1)], [None, (3.5, 4)]).encode(), "x")
    assert saved.content["graph"]["facilities"] == [{"at": 2, "name": "Inn", "owner": 3, "palette": 1}]
    assert (saved.positions, saved.host.weight(0)) == ((None, (3.5, 4)), Fraction("123456789.123456"))


@pytest.mark.parametrize("name", SAMPLE_NAMES)
def test_a_sample_saves_to_its_own_bytes_and_opens_in_networkx(name):
    document = open_game(name)
    text = rewritten(document)
    assert text == sample_path(name).read_text(encoding="utf-8")
    graph = nx.node_link_graph(json.loads(text))
    assert (tuple(graph), len(graph.to_directed().edges)) == (
        document.ids,
        document.host.arc_count * (name != "us_cities"),
    )


def test_every_sample_file_is_listed():
    assert {path.stem for path in sample_path("sat").parent.glob("*.json")} == set(SAMPLE_NAMES)


def test_georgia_has_its_counties_and_its_1990_population():
    georgia = open_game("georgia")
    assert (georgia.host.size, georgia.host.total_weight, len(georgia.facilities)) == (159, 6_478_216, 12)
    assert georgia.host.weight(georgia.find("Fulton")) == 648_951
