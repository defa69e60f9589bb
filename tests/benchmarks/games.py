"""The games that the benchmark measures."""

import csv
import json

import numpy as np

from flgviz.files.document.game_file import read_game
from flgviz.files.samples import sample_path
from tests.games import ROOT

COUNTIES = ROOT.parent / "shared" / "public" / "places" / "us_counties_2010" / "nodes.csv"


def _file(nodes, radius_km, facilities, seed):
    graph = {"flgviz": 1, "radius_km": radius_km}
    content = {"directed": True, "multigraph": False, "graph": graph, "nodes": nodes, "edges": []}
    placement = read_game(json.dumps(content).encode(), "benchmark").host.random_placement(facilities, seed)
    graph["facilities"] = [{"at": nodes[vertex]["id"]} for vertex in placement]
    return json.dumps(content).encode()


def country(radius_km, seed):
    """The US counties, or the cities sample without them, with 50 facilities at random. Returns a name and a file."""
    if not COUNTIES.exists():
        return "cities", _file(json.loads(sample_path("us_cities").read_bytes())["nodes"], radius_km, 50, seed)
    rows = csv.DictReader(COUNTIES.read_text(encoding="utf-8").splitlines())
    nodes = [{**row, "label": row["name"], "weight": int(row["population"])} for row in rows]
    return "counties", _file(nodes, radius_km, 50, seed)


def towns(size, facilities, seed):
    """Random places on the equator, of one density at any size, with 40 others in range and skewed weights."""
    rng = np.random.default_rng(seed)
    side = np.sqrt(size) / 10  # in degrees
    degrees, weights = rng.uniform(-side / 2, side / 2, (size, 2)), rng.lognormal(10, 1.3, size)
    nodes = [{"id": n, "weight": int(weights[n]), "lat": lat, "lon": lon} for n, (lat, lon) in enumerate(degrees)]
    return _file(nodes, 11.12 * np.sqrt(40 / np.pi), facilities, seed)
