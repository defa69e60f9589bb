"""Closed forms for the loads of whole payoff tables, with which the search judges many small games at once.

There is one for any number k of facilities under `balance`, `uniform` and `nearest`, and for up to two under `waiting`
and `blend`. Each `for_…` function is a rule's `batch_formula`. `flgviz/game/tables.py` describes the tables.

A formula takes the distances at [client, vertex, game], the weights at [client, game], and k. It returns the loads at
[row, vertex, game]. The weights come multiplied by a unit that makes every load whole, so `//` loses nothing of it.
In `einsum`, the letters c, r, v and g stand for client, row, vertex and game.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import partial

import numpy as np

from flgviz.game.equilibrium import Rule
from flgviz.game.host import Integers
from flgviz.game.lengths import Wholes
from flgviz.game.tables import FAR, BatchFormula, Distances, cells

_SHORT = 2**31
"""The search multiplies two loads in 64 bits, so loads from here up are kept as Python's own integers."""


def for_balance(rule: Rule, k: int) -> BatchFormula:
    return partial(_in_units, _balance, _any_share(k))


def for_uniform(rule: Rule, k: int) -> BatchFormula:
    return partial(_in_units, _uniform, _any_share(k))


def for_nearest(rule: Rule, k: int) -> BatchFormula:
    return partial(_in_units, _nearest, _any_share(k))


def for_waiting(rule: Rule, k: int) -> BatchFormula | None:
    if k == 1:
        return for_balance(rule, k)
    return _two_waiting_in_units if k == 2 else None


def for_blend(rule: Rule, k: int) -> BatchFormula | None:
    assert rule.alpha is not None
    if k == 1 or rule.alpha == 1:
        return for_balance(rule, k)
    if k > 2:
        return None
    rate = (1 - rule.alpha) / rule.alpha
    unit = 2 * rate.denominator
    return partial(_in_units, partial(_two_blend, rate * unit), unit)


def _two_waiting_in_units(distances: Distances, weights: Integers, k: int) -> Wholes:
    """Apply `_two_waiting` in a unit of its own, which depends on the number of clients."""
    unit = 2 * _any_share(len(weights) + 1)
    return _in_units(_two_waiting, unit, distances, weights, k)


def _any_share(most: int) -> int:
    """Return the least number that can be divided equally among any number of parties up to `most`."""
    return math.lcm(*range(1, most + 1))


def _in_units(
    formula: Callable[[Distances, Wholes, int], Wholes], unit: int, distances: Distances, weights: Integers, k: int
) -> Wholes:
    """Apply a formula to the weights times `unit`, in the shortest integers that hold them."""
    if unit * int(weights.sum(axis=0).max()) < _SHORT:
        return formula(distances, weights.astype(np.int32) * unit, k).astype(np.int64)
    return formula(distances, weights.astype(object) * unit, k).astype(object)


def _nearest(distances: Distances, weights: Wholes, k: int) -> Wholes:
    """Give the facility each client to whom it is the closest, and an equal share of each for whom it ties."""
    opponents = cells(len(weights), k).opponents
    loads = np.zeros((len(opponents), *weights.shape), dtype=weights.dtype)
    for to_vertex, weight in zip(distances, weights, strict=True):
        to_opponents = to_vertex[opponents]
        least = to_opponents.min(axis=1, initial=FAR, keepdims=True)
        tied = (to_opponents == least).sum(axis=1, keepdims=True, dtype=np.int8)
        share = weight // (tied + 1) * (least < FAR)  # A tie at FAR is out of range, and brings nothing.
        loads += (to_vertex < least) * weight + (to_vertex == least) * share
    return loads


def _uniform(distances: Distances, weights: Wholes, k: int) -> Wholes:
    """Treat the clients as those of `nearest` to whom all vertices in range are equally close."""
    return _nearest(np.where(distances < FAR, np.int8(0), distances), weights, k)


