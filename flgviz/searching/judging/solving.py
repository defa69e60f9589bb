"""The loads of whole tables from the rule's own solver, where there is no formula."""

import math

import numpy as np

from flgviz.game.equilibrium import Rule
from flgviz.game.lengths import Reach, Wholes
from flgviz.searching.judging.games import FAR, Games
from flgviz.searching.judging.table import cells

_MOST_KNOWN = 200_000
_Loads = tuple[int, list[int]]
"""A common denominator, and the numerators."""
_known: dict[tuple[str, int, bytes], _Loads] = {}
"""Small games mostly repeat each other's placements, but for the names of the vertices."""


def loads_by_solving(games: Games, rule: Rule, reach: Reach | None, k: int) -> Wholes:
    table, name, distances = cells(games.size, k, rule.anonymous), rule.full_name(), games.distances(reach)
    placements = list(map(tuple, table.placements.tolist()))
    # A client is known by its weight and its distance to each facility, or by its range if no more matters.
    seen = distances if rule.weighs_distance else np.where(distances < FAR, 0, FAR)
    loads = np.zeros((len(table.rivals), games.size, len(games)), dtype=object)
    for game in range(len(games)):
        columns = seen[:, table.placements, game].transpose(2, 1, 0)
        weights = games.weights[:, game] * (columns < FAR).any(axis=0)
        clients = np.stack([weights, *columns], axis=-1, dtype=np.int32).view(f"V{4 * k + 4}")[..., 0]
        host, solved = None, []
        for placement, row in zip(placements, np.sort(clients), strict=True):
            if not (found := _known.get(key := (name, k, row.tobytes())) if rule.anonymous else None):
                host = host or games.host(game, reach)
                exact = rule(host, placement).loads
                unit = math.lcm(*(load.denominator for load in exact))
                found = unit, [load.numerator * (unit // load.denominator) for load in exact]
                if rule.anonymous:
                    _known[key] = found
            solved.append(found)
        unit = math.lcm(*(own for own, _ in solved))
        loads[table.rows, table.placements, game] = [[each * (unit // own) for each in tops] for own, tops in solved]
        if len(_known) > _MOST_KNOWN:
            _known.clear()
    return loads
