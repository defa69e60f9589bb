"""Coordinates, the files of a GIS, and the way back."""

import io
import itertools
import json
import random
import sys
import zipfile
from fractions import Fraction

import numpy as np
import pyogrio
import pytest
import shapely

from flgviz import limits
from flgviz.cli import main
from flgviz.errors import InputError
from flgviz.files.document.edits import Draft
from flgviz.files.document.game_file import read_game, write_game
from flgviz.files.importing.features import system_of
from flgviz.files.importing.options import ChoiceNeeded, ImportOptions
from flgviz.files.sources import import_file
from flgviz.files.writers.geojson import write_geojson
from flgviz.files.writers.graphml import write_graphml
from tests.files.reading import arcs, read, weights
from tests.fuzzing.targets import Target, check_reopens

TOWNS = "X,Y,name,population\n-3.412,54.208,a,6\n-3.351,54.247,b,15\n-3.455,54.061,c,9\n"
SQUARES = {
    "a": shapely.box(5, 50, 5.1, 50.1),
    "b": shapely.box(5.1, 50, 5.2, 50.1),
    "c": shapely.box(5.2, 50.1, 5.3, 50.2),
}
GRID = {"a": shapely.Point(512300, 5403100), "b": shapely.Point(513100, 5404000), "c": shapely.Point(516400, 5404600)}
A_AND_B = {"a>b", "b>a"}


def layer(shapes, crs=None):
    features = [
        {"type": "Feature", "properties": {"name": name, "population": 3 + at}, "geometry": shape.__geo_interface__}
        for at, (name, shape) in enumerate(shapes.items())
    ]
    named = {"crs": {"type": "name", "properties": {"name": crs}}} if crs else {}
    return json.dumps({"type": "FeatureCollection", **named, "features": features})


def written(path, shapes, crs, **more):
    fields = [np.array(list(shapes), dtype=object), np.arange(len(shapes)) + 0.1]
    kind = next(iter(shapes.values())).geom_type
    wkb = shapely.to_wkb(list(shapes.values()))
    pyogrio.raw.write(path, wkb, fields, ["NAME", "POP"], geometry_type=kind, crs=crs, **more)
    return path


def zipped(paths):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for path in paths:
            archive.write(path, f"folder/{path.name}")
    return data.getvalue()


def reopened(document):
    return read_game(write_game(document, document.facilities, document.positions).encode(), "saved")


def test_x_and_y_that_look_like_degrees_are_asked_about_only_where_all_pairs_would_be_joined():
    with pytest.raises(ChoiceNeeded) as need:
        read("t.csv", TOWNS, radius=8)
    assert need.value.option == "degrees"
    assert arcs(read("t.csv", TOWNS, radius=8, degrees="yes")) == A_AND_B
    assert len(arcs(read("t.csv", TOWNS, radius=8, degrees="no"))) == 6
    plain = read("t.csv", TOWNS, radius=0.1).document
    assert (plain.positions[0], plain.terrain) == ((-3.412, 54.208), None)
    assert len(arcs(read("t.csv", "name,x,y\na,0.25,1.75\nb,3.5,4.25\n", radius=99))) == 2


def test_degrees_must_be_degrees():
    with pytest.raises(InputError, match=r"row 2.*no longitude and latitude"):
        read("t.csv", "name,x,y\na,512300,5403100\n", degrees="yes")


@pytest.mark.parametrize(
    "header", ["Easting;Northing", "POINT_X;POINT_Y", "Rechtswert;Hochwert", "Easting (m);Northing (m)"]
)
def test_northings_grow_upward_and_have_no_known_unit(header):
    imported = read(
        "t.csv",
        f"name;{header}\na;431200,5;287400\nb;433600;290100,25\nc;437900;299000\n",
        radius=4000,
    )
    assert (imported.document.positions[1], arcs(imported)) == ((433600, -290100.25), A_AND_B)
    assert reopened(imported.document).terrain.metres is None


@pytest.mark.parametrize(
    ("crs", "degrees", "metres"),
    [
        ("epsg:4326", True, None),
        ("urn:ogc:def:crs:OGC:1.3:CRS84", True, None),
        ("+proj=longlat +ellps=WGS84", True, None),
        ("+proj=utm +zone=32 +ellps=WGS84 +units=m +no_defs", False, 1),
        ("EPSG:32632", False, 1),
        ("EPSG:3857", False, None),
        ("EPSG:2263", None, None),
        (
            'PROJCS["x",GEOGCS["y",UNIT["Degree",0.017]],PROJECTION["Transverse_Mercator"],UNIT["Foot",0.3048]]',
            False,
            0.3048,
        ),
    ],
)
def test_what_a_coordinate_system_says(crs, degrees, metres):
    assert (system_of(crs).degrees, system_of(crs).metres) == (degrees, metres)


