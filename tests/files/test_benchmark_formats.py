"""GAL and GWT, Matrix Market, DIMACS, graph6, TSPLIB and OR-Library."""

import io
import random
from decimal import Decimal
from itertools import product

import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse

from flgviz import InputError
from flgviz.files.importing import readers
from flgviz.files.importing.pipeline import ChoiceNeeded, ImportOptions
from tests.files.reading import arcs, read, source, weights

MATRIX = "%%MatrixMarket matrix "
DISTANCES = f"{MATRIX}array real symmetric\n3 3\n0\n4\n7\n0\n0.1\n0\n"
PMED = " 3 3 1\n 1 2 3\n 2 3 4\n 2 1 8\n"
GWT = "0 3 layer ID\n1 2 1.5\n2 3 0\n"


def listed(name, text, **options):
    return readers.read(source(name, text), ImportOptions(**options))


def values(raw_graph, key):
    """The value of each arc."""
    found = {}
    for tail, head, both_ways, attributes in raw_graph.edges:
        for arc in [(int(tail), int(head)), (int(head), int(tail))][: 1 + both_ways]:
            found[arc] = (attributes or {}).get(key)
    return found


def tsp(metric, rest, size=3):
    return f"NAME: t\nTYPE: TSP\nDIMENSION: {size}\nEDGE_WEIGHT_TYPE : {metric}\n{rest}\nEOF\n"


@pytest.mark.parametrize("named", [True, False])
@pytest.mark.parametrize(
    ("name", "text", "ids", "expected"),
    [
        ("w.gal", "3\n0 1\n1\n1 2\n0 2\n2 0\n", "0 1 2", "0>1 1>0 1>2"),
        ("w.gal", '0 3 "my layer" KEY\n007 0\n\nb 1\n007\nc 0', "007 b c", "b>007"),
        ("w.gwt", GWT, "1 2 3", "1>2 2>3"),
        ("w.gwt", "1 4 NA NA\n1 4 1\n4 1 1\n", "1 4 2 3", "1>4 4>1"),
        ("m.mtx", f"{MATRIX}coordinate real general\n% note\n\n3 3 3\n1 2 .5\n2 3 0\n3 1 inf", "1 2 3", "1>2"),
        ("m.mtx", "%MatrixMarket matrix coordinate pattern symmetric\n3 3 1\n2 1", "1 2 3", "1>2 2>1"),
        ("g.col", "c\nc---\np col 3 2\ne 1 2\ne 2 1\n", "1 2 3", "1>2 2>1"),
        ("g.gr", "p sp 3 2\nc arcs\na 1 2 7\na 2 3 0\n", "1 2 3", "1>2 2>3"),
        ("g.gr", "p tw 3 1\n1 3\n", "1 2 3", "1>3 3>1"),
        ("g.g6", ">>graph6<<Bo\n", "0 1 2", "0>1 1>0 0>2 2>0"),
        ("g.d6", "&DI?AO?\n", "0 1 2 3 4", "0>2 0>4 3>1 3>4"),
        ("g.hcp", tsp("", "EDGE_DATA_FORMAT: EDGE_LIST\nEDGE_DATA_SECTION\n1 2\n-1"), "1 2 3", "1>2 2>1"),
        ("g.hcp", tsp("", "EDGE_DATA_FORMAT: ADJ_LIST\nEDGE_DATA_SECTION\n1 2 3 -1\n-1"), "1 2 3", "1>2 2>1 1>3 3>1"),
    ],
)
def test_a_format_is_read_with_or_without_its_suffix(name, text, ids, expected, named):
    imported = read(name if named else "stdin", text)
    assert (imported.document.ids, arcs(imported)) == (tuple(ids.split()), set(expected.split()))


