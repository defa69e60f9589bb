"""All stable placements, against trying every placement and every move."""

import itertools
import math
import random
from fractions import Fraction
from functools import cache
from types import SimpleNamespace

import pytest

from flgviz.errors import InputError
from flgviz.files.document.game_file import read_game
from flgviz.game import stability
from flgviz.game.host import HostGraph
from flgviz.game.rules import RULES, rule_of
from flgviz.game.stability import can_list, equilibria, payoff_table, stable_placements, timing
from flgviz.limits import Limit
from tests.benchmarks.gambit import stars
from tests.games import CASES, EXPECTED
from tests.oracles import moved

BALANCE, WAITING = RULES["balance"], RULES["waiting"]
each_rule = pytest.mark.parametrize("rule", RULES.values(), ids=RULES)
# For what holds under these five, and need not under a new rule.
each_first_rule = pytest.mark.parametrize("rule", list(RULES.values())[:5], ids=lambda rule: rule.name)


def first_takes_all(clients, placement):
    """A rule that tells facilities and vertices apart: the first in range gets all, or the last if f1 is on 0."""
    return [{client.facilities[0 if placement[0] else -1]: client.weight} for client in clients]


OWN = rule_of(first_takes_all, range(6))


def case(name):
    return read_game((CASES / f"{name}.json").read_bytes(), name)


def small_game(seed):
    """A host graph and a number of facilities, rich in ties, zeros and twins."""
    rng = random.Random(seed)
    size, density = rng.randint(1, 6), rng.choice([0.1, 0.3, 0.6, 0.9])
    weights = rng.choice([[1], range(4), range(30), [Fraction(n, 6) for n in range(20)], range(10**14 - 3, 10**14)])
    arcs = [arc for arc in itertools.permutations(range(size), 2) if rng.random() < density]
    return HostGraph([Fraction(rng.choice(weights)) for _ in range(size)], arcs), rng.randint(1, 4)


def random_host(size, density):
    rng = random.Random(size)
    arcs = [arc for arc in itertools.permutations(range(size), 2) if rng.random() < density]
    return HostGraph([Fraction(rng.randint(1, 9)) for _ in range(size)], arcs)


def covered(host, placement):
    return sum(map(host.weight, {client for vertex in placement for client in host.attraction_list(vertex)}))


def brute_force(host, k, rule, every_order=False):
    """The pairs of a welfare and a stable placement, in order."""
    loads = cache(lambda placement: rule.solve(host, placement).loads)
    vertices = range(host.size)
    placements = (
        itertools.product(vertices, repeat=k) if every_order else itertools.combinations_with_replacement(vertices, k)
    )
    moves = list(itertools.product(range(k), range(host.size)))
    return sorted(
        (covered(host, placement), placement)
        for placement in placements
        if all(loads(tuple(moved(placement, f, vertex)))[f] <= loads(placement)[f] for f, vertex in moves)
    )


def rows(found):
    return list(zip(found.welfares, found.placements, strict=True))


@pytest.fixture
def nothing_listable(monkeypatch):
    monkeypatch.setattr(stability, "_LISTING_SECONDS", -1)
    monkeypatch.setattr(stability.sampling, "_MOST_STARTS", 12)


@pytest.mark.slow
@each_rule
def test_the_list_is_that_of_brute_force_and_never_below_half_the_optimum(rule):
    for seed in range(120):
        host, k = small_game(seed)
        found = stable_placements(host, k, rule)
        assert rows(found) == brute_force(host, k, rule), seed
        assert (found.complete, found.total, found.starts) == (True, len(found.placements), 0)
        optimum = max(covered(host, placement) for placement in itertools.product(range(host.size), repeat=k))
        assert all(2 * welfare >= optimum for welfare in found.welfares), seed


@pytest.mark.slow
def test_a_users_rule_is_checked_placement_by_placement():
    for seed in range(40):
        host, k = small_game(seed)
        found, expected = rows(stable_placements(host, k, OWN)), brute_force(host, k, OWN, every_order=True)
        assert set(found) <= set(expected), seed
        assert sorted(sorted(at) for _, at in found) == sorted(map(list, {tuple(sorted(at)) for _, at in expected})), (
            seed
        )


@pytest.mark.parametrize("name", EXPECTED)
def test_a_case_has_its_expected_equilibria(name):
    document, expected = case(name), EXPECTED[name]
    found = stable_placements(document.host, len(document.facilities), BALANCE)
    assert len(found.placements) == expected["equilibria"]
    assert Fraction(expected["optimum"]) / found.welfares[0] == Fraction(expected["price_of_anarchy"])
    assert Fraction(expected["optimum"]) / found.welfares[-1] == Fraction(expected["price_of_stability"])


def test_the_weighted_path_has_no_stable_placement_under_waiting():
    found = stable_placements(case("weighted_path").host, 2, WAITING)
    assert (found.placements, found.complete) == ((), True)


