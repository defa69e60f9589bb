"""The loads under `waiting`, by Newton's method in exact arithmetic. All weights and loads are scaled."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction

from flgviz import limits
from flgviz.game.client_types import OccupiedSet, components, members
from flgviz.game.rules.learning import ScaledLoads
from flgviz.game.rules.linear import solution

Clients = dict[OccupiedSet, Counter[int]]
"""For each set of occupied vertices, how many clients of each weight have just those in range."""
_Supports = dict[OccupiedSet, tuple[int, int]]
"""For each support, how many clients have it, and their total weight."""

_FULL_STEPS = 12
"""After so many steps, the method starts to halve those that overshoot."""


def levels(
    clients: Clients, counts: Sequence[int], loads: ScaledLoads
) -> Iterator[tuple[OccupiedSet, int, OccupiedSet, int, int]]:
    """Yield each range and weight with its support at these loads, and the numerator and denominator of its level.

    This is water-filling. The client takes the occupied vertices from the emptiest up, for as long as its level is
    above the next one's load. A heavier client with the same range goes on where the lighter one stopped.
    """
    unit, whole = _over_one_denominator(loads)
    for in_range, weights in clients.items():
        unused = sorted(members(in_range), key=whole.__getitem__, reverse=True)
        support = 0
        facilities = 0
        total_load = 0
        for weight in sorted(weights):
            # The level is (weight + the total load of the support) / the number of facilities in the support.
            while unused and weight * unit + total_load > facilities * whole[unused[-1]]:
                emptiest = unused.pop()
                support |= 1 << emptiest
                facilities += counts[emptiest]
                total_load += counts[emptiest] * whole[emptiest]
            yield in_range, weight, support, weight * unit + total_load, facilities * unit


def equilibrium_loads(clients: Clients, counts: Sequence[int], guess: ScaledLoads) -> ScaledLoads:
    """Return the loads of the occupied vertices that these clients have in range. Any `guess` will do, even none.

    The loads minimise a strictly convex function, whose gradient is `_gradient`. It is quadratic wherever the supports
    stay the same, and a step goes to the minimum of the present piece. Full steps nearly always arrive within a few.
    Steps that are halved until they do not overshoot must arrive, since there are finitely many pieces.
    """
    loads = {occupied: guess.get(occupied, Fraction(0)) for in_range in clients for occupied in members(in_range)}
    supports = _supports(clients, counts, loads)
    earlier: list[_Supports] = []
    is_careful = False
    while True:
        target = dict.fromkeys(loads, Fraction(0)) | _newton_target(supports, counts)
        reached = _supports(clients, counts, target)
        if reached == supports:
            return target
        if not is_careful:
            # Full steps that come back to the same supports would go round for ever.
            is_careful = reached in earlier or len(earlier) >= _FULL_STEPS
            earlier.append(supports)
        if is_careful:
            gradient = _gradient(reached, counts, target)
            if not any(gradient.values()):
                return target
            # The step overshoots if the function rises at its end.
            while sum(gradient[occupied] * (target[occupied] - load) for occupied, load in loads.items()) > 0:
                target = {occupied: (load + target[occupied]) / 2 for occupied, load in loads.items()}
                reached = _supports(clients, counts, target)
                gradient = _gradient(reached, counts, target)
        loads = target
        supports = reached


def _over_one_denominator(loads: ScaledLoads) -> tuple[int, dict[int, int]]:
    """Return the least common denominator of the loads, and their numerators over it."""
    unit = math.lcm(*(load.denominator for load in loads.values()))
    return unit, {occupied: load.numerator * (unit // load.denominator) for occupied, load in loads.items()}


def _supports(clients: Clients, counts: Sequence[int], loads: ScaledLoads) -> _Supports:
    """Gather the clients by their supports at these loads."""
    found: _Supports = {}
    for in_range, weight, support, _, _ in levels(clients, counts, loads):
        alike = clients[in_range][weight]
        number, total_weight = found.get(support, (0, 0))
        found[support] = (number + alike, total_weight + alike * weight)
    return found


def _facilities_in(support: OccupiedSet, counts: Sequence[int]) -> int:
    return sum([counts[occupied] for occupied in members(support)])


def _gradient(supports: _Supports, counts: Sequence[int], loads: ScaledLoads) -> dict[int, int]:
    """Return by how much each occupied vertex's loads exceed what clients would pay there, times a positive factor."""
    unit, whole = _over_one_denominator(loads)
    sizes = {support: _facilities_in(support, counts) for support in supports}
    common = math.lcm(*sizes.values())
    unpaid = {occupied: common * load for occupied, load in whole.items()}
    for support, (number, weight) in supports.items():
        used = members(support)
        total_load = sum([counts[occupied] * whole[occupied] for occupied in used])
        sum_of_levels = (weight * unit + number * total_load) * (common // sizes[support])
        for occupied in used:
            unpaid[occupied] -= sum_of_levels - number * common * whole[occupied]
    return {occupied: counts[occupied] * amount for occupied, amount in unpaid.items()}


def _newton_target(supports: _Supports, counts: Sequence[int]) -> ScaledLoads:
    """Return the loads at which the gradient would be 0 if the clients kept these supports.

    Each occupied vertex has the equation load + Σ (load − level) = 0, over the clients who use it. Occupied vertices
    that no supports link have separate systems.
    """
    loads: ScaledLoads = {}
    for linked, linking_supports in components(dict.fromkeys(supports, 1)):
        row_of = {occupied: row for row, occupied in enumerate(members(linked))}
        limits.WAITING_LINKED_VERTICES.check(len(row_of))
        sizes = {support: _facilities_in(support, counts) for support in linking_supports}
        unit = math.lcm(*sizes.values())  # Every equation is multiplied by it, and so has whole coefficients.
        rows = [[0] * (len(row_of) + 1) for _ in row_of]
        for diagonal, row in enumerate(rows):
            row[diagonal] = unit
        for support, size in sizes.items():
            number, weight = supports[support]
            used = members(support)
            per_facility = unit // size
            for occupied in used:
                row = rows[row_of[occupied]]
                row[row_of[occupied]] += number * unit
                row[-1] += weight * per_facility
                for other in used:
                    row[row_of[other]] -= number * counts[other] * per_facility
        loads |= dict(zip(row_of, solution(rows), strict=True))
    return loads
