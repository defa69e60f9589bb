"""A guess, in floats, at the loads under `blend` and at the options in use. No result depends on it being right.

It is a primal-dual interior-point method (Wright, Primal-Dual Interior-Point Methods, 1997) for the least
Σ load² / 2 + Σ share · travel. Each option has a *share* of its client's weight, and a *slack*, by which it costs more
than the client's cheapest. At the optimum one of the two is 0. The method keeps both positive, and each Newton step
aims at products share · slack that are a fraction of the present ones. Eliminating the shares and the slacks leaves one
linear system with a row for each occupied vertex.
"""

import numpy as np
from numpy.typing import NDArray

from flgviz.game.host import Integers

Floats = NDArray[np.float64]

_MOST_STEPS = 60
_CLOSE_ENOUGH = 1e-11
"""The method stops when the duality gap is this small, with the mean load as the unit."""
_TO_THE_BOUNDARY = 0.99
"""A step goes at most this part of the way to where a share or a slack would be 0."""
_FIRST_CENTRING = 0.2
_LEAST_CENTRING = 0.02
_MOST_CENTRING = 0.5
"""The centring is the fraction of the present gap at which a step aims."""
_SURELY_IN_USE = 1e-3
"""An option that has more than this part of its client's weight counts as in use, whatever its slack."""
_CELLS_AT_ONCE = 2_000_000


def guess(
    owners: Integers, targets: Integers, travel: Floats, weights: Floats, captive: Floats, counts: Floats
) -> tuple[Floats, NDArray[np.bool_]]:
    """Return rough loads, and which options seem to be in use.

    For each option, `owners` has its client, in rising order, `targets` its occupied vertex, and `travel` its travel.
    `weights` is by client. `captive` and `counts` are by occupied vertex, as in `ascend`.
    """
    size = len(counts)
    mean_load = (weights.sum() + captive.sum()) / counts.sum()
    starts = np.flatnonzero(np.diff(owners, prepend=-1))
    owner_weights = weights[owners] / mean_load

    # Every client starts by splitting equally. The steps keep its shares adding up to its weight.
    shares = owner_weights / np.bincount(owners)[owners]
    loads = (captive / mean_load + np.bincount(targets, shares, size)) / counts
    costs = travel / mean_load + loads[targets]
    slacks = costs - np.minimum.reduceat(costs, starts)[owners] + 1
    centring = _FIRST_CENTRING
    with np.errstate(all="ignore"):
        for _ in range(_MOST_STEPS):
            gap = shares @ slacks / owner_weights.sum()
            if not gap > _CLOSE_ENOUGH:  # This also stops at NaN.
                break
            # To first order, the aim is met if each share changes by pull − ease · the change of its slack.
            ease = shares / slacks
            pull = centring * gap * owner_weights / slacks - shares
            try:
                load_change, slack_change = _newton_step(owners, targets, starts, counts, ease, pull)
            except np.linalg.LinAlgError:
                break
            share_change = pull - ease * slack_change
            steepest_fall = -min((share_change / shares).min(), (slack_change / slacks).min())
            if not np.isfinite(steepest_fall):
                break
            step = _TO_THE_BOUNDARY / max(steepest_fall, _TO_THE_BOUNDARY)
            shares = shares + step * share_change
            slacks = slacks + step * slack_change
            loads = loads + step * load_change
            # A short step means that the boundary is near, so the next one aims less far.
            centring = max(_LEAST_CENTRING, min(_MOST_CENTRING, (1 - step) ** 2))
    return loads * mean_load, shares / owner_weights > np.minimum(slacks, _SURELY_IN_USE)


def _newton_step(
    owners: Integers, targets: Integers, starts: Integers, counts: Floats, ease: Floats, pull: Floats
) -> tuple[Floats, Floats]:
    """Return the changes of the loads and of the slacks under which every client still spends just its weight."""
    size = len(counts)
    total_ease = np.add.reduceat(ease, starts)[owners]
    total_pull = np.add.reduceat(pull, starts)[owners]
    relative_ease = ease / total_ease
    # The matrix is a graph Laplacian plus the counts. Taking its diagonal from the rows' sums avoids cancellation.
    matrix = -_gram_matrix(owners, targets, ease / np.sqrt(total_ease), size)
    np.fill_diagonal(matrix, 0)
    np.fill_diagonal(matrix, counts - matrix.sum(axis=1))
    load_change = np.linalg.solve(matrix, np.bincount(targets, pull - relative_ease * total_pull, size))
    cost_change = load_change[targets]
    mean_cost_change = np.add.reduceat(relative_ease * cost_change, starts)[owners]
    return np.asarray(load_change, dtype=np.float64), cost_change - mean_cost_change + total_pull / total_ease


def _gram_matrix(owners: Integers, targets: Integers, values: Floats, size: int) -> Floats:
    """Return TᵀT for the table T that has each option's value at [client, occupied vertex], a few rows at a time."""
    product = np.zeros((size, size))
    rows = _CELLS_AT_ONCE // size
    for first in range(0, int(owners[-1]) + 1, rows):
        options = slice(*np.searchsorted(owners, [first, first + rows]))
        table = np.zeros((owners[options.stop - 1] + 1 - first, size))
        table[owners[options] - first, targets[options]] = values[options]
        product += table.T @ table
    return product
