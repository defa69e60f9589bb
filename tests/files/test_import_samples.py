"""Files as other programs save them."""

import csv
import json
import re
from pathlib import Path

import pytest

from flgviz.files.document.game_file import read_game, write_game
from flgviz.files.importing.pipeline import ImportOptions
from flgviz.files.sources import import_file
from tests.files.reading import arcs, game, weights
from tests.games import ROOT

SAMPLES = Path(__file__).parent / "imports"
EXPECTED = json.loads((SAMPLES / "expected.json").read_text(encoding="utf-8"))
PUBLIC = ROOT.parent / "shared" / "public"
needs_public = pytest.mark.skipif(not PUBLIC.is_dir(), reason="the public graph files are not beside the project")


@pytest.mark.parametrize("name", EXPECTED)
def test_a_sample_reads_as_expected_and_saves_as_a_game_file(name):
    imported = import_file(SAMPLES / name)
    assert weights(imported) == {label: str(weight) for label, weight in EXPECTED[name]["weights"].items()}
    assert arcs(imported) == {f"{tail}>{head}" for tail, head in EXPECTED[name]["arcs"]}
    document = imported.document
    saved = write_game(document, document.facilities, document.positions)
    assert game(read_game(saved.encode(), "saved")) == game(document)


@pytest.mark.parametrize(
    ("name", "positions"),
    [
        ("gexf13_www.gexf", ((0, 0), (80, 0), (80, 60))),
        ("yed_labels_positions.graphml", ((20, 10), (120, 10), (120, 90))),
        ("german_excel_nodes.csv", ((0.5, 1), (3, 1.25))),
    ],
)
def test_positions_are_kept(name, positions):
    assert import_file(SAMPLES / name).document.positions == positions


@needs_public
def test_public_graph_files_open_with_their_counts():
    with (PUBLIC / "formats" / "INDEX.tsv").open(encoding="utf-8") as index:
        rows = list(csv.DictReader(index, delimiter="\t"))
    assert rows
    for row in rows:
        imported = import_file(PUBLIC / "formats" / row["file"])
        edges = re.search(r"(\d+) edges?", imported.report)[1]
        assert (str(imported.document.host.size), edges) == (row["vertices"], row["edges"]), row["file"]
        assert ("both ways" in imported.report) == (row["directed"] == "no" or "mixed" in row["directed"]), row["file"]


@needs_public
@pytest.mark.parametrize(
    ("folder", "vertices", "borders", "population"),
    [
        ("us_states_2020", 48, 107, 328_571_074),
        ("georgia_counties_2010", 159, 431, 9_687_653),
        ("us_counties_2010", 3109, 9237, 306_675_006),
    ],
)
def test_census_tables_give_their_figures(folder, vertices, borders, population):
    tables = PUBLIC / "places" / folder
    host = import_file(tables / "edges.csv", ImportOptions(undirected=True), tables / "nodes.csv").document.host
    assert (host.size, host.arc_count, host.total_weight) == (vertices, 2 * borders, population)


@needs_public
@pytest.mark.parametrize(
    ("folder", "radius", "count"),
    [("georgia_counties_2010", 50, 1096), ("georgia_counties_2010", 80, 2772), ("us_counties_2010", 150, 123_842)],
)
def test_census_places_within_a_radius(folder, radius, count):
    imported = import_file(PUBLIC / "places" / folder / "nodes.csv", ImportOptions(radius=radius))
    assert (imported.document.host.arc_count, imported.radius_unit) == (count, "km")
    assert imported.radius_range[0] < radius < imported.radius_range[2]
