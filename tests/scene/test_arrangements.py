import itertools

import numpy as np
import pytest

from flgviz.files.sources import open_game
from flgviz.scene.layout.arrangements import ARRANGEMENTS


@pytest.mark.parametrize("sample", ["sat", "stars_k3_x4", "starved"])
@pytest.mark.parametrize("name", ARRANGEMENTS)
def test_a_layout_gives_each_vertex_room(name, sample):
    host = open_game(sample).host
    points = ARRANGEMENTS[name](host)
    assert len(points) == host.size
    assert min(np.hypot(*(a - b)) for a, b in itertools.combinations(points, 2)) > 70


def test_layered_arcs_run_from_left_to_right():
    host = open_game("anarchy_and_stability").host
    x = ARRANGEMENTS["layered"](host)[:, 0]
    assert all(x[tail] < x[head] for tail, head in host.arcs())
