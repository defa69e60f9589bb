"""What a live file does in its own way: its regions, saving, and refusing bad weights and links."""

from fractions import Fraction

import pytest
import shapely

from flgviz.files.document.game_file import read_game
from flgviz.files.sources import open_game
from tests.games import game_bytes, sited_map
from tests.live.games import asked, file_of, random_document, request_state
from tests.live.node import in_node


@pytest.mark.slow
@pytest.mark.parametrize("view", ["shares", "sets", "layers"])
def test_a_region_holds_its_members_and_no_other_vertex(view):
    documents = [open_game(name) for name in ("three_layers", "stars_k3_x4", "sat", "georgia")]
    documents += [read_game(sited_map(), "sites"), *map(random_document, range(0, 30, 3))]
    files = list(map(file_of, documents))
    cases = [
        {"file": file, "questions": [["frame", request_state(each, view=view)]]}
        for file, each in zip(files, documents, strict=True)
    ]
    checked = 0
    for document, file, (reply,) in zip(documents, files, in_node("ask", cases), strict=True):
        geometry, equilibrium = file["layouts"][0]["game"]["geometry"], document.settle()
        layers = equilibrium.layers if equilibrium.rule.has_layers else ()
        groups = {"layers": layers, "sets": equilibrium.shared_sets}.get(view)
        members = [group.clients for group in groups or ()]
        if view == "shares" and geometry["isMap"]:
            favourite = [max(parts, key=parts.get) for parts in equilibrium.distribution.splits[1:]]
            members = equilibrium.clients_by(favourite, len(document.facilities))
        for clients, region in zip(members, reply["answer"]["scene"]["regions"], strict=True):
            rings = [shapely.make_valid(shapely.Polygon(ring)) for ring in region["rings"] if len(ring) > 2]
            weighty = [v for v in range(document.host.size) if document.host.weights[v]]
            inside = [v for v in weighty if sum(shapely.contains_xy(rings, *geometry["points"][v])) % 2]
            assert inside == [client for client in clients if client in weighty], document.title
            checked += 1
    assert checked > 10


def test_the_saved_file_has_the_readers_changes_and_all_else():
    nodes = [{"id": 1, "note": 12345678901234567890.5, "label": "\0gap\0"}, {"id": "b", "weight": 2.5}, {"id": "c"}]
    facilities = [{"at": 1, "name": "Mill", "owner": "x"}, {"at": "b", "name": "Quay"}]
    document = read_game(game_bytes(nodes, [{"source": 1, "target": "b"}], facilities, own=[]), "game.json")
    on_screen = {"placement": [2, 0], "facilities": [[1, 1], [5, None]]}
    edited = {"placement": [2, 0], "facilities": [[1, 0], [5, 1]]}
    *_, reply = asked(file_of(document), ["edit", on_screen | {"vertex": 2, "weight": " 2/6"}], ["save", edited])
    saved = read_game(reply["answer"]["text"].encode(), "saved.json")
    assert [(each.at, each.palette, each.name) for each in saved.facilities] == [(2, 1, "Quay"), (0, 5, "")]
    assert [saved.host.weight(vertex) for vertex in range(3)] == [1, Fraction(5, 2), Fraction(1, 3)]
    assert saved.content["nodes"][0] == document.content["nodes"][0] | {"weight": 1}
    assert saved.content["graph"]["facilities"][1]["at"] == 1
    assert (saved.content["own"], saved.content["edges"]) == ([], document.content["edges"])


@pytest.mark.parametrize(
    ("weight", "cause"),
    [
        ("-1", "negative"),
        ("1,250", "Type 1250 or 1.25"),
        ("", "Type a weight"),
        ("1/0", "not a weight"),
        ("1e3", "not a weight"),
        ("999999999999999", "limit of 10^15"),
        ("1/999999999999999", "limit of 10^15"),
    ],
)
def test_a_bad_weight_is_refused_with_its_cause(weight, cause):
    document = open_game("improving_move")
    (reply,) = asked(file_of(document), ["edit", request_state(document, vertex=0, weight=weight)])
    assert cause in reply["error"]


@pytest.mark.parametrize(
    ("link", "fixed", "cause"),
    [
        ("#live=2&at=a", {}, "newer flgviz"),
        ("#live=1&at=a&at=z", {}, 'has the id "z"'),
        ("#live=1&at=a&weight=x%3Aa", {}, "not a weight"),
        ("#live=1&at=a", {"count": True}, "does not let you change"),
        ("#live=1&at=a&weight=7%3Aa", {"weights": True}, "does not let you change"),
    ],
)
def test_a_bad_link_is_refused_with_its_cause(link, fixed, cause):
    (reply,) = asked(file_of(open_game("improving_move")), ["open", {"link": link, "fixed": fixed}])
    assert cause in reply["error"]
