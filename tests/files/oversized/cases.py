"""For each limit, the ways to exceed it. Nothing is built until a case is tried."""

import json
from collections.abc import Callable
from dataclasses import dataclass

from tests.fuzzing.targets import workbook

SIZE = "limit of 100 MB|limit of 100,000,000"
NESTING = "nesting.* limit of 100|limit of 100 levels"
WEIGHT = r"10\^15"
VERTICES = "limit of 100,000[. ]"
ARCS = "limit of 5,000,000"
FACILITIES = "limit of 1,000[. ]"
DRAWN = "limit of 10,000[. ]"
ROUNDED = "rounded to 6 decimals"
CELLS = "limit of 25,000,000"
MANY = 100_001
"""These are just too many vertices."""
SIDE = 2_238
"""A complete graph on so many vertices has just too many arcs."""


@dataclass(frozen=True)
class Case:
    """A case is one input past a limit. `says` is a pattern for the message that it must give."""

    name: str
    """The name of a file's case ends in the file's suffix."""
    says: str
    content: Callable[[], str | bytes] | None = None
    ways: tuple[str, ...] = ("command", "page")
    radius: float | None = None
    family: str = ""
    values: dict | None = None
    costly: bool = False
    flags: tuple[str, ...] = ()


def each(form, count, between=""):
    """Repeat a form with each number from 1 to `count` in place of "@"."""
    return between.join(form.replace("@", str(number)) for number in range(1, count + 1))


def pairs(form):
    """Repeat a form for every ordered pair of vertices, with the tail in place of "$" and the head of "@"."""
    row = each(form, SIDE)
    return "".join(row.replace("$", str(tail)) for tail in range(1, SIDE + 1))


def half(form):
    """Repeat a form for each pair of vertices once. As undirected edges they are just too many arcs."""
    return "".join(each(form, tail - 1).replace("$", str(tail)) for tail in range(2, SIDE + 1))


def game(nodes, **graph):
    return f'{{"graph": {json.dumps({"flgviz": 1, **graph})}, "nodes": [{nodes}], "edges": []}}'


def weighted(*weights):
    return game(",".join(f'{{"id": {vertex}, "weight": {weight}}}' for vertex, weight in enumerate(weights)))


def sheet(rows):
    space = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    form = f'<worksheet xmlns="{space}"><sheetData>@</sheetData></worksheet>'
    return workbook(
        {f"xl/worksheets/sheet{number}.xml": form.replace("@", text) for number, text in [(1, rows), (2, "")]}
    )


def ones(between, count=SIDE):
    return (between.join("1" * count) + "\n") * count


def _game(name, says, content, ways=("command", "page", "link"), **more):
    return Case(f"{name}.json", says, content, ways, **more)


def _costly(name, says, content, **more):
    return Case(name, says, content, ("command",), costly=True, **more)


def _generator(family, says, ways=("command", "page"), **values):
    return Case(f"{family} {' '.join(f'{k}={v}' for k, v in values.items())}", says, None, ways, None, family, values)


def _formula(name, says, content, **more):
    return Case(name, says, content, ("command",), family="sat", **more)


def _in_braces(count):
    return "{" + each("@ ", count) + "}"


_ID = '{"id": @}'
_PLACE = '{"id": @, "lat": 50, "lon": 8.@}'
_FULL = 99_000_000

