"""The solver in JavaScript gives exactly what the one in Python gives."""

import math
import random
import re
from fractions import Fraction

import networkx as nx
import pytest

from flgviz import limits
from flgviz.files.sources import open_game
from flgviz.game.dynamics import ORDERS, Dynamics
from flgviz.game.host import HostGraph
from flgviz.game.lengths import scaled
from flgviz.game.rules import RULES
from flgviz.live.options import SOLVED
from tests.games import ROOT, town_game
from tests.live.node import in_node
from tests.oracles import assert_certificate


def random_game(seed):
    """Rich in ties, zero weights, fractions, shared vertices, weights up to the limit, and non-sites."""
    rng = random.Random(seed)
    size, k = (rng.randint(1, 9), rng.randint(0, 6)) if seed % 10 else (rng.randint(15, 40), rng.randint(5, 14))
    most = limits.TOTAL_WEIGHT // size
    weight = rng.choice(
        [
            lambda: rng.randint(0, 2),
            lambda: rng.randint(0, 30),
            lambda: Fraction(rng.randint(0, 40), rng.choice([1, 2, 3, 7, 10**6])),
            lambda: most - rng.randint(0, 3),
            lambda: rng.choice([0, 1, most // 3, most]),
        ]
    )
    arcs = [(rng.randrange(size), rng.randrange(size)) for _ in range(rng.randint(size // 2, 4 * size))]
    sites = rng.sample(range(size), rng.randint(1, size)) if rng.random() < 0.3 else None
    kinds = rng.choice([[1], [0, 1, 2], [Fraction(1, 3), Fraction(1, 2), 1], [10**20, 10**20 + 1]])
    lengths, reach = rng.choices(kinds, k=len(arcs)), rng.choice([None, None, 2, math.inf]) if seed % 7 < 3 else None
    host = HostGraph([Fraction(weight()) for _ in range(size)], arcs, sites, lambda: scaled(lengths), reach)
    return RULES[SOLVED[2 if seed % 7 < 2 else seed % 3 == 2]].solve(host, host.random_placement(k, seed))


def sent(equilibrium, **more):
    host = equilibrium.host
    ranges = [host.attraction_list(vertex) for vertex in range(host.size)]
    game = {"weights": host.weights, "scale": str(host.scale), "ranges": ranges, "sites": host.sites}
    distances = [list(map(str, host.distances[host.span(vertex)].tolist())) for vertex in range(host.size)]
    game |= {"distances": distances, "lengthScale": str(host.length_scale)}
    return game | {"rule": equilibrium.rule.name, "placement": equilibrium.placement, **more}


def solved(equilibrium, what_if=None):
    def group(each):
        return [list(each.facilities), list(each.clients), str(each.weight), each.level]

    host, all_deviations = equilibrium.host, [equilibrium.deviations(f) for f in range(len(equilibrium.placement))]
    return {
        "loads": list(map(str, equilibrium.loads)),
        "welfare": str(equilibrium.welfare),
        "meanDistance": str(equilibrium.mean_distance),
        "shares": [[[f, str(share)] for f, share in equilibrium.shares(c).items()] for c in range(host.size)],
        "layers": list(map(group, equilibrium.layers)) if equilibrium.rule.has_layers else [],
        "sets": list(map(group, equilibrium.shared_sets)),
        "responses": [[each.response.vertex, str(each.response.load)] for each in all_deviations],
        "whatIf": [
            [str(each.load(vertex)) for vertex in host.sites]
            for each in (all_deviations if what_if is None else [all_deviations[f] for f in what_if])
        ],
    }


def moves(equilibrium, order, seed, most, threshold="1"):
    run, found = Dynamics(equilibrium, order, seed, threshold=Fraction(threshold)), []
    while not run.stable and len(found) < most:
        if step := run.turn():
            found.append([step.facility, step.after.placement[step.facility], list(map(str, step.after.loads))])
    return found


@pytest.mark.parametrize("seeds", [range(200), pytest.param(range(200, 2000), marks=pytest.mark.slow)], ids=str)
def test_loads_shares_groups_and_best_responses_agree(seeds):
    games = list(map(random_game, seeds))
    for seed, game, found in zip(seeds, games, in_node("solve", list(map(sent, games))), strict=True):
        assert found == solved(game), seed


@pytest.mark.slow
def test_every_move_of_200_runs_agrees():
    runs = []
    for seed in range(200):
        start = random_game(10 * seed + seed % 2 * 3)
        if seed % 10 == 0:
            graph, placement = town_game(150, 12, seed)
            host = HostGraph([Fraction(graph.nodes[v]["weight"]) for v in graph], list(graph.edges))
            start = start.rule.solve(host, tuple(placement))
        runs.append(
            (
                start,
                ORDERS[seed // 3 % 3],
                seed - 100,
                1000 if start.rule.always_stable else 30,
                "1" if seed % 4 else "9/8",
            )
        )
    keys = ("order", "seed", "most", "threshold")
    found = in_node("run", [sent(start, **dict(zip(keys, rest, strict=True))) for start, *rest in runs])
    assert found == [moves(*run) for run in runs]
    assert sum(map(len, found)) > 900


def test_the_random_order_is_pythons():
    cases = [[count, f"{seed} {tuple(range(count))}"] for count in (2, 3, 17, 40, 1000) for seed in (0, -5, 10**30)]
    for (count, seed), found in zip(cases, in_node("shuffle", cases), strict=True):
        random.Random(seed).shuffle(expected := list(range(count)))
        assert found == expected


@pytest.mark.slow
@pytest.mark.parametrize("name", ["georgia", "us_cities"])
def test_the_maps_pass_the_certificate_and_agree(name):
    start = open_game(name).settle()
    host, (found,) = start.host, in_node("solve", [sent(start, whatIf=[0])])
    graph = nx.DiGraph(host.arcs().tolist())
    graph.add_nodes_from((vertex, {"weight": host.weight(vertex)}) for vertex in range(host.size))
    shares = {client: {f: Fraction(share) for f, share in own} for client, own in enumerate(found["shares"])}
    assert_certificate(graph, start.placement, list(map(Fraction, found["loads"])), shares)
    assert found == solved(start, [0])
    assert in_node("run", [sent(start, order="round-robin", seed=0, most=30)]) == [moves(start, "round-robin", 0, 30)]


def test_the_solver_imports_nothing_outside_itself():
    sources = [path.read_text(encoding="utf-8") for path in (ROOT / "assets/live/solver").glob("*.mjs")]
    imported = {path for source in sources for path in re.findall(r'(?:from |import\()"([^"]*)"', source)}
    assert imported
    assert [path for path in imported if not re.fullmatch(r"\./\w+\.mjs", path)] == []
