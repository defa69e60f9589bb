"""The loads of whole tables, from the rule's formula or else from its solver.

Both ways give them at [row, vertex, game], whole in a unit that may differ from game to game.
"""

import math
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from flgviz.game.equilibrium import Loads, Rule
from flgviz.game.host import Integers, Placement
from flgviz.game.lengths import Reach, Wholes
from flgviz.game.rules import BLEND
from flgviz.game.rules.blend.ascent import ascend, unit_for
from flgviz.game.tables import FAR, Distances, cells
from flgviz.searching.judging.games import Games

_MOST_KNOWN = 200_000
_WholeLoads = tuple[int, list[int]]
"""A common denominator, and the numerators."""
_known: dict[tuple[str, int, bytes], _WholeLoads] = {}
"""Loads by rule, k and signature. Small games mostly repeat each other's placements, but for the vertices' names."""


def loads_by_formula(games: Games, rule: Rule, reach: Reach | None, k: int) -> Wholes:
    """Fill the tables of all games at once, by the rule's `batch_formula`."""
    formula = rule.batch_formula and rule.batch_formula(rule, k)
    assert formula is not None
    return formula(games.distances(reach), games.weights, k)


def loads_by_solving(games: Games, rule: Rule, reach: Reach | None, k: int) -> Wholes:
    """Fill the tables by solving one placement after the other, unless one with the same signature is known."""
    table = cells(games.size, k, rule.anonymous)
    distances = games.distances(reach)
    if rule.depends_on != "detours":
        distances = np.where(distances < FAR, 0, FAR)
    placements = list(map(tuple, table.placements.tolist()))
    loads = np.zeros((len(table.opponents), games.size, len(games)), dtype=object)
    for game in range(len(games)):
        signatures = _signatures(distances[..., game], games.weights[:, game], table.placements)
        solved = _solve_each(games, game, rule, reach, placements, signatures)
        unit = math.lcm(*(denominator for denominator, _ in solved))
        loads[table.rows, table.placements, game] = [
            [numerator * (unit // denominator) for numerator in numerators] for denominator, numerators in solved
        ]
        if len(_known) > _MOST_KNOWN:
            _known.clear()
    return loads


def _signatures(distances: Distances, weights: Integers, placements: Integers) -> NDArray[np.void]:
    """Describe each placement of one game without naming a vertex: as a sorted row with a record for each client.

    A record has the client's weight, or 0 if it is not covered, and its detour to each facility. The detour is how much
    farther that is than the client's nearest, or FAR if it is out of range.
    """
    k = placements.shape[1]
    to_facility = distances[:, placements].transpose(2, 1, 0)  # At [facility, placement, client].
    in_range = to_facility < FAR
    detours = np.where(in_range, to_facility - to_facility.min(axis=0), FAR)
    numbers = np.stack([weights * in_range.any(axis=0), *detours], axis=-1, dtype=np.int32)
    # Seen as raw bytes, the k + 1 numbers of a client sort as one item.
    records: NDArray[np.void] = numbers.view(f"V{numbers.itemsize * (k + 1)}")[..., 0]
    return np.sort(records)


def _solve_each(
    games: Games, game: int, rule: Rule, reach: Reach | None, placements: list[Placement], signatures: NDArray[np.void]
) -> list[_WholeLoads]:
    """Return the loads of each placement in one game of the batch."""
    name = rule.full_name
    k = len(placements[0])
    signature_decides = rule.anonymous and rule.depends_on != "anything"
    host = None  # It is slow to build, and many games never need it.
    solved = []
    for placement, signature in zip(placements, signatures, strict=True):
        key = (name, k, signature.tobytes())
        loads = _known.get(key) if signature_decides else None
        if loads is None:
            if rule.solver is BLEND.solver:
                loads = _blended(rule, signature.view(np.int32).reshape(-1, k + 1).tolist())
            else:
                host = host or games.host(game, reach)
                loads = _whole(rule.solve(host, placement).loads)
            if signature_decides:
                _known[key] = loads
        solved.append(loads)
    return solved


def _whole(loads: Loads) -> _WholeLoads:
    unit = math.lcm(*(load.denominator for load in loads))
    return unit, [load.numerator * (unit // load.denominator) for load in loads]


def _blended(rule: Rule, clients: list[list[int]]) -> _WholeLoads:
    """Solve a placement under `blend` straight from its signature, without the arrays that a large game needs."""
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
