"""The games that the benchmark measures."""

import csv
import json
import math
import os
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from flgviz.files.document.game_file import read_game
from tests.games import ROOT

_BESIDE_THE_CHECKOUT = ROOT.parent / "shared" / "public" / "places" / "us_counties_2010" / "nodes.csv"
COUNTIES = Path(os.environ.get("FLGVIZ_COUNTIES", _BESIDE_THE_CHECKOUT))
"""The 2010 centres of population of the US Census Bureau, with the columns id, name, population, lat and lon."""


@dataclass(frozen=True)
class _Region:
    places: int
    west: float
    east: float
    south: float
    north: float
    median_people: int


_REGIONS = [
    _Region(330, west=-124, east=-105, south=32, north=49, median_people=15_000),
    _Region(650, west=-105, east=-96, south=29, north=49, median_people=7_000),
    _Region(1330, west=-96, east=-85, south=30, north=46, median_people=19_000),
    _Region(799, west=-85, east=-75, south=32, north=42, median_people=35_000),
]
_CITIES = 40
_MEDIAN_CITY = 900_000
_SUBURBS_KM = 27
_KM_PER_DEGREE = 111.2


def _file(nodes, radius_km, facilities, seed):
    graph = {"flgviz": 1, "radius_km": radius_km}
    content = {"directed": True, "multigraph": False, "graph": graph, "nodes": nodes, "edges": []}
    placement = read_game(json.dumps(content).encode(), "benchmark").host.random_placement(facilities, seed)
    graph["facilities"] = [{"at": nodes[vertex]["id"]} for vertex in placement]
    return json.dumps(content).encode()


def country(radius_km, seed):
    """Return a name and a game file: the US counties with 50 facilities at random, or a stand-in without their data."""
    if not COUNTIES.exists():
        return "stand-in for the counties", _file(stand_in_counties(seed), radius_km, 50, seed)
    rows = csv.DictReader(COUNTIES.read_text(encoding="utf-8").splitlines())
    nodes = [{**row, "label": row["name"], "weight": int(row["population"])} for row in rows]
    return "counties", _file(nodes, radius_km, 50, seed)


def stand_in_counties(seed):
    """Make up 3,109 places that are spread and populated much as the counties of the contiguous US are.

    They are sparse in the west and dense in the east. Populations are log-normal, and far higher around a few cities.
    """
    rng = np.random.default_rng(seed)
    lat, lon = np.concatenate([_spread_over(region, rng) for region in _REGIONS], axis=1)
    people = np.concatenate([rng.lognormal(np.log(region.median_people), 1.15, region.places) for region in _REGIONS])
    for city in rng.choice(len(people), _CITIES, replace=False):
        km = _KM_PER_DEGREE * np.hypot(lat - lat[city], (lon - lon[city]) * np.cos(np.radians(lat[city])))
        people += rng.lognormal(np.log(_MEDIAN_CITY), 0.7) * np.exp(-km / _SUBURBS_KM)
    return [{"id": n, "weight": int(people[n]), "lat": lat[n], "lon": lon[n]} for n in range(len(people))]


def _spread_over(region, rng):
    """Return latitudes and longitudes. Counties tile the land, so each place lies in its own cell of a grid."""
    height = region.north - region.south
    width = region.east - region.west
    aspect = width * np.cos(np.radians(region.south + height / 2)) / height
    columns = round(math.sqrt(region.places * aspect))
    rows = math.ceil(region.places / columns)
    row, column = np.divmod(rng.permutation(rows * columns)[: region.places], columns)
    lat = region.south + (row + rng.random(region.places)) * height / rows
    lon = region.west + (column + rng.random(region.places)) * width / columns
    return lat, lon


def towns(size, facilities, seed):
    """Random places on the equator, of one density at any size, with 40 others in range and skewed weights."""
    rng = np.random.default_rng(seed)
    side = np.sqrt(size) / 10  # in degrees
    degrees = rng.uniform(-side / 2, side / 2, (size, 2))
    weights = rng.lognormal(10, 1.3, size)
    nodes = [{"id": n, "weight": int(weights[n]), "lat": lat, "lon": lon} for n, (lat, lon) in enumerate(degrees)]
    return _file(nodes, 11.12 * np.sqrt(40 / np.pi), facilities, seed)
