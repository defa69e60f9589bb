"""`nearest`, `blend`, the reach and the factor, against their definitions."""

import json
import math
import random
from fractions import Fraction
from itertools import combinations_with_replacement

import networkx as nx
import pytest

import flgviz
from flgviz import limits
from flgviz.errors import InputError
from flgviz.game.rules.blend import market
from tests.game.distance_games import assert_certificate, distances
from tests.games import CASES, ROOT, town_game
from tests.oracles import moved, try_every_vertex

EXPECTED = json.loads((CASES / "other_models/expected.json").read_text())
COUNTIES = ROOT.parent / "shared/public/places/us_counties_2010/nodes.csv"
ALPHAS = ["1/2", "4/5", "1/100", "999/1000", "1/3", "1/1000000000000", "1"]


def settings(rule):
    name, *alpha = rule.split()
    return {"clients": name, "alpha": alpha[0] if alpha else None}


@pytest.mark.parametrize(("case", "rule"), [(case, rule) for case in EXPECTED for rule in list(EXPECTED[case])[1:]])
def test_the_values_of_brute_force(case, rule):
    saved, expected = flgviz.load(CASES / f"other_models/{case}.json", **settings(rule)), EXPECTED[case][rule]
    game, placement = saved.game, saved.placement
    found = game.equilibria(len(placement))
    assert {
        "loads": list(map(str, game.solve(placement).loads)),
        "best_response_loads": [str(game.best_response(placement, f).load) for f in range(len(placement))],
        "factor": str(game.factor(placement)),
        "equilibria": len(found),
        "least_factor": str(found.least_factor.factor),
    } == expected
    assert (found.least_factor.proved, game.factor(found.least_factor.placement)) == (True, found.least_factor.factor)
    assert str(found.optimum.welfare) == EXPECTED[case]["optimum"]


def test_the_least_factor_of_the_weighted_path():
    least = flgviz.load("weighted_path", clients="waiting").game.equilibria(2).least_factor
    assert least == flgviz.LeastFactor(Fraction(21, 20), ("b", "d"), True)


def voronoi(graph):
    return flgviz.Game(graph, clients="nearest", reach=math.inf)


@pytest.mark.slow
def test_the_published_facts_on_cycles_and_paths():
    for n in range(3, 10):
        counts = range(1, min(n + 2, 8))
        has_stable = [bool(len(voronoi(nx.cycle_graph(n)).equilibria(k))) for k in counts]
        assert has_stable == [3 * k <= 2 * n or k >= n for k in counts], n
    assert [len(voronoi(nx.path_graph(n)).equilibria(3)) for n in range(5, 13)] == [0] * 8
    assert [each.placement for each in voronoi(nx.path_graph(range(1, 11))).equilibria(2)] == [(5, 5), (5, 6), (6, 6)]


def random_game(seed):
    """A graph with its reach and sites. Ties in distance and lengths of 0 are common, and some numbers are extreme."""
    rng = random.Random(seed)
    size, graph = rng.randint(1, 7), nx.MultiDiGraph()
    weights = rng.choice([[0, 1, 1, 2], range(30), [Fraction(1, 3), Fraction(5, 2), 0], [1, 10**14, 10**14 - 1]])
    lengths = rng.choice(
        [[0, 1, 1, 2], range(9), [Fraction(1, 3), Fraction(1, 7), 1], [Fraction(1, 10**30), 10**30, 1]]
    )
    graph.add_nodes_from((vertex, {"weight": rng.choice(weights)}) for vertex in range(size))
    for _ in range(rng.randint(size, 3 * size)):
        graph.add_edge(rng.randrange(size), rng.randrange(size), km=rng.choice(lengths))
    sites = sorted(rng.sample(range(size), rng.randint(1, size))) if seed % 4 == 0 else list(graph)
    return (
        graph,
        rng.choice([None, None, math.inf, 0, 2, Fraction(7, 2)]),
        sites,
        rng.choices(sites, k=rng.randint(1, 4)),
    )


