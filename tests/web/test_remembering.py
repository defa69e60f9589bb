import random

import pytest

from flgviz.files.samples import sample_path
from flgviz.game.dynamics import ORDERS, Cursor, Dynamics
from flgviz.game.equilibrium import Equilibrium
from flgviz.web.server.game_cache import GameCache
from flgviz.web.server.remembering import RememberingDynamics


def placements(run):
    return [step.after.placement for step in iter(lambda: "over" if run.over else run.turn(), "over") if step]


@pytest.mark.parametrize("sample", ["improving_move", "starved", "weighted_path"])
def test_shared_best_responses_change_no_run(sample):
    rng, cached = random.Random(0), GameCache().open(sample_path(sample).read_text(encoding="utf-8"), sample, None)
    for _ in range(60):
        start, order = tuple(rng.choices(range(cached.document.host.size), k=3)), rng.choice(ORDERS)
        plain = Dynamics(cached.document.settle(start), order)
        assert placements(RememberingDynamics(cached, start, order, 0, Cursor())) == placements(plain)


@pytest.mark.parametrize("order", ORDERS)
def test_a_second_run_works_out_no_best_response(order, monkeypatch):
    cached = GameCache().open(sample_path("weighted_path").read_text(encoding="utf-8"), "weighted_path", None)
    start = (0, 0, 0)
    first = placements(RememberingDynamics(cached, start, order, 0, Cursor()))
    assert first

    monkeypatch.setattr(
        Equilibrium, "response", lambda *_: pytest.fail("A best response was not taken from the cache.")
    )
    assert placements(RememberingDynamics(cached, start, order, 0, Cursor())) == first