CASES = [
    _game("size", SIZE, lambda: game("") + " " * 10**8, ("command", "link")),
    _game("size of an upload", SIZE, lambda: game("") + " " * 10**8, ("page",), costly=True),
    Case("unpacked size.xlsx", SIZE, lambda: sheet(" " * 10**8)),
    Case("far row.xlsx", CELLS, lambda: sheet('<row r="999999999"><c><v>1</v></c></row>'), costly=True),
    Case("far columns.xlsx", CELLS, lambda: sheet('<row><c r="XFD1"><v>1</v></c></row>' * 2000), costly=True),
    _formula("size.cnf", SIZE, lambda: " " * (10**8 + 1), costly=True),
    _game("nesting", NESTING, lambda: '{"a":' + "[" * 10**5),
    _game("nesting of a full file", NESTING, lambda: '{"a":' + "[" * _FULL, ("command", "link"), costly=True),
    Case("nesting.graphml", NESTING, lambda: "<graphml>" + "<graph><node>" * 10**5),
    Case("nesting.gexf", NESTING, lambda: "<gexf>" + "<nodes><node>" * 10**5),
    Case("nesting.gml", NESTING, lambda: "graph [" + " a [" * 10**5),
    Case("nesting.dot", NESTING, lambda: "digraph " + "{" * 10**5),
    Case("nesting.xlsx", NESTING, lambda: sheet("<a>" * 10**5 + "</a>" * 10**5)),
    _formula("nesting.txt", NESTING, lambda: "(" * 10**5),
    _game("vertices", VERTICES, lambda: game(each(_ID, MANY, ","))),
    Case("header.net", VERTICES, lambda: "*Vertices 999999999999"),
    Case("long header.net", VERTICES, lambda: "*Vertices " + "9" * 5000),
    _costly("vertices.cyjs", VERTICES, lambda: "[" + each('{"data": {"id": @}}', MANY, ",") + "]"),
    _costly("vertices.graphml", VERTICES, lambda: "<graphml><graph>" + each('<node id="@"/>', MANY) + _END),
    _costly("vertices.gexf", VERTICES, lambda: "<gexf><graph>" + each('<node id="@"/>', MANY) + "</graph></gexf>"),
    _costly("vertices.gml", VERTICES, lambda: "graph [" + each("node [ id @ ]\n", MANY) + "]"),
    _costly("vertices.dot", VERTICES, lambda: "digraph " + _in_braces(MANY)),
    _costly("vertices.csv", VERTICES, lambda: "id,weight\n" + each("@,1\n", MANY)),
    _costly("vertices.txt", VERTICES, lambda: each("a -> @\n", MANY)),
    _costly("vertices.xlsx", VERTICES, lambda: sheet(_HEADER + each("<row><c><v>@</v></c></row>", MANY))),
    _costly("vertices in a full file.json", VERTICES, lambda: game("{}," * 9_900_000 + "{}")),
    _costly("values.json", "limit of 20,000,000", lambda: game("{}," * (_FULL // 3) + "{}")),
    _costly("vertices in a full file.graphml", VERTICES, lambda: "<graphml><graph>" + each(_NODE, 4 * 10**6) + _END),
    _costly("vertices in a full file.gml", VERTICES, lambda: "graph [" + each("node [ id @ ]\n", 4 * 10**6) + "]"),
    _costly("vertices in a full file.csv", VERTICES, lambda: "id,weight\n" + each("@,1\n", 4 * 10**6)),
    _costly("vertices in a full edge list.txt", VERTICES, lambda: each("0 @\n", 4 * 10**6)),
    _costly("vertices in full arrows.txt", VERTICES, lambda: each("a -> @\n", 4 * 10**6)),
    _costly(
        "defaults.dot", "limit of 25,000,000", lambda: f"graph {{ node [{each('a@=1 ', 9999)}] {_in_braces(9999)} }}"
    ),
    _costly(
        "repeats.dot", "limit of 10,000,000", lambda: f"graph {{ subgraph s {_in_braces(9999)}" + "subgraph s;" * 9999
    ),
    Case("columns.csv", "limit of 16,384", lambda: "id," + each("c@", 10**6, ","), costly=True),
    _formula("clauses.cnf", VERTICES, lambda: "p cnf 1 1\n" + "1 0\n" * MANY),
    _formula("header.cnf", "header says", lambda: "p cnf 999999999999 999999999999\n1 0\n"),
    _generator("path", f"{VERTICES}|{DRAWN}", n=10**12),
    _generator("grid", f"{VERTICES}|{DRAWN}", rows=10**9, columns=10**9),
    _generator("stars", f"{VERTICES}|{DRAWN}", k=1000, x=10**9),
    *(_generator(family, VERTICES, ("command",), n=MANY) for family in ("cycle", "tree", "random", "geometric")),
    Case("product.dot", ARCS, lambda: f"digraph {{ {_in_braces(SIDE)} -> {_in_braces(SIDE)} }}"),
    Case("undirected product.dot", ARCS, lambda: f"graph {{ {_in_braces(2000)} -- {{{each('b@ ', 2000)}}} }}"),
    Case("many products.dot", ARCS, lambda: f"digraph {{ subgraph s {_in_braces(1000)}" + " -> subgraph s" * 9 + "}"),
    _costly("matrix.csv", ARCS, lambda: ones(",")),
    _costly("matrix.txt", ARCS, lambda: ones(" ")),
    _costly("matrix.net", ARCS, lambda: f"*Vertices {SIDE}\n*Matrix\n" + ones(" ")),
    _costly("arcs.net", ARCS, lambda: f"*Vertices {SIDE}\n*Arcs\n" + pairs("$ @\n")),
    _costly("arcs.csv", ARCS, lambda: "source,target\n" + pairs("$,@\n")),
    _costly("arcs in an edge list.txt", ARCS, lambda: pairs("$ @\n")),
    _costly("arcs.adjlist", ARCS, lambda: each("@ " + each("@ ", SIDE) + "\n", SIDE)),
    _costly("arcs in arrows.txt", ARCS, lambda: pairs("$ -> @\n")),
    _costly("arcs.dot", ARCS, lambda: "digraph {" + pairs("$ -> @\n") + "}"),
    _costly("arcs.json", ARCS, lambda: '{"directed": false,' + game('{"id":1},{"id":2}')[1:-2] + _many_edges() + "]}"),
    _costly("two-way edge list.txt", ARCS, lambda: "# Undirected graph\n" + half("$ @\n")),
    _costly("two-way edges.csv", ARCS, lambda: "source,target\n" + half("$,@\n"), flags=("--undirected",)),
    _costly("two-way arrows.txt", ARCS, lambda: half("$ -- @\n")),
    _costly("two-way edges.dot", ARCS, lambda: "graph {\n" + half("$ -- @\n") + "}"),
    _costly("two-way edges.net", ARCS, lambda: f"*Vertices {SIDE}\n*Edges\n" + half("$ @\n")),
    _costly("two-way edges.gml", ARCS, lambda: "graph [\n" + half("edge [ source $ target @ ]\n") + "]"),
    _costly("two-way edges.gexf", ARCS, lambda: "<gexf><graph>" + half(_EDGE) + "</graph></gexf>"),
    _costly("two-way edges.graphml", ARCS, lambda: '<graphml><graph edgedefault="undirected">' + half(_EDGE) + _END),
    _costly("two-way edges.json", ARCS, lambda: '{"directed": false, "edges": [' + half(_LINK)[:-1] + "]}"),
    Case("header.gal", VERTICES, lambda: "0 999999999999 layer ID\n1 0\n"),
    Case("header.gwt", VERTICES, lambda: "0 999999999999 layer ID\n1 2 1\n"),
    Case("header.mtx", VERTICES, lambda: f"{_MATRIX} array real general\n999999999 999999999\n"),
    Case("header.col", VERTICES, lambda: "p edge 999999999999 0\n"),
    Case("header.s6", VERTICES, lambda: ":~~~~~~~~"),
    Case("header.tsp", VERTICES, lambda: "DIMENSION: 999999999999\nNODE_COORD_SECTION\n"),
    Case("header of pmed.txt", VERTICES, lambda: "999999999999 1 1\n1 2 3\n", radius=1),
    Case("entries.mtx", ARCS, lambda: f"{_MATRIX} coordinate pattern symmetric\n9999 9999 2600000\n"),
    Case("entries.gr", ARCS, lambda: "p sp 9999 5000001\n"),
    Case("matrix.tsp", ARCS, lambda: f"DIMENSION: {SIDE}\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n"),
    Case(
        "pairs.tsp",
        ARCS,
        lambda: f"DIMENSION: {SIDE}\nEDGE_WEIGHT_TYPE: ATT\nNODE_COORD_SECTION\n" + each("@ @ 0\n", SIDE),
    ),
    Case("complete.g6", ARCS, lambda: "~?o?" + "~" * (3072 * 3071 // 12)),
    Case("complete.d6", ARCS, lambda: "&~?o?" + "~" * (3072 * 3072 // 6)),
    Case("loops.s6", ARCS, lambda: ":A" + "?" * 10**6),
    Case(
        "edges' defaults.dot",
        CELLS,
        lambda: f"graph {{ edge [{each('a@=1 ', 999)}] {_in_braces(999)} -- {_in_braces(999)} }}",
    ),
    Case("labels.dot", SIZE, lambda: 'graph { "' + "a" * 10**5 + '" [label="' + "\\N" * 10**4 + '"] }'),
    _costly("edges' defaults.graphml", CELLS, lambda: f"<graphml>{each(_KEY, 9999)}<graph>{'<edge/>' * 9999}{_END}"),
    _costly("vertices.gwt", VERTICES, lambda: "0 9 layer ID\n" + each("1 @ 1\n", MANY)),
    _costly("arcs.gal", ARCS, lambda: f"{SIDE}\n" + each(f"@ {SIDE}\n{each('@ ', SIDE)}\n", SIDE)),
    _costly("arcs.gwt", ARCS, lambda: f"{SIDE}\n" + pairs("$ @ 1\n")),
    _costly("arcs.gr", ARCS, lambda: f"p sp {SIDE} 1\n" + pairs("a $ @ 1\n")),
    _costly("arcs.mtx", ARCS, lambda: f"{_MATRIX} array real general\n{SIDE} {SIDE}\n" + ones("\n")),
    _costly("arcs.hcp", ARCS, lambda: f"DIMENSION: {SIDE}\nEDGE_DATA_SECTION\n" + pairs("$ @\n")),
    _costly("two-way edges.col", ARCS, lambda: f"p edge {SIDE} 1\n" + half("e $ @\n")),
    _costly("two-way pmed.txt", ARCS, lambda: f"{SIDE} {SIDE * (SIDE - 1) // 2} 5\n" + half("$ @ 1\n")),
    _formula("literals.cnf", ARCS, lambda: "1 " * 5_000_001, costly=True),
    _game("radius", ARCS, lambda: game(each(_PLACE, 9000, ","), radius_km=500)),
    Case("radius on the globe.csv", ARCS, lambda: "id,lat,lon\n" + each("@,50,8.@\n", 9000), radius=500),
    Case("radius in the plane.csv", ARCS, lambda: "id,x,y\n" + each("@,@,0\n", 9000), radius=1e6),
    Case("endless radius on the globe.csv", "and 1,000,000", lambda: "id,lat,lon\na,50,8\n", radius=1e300),
    Case("endless radius in the plane.csv", ARCS, lambda: "id,x,y\n" + each("@,@,0\n", 9000), radius=1e300),
    _costly("radius over most places.csv", ARCS, lambda: "id,x,y\n" + each("@,0.@,0.7@\n", 10**5), radius=0.3),
    _costly("radius over one place.csv", ARCS, lambda: "id,lat,lon\n" + each("@,5,5\n", 10**5), radius=1),
    _generator("random", ARCS, n=10_000, p=1),
    _generator("geometric", ARCS, n=10_000, radius=2),
    _game("drawn vertices", DRAWN, lambda: game(each(_ID, 10_001, ",")), ("page", "link")),
    Case("drawn vertices.net", DRAWN, lambda: "*Vertices 10001", ("page",)),
    _generator("path", DRAWN, ("page",), n=10_001),
    _game("facilities", FACILITIES, lambda: game('{"id": 1}', facilities=[{"at": 1}] * 1001)),
    Case("facilities.graphml", FACILITIES, lambda: _with_facilities(1001)),
    _formula("variables.cnf", FACILITIES, lambda: each("@ 0\n", 1001)),
    _formula("variables.txt", FACILITIES, lambda: each("x@", 1001, " & ")),
    _generator("path", FACILITIES, k=10**12),
    _generator("stars", FACILITIES, k=1001, x=1),
    _game("weight", WEIGHT, lambda: weighted("1e999999999")),
    _game("total weight", WEIGHT, lambda: weighted(10**15, 1)),
    _game("scaled weight", WEIGHT, lambda: weighted(10**10, 0.000001)),
    _game("common denominator", WEIGHT, lambda: weighted(*(f'"1/{number}"' for number in range(1, 9000)))),
    Case("weight.csv", WEIGHT, lambda: "id,weight\na,1e999999999\n"),
    Case("weight.txt", WEIGHT, lambda: "a -> b\na: " + "9" * 10**6),
    _generator("path", "to 1,000,000,000", weights=10**16),
    _game("decimals", ROUNDED, lambda: weighted("0.1234567", "1e-999999999")),
    Case("decimals.csv", ROUNDED, lambda: "id,weight\na,0." + "3" * 10**5),
]

_NODE = '<node id="@"/>'
_END = "</graph></graphml>"
_EDGE = '<edge source="$" target="@"/>'
_LINK = '{"source":$,"target":@},'
_MATRIX = "%%MatrixMarket matrix"
_KEY = '<key id="k@" for="edge"><default>1</default></key>'
_HEADER = '<row><c t="str"><v>id</v></c></row>'


def _many_edges():
    return ",".join(['{"source":1,"target":2}'] * 2_500_001)


def _with_facilities(count):
    data = json.dumps({"flgviz": 1, "facilities": [{"at": "a"}] * count})
    return f'<graphml><graph><data key="flgviz">{data}</data><node id="a"/>{_END}'
