"""The rows of the client rules that weigh distance, and of `waiting`."""

from fractions import Fraction
from functools import partial

import numpy as np

from flgviz.files.document.game_file import read_game
from flgviz.game.rules import BALANCE, RULES
from flgviz.game.rules.exchange import alphas, rate_of
from tests.benchmarks.peers import quadratic_programme
from tests.benchmarks.rows import Row, side_by_side, timed
from tests.benchmarks.solver import run_to_the_end


def responding(rule, host, placement):
    """The mean time of a best response, over all facilities, from an equilibrium that has answered none."""

    def measure():
        equilibrium = rule.solve(host, placement)
        return timed(lambda: [equilibrium.deviations(f).response for f in range(len(placement))])() / len(placement)

    return measure


def distance_rows(name, data):
    document = read_game(data, name)
    host = document.host
    start = document.placement
    stops = alphas(host, len(start))
    blends = [
        RULES["blend"].with_alpha(alpha) for alpha in (stops[0], stops[len(stops) // 2 - 1], stops[-2], Fraction(1, 2))
    ]
    for where, placement in ("random", start), ("stable", run_to_the_end(host, start)):
        for rule in blends:
            qp = partial(quadratic_programme, host, placement, rate_of(rule.alpha))
            loads = np.array(rule.solve(host, placement).loads, dtype=float)
            assert np.allclose(qp(), loads, rtol=0, atol=5e-3 * loads.mean()), "Clarabel disagrees"
            times = side_by_side(15, timed(partial(rule.solve, host, placement)), timed(qp))
            yield Row(f"Loads, {rule.full_name}, {where}, against its QP", *times)
        times = side_by_side(7, *(responding(rule, host, placement) for rule in (RULES["nearest"], BALANCE)))
        yield Row(f"Best response, nearest, {where}, against balance", *times)
        for rule in [*blends, RULES["waiting"]]:
            equilibrium = rule.solve(host, placement)
            solve = timed(partial(rule.solve, host, placement))
            turns = [(timed(partial(equilibrium.response, f))(), solve()) for f, *_ in equilibrium.facilities_at]
            times = np.mean(turns, axis=0).tolist()
            yield Row(f"Best response, {rule.full_name}, {where}, against a solve", *times)
