"""The loads of whole tables, from the rule's formula or else from its solver."""

import math
from fractions import Fraction

import numpy as np

from flgviz.game.equilibrium import Loads, Rule
from flgviz.game.lengths import Reach, Wholes
from flgviz.game.rules import BLEND
from flgviz.game.rules.blend.ascent import ascend, unit_for
from flgviz.game.tables import FAR, cells
from flgviz.searching.judging.games import Games

_MOST_KNOWN = 200_000
_Loads = tuple[int, list[int]]
"""A common denominator, and the numerators."""
_known: dict[tuple[str, int, bytes], _Loads] = {}
"""Small games mostly repeat each other's placements, but for the names of the vertices."""


def loads_by_formula(games: Games, rule: Rule, reach: Reach | None, k: int) -> Wholes:
    formula = rule.batch_formula and rule.batch_formula(rule, k)
    assert formula is not None
    return formula(games.distances(reach), games.weights, k)


def loads_by_solving(games: Games, rule: Rule, reach: Reach | None, k: int) -> Wholes:
    table = cells(games.size, k, rule.anonymous)
    name = rule.full_name
    distances = games.distances(reach)
    placements = list(map(tuple, table.placements.tolist()))
    # A client is known by its weight and its distance to each facility, or by its range if no more matters.
    seen = distances if rule.depends_on == "detours" else np.where(distances < FAR, 0, FAR)
    is_blend = rule.solver is BLEND.solver
    can_remember = rule.anonymous and rule.depends_on != "anything"
    loads = np.zeros((len(table.opponents), games.size, len(games)), dtype=object)
    for game in range(len(games)):
        columns = seen[:, table.placements, game].transpose(2, 1, 0)
        weights = games.weights[:, game] * (columns < FAR).any(axis=0)
        columns = np.where(columns < FAR, columns - columns.min(axis=0), FAR)  # Only detours decide.
        clients = np.stack([weights, *columns], axis=-1, dtype=np.int32).view(f"V{4 * k + 4}")[..., 0]
        host = None
        solved = []
        for placement, row in zip(placements, np.sort(clients), strict=True):
            if not (found := _known.get(key := (name, k, row.tobytes())) if can_remember else None):
                if is_blend:
                    found = _blended(rule, row.view(np.int32).reshape(-1, k + 1).tolist())
                else:
                    found = _whole(rule.solve(host := host or games.host(game, reach), placement).loads)
                if can_remember:
                    _known[key] = found
            solved.append(found)
        unit = math.lcm(*(own for own, _ in solved))
        loads[table.rows, table.placements, game] = [[each * (unit // own) for each in tops] for own, tops in solved]
        if len(_known) > _MOST_KNOWN:
            _known.clear()
    return loads


def _whole(loads: Loads) -> _Loads:
    unit = math.lcm(*(load.denominator for load in loads))
    return unit, [load.numerator * (unit // load.denominator) for load in loads]


def _blended(rule: Rule, clients: list[list[int]]) -> _Loads:
    """The heart of the rule's solver, without the arrays that a large game needs. A client is a weight and detours."""
    alpha = rule.alpha or Fraction(1)
    counts = [1] * (len(clients[0]) - 1)
    unit = unit_for(counts)
    loads = [0] * len(counts)
    travel = (alpha.denominator - alpha.numerator) * unit
    scale = alpha.numerator * unit
    choosers = [
        (weight * scale, [(facility, detour * travel) for facility, detour in enumerate(detours) if detour < FAR])
        for weight, *detours in clients
        if weight
    ]
    ascend(choosers, [0] * len(counts), counts, loads)
    return scale, loads
