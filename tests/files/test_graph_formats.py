import json

import networkx as nx
import pytest

from flgviz import InputError
from flgviz.files.importing import readers
from flgviz.files.importing.pipeline import ChoiceNeeded, ImportOptions
from tests.files.reading import arcs, read, source, weights
from tests.games import game_bytes

NETWORKX_WRITERS = {
    "g.graphml": lambda graph: "\n".join(nx.generate_graphml(graph)),
    "g.gexf": lambda graph: "\n".join(nx.generate_gexf(graph)),
    "g.gml": lambda graph: "\n".join(nx.generate_gml(graph)),
    "g.net": lambda graph: "\n".join(nx.generate_pajek(graph)),
    "links.json": lambda graph: json.dumps(nx.node_link_data(graph)),
    "adjacency.json": lambda graph: json.dumps(nx.adjacency_data(graph)),
    "g.cyjs": lambda graph: json.dumps(nx.cytoscape_data(graph)),
}


@pytest.mark.parametrize("name", NETWORKX_WRITERS)
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
@pytest.mark.parametrize("named", [True, False])
def test_what_networkx_writes_is_read_with_or_without_its_suffix(name, kind, named):
    graph = kind()
    graph.add_nodes_from([("Old Mühle", {"Population": "2.5"}), ("007", {"Population": "0"})])
    graph.add_edge("Old Mühle", "007", weight=9)
    imported = read(name if named else "stdin", NETWORKX_WRITERS[name](graph))
    assert weights(imported) == {"Old Mühle": "5/2", "007": "0"}
    assert arcs(imported) == {"Old Mühle>007"} | (set() if graph.is_directed() else {"007>Old Mühle"})
    assert imported.document.warnings == ()


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("g.dot", "strict graph { a -- b }", "a>b b>a"),
        ("g.dot", "digraph { rankdir=LR; a:e -> b:p:w [dir=back, weight=7] /* c -> d */ }", "b>a"),
        ("g.dot", 'DiGraph "x y" {\n# note\n{a b} -> subgraph s {c}; "d" + "e" -> 1.5 }', "a>c b>c de>1.5"),
        ("g.dot", "digraph { { edge [dir=none]; a -> b } b -> c; a, b -> d }", "a>b b>a b>c a>d b>d"),
        ("g.dot", 'digraph { node [label="\\N"]; a [label=<<b>M&amp;M</b>>]; a -> b }', "M&M>b"),
        ("g.dot", "strict graph { a -- b; b -- a [dir=forward] }", "a>b"),
        ("g.dot", "digraph { a -> b [key=k]; a -> b [key=k, dir=back] }", "b>a"),
        ("g.dot", "digraph { subgraph s {a} subgraph t { subgraph s {b} } subgraph s {} -> c }", "a>c"),
        ("g.dot", "digraph { subgraph s {a b} subgraph s -> c }", "a>c b>c"),
        ("g.dot", 'digraph { "R&amp;D" -> b; b [label=<<b>M</b>ill>] }', "R&D>Mill"),
        ("stdin", "Towns, 1990\nby road\n*Vertices 2\n*Arcs\n1 2", "1>2"),
        ("g.net", '*Vertices 3\n1 "2"\n2 "1"\n3 c\n*Arcs\n"1" c\n1 3\n*Arcslist\nc "2"', "1>c 2>c c>2"),
        ("g.net", "*Vertices 3\n*Edges\n1 2 5\n*Arcs\n2 3", "1>2 2>1 2>3"),
        ("g.net", "% note\n*vertices 2\n1 a\n2 b\n*matrix\n0 1\n0 0", "a>b"),
        ("g.net", "*Vertices 3\n*Edgeslist\n1 2 3", "1>2 2>1 1>3 3>1"),
        ("g.gml", 'graph [ node [ id 1 label "a#[" ] node [ id 2 ] edge [ source 1 target 2 ] ]', "a#[>2 2>a#["),
        ("g.gexf", '<gexf><graph><node id="a"/><node id="b"/><edge source="a" target="b"/></graph></gexf>', "a>b b>a"),
        ("g.json", '{"nodes": [{"name": "1"}, {"name": "0"}], "links": [{"source": 0, "target": 1}]}', "1>0"),
        ("g.json", '{"nodes": [{"id": 1}, {"id": 0}], "links": [{"source": 0, "target": 1}]}', "0>1"),
        ("g.json", '{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": "b", "target": "a"}]}', "b>a"),
        ("g.txt", "a -> b -- c\nd <- a; e <-> a # note", "a>b b>c c>b a>d e>a a>e"),
        ("g.txt", 'Saint-Denis->"a--b"', "Saint-Denis>a--b"),
        ("g.txt", "a b\nb c 2.5\n", "a>b b>c"),
        ("g.txt", "x y\nu v", "x>y u>v"),
        ("g.txt", "u v", "u>v"),
        ("g.txt", "City Farm\nQuay Inn", "City>Farm Quay>Inn"),
        ("g.txt", "a b c\na 0 1 0\nb 0 0 1\nc 0 0 0", "a>b b>c"),
        ("g.txt", "a -> b\nQuay, east", "a>b"),
        ("g.dot", "digraph { a\u00a0-> b }", "a>b"),
        ("g.txt", "1 2 5\n2 3 1\n3 1 1", "1>2 2>3 3>1"),
        ("g.txt", "1 2\n2 1", "1>2 2>1"),
        ("g.txt", "source target\n1 2 5", "1>2"),
        ("g.edgelist", "a b {'weight': 3, 'kind': 'x'}\nb c {}", "a>b b>c"),
        ("g.adjlist", "# note\na b c\nb c\nc", "a>b a>c b>c"),
        ("g.txt", "# Undirected graph\n# NodeId\tNodeId\n0\t5\n0\t6", "0>5 5>0 0>6 6>0"),
    ],
)
def test_a_format_s_ways_of_writing_edges(name, text, expected):
    imported = read(name, text)
    assert arcs(imported) == set(expected.split())
    assert set(weights(imported).values()) == {"1"}


