"""Payoff tables: a row for each way that a facility's opponents can stand, and a column for each vertex."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from flgviz.game.lengths import Wholes
from flgviz.game.tables import Cells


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