@pytest.mark.parametrize("with_floats", [False, True])
def test_small_games_pass_the_certificate_and_best_responses_are_the_best(with_floats, monkeypatch):
    monkeypatch.setattr(market, "_FEW_OPTIONS", 0 if with_floats else 60)
    for seed in range(with_floats, 240, 2):
        graph, reach, sites, placement = random_game(seed)
        alpha = ALPHAS[seed // 2 % len(ALPHAS)] if seed % 5 else None
        game = flgviz.Game(
            graph, clients="blend" if alpha else "nearest", alpha=alpha, length="km", reach=reach, sites=sites
        )
        assert_certificate(graph, distances(graph, reach), Fraction(alpha or 0), game.solve(placement))
        found = game.best_response(placement, 0)
        assert (found.vertex, found.load) == try_every_vertex(sites, lambda at, g=game: g.solve(at).loads, placement, 0)
        assert game.what_if(placement, 0) == {v: game.solve(moved(placement, 0, v)).loads[0] for v in sites}


@pytest.mark.slow
@pytest.mark.parametrize("rule", ["nearest", "waiting", "blend 1/2", "blend 1/30", "blend 1/1000", "blend 99/100"])
def test_pruning_misses_no_best_response_in_towns(rule):
    for seed in range(6):
        graph, placement = town_game(50, 7, seed, degree=9)
        for tail, head, edge in graph.edges(data=True):
            edge["km"] = round(20 * math.dist(graph.nodes[tail]["pos"], graph.nodes[head]["pos"]))
        game = flgviz.Game(graph, length="km", reach=[None, 8][seed % 2], **settings(rule))
        # Near a stable placement many vertices are about as good, and the bounds have most to do.
        *_, placement = placement, *(move.placement for move in flgviz.Game(graph).dynamics(placement))
        for facility in range(2):
            found = game.best_response(placement, facility)
            best = try_every_vertex(list(graph), lambda at, g=game: g.solve(at).loads, list(placement), facility)
            assert (found.vertex, found.load) == best


def test_at_alpha_1_it_is_balance_down_to_the_distribution():
    for seed in range(60):
        graph, reach, _, placement = random_game(seed)
        games = (flgviz.Game(graph, length="km", reach=reach, **settings(rule)) for rule in ("balance", "blend 1"))
        first, second = (game.solve(placement) for game in games)
        assert (first.loads, first.distribution) == (second.loads, second.distribution)


@pytest.mark.slow
@pytest.mark.parametrize("rule", ["balance", "uniform", "waiting", "nearest", "blend 2/3"])
def test_stable_placements_and_the_least_factor_are_those_of_every_placement(rule):
    for seed in range(25):
        graph, reach, sites, placement = random_game(seed)
        game, k = flgviz.Game(graph, length="km", reach=reach, sites=sites, **settings(rule)), min(len(placement), 3)
        loads = {at: dict(zip(at, game.solve(at).loads, strict=True)) for at in combinations_with_replacement(sites, k)}

        def factor(at, loads=loads, sites=sites):
            pairs = [
                (loads[at][v], max(loads[tuple(sorted(moved(at, f, to)))][to] for to in sites))
                for f, v in enumerate(at)
            ]
            return max(best / own if own else math.inf if best else 1 for own, best in pairs)

        found = game.equilibria(k)
        assert sorted(each.placement for each in found) == [at for at in loads if factor(at) == 1]
        assert found.least_factor.factor == min(map(factor, loads)) == factor(found.least_factor.placement)


def test_a_threshold_lets_only_large_gains_move():
    game = voronoi(nx.path_graph(9))
    assert list(game.dynamics([1, 4, 5]))[-1].closes_cycle
    placement = [1, 4, 5]
    for move in game.dynamics(placement, threshold="7/5"):
        assert move.loads[move.facility] > Fraction(7, 5) * game.solve(placement).loads[move.facility]
        placement = move.placement
    assert placement != [1, 4, 5]
    assert 1 < game.factor(placement) <= Fraction(7, 5)


@pytest.mark.slow
def test_a_large_game_gets_a_factor_that_is_not_proved():
    game = voronoi(nx.cycle_graph(45))
    least = game.equilibria(33, time_limit=2).least_factor
    assert least is None or (least.factor == game.factor(least.placement) > 1 and not least.proved)
    assert game.equilibria(33, time_limit=0).least_factor is None


@pytest.mark.slow
@pytest.mark.parametrize("alpha", ["1/100000", "1/3000", "1/2", "999999/1000000"])
@pytest.mark.parametrize("name", ["georgia", "counties"])
def test_the_certificate_holds_on_maps(name, alpha):
    if name == "counties" and not COUNTIES.exists():
        pytest.skip("the US counties are not beside the project")
    options = {"radius": 150, "weight": "population"} if name == "counties" else {}
    saved = flgviz.load(COUNTIES if options else name, clients="blend", alpha=alpha, **options)
    host, ids = saved.game._host, saved.game.vertices
    placement = saved.placement or saved.game.random_placement(50)
    graph, distance = nx.empty_graph(0), {client: {} for client in ids}
    graph.add_nodes_from((client, {"weight": host.weight(number)}) for number, client in enumerate(ids))
    for at in map(ids.index, placement):
        for client in host.attraction_list(at):
            distance[ids[client]][ids[at]] = host.distance(client, at)
    assert_certificate(graph, distance, Fraction(alpha), saved.game.solve(placement))


@pytest.mark.parametrize("scale", [1, 10**20])
def test_both_ways_to_shortest_paths_agree_with_networkx(scale):
    rng, graph = random.Random(0), nx.gnm_random_graph(130, 400, seed=0, directed=True)
    nx.set_edge_attributes(graph, {edge: scale * rng.randint(0, 4) for edge in graph.edges}, "km")
    host = flgviz.Game(graph, length="km", reach=6 * scale)._host
    found = {client: {v: host.distance(client, v) for v in host.shopping_range(client).tolist()} for client in graph}
    assert found == distances(graph, 6 * scale)
    steps = host.next_steps(0)
    assert all(graph.edges[c, step]["km"] + found[step][0] == found[c][0] for c, step in steps.items())
    assert len(steps) == len(host.attraction_range(0)) - 1


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"clients": "blend"}, "needs an alpha"),
        (
            {"clients": "blend", "alpha": 0},
            'above 0 and at most 1. Clients who mind distance alone follow the rule "nearest"',
        ),
        ({"clients": "blend", "alpha": "3/2"}, "above 0 and at most 1"),
        ({"clients": "blend", "alpha": math.nan}, "not a number"),
        ({"clients": "blend", "alpha": "1e-999999999"}, "more than 30 digits"),
        ({"alpha": 0.5}, '"balance" has no alpha'),
        ({"reach": -1}, "is negative"),
        ({"reach": "far"}, "not a number"),
        ({"length": "debt"}, 'edge from "0" to "1": the length "-2" is negative'),
        ({"length": "miles"}, 'No edge has the attribute "miles"'),
    ],
)
def test_a_bad_setting_is_refused(options, cause):
    with pytest.raises(InputError, match=cause):
        flgviz.Game(nx.DiGraph([(0, 1, {"debt": -2})]), **options)


@pytest.mark.parametrize("directed", [nx.Graph, nx.DiGraph])
def test_too_far_a_reach_is_refused_before_its_paths_are_listed(directed, monkeypatch):
    monkeypatch.setattr(limits, "ARCS", limits.Limit(1000, "arcs"))
    assert flgviz.Game(nx.path_graph(90, directed), reach=5).solve([50]).welfare in (6, 11)
    for reach in 20, math.inf:
        with pytest.raises(InputError, match="the reach joins more pairs of vertices than the limit"):
            flgviz.Game(nx.path_graph(90, directed), reach=reach)
