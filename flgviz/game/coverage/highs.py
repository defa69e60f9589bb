"""The linear and the integer programme, for HiGHS.

A variable x for each site and y for each client, all between 0 and 1. Maximise the weight times y, where each y is at
most the sum of x in the client's range, and all x add up to at most the number of facilities.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from flgviz.game.coverage.problem import Floats, Problem
from flgviz.game.coverage.record import Record
from flgviz.worker import Worker

# The loosest of HiGHS's tolerances: on integrality, feasibility and the absolute gap. That on the duals is 1e-7.
TOLERANCE = 1e-6
# Linear programmes of fewer entries end within a moment, so they need no process of their own.
INLINE_SIZE = 20_000
SIMPLEX_CLIENTS = 1_000
# HiGHS returns nothing unless it stops by itself, so it is told to stop a little early, and waited for a little longer.
EARLY_SECONDS = 0.5
GRACE_SECONDS = 0.5


@dataclass(frozen=True)
class Relaxation:
    """The part of a facility on each site, and each client's dual."""

    parts: Floats
    prices: Floats


def relax(problem: Problem, record: Record, worker: Worker) -> Relaxation | None:
    """Solve the linear programme. None if HiGHS fails or time runs out."""
    from scipy.optimize import linprog

    # Costs of up to 2^30 keep one unit in 10^15 above the tolerance on the duals. HiGHS may fail on them, though.
    for bits in (30, 10):
        costs, rows, limits, scale = _programme(problem, bits)
        method = "highs-ds" if len(problem.weights) < SIMPLEX_CLIENTS else "highs-ipm"
        arguments = {"c": costs, "A_ub": rows, "b_ub": limits, "bounds": (0, 1), "method": method}
        if problem.size < INLINE_SIZE:
            result = linprog(**arguments, options={"time_limit": max(record.seconds_left, 0)})
        else:
            result = worker.call("scipy.optimize:linprog", arguments, record.goes_on)
        if result is not None and result.success:
            return Relaxation(result.x[: len(problem.vertices)], -result.ineqlin.marginals[:-1] * scale)
        if not record.goes_on():
            break
    return None


def solve(problem: Problem, record: Record, worker: Worker) -> None:
    """Offer the record the integer programme's placement, and its bound where that can be trusted."""
    costs, rows, limits, scale = _programme(problem, 20)
    arguments = {
        "c": costs,
        "integrality": np.arange(len(costs)) < len(problem.vertices),
        "bounds": (0, 1),
        "constraints": (rows, -np.inf, limits),
        "options": {"mip_rel_gap": 0, "time_limit": max(record.seconds_left - EARLY_SECONDS, 0)},
    }
    result = worker.call(
        "scipy.optimize:milp", arguments, lambda: record.goes_on() or record.seconds_left > -GRACE_SECONDS
    )
    if result is None or result.x is None:
        return
    record.offer(problem, np.flatnonzero(result.x[: len(problem.vertices)] > 0.5))
    if is_trusted(problem) and math.isfinite(result.mip_dual_bound):
        record.cap(problem.covered + math.floor(0.5 - result.mip_dual_bound * scale / problem.unit) * problem.unit)


def is_trusted(problem: Problem) -> bool:
    """Whether HiGHS's bound is off by less than half a unit, so that rounding it gives a true one.

    Each y may be off by the tolerance, which moves the objective by that times the total weight. Each variable's
    reduced cost, each row's dual and the gap may be off by as much, over a range of 1, or of `count` for a row. What
    HiGHS gains from x that are nearly 0 only raises its bound, and the recount in integers then falls short of it.
    """
    variables = len(problem.vertices) + len(problem.weights)
    rows = len(problem.weights) + 1
    return TOLERANCE * (problem.total // problem.unit + variables + rows * problem.count + 1) < 0.25


def _programme(problem: Problem, bits: int) -> tuple[Floats, Any, Floats, int]:
    """Costs of at most so many bits, the rows, their upper limits, and the weight that a cost of 1 stands for."""
    from scipy import sparse

    sites = len(problem.vertices)
    clients = len(problem.weights)
    scale = problem.unit << max(0, (int(problem.weights.max()) // problem.unit).bit_length() - bits)
    columns = np.concatenate([np.arange(sites).repeat(problem.ranges.lengths), np.arange(sites + clients)])
    places = np.concatenate([problem.ranges.entries, np.full(sites, clients), np.arange(clients)])
    values = np.concatenate([np.full(problem.size, -1.0), np.ones(sites + clients)])
    rows = sparse.csc_array((values, (places.astype(np.int32), columns.astype(np.int32))))
    costs = np.concatenate([np.zeros(sites), -problem.weights / scale])
    return costs, rows, np.append(np.zeros(clients), problem.count), scale
