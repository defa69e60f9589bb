import csv
import json
import random
import subprocess
import sys
from fractions import Fraction
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from flgviz.errors import InputError
from flgviz.files.document.game_file import read_game
from flgviz.files.samples import sample_path
from flgviz.game.coverage import Coverage, best_coverage, highs, search
from flgviz.game.coverage.bounds import Bound
from flgviz.game.coverage.greedy import improve
from flgviz.game.coverage.incumbent import Incumbent
from flgviz.game.coverage.problem import Problem
from flgviz.game.coverage.reduction import reduced
from flgviz.game.host import HostGraph
from flgviz.progress import silent
from flgviz.worker import Worker
from tests.games import CASES, EXPECTED, ROOT, small_games, town_game
from tests.oracles import attraction_range, weight

GEORGIA = ROOT.parent / "shared" / "public" / "places" / "georgia_counties_2010" / "nodes.csv"


def host_of(graph):
    return HostGraph([weight(graph, [vertex]) for vertex in graph], list(graph.edges))


def welfare(graph, placement):
    return weight(graph, set().union(*(attraction_range(graph, vertex) for vertex in placement)))


def brute_force(graph, k, sites=None):
    ranges = [attraction_range(graph, vertex) for vertex in sites or graph]
    covers = {frozenset().union(*chosen) for chosen in combinations(ranges, min(k, len(ranges)))}
    return max(weight(graph, clients) for clients in covers)


def assert_optimal(graph, k, optimum):
    found = best_coverage(host_of(graph), k)
    assert found == Coverage(found.placement, optimum, True, optimum)
    assert len(found.placement) == k
    assert welfare(graph, found.placement) == optimum


def near_tie(seed):
    """Ten clients of nearly one weight, and nine sites that each reach three of them."""
    rng = random.Random(seed)
    graph = nx.DiGraph()
    graph.add_nodes_from((client, {"weight": 10**14 - rng.randrange(9)}) for client in range(10))
    graph.add_nodes_from(range(10, 19), weight=0)
    graph.add_edges_from((client, site) for site in range(10, 19) for client in rng.sample(range(10), 3))
    return graph


@pytest.fixture(scope="module")
def traps():
    """Near ties, with their optima for three facilities, that greedy placement and swaps miss by a few units."""
    games = []
    for graph in map(near_tie, range(200)):
        host = host_of(graph)
        optimum = brute_force(graph, 3, range(10, 19))
        incumbent = Incumbent(host, (), None, silent)
        improve(Problem.of(host, 3), incumbent, [])
        if 0 < optimum - incumbent.welfare < 100:
            games.append((graph, brute_force(graph, 3)))
    assert len(games) > 10
    return games


@given(small_games(most_vertices=10))
def test_the_optimum_is_that_of_brute_force(game):
    graph, placement = game
    assert_optimal(graph, len(placement), brute_force(graph, len(placement)))


@given(small_games())
def test_the_start_is_kept_unless_it_is_worse(game):
    graph, start = game
    optimum = brute_force(graph, len(start))
    found = best_coverage(host_of(graph), len(start), start=tuple(start))
    assert found.welfare == optimum
    assert (found.placement == tuple(start)) == (welfare(graph, start) == optimum)


@given(small_games(), st.randoms())
def test_any_prices_bound_the_optimum_and_narrowing_keeps_it(game, rng):
    graph, placement = game
    host, k = host_of(graph), len(placement) or 1
    problem, optimum = Problem.of(host, k), int(brute_force(graph, k) * host.scale)
    bound = Bound(problem, problem.weights * np.array([rng.uniform(-0.5, 1.5) for _ in problem.weights]))
    assert bound.welfare >= optimum
    incumbent = Incumbent(host, (), None, silent)
    small = reduced(bound.narrowed(optimum - 1), incumbent)
    for sites in combinations(range(len(small.vertices)), min(k, len(small.vertices))):
        incumbent.offer(small, np.array(sites, dtype=np.int64))
    assert incumbent.welfare == optimum == welfare(graph, incumbent.placement) * host.scale


@pytest.mark.slow
@pytest.mark.parametrize("plain_nodes", [search.PLAIN_NODES, 0])
def test_near_ties_are_told_apart(traps, monkeypatch, plain_nodes):
    monkeypatch.setattr(search, "PLAIN_NODES", plain_nodes)
    for graph, optimum in traps:
        assert_optimal(graph, 3, optimum)


