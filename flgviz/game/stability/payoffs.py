"""The game in strategic form: the loads of every placement."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import product

from flgviz.game.equilibrium import Rule
from flgviz.game.host import HostGraph, Placement
from flgviz.limits import Limit
from flgviz.progress import Report, silent

_MOST_ROWS = 60
_PLACEMENTS_BETWEEN_REPORTS = 500


@dataclass(frozen=True)
class PayoffTable:
    """The game of two facilities. The first chooses a row and the second a column, each one of the sites in order.

    Every field is read at [row][column]. A cell is stable where both facilities have a best response.
    """

    loads: tuple[tuple[Fraction, ...], ...]
    """The loads of the first facility."""
    best: tuple[tuple[bool, ...], ...]
    """Whether the row is a best response to the column. Ties all count."""
    second_loads: tuple[tuple[Fraction, ...], ...]
    second_best: tuple[tuple[bool, ...], ...]
    """Whether the column is a best response to the row."""


def payoff_table(host: HostGraph, rule: Rule, report: Report = silent) -> PayoffTable:
    """Return the payoff table of two facilities."""
    count = len(host.sites)
    Limit(_MOST_ROWS, f"{host.places_noun} in a payoff table").check(count)
    cells = list(payoffs(host, 2, rule, report))

    def loads_of(facility: int) -> tuple[tuple[Fraction, ...], ...]:
        # The row changes fastest, so the cells of one row lie `count` apart.
        return tuple(tuple(loads[facility] for loads in cells[row::count]) for row in range(count))

    first = loads_of(0)
    second = loads_of(1)
    column_best = [max(column) for column in zip(*first, strict=True)]
    row_best = [max(row) for row in second]
    return PayoffTable(
        first,
        tuple(tuple(load == best for load, best in zip(row, column_best, strict=True)) for row in first),
        second,
        tuple(tuple(load == best for load in row) for row, best in zip(second, row_best, strict=True)),
    )


def payoffs(host: HostGraph, k: int, rule: Rule, report: Report = silent) -> Iterator[tuple[Fraction, ...]]:
    """Yield the loads of all nᵏ placements on n sites, with the first facility's vertex changing fastest."""
    solved: dict[Placement, dict[int, Fraction]] = {}
    for done, backwards in enumerate(product(host.sites, repeat=k)):
        if not done % _PLACEMENTS_BETWEEN_REPORTS:
            report("Filling the payoff table", done / len(host.sites) ** k)
        placement = backwards[::-1]
        if not rule.anonymous:
            yield rule.solve(host, placement).loads
            continue
        # Under an anonymous rule, all orders of the same vertices share one solve.
        multiset = tuple(sorted(placement))
        if multiset not in solved:
            solved[multiset] = dict(zip(multiset, rule.solve(host, multiset).loads, strict=True))
        load_at = solved[multiset]
        yield tuple([load_at[vertex] for vertex in placement])
