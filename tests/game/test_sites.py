"""Games in which some vertices are no sites, against brute force."""

import json
import random
from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement, product

import networkx as nx
import pytest

import flgviz
from flgviz import Game, InputError
from flgviz.cli import main
from flgviz.game.dynamics import ORDERS
from flgviz.game.rules.balance import pruning
from flgviz.game.stability import payoff_table
from tests.games import CASES, game_bytes, town_game
from tests.oracles import attraction_range, brute_force_loads, moved, try_every_vertex, weight

CASE = CASES / "other_models" / "candidate_sites.json"


def favour_the_last(clients, placement):
    return [{client.facilities[-1]: client.weight} for client in clients]


class Truth:
    """A seeded game, with its answers from trying everything on the same graph without any sites."""

    def __init__(self, seed, rule):
        rng = random.Random(seed)
        size = rng.randint(2, 8)
        self.graph = nx.gnp_random_graph(size, rng.choice([0.15, 0.3, 0.5]), seed, directed=True)
        weights = rng.choice([[0, 1], [0, 1, 2, 3], [0, 5, 17, 30], [Fraction(1, 3), 2], [0, 10**14, 10**14 - 1]])
        nx.set_node_attributes(self.graph, {vertex: rng.choice(weights) for vertex in self.graph}, "weight")
        self.sites = sorted(rng.sample(range(size), rng.randint(1, min(size - 1, 4))))
        self.placement = rng.choices(self.sites, k=rng.randint(1, 3))
        self.k, self._rule = len(self.placement), rule
        self.game, self._free = Game(self.graph, clients=rule, sites=self.sites), Game(self.graph, clients=rule)
        self._loads = cache(self._solve)

    def _solve(self, placement):
        return (
            brute_force_loads(self.graph, placement) if self._rule == "balance" else self._free.solve(placement).loads
        )

    def loads(self, placement):
        return self._loads(tuple(placement))

    def response(self, placement, facility):
        return try_every_vertex(self.sites, self.loads, placement, facility)

    def is_stable(self, placement):
        return all(self.response(placement, f)[1] == load for f, load in enumerate(self.loads(placement)))

    def stable(self):
        return {tuple(sorted(each)) for each in product(self.sites, repeat=self.k) if self.is_stable(each)}

    def optimum(self):
        return max(sum(self.loads(each)) for each in combinations_with_replacement(self.sites, self.k))

    def file(self):
        nodes = [{"id": v, "weight": str(w), "site": v in self.sites} for v, w in self.graph.nodes(data="weight")]
        about = {"flgviz": 2, "client_rule": self._rule, "facilities": [{"at": at} for at in self.placement]}
        return game_bytes(nodes, [{"source": tail, "target": head} for tail, head in self.graph.edges], graph=about)


@pytest.fixture
def run(capsys):
    def command(*words, status=0):
        assert main(list(map(str, words))) == status
        printed = capsys.readouterr()
        return json.loads(printed.out) if "--json" in words else printed.err

    return command


@pytest.mark.slow
@pytest.mark.parametrize("rule", ["balance", "uniform", "waiting", favour_the_last])
def test_every_answer_ranges_over_the_sites_alone(rule):
    for seed in range(60):
        truth = Truth(seed, rule)
        game, start = truth.game, truth.placement
        for facility in range(truth.k):
            response = game.best_response(start, facility)
            assert (response.vertex, response.load) == truth.response(start, facility)
            loads = {site: truth.loads(moved(start, facility, site))[facility] for site in truth.sites}
            assert game.what_if(start, facility) == loads
            assert sorted(game._settle(start).deviations(facility).vertices) == truth.sites
        assert game.is_stable(start) == truth.is_stable(start)
        at, cycled = start, False
        for move in game.dynamics(start, order=ORDERS[seed % 3], seed=seed):
            assert move.target == truth.response(at, move.facility)[0] != move.source
            at, cycled = move.placement, move.closes_cycle
        assert cycled or truth.is_stable(at)
        best = game.optimum(truth.k)
        assert best.proved and best.welfare == best.bound == truth.optimum() == sum(truth.loads(best.placement))
        assert set(best.placement) <= set(truth.sites) == set(game.random_placement(60, seed=seed))
        found = game.equilibria(truth.k)
        assert found.complete and {tuple(sorted(each.placement)) for each in found} == truth.stable()
        table = payoff_table(game._host, game._rule)
        assert table.loads == tuple(tuple(truth.loads([r, c])[0] for c in truth.sites) for r in truth.sites)


