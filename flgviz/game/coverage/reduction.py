"""A smaller problem with the same optimum."""

import numpy as np

from flgviz.game.coverage.problem import Problem
from flgviz.game.coverage.record import Record

# In pairs of sites that meet at a client. One client with every site in range makes these quadratic.
BATCH_PAIRS = 5_000_000
MOST_PAIRS = 500_000_000


def reduced(problem: Problem, record: Record) -> Problem:
    """Merge clients and drop sites for as long as it pays."""
    while problem.size and record.goes_on():
        size = problem.size
        problem = _undominated(_merged(problem), record)
        if problem.size > 0.95 * size:
            break
    return problem


def _merged(problem: Problem) -> Problem:
    """Clients with the same sites in range become one."""
    first: dict[bytes, int] = {}
    owners = [first.setdefault(problem.shopping[client].tobytes(), client) for client in range(len(problem.weights))]
    if len(first) == len(owners):
        return problem
    weights = np.zeros_like(problem.weights)
    np.add.at(weights, owners, problem.weights)
    return problem.only(np.arange(len(problem.vertices)), weights)


def _undominated(problem: Problem, record: Record) -> Problem:
    """A site goes if another has all its clients and more, or the same clients and comes first."""
    matrix = problem.matrix()
    lengths = problem.ranges.lengths
    transposed = matrix.T.tocsr()
    pairs = problem.attracted(np.diff(transposed.indptr).astype(np.int64)).cumsum()
    kept = np.ones(len(lengths), dtype=bool)
    start = 0
    while start < len(lengths) and pairs[start] < MOST_PAIRS and record.goes_on():
        stop = int(np.searchsorted(pairs, pairs[start] + BATCH_PAIRS))
        shared = (matrix[start:stop] @ transposed).tocoo()
        inside = shared.data == lengths[shared.row + start]
        sites = shared.row[inside] + start
        others = shared.col[inside]
        kept[sites[(lengths[others] > lengths[sites]) | (others < sites)]] = False
        start = stop
    return problem if kept.all() else problem.only(np.flatnonzero(kept))
