"""A guess at the loads under `blend` and at the shares that are positive, in floats. Nothing here is trusted.

It is a primal-dual interior-point method for the least Σ count · load² / 2 + Σ share · travel. Each step reduces to one
linear system with a row for each site.
"""

import numpy as np
from numpy.typing import NDArray

from flgviz.game.host import Integers

Floats = NDArray[np.float64]
_MOST_STEPS = 60
_CLOSE_ENOUGH = 1e-11
_CELLS_AT_ONCE = 2_000_000


def guess(
    owners: Integers, sites: Integers, travel: Floats, weights: Floats, captive: Floats, counts: Floats
) -> tuple[Floats, NDArray[np.bool_]]:
    """The loads, and which options seem in use. Each option has its client in `owners`, which rise, and its site."""
    k = len(counts)
    unit = (weights.sum() + captive.sum()) / counts.sum()
    travel = travel / unit
    weights = weights / unit
    captive = captive / unit
    starts = np.flatnonzero(np.diff(owners, prepend=-1))
    own = weights[owners]
    shares = own / np.bincount(owners)[owners]
    loads = (captive + np.bincount(sites, shares, k)) / counts
    costs = travel + loads[sites]
    slacks = costs - np.minimum.reduceat(costs, starts)[owners] + 1
    caution = 0.2
    with np.errstate(all="ignore"):
        for _ in range(_MOST_STEPS):
            if not (gap := shares @ slacks / own.sum()) > _CLOSE_ENOUGH:
                break
            ease = shares / slacks
            pull = caution * gap * own / slacks - shares
            totals = np.add.reduceat(ease, starts)
            parts = ease / totals[owners]
            pulls = np.add.reduceat(pull, starts)[owners]
            matrix = -_coupling(owners, sites, ease / np.sqrt(totals)[owners], k)
            np.fill_diagonal(matrix, 0)
            np.fill_diagonal(matrix, counts - matrix.sum(axis=1))
            try:
                rise = np.linalg.solve(matrix, np.bincount(sites, pull - parts * pulls, k))
            except np.linalg.LinAlgError:
                break
            slack_change = rise[sites] - np.add.reduceat(parts * rise[sites], starts)[owners] + pulls / totals[owners]
            share_change = pull - ease * slack_change
            fall = -min((share_change / shares).min(), (slack_change / slacks).min())
            if not np.isfinite(fall):
                break
            step = 0.99 / max(fall, 0.99)
            shares = shares + step * share_change
            slacks = slacks + step * slack_change
            loads = loads + step * rise
            caution = max(0.02, min(0.5, (1 - step) ** 2))
    return loads * unit, shares / own > np.minimum(slacks, 1e-3)


def _coupling(owners: Integers, sites: Integers, values: Floats, k: int) -> Floats:
    """The product of the table of clients and sites with itself."""
    product = np.zeros((k, k))
    rows = _CELLS_AT_ONCE // k
    for first in range(0, int(owners[-1]) + 1, rows):
        some = slice(*np.searchsorted(owners, [first, first + rows]))
        table = np.zeros((owners[some.stop - 1] + 1 - first, k))
        table[owners[some] - first, sites[some]] = values[some]
        product += table.T @ table
    return product
