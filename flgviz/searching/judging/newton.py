"""The loads of whole tables under `waiting`, by the rule's own Newton steps on all placements at once.

The *support* of a client is the set of facilities that it uses. Given all supports, the loads solve a linear system of
k equations. A step solves it, and takes the supports that those loads give. Where they are the same again, the loads
are the exact equilibrium. `flgviz/game/rules/waiting/newton.py` has the theory.

Loads are numerators over a determinant. Here the last axis runs over the placements of all games.
"""

import math

import numpy as np

from flgviz.game.equilibrium import Rule
from flgviz.game.lengths import Reach, Wholes
from flgviz.game.tables import FAR, cells
from flgviz.searching.judging.games import Games
from flgviz.searching.judging.solving import loads_by_solving

MOST_FACILITIES = 4
"""With more, the determinants outgrow 64 bits."""
_MOST_STEPS = 12


def loads_by_newton(games: Games, rule: Rule, reach: Reach | None, k: int) -> Wholes:
    """Return the loads at [row, vertex, game], whole in a unit of each game's own."""
    table = cells(games.size, k)
    count = len(games)
    unit = math.lcm(*range(1, k + 1))  # Every size of a support divides it.
    in_range = (games.distances(reach) < FAR)[:, table.placements.T].reshape(games.size, k, -1)
    # Python's integers take over if a product in the elimination could outgrow 64 bits.
    greatest = (unit * (games.size + 1)) ** (2 * k - 2) * 2 * k * unit * int(games.weights.sum(axis=0).max())
    weights = np.tile(games.weights.astype(np.int64 if greatest < 2**63 else object), len(table.placements))
    numerators, determinants, unsettled = _newton_steps(in_range, weights, unit)

    denominators = determinants.reshape(-1, count).astype(object)
    own = numerators.reshape(k, -1, count).astype(object) * (np.lcm.reduce(denominators) // denominators)
    loads = np.zeros((len(table.opponents), games.size, count), dtype=object)
    loads[table.rows.T, table.placements.T] = own
    # Full steps may go round in a circle. Those games go to the rule's solver, which then halves its steps.
    circling = np.unique(unsettled % count)
    if len(circling):
        loads[..., circling] = loads_by_solving(games[circling], rule, reach, k)
    return loads


def _newton_steps(in_range: Wholes, weights: Wholes, unit: int) -> tuple[Wholes, Wholes, Wholes]:
    """Return the loads as numerators and determinants, and the numbers of the placements that have not settled.

    `in_range` is at [client, facility, placement], and `weights` at [client, placement]. After each step they are cut
    down to the placements that are still unsettled.
    """
    all_numerators = np.zeros(in_range.shape[1:], weights.dtype)
    all_determinants = np.ones(in_range.shape[-1], weights.dtype)
    unsettled: Wholes = np.arange(len(all_determinants))
    supports = in_range
    for _ in range(_MOST_STEPS):
        loads, determinants = _loads_for(supports, weights, unit)
        all_numerators[:, unsettled] = loads
        all_determinants[unsettled] = determinants

        # A client uses a facility if it has weight left once its others are filled up to that one's load.
        filling = np.einsum("cjp,ijp->cip", in_range.astype(loads.dtype), np.maximum(loads[:, None] - loads, 0))
        next_supports = in_range & (filling < (weights * determinants)[:, None])
        changed = np.flatnonzero((next_supports != supports).any(axis=(0, 1)))
        unsettled = unsettled[changed]
        if not len(unsettled):
            break
        supports = next_supports.take(changed, axis=-1)
        in_range = in_range.take(changed, axis=-1)
        weights = weights.take(changed, axis=-1)
    return all_numerators, all_determinants, unsettled


def _loads_for(supports: Wholes, weights: Wholes, unit: int) -> tuple[Wholes, Wholes]:
    """Return the loads if each client uses exactly these facilities, as numerators and a determinant.

    A client with the support S gives facility i the share (its weight + Σ load(j) over S) / |S| − load(i). Each
    equation says that a facility's load is the sum of its shares, and is multiplied by `unit` to make it whole.
    """
    used = supports.astype(weights.dtype)
    k = supports.shape[1]
    parts = used * (unit // np.maximum(used.sum(axis=1), 1))[:, None]
    rows = np.einsum("cip,cjp->ijp", parts, np.concatenate([-used, weights[:, None]], axis=1))
    rows[np.diag_indices(k)] += unit * (used.sum(axis=0) + 1)

    # Bareiss's elimination, in which every division is exact. The matrix is positive definite, so no pivot is 0.
    previous_pivot: Wholes | int = 1
    for place in range(k):
        pivot_row = rows[place].copy()
        rest = slice(place + 1, None)
        rows[:, rest] = (rows[:, rest] * pivot_row[place] - rows[:, place, None] * pivot_row[rest]) // previous_pivot
        rows[place] = pivot_row
        previous_pivot = pivot_row[place]
    return rows[:, -1], np.asarray(previous_pivot)