@pytest.mark.parametrize("rule", ["balance", "uniform", "waiting"])
def test_every_command_ranges_over_the_sites_alone(rule, run, tmp_path):
    path = tmp_path / "game.json"
    for seed in range(100, 110):
        truth = Truth(seed, rule)
        path.write_bytes(truth.file())
        drawn = run("solve", path, "-k", 3, "--seed", seed, "--json")
        placement = list(map(int, drawn["placement"]))
        assert set(placement) <= set(truth.sites) and drawn["loads"] == list(map(str, truth.loads(placement)))
        checked = run("check", path, "--json")
        responses = [(int(each["vertex"]), Fraction(each["load"])) for each in checked["best_responses"]]
        assert responses == [truth.response(truth.placement, facility) for facility in range(truth.k)]
        assert checked["stable"] == truth.is_stable(truth.placement)
        played = run("dynamics", path, "--json")
        assert {int(move["to"]) for move in played["moves"]} <= set(truth.sites)
        assert (played["result"] == "stable") == truth.is_stable(list(map(int, played["placement"])))
        best = run("optimum", path, "--json")
        assert (Fraction(best["welfare"]), best["proved"]) == (truth.optimum(), True)
        listed = run("equilibria", path, "--json")["equilibria"]
        assert {tuple(map(int, each["placement"])) for each in listed} == truth.stable()
        run("convert", path, tmp_path / f"{seed}.nfg")
        head, payoffs = (tmp_path / f"{seed}.nfg").read_text().split("\n\n")
        assert head.count("{ " + " ".join(f'"{site}"' for site in truth.sites) + " }") == truth.k
        placements = product(truth.sites, repeat=truth.k)
        assert payoffs.split() == [str(load) for each in placements for load in truth.loads(each[::-1])]


@pytest.mark.parametrize("rule", ["balance", "uniform", "waiting"])
def test_pruning_misses_no_site_of_a_town(rule, monkeypatch):
    monkeypatch.setattr(pruning, "_MOST_CELLS", 40)
    for seed in range(3):
        graph, _ = town_game(90, 0, seed)
        sites = sorted(random.Random(seed).sample(range(90), 20))
        game, free = Game(graph, clients=rule, sites=sites), Game(graph, clients=rule)
        start = game.random_placement(5, seed=seed)
        for facility in range(5):
            response = game.best_response(start, facility)
            expected = try_every_vertex(sites, lambda each, free=free: free.solve(each).loads, start, facility)
            assert (response.vertex, response.load) == expected


def test_the_optimum_of_a_town_is_proved_among_its_sites():
    graph, _ = town_game(300, 0, seed=4)
    sites = range(0, 300, 4)
    ranges = [attraction_range(graph, site) for site in sites]
    best = Game(graph, sites=sites).optimum(2)
    assert best.proved and set(best.placement) <= set(sites)
    assert best.welfare == max(weight(graph, a | b) for a, b in combinations_with_replacement(ranges, 2))
    assert best.welfare < Game(graph).optimum(2).welfare


@pytest.mark.parametrize(
    ("rule", "loads", "responses"), [("balance", ["4", "4"], ["9", "6"]), ("waiting", ["19/4", "13/4"], ["9", "13/2"])]
)
def test_the_case_of_candidate_sites(run, rule, loads, responses):
    def answer(command):
        return run(command, CASE, "--clients", rule, "--json")

    assert answer("solve")["loads"] == loads
    assert [each["load"] for each in answer("check")["best_responses"]] == responses
    assert (len(answer("equilibria")["equilibria"]), answer("optimum")["welfare"]) == (1, "13")


def test_a_facility_off_the_sites_is_refused_by_name(run):
    assert '--at: vertex "p" is no site' in run("solve", CASE, "--at", "X", "--at", "p", status=2)
    with pytest.raises(InputError, match='Facility 1: vertex "p" is no site'):
        flgviz.load(CASE).game.solve(["X", "p"])


@pytest.mark.parametrize("question", ["optimum", "equilibria", "random_placement"])
def test_facilities_need_a_site(question):
    game = Game(nx.path_graph(3), sites=[])
    assert game.solve([]).welfare == game.optimum(0).welfare == 0
    with pytest.raises(InputError, match="no site to put a facility on"):
        getattr(game, question)(1)


@pytest.mark.parametrize(
    ("sites", "message"),
    [("site", "a list"), (1, "a list"), ([7], "7 is no vertex"), ([True, False], "truth"), ({0: False}, "a dict")],
)
def test_sites_must_be_vertices(sites, message):
    with pytest.raises(InputError, match=message):
        Game(nx.path_graph(3), sites=sites)


def test_a_graphs_own_site_attribute_is_not_read():
    graph = nx.path_graph(3)
    nx.set_node_attributes(graph, False, "site")
    assert Game(graph).optimum(1).placement == (1,)
    assert Game(graph, sites=iter([2])).optimum(1).placement == (2,)
