"""The loads of whole tables in closed form: for any k under balance, uniform and nearest, and for two under the rest.

Each formula takes the distances, the weights times a unit that makes every load whole, and the number of facilities.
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
"""Goals multiply two loads, so longer ones are kept as Python's own integers."""


def for_balance(rule: Rule, k: int) -> BatchFormula:
    return partial(_in_units, _balance, _any_share(k))


def for_uniform(rule: Rule, k: int) -> BatchFormula:
    return partial(_in_units, _uniform, _any_share(k))


def for_nearest(rule: Rule, k: int) -> BatchFormula:
    return partial(_in_units, _nearest, _any_share(k))


def for_waiting(rule: Rule, k: int) -> BatchFormula | None:
    if k == 1:
        return for_balance(rule, k)
    return _two_waiting if k == 2 else None


def for_blend(rule: Rule, k: int) -> BatchFormula | None:
    assert rule.alpha is not None
    if k == 1 or rule.alpha == 1:
        return for_balance(rule, k)
    if k > 2:
        return None
    rate = (1 - rule.alpha) / rule.alpha
    unit = 2 * rate.denominator
    return partial(_in_units, partial(_blend, rate * unit), unit)


def _two_waiting(distances: Distances, weights: Integers, k: int) -> Wholes:
    unit = 2 * _any_share(len(weights) + 1)
    return _in_units(_waiting, unit, distances, weights, k)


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
    opponents = cells(len(weights), k).opponents
    loads = np.zeros((len(opponents), *weights.shape), dtype=weights.dtype)
    for own, weight in zip(distances, weights, strict=True):
        least = own[opponents].min(axis=1, initial=FAR, keepdims=True)
        tied = (own[opponents] == least).sum(axis=1, keepdims=True, dtype=np.int8)
        loads += (own < least) * weight + (own == least) * (weight // (tied + 1) * (least < FAR))
    return loads


def _uniform(distances: Distances, weights: Wholes, k: int) -> Wholes:
    return _nearest(np.where(distances < FAR, np.int8(0), distances), weights, k)


def _balance(distances: Distances, weights: Wholes, k: int) -> Wholes:
    """Let g(t) be the least weight that any t opponents cover, and h(t) the least that they cover with the facility.

    Its load is the least over s of the greatest over t ≤ s of (h(s) − g(t)) / (s + 1 − t). That is because its load is
    at most λ exactly if it is in some set S that minimises w(A(S)) − λ|S|, and that function is submodular.
    """
    size = len(weights)
    in_range = distances < FAR
    without: list[Wholes] = []
    within: list[Wholes] = []
    for count in range(k):
        fewer = cells(size, count).rows if count else ()
        without, within = ([each[fewer].min(axis=1) for each in least] for least in (without, within))
        covered, joined = _covered(in_range, weights, cells(size, count + 1).opponents)
        without.append(covered)
        within.append(joined)
    slopes = ([(within[s] - without[t]) // (s + 1 - t) for t in range(s + 1)] for s in range(k))
    loads: Wholes = np.minimum.reduce([np.maximum.reduce(each) for each in slopes])
    return loads


def _covered(in_range: Wholes, weights: Wholes, opponents: Wholes) -> tuple[Wholes, Wholes]:
    """The weight that each row's opponents cover, alone and with each vertex."""
    uncovered = ~in_range[:, opponents].any(axis=2) * weights[:, None]
    covered = (weights.sum(axis=0, dtype=weights.dtype) - uncovered.sum(axis=0, dtype=weights.dtype))[:, None]
    return covered, covered + np.einsum("crg,cvg->rvg", uncovered, in_range.astype(weights.dtype))


def _waiting(distances: Distances, weights: Wholes, k: int) -> Wholes:
    """The two loads differ by the D for which D + Σ min(D, w), over the shared clients, is the gap between the ranges.

    Each guess at which clients are lighter than D gives a value that is no greater, and the right guess gives D.
    """
    order = np.argsort(weights, axis=0)
    weights = np.take_along_axis(weights, order, 0)
    in_range = np.take_along_axis(distances < FAR, order[:, None], 0)
    covered, total = _covered(in_range, weights, np.arange(len(weights))[:, None])
    gap = covered[:, 0] - covered
    shared = in_range[:, None] & in_range[:, :, None]
    rest = abs(gap)
    heavier = shared.sum(axis=0, dtype=np.int8) + np.int8(1)
    difference = rest // heavier
    for both, weight in zip(shared, weights, strict=True):
        rest = rest - both * weight
        heavier = heavier - both
        difference = np.maximum(difference, rest // heavier)
    loads: Wholes = total // 2 + np.where(gap > 0, difference, -difference) // 2
    return loads


def _blend(rate: Fraction, distances: Distances, weights: Wholes, k: int) -> Wholes:
    """Clients sort themselves by their detour t, and one is indifferent at the load (total − rate · t) / 2."""
    in_range = distances < FAR
    vertices = np.arange(len(weights))[:, None]
    covered, total = _covered(in_range, weights, vertices)
    detours = np.where(in_range[:, None] & in_range[:, :, None], distances[:, None] - distances[:, :, None], FAR)
    longest = int(distances.max(where=in_range, initial=0))
    most = int(total.max())
    loads: Wholes = total - covered
    willing = loads.copy()
    for detour in range(-longest, longest + 1):
        willing += np.einsum("crvg,cg->rvg", (detours == detour).astype(weights.dtype), weights)
        loads = np.maximum(loads, np.minimum(willing, total // 2 - min(max(int(rate * detour / 2), -most // 2), most)))
    return loads
