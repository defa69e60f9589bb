"""The exact search for the optimum: its phases from the cheapest on, and the branch and bound in which they end.

Every step keeps one thing true: if some placement beats the incumbent, then an optimal one lies in a problem that is
still open. So sites may be ruled out freely once they cannot beat the incumbent.
"""

import math
from contextlib import closing

import numpy as np

from flgviz.game.coverage import highs
from flgviz.game.coverage.bounds import Bound, simple_bound, subgradient_bound
from flgviz.game.coverage.greedy import improve
from flgviz.game.coverage.incumbent import Incumbent
from flgviz.game.coverage.problem import Problem
from flgviz.game.coverage.reduction import reduced
from flgviz.worker import Worker

# Budgets count nodes and not seconds, so that the result does not depend on the machine's speed.
SMALL_SITES = 60
PLAIN_NODES = 200
"""A problem of at most SMALL_SITES sites gets this many nodes with the simple bound, which often spares it scipy."""
PRICED_NODES = 100
PRICED_ENTRIES = 100_000
"""Before the integer programme come at most PRICED_NODES linear programmes, of at most so many entries in all."""


def close_gap(problem: Problem, incumbent: Incumbent) -> None:
    """Raise the incumbent's welfare and lower its bound until they meet, or until the time is up."""
    incumbent.cap(simple_bound(problem).welfare)
    start = np.flatnonzero(np.isin(problem.vertices, incumbent.placement)).tolist()
    improve(problem, incumbent, [])
    if start and incumbent.goes_on():
        improve(problem, incumbent, start)
    if len(problem.vertices) <= SMALL_SITES:
        BranchAndBound(problem, incumbent).search(PLAIN_NODES)
    if not incumbent.goes_on():
        return
    bound = subgradient_bound(problem, incumbent)
    if incumbent.goes_on():
        with closing(Worker()) as worker:
            _close_gap_with_highs(reduced(bound.narrowed(incumbent.welfare), incumbent), incumbent, worker)


def _close_gap_with_highs(problem: Problem, incumbent: Incumbent, worker: Worker) -> None:
    relaxation = highs.relax(problem, incumbent, worker) if incumbent.goes_on() else None
    if relaxation:
        bound = Bound(problem, relaxation.prices)
        incumbent.cap(bound.welfare)
        # Round the relaxation greedily. The small addend lets the sites that it leaves empty be chosen too.
        improve(problem, incumbent, [], preference=relaxation.parts + 0.01)
        if incumbent.goes_on():
            problem = reduced(bound.narrowed(incumbent.welfare), incumbent)
    tree = BranchAndBound(problem, incumbent, worker)
    tree.search(min(PRICED_NODES, PRICED_ENTRIES // max(problem.size, 1)))
    if incumbent.goes_on():
        highs.solve(problem, incumbent, worker)
    # If HiGHS's floats were too coarse for a proof, the tree finishes it in integers.
    tree.search()


class BranchAndBound:
    """A depth-first search that takes one site or rules it out at each node. It can be stopped and taken up again.

    A branch is cut only if a `Bound`, which is counted in integers, shows that it cannot beat the incumbent. With a
    worker, a linear programme chooses the prices for that bound. At worst the search visits every placement.
    """

    def __init__(self, problem: Problem, incumbent: Incumbent, worker: Worker | None = None) -> None:
        self._incumbent = incumbent
        self._worker = worker
        self._open = [(incumbent.bound, problem)]
        """The branches that are left, each with an upper bound on its welfare."""

    def search(self, nodes: float = math.inf) -> None:
        """Visit at most so many nodes. Then lower the incumbent's bound to that of the best open branch."""
        while self._open and nodes > 0 and self._incumbent.goes_on():
            ceiling, problem = self._open.pop()
            if ceiling > self._incumbent.welfare:
                self._branch(problem, ceiling)
                nodes -= 1
        self._incumbent.cap(max((ceiling for ceiling, _ in self._open), default=0))

    def _branch(self, problem: Problem, ceiling: int) -> None:
        """Cut this branch, or split it in two on its most urgent site."""
        incumbent = self._incumbent
        bound = simple_bound(problem)
        incumbent.offer(problem, bound.sites)
        if bound.welfare <= incumbent.welfare:
            return
        urgency = problem.attracted(problem.weights).astype(float)

        relaxation = highs.relax(problem, incumbent, self._worker) if self._worker else None
        if relaxation:
            parts = relaxation.parts
            priced = Bound(problem, relaxation.prices)
            if priced.welfare < bound.welfare:
                bound = priced
            incumbent.offer(problem, np.argsort(-parts, kind="stable")[: problem.count])
            if bound.welfare <= incumbent.welfare:
                return
            # Heavy sites with about half a facility come first, then those with a whole one, and then the empty ones.
            urgency *= parts * (1 - parts) + 1e-6 * parts + 1e-9

        narrow = bound.narrowed(incumbent.welfare)
        site = int(urgency[np.searchsorted(problem.vertices, narrow.vertices)].argmax())
        other_sites = np.flatnonzero(np.arange(len(narrow.vertices)) != site)
        ceiling = min(ceiling, bound.welfare)
        self._open.append((ceiling, narrow.only(other_sites)))
        self._open.append((ceiling, narrow.taking(site)))
