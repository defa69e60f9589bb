"""Presolving: a smaller problem with the same optimum."""

import numpy as np

from flgviz.game.coverage.incumbent import Incumbent
from flgviz.game.coverage.problem import Problem

# Comparing sites takes one step for each pair of them that meets at a client. A single client with every site in
# range makes that quadratic, so the work is done in batches and has a limit.
BATCH_PAIRS = 5_000_000
MOST_PAIRS = 500_000_000
WORTHWHILE_SHRINKING = 0.95
"""Another round follows only if the last one left at most this part of the problem."""


def reduced(problem: Problem, incumbent: Incumbent) -> Problem:
    """Merge clients and drop sites in turn, since each makes more of the other possible."""
    while problem.size and incumbent.goes_on():
        size = problem.size
        problem = _undominated(_merged(problem), incumbent)
        if problem.size > WORTHWHILE_SHRINKING * size:
            break
    return problem


def _merged(problem: Problem) -> Problem:
    """Make one client of those that have the same sites in range. Any placement covers all of them or none."""
    first: dict[bytes, int] = {}
    owners = [first.setdefault(problem.shopping[client].tobytes(), client) for client in range(len(problem.weights))]
    if len(first) == len(owners):
        return problem
    weights = np.zeros_like(problem.weights)
    np.add.at(weights, owners, problem.weights)
    return problem.only(np.arange(len(problem.vertices)), weights)


def _undominated(problem: Problem, incumbent: Incumbent) -> Problem:
    """Drop each site whose clients another site has too. Of sites with the same clients, the first stays.

    A facility on a dropped site can move to the other without losing a client, so the optimum stays.
    """
    matrix = problem.matrix()
    lengths = problem.ranges.lengths
    transposed = matrix.T.tocsr()
    pairs_up_to = problem.attracted(np.diff(transposed.indptr).astype(np.int64)).cumsum()
    kept = np.ones(len(lengths), dtype=bool)
    start = 0
    while start < len(lengths) and pairs_up_to[start] < MOST_PAIRS and incumbent.goes_on():
        stop = int(np.searchsorted(pairs_up_to, pairs_up_to[start] + BATCH_PAIRS))
        # For each two sites, the number of clients that they share. If that is all of one site's, it lies inside.
        shared = (matrix[start:stop] @ transposed).tocoo()
        inside = shared.data == lengths[shared.row + start]
        sites = shared.row[inside] + start
        others = shared.col[inside]
        kept[sites[(lengths[others] > lengths[sites]) | (others < sites)]] = False
        start = stop
    return problem if kept.all() else problem.only(np.flatnonzero(kept))
