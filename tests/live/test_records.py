"""A live file gives Python's loads and moves under a rule that it has only records of."""

from dataclasses import replace
from itertools import product

import pytest

from flgviz.files.document.game_file import read_game
from flgviz.game.dynamics import ORDERS, Dynamics
from flgviz.live import records
from flgviz.live.options import LiveOptions
from flgviz.live.page import picture_page
from flgviz.live.runs import run_of
from flgviz.live.static_layout import laid_out
from tests.game.trial_rules import FIRST, HOME
from tests.games import game_bytes
from tests.live.games import asked, request_state
from tests.live.node import data_of

FACILITIES = 3


def game_under(rule):
    nodes = [{"id": name, "weight": weight} for name, weight in zip("abcd", [5, 3, 2, 7], strict=True)]
    edges = [{"source": tail, "target": head} for tail, head in ["ab", "cb", "cd", "ba"]]
    document = read_game(game_bytes(nodes, edges, [{"at": "c"}] * FACILITIES), "game.json")
    return replace(document, rule=rule)


def replaying_file(document):
    return data_of(picture_page(laid_out(document, LiveOptions()), LiveOptions(), run_of(document)))


def next_move(equilibrium, order):
    run = Dynamics(equilibrium, order)
    while not run.over:
        if step := run.turn():
            return [(step.facility, step.after.placement[step.facility])]
    return []


def loads_and_moves(file, document, placements, order="round-robin"):
    """Ask for each placement's loads, and for the next move from it."""
    fields = {"view": "shares", "order": order, "seed": 0, "asked": 0}
    questions = [[name, request_state(document, each, **fields)] for each in placements for name in ("frame", "moves")]
    answers = [reply["answer"] for reply in asked(file, *questions)]
    loads = [[row["load"] for row in frame["table"]["rows"]] for frame in answers[::2]]
    return loads, [[(move["mover"], move["target"]) for move in each["moves"]] for each in answers[1::2]]


@pytest.mark.slow
@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("rule", [FIRST, HOME], ids=lambda rule: rule.name)
def test_every_order_of_the_facilities_has_pythons_loads_and_moves(rule, order):
    document = game_under(rule)
    file = replaying_file(document)
    every = records.of_every_placement(document.host, FACILITIES, rule)
    file["layouts"][0]["rules"][rule.full_name]["records"] = {FACILITIES: every}
    placements = list(product(document.host.sites, repeat=FACILITIES))
    equilibria = [document.settle(placement) for placement in placements]
    loads, moves = loads_and_moves(file, document, placements, order)
    assert loads == [list(map(str, each.loads)) for each in equilibria]
    assert moves == [next_move(each, order) for each in equilibria]


def test_a_replayed_run_is_pythons_and_no_other_order_passes_for_one_of_its_steps():
    document = game_under(FIRST)
    file = replaying_file(document)
    run = run_of(document)
    loads, moves = loads_and_moves(file, document, [each.placement for each in run])
    assert loads == [list(map(str, each.loads)) for each in run]
    assert moves == [next_move(each, "round-robin") for each in run]
    assert len(run) > 2
    reordered = run[1].placement[1:] + run[1].placement[:1]
    (reply,) = asked(file, ["frame", request_state(document, reordered, view="shares")])
    assert "has no record" in reply["error"]
