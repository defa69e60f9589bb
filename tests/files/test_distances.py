"""Tables and matrices of distances, roads and sites, and tables that must not be taken for edges."""

import itertools
import json
import random
from fractions import Fraction

import networkx as nx
import pytest

import flgviz
from flgviz.cli import main
from flgviz.files.importing.options import ChoiceNeeded, ImportOptions, RadiusNeeded
from flgviz.files.importing.pipeline import import_game
from flgviz.files.importing.readers import delimited
from tests.files.reading import read, source
from tests.files.test_tables import workbook

TIMES = "from_id,to_id,travel_time\nA,S1,5\nA,S2,25\nB,S1,12\nB,S2,\nC,S1,30\nC,S2,7\n"
PEOPLE = "id,population\nA,10\nB,20\nC,30\n"
TO_SITES = "A:10 B:20 C:30 [S1:0] [S2:0] | A>S1=5 B>S1=12 C>S2=7"
TRACTS = (
    "distance,name,DestinationName,demand\n671.5,Store_1,60750479.01,65\n2600.1,Store_1,60750479.02,35\n"
    "2100.2,Store_2,60750479.01,65\n900.9,Store_2,60750479.02,35\n"
)
STACKED = "".join(f"{a},{b},{abs(ord(a) - ord(b)) * 2.5}\n" for a in "ABC" for b in "ABC")
IN_A_ROW = "A:1 B:1 C:1 | A>B=2.5 B>A=2.5 B>C=2.5 C>B=2.5"
ROADS = "u,v,oneway,length\na,b,False,0.1\nb,c,True,0.2\nc,d,False,1\n"
ARCGIS = "OriginID,DestinationID,Total_Minutes,Total_Miles\n1,1,3.5,2\n1,2,8,6\n2,2,1.5,1\n2,1,9,7\n3,2,4,1\n3,1,9,7\n"


def summary(imported):
    """Vertices with weights, in brackets if they are the only sites, and arcs with lengths."""
    document = imported.document
    vertices = [
        ("[{}:{}]" if node.get("site") is True else "{}:{}").format(node["id"], document.host.weight(vertex))
        for vertex, node in enumerate(document.content["nodes"])
    ]
    arcs = sorted(
        f"{edge['source']}>{edge['target']}" + (f"={edge['length']}" if "length" in edge else "")
        for edge in document.content["edges"]
    )
    return " ".join([*vertices, "|", *arcs])


