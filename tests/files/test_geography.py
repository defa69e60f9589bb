import csv
import json

import pytest

from flgviz import InputError
from flgviz.files.document.game_file import read_game, write_game
from flgviz.files.samples import sample_path
from flgviz.files.sources import open_game
from tests.games import ROOT, game_bytes

# One degree of the equator is 111.195 km.
EQUATOR = [{"id": "a", "lat": 0, "lon": 179.5}, {"id": "b", "lat": 0, "lon": -179.5}, {"id": "c", "lat": 5, "lon": 180}]
PLACES = ROOT.parent / "shared" / "public" / "places"


@pytest.mark.parametrize(("radius", "arcs"), [(111.19, 0), (111.2, 2), (50_000, 6)])
def test_a_radius_joins_places_by_great_circle_distance(radius, arcs):
    assert read_game(game_bytes(EQUATOR, graph={"radius_km": radius}), "x").host.arc_count == arcs


def test_places_lie_with_north_up_and_east_right_and_are_saved_as_places():
    document = read_game(game_bytes(EQUATOR, [{"source": "a", "target": "c"}], graph={"radius_km": 200}), "x")
    (ax, ay), (bx, _), (_, cy) = document.positions
    assert (bx - ax, ay - cy) == pytest.approx((111.2, 556), abs=1)
    assert document.host.arc_count == 3
    saved = json.loads(write_game(document, [], document.positions))
    assert (saved["nodes"], len(saved["edges"])) == (EQUATOR, 1)


@pytest.mark.parametrize(
    ("nodes", "graph", "message"),
    [
        ([{"id": "a"}], {"radius_km": 5}, 'vertex "a" has no "lat"'),
        ([{"id": "a", "lat": 120, "lon": 0}], {"radius_km": 5}, 'vertex "a": "lat" is "120"'),
        (EQUATOR, {"radius_km": -1}, '"radius_km" is "-1"'),
        (EQUATOR, {"land": [[[0, 0], [1, 1]]]}, 'outline 1 of "land"'),
        ([{"id": n, "lat": 0, "lon": n / 1e4} for n in range(30_000)], {"radius_km": 999}, "limit of 5,000,000"),
    ],
)
def test_bad_geography_is_named(nodes, graph, message):
    with pytest.raises(InputError, match=message):
        read_game(game_bytes(nodes, graph=graph), "x")


def test_the_cities_are_stored_as_places():
    cities = open_game("us_cities")
    assert (cities.host.size, len(cities.facilities), cities.content["edges"]) == (3252, 50, [])
    near = cities.host.shopping_range(cities.find("New York City"))
    assert (cities.find("Philadelphia") in near, cities.find("Boston") in near) == (True, False)
    assert sample_path("us_cities").stat().st_size < 400_000


@pytest.mark.skipif(not PLACES.is_dir(), reason="the census tables are not beside the checkout")
@pytest.mark.parametrize(
    ("name", "radius", "arcs"), [("georgia_counties_2010", 50, 1096), ("us_counties_2010", 150, 123_842)]
)
def test_the_census_tables_have_their_known_numbers_of_arcs(name, radius, arcs):
    nodes = list(csv.DictReader((PLACES / name / "nodes.csv").read_text(encoding="utf-8").splitlines()))
    assert read_game(game_bytes(nodes, graph={"radius_km": radius}), name).host.arc_count == arcs