@pytest.mark.parametrize("name", NETWORKX_WRITERS)
def test_an_edge_keeps_its_attributes(name):
    graph = nx.DiGraph([("a", "b", {"length": "2.5"})])
    (edge,) = readers.read(source(name, NETWORKX_WRITERS[name](graph)), ImportOptions()).edges
    assert edge.attributes["length"] == "2.5"
    assert not {"source", "target", "id"} & edge.attributes.keys()


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("g.dot", 'digraph { edge [length=3, style=bold]; a -> b [target="_blank", pos="1,2"] }'),
        (
            "g.graphml",
            '<graphml><key id="k" for="node" attr.name="age"/><key id="k" for="edge" attr.name="length">'
            '<default>3</default></key><graph><node id="a"/><node id="b"/>'
            '<edge source="a" target="b"/></graph></graphml>',
        ),
        (
            "g.gexf",
            '<gexf><graph><attributes class="edge"><attribute id="0" title="length"><default>3</default></attribute>'
            '</attributes><node id="a"/><node id="b"/><edge source="a" target="b"/></graph></gexf>',
        ),
    ],
)
def test_an_edge_takes_the_defaults_of_edges(name, text):
    assert readers.read(source(name, text), ImportOptions()).edges[0].attributes == {"length": "3"}


@pytest.mark.parametrize(
    ("text", "y_up"),
    [
        ("<gexf><meta><creator>Gephi 0.10</creator></meta><graph/></gexf>", True),
        ("<gexf><graph/></gexf>", False),
        ('Creator "Gephi" graph [ ]', True),
        ('Creator "yFiles" graph [ ]', False),
        ("<graphml>" + "".join(f'<key id="{key}"/>' for key in [*"rgbxy", "size"]) + "<graph/></graphml>", True),
        ('<graphml><key id="x"/><key id="y"/><graph/></graphml>', False),
    ],
)
def test_y_grows_upward_in_the_files_of_gephi(text, y_up):
    assert readers.read(source("g", text), ImportOptions()).y_up == y_up


def test_graphml_keeps_its_coordinate_system():
    graph = nx.DiGraph(crs="epsg:32632")
    assert readers.read(source("g", "".join(nx.generate_graphml(graph))), ImportOptions()).graph == {
        "crs": "epsg:32632"
    }


