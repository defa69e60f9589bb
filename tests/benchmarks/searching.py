"""The search's rows."""

from functools import partial

import numpy as np

import flgviz
from flgviz.searching.local import Genome, Leg, walkers_for
from flgviz.searching.options import question_of
from flgviz.searching.tasks import perform
from tests.benchmarks.rows import Row, side_by_side, timed
from tests.searching.oracle import game_of

_QUESTIONS = [
    ("stability", 2, 8, {}),
    ("stability", 3, 8, {}),
    ("unstable", 2, 4, {"clients": "waiting", "max_weight": 12}),
    ("unstable", 2, 9, {"clients": "nearest", "reach": "inf", "family": "undirected"}),
    ("unstable", 3, 5, {"clients": "waiting", "max_weight": 12}),
    ("unstable", 3, 5, {"clients": "blend", "alpha": "1/2", "reach": "inf", "max_weight": 3}),
]
_ONE_BY_ONE = 100


def _judging_row(goal, k, vertices, options, seed):
    question = question_of(goal, k, vertices, **options)
    genome, settings = (
        Genome(question, vertices),
        {key: options[key] for key in options.keys() & {"clients", "alpha", "reach"}},
    )
    batch = genome.games(genome.random(_ONE_BY_ONE, np.random.default_rng(seed)))
    games = [game_of(np.argwhere(batch.arcs[..., n]), batch.weights[:, n], **settings) for n in range(len(batch))]

    def one_by_one():
        found = [game.equilibria(k) for game in games]
        return max(each.least_factor.factor if goal == "unstable" else each.price_of_stability for each in found)

    assert one_by_one() == question.judge(batch).value, "equilibria disagrees"
    lanes, trials = iter(range(100)), round(1 / question.seconds(vertices))

    def walk():
        perform(question, Leg(vertices, seed, next(lanes), walkers_for(question, vertices, trials), trials))

    ours, theirs = side_by_side(3, timed(walk), timed(one_by_one))
    work = f"A game judged, {question.clients}, k = {k}, {vertices} vertices, against `equilibria`"
    return Row(work, ours / trials, theirs / _ONE_BY_ONE, faster=True)


def search_rows(seed):
    for question in _QUESTIONS:
        yield _judging_row(*question, seed)
    search = partial(flgviz.search, "stability", 2, 8, trials=10_000_000, seed=seed)
    times = side_by_side(3, *(timed(partial(search, workers=workers)) for workers in (2, 1)))
    yield Row("A search of 10 million trials, two cores against one", *times, faster=True)
