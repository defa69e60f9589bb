"""The phases of the search for the optimum, from the cheapest on."""

from contextlib import closing

import numpy as np

from flgviz.game.coverage import highs
from flgviz.game.coverage.bounds import Bound, descend, simple_bound
from flgviz.game.coverage.branching import Tree
from flgviz.game.coverage.problem import Problem
from flgviz.game.coverage.record import Record
from flgviz.game.coverage.reduction import reduced
from flgviz.game.coverage.swaps import improve
from flgviz.worker import Worker

# Budgets count nodes, not seconds, so that the result does not depend on the machine's speed.
SMALL_SITES = 60
PLAIN_NODES = 200
PRICED_NODES = 100
PRICED_ENTRIES = 100_000


def search(problem: Problem, record: Record) -> None:
    """Bring the record's welfare and bound together, as far as time allows.

    Each smaller problem holds an optimum, unless the record is one.
    """
    record.cap(simple_bound(problem).welfare)
    start = np.flatnonzero(np.isin(problem.vertices, record.placement)).tolist()
    improve(problem, record, [])
    if start and record.goes_on():
        improve(problem, record, start)
    if len(problem.vertices) <= SMALL_SITES:
        Tree(problem, record).search(PLAIN_NODES)
    if not record.goes_on():
        return
    bound = descend(problem, record)
    if record.goes_on():
        with closing(Worker()) as worker:
            _programmes(reduced(bound.narrowed(record.welfare), record), record, worker)


def _programmes(problem: Problem, record: Record, worker: Worker) -> None:
    if record.goes_on() and (relaxation := highs.relax(problem, record, worker)):
        bound = Bound(problem, relaxation.prices)
        record.cap(bound.welfare)
        improve(problem, record, [], relaxation.parts + 0.01)
        if record.goes_on():
            problem = reduced(bound.narrowed(record.welfare), record)
    tree = Tree(problem, record, worker)
    tree.search(min(PRICED_NODES, PRICED_ENTRIES // max(problem.size, 1)))
    if record.goes_on():
        highs.solve(problem, record, worker)
    tree.search()