def _balance(distances: Distances, weights: Wholes, k: int) -> Wholes:
    """Find the facility's load from the least weights that sets of each size cover.

    Let g(t) be the least weight that any t opponents cover, and h(t) the least that t of them cover with the facility.
    Its load is the least over s of the greatest over t ≤ s of (h(s) − g(t)) / (s + 1 − t). That is because its load is
    at most λ exactly if it is in some set S that minimises w(A(S)) − λ|S|, and that function is submodular.
    """
    size = len(weights)
    in_range = distances < FAR
    # These hold g(t) and h(t) for each t, first for rows of no opponents, then of one, and so on up to k − 1.
    g: list[Wholes] = []
    h: list[Wholes] = []
    for count in range(k):
        if count:
            # A proper subset of the opponents lies within one of the rows that leave out a single opponent.
            one_fewer = cells(size, count).rows
            g = [least[one_fewer].min(axis=1) for least in g]
            h = [least[one_fewer].min(axis=1) for least in h]
        by_opponents, with_facility = _covered(in_range, weights, cells(size, count + 1).opponents)
        g.append(by_opponents)
        h.append(with_facility)
    greatest = [np.maximum.reduce([(h[s] - g[t]) // (s + 1 - t) for t in range(s + 1)]) for s in range(k)]
    loads: Wholes = np.minimum.reduce(greatest)
    return loads


def _covered(in_range: Wholes, weights: Wholes, opponents: Wholes) -> tuple[Wholes, Wholes]:
    """Return the weight that each row's opponents cover, alone and together with a facility on each vertex."""
    uncovered = ~in_range[:, opponents].any(axis=2) * weights[:, None]
    covered = (weights.sum(axis=0, dtype=weights.dtype) - uncovered.sum(axis=0, dtype=weights.dtype))[:, None]
    return covered, covered + np.einsum("crg,cvg->rvg", uncovered, in_range.astype(weights.dtype))


def _two_waiting(distances: Distances, weights: Wholes, k: int) -> Wholes:
    """Find two facilities' loads from their sum, which is the covered weight, and their difference D.

    A client of weight w who has both in range gives the emptier one min(D, w) more than the other. So D + Σ min(D, w),
    over those clients, is the gap between the weights of the two ranges. Each guess at how many of the clients are
    lighter than D gives a value that is no greater than D, and the right guess gives D.
    """
    lightest_first = np.argsort(weights, axis=0)
    weights = np.take_along_axis(weights, lightest_first, 0)
    in_range = np.take_along_axis(distances < FAR, lightest_first[:, None], 0)
    by_opponent, total = _covered(in_range, weights, np.arange(len(weights))[:, None])
    gap = by_opponent[:, 0] - by_opponent  # The facility's range less the opponent's.
    has_both = in_range[:, None] & in_range[:, :, None]

    # The equation is D · multiple = rest. It starts with no client taken as lighter than D.
    rest = abs(gap)
    multiple = has_both.sum(axis=0, dtype=np.int8) + np.int8(1)
    difference = rest // multiple
    for is_shared, weight in zip(has_both, weights, strict=True):
        rest = rest - is_shared * weight
        multiple = multiple - is_shared
        difference = np.maximum(difference, rest // multiple)
    loads: Wholes = total // 2 + np.where(gap > 0, difference, -difference) // 2
    return loads


def _two_blend(rate: Fraction, distances: Distances, weights: Wholes, k: int) -> Wholes:
    """Find two facilities' loads by letting the shared clients come over in the order of their detours.

    A client's detour t is how much farther the facility is than the opponent. The client is indifferent when the
    facility has the load (total − rate · t) / 2. So the facility gets at least the lesser of that load and the weight
    whose detour is at most t, and for the last t that comes over it gets exactly that.
    """
    in_range = distances < FAR
    by_opponent, total = _covered(in_range, weights, np.arange(len(weights))[:, None])
    has_both = in_range[:, None] & in_range[:, :, None]
    detours = np.where(has_both, distances[:, None] - distances[:, :, None], FAR)
    longest = int(distances.max(where=in_range, initial=0))
    most = int(total.max())

    loads: Wholes = total - by_opponent  # These clients have no choice.
    willing = loads.copy()
    for detour in range(-longest, longest + 1):
        willing += np.einsum("crvg,cg->rvg", (detours == detour).astype(weights.dtype), weights)
        # Beyond these limits the travel changes no load, and it might not fit into the arrays' integers.
        half_travel = min(max(int(rate * detour / 2), -most // 2), most)
        loads = np.maximum(loads, np.minimum(willing, total // 2 - half_travel))
    return loads