@pytest.mark.parametrize("size", [1, 2, 4, 8, 16, 28, 60, 62, 63, 130])
@pytest.mark.parametrize("write", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
def test_graph6_and_sparse6_are_what_networkx_wrote(size, write):
    graph = nx.gnp_random_graph(size, 0.4, seed=size)
    for name, header in [("g.g6", False), ("stdin", True), *[("stdin", False)] * (size > 20)]:
        raw_graph = listed(name, write(graph, header=header) * 2)
        assert (len(raw_graph.vertices), set(values(raw_graph, ""))) == (size, set(graph.to_directed().edges))
        assert raw_graph.warnings == ["The file holds several graphs. Only the first was read."]


def test_graph6_may_start_as_json_does():
    assert len(listed("stdin", "[[" + "?" * 62).vertices) == 28


@pytest.mark.parametrize("form", [np.array, scipy.sparse.coo_array])
@pytest.mark.parametrize("sign", [0, 1, -1], ids=["general", "symmetric", "skew"])
@pytest.mark.parametrize("unit", [1, 0.25])
def test_matrix_market_is_what_scipy_wrote(form, sign, unit):
    matrix = np.random.default_rng(1).choice([0, 0, 0, 1, 7], (7, 7)) * unit
    matrix = matrix + sign * matrix.T
    file = io.BytesIO()
    scipy.io.mmwrite(file, form(matrix))
    expected = {(row + 1, column + 1): value for (row, column), value in np.ndenumerate(matrix) if value}
    assert values(listed("m", file.getvalue()), "value") == {arc: float(value) for arc, value in expected.items()}


def test_a_matrix_with_a_value_for_every_pair_holds_distances():
    raw_graph = listed("m.mtx", DISTANCES)
    assert (raw_graph.distance, values(raw_graph, "value")[2, 3]) == ("value", Decimal("0.1"))
    assert listed("m.mtx", DISTANCES, distance="").distance is None
    assert values(listed("m.mtx", DISTANCES.replace("0.1", "0"), distance="value"), "value")[2, 3] == 0


@pytest.mark.parametrize(
    "layout", ["FULL_MATRIX", *map("".join, product(["UPPER", "LOWER"], ["", "_DIAG"], ["_ROW", "_COL"]))]
)
def test_each_layout_of_a_tsplib_matrix(layout):
    def length(row, column):
        return 10 * row + column if layout == "FULL_MATRIX" else 10 * min(row, column) + max(row, column)

    pairs = list(product(range(1, 6), repeat=2))
    cells = [(second, first) if layout.endswith("COL") else (first, second) for first, second in pairs]
    if layout != "FULL_MATRIX":
        cells = [(r, c) for r, c in cells if ("DIAG" in layout if r == c else (r < c) == ("UPPER" in layout))]
    generator = random.Random(layout)
    numbers = "".join(f"{length(*cell)}{generator.choice([' ', '  ', chr(10)])}" for cell in cells)
    raw_graph = listed("t", tsp("EXPLICIT", f"EDGE_WEIGHT_FORMAT: {layout}\nEDGE_WEIGHT_SECTION\n{numbers}", 5))
    assert (raw_graph.distance, values(raw_graph, "length")) == (
        "length",
        {(r, c): length(r, c) for r, c in pairs if r != c},
    )


@pytest.mark.parametrize(
    ("metric", "points", "length"),
    [
        ("ATT", "1 6734 1453\n2 2233 10", 1495),
        ("ATT", "1 0 0\n2 3 1", 1),
        ("MAN_2D", "1 0 0\n2 3.2 -4.3", 8),
        ("MAX_2D", "1 0 0\n2 3.2 -4.3", 4),
        ("EUC_3D", "1 0 0 0\n2 1 2 2e0", 3),
    ],
)
def test_tsplib_s_other_metrics_give_their_distances(metric, points, length):
    raw_graph = listed("t", tsp(metric, f"NODE_COORD_SECTION\n{points}", 2))
    assert (raw_graph.distance, values(raw_graph, "length")) == ("length", {(1, 2): length, (2, 1): length})


def test_tsplib_s_geo_has_degrees_and_minutes():
    text = tsp("GEO", "NODE_COORD_SECTION\n1 16.45 -96.30\n2 17.15 -96.30\n3 17.45 -96.30")
    assert listed("t", text).vertices["1"] == {"lat": Decimal("16.75"), "lon": Decimal("-96.5")}
    imported = read("t", text, radius=60)
    assert (arcs(imported), imported.document.warnings) == ({"1>2", "2>1", "2>3", "3>2"}, ())


def test_tsplib_s_rounding_gets_a_warning_where_it_would_matter():
    text = tsp("EUC_2D", "NODE_COORD_SECTION\n1 0 0\n2 1 1", 2)
    assert listed("t", text).y_up
    assert [len(listed("t", text, radius=radius).warnings) for radius in (0.9, 1, 1.5)] == [0, 1, 0]


def test_demands_and_the_values_of_dimacs_vertices_are_weights():
    rest = "CAPACITY: 9\nNODE_COORD_SECTION\n1 0 0\n2 3 4\nDEMAND_SECTION\n2 7\n1 0\nDEPOT_SECTION\n1\n-1"
    assert weights(read("t.vrp", tsp("EUC_2D", rest, 2))) == {"1": "0", "2": "7"}
    assert weights(read("g.col", "p edge 2 1\nn 2 7\ne 1 2")) == {"1": "1", "2": "7"}


def test_roads_keep_their_lengths():
    raw_graph = listed("pmed1.txt", PMED)
    assert (raw_graph.along, values(raw_graph, "length")) == ("length", {(1, 2): 8, (2, 1): 8, (2, 3): 4, (3, 2): 4})
    raw_graph = listed("g.gr", "p sp 2 1\na 1 2 7", radius=9)
    assert (raw_graph.along, values(raw_graph, "length")) == ("length", {(1, 2): 7})
    assert values(listed("w.gwt", GWT), "value") == {(1, 2): Decimal("1.5"), (2, 3): 0}


@pytest.mark.parametrize(
    ("name", "text", "options", "option"),
    [
        ("g.txt", PMED, {}, "table"),
        ("pmed1.txt", PMED + " 1 3 2\n", {"radius": 5}, "table"),
        ("g.txt", "Bo\nCy\n", {}, "table"),
        ("g.mtx", "1 2\n2 3\n", {}, "table"),
        ("w.gwt", GWT, {"radius": 1}, "distance"),
        ("m.mtx", f"{MATRIX}coordinate real general\n3 3 1\n1 2 5", {"radius": 1}, "distance"),
    ],
)
def test_a_file_with_two_readings_gets_a_question_whose_answers_settle_it(name, text, options, option):
    with pytest.raises(ChoiceNeeded) as asked:
        listed(name, text, **options)
    assert asked.value.option == option
    for choice in asked.value.choices:
        assert listed(name, text, **options, **{option: choice}).vertices


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("g.txt", "3 2 1\n1 2 5\n2 4 1", "3>2 1>2 2>4"),
        ("g.txt", "3 1 1\n1 2 5\n2 3 1", "3>1 1>2 2>3"),
        ("g.txt", "2 2\n1 2\n2 1\n1 3\n3 1\n3 2", "1>2 2>1 1>3 3>1 3>2"),
        ("g.txt", "c d\np edge\ne c", "c>d p>edge e>c"),
        ("g.gr", "1 2\n2 3", "1>2 2>3"),
    ],
)
def test_an_edge_list_that_resembles_a_format_is_an_edge_list(name, text, expected):
    assert arcs(read(name, text)) == set(expected.split())


