"""The bounds that `waiting` and `blend` learn, and share among the facilities, against solving every vertex."""

import math
import random
from fractions import Fraction

import networkx as nx
import pytest

import flgviz
from flgviz.game.equilibrium import after_move
from flgviz.game.rules import BLEND, WAITING
from flgviz.game.rules.blend import market
from tests.oracles import try_every_vertex

BLENDS = [BLEND.with_alpha(Fraction(alpha)) for alpha in ("1/2", "1/20", "9/10", "999999/1000000")]


def villages(seed):
    """A host graph and a placement on a ring with a few chords. A short reach makes the opponents fall into parts."""
    rng = random.Random(seed)
    size = rng.randint(8, 18)
    graph = nx.cycle_graph(size)
    graph.add_edges_from(rng.sample(range(size), 2) for _ in range(rng.randint(0, 2)))
    weights = rng.choice([[1], [0, 1, 2], range(50), [Fraction(1, 3), 1], [1, 5 * 10**13, 5 * 10**13 - 1]])
    lengths = rng.choice([[1], [0, 1, 2], [Fraction(1, 3), 1]])
    nx.set_node_attributes(graph, {vertex: rng.choice(weights) for vertex in graph}, "weight")
    nx.set_edge_attributes(graph, {edge: rng.choice(lengths) for edge in graph.edges}, "km")
    host = flgviz.Game(graph, length="km", reach=rng.choice([None, None, 2, math.inf]))._host
    return host, tuple(rng.choices(range(size), k=rng.randint(3, 6)))


def assert_responses_and_findings(rule, seed):
    host, placement = villages(seed)
    equilibrium = rule.solve(host, placement)
    for facility in random.Random(seed).sample(range(len(placement)), len(placement)):
        response = equilibrium.response(facility)
        best = try_every_vertex(host.sites, lambda other: rule.solve(host, tuple(other)).loads, placement, facility)
        assert (response.vertex, response.load) == best
    findings = equilibrium.findings
    for vertex in host.sites:
        load = rule.solve(host, (*placement, vertex)).loads[-1] * host.scale
        assert load * findings.fine <= int(findings.ceilings[vertex])
        assert findings.loads.get(vertex, load) == load


@pytest.mark.slow
@pytest.mark.parametrize("rule", [WAITING, *BLENDS], ids=lambda rule: rule.full_name)
def test_what_one_facility_finds_holds_for_the_next(rule):
    for seed in range(10):
        assert_responses_and_findings(rule, seed)


@pytest.mark.parametrize("spare_options", [0, 14])
def test_a_warm_start_changes_no_load(spare_options, monkeypatch):
    monkeypatch.setattr(market, "_SPARE_OPTIONS", spare_options)
    monkeypatch.setattr(market, "_FEW_CLIENTS", 0)
    host = flgviz.Game(nx.path_graph(40), reach=math.inf)._host
    placement = (3, 9, 9, 30, 22)
    for rule in BLENDS:
        deviations = rule.solve(host, placement).deviations(0)
        for vertex in range(0, 40, 3):
            assert deviations.load(vertex) == rule.solve(host, after_move(placement, 0, vertex)).loads[0]


@pytest.mark.parametrize("seed", range(20))
def test_any_earlier_loads_lead_to_the_same_equilibrium(seed):
    rng = random.Random(seed)
    host, placement = villages(seed)
    vertices = list(dict.fromkeys(placement))
    counts = [placement.count(vertex) for vertex in vertices]
    for rule in BLENDS:
        shops = market.Market(host, market.tariff_of(host, rule.alpha), vertices, counts)
        before = [Fraction(rng.randint(0, sum(host.weights)), rng.randint(1, 7)) for _ in vertices]
        for newcomer in [None, *range(len(vertices))]:
            assert shops.loads_from(before, newcomer) == shops.loads()


@pytest.mark.parametrize("seed", range(4))
def test_best_responses_stay_exact_if_every_market_counts_as_crowded(seed, monkeypatch):
    monkeypatch.setattr(market.Market, "is_crowded", True)
    assert_responses_and_findings(BLENDS[seed], seed)
