"""The loads of whole tables in closed form: for any k under balance, uniform and nearest, and for two under the rest.

Each formula takes the distances, the weights times a unit that makes every load whole, and the number of facilities.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import partial

import numpy as np

from flgviz.game.equilibrium import Rule
from flgviz.game.lengths import Reach, Wholes
from flgviz.game.rules import is_built_in
from flgviz.searching.judging.games import FAR, Distances, Games
from flgviz.searching.judging.table import cells

_MOST_FACILITIES = {"balance": math.inf, "uniform": math.inf, "nearest": math.inf, "waiting": 2, "blend": 2}
_SHORT = 2**31
"""Goals multiply two loads, so longer ones are kept as Python's own integers."""


def has_formula(rule: Rule, k: int) -> bool:
    return is_built_in(rule) and (k <= _MOST_FACILITIES.get(rule.name, 1) or rule.alpha == 1)


def loads_by_formula(games: Games, rule: Rule, reach: Reach | None, k: int) -> Wholes:
    formula: Callable[[Distances, Wholes, int], Wholes] = {"uniform": _uniform, "nearest": _nearest}.get(
        rule.name, _balance
    )
    unit = math.lcm(*range(1, k + 1))
    if k == 2 and rule.name == "waiting":
        formula, unit = _waiting, 2 * math.lcm(*range(1, games.size + 2))
    elif k == 2 and rule.alpha and rule.alpha < 1:
        rate = (1 - rule.alpha) / rule.alpha
        formula, unit = partial(_blend, rate * 2 * rate.denominator), 2 * rate.denominator
    is_short = unit * int(games.weights.sum(axis=0).max()) < _SHORT
    return formula(games.distances(reach), games.weights.astype(np.int32 if is_short else object) * unit, k).astype(
        np.int64 if is_short else object
    )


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
    size, in_range = len(weights), distances < FAR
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
    weights, in_range = np.take_along_axis(weights, order, 0), np.take_along_axis(distances < FAR, order[:, None], 0)
    covered, total = _covered(in_range, weights, np.arange(len(weights))[:, None])
    gap, shared = covered[:, 0] - covered, in_range[:, None] & in_range[:, :, None]
    rest, heavier = abs(gap), shared.sum(axis=0, dtype=np.int8) + np.int8(1)
    difference = rest // heavier
    for both, weight in zip(shared, weights, strict=True):
        rest, heavier = rest - both * weight, heavier - both
        difference = np.maximum(difference, rest // heavier)
    loads: Wholes = total // 2 + np.where(gap > 0, difference, -difference) // 2
    return loads


def _blend(rate: Fraction, distances: Distances, weights: Wholes, k: int) -> Wholes:
    """Clients sort themselves by their detour t, and one is indifferent at the load (total − rate · t) / 2."""
    in_range, vertices = distances < FAR, np.arange(len(weights))[:, None]
    covered, total = _covered(in_range, weights, vertices)
    detours = np.where(in_range[:, None] & in_range[:, :, None], distances[:, None] - distances[:, :, None], FAR)
    longest, most = int(distances.max(where=in_range, initial=0)), int(total.max())
    loads: Wholes = total - covered
    willing = loads.copy()
    for detour in range(-longest, longest + 1):
        willing += np.einsum("crvg,cg->rvg", (detours == detour).astype(weights.dtype), weights)
        loads = np.maximum(loads, np.minimum(willing, total // 2 - min(max(int(rate * detour / 2), -most // 2), most)))
    return loads