@pytest.mark.parametrize(
    "form", ["POINT ({} {})", "SRID=4326;POINT({} {})", "Point Z ({} {} 7)", "MULTIPOINT (({} {}))"]
)
def test_wkt_in_degrees_has_its_radius_in_km(form):
    rows = [line.split(",") for line in TOWNS.split()[1:]]
    text = "name,geometry\n" + "".join(f'{name},"{form.format(x, y)}"\n' for x, y, name, _ in rows)
    assert arcs(read("t.csv", text, radius=8)) == A_AND_B


def test_a_projected_layer_keeps_its_units_and_mercator_is_warned_of():
    imported = read("p.geojson", layer(GRID, "urn:ogc:def:crs:EPSG::25832"), radius=1500)
    assert (arcs(imported), imported.document.terrain.metres) == (A_AND_B, 1)
    assert "1.4 times" in read("p.json", layer(GRID, "EPSG:3857"), radius=1500).document.warnings[0]
    assert read("p.json", layer(GRID), radius=1500).document.terrain.metres is None


def test_holes_and_parts_have_borders_too():
    island = shapely.box(1, 1, 2, 2)
    shapes = {
        "a": shapely.box(0, 0, 5, 5) - island - shapely.box(3, 3, 4, 4),
        "b": shapely.MultiPolygon([island, shapely.box(7, 0, 8, 1)]),
        "c": shapely.box(8, 0.5, 9, 3),
        "lake isle": shapely.box(3.2, 3.2, 3.8, 3.8),
        "wedge": shapely.Polygon([(5, 2), (5.05, 5), (6, 5)]),
    }
    assert arcs(read("p.geojson", layer(shapes))) == A_AND_B | {"b>c", "c>b"}


@pytest.mark.parametrize("seed", range(6))
def test_turned_and_rounded_bricks_keep_their_neighbours(seed):
    generator = random.Random(seed)
    bricks = {}
    for row in range(4):
        cuts = [0, *sorted(generator.sample(range(1, 8), 3)), 8]
        bricks |= {f"r{row}c{left}": shapely.box(left, row, right, row + 1) for left, right in itertools.pairwise(cuts)}
    expected = {f"{a}>{b}" for a, b in itertools.permutations(bricks, 2) if (bricks[a] & bricks[b]).length}
    angle = generator.uniform(0, 3)
    turn = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]]) / 20
    turned = shapely.transform(list(bricks.values()), lambda points: (points @ turn + 40).round(5 + seed % 3))
    assert arcs(read("p.geojson", layer(dict(zip(bricks, turned, strict=True))))) == expected


def test_a_layer_gives_weights_and_shapes_to_the_arcs_of_another_file():
    edges = "source,target\na,c\n"
    shapes = layer(SQUARES)
    for imported in (read("e.csv", edges, nodes=shapes), read("p.geojson", shapes, nodes=edges)):
        assert (arcs(imported), weights(imported)) == ({"a>c"}, {"a": "3", "b": "4", "c": "5"})
        assert len(imported.document.terrain.shapes) == 3


def test_a_layer_is_the_table_of_vertices_of_a_table_of_distances():
    times = "from_id,to_id,travel_time\na,b,30\na,c,10\nb,a,15\nc,a,25\n"
    imported = read("times.csv", times, nodes=layer(SQUARES), radius=20)
    assert (arcs(imported), weights(imported)) == ({"a>c", "b>a"}, {"a": "3", "b": "4", "c": "5"})
    assert len(imported.document.terrain.shapes) == 3


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (layer({"a": shapely.LineString([(0, 0), (1, 1)])}), "feature 1: this is a line"),
        (layer({"a": shapely.MultiPoint([(0, 0), (1, 1)])}), "2 points"),
        (layer(SQUARES).replace("5.2", '"east"'), 'feature 2: its "coordinates"'),
        (layer(GRID, "EPSG:4326"), "no longitude and latitude"),
        ('{"type": "Topology"}', "TopoJSON"),
        ('{"type": "Point", "coordinates": [1, 2]}', "no features"),
    ],
)
def test_a_bad_layer_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read("p.geojson", text)


def test_the_limits_hold(monkeypatch):
    monkeypatch.setattr(limits, "ARCS", limits.Limit(5, "arcs"))
    with pytest.raises(InputError, match="limit of 5"):
        read("p.geojson", layer(dict.fromkeys("abcd", SQUARES["a"])))


