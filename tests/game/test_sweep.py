"""Sweeps against plain solves: at each breakpoint, just beside it, and between."""

import random
from fractions import Fraction
from itertools import pairwise

import networkx as nx
import pytest

import flgviz
from tests.games import town_game

NUDGE = Fraction(1, 10**5)


def reweighed(graph, vertex, weight, options):
    graph = graph.copy()
    graph.nodes[vertex]["weight"] = weight
    return flgviz.Game(graph, **options)


def assert_agrees(graph, placement, vertex, span, **options):
    found = flgviz.Game(graph, **options).sweep(placement, vertex, *span)
    assert found.exact
    assert [span[0], *(piece.end for piece in found.pieces)] == [*(piece.start for piece in found.pieces), span[1]]
    marks = sorted({*span, *(piece.end for piece in found.pieces), *(end for ends in found.stable for end in ends)})
    weights = {mark + nudge for mark in marks for nudge in (-NUDGE, 0, NUDGE)}
    weights |= {Fraction(2 * low + high, 3) for low, high in pairwise(marks)}
    for weight in (weight for weight in weights if span[0] <= weight <= span[1]):
        piece = next(piece for piece in found.pieces if weight <= piece.end)
        part, game = (weight - piece.start) / (piece.end - piece.start), reweighed(graph, vertex, weight, options)
        ends = zip(piece.start_loads, piece.end_loads, strict=True)
        assert game.solve(placement).loads == tuple(low + part * (high - low) for low, high in ends)
        assert game.is_stable(placement) == any(low <= weight <= high for low, high in found.stable)
    slopes = [
        [(high - low) / (each.end - each.start) for low, high in zip(each.start_loads, each.end_loads, strict=True)]
        for each in found.pieces
    ]
    assert all(first != second for first, second in pairwise(slopes))
    return found


@pytest.mark.slow
@pytest.mark.parametrize("clients", ["balance", "uniform", "nearest"])
@pytest.mark.parametrize("seeds", [range(60), pytest.param(range(60, 400), marks=pytest.mark.slow)], ids=str)
def test_sweeps_agree_with_plain_solves(clients, seeds):
    bent = cut = 0
    for seed in seeds:
        rng = random.Random(seed)
        graph = nx.gnp_random_graph(rng.randint(2, 8), rng.choice([0.2, 0.4]), seed, directed=True)
        nx.set_node_attributes(graph, {v: rng.choice([0, 1, 2, 3, 7, Fraction(5, 2)]) for v in graph}, "weight")
        sites = rng.sample(list(graph), 2) if seed % 7 == 0 else list(graph)
        options = {"clients": clients, "sites": sites, "reach": 2 if seed % 5 == 0 else None}
        placement = rng.choices(sites, k=rng.randint(1, 5))
        for move in flgviz.Game(graph, **options).dynamics(placement) if seed % 3 else ():
            placement = move.placement
        span = (rng.choice([0, 0, Fraction(1, 3)]), rng.choice([4, 25]))
        found = assert_agrees(graph, placement, rng.choice(list(graph)), span, **options)
        bent, cut = bent + (len(found.pieces) > 1), cut + (found.stable not in ((), (span,)))
    assert cut > len(seeds) / 5 and (bent > len(seeds) / 8) == (clients == "balance")


@pytest.mark.slow
def test_a_sweep_of_a_town_agrees():
    graph, placement = town_game(150, 12, 0)
    *_, last = flgviz.Game(graph).dynamics(placement)
    vertex, total = last.placement[0], sum(weight for _, weight in graph.nodes(data="weight"))
    found = assert_agrees(graph, last.placement, vertex, (0, total))
    assert len(found.pieces) > 1 and found.stable


@pytest.mark.parametrize("options", [{"clients": "waiting"}, {"clients": "blend", "alpha": "1/2"}], ids=str)
def test_other_rules_are_sampled_and_say_so(options):
    graph = nx.DiGraph([("a", "b"), ("b", "c"), ("c", "d")])
    nx.set_node_attributes(graph, {"a": 3, "b": 2, "c": 7, "d": 1}, "weight")
    found = flgviz.Game(graph, **options).sweep(["b", "d"], "a", 0, 12)
    assert (found.exact, len(found.pieces), bool(found.stable)) == (False, 24, True)
    for piece in found.pieces:
        game = reweighed(graph, "a", piece.end, options)
        assert game.solve(["b", "d"]).loads == piece.end_loads
        assert game.is_stable(["b", "d"]) == any(low <= piece.end <= high for low, high in found.stable)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("z", 0, 1), "no vertex"),
        (("a", 2, 2), "above its start"),
        (("a", -1, 2), "negative"),
        (("a", 0, "x"), "not a number"),
        (("a", 0, 0.12345678), "too many decimals"),
        (("a", 0, 10**15), "limit of 10\\^15"),
    ],
)
def test_a_bad_sweep_is_refused(arguments, cause):
    saved = flgviz.load("improving_move")
    with pytest.raises(flgviz.InputError, match=cause):
        saved.game.sweep(saved.placement, *arguments)
