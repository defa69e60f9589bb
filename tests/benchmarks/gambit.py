"""Listing all stable placements, against filling the payoff table and handing it to pygambit."""

import importlib.util
import random
import sys
import time
from fractions import Fraction

import numpy as np

from flgviz.game.host import HostGraph
from flgviz.game.rules import RULES
from flgviz.game.stability import stable_placements
from flgviz.game.stability.payoffs import payoffs
from tests.benchmarks.rows import Row, side_by_side

BALANCE = RULES["balance"]


def stars(k, x):
    """The paper's lower bound, with each centre before its leaves. The last star is the big one."""
    big = (k - 1) * x
    arcs = [(big + leaf, big) for leaf in range(1, k * x + 1)]
    for star in range(k - 1):
        arcs += [(star * x + leaf, star * x) for leaf in range(1, x)] + [(star * x + 1, big + star + 1)]
    return HostGraph([Fraction(1)] * (big + k * x + 1), arcs)


def even_game(size, seed):
    """Every vertex attracts five random others. The ranges weigh about the same, so no vertex is ruled out at once."""
    rng = random.Random(seed)
    arcs = [
        (client, vertex)
        for vertex in range(size)
        for client in rng.sample([*range(vertex), *range(vertex + 1, size)], 5)
    ]
    return HostGraph([Fraction(rng.randint(1, 9)) for _ in range(size)], arcs)


def pure_equilibria(game):
    """Those of a pygambit game, as sorted placements."""
    import pygambit

    return {
        tuple(sorted(next(n for n, one in enumerate(player.strategies) if profile[one]) for player in game.players))
        for profile in pygambit.nash.enumpure_solve(game).equilibria
    }


def by_gambit(host, k):
    """Each multiset is solved once. The table goes over as arrays, which is quicker than as .nfg text."""
    import pygambit

    table = np.array(list(payoffs(host, k, BALANCE)), dtype=object).reshape(*[host.size] * k, k)
    return pure_equilibria(pygambit.Game.from_arrays(*table.T))


def equilibria_row(name, build, k):
    answers = []

    def cpu_timed(way):
        def measure():
            host, start = build(), time.process_time()
            answers.append(set(way(host)))
            return time.process_time() - start

        return measure

    ours = cpu_timed(lambda host: stable_placements(host, k, BALANCE).placements)
    seconds = side_by_side(7, ours, cpu_timed(lambda host: by_gambit(host, k)))
    assert all(answer == answers[0] for answer in answers), "pygambit disagrees"
    return Row(f"All equilibria, {name}, against pygambit", *seconds, faster=True)


def equilibria_rows(seed):
    if not importlib.util.find_spec("pygambit"):
        print("Skipped all equilibria: pygambit is not installed. It is in the extra `gambit`.", file=sys.stderr)
        return
    yield equilibria_row("stars with k = 3, x = 6", lambda: stars(3, 6), 3)
    yield equilibria_row("31 random vertices with k = 3", lambda: even_game(31, seed), 3)
