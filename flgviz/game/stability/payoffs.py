"""The game in strategic form: the loads of every placement."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import product

from flgviz.game.equilibrium import Rule
from flgviz.game.host import HostGraph, Placement
from flgviz.limits import Limit
from flgviz.progress import Report, silent

TABLE_VERTICES = Limit(60, "vertices in a payoff table")
_PLACEMENTS_BETWEEN_REPORTS = 500


@dataclass(frozen=True)
class PayoffTable:
    """Every field is read at [row][column]: the first facility is on the vertex `row`, and the second on `column`."""

    loads: tuple[tuple[Fraction, ...], ...]
    """The first facility's."""
    best: tuple[tuple[bool, ...], ...]
    """Whether the first facility has a best response there. Ties all count."""
    second_loads: tuple[tuple[Fraction, ...], ...]
    second_best: tuple[tuple[bool, ...], ...]
    """A cell is stable where both have a best response."""


def payoff_table(host: HostGraph, rule: Rule, report: Report = silent) -> PayoffTable:
    """The table of two facilities."""
    TABLE_VERTICES.check(host.size)
    cells, vertices = list(payoffs(host, 2, rule, report)), range(host.size)
    first, second = (
        tuple(tuple(cells[column * host.size + row][facility] for column in vertices) for row in vertices)
        for facility in (0, 1)
    )
    column_best, row_best = [max(column) for column in zip(*first, strict=True)], [max(row) for row in second]
    return PayoffTable(
        first,
        tuple(tuple(load == best for load, best in zip(row, column_best, strict=True)) for row in first),
        second,
        tuple(tuple(load == best for load in row) for row, best in zip(second, row_best, strict=True)),
    )


def payoffs(host: HostGraph, k: int, rule: Rule, report: Report = silent) -> Iterator[tuple[Fraction, ...]]:
    """The loads of all nᵏ placements, with the first facility's vertex changing fastest."""
    solved: dict[Placement, dict[int, Fraction]] = {}
    for done, backwards in enumerate(product(range(host.size), repeat=k)):
        if not done % _PLACEMENTS_BETWEEN_REPORTS:
            report("Filling the payoff table", done / host.size**k)
        placement = backwards[::-1]
        if not rule.anonymous:
            yield rule(host, placement).loads
            continue
        if (multiset := tuple(sorted(placement))) not in solved:
            solved[multiset] = dict(zip(multiset, rule(host, multiset).loads, strict=True))
        load_at = solved[multiset]
        yield tuple([load_at[vertex] for vertex in placement])
