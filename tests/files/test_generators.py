import json
import subprocess
import sys
import time
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

from flgviz import InputError
from flgviz.api.saved import generate
from flgviz.files.document.game_file import read_game, write_game
from flgviz.game.coverage import best_coverage
from flgviz.game.rules import RULES
from flgviz.game.stability import stable_placements
from flgviz.generators.families import FAMILIES, generated
from flgviz.scene.layout.positions import nearest_distances
from tests.games import ROOT


def text_of(document):
    return write_game(document, document.facilities, document.positions)


def arcs_of(document):
    return {tuple(arc) for arc in document.host.arcs().tolist()}


@pytest.mark.parametrize("family", FAMILIES)
def test_a_family_writes_the_same_file_each_time_and_it_reads_back(family):
    document = generated(family, {}, "waiting")
    again = read_game(text_of(generated(family, {}, "waiting")).encode(), "game")
    assert (text_of(again), arcs_of(again), again.warnings) == (text_of(document), arcs_of(document), ())
    assert document.rule == again.rule == RULES["waiting"]
    assert len(nx.node_link_graph(json.loads(text_of(document)))) == document.host.size
    assert "client_rule" not in text_of(generated(family, {}))


@pytest.mark.parametrize(("family", "case"), [("stars", "stars_k3_x4"), ("sat", "sat")])
def test_the_defaults_are_the_papers_figures(family, case):
    made, wanted = generated(family, {}), json.loads((ROOT / "tests" / "cases" / f"{case}.json").read_text())
    assert list(made.ids) == [node["id"] for node in wanted["nodes"]]
    assert made.content["edges"] == wanted["edges"]


@pytest.mark.parametrize("k", [1, 2, 3, 5, 8])
@pytest.mark.parametrize("x", [1, 2, 3, 7, 30])
def test_the_stars_start_optimal_and_have_the_papers_ratio(k, x):
    stars = generated("stars", {"k": k, "x": x})
    best, stable = best_coverage(stars.host, k), stable_placements(stars.host, k, RULES["balance"])
    assert best.proved and stable.complete
    assert list(stable.placements) == [(stars.find(f"v{k}"),) * k]
    assert best.welfare / stable.welfares[0] == Fraction((2 * k - 1) * x + 1, k * x + 1)
    saved = generate("stars", k=k, x=x)
    assert saved.game.solve(saved.placement).welfare == best.welfare


@pytest.mark.slow
def test_no_two_vertices_overlap():
    requests = [("stars", {"k": k, "x": x}) for k in [*range(1, 10), 40] for x in [*range(1, 14), 30]]
    requests += [(family, {"n": n}) for family in ("path", "cycle", "tree", "geometric") for n in (3, 9, 25, 60)]
    for variables, clauses in [(1, 1), (1, 6), (3, 8), (7, 2), (8, 7), (20, 91)]:
        formula = "&".join(["|".join(f"x{n}" for n in range(variables)).join("()")] * clauses)
        requests.append(("sat", {"formula": formula}))
    for family, values in requests:
        points = np.array(generated(family, values).positions)
        distances = nearest_distances(points)
        assert len(distances) == len(points) and distances.min() >= 70, (family, values)


@pytest.mark.parametrize(
    ("family", "values", "graph"),
    [
        ("path", {"n": 1}, nx.path_graph(1)),
        ("path", {"n": 5, "directed": True}, nx.path_graph(5, nx.DiGraph)),
        ("cycle", {"n": 5}, nx.cycle_graph(5)),
        ("cycle", {"n": 5, "directed": "true"}, nx.cycle_graph(5, nx.DiGraph)),
        ("grid", {"rows": 2, "columns": 3}, nx.convert_node_labels_to_integers(nx.grid_2d_graph(2, 3))),
        ("random", {"n": 30, "p": 0.2, "seed": 4}, nx.fast_gnp_random_graph(30, 0.2, 4)),
        ("random", {"n": 9, "p": 0.5, "directed": True}, nx.fast_gnp_random_graph(9, 0.5, 0, True)),
        ("random", {"n": 4, "p": 1}, nx.complete_graph(4)),
        ("random", {"n": 4, "p": 1e-300}, nx.empty_graph(4)),
        ("geometric", {"n": 40, "radius": 0.3, "seed": 2}, nx.random_geometric_graph(40, 0.3, seed=2)),
        ("geometric", {"n": 1}, nx.empty_graph(1)),
        ("tree", {"n": 1}, nx.empty_graph(1)),
    ],
)
def test_the_graphs_are_those_of_networkx(family, values, graph):
    assert arcs_of(generated(family, values)) == set(graph.to_directed().edges)


def test_a_directed_tree_points_to_its_root():
    tree = nx.DiGraph(arcs_of(generated("tree", {"n": 30, "seed": 3, "directed": True})))
    assert nx.is_arborescence(tree.reverse()) and tree.out_degree(0) == 0
    assert nx.is_isomorphic(tree.to_undirected(), nx.random_labeled_tree(30, seed=3))


def test_weights_and_facilities_are_seeded_and_leave_the_graph_alone():
    plain, filled = (
        generated("random", {"n": 80, "seed": 5}),
        generated("random", {"n": 80, "seed": 5, "weights": 4, "k": 7}),
    )
    assert arcs_of(plain) == arcs_of(filled)
    assert (set(plain.host.weights), set(filled.host.weights)) == ({1}, {1, 2, 3, 4})
    assert filled.placement == filled.host.random_placement(7, 5)


@pytest.mark.parametrize(
    ("family", "values", "words"),
    [
        ("stars", {"k": 1001, "x": 1}, "1,001 facilities are more than the limit of 1,000"),
        ("stars", {"x": 10**15}, "vertices are more than the limit of 100,000"),
        ("path", {"n": 100_001}, "100,001 vertices"),
        ("tree", {"k": 10**12}, "limit of 1,000"),
        ("grid", {"rows": 10**9, "columns": 10**9}, "limit of 100,000"),
        ("random", {"n": 100_000, "p": 0.5}, "arcs are more than the limit of 5,000,000"),
        ("random", {"n": 100_000, "p": 0.0004, "directed": True}, "limit of 100 MB"),
        ("geometric", {"n": 20_000, "radius": 2}, "arcs are more than the limit of 5,000,000"),
        ("stars", {"k": 0}, 'k, the number of facilities, is "0". It must be a whole number of 1 or more'),
        ("stars", {"x": 2.5}, "a whole number"),
        ("stars", {"x": True}, "a whole number"),
        ("stars", {"x": "9" * 5000}, "a whole number"),
        ("cycle", {"n": 2}, "3 or more"),
        ("random", {"p": "nan"}, "a number from 0 to 1"),
        ("path", {"directed": "no"}, "True or False"),
        ("path", {"x": 1}, 'no parameter "x". This family takes n, directed, k'),
        ("path", {"clients": "lazy"}, "The rules are balance, uniform, waiting"),
        ("sat", {"formula": [[1, 2]]}, "Give text"),
        ("sat", {"formula": "missing.cnf"}, "missing.cnf: there is no such file"),
        ("star", {}, "The families are stars, sat"),
    ],
)
def test_a_bad_request_is_refused_at_once(family, values, words):
    start = time.process_time()
    with pytest.raises(InputError, match=words):
        generate(family, **values)
    assert time.process_time() - start < 3


def test_networkx_waits_until_a_family_needs_it():
    script = "import sys, flgviz.api.saved as api; api.generate('stars'); print('networkx' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "False\n"
