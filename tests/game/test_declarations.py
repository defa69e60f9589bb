"""Each promise in a `Rule` is held to brute force, for every rule in `RULES`. A new rule is tested by being listed."""

import math
import pickle
import random
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from graphlib import CycleError, TopologicalSorter
from itertools import combinations, pairwise, permutations, product

import networkx as nx
import numpy as np
import pytest

from flgviz import Game
from flgviz.game.deviations import Deviations
from flgviz.game.equilibrium import UNRELEASED_FORMAT, Equilibrium, straight_line
from flgviz.game.rules import BALANCE, BLEND, NEAREST, RULES, UNIFORM, WAITING
from flgviz.game.tables import cells
from flgviz.searching.judging.games import Games
from tests.game.trial_rules import FIRST, HOME
from tests.oracles import brute_force_layers, moved, try_every_vertex

RELEASED_FORMATS = {"balance": 1, "uniform": 1, "waiting": 1, "nearest": 2, "blend": 2}
SEEDS = range(40)


@dataclass
class Case:
    """A small game with ties, zeros and shared vertices. Its graph has the vertices 0 to n − 1."""

    graph: nx.DiGraph
    placement: tuple
    reach: int | None

    @classmethod
    def of(cls, seed):
        choose = random.Random(seed)
        graph = nx.gnp_random_graph(choose.randint(2, 5), choose.choice([0.3, 0.6]), seed, directed=True)
        nx.set_node_attributes(graph, {vertex: choose.choice([0, 1, 1, 2, 3, 7]) for vertex in graph}, "weight")
        nx.set_edge_attributes(graph, {arc: choose.randint(1, 3) for arc in graph.edges}, "length")
        return cls(graph, tuple(choose.choices(list(graph), k=choose.randint(2, 3))), choose.choice([None, None, 3]))

    def host(self):
        return Game(self.graph, length="length", reach=self.reach)._host

    def solve(self, rule):
        return rule.solve(self.host(), self.placement)

    def distances(self, client):
        """How far the client is from each facility in its range."""
        if self.reach is None:
            near = {client: 0} | {head: arc["length"] for head, arc in self.graph[client].items()}
        else:
            near = nx.single_source_dijkstra_path_length(self.graph, client, self.reach, "length")
        return {facility: near[vertex] for facility, vertex in enumerate(self.placement) if vertex in near}

    def weight(self, client):
        return self.graph.nodes[client]["weight"]

    def bipartite(self, length_of):
        """The same clients and ranges, with each facility on a weightless vertex of its own."""
        size = len(self.graph)
        graph = nx.DiGraph()
        graph.add_nodes_from(self.graph.nodes(data=True))
        graph.add_nodes_from(range(size, size + len(self.placement)), weight=0)
        for client in self.graph:
            for facility, distance in self.distances(client).items():
                graph.add_edge(client, size + facility, length=length_of(client, facility, distance))
        return Case(graph, tuple(range(size, len(graph))), None)


def check_shares(rule, case):
    equilibrium = case.solve(rule)
    received = [0] * len(case.placement)
    for client in case.graph:
        shares = equilibrium.shares(client)
        assert set(shares) <= set(case.distances(client))
        assert sum(shares.values()) == (case.weight(client) if case.distances(client) else 0)
        for facility, share in shares.items():
            assert share > 0
            received[facility] += share
    assert tuple(received) == equilibrium.loads


def check_format_version(rule, case):
    assert rule.format_version == RELEASED_FORMATS.get(rule.name, max(rule.format_version, UNRELEASED_FORMAT))


def check_pickling(rule, case):
    copy = pickle.loads(pickle.dumps(rule))
    assert (copy, hash(copy), case.solve(copy).loads) == (rule, hash(rule), case.solve(rule).loads)


def check_weighs_distance(rule, case):
    if not rule.weighs_distance:
        stretched = case.graph.copy()
        nx.set_edge_attributes(stretched, {arc: 9 - sum(arc) for arc in stretched.edges}, "length")
        assert Case(stretched, case.placement, None).solve(rule).loads == replace(case, reach=None).solve(rule).loads


def check_anonymous(rule, case):
    if not rule.anonymous:
        return
    loads = case.solve(rule).loads
    for order in permutations(range(len(loads))):
        reordered = replace(case, placement=tuple(case.placement[facility] for facility in order))
        assert reordered.solve(rule).loads == tuple(loads[facility] for facility in order)
    last = len(case.graph) - 1
    mirrored = nx.empty_graph(len(case.graph), nx.DiGraph)
    mirrored.update(nx.relabel_nodes(case.graph, lambda vertex: last - vertex))
    assert Case(mirrored, tuple(last - vertex for vertex in case.placement), case.reach).solve(rule).loads == loads


def check_depends_on(rule, case):
    if rule.depends_on == "ranges":
        rebuilt = case.bipartite(lambda client, facility, distance: 1 + (client + facility) % 3)
    elif rule.depends_on == "detours":
        rebuilt = case.bipartite(lambda client, facility, distance: distance + 1 + client)
    else:
        return
    assert rebuilt.solve(rule).loads == case.solve(rule).loads


def check_has_sharing_bound(rule, case):
    if not rule.has_sharing_bound:
        return
    for facility, load in enumerate(case.solve(rule).loads):
        in_range = [client for client in case.graph if facility in case.distances(client)]
        for count in range(1, len(in_range) + 1):
            for clients in combinations(in_range, count):
                sharers = set().union(*map(case.distances, clients))
                assert load * len(sharers) >= sum(map(case.weight, clients))