def test_shapefiles_and_geopackages(tmp_path, monkeypatch):
    by_path = import_file(written(tmp_path / "a.shp", SQUARES, "EPSG:4326"))
    packed = zipped(tmp_path.glob("a.*"))
    for imported in (by_path, read("a.zip", packed), import_file(written(tmp_path / "b.gpkg", SQUARES, "EPSG:4258"))):
        assert (arcs(imported), weights(imported)) == (A_AND_B, {"a": "1/10", "b": "11/10", "c": "21/10"})
    in_feet = import_file(written(tmp_path / "c.shp", GRID, "EPSG:2263"), ImportOptions(radius=1500))
    assert (arcs(in_feet), round(in_feet.document.terrain.metres, 4)) == (A_AND_B, 0.3048)
    with pytest.raises(ChoiceNeeded, match="which layer"):
        import_file(written(tmp_path / "b.gpkg", GRID, "EPSG:25832", layer="towns"))
    with pytest.raises(InputError, match="in a file of its own"):
        read("e.csv", "source,target\na,c\n", nodes=(tmp_path / "b.gpkg").read_bytes())
    assert arcs(import_file(tmp_path / "b.gpkg", ImportOptions(sheet="towns", radius=1500))) == A_AND_B
    with pytest.raises(InputError, match="Open a zip"):
        read("a.shp", (tmp_path / "a.shp").read_bytes())
    with pytest.raises(InputError, match="cannot be read"):
        read("b.gpkg", (tmp_path / "b.gpkg").read_bytes()[:3000])
    (tmp_path / "a.dbf").unlink()
    with pytest.raises(InputError, match=r"lacks its \.dbf"):
        import_file(tmp_path / "a.shp")
    monkeypatch.setitem(sys.modules, "pyogrio", None)
    with pytest.raises(InputError, match=r"flgviz\[gis\]"):
        read("a.zip", packed)


def test_edits_keep_the_shapes_and_move_no_place():
    before = reopened(read("p.geojson", layer(SQUARES)).document)
    draft = Draft(before)
    draft.add_vertex((30.0, -20.0))
    draft.delete({0}, set(), set())
    after = read_game(draft.text.encode(), "edited")
    assert np.allclose(after.positions, [*before.positions[1:], (30, -20)])
    assert np.allclose(after.terrain.shapes[0], before.terrain.shapes[1])
    assert np.allclose([float(after.content["nodes"][2][key]) for key in ("lat", "lon")], (50.26, 5.57), atol=0.01)
    draft = Draft(after)
    draft.arrange([(0, 0), (1, 0), (0, 1)])
    assert read_game(draft.text.encode(), "arranged").terrain is None


def test_a_map_stays_one_through_graphml():
    document = read("t.csv", TOWNS, radius=8, degrees="yes").document
    assert read("t.graphml", write_graphml(document)).document.terrain.centre == document.terrain.centre


def test_a_users_own_geography_and_polygons_mean_nothing():
    content = {"graph": {"flgviz": 1, "geography": "hilly"}, "nodes": [{"id": "a", "polygons": 3}], "edges": []}
    content["nodes"][0] |= {"x": 1, "y": 2, "lat": "north", "lon": "far"}
    document = read_game(json.dumps(content).encode(), "own")
    assert document.terrain is None
    assert json.loads(write_geojson(document))["features"][0]["geometry"]["coordinates"] == [1, 2]


def test_a_gis_reads_the_shares_and_loads(tmp_path):
    document = read("p.geojson", layer(SQUARES)).document
    content = json.loads(write_game(document, (), document.positions))
    content["graph"] |= {"flgviz": 2, "facilities": [{"at": "a"}, {"at": "b"}]}
    content["nodes"][2]["site"] = False
    (tmp_path / "game.json").write_text(json.dumps(content))
    assert main(["convert", str(tmp_path / "game.json"), str(tmp_path / "out.geojson")]) == 0
    meta, _, shapes, values = pyogrio.raw.read(tmp_path / "out.geojson")
    fields = {name: column.tolist() for name, column in zip(meta["fields"], values, strict=True)}
    assert shapely.equals(shapely.from_wkb(shapes), list(SQUARES.values())).all()
    assert (fields["load_exact"], fields["load"][:2]) == (["7/2", "7/2", None], [3.5, 3.5])
    assert (fields["site"], fields["shops_at"][2]) == ([True, True, False], None)
    assert sum(map(Fraction, fields["share_f1_exact"])) == sum(fields["share_f1"]) == Fraction(7, 2)


def test_a_projected_game_goes_back_as_it_came():
    text = write_geojson(read("p.geojson", layer(GRID, "EPSG:25832"), radius=1500).document)
    meta, _, shapes, _ = pyogrio.raw.read(text.encode())
    assert (meta["crs"], list(shapely.from_wkb(shapes))) == ("EPSG:25832", list(GRID.values()))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "samples"),
    [
        ("p.geojson", [layer(SQUARES), layer(GRID, "EPSG:25832")]),
        ("t.csv", [TOWNS, "name,WKT\n" + "".join(f'{name},"{shape}"\n' for name, shape in (GRID | SQUARES).items())]),
    ],
)
def test_a_damaged_file_is_refused_or_reopens(name, samples):
    generator = random.Random(1)
    target = Target(read, samples)
    opened = 0
    for _ in range(250):
        options = generator.choice([{}, {"radius": 8.0}, {"degrees": "yes"}])
        try:
            document = read(name, target.damaged(generator, 2000), **options).document
        except InputError:
            continue
        check_reopens(document)
        opened += bool(json.loads(write_geojson(document))["features"])
    assert opened
