"""The stable placements that were found, with twin vertices written out."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain, combinations_with_replacement, islice

from flgviz.game.host import Placement
from flgviz.game.stability.factors import NearestToStable
from flgviz.limits import Limit

Twins = dict[int, list[int]]
"""Groups of sites whose attraction ranges have the same clients of positive weight, each under its first member."""
_Row = tuple[int, Placement]
"""The rank of a placement's welfare among those found, and the placement. Ranks sort much faster than fractions."""

LISTED_PLACEMENTS = Limit(100_000, "placements in a list")
LISTED_FACILITIES = Limit(2_000_000, "facilities in all placements of a list")


@dataclass(frozen=True)
class EquilibriumList:
    """The stable placements that were found, and how far the search for them came."""

    placements: tuple[Placement, ...]
    """Each is sorted, unless the rule tells facilities apart. They run from the worst welfare up, then by vertices."""
    welfares: tuple[Fraction, ...]
    complete: bool
    """Whether `placements` holds every stable placement."""
    starts: int = 0
    """How many runs of dynamics came to an end, in a stable placement or in a cycle."""
    cycles: int = 0
    """How many of those runs ended in a cycle."""
    total: int | None = None
    """How many stable placements the game has, if the search came to its end. The worst and the best are then listed,
    also where the list was cut and is not complete."""
    least: NearestToStable | None = None
    """The placement with the least factor, if the search found it on its way."""


def equilibria_of(
    found: dict[Placement, Fraction], twins: Twins | None = None, *, exhaustive: bool, starts: int = 0, cycles: int = 0
) -> EquilibriumList:
    """Make the list from the placements that a search has found, each with its welfare.

    Each of them stands for all that differ from it only by twins. Too long a list loses its middle, so that the worst
    and the best placements stay. `exhaustive` says that the search came to its end.
    """
    twins = {vertex: group for vertex, group in (twins or {}).items() if len(group) > 1}
    total = sum(_count(placement, twins) for placement in found)
    most = min(LISTED_PLACEMENTS.most, LISTED_FACILITIES.most // max([1, *map(len, found)]))
    rank = {welfare: number for number, welfare in enumerate(sorted(set(found.values())))}
    ordered = sorted((rank[welfare], placement) for placement, welfare in found.items())
    if total <= most:
        kept = set(_written_out(ordered, twins))
    else:
        kept = set(islice(_written_out(ordered, twins), most // 2))
        kept.update(islice(_written_out(reversed(ordered), twins), most // 2))
    rows = sorted(kept)
    welfares = list(rank)
    return EquilibriumList(
        tuple(placement for _, placement in rows),
        tuple(welfares[number] for number, _ in rows),
        complete=exhaustive and total <= most,
        starts=starts,
        cycles=cycles,
        total=total if exhaustive else None,
    )


def _groups(placement: Placement, twins: Twins) -> list[tuple[list[int], int]]:
    """Return, for each occupied vertex, its group of twins and the number of facilities on it."""
    return [(twins.get(vertex, [vertex]), count) for vertex, count in Counter(placement).items()]


def _count(placement: Placement, twins: Twins) -> int:
    """Count the placements that this one stands for."""
    if twins.keys().isdisjoint(placement):
        return 1
    return math.prod(math.comb(len(group) + count - 1, count) for group, count in _groups(placement, twins))


def _written_out(rows: Iterable[_Row], twins: Twins) -> Iterator[_Row]:
    """Yield a row for each placement that the given ones stand for."""
    for rank, placement in rows:
        if twins.keys().isdisjoint(placement):
            yield rank, placement
            continue
        for parts in _choices(_groups(placement, twins)):
            yield rank, tuple(sorted(chain.from_iterable(parts)))


def _choices(groups: list[tuple[list[int], int]]) -> Iterator[list[Placement]]:
    """Yield every way to choose a multiset of the given size from each group.

    It counts like an odometer, with a wheel for each group. `itertools.product` would first list each wheel, and
    those can be vast.
    """
    wheels = [combinations_with_replacement(*group) for group in groups]
    parts = [next(wheel) for wheel in wheels]
    while True:
        yield parts
        for place, group in enumerate(groups):
            part = next(wheels[place], None)
            if part is not None:
                parts[place] = part
                break
            # This wheel has gone round. It starts again, and the next one turns.
            wheels[place] = combinations_with_replacement(*group)
            parts[place] = next(wheels[place])
        else:
            return