READ = {
    "with populations": (TIMES, PEOPLE, {"radius": 15}, TO_SITES),
    "files swapped": (PEOPLE, TIMES, {"radius": 15}, TO_SITES),
    "swapped and named": (PEOPLE, TIMES, {"radius": 15, "source": "from_id", "target": "to_id"}, TO_SITES),
    "ids of the census": (TIMES, "GEOID,NAME,total_pop\nA,Aa,10\nB,Bb,20\nC,Cc,30\n", {"radius": 15}, TO_SITES),
    "sites without people": (TIMES, PEOPLE + "S1,\nS2,\n", {"radius": 15}, TO_SITES),
    "oblong matrix": (",S1,S2\nA,5,25\nB,12,NA\nC,30,7\n", PEOPLE, {"radius": 15, "table": "matrix"}, TO_SITES),
    "matrix with people": (
        "tract,population,S1,S2\nA,10,5,25\nB,20,12,inf\nC,30,30,7\n",
        None,
        {"radius": 15, "table": "matrix"},
        TO_SITES,
    ),
    "sites in the rows": ("to_id,A,B,C\nS1,5,12,30\nS2,25,,7\n", PEOPLE, {"radius": 15}, TO_SITES),
    "a pivot table": (
        ",time,time,time\nto_id,S1,S2,Min\nfrom_id,,,\nA,5,25,5\nB,12,,12\nC,30,7,7\n",
        PEOPLE,
        {"radius": 15},
        TO_SITES,
    ),
    "merged cells": (
        "from_id,to_id,travel_time\nA,S1,5\n,S2,25\nB,S1,12\n,S2,\nC,S1,30\n,S2,7\n",
        PEOPLE,
        {"radius": 15},
        TO_SITES,
    ),
    "a table of sites alone": (
        "from_id,to_id,minutes,population\nA,S,5,10\nB,S,9,20\n",
        "id,name\nS,Mall\n",
        {"radius": 5},
        "[S:0] A:10 B:20 | A>S=5",
    ),
    "one end named": (
        TRACTS,
        None,
        {"radius": 2000, "source": "DestinationName"},
        "60750479.01:65 60750479.02:35 [Store_1:0] [Store_2:0] | 60750479.01>Store_1=671.5 60750479.02>Store_2=900.9",
    ),
    "melted by R": ("Var1,Var2,value\n" + STACKED, None, {"radius": 3}, IN_A_ROW),
    "stacked by pandas": (",,0\n" + STACKED, None, {"radius": 3}, IN_A_ROW),
    "its index reset": ("level_0,level_1,0\n" + STACKED, None, {"radius": 2.5}, IN_A_ROW),
    "each side numbered": (
        ARCGIS,
        None,
        {"radius": 5, "distance": "total_minutes"},
        "1:1 2:1 3:1 [site 1:0] [site 2:0] | 1>site 1=3.5 2>site 2=1.5 3>site 2=4",
    ),
    "ways inside a zone": (
        "origin,destination,minutes\n1,1,1\n1,2,3\n2,1,4\n2,2,2\n",
        None,
        {"radius": 3},
        "1:1 2:1 | 1>2=3",
    ),
    "decimal commas": (
        "von;nach;Fahrzeit\nA;S;5,5\nA;T;25,1\nB;S;12\nB;T;12,01\n",
        None,
        {"radius": 12},
        "A:1 B:1 [S:0] [T:0] | A>S=5.5 B>S=12",
    ),
    "a tie that floats miss": (
        ROADS,
        None,
        {"radius": 0.3, "along": "length"},
        "a:1 b:1 c:1 d:1 | a>b=0.1 a>c=0.3 b>a=0.1 b>c=0.2",
    ),
    "roads as plain edges": (ROADS, None, {}, "a:1 b:1 c:1 d:1 | a>b b>c c>d"),
    "positions decide": (
        "from,to,length\na,b,9\nb,c,9\n",
        "id,x,y\na,0,0\nb,5,0\nc,1,0\n",
        {"radius": 1},
        "a:1 b:1 c:1 | a>b=5 a>c=1 b>c=4 c>a=1",
    ),
    "a column of sites": (
        "id,x,y,pop,open\na,0,0,1,yes\nb,1,0,2,no\nc,5,0,,TRUE\n",
        None,
        {"radius": 1, "sites": "open"},
        "[a:1] b:2 [c:0] | a>b=1 b>a=1",
    ),
    "a site of its own": ("id,pop,site\na,1,Leeds\nb,2,York\n", None, {}, "a:1 b:2 |"),
    "names in capitals": (",A,B\na,0,2\nb,3,0\n", None, {"radius": 2}, "a:1 b:1 | a>b=2"),
    "totals around it": (",a,b,Total\na,0,2,2\nb,3,0,3\nTotal,3,2,5\n", None, {"radius": 2}, "a:1 b:1 | a>b=2"),
    "printed by numpy": ("[[0. 1. 1.]\n [1. 0. 0.]\n [0. 0. 0.]]\n", None, {}, "1:1 2:1 3:1 | 1>2 1>3 2>1"),
    "saved by numpy": ("0.0e+00 1.0e+00\n0.0e+00 0.0e+00\n", None, {}, "1:1 2:1 | 1>2"),
    "pandas' own names": (",0,1\n0,1,2\n1,2,3\n2,3,1\n3,1,4\n", None, {}, "1:1 2:1 3:1 4:1 | 1>2 1>4 2>3 3>1"),
    "markdown": ("| from | to |\n|---|---|\n| a | b |\n", None, {}, "a:1 b:1 | a>b"),
    "older census": (
        '"A, AL"\t01\t"A, AL"\t01\n\t\t"B, AL"\t02\n"B, AL"\t02\t"A, AL"\t01\n',
        None,
        {},
        "01:1 02:1 | 01>02 02>01",
    ),
}


