"""Sites and lengths in the game file, and what version 1 keeps of its own."""

import json
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import pytest

from flgviz import InputError
from flgviz.files.document.game_file import arc_lengths, read_game, write_game
from flgviz.files.importing.pipeline import Source, import_game
from flgviz.files.writers.graphml import write_graphml
from tests.files.test_edits import edited
from tests.games import game_bytes
from tests.released import HERE

NODES = [{"id": "a", "site": False}, {"id": "b"}, {"id": "c"}]


def game(nodes=NODES, lengths=(), version=2, directed=True, **graph):
    edges = [{"source": "a", "target": "b", "length": length} for length in lengths]
    return read_game(game_bytes(nodes, edges, graph={"flgviz": version, **graph}, directed=directed), "x")


def written(document):
    return json.loads(write_game(document, document.facilities, document.positions))


def test_the_shortest_of_repeated_arcs_counts_exactly():
    assert arc_lengths(game(lengths=[0.34, "1/3", "2", 1e300])) == {(0, 1): Fraction(1, 3)}
    assert arc_lengths(game(lengths=[0.1234567891], directed=False))[1, 0] == Decimal("0.1234567891")


@pytest.mark.parametrize(
    "length", [-1, -0.5, "-1/3", "far", "", None, True, [1], float("nan"), "inf", "1e999999", "1/0"]
)
def test_a_bad_length_is_refused(length):
    with pytest.raises(InputError, match="x: edge 2: the length"):
        game(lengths=[1, length])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"nodes": [{"id": "a", "site": "Leeds"}]}, 'vertex "a": "site" is "Leeds"'),
        ({"nodes": [{"id": "a", "site": None}]}, '"site" is empty'),
        ({"facilities": [{"at": "b"}, {"at": "a"}]}, 'facility 2: vertex "a" is no site'),
        ({"nodes": NODES[:1], "facilities": [{"at": "a"}]}, "no site at all"),
        ({"reach": -1}, 'the reach "-1" is negative'),
        ({"client_rule": "blend"}, 'needs an "alpha"'),
        ({"client_rule": "blend", "alpha": 2}, "above 0 and at most 1"),
        ({"version": 1.5}, "is unknown"),
    ],
)
def test_a_faulty_key_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        game(**changes)


def test_in_version_1_the_keys_are_the_users_own():
    document = game(lengths=["far"], version=1, reach=3, facilities=[{"at": "a"}])
    assert (document.host.sites, arc_lengths(document)) == ([0, 1, 2], {(0, 1): 1})
    assert written(document) == document.content | {"multigraph": False}


def test_the_users_own_keys_survive_the_move_to_version_2():
    nodes = [{"id": "a", "site": "Leeds"}, {"id": "b", "site": False, "original_site": 7}]
    before = game(nodes, ["far"], version=1, reach="wide", alpha=3, client_rule="nearest")
    after = edited(lambda draft: draft.set_sites([0], False), before)
    content = written(after)
    assert (after.host.sites, after.rule.name, arc_lengths(after)) == ([1], "balance", {(0, 1): 1})
    assert content["nodes"] == [
        {"id": "a", "original_site_2": "Leeds", "site": False},
        {"id": "b", "original_site_2": False, "original_site": 7},
    ]
    assert content["edges"] == [{"source": "a", "target": "b", "original_length": "far"}]
    own = {"original_reach": "wide", "original_alpha": 3, "original_client_rule": "nearest"}
    assert content["graph"] == {"flgviz": 2, "facilities": [], **own}


def test_version_2_is_written_only_where_it_is_needed():
    def all_sites(lengths):
        return written(edited(lambda draft: draft.set_sites([0, 1], True), game(lengths=lengths)))

    plain = all_sites([1, "2/2"])
    assert (plain["graph"]["flgviz"], plain["edges"][1]) == (1, {"source": "a", "target": "b"})
    assert all_sites([1, 0])["graph"]["flgviz"] == written(game())["graph"]["flgviz"] == 2
    assert written(edited(lambda draft: draft.set_sites([0], True), game(version=1)))["nodes"] == NODES


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        ({"facilities": [{"at": "b"}]}, 'f1 stands on "b"'),
        ({"figures": {"mine": {"panels": [{"placement": ["b"]}]}}}, 'figure "mine" has a facility on "b"'),
    ],
)
def test_a_vertex_with_a_facility_stays_a_site(graph, message):
    with pytest.raises(InputError, match=message):
        edited(lambda draft: draft.set_sites([1, 2], False), game(**graph))


def test_edits_keep_lengths_and_sites():
    both_ways = game(lengths=["1/3"], directed=False)
    third = Fraction(1, 3)
    drawn = edited(lambda draft: draft.add_arcs([(0, 1), (2, draft.add_vertex((0, 0)))]), both_ways)
    assert (arc_lengths(drawn), drawn.host.sites) == ({(0, 1): third, (1, 0): third, (2, 3): 1}, [1, 2, 3])
    assert arc_lengths(edited(lambda draft: draft.delete({2}, {(0, 1)}, ()), both_ways)) == {(1, 0): third}
    assert arc_lengths(edited(lambda draft: draft.reverse({(0, 1)}), game(lengths=["1/3"]))) == {(1, 0): third}


def test_graphml_reopens_with_its_sites():
    document = read_game((HERE / "game_2.json").read_bytes(), "x")
    text = write_graphml(document)
    again = import_game(Source("x.graphml", text.encode())).document
    assert (again.host.sites, again.placement) == ([3, 4], document.placement)
    assert [node.get("site") for node in written(again)["nodes"]] == [False, False, False, None, True]
    other = nx.parse_graphml(text)
    assert (other.nodes["a"]["site"], other.edges["b", "west"]["length"]) == (False, "1/3")


@pytest.mark.parametrize("lengths", [[2.5], ["1/3"], [0], [0.1234567890123456]])
def test_graphml_reopens_with_its_lengths(lengths):
    document = game(lengths=lengths, directed=False)
    again = import_game(Source("x.graphml", write_graphml(document).encode())).document
    assert arc_lengths(again) == arc_lengths(document)


def test_graphml_of_version_1_keeps_its_own_site():
    again = import_game(Source("x.graphml", write_graphml(game(version=1)).encode())).document
    assert again.host.sites == [0, 1, 2]
