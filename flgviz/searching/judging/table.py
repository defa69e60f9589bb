"""Payoff tables: a row for each way that a facility's opponents can stand, and a column for each vertex."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import combinations_with_replacement, product

import numpy as np
from numpy.typing import NDArray

from flgviz.game.host import Integers
from flgviz.game.lengths import Wholes


@dataclass(frozen=True, eq=False)
class Cells:
    opponents: Integers
    """Those of each row."""
    placements: Integers
    rows: Integers
    """For each placement, the row of each facility."""


@lru_cache(maxsize=128)
def cells(size: int, k: int, anonymous: bool = True, ordered: bool = False) -> Cells:
    """The placements are sorted, unless they are `ordered` or the rule tells facilities apart."""
    vertices, row_of = range(size), dict[tuple[int, ...], int]()
    every = combinations_with_replacement(vertices, k) if anonymous and not ordered else product(vertices, repeat=k)
    placements = list(every)

    def row(placement: tuple[int, ...], facility: int) -> int:
        opponents = placement[:facility] + placement[facility + 1 :]
        return row_of.setdefault((0, *sorted(opponents)) if anonymous else (facility, *opponents), len(row_of))

    # Rows are numbered by the sorted placements first, so that their order is the same for ordered ones.
    for opponents in combinations_with_replacement(vertices, k - 1):
        row((0, *opponents), 0)
    rows = [[row(placement, facility) for facility in range(k)] for placement in placements]
    return Cells(np.array(list(row_of))[:, 1:], np.array(placements), np.array(rows))


@dataclass(frozen=True, eq=False)
class Table:
    """`loads` are at [row, vertex, game]. They are whole, in a unit that may differ from game to game."""

    cells: Cells
    loads: Wholes
    may_cycle: bool
    """Whether the dynamics can come back to a placement."""

    @cached_property
    def own(self) -> Wholes:
        """At [placement, facility, game], as `best` is."""
        return self.loads[self.cells.rows, self.cells.placements]

    @cached_property
    def best(self) -> Wholes:
        best: Wholes = self.loads.max(axis=1)[self.cells.rows]
        return best

    @cached_property
    def welfare(self) -> Wholes:
        welfare: Wholes = self.own.sum(axis=1)
        return welfare

    @cached_property
    def stable(self) -> NDArray[np.bool_]:
        return np.asarray((self.own == self.best).all(axis=1))
