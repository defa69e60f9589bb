import random
from fractions import Fraction
from itertools import combinations, product

import networkx as nx
import pytest
from shapely import LineString

from flgviz.errors import InputError
from flgviz.game.rules import RULES
from tests import oracles
from tests.lessons.writing import block, step

SEEDS = range(25)


def game(seed, most_facilities):
    generator = random.Random(seed)
    graph = nx.gnp_random_graph(5, 0.25, seed, directed=True)
    nx.set_node_attributes(graph, {vertex: generator.randint(0, 4) for vertex in graph}, "weight")
    return graph, tuple(generator.choices(range(5), k=generator.randint(2, most_facilities)))


def posed(task, graph, placement, rule="balance"):
    read = step(f"task: {task}\nclients: {rule}\nat: {', '.join(f'v{at}' for at in placement)}\n{block(graph)}")
    return read.task, read.document


def subsets(count):
    return [set(subset) for size in range(count + 1) for subset in combinations(range(count), size)]


def accepted(task, document, answers):
    assert task.grade(document, task.solution(document)).right
    grades = [task.grade(document, answer) for answer in answers]
    assert all(grade.reason.endswith(".") for grade in grades)
    return [answer for answer, grade in zip(answers, grades, strict=True) if grade.right]


@pytest.mark.slow
@pytest.mark.parametrize("rule", RULES)
def test_load_accepts_the_load_alone(rule):
    for seed in SEEDS:
        graph, placement = game(seed, 4)
        task, document = posed("load f2", graph, placement, rule)
        load = (oracles.brute_force_loads(graph, placement) if rule == "balance" else document.settle().loads)[1]
        guesses = {load, load + Fraction(1, 97), load - Fraction(1, 97), *(Fraction(n, 2) for n in range(24))}
        assert accepted(task, document, [str(guess) for guess in guesses]) == [str(load)]


@pytest.mark.parametrize(
    ("rule", "guess", "words"),
    [
        ("balance", "6", "weigh less than 6"),
        ("balance", "1/2", "Only f1 is in range of a"),
        ("balance", "4", "b would switch back: f2 has the lower load"),
        ("balance", "3", "b would switch back: f1 has the lower load"),
        ("uniform", "7/2", "more than an equal part"),
        ("waiting", "4", "own share is lower at f2"),
        ("balance", "many", "not a number"),
    ],
)
def test_a_wrong_load_is_refuted(rule, guess, words):
    read = step(f"task: load f1\nclients: {rule}\nat: a, c\n```game\na <- b -> c\na: 1; b: 4; c: 2\n```")
    assert words in read.task.grade(read.document, guess).reason


def test_a_rounded_answer_is_asked_for_exactly():
    read = step("task: load f1\nat: a a a\n```game\na: 7\n```")
    assert "rounded" in read.task.grade(read.document, "2.33").reason


def test_mns_accepts_the_largest_alone():
    for seed in SEEDS:
        graph, placement = game(seed, 5)
        mns, _, least = oracles.brute_force_layers(graph, placement)[0]
        task, document = posed("mns", graph, placement)
        assert accepted(task, document, subsets(len(placement))) == [set(mns)]
        for chosen in subsets(len(placement))[1:]:
            clients = set().union(*(oracles.attraction_range(graph, placement[facility]) for facility in chosen))
            minimal = oracles.weight(graph, clients) == least * len(chosen) and chosen != set(mns)
            assert ("larger set has it too" in task.grade(document, chosen).reason) == minimal


@pytest.mark.parametrize("rule", RULES)
def test_set_accepts_the_linked_facilities_alone(rule):
    for seed in SEEDS:
        graph, placement = game(seed, 4)
        task, document = posed("set f1", graph, placement, rule)
        links = nx.empty_graph(len(placement))
        for client in graph:
            nx.add_path(links, document.settle().shares(client))
        assert accepted(task, document, subsets(len(placement))) == [nx.node_connected_component(links, 0)]


@pytest.mark.slow
@pytest.mark.parametrize("seed", SEEDS)
def test_placement_tasks_accept_exactly_the_right_placements(seed):
    graph, start = game(seed, 3)
    movers = range(len(start))
    loads = {each: oracles.brute_force_loads(graph, each) for each in product(graph, repeat=len(start))}
    best = max(map(sum, loads.values()))

    def improving(placement, facilities):
        moves = [(f, tuple(oracles.moved(placement, f, vertex))) for f in facilities for vertex in graph]
        return {after for f, after in moves if loads[after][f] > loads[placement][f]}

    for name, right in {
        "improve": improving(start, movers),
        "improve f2": improving(start, [1]),
        "stable": {each for each in loads if not improving(each, movers)},
        "cover": {each for each in loads if sum(loads[each]) == best},
    }.items():
        if not right or start in right:
            with pytest.raises(InputError, match="line 5"):
                posed(name, graph, start)
        else:
            misfits = [(), start[1:], (*start, 0), (9,) * len(start), (-1,) * len(start), "a"]
            assert set(accepted(*posed(name, graph, start), [*loads, *misfits])) == right


@pytest.mark.slow
@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize(
    "name", ["load f4", "mns", "set f2", "improve", "improve f1", "stable", "cover", "number lost f1"]
)
def test_another_game_is_seeded_planar_and_worth_solving(name, rule):
    if name == "mns" and rule != "balance":
        return
    read = step(f"game: three_layers\nat: v1 v1 v2 v2\nclients: {rule}\ntask: {name}")
    task, contents = read.task, []
    for seed in range(4):
        document = task.another(read.document, seed)
        contents.append(document.content)
        assert document.rule.name == rule
        assert task.grade(document, solution := task.solution(document)).right
        host, start = document.host, document.placement
        lazy = {
            "number": str(sum(map(host.weight, host.attraction_list(start[-1 if name == "load f4" else 0])))),
            "facilities": set(range(len(start))),
            "placement": start,
        }
        assert solution != lazy[task.answer]
        lines = [LineString([document.positions[end] for end in arc]) for arc in host.arcs()]
        assert not any(first.crosses(second) for first, second in combinations(lines, 2))
    assert task.another(read.document, 0).content == contents[0] != contents[1]


def test_a_task_that_names_a_vertex_has_no_other_game():
    read = step("game: three_layers\ntask: load f1 at v2")
    assert read.task.another(read.document, 0) is None


@pytest.mark.parametrize(
    ("name", "advice"), [("improve", "Put the game back, and make one move."), ("improve f1", "Put f2 back on v1.")]
)
def test_two_moves_for_one_get_advice_on_the_way_back(name, advice):
    graph = nx.DiGraph()
    graph.add_nodes_from(range(3), weight=1)
    task, document = posed(name, graph, (1, 1))
    grade = task.grade(document, (0, 2))
    assert not grade.right
    assert grade.reason.endswith(advice)