GROUPED = {
    "g.graphml": '<graphml><graph><node id="0" yfiles.foldertype="group"><graph><node id="1"/></graph></node>'
    '<node id="2"/><edge source="2" target="@"/></graph></graphml>',
    "g.gml": 'Creator "yFiles" graph [ directed 1 node [ id 0 isGroup 1 ] node [ id 1 gid 0 ] node [ id 2 ] '
    "edge [ source 2 target @ ] ]",
    "g.cyjs": '[{"data": {"id": 0}}, {"data": {"id": 1, "parent": "0"}}, {"data": {"id": 2}}, '
    '{"data": {"source": 2, "target": @}}]',
}


@pytest.mark.parametrize("name", GROUPED)
def test_a_group_is_no_client_unless_an_edge_ends_at_it(name):
    boxed, joined = (read(name, GROUPED[name].replace("@", end)).document for end in "10")
    assert (sorted(boxed.ids), sorted(joined.ids)) == (["1", "2"], ["0", "1", "2"])
    assert 'left out 1 group, first "0"' in boxed.warnings[0]
    assert "were read as vertices" in joined.warnings[0]


@pytest.mark.parametrize(
    ("heads", "expected"),
    [
        ('targetArrow "standard"', "1>2"),
        ('sourceArrow "delta"', "2>1"),
        ('arrow "both"', "1>2 2>1"),
        ("", "1>2 2>1"),
    ],
)
def test_yed_s_gml_goes_by_its_arrowheads(heads, expected):
    text = f"graph [ directed 1 node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 graphics [ width 1 {heads} ] ] ]"
    assert arcs(read("g.gml", f'Creator "yFiles" {text}')) == set(expected.split())
    assert arcs(read("g.gml", text)) == {"1>2"}


@pytest.mark.parametrize(
    ("text", "expected", "warning"),
    [("2b -> 10.0.0.1", "2b>10.0.0.1", '"2b" was read as one name'), ("a -> b [Dir=back]", "a>b", "has no effect")],
)
def test_dot_that_graphviz_reads_otherwise_than_it_looks_gets_a_warning(text, expected, warning):
    imported = read("g.dot", f"digraph {{ {text} }}")
    assert arcs(imported) == {expected}
    assert warning in imported.document.warnings[0]


def test_typed_text_sets_weights_and_adds_lone_vertices():
    imported = read("typed.txt", "Old Farm -> Quay, east\nOld Farm: 3\nFar Inn\nWell: 1/3\nMill: 2.5")
    assert weights(imported) == {"Old Farm": "3", "Quay, east": "1", "Far Inn": "1", "Well": "1/3", "Mill": "5/2"}
    assert (arcs(imported), imported.document.warnings) == ({"Old Farm>Quay, east"}, ())


def test_text_without_arrows_is_an_edge_list_unless_told_otherwise():
    assert read("typed.txt", "Town\nVillage").document.ids == ("Town", "Village")
    assert read("typed.txt", "Old Farm").document.ids == ("Old", "Farm")
    assert read("typed.txt", "Old Farm", table="arrows").document.ids == ("Old Farm",)


def test_positions_of_dot_pajek_and_gml():
    assert read("g.dot", 'graph { a [pos="1,2!"] }').document.positions == ((1, -2),)
    assert read("g.net", '*Vertices 1\n1 "a" 0.1 0.2 0.5 ic Red').document.positions == ((0.1, 0.2),)
    assert read("g.gml", "graph [ node [ id 1 graphics [ x 3 y 4 w 9 ] ] ]").document.positions == ((3, 4),)


def test_a_weight_keeps_digits_that_a_float_would_lose():
    text = '<graphml><key id="weight" attr.type="double"/><graph><node id="a"><data key="weight">{}</data></node>'
    assert weights(read("g.graphml", text.format("999999999.999999") + "</graph></graphml>")) == {
        "a": "999999999999999/1000000"
    }


def test_xml_is_read_in_the_encoding_it_declares():
    text = '<?xml version="1.0" encoding="Shift_JIS"?><graphml><graph><node id="市場"/></graph></graphml>'
    assert read("g.graphml", text.encode("shift_jis")).document.ids == ("市場",)


def test_an_unknown_number_is_asked_about_but_a_program_s_own_is_not():
    with pytest.raises(ChoiceNeeded, match='weight="pupils"') as asked:
        read("g.gml", "graph [ node [ id 1 pupils 30 size 2 x 1 y 2 ] ]")
    assert (asked.value.option, list(asked.value.choices)) == ("weight", ["pupils", "size", ""])
    assert "weight=" not in asked.value.question
    assert asked.value.preview == (("id", "pupils", "size", "x", "y"), ("1", "30", "2", "1", "2"))
    imported = read("g.gml", "graph [ node [ id 1 size 2 ] ]")
    assert (weights(imported), imported.weight_columns) == ({"1": "1"}, ("size",))
    assert "weight=" in imported.document.warnings[0]


