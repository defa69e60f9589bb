"""The linear and the integer programme, for HiGHS.

There is a variable x(s) for each site and y(c) for each client, all between 0 and 1:

    maximise    Σ w(c) · y(c)
    subject to  y(c) ≤ Σ x(s) over the sites s in the range of c, for each client c
                Σ x(s) ≤ the number of facilities

In the integer programme each x(s) is 0 or 1. HiGHS minimises, so its costs are the negated weights.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from flgviz.game.coverage.incumbent import Incumbent
from flgviz.game.coverage.problem import Floats, Problem
from flgviz.worker import Worker

# The loosest of HiGHS's tolerances: on integrality, feasibility and the absolute gap. That on the duals is 1e-7.
TOLERANCE = 1e-6
# Linear programmes of fewer entries end within a moment, so they need no process of their own.
INLINE_SIZE = 20_000
# With fewer clients the dual simplex method is used, and otherwise the interior point method.
SIMPLEX_CLIENTS = 1_000
# HiGHS returns nothing unless it stops by itself, so it is told to stop a little early, and waited for a little longer.
EARLY_SECONDS = 0.5
GRACE_SECONDS = 0.5


@dataclass(frozen=True)
class Relaxation:
    """The solution of the linear programme."""

    parts: Floats
    """The part of a facility on each site."""
    prices: Floats
    """The dual value of each client's constraint."""


@dataclass(frozen=True)
class _Programme:
    """Minimise `costs` · v subject to `rows` · v ≤ `limits`, where v has the sites' variables and then the clients'."""

    costs: Floats
    rows: Any
    limits: Floats
    scale: int
    """The weight that a cost of 1 stands for."""


def relax(problem: Problem, incumbent: Incumbent, worker: Worker) -> Relaxation | None:
    """Solve the linear programme. The result is None if HiGHS fails or the time runs out."""
    from scipy.optimize import linprog

    # Costs of up to 2^30 keep one unit in 10^15 above the tolerance on the duals. HiGHS may fail on them, though.
    for bits in (30, 10):
        programme = _programme(problem, bits)
        method = "highs-ds" if len(problem.weights) < SIMPLEX_CLIENTS else "highs-ipm"
        arguments = {
            "c": programme.costs,
            "A_ub": programme.rows,
            "b_ub": programme.limits,
            "bounds": (0, 1),
            "method": method,
        }
        if problem.size < INLINE_SIZE:
            result = linprog(**arguments, options={"time_limit": max(incumbent.seconds_left, 0)})
        else:
            result = worker.call("scipy.optimize:linprog", arguments, incumbent.goes_on)
        if result is not None and result.success:
            return Relaxation(result.x[: len(problem.vertices)], -result.ineqlin.marginals[:-1] * programme.scale)
        if not incumbent.goes_on():
            break
    return None


def solve(problem: Problem, incumbent: Incumbent, worker: Worker) -> None:
    """Offer the incumbent the integer programme's placement, and its bound where that can be trusted."""
    programme = _programme(problem, 20)
    arguments = {
        "c": programme.costs,
        "integrality": np.arange(len(programme.costs)) < len(problem.vertices),
        "bounds": (0, 1),
        "constraints": (programme.rows, -np.inf, programme.limits),
        "options": {"mip_rel_gap": 0, "time_limit": max(incumbent.seconds_left - EARLY_SECONDS, 0)},
    }
    result = worker.call(
        "scipy.optimize:milp", arguments, lambda: incumbent.goes_on() or incumbent.seconds_left > -GRACE_SECONDS
    )
    if result is None or result.x is None:
        return
    incumbent.offer(problem, np.flatnonzero(result.x[: len(problem.vertices)] > 0.5))
    if is_trusted(problem) and math.isfinite(result.mip_dual_bound):
        nearest_units = math.floor(0.5 - result.mip_dual_bound * programme.scale / problem.unit)
        incumbent.cap(problem.covered + nearest_units * problem.unit)


def is_trusted(problem: Problem) -> bool:
    """Whether HiGHS's bound is off by less than half a unit, so that rounding it gives a true one.

    Each y may be off by the tolerance, which moves the objective by that times the total weight. Each variable's
    reduced cost, each row's dual and the gap may be off by as much, over a range of 1, or of `count` for a row. What
    HiGHS gains from x that are nearly 0 only raises its bound, and the recount in integers then falls short of it.
    """
    variables = len(problem.vertices) + len(problem.weights)
    rows = len(problem.weights) + 1
    return TOLERANCE * (problem.total // problem.unit + variables + rows * problem.count + 1) < 0.25


def _programme(problem: Problem, bits: int) -> _Programme:
    """Write the problem as a programme whose costs have at most so many bits."""
    from scipy import sparse

    sites = len(problem.vertices)
    clients = len(problem.weights)
    scale = problem.unit << max(0, (int(problem.weights.max()) // problem.unit).bit_length() - bits)
    # The entries come in three runs: −x in the clients' rows, x in the last row, and y in the clients' rows.
    columns = np.concatenate([np.arange(sites).repeat(problem.ranges.lengths), np.arange(sites + clients)])
    row_numbers = np.concatenate([problem.ranges.entries, np.full(sites, clients), np.arange(clients)])
    values = np.concatenate([np.full(problem.size, -1.0), np.ones(sites + clients)])
    rows = sparse.csc_array((values, (row_numbers.astype(np.int32), columns.astype(np.int32))))
    costs = np.concatenate([np.zeros(sites), -problem.weights / scale])
    return _Programme(costs, rows, np.append(np.zeros(clients), problem.count), scale)
