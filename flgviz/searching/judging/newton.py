"""The loads of whole tables under `waiting`, by the rule's own Newton steps on all placements at once.

Loads are numerators over a determinant. Here the last axis runs over the placements of all games.
"""

import math

import numpy as np
from numpy.typing import NDArray

from flgviz.game.equilibrium import Rule
from flgviz.game.lengths import Reach, Wholes
from flgviz.game.tables import FAR, cells
from flgviz.searching.judging.games import Games
from flgviz.searching.judging.solving import loads_by_solving

MOST_FACILITIES = 4
"""With more, the determinants outgrow 64 bits."""
_MOST_STEPS = 12


def loads_by_newton(games: Games, rule: Rule, reach: Reach | None, k: int) -> Wholes:
    table = cells(games.size, k)
    unit = math.lcm(*range(1, k + 1))
    count = len(games)
    in_range: Wholes = (games.distances(reach) < FAR)[:, table.placements.T].reshape(games.size, k, -1)
    greatest = (unit * (games.size + 1)) ** (2 * k - 2) * 2 * k * unit * int(games.weights.sum(axis=0).max())
    weights = np.tile(games.weights.astype(np.int64 if greatest < 2**63 else object), len(table.placements))
    tops = np.zeros(in_range.shape[1:], weights.dtype)
    bottoms = np.ones(in_range.shape[-1], weights.dtype)
    supports: Wholes = in_range
    unsettled: Wholes = np.arange(len(bottoms))
    for _ in range(_MOST_STEPS):
        top, bottom = tops[:, unsettled], bottoms[unsettled] = _solved(supports, weights, unit)
        # A client uses a facility if it has weight left once its others are filled up to that one's load.
        filling = np.einsum("cjp,ijp->cip", in_range.astype(top.dtype), np.maximum(top[:, None] - top, 0))
        reached = in_range & (filling < (weights * bottom)[:, None])
        changed = np.flatnonzero((reached != supports).any(axis=(0, 1)))
        unsettled, supports, in_range, weights = (
            each.take(changed, axis=-1) for each in (unsettled, reached, in_range, weights)
        )
        if not len(unsettled):
            break
    bottoms = bottoms.reshape(-1, count).astype(object)
    own = tops.reshape(k, -1, count).astype(object) * (np.lcm.reduce(bottoms) // bottoms)
    loads = np.zeros((len(table.opponents), games.size, count), dtype=object)
    loads[table.rows.T, table.placements.T] = own
    if len(circling := np.unique(unsettled % count)):  # Full steps may go round, and the solver then halves them.
        loads[..., circling] = loads_by_solving(games[circling], rule, reach, k)
    return loads


def _solved(supports: NDArray[np.bool_], weights: Wholes, unit: int) -> tuple[Wholes, Wholes]:
    """The loads if each client uses exactly these facilities, by Bareiss's elimination. No pivot is 0."""
    used = supports.astype(weights.dtype)
    k = supports.shape[1]
    parts = used * (unit // np.maximum(used.sum(axis=1), 1))[:, None]
    rows = np.einsum("cip,cjp->ijp", parts, np.concatenate([-used, weights[:, None]], axis=1))
    rows[np.diag_indices(k)] += unit * (used.sum(axis=0) + 1)
    previous: Wholes | int = 1
    for place in range(k):
        top = rows[place].copy()
        rest = slice(place + 1, None)
        rows[:, rest] = (rows[:, rest] * top[place] - rows[:, place, None] * top[rest]) // previous
        rows[place] = top
        previous = top[place]
    return rows[:, -1], np.asarray(previous)