def test_a_game_file_is_untouched_unless_options_ask_otherwise():
    data = game_bytes(
        nodes=[{"id": "a", "weight": 2, "pupils": 7}, {"id": "b", "pupils": 0, "name": "Bee"}],
        edges=[{"source": "a", "target": "b", "road": "A1"}],
        graph={"flgviz": 1, "facilities": [{"at": "b"}]},
    )
    assert (read("g.json", data).report, read("g.json", data).document.content) == ("", json.loads(data))
    imported = read("g.json", data, weight="PUPILS", undirected=True)
    assert (weights(imported), arcs(imported)) == ({"a": "7", "b": "0"}, {"a>b", "b>a"})
    assert (imported.document.placement, imported.document.content["edges"][0]["road"]) == ((1,), "A1")
    assert weights(read("g.json", data, weight="")) == {"a": "1", "b": "1"}


def test_the_report_counts_what_was_dropped():
    assert read("g.txt", "a -> b\na -> b\nb -> b\nb -- c").report == (
        "Read 3 vertices and 3 arcs, with every weight 1. "
        "1 of 4 edges was taken both ways; 1 loop and 1 repeat were dropped."
    )


MANY = " ".join(map(str, range(3000)))


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("g.graphml", '<!DOCTYPE graphml [<!ENTITY a "b">]><graphml>&a;</graphml>', "entities"),
        ("g.gexf", '<!DOCTYPE gexf [<!ENTITY a SYSTEM "other.txt">]><gexf>&a;</gexf>', "entities"),
        ("g.graphml", "<graphml>" + "<graph>" * 200, "limit of 100"),
        ("g.graphml", "<graphml>\n<graph></graphml>", "line 2, column 10: this is not valid XML"),
        ("g.graphml", '<graphml><graph>\n<edge source="a" target="b"/></graph></graphml>', 'line 2: an edge names "a"'),
        ("g.graphml", '<graphml><graph><node id="a"/>\n<node id="a"/></graph></graphml>', "line 1 and line 2 both"),
        ("g.graphml", "<graphml><graph><hyperedge/></graph></graphml>", "no hyperedges"),
        ("g.xml", "<html/>", "neither GraphML nor GEXF"),
        ("g.gml", "graph [" + " a [" * 200, "limit of 100"),
        ("g.gml", "graph [\nnode [ id 1 weight -3 ] ]", 'line 2: the weight "-3" is negative'),
        ("g.gml", "graph [ node [ id 1 ]", "ends before a closing"),
        ("g.dot", "graph {" + "{" * 200, "limit of 100"),
        ("g.dot", "digraph {\na -> }", "line 2: DOT needs a name"),
        ("g.dot", f"digraph {{ {{{MANY}}} -> {{{MANY}}} }}", "9,000,000 arcs"),
        ("g.net", "*Vertices 999999999999", "limit of 100,000"),
        ("g.net", "*Vertices 2\n*Arcs\n1 3", 'line 3: "3" is no vertex'),
        ("g.net", '*Vertices 2\n1 a\n2 a\n*Arcs\n"a" 1', 'line 5: the vertices 1 and 2 both have the name "a"'),
        ("g.net", "1 2\n2 3", 'starts with ".Vertices"'),
        ("g.json", '{"name": "x"}', 'no "nodes"'),
        ("g.txt", "a -> b\nb ->", "line 2: a vertex's name is missing"),
        ("g.txt", "a: many", 'line 1: the weight "many"'),
        ("g.txt", "a -> b: 3", "line 1: an edge has no weight"),
        ("g.txt", "a: 3\na: 4", "line 2.*already has the weight 3"),
        ("g.txt", "Old Farm Quay\na b", "line 1 has more than two names"),
        ("g.png", b"\x89PNG\r\n\x1a\n\0\0\0", "a picture with no game in it"),
        ("g.csv", " \n", "empty"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_file_gets_a_message_with_the_place(name, content, message):
    with pytest.raises(InputError, match=f"^{name}: .*{message}"):
        read(name, content)