@pytest.mark.parametrize("case", READ)
def test_a_table_gives_its_game(case):
    text, nodes, options, expected = READ[case]
    assert summary(read("table.txt", text, nodes, **options)) == expected


@pytest.mark.parametrize(
    ("text", "options", "option"),
    [
        (TRACTS, {}, "source"),
        (TRACTS, {"radius": 2000, "weight": "demand"}, "source"),
        (TRACTS.replace("distance", "cost"), {"radius": 2000}, "source"),
        (ARCGIS, {"radius": 5}, "distance"),
        (TIMES.replace("from_id,to_id", "to_id,from_id"), {"radius": 9, "nodes": PEOPLE}, "source"),
        ("5.5,3.5,nan,1.5\n8.5,2.5,3.5,1.5\n", {"radius": 9}, "table"),
        (ROADS, {"radius": 1}, "along"),
        (",across,up\nA,5,25\nB,12,3\nC,30,7\n", {"radius": 15}, "table"),
        ("tract,population,income,age,area\nA,1,5,25,2\nB,2,12,3,4\n", {"radius": 15}, "table"),
        ("date,product,amount\n2024-01-01,apple,3\n2024-01-01,pear,4\n2024-01-02,apple,5\n", {}, "source"),
        ("1,10,20\n2,30,40\n3,50,60\n4,55,21\n", {}, "table"),
    ],
)
def test_a_doubtful_table_names_the_option_that_decides(text, options, option):
    with pytest.raises(ChoiceNeeded) as need:
        read("table.csv", text, **options)
    assert need.value.option == option


@pytest.mark.parametrize("text", [TIMES, "Var1,Var2,value\n" + STACKED, ",A,B,C\nA,0,5,9\nB,5,0,3\nC,9,3,0\n"])
def test_distances_need_a_radius_and_suggest_one_that_gives_some_arcs(text):
    with pytest.raises(RadiusNeeded) as need:
        read("table.csv", text)
    counts = [read("table.csv", text, radius=radius).document.host.arc_count for radius in need.value.span]
    assert counts[0] == 0 < counts[1] < counts[2]