@pytest.mark.slow
@each_first_rule
@pytest.mark.parametrize(("k", "x"), [(2, 2), (3, 6), (6, 20)])
def test_the_stars_have_every_facility_on_the_big_centre(rule, k, x):
    host = stars(k, x)
    assert rows(stable_placements(host, k, rule)) == [(k * x + 1, ((k - 1) * x,) * k)]


@each_first_rule
def test_games_of_30_vertices_and_4_facilities_can_be_listed_and_far_larger_ones_cannot(rule):
    assert all(can_list(random_host(30, density), 4, rule) for density in (0.05, 0.15, 0.3))
    assert not can_list(random_host(30, 0.15), 12, rule)
    assert not can_list(random_host(300, 0.02), 1000, rule)


@pytest.mark.parametrize("size", [0, 3])
def test_no_facilities_have_the_empty_placement(size):
    host = HostGraph([Fraction(1)] * size, [])
    found = stable_placements(host, 0, BALANCE)
    assert can_list(host, 0, BALANCE)
    assert (rows(found), found.complete) == ([(0, ())], True)


@pytest.mark.parametrize(
    ("size", "k", "time_limit", "message"),
    [
        (3, -1, None, "must be 0 or more"),
        (3, 1001, None, "limit of 1,000"),
        (0, 1, None, "no vertex"),
        (3, 1, -1, "time limit"),
        (3, 1, math.nan, "time limit"),
    ],
)
def test_bad_input_is_refused(size, k, time_limit, message):
    with pytest.raises(InputError, match=message):
        stable_placements(HostGraph([Fraction(1)] * size, []), k, BALANCE, time_limit=time_limit)


def test_too_long_a_list_keeps_the_worst_and_the_best(monkeypatch):
    host = case("three_layers").host
    whole = rows(stable_placements(host, 4, BALANCE))
    monkeypatch.setattr(equilibria, "LISTED_PLACEMENTS", Limit(2, "placements"))
    found = stable_placements(host, 4, BALANCE)
    assert found.welfares == (whole[0][0], whole[-1][0]) == (9, 10)
    assert set(rows(found)) < set(whole)
    assert (found.complete, found.total) == (False, len(whole))


def test_twins_are_counted_and_not_all_written_out():
    clique = HostGraph([Fraction(1)] * 50, list(itertools.permutations(range(50), 2)))
    found = stable_placements(clique, 200, BALANCE)
    assert (found.complete, found.total, len(found.placements)) == (False, math.comb(249, 200), 5000)


@pytest.mark.slow
@pytest.mark.parametrize("rule", [*RULES.values(), OWN], ids=lambda rule: rule.name)
def test_a_sample_holds_only_stable_placements(rule, nothing_listable):
    sizes = []
    for seed in range(15):
        host, k = small_game(seed)
        found = stable_placements(host, k, rule)
        assert rows(found) == sorted(set(rows(found)) & set(brute_force(host, k, rule, not rule.anonymous))), seed
        assert (found.complete, found.total, found.starts) == (False, None, 12)
        sizes.append(len(found.placements))
    assert max(sizes) > 1


def test_a_sample_depends_on_its_seed_alone(nothing_listable):
    host = HostGraph([Fraction(1)] * 20, [])
    first, again, other = (stable_placements(host, 3, BALANCE, seed=seed) for seed in (1, 1, 2))
    assert first == again != other


def test_runs_that_cycle_are_counted(nothing_listable):
    found = stable_placements(case("weighted_path").host, 2, WAITING)
    assert (found.placements, found.starts, found.cycles) == ((), 12, 12)


def test_listing_that_runs_out_of_time_goes_on_to_sample_and_stops(monkeypatch):
    seconds, reports = itertools.count(), []
    monkeypatch.setattr(timing, "time", SimpleNamespace(monotonic=lambda: next(seconds)))
    host = random_host(14, 0.2)
    found = stable_placements(host, 3, BALANCE, time_limit=200, report=lambda *report: reports.append(report))
    assert next(seconds) < 205
    assert not found.complete
    assert found.starts > 0
    assert set() < set(rows(found)) <= set(rows(stable_placements(host, 3, BALANCE)))
    assert {text.split()[0] for text, _ in reports} == {"Listing", "Dynamics"}
    assert all(0 <= part <= 1 for _, part in reports)


@pytest.mark.parametrize("rule", [*RULES.values(), OWN], ids=lambda rule: rule.name)
def test_the_payoff_table_has_the_loads_and_all_best_responses(rule):
    for seed in range(20):
        host, _ = small_game(seed)
        table, vertices = payoff_table(host, rule), range(host.size)
        loads = {cell: rule.solve(host, cell).loads for cell in itertools.product(vertices, repeat=2)}
        for (row, column), (first, second) in loads.items():
            assert (table.loads[row][column], table.second_loads[row][column]) == (first, second)
            assert table.best[row][column] == all(loads[other, column][0] <= first for other in vertices)
            assert table.second_best[row][column] == all(loads[row, other][1] <= second for other in vertices)


def test_too_large_a_payoff_table_is_refused():
    with pytest.raises(InputError, match="61 vertices in a payoff table are more than the limit of 60"):
        payoff_table(random_host(61, 0), BALANCE)
