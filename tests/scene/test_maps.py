"""A geographic game looks like a map."""

from dataclasses import replace

import numpy as np
import pytest
import shapely

from flgviz.figures.export import compose
from flgviz.figures.options import FigureOptions
from flgviz.files.document import places
from flgviz.files.document.figures import read_figure
from flgviz.files.document.model import Facility
from flgviz.scene.layout.positions import lay_out
from flgviz.scene.marks.kinds import Window
from flgviz.scene.marks.palette import LAND, SEA, catchment_colour, facility_colour
from flgviz.scene.marks.placed import Line, Writing
from flgviz.scene.picture import world
from flgviz.scene.picture.choice import picture_of
from tests.files.reading import read
from tests.files.test_maps import GRID, SQUARES, layer

CHANNEL = (
    "name,lat,lon,population\nDover,51.13,1.31,31\nCalais,50.95,1.86,67\nLille,50.63,3.06,236\nLondon,51.51,-0.13,89\n"
)


def playing(name, text, **options):
    return replace(read(name, text, **options).document, facilities=(Facility(0, 0),))


def drawn(document):
    picture = picture_of(document, lay_out(document))
    window = Window(picture.geometry.bounds, (picture.geometry.bounds[2] - picture.geometry.bounds[0]) / 800)
    return picture, picture.scene(document.settle(), "shares", [facility_colour(0)], window)


def holds(region, point):
    return sum(shapely.contains_xy(shapely.Polygon(ring), *point) for ring in region.rings) % 2 == 1


def test_four_towns_have_their_coasts_names_weights_and_arcs():
    document = playing("t.csv", CHANNEL, radius=110)
    picture, scene = drawn(document)
    sea, land, _ = picture.backdrop
    dover, calais, lille, london = picture.geometry.points
    assert (sea.fill, land.fill) == (SEA, LAND)
    assert [holds(land, point) for point in (lille, london, (dover + calais) / 2)] == [True, True, False]
    assert np.hypot(*(dover - calais)) / picture.geometry.metre == pytest.approx(43_300, rel=0.01)
    texts = {"".join(run.text for line in label.lines for run in line) for label in scene.labels}
    assert {"Dover: 31", "Calais: 67", "Lille: 236", "London: 89"} <= texts
    assert len(scene.arcs) == document.host.arc_count


@pytest.mark.slow
@pytest.mark.parametrize(
    ("centre", "width", "dry", "wet"),
    [
        ((-17, 180), 600, [(-17.8, 178), (-16.6, 179.3)], [(-19.5, 177)]),
        ((66, -179), 1500, [(67, 178), (67, -177)], [(62, -177)]),
        ((-85, 0), 6000, [(-88, 100), (-75, 60)], [(-60, 0)]),
        ((-35, -65), 25000, [(-10, -55), (0, 25), (-25, 135)], [(0, -25), (0, -140)]),
    ],
)
def test_land_is_right_across_the_date_line_at_the_pole_and_for_the_whole_world(centre, width, dry, wet):
    land = world.land_around(centre, width, min(4 * width, 2 * places.EARTH_RADIUS_KM))
    points = places.project(np.array(dry + wet), np.array(centre))
    assert [shapely.contains_xy(land, *point).sum() for point in points] == [1] * len(dry) + [0] * len(wet)


def test_a_projected_game_with_a_code_has_its_coasts_too():
    towns = {"Ashford": (601000, 142500), "Dover": (631500, 141500), "Canterbury": (615000, 157800)}
    picture, _ = drawn(playing("p.geojson", layer({k: shapely.Point(at) for k, at in towns.items()}, "EPSG:27700")))
    strait = np.multiply((645000, -130000), picture.geometry.factor)
    assert [holds(picture.backdrop[1], point) for point in (picture.geometry.points[0], strait)] == [True, False]


def test_polygons_are_coloured_by_where_they_shop():
    picture, scene = drawn(playing("p.geojson", layer(SQUARES)))
    (region,) = scene.regions
    own = shapely.union_all([shapely.Polygon(picture.geometry.shapes[vertex][0][0]) for vertex in (0, 1)])
    assert region.fill == catchment_colour(facility_colour(0))
    assert (shapely.Polygon(region.rings[0]) ^ own).area < own.area / 200


@pytest.mark.parametrize("style", ["screen", "ink", "poster"])
@pytest.mark.parametrize("crs", ["EPSG:25832", None])
def test_a_figure_has_a_true_scale_bar_or_none(style, crs):
    document = playing("p.geojson", layer(GRID, crs), radius=1500)
    (drawing,) = compose(document, read_figure({"style": style}, document.ids), ".svg", FigureOptions()).drawings
    last = drawing.marks[-1]
    has_bar = isinstance(last, Writing) and last.label.lines[0][0].text == "1 km"
    assert has_bar == bool(crs)
    if has_bar:
        bar = drawing.marks[-4]
        assert isinstance(bar, Line)
        assert bar.end[0] - bar.start[0] == pytest.approx(1000 * drawing.unit[0])


def test_the_world_is_small_and_only_a_geographic_game_loads_it():
    assert world.FILE.stat().st_size < 2_000_000
    before = world._countries.cache_info()
    drawn(playing("p.geojson", layer(GRID), radius=1500))
    assert world._countries.cache_info() == before
