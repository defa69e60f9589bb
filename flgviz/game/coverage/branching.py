"""Branch and bound in which only integers close a branch."""

import math

import numpy as np

from flgviz.game.coverage import highs
from flgviz.game.coverage.bounds import Bound, simple_bound
from flgviz.game.coverage.problem import Problem
from flgviz.game.coverage.record import Record
from flgviz.worker import Worker


class Tree:
    """A search, depth first, that can be taken up again. With a worker, linear programmes price the clients."""

    def __init__(self, problem: Problem, record: Record, worker: Worker | None = None) -> None:
        self._record = record
        self._worker = worker
        self._open = [(record.bound, problem)]

    def search(self, nodes: float = math.inf) -> None:
        while self._open and nodes > 0 and self._record.goes_on():
            ceiling, problem = self._open.pop()
            if ceiling > self._record.welfare:
                self._branch(problem, ceiling)
                nodes -= 1
        self._record.cap(max((ceiling for ceiling, _ in self._open), default=0))

    def _branch(self, problem: Problem, ceiling: int) -> None:
        record = self._record
        bound = simple_bound(problem)
        record.offer(problem, bound.sites)
        if bound.welfare <= record.welfare:
            return
        urgency = problem.attracted(problem.weights).astype(float)
        if self._worker and (relaxation := highs.relax(problem, record, self._worker)):
            bound = min(bound, Bound(problem, relaxation.prices), key=lambda bound: bound.welfare)
            record.offer(problem, np.argsort(-relaxation.parts, kind="stable")[: problem.count])
            if bound.welfare <= record.welfare:
                return
            urgency *= relaxation.parts * (1 - relaxation.parts) + 1e-6 * relaxation.parts + 1e-9
        narrow = bound.narrowed(record.welfare)
        site = int(urgency[np.searchsorted(problem.vertices, narrow.vertices)].argmax())
        ceiling = min(ceiling, bound.welfare)
        others = np.flatnonzero(np.arange(len(narrow.vertices)) != site)
        self._open += [(ceiling, narrow.only(others)), (ceiling, narrow.taking(site))]