@pytest.mark.parametrize(
    ("name", "text", "warning"),
    [
        ("g.col", "p edge 3 3\ne 1 2", "says 3 edges, but the file has 1"),
        ("w.gwt", "0 3 layer ID\n17 19 1", "only a table of vertices can add them"),
    ],
)
def test_a_header_that_promises_more_gets_a_warning(name, text, warning):
    assert warning in read(name, text).document.warnings[0]


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("f.txt", "c note\np cnf 2 1\n1 -2 0", 'CNF formula.*"sat"'),
        ("f.cnf", "1 -2 0", "CNF formula"),
        ("f.txt", "p max 2 1\nn 1 s\nn 2 t\na 1 2 5", "flow"),
        ("f.txt", "% a figure\n\\tikz \\graph { a -> b };", "TikZ"),
        ("capa.txt", "2 1\ncapacity 7.\ncapacity 6.\n46\n6.5 10.5", "warehouse location"),
        ("pmedcap1.txt", "1\n1 713\n5 2 120\n" + "".join(f"{n} 2 62 3\n" for n in range(1, 6)), "capacitated p-median"),
        ("scp41.txt", "2 4\n1 1 1 1\n2\n1 2\n1\n3\n", "set covering"),
        ("f.txt", "FILE: B1.1\n2 1 0\n1 5 6\n2 3 4", "UflLib"),
        ("t.tour", "NAME: t\nTYPE: TOUR\nDIMENSION: 2\nTOUR_SECTION\n1\n2\n-1", "a tour"),
        ("t.tsp", "1 0 0\n2 3 4", "needs a DIMENSION"),
        ("t.tsp", tsp("EUC_2D", "NODE_COORD_SECTION\n1 0 0\n2 3 4"), "DIMENSION is 3, but NODE_COORD_SECTION has 2"),
        ("t.tsp", tsp("EUC_2D", "NODE_COORD_SECTION\n1 0 0\n2 3,5 4"), 'line 7: "3,5" is not a number'),
        ("t.vrp", tsp("EUC_2D", "NODE_COORD_SECTION\n1 0 0\nDEMAND_SECTION\n0 5", 1), '"0" is no vertex'),
        ("t.tsp", tsp("XRAY1", "NODE_COORD_SECTION\n1 0 0", 1), "XRAY1"),
        ("t.tsp", tsp("EXPLICIT", "EDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2"), "3 numbers.*only 2"),
        ("t.tsp", tsp("EXPLICIT", "EDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2 3 4"), "has more"),
        ("w.gal", "2\n1 2\n2\n2 0", 'line 3: "1" should have 2 neighbours, but has 1'),
        ("w.gal", "2\n1 1\n3\n2 0", 'line 3: an edge names "3"'),
        ("w.gal", "3\n1 1\n2\n2 0", "says 3 places, but the file has 2"),
        ("w.gwt", "1\n1 2 1", "says 1 place, but the pairs name 2"),
        ("m.mtx", f"{MATRIX}coordinate real general\n2 3 0", "2 rows and 3 columns"),
        ("m.mtx", f"{MATRIX}coordinate complex general\n2 2 0", "real numbers"),
        ("m.mtx", f"{MATRIX}coordinate real general\n2 2 2\n1 2 1", "ends after 1 of its 2 entries"),
        ("m.mtx", f"{MATRIX}coordinate real general\n2 2 1\n1 2 0,5", 'line 3: "0,5" is not a number'),
        ("m.mtx", f"{MATRIX}array real general\n1 1\n0\n1", "line 4: there are more entries"),
        ("g.col", "p edge 2 1\ne 0 1", 'line 2: "0" is no vertex'),
        ("g.col", "e 1 2", 'starts with "p edge"'),
        ("g.g6", "Di", "does not fit 5 vertices"),
        ("g.g6", "1 2", "not graph6"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_file_is_refused_with_its_cause(name, text, message):
    with pytest.raises(InputError, match=f"^{name}: .*{message}"):
        read(name, text)
