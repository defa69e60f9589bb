import json
from fractions import Fraction
from itertools import combinations, pairwise, product

import pytest
from hypothesis import given, settings

from flgviz import Game, InputError
from flgviz.files.document.game_file import read_game
from flgviz.files.samples import SAMPLE_NAMES
from flgviz.files.sources import open_game
from flgviz.game.rules.balance.textbook import SINK, SOURCE, states
from flgviz.scene.algorithm import words
from flgviz.scene.algorithm.pane import draw_pane, fitting_type
from flgviz.scene.algorithm.walk import Walk
from flgviz.scene.marks.lettering import ON_THE_PAGE
from flgviz.scene.marks.palette import facility_colour
from flgviz.scene.marks.placed import Badge, Writing
from tests.figures.test_export import as_pdf, export, labelled
from tests.figures.tools import pdf_text
from tests.games import CASES, game_bytes, small_games
from tests.oracles import assert_certificate


def walk_of(document):
    return Walk(document, document.placement)


def test_the_flow_example_gives_the_network_of_figure_3():
    walk = walk_of(read_game((CASES / "flow_network.json").read_bytes(), "case"))
    for state in (state for state in walk.states if state.action == "probe" and not state.rounds):
        arcs = {
            " ".join(words.node_name(walk, end) for end in arc): cap for arc, cap in state.network.capacities.items()
        }
        unit = dict.fromkeys(["s v1", "s v2", "s v3", "v1 f1", "v2 f1", "v3 f2"], 1)
        assert arcs == unit | dict.fromkeys(["f1 t", "f2 t"], state.network.ratio)
    assert [words.sentence(walk, step) for step in range(2, 8)] == [
        "Can every facility get 1? Yes: the maximum flow of 2 fills all caps, so the lowest load is 1 or more.",
        "Can every facility get 3/2? No: the maximum flow is 5/2, short of 3, so the lowest load is less than 3/2.",
        "The search ends at ρ = 1: all facilities can get that much at once, but no more.",
        "Without its cap, f1 can get more along s → v1 → f1 → t, so it is not in the MNS.",
        "No path can bring more weight to f2, even without its cap, so it is stuck at 1 and joins M.",
        "The MNS is f2: weight 1 in range gives it the load 1, and this is layer 1.",
    ]


@pytest.mark.slow
@settings(max_examples=60)
@given(small_games(6, 4))
def test_every_step_is_true_and_the_last_has_the_working_solvers_loads(case):
    graph, placement = case
    game = Game(graph)
    *before, last = states(game._host, tuple(placement))
    loads = {facility: each.ratio for each in last.rounds for facility in each.mns}
    assert tuple(loads[facility] for facility in range(len(placement))) == game.solve(placement).loads
    distribution = {}
    for each in last.rounds:
        for (client, facility), share in each.shares.items():
            distribution.setdefault(client, {})[facility] = share
    assert_certificate(graph, placement, game.solve(placement).loads, distribution)
    for state in before:
        if state.action == "probe":
            assert state.network.is_feasible == (state.network.ratio <= last.rounds[len(state.rounds)].ratio)
            assert sum(flow for (_, head), flow in state.network.flows.items() if head == SINK) == state.network.value
        if state.path:
            flows = state.network.flows
            capacities = state.network.capacities
            assert (state.path[0], state.path[-2]) == (SOURCE, ("facility", state.tested))
            for arc in pairwise(state.path[:-1]):
                assert flows[arc] < capacities[arc] if arc in flows else flows[arc[::-1]] > 0


def test_capacities_are_in_the_games_own_units():
    document = read_game(game_bytes([{"id": "a", "weight": 2.5}], [], [{"at": "a"}] * 2), "half")
    network = next(state.network for state in walk_of(document).states if state.action == "ratio")
    assert set(network.capacities.values()) == {Fraction(5, 2), Fraction(5, 4)}


@pytest.mark.slow
@pytest.mark.parametrize("size", [(604, 450), (404, 434), (370, 290)], ids=["presenting", "in a lesson", "on a phone"])
@pytest.mark.parametrize("name", SAMPLE_NAMES[: SAMPLE_NAMES.index("beach")])
def test_each_step_of_a_sample_marks_a_line_and_has_no_label_on_another_or_on_a_facility(name, size):
    walk = walk_of(open_game(name))
    colours = [facility_colour(number) for number in range(len(walk.placement))]
    for step in range(len(walk.states)):
        assert any(line.current for line in words.pseudocode(walk, step))
        drawn = draw_pane(walk, step, colours, ON_THE_PAGE, size, min(fitting_type(walk, size), 18))
        labels = [mark.label for mark in drawn.marks if isinstance(mark, Writing)]
        for one, other in combinations(labels, 2):
            apart = abs(one.x - other.x) * 2 > one.width + other.width - 2
            assert apart or abs(one.y - other.y) * 2 > one.height + other.height - 4, (step, one, other)
        for label, badge in product(labels, [mark for mark in drawn.marks if isinstance(mark, Badge)]):
            apart = abs(label.x - badge.x) * 2 > label.width + badge.size
            assert apart or abs(label.y - badge.y) * 2 > label.height + badge.size, (step, label)


@pytest.mark.parametrize(("size", "capacities"), [((1000, 700), 10 + 16 + 4), ((420, 400), 10 + 4)])
def test_arcs_from_clients_lose_their_capacities_only_where_there_is_no_room(size, capacities):
    walk = walk_of(open_game("three_layers"))
    drawn = draw_pane(walk, 5, ["#000000"] * 4, ON_THE_PAGE, size, 13.5)
    plates = [mark.label for mark in drawn.marks if isinstance(mark, Writing) and mark.label.kind == "share"]
    assert sum(len(label.lines[0]) == 2 for label in plates) == capacities


def test_a_large_game_has_its_rounds_alone_and_says_why():
    walk = walk_of(open_game("georgia"))
    assert "159 clients" in walk.too_large
    assert [state.action for state in walk.states] == ["start", *["settle"] * 6, "done"]


def test_the_algorithms_belong_to_balance():
    with pytest.raises(InputError, match='"balance" alone'):
        walk_of(read_game(json.dumps({"graph": {"client_rule": "uniform"}, "nodes": []}).encode(), "x"))


@pytest.mark.slow
@pytest.mark.parametrize("suffix", [".pdf", ".tex"])
def test_a_step_exports_with_its_flow_network(suffix, tmp_path):
    text = " ".join(pdf_text(as_pdf("flow_network", suffix, tmp_path, algorithm_step=5, greyscale=True)).split())
    assert all(part in text for part in ("Without its cap", "augmenting path", "of ∞"))
    assert "R&D #1" in pdf_text(as_pdf(labelled(), suffix, tmp_path, algorithm_step=-1, preset="column"))


def test_a_step_past_the_last_is_refused():
    with pytest.raises(InputError, match="There is no step 99"):
        export("flow_network", ".svg", algorithm_step=99)
