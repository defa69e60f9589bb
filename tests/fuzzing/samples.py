"""Valid input for each parser, which between them use most of its grammar."""

from tests.games import ROOT


def _kept(*patterns):
    paths = (path for pattern in patterns for path in sorted((ROOT / "tests/files/imports").glob(pattern)))
    return [path.read_bytes() for path in paths]


def _real(*patterns):
    return _kept(*(f"../real/{pattern}" for pattern in patterns))


GAMES = [
    """{"directed": false, "graph": {"flgviz": 1, "title": "T", "client_rule": "uniform",
    "facilities": [{"at": "a", "name": "Inn", "palette": 3}, {"at": 2}]},
    "nodes": [{"id": "a", "weight": 2.5, "x": 1, "y": 2, "label": "A"},
    {"id": 2, "weight": "1/3", "note": [1]}, {"id": [1, 2]}],
    "edges": [{"source": "a", "target": 2, "toll": 5}, {"source": [1, 2], "target": "a"}]}""",
    """{"graph": {"flgviz": 1, "radius_km": 90, "land": [[[8, 50], [9, 50], [9, 51]]]},
    "nodes": [{"id": "a", "lat": 50, "lon": 8},
    {"id": "b", "lat": 50.5, "lon": 8.5, "weight": 3}], "links": []}""",
]
NODE_LINK = [
    *GAMES,
    *_kept("links_key.json", "int_vs*.json"),
    """{"directed": false, "graph": [["name", "g"]], "nodes": [{"id": 0, "pos": [1, 2]}, {"id": 1, "pos": [3, 4]}],
    "adjacency": [[{"id": 1}], [{"id": 0}]]}""",
    '{"nodes": [{"name": "a", "pop": 3}, {"name": "b", "pop": 4}], "links": [{"source": 0, "target": 1}]}',
]
CYTOSCAPE = [
    *_real("cytoscape*.json"),
    """{"directed": false, "elements": {"nodes": [{"data": {"id": "a", "name": "A", "weight": 2},
    "position": {"x": 1, "y": 2}}, {"data": {"id": "b", "value": "b"}, "position": {"x": 3, "y": 4}}],
    "edges": [{"data": {"source": "a", "target": "b"}}]}}""",
    """[{"group": "nodes", "data": {"id": "a"}}, {"data": {"id": "b"}},
    {"data": {"source": "a", "target": "b", "directed": true}}]""",
]
ARROWS = ['Mill -> Quay -- Old Farm  # a chain\nInn <- Mill; Inn <-> "Well, east"\nQuay: 2.5\nInn: 1/3\nLone Hill\n']
TABLES = [
    *_kept("*.csv"),
    'Towns\nName,Population,Lat,Lon\n,people,deg,deg\nMill,"1,234",50.1,8.2\nQuay,4,50.2,8.3\nTotal,1238\n',
    "sep=;\nid;weight;x;y;neighbours\na;2,5;0;0;b|c\nb;1;3;4;a\nc;NA;1;1;\n",
    "id,label,weight\na,A,1\nb,B,2\n\nEdges\nsource,target,type\na,b,undirected\nb,a,directed\n",
    "source,target,source weight,id,weight\na,b,3\nb,c,4\n,,,d,2\n",
]
DISTANCES = _real("*distance*.csv", "*_table.csv", "*_times.csv", "qneat*", "road*", "census*", "r_*", "numpy*")
EDGE_LISTS = ["# Undirected graph\n1 2 0.5\n2 3 {}\n3 1\n", 'a b\nb "c d"\n% note\ne\n']
MATRICES = [",a,b,c,weight\na,0,1,x,2\nb,1,0,2.5,3\nc,,1,0,4\n", "0 1 0\n1 0 1\n0 0 0\n", "a;b;c\n0;1;0\n1;0;1\n0;0;0"]
DOT = [
    *_kept("*.dot"),
    """strict digraph "G" { node [weight=2]; edge [dir=both]; rankdir=LR
    a [label=<<b>A</b>>, pos="1,2!"]; b [label="B" + "\\N", pos="3,-4"] /* note */
    a:p:n -> {b, c} -> subgraph s { d -> e [dir=back] } }""",
    r"""graph { subgraph s { node [shape=record]; a [label="<p> x|{y&amp;|\G}"] } subgraph s { 2b } -- c [key=k, len=2]
    c -- 2b [key=k] }""",
    *_real("*.gv"),
]
GML = [
    *_kept("*.gml"),
    """Creator "yFiles" graph [ directed 1 node [ id 0 isGroup 1 ] node [ id 1 gid 0 ] node [ id 2 ]
    edge [ source 1 target 2 length 3 graphics [ sourceArrow "standard" ] ] ]""",
    """Creator "x"\ngraph [ directed 1 label "T"\nnode [ id 1 label "A&amp;" weight 2.5 graphics [ x 1 y 2 ] ]
    node [ id 2 LabelGraphics [ text "B" ] graphics [ center [ x 3 y 4 ] ] ]\nedge [ source 1 target 2 ] ]""",
]
PAJEK = [
    *_kept("*.net"),
    *_real("*.net"),
    '*Network T\n*Vertices 3\n1 "A a" 0.1 0.2 box ic Red\n2 b 0.3 0.4\n3 c 0.5 0.6\n*Edges\n1 2 1\n'
    "*Matrix\n0 1 0\n0 0 1\n1 0 0\n*Vector weight.vec\n*Vertices 3\n1\n2.5\n3\n",
]
GRAPHML = [
    *_kept("*.graphml"),
    *_real("*.graphml"),
    """<?xml version="1.0" encoding="latin-1"?><graphml><key id="w" attr.name="weight" attr.type="double"/>
    <graph><data key="flgviz">{"flgviz": 1, "facilities": [{"at": "a"}]}</data>
    <node id="a"><data key="w">2.5</data><data key="x">1</data><data key="y">2</data></node>
    <node id="b"><graph><node id="c"/></graph></node>\n<edge source="a" target="c" directed="false"/>
    </graph></graphml>""",
]
GEXF = _kept("*.gexf") + _real("*.gexf")
GAL = [*_real("*.gal"), "3\n0 1\n1\n1 2\n0 2\n2 0\n"]
GWT = [*_real("*.gwt"), "4\n1 2 0.5\n2 1 1e-3\n"]
MATRIX_MARKET = [
    *_real("*.mtx"),
    "%%MatrixMarket matrix coordinate real skew-symmetric\n3 3 2\n2 1 1.5\n3 1 0\n",
    "%%MatrixMarket matrix array integer symmetric\n3 3\n0\n4\n7\n0\n2\n0\n",
]
DIMACS_GRAPHS = [*_real("*.col"), "p sp 3 2\na 1 2 4\na 2 3 1.5\n", "p tw 3 2\nn 1 5\n1 2\n2 3\n"]
GRAPH6 = ["DiC\nDQc\n", ">>sparse6<<:Fa@x^\n", "&DI?AO?\n", "~??~" + "?" * 325 + "_\n"]
TSPLIB = [
    *_real("*.tsp"),
    *(
        f"NAME: t\nTYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: {rest}\nEOF\n"
        for rest in (
            "GEO\nNODE_COORD_SECTION\n1 16.47 96.10\n2 16.48 96.11\n3 -20.09 92.54",
            "ATT\nCAPACITY: 9\nNODE_COORD_SECTION\n0 1 2\n1 3 4\n2 5 9\nDEMAND_SECTION\n0 0\n1 2\n2 3",
            "EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2\n9\n"
            "DISPLAY_DATA_SECTION\n1 0 0\n2 0 1\n3 1 1",
            "EXPLICIT\nEDGE_DATA_FORMAT: ADJ_LIST\nEDGE_DATA_SECTION\n1 2 3 -1\n-1",
        )
    ),
]
OR_LIBRARY = [*_real("pmed*", "cap*"), "2 4\n1 1 1 1\n2\n1 2\n1\n3\n"]
FORMULAS = ["(x | !y | z) & (!x | y)", "(a OR not b) && ~c", r"[x1 \lor \neg x2](x2 v x3)"]
DIMACS = ["c note\np cnf 3 2\n1 -3 0 2\n3 0\n%\n0\n", "1 2 0\n-1 0"]
NUMBERS = ["5/2", "2,5", "2 1/2", "2½", "two and a half", "1,250.5", "1 000", "1e3"]
STEPS = ["0, 2 last", "-1"]
LESSONS = [
    r"""flgviz lesson 1
# Title
Summary.

## One
at: a, "c"
view: layers
tab: algorithm 1 to 2
highlight: f1, b
task: load f1
explanation: It is [](load f2 at b with a, a under uniform).

```game
a -> b -- c
b: 2.5
```
1. *Some* **text** with `code`, $\frac{a}{b_1}$ and [9/2](total).
- $$\sum_{i=1}^k \text{x}$$ [](share b f1) [](ratio f1, f2) [](weight a, b)
""",
    """flgviz lesson 1
# Title
## Two
game: path n=4 k=2 weights=3 seed=1
at: v1, v1
clients: uniform
results: hidden
task: improve f1

[](anarchy) [](moves) [](optimum) [](gain f1)
## Three
task: set f1
tab: efficiency optimum

```game
{"nodes": [{"id": "a"}, {"id": "b", "weight": 0}], "edges": [], "graph": {"facilities": [{"at": "a"}]}}
```
[](layers) [](sets) [](lost f1) [](equilibria)
""",
]

FIGURES = [
    f'{{"style": "{style}", "width": "3in", "spacing": [0.3, 0.2], "vertices": {{"a": [5, 60]}}, {rest}}}'
    for style in ("screen", "ink", "poster")
    for rest in (
        '"ellipses": [["b", "c"]], "panels": [{"view": "layers", "crop": [-9, -99, 200, 99]}, {"view": "network"}]',
        '"panels": [{"placement": ["a", "a"], "view": "what-if", "facility": 2, "caption": "$x$ {load 1}"}]',
        '"panels": [{"touches": [{"of": ["arc", "a", "b"], "bend": 9}, {"of": ["name", "a"], "at": [1, 30]}]}]',
        '"panels": [{"notes": [{"kind": "brace", "vertices": ["a"]}, {"kind": "outline", "vertices": ["a", "d"]}]}]',
    )
]
