import json
from fractions import Fraction

import numpy as np
import pytest

from flgviz import InputError
from flgviz.files.document.edits import Draft
from flgviz.files.document.game_file import read_game, write_game
from flgviz.files.document.places import project
from flgviz.files.sources import open_game
from tests.games import game_bytes

NODES = [{"id": "a", "note": 1}, {"id": 2}, {"id": "c", "label": "b"}]
EDGES = [{"source": "a", "target": 2, "toll": 5}, {"source": "2", "target": "c"}]


def edited(change, document=None, **top):
    document = document or read_game(game_bytes(NODES, EDGES, [{"at": "a"}, {"at": "c", "name": "Inn"}], **top), "x")
    draft = Draft(read_game(write_game(document, document.facilities, document.positions).encode(), "x"))
    change(draft)
    return read_game(draft.text.encode(), "x")


def arcs(document):
    return sorted(document.ids[tail] + document.ids[head] for tail, head in document.host.arcs().tolist())


def test_a_new_vertex_takes_a_name_that_no_id_or_label_has():
    document = edited(lambda draft: draft.add_arcs([(0, draft.add_vertex((5, 6))), (0, 1), (1, 1)]))
    assert (document.ids[3], document.positions[3], arcs(document)) == ("d", (5, 6), ["2c", "a2", "ad"])
    assert len(document.content["edges"]) == 3


def test_a_reversed_arc_keeps_its_other_keys():
    document = edited(lambda draft: draft.reverse({(0, 1)}))
    assert document.content["edges"][0] == {"source": 2, "target": "a", "toll": 5}


def test_one_way_of_an_undirected_edge_can_go():
    assert arcs(edited(lambda draft: draft.delete((), {(0, 1)}, ()), directed=False)) == ["2a", "2c", "c2"]


def test_a_vertex_takes_its_arcs_and_facilities_along_and_the_others_keep_their_colours():
    document = edited(lambda draft: draft.delete({0}, (), ()))
    assert (arcs(document), [(f.at, f.name, f.palette) for f in document.facilities]) == (["2c"], [(1, "Inn", 1)])


@pytest.mark.parametrize("weight", ["0", "2.5", "1/3", "123456789.123456"])
def test_a_typed_weight_is_exact(weight):
    document = edited(lambda draft: draft.describe_vertex(0, "Quay", weight))
    assert (document.host.weight(0), document.labels[0]) == (Fraction(weight), "Quay")
    assert document.content["nodes"][0]["note"] == 1


def test_a_bad_weight_is_named():
    with pytest.raises(InputError, match='Vertex a: the weight "-1" is negative'):
        edited(lambda draft: draft.describe_vertex(0, "a", "-1"))


def test_a_place_added_to_a_map_lies_where_it_was_put():
    georgia = open_game("georgia")
    added = edited(lambda draft: draft.add_vertex((40, -30)), georgia).content["nodes"][-1]
    around = np.array([[node["lat"], node["lon"]] for node in georgia.content["nodes"]], dtype=float)
    assert project(np.array([added["lat"], added["lon"]], dtype=float), around)[0] == pytest.approx([40, -30], abs=1)


def test_one_arc_of_a_radius_can_go():
    nodes = [{"id": name, "lat": 0, "lon": n / 10} for n, name in enumerate("abc")]
    document = read_game(json.dumps({"graph": {"radius_km": 12}, "nodes": nodes}).encode(), "x")
    assert arcs(edited(lambda draft: draft.delete((), {(0, 1)}, ()), document)) == ["ba", "bc", "cb"]