@pytest.mark.parametrize(
    ("name", "text", "options", "message"),
    [
        ("t.csv", TRACTS, {"radius": 9, "source": "name", "target": "DestinationName"}, "those are the clients"),
        ("t.csv", TIMES.replace(",12", ",-1"), {"radius": 9}, 'row 4: the distance "-1" is negative'),
        ("t.csv", TIMES.replace(",12", ",00:12:00"), {"radius": 9}, 'row 4: the distance "00:12:00" is not a number'),
        ("t.csv", TIMES, {"radius": 9, "distance": "miles"}, 'no column "miles". There are "from_id"'),
        ("t.csv", "id,pop,open\na,1,maybe\n", {"sites": "open"}, 'row 2: "open" is "maybe"'),
        ("t.txt", "Dear all,\nplease find the data attached.\n", {}, "nor another format"),
        ("t.py", "import os\nimport sys\n", {}, "no format that flgviz knows"),
        ("t.txt", "@article{a,\n title={x},\n year=2020\n}\n", {}, "no format that flgviz knows"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(name, text, options, message):
    with pytest.raises(flgviz.InputError, match=message):
        read(name, text, **options)


PROSE = """Notes on the survey

We walked to every shop in the valley, counted those who came in,
and asked each of them where they lived. Most had come on foot.
Some, mainly from the upper farms, had taken the morning bus, which
runs only on market days. The counts for the winter are lower than
they should be, since the pass was closed for the whole of a week.
"""


@pytest.mark.parametrize("name", ["notes.txt", "NOTES", "notes.csv"])
@pytest.mark.parametrize("text", [PROSE, PROSE + '"Closed" means that no bus ran, whatever the state of the road.\n'])
def test_prose_with_commas_is_refused_by_name(name, text):
    with pytest.raises(flgviz.InputError, match="no format that flgviz knows: it reads as prose"):
        read(name, text)


@pytest.mark.parametrize(
    "row", ["The Old Mill by the River {0}, The Inn at the Top {0}{1}", "Our Lady of the Snows {0},The Inn {0}{2}"]
)
def test_a_table_of_long_names_is_no_prose(row):
    rows = [row.format(letter, ", open all year", ",shut" * number) for number, letter in enumerate("ABCDE")]
    with pytest.raises(ChoiceNeeded):
        read("places.csv", "\n".join(rows))


@pytest.mark.parametrize(
    ("text", "options", "warning"),
    [
        ("from,to,distance\na,b,1\nb,c,2\nc,d,9\n", {}, 'Every row became an arc, whatever its "distance"'),
        (",A,B,C\nA,0,,\nB,5,0,\nC,9,3,0\n", {"radius": 5}, "No pair is listed from both its ends"),
        (TIMES, {"radius": 0.5}, "Check its unit"),
        (TIMES + "A,S1,2\n", {"radius": 9}, "1 of the rows repeat a pair"),
        (TIMES, {"radius": 9, "nodes": PEOPLE + "City,60\n"}, '1 place without any distance, first "City"'),
        ("id,pop,site\na,1,true\nb,2,false\n", {}, 'Every vertex is a site, whatever its "site"'),
        ("reader,book,stars\nu,x,3\nu,y,4\nw,x,5\n", {}, 'an arc from its "reader" to its "book"'),
    ],
)
def test_what_may_surprise_gets_a_warning(text, options, warning):
    assert warning in " ".join(read("table.csv", text, **options).document.warnings)


def lengths(imported):
    return {(edge["source"], edge["target"]): Fraction(edge["length"]) for edge in imported.document.content["edges"]}


@pytest.mark.parametrize("seed", range(20))
def test_roads_give_the_shortest_paths_of_networkx(seed):
    rng = random.Random(seed)
    roads = [(f"v{rng.randrange(9)}", f"v{rng.randrange(9)}", rng.randrange(8)) for _ in range(20)]
    graph = nx.MultiGraph() if seed % 2 else nx.MultiDiGraph()
    graph.add_weighted_edges_from(roads)
    tenths = rng.randrange(2, 12)
    text = "from,to,km\n" + "".join(f"{tail},{head},0.{length}\n" for tail, head, length in roads)
    assert lengths(read("roads.csv", text, radius=tenths / 10, along="km", undirected=bool(seed % 2))) == {
        (tail, head): Fraction(length, 10)
        for tail, reached in nx.all_pairs_dijkstra_path_length(graph, cutoff=tenths)
        for head, length in reached.items()
        if head != tail
    }


def random_case(rng, clients, sites):
    people = {f"c{number}": rng.randrange(1, 99) for number in range(clients)}
    cells = ["", "NA", "inf", *(f"{tenths / 10}" for tenths in range(40))]
    return people, {(client, f"s{site}"): rng.choice(cells) for client in people for site in range(sites)}


def near(times):
    return {
        pair: Fraction(cell)
        for pair, cell in times.items()
        if cell[:1].isdigit() and Fraction(cell) <= Fraction(13, 10)
    }


@pytest.mark.parametrize("seed", range(12))
def test_the_optimum_from_files_is_that_of_brute_force(seed, tmp_path, capsys):
    rng = random.Random(seed)
    people, times = random_case(rng, 9, 5)
    if seed % 2:
        rows = [
            "ID,s0,s1,s2,s3,s4",
            *(",".join([client, *(times[client, f"s{n}"] for n in range(5))]) for client in people),
        ]
    else:
        rows = ["origin,destination,minutes", *rng.sample([f"{a},{b},{cell}" for (a, b), cell in times.items()], 45)]
    (tmp_path / "times.csv").write_text("\n".join(rows))
    (tmp_path / "people.csv").write_text(
        "id,pop\n" + "".join(f"{client},{count}\n" for client, count in people.items())
    )
    best = max(
        sum(count for client, count in people.items() if any((client, f"s{site}") in near(times) for site in sites))
        for sites in itertools.combinations(range(5), 2)
    )
    files = [str(tmp_path / "times.csv"), "--nodes", str(tmp_path / "people.csv")]
    assert main(["optimum", *files, "--radius", "1.3", "-k", "2", "--json"]) == 0
    assert f'"welfare": "{best}"' in capsys.readouterr().out


@pytest.mark.slow
@pytest.mark.parametrize("form", ["{},{},{}\n", '"{}";"{}";{}\r\n', "{}\t{}\t{}\n", "{}, {}, {}\n"])
@pytest.mark.parametrize("order", ["by client", "by site", "none"])
def test_a_long_table_reads_as_a_short_one_does(form, order, monkeypatch):
    rng = random.Random(0)
    _, times = random_case(rng, 300, 50)
    key = {"by client": lambda _: 0, "by site": lambda pair: pair[1], "none": lambda _: rng.random()}[order]
    times = {(f"Zürich {pair[0]}", pair[1]): times[pair] for pair in sorted(times, key=key)}
    text = form.format("origin", "destination", "minutes") + "".join(form.format(*pair, times[pair]) for pair in times)
    assert len(text) > delimited._LONG
    with monkeypatch.context() as patch:
        patch.delattr(delimited.tables, "read")
        quick = read("times.csv", text.rstrip(), radius=1.3)
    monkeypatch.setattr(delimited, "_LONG", len(text))
    assert lengths(quick) == near(times)
    assert quick.document.content == read("times.csv", text, radius=1.3).document.content


@pytest.mark.parametrize(("end", "encoding"), [("\n", "ascii"), ("\r", "ascii"), ("\n", "cp037")])
def test_a_long_table_is_cut_as_its_text_and_not_as_its_bytes(end, encoding, monkeypatch):
    rows = ["origin,destination,minutes", *(f"Tract {c},s{s},{c % 7}.5" for c in range(300) for s in range(50)), ""]
    monkeypatch.delattr(delimited.tables, "read")
    assert len(lengths(read("t.csv", end.join(rows).encode(encoding), radius=1, encoding=encoding))) == 43 * 50


def test_a_long_table_may_repeat_its_header_and_names_the_row_of_a_slip():
    rows = [f'"Tract {client}, CA",s{site},{client % 7}.5\n' for client in range(300) for site in range(50)]
    header = "origin,destination,minutes\n"
    assert len(lengths(read("t.csv", header + "".join(rows) + header + "x,s0,1\n", radius=1))) == 43 * 50 + 1
    with pytest.raises(flgviz.InputError, match=r'row 15002: the distance "1\.5\.0" is not a number'):
        read("t.csv", header + "".join(rows) + "x,s0,1.5.0\n", radius=1)
    with pytest.raises(flgviz.InputError, match="row 15003 has 4 cells"):
        read("t.csv", header + "".join(rows) + "x,s0\n1,y,s0,1\n", radius=1)


@pytest.mark.parametrize("order", list(itertools.permutations(range(3))))
@pytest.mark.parametrize("ids", ["S1,S2", "1,2"])
def test_clients_and_sites_may_have_a_table_each(order, ids, tmp_path):
    (one, two), out = ids.split(","), tmp_path / "game.json"
    texts = [
        f"from_id,to_id,minutes\n1,{one},5\n1,{two},25\n2,{one},12\n2,{two},9\n3,{one},30\n3,{two},7\n",
        "id,population,lat,lon\n1,10,50,7\n2,20,50.1,7\n3,30,50.2,7\n",
        f"NAME,Latitude,Longitude\n{one},50,7.1\n{two},50.2,7.2\n",
    ]
    paths = [tmp_path / f"{number}.csv" for number in order]
    for number, path in zip(order, paths, strict=True):
        path.write_text(texts[number])
    assert (
        main(
            [
                "convert",
                str(paths[0]),
                str(out),
                "--radius",
                "10",
                *(f"--nodes={path}" for path in paths[1:]),
            ]
        )
        == 0
    )
    nodes = json.loads(out.read_text())["nodes"]
    assert sorted((node["weight"], node["site"], node["lat"], node["lon"]) for node in nodes) == [
        (0, True, 50, 7.1),
        (0, True, 50.2, 7.2),
        (10, False, 50, 7),
        (20, False, 50.1, 7),
        (30, False, 50.2, 7),
    ]
    assert flgviz.load(out).game.optimum(1).welfare == 50


def test_two_tables_that_disagree_are_refused():
    tables = source("a.csv", PEOPLE), source("b.csv", "id,population\nB,21\n")
    with pytest.raises(
        flgviz.InputError, match=r'row 2 of b\.csv: the population of "B" is "21", but "20" in row 3 of a'
    ):
        import_game(source("times.csv", TIMES), ImportOptions(radius=9), *tables)


def test_a_workbook_may_have_a_sheet_each_for_times_clients_and_sites():
    sheets = {"times": TIMES, "people": PEOPLE, "shops": "id,name\nS1,Mall\nS2,Quay\n"}
    book = workbook(**{name: [line.split(",") for line in text.split()] for name, text in sheets.items()})
    imported = read("all.xlsx", book, radius=15)
    assert (summary(imported), imported.document.labels[3:]) == (TO_SITES, ("Mall", "Quay"))


def points(crs, **places):
    features = [
        {"type": "Feature", "properties": {"id": name}, "geometry": {"type": "Point", "coordinates": place}}
        for name, place in places.items()
    ]
    return json.dumps({"type": "FeatureCollection", "crs": {"properties": {"name": crs}}, "features": features})


@pytest.mark.parametrize(
    ("clients", "sites", "expected"),
    [
        (points("EPSG:4326", A=[9.1, 50.1]), "id,lat,lon\nS,50.5,9\n", {"lat": 50.5, "lon": 9}),
        (points("EPSG:4326", A=[9.1, 50.1]), "id,X,Y\nS,9,50.5\n", {"lat": 50.5, "lon": 9}),
        ("id,lat,lon\nA,50.1,9.1\n", points("CRS84", S=[9, 50.5]), {"lat": 50.5, "lon": 9}),
        ("id,lat,lon\nA,50.1,9.1\n", "id,X,Y\nS,9,50.5\n", {"lat": 50.5, "lon": 9}),
        # 9° east is the middle of zone 32.
        (points("EPSG:32632", A=[500_900, 900]), "id,lat,lon\nS,0,9\n", {"x": 500_000, "y": 0}),
    ],
)
def test_clients_and_sites_may_give_their_places_in_different_ways(clients, sites, expected):
    tables = source("clients", clients), source("sites", sites)
    document = import_game(source("t.csv", "from_id,to_id,minutes\nA,S,5\n"), ImportOptions(radius=9), *tables).document
    assert document.terrain
    assert {key: float(document.content["nodes"][1][key]) for key in expected} == pytest.approx(expected, abs=1e-4)


def test_the_export_for_a_gis_is_that_of_convert(tmp_path):
    for command in ("export", "convert"):
        assert main([command, "georgia", str(tmp_path / f"{command}.geojson")]) == 0
    assert (tmp_path / "export.geojson").read_bytes() == (tmp_path / "convert.geojson").read_bytes()