def check_always_stable(rule, case):
    if not rule.always_stable:
        return
    host = case.host()
    loads = {each: rule.solve(host, each).loads for each in product(case.graph, repeat=2)}
    improvements = {placement: [] for placement in loads}
    for placement, facility, vertex in product(loads, range(2), case.graph):
        after = tuple(moved(placement, facility, vertex))
        if loads[after][facility] > loads[placement][facility]:
            improvements[placement].append(after)
    TopologicalSorter(improvements).prepare()  # It raises an error at a cycle.


def check_has_layers(rule, case):
    if rule.has_layers:
        plain = case.bipartite(lambda *_: 1)
        expected = brute_force_layers(plain.graph, plain.placement)
        equilibrium = case.solve(rule)
        assert all(equilibrium.loads[facility] == load for mns, _, load in expected for facility in mns)
        assert [layer.facilities for layer in equilibrium.layers] == [mns for mns, _, _ in expected]


def check_deviations(rule, case):
    host = case.host()
    equilibrium = rule.solve(host, case.placement)
    loads_of = cache(lambda *placement: rule.solve(host, placement).loads)
    for facility in range(len(case.placement)):
        deviations = equilibrium.deviations(facility)
        assert sorted(deviations.vertices) == list(case.graph)
        for vertex in case.graph:
            assert deviations.load(vertex) == loads_of(*moved(case.placement, facility, vertex))[facility]
        response = equilibrium.response(facility)
        best = try_every_vertex(case.graph, lambda placement: loads_of(*placement), case.placement, facility)
        assert (response.vertex, response.load) == best
        after = equilibrium.moved(facility, response.vertex)
        assert after.loads == loads_of(*after.placement)


def check_breakpoints(rule, case):
    client = next((client for client in case.graph if len(case.distances(client)) > 1), None)
    if rule.breakpoints is None or client is None:
        return
    host = case.host()

    def at(weight):
        return rule.solve(host.with_weight(client, Fraction(weight)), case.placement)

    corners = rule.breakpoints(at(0), at(12))
    assert (corners[0], corners[-1]) == (at(0).loads, at(12).loads)
    for before, after in pairwise(corners):
        assert all(low <= high for low, high in zip(before, after, strict=True))
        for part in 0, Fraction(1, 3), Fraction(3, 4):
            between = tuple(low + part * (high - low) for low, high in zip(before, after, strict=True))
            assert at(sum(between) - sum(corners[0])).loads == between


def check_cost(rule, case):
    if rule.cost is None:
        return
    equilibrium = case.solve(rule)
    for client in case.graph:
        costs = {facility: rule.cost(equilibrium, client, facility) for facility in case.distances(client)}
        assert all(costs[facility] == min(costs.values()) for facility in equilibrium.shares(client))


def check_batch_formula(rule, case):
    k = len(case.placement)
    formula = rule.batch_formula and rule.batch_formula(rule, k)
    if formula is None:
        return
    weights = np.array([[case.weight(vertex) + 1] for vertex in case.graph])
    games = Games(nx.to_numpy_array(case.graph, dtype=bool, weight=None)[..., None], weights)
    table = formula(games.distances(case.reach), weights, k)
    host = games.host(0, case.reach)
    shape = cells(len(case.graph), k, rule.anonymous)
    units = set()
    for placement, rows in zip(shape.placements.tolist(), shape.rows.tolist(), strict=True):
        for vertex, row, load in zip(placement, rows, rule.solve(host, tuple(placement)).loads, strict=True):
            entry = int(table[row, vertex, 0])
            assert (entry == 0) == (load == 0)
            units.add(entry / load if load else math.inf)
    assert len(units - {math.inf}) == 1


CHECKS = {name.removeprefix("check_"): check for name, check in globals().items() if name.startswith("check_")}
LISTED = [*RULES.values(), BLEND.with_alpha(Fraction(1, 3)), FIRST, HOME]


@pytest.mark.parametrize("promise", CHECKS)
@pytest.mark.parametrize("rule", LISTED, ids=lambda rule: rule.full_name)
def test_a_rule_keeps_its_promise(rule, promise):
    for seed in SEEDS:
        CHECKS[promise](rule, Case.of(seed))


def test_each_field_of_a_rule_has_its_check():
    mere_facts = {"name", "summary", "solver", "alpha", "preference"}
    assert set(vars(BALANCE)) - mere_facts <= set(CHECKS)


class HastyDeviations(Deviations):
    def _ceilings(self, floor):
        return self.host.range_weights // 2


@pytest.mark.parametrize(
    ("rule", "promise", "claim"),
    [
        (FIRST, "anonymous", True),
        (FIRST, "format_version", 1),
        (FIRST, "has_sharing_bound", True),
        (NEAREST, "weighs_distance", False),
        (NEAREST, "depends_on", "ranges"),
        (HOME, "depends_on", "detours"),
        (NEAREST, "always_stable", True),
        (UNIFORM, "has_layers", True),
        (UNIFORM, "deviations", HastyDeviations),
        (BALANCE, "breakpoints", straight_line),
        (UNIFORM, "cost", Equilibrium.distance),
        (WAITING, "batch_formula", BALANCE.batch_formula),
    ],
)
def test_a_false_promise_is_caught(rule, promise, claim):
    with pytest.raises((AssertionError, CycleError)):
        test_a_rule_keeps_its_promise(replace(rule, **{promise: claim}), promise)
