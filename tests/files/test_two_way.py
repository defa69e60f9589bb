"""The quick count of two-way arcs may refuse a file, so it must never be above the reader's own."""

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from flgviz.errors import InputError
from flgviz.files.importing.readers.two_way import FORMS, least_arcs, table_form
from flgviz.limits import Limit
from tests.files.reading import read

NODES = range(1, 6)
JSON_NODES = ", ".join(f'{{"id": {node}}}' for node in NODES)
XML_NODES = "".join(f'<node id="{node}"/>' for node in NODES)
GML_NODES = "".join(f"  node [ id {node} ]\n" for node in NODES)
XML_EDGE = '<edge source="{}" target="{}"/>\n'

# The file's name, its form, its text around the edges, and an edge.
TWO_WAY = [
    ("g.txt", FORMS["arrows"], "9 -- 9\n@", "{} -- {}\n"),
    ("g.txt", FORMS["arrows"], "9 -- 9\n@", "{}<->{};\n"),
    ("g.dot", FORMS["dot"], "graph {\n9\n@/*\n7 -- 8\n*/\n}\ngraph {\n7 -- 8\n}", '  "{}" -- {} [color=red];\n'),
    ("g.gml", FORMS["gml"], f"graph [\n{GML_NODES}@# source 7 target 8\n]", "  edge [ source {}\n target {} ]\n"),
    ("g.net", FORMS["pajek"], "*Vertices 8\n7 8\n*Arcs\n*Edges\n@*Network\n*Vertices 8\n*Edges\n7 8", "{} {} 1\n"),
    ("g.gexf", FORMS["xml"], f"<gexf><graph>{XML_NODES}@<!-- {XML_EDGE.format(7, 8)} --></graph></gexf>", XML_EDGE),
    ("g.graphml", FORMS["xml"], f'<graphml><graph edgedefault="undirected">{XML_NODES}@</graph></graphml>', XML_EDGE),
    (
        "g.json",
        FORMS["json"],
        f'{{"directed": false, "nodes": [{JSON_NODES}], "edges": [@{{"source": 1, "target": 1}}]}}',
        '{{"source": {}, "target": {}}},',
    ),
    ("g.txt", table_form(" "), "# Undirected graph\n9 9\n9 9\n@", "{}\t{}\n"),
]
ONE_WAY = [
    ("g.txt", FORMS["arrows"], "9 -> 9\n@", "{} -> {}\n"),
    ("g.dot", FORMS["dot"], "digraph {\n9\n@}", "{} -> {}\n"),
    ("g.dot", FORMS["dot"], "graph {\n9; edge [Dir=forward]\n@}", "{} -- {} [Dir=back]\n"),
    ("g.gml", FORMS["gml"], f"graph [\n directed 1\n{GML_NODES}@]", "  edge [ source {} target {} ]\n"),
    ("g.gexf", FORMS["xml"], f'<gexf><graph defaultedgetype="directed">{XML_NODES}@</graph></gexf>', XML_EDGE),
    ("g.graphml", FORMS["xml"], f"<graphml><graph>{XML_NODES}@</graph></graphml>", XML_EDGE),
]
PAIRS = st.lists(st.tuples(st.sampled_from(NODES), st.sampled_from(NODES)), max_size=12)


def written(around, edge, pairs):
    return around.replace("@", "".join(edge.format(*pair) for pair in pairs))


@given(st.sampled_from(TWO_WAY), PAIRS)
def test_plain_two_way_edges_are_counted_without_loops_and_repeats(kind, pairs):
    name, form, around, edge = kind
    text = written(around, edge, pairs)
    assert least_arcs(text, form, False) == read(name, text).document.host.arc_count


@given(st.sampled_from(ONE_WAY), PAIRS)
def test_one_way_edges_count_only_when_they_are_taken_both_ways(kind, pairs):
    name, form, around, edge = kind
    text = written(around, edge, pairs)
    assert least_arcs(text, form, False) == 0
    assert least_arcs(text, form, True) == read(name, text, undirected=True).document.host.arc_count


@pytest.mark.parametrize("row", ["{0},{1}", "{2},{0},{1}"], ids=["ends first", "an id first"])
def test_a_table_that_lists_each_edge_twice_is_read_up_to_the_limit(row, monkeypatch):
    graph = nx.complete_graph(8, nx.DiGraph)
    text = row.format("source", "target", "id") + "\n"
    text += "".join(row.format(*pair, f"e{number}") + "\n" for number, pair in enumerate(graph.edges))
    monkeypatch.setattr("flgviz.files.importing.readers.delimited._TRIAL_ROWS", 10)
    monkeypatch.setattr("flgviz.limits.ARCS", Limit(57, "arcs"))
    assert read("g.csv", text, undirected=True).document.host.arc_count == 56
    with pytest.raises(InputError, match="58 arcs are more than the limit of 57"):
        read("g.csv", text + row.format(8, 9, "last") + "\n", undirected=True)