@pytest.mark.slow
def test_highs_proves_only_where_its_tolerances_hide_nothing(traps, capfd):
    heavy = traps[0][0]
    light = heavy.copy()
    nx.set_node_attributes(light, {client: heavy.nodes[client]["weight"] % 1000 for client in range(10)}, "weight")
    worker = Worker()
    try:
        for graph, bound in (light, brute_force(light, 3)), (heavy, weight(heavy, heavy)):
            host = host_of(graph)
            incumbent = Incumbent(host, (), None, silent)
            highs.solve(Problem.of(host, 3), incumbent, worker)
            assert incumbent.bound == bound
            assert incumbent.welfare == welfare(graph, incumbent.placement) > brute_force(graph, 3) - 100
    finally:
        worker.close()
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("name", [name for name in EXPECTED if "optimum" in EXPECTED[name]])
def test_the_cases(name):
    content = (CASES / f"{name}.json").read_bytes()
    found = best_coverage(read_game(content, name).host, len(json.loads(content)["graph"]["facilities"]))
    assert (found.welfare, found.proved) == (Fraction(EXPECTED[name]["optimum"]), True)


@pytest.mark.skipif(not GEORGIA.exists(), reason="The census tables in ../shared/public are absent.")
@pytest.mark.parametrize(("radius_km", "k", "optimum"), [(50, 12, 8_732_831), (80, 5, 8_551_646)])
def test_the_georgia_optima(radius_km, k, optimum):
    rows = csv.DictReader(GEORGIA.read_text(encoding="utf-8").splitlines())
    nodes = [{**row, "weight": int(row["population"])} for row in rows]
    content = {"directed": True, "graph": {"flgviz": 1, "radius_km": radius_km}, "nodes": nodes, "edges": []}
    found = best_coverage(read_game(json.dumps(content).encode(), "georgia").host, k)
    assert (found.welfare, found.proved) == (optimum, True)


def test_the_georgia_sample_is_proved_the_same_way_twice():
    host = read_game(sample_path("georgia").read_bytes(), "georgia").host
    found = best_coverage(host, 12)
    assert found.proved
    assert best_coverage(host, 12) == found


@pytest.fixture(scope="module")
def hard():
    graph, _ = town_game(2000, 0, seed=1, degree=30)
    nx.set_node_attributes(graph, 1, "weight")
    return graph


@pytest.mark.slow
@pytest.mark.parametrize("time_limit", [0, 0.5])
def test_a_time_limit_leaves_a_placement_and_a_bound(hard, time_limit):
    found = best_coverage(host_of(hard), 60, time_limit)
    assert not found.proved
    assert len(found.placement) == 60
    assert 1500 < welfare(hard, found.placement) == found.welfare < found.bound <= 2000


def test_an_interrupt_ends_the_solver_s_process(hard, monkeypatch):
    processes, popen = [], subprocess.Popen

    def spy(*arguments, **options):
        processes.append(popen(*arguments, **options))
        return processes[-1]

    def report(text, part):
        assert text.startswith("Best welfare after")
        assert part is None
        if processes:
            raise KeyboardInterrupt

    monkeypatch.setattr(subprocess, "Popen", spy)
    with pytest.raises(KeyboardInterrupt):
        best_coverage(host_of(hard), 60, report=report)
    assert processes[-1].poll() is not None


def test_a_small_game_needs_no_scipy():
    code = (
        "import sys; from flgviz.game.coverage import HostGraph, best_coverage;"
        "assert best_coverage(HostGraph([1, 2, 3, 4], [(0, 1), (1, 2), (2, 3)]), 2).proved;"
        "assert 'scipy' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=True)


def test_no_facilities_and_no_weight():
    nothing = Coverage((), Fraction(0), True, Fraction(0))
    assert best_coverage(HostGraph([], []), 0) == best_coverage(HostGraph([Fraction(1)], []), 0) == nothing
    assert best_coverage(HostGraph([Fraction(0)], []), 3) == Coverage((0, 0, 0), Fraction(0), True, Fraction(0))


@pytest.mark.parametrize(
    ("size", "arguments", "message"),
    [
        (0, {"k": 1}, "no vertex"),
        (1, {"k": -1}, "0 or more"),
        (1, {"k": 1001}, "limit of 1,000"),
        (1, {"k": 1, "time_limit": float("nan")}, "time limit"),
        (1, {"k": 1, "start": (0, 0)}, "2 facilities"),
    ],
)
def test_bad_input(size, arguments, message):
    with pytest.raises(InputError, match=message):
        best_coverage(HostGraph([Fraction(1)] * size, []), **arguments)
