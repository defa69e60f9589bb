import random

import pytest

from flgviz.files.samples import sample_path
from flgviz.game.dynamics import ORDERS, Cursor, Dynamics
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
