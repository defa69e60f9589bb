"""The shape of a payoff table for a batch of small games, which a rule's `batch_formula` fills.

A table has a row for each way that a facility's opponents can stand, a column for each vertex on which the facility
can stand, and a layer for each game of the batch. The entry is the facility's load. So a placement is stable exactly
if each of its facilities has the greatest entry of its row.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations_with_replacement, product

import numpy as np
from numpy.typing import NDArray

from flgviz.game.host import Integers
from flgviz.game.lengths import Wholes

Distances = NDArray[np.int8]
"""The distance from each client to each vertex in each game, at [client, vertex, game]."""
FAR = 60
"""This stands for the distance to a vertex that is out of range. Twice it still fits into 8 bits."""
BatchFormula = Callable[[Distances, Integers, int], Wholes]
"""A formula takes the distances, the weights at [client, game] and the number of facilities. It returns the loads at
[row, vertex, game], in some unit that makes them whole."""


@dataclass(frozen=True, eq=False)
class Cells:
    """The rows of a table, and where each placement finds its loads in them."""

    opponents: Integers
    """The vertices of the opponents, at [row, opponent]."""
    placements: Integers
    """The vertices of the facilities, at [placement, facility]."""
    rows: Integers
    """The row in which a facility finds its load, at [placement, facility]. The column is its vertex."""


@lru_cache(maxsize=128)
def cells(size: int, k: int, anonymous: bool = True, ordered: bool = False) -> Cells:
    """Lay out the table for k facilities on `size` vertices.

    Under an `anonymous` rule, the order of the facilities does not matter. They then share their rows, and only sorted
    placements are listed, unless `ordered` asks for all.
    """
    vertices = range(size)
    if anonymous and not ordered:
        placements = list(combinations_with_replacement(vertices, k))
    else:
        placements = list(product(vertices, repeat=k))

    # A row's key is the facility that it belongs to, and then the opponents' vertices.
    row_of: dict[tuple[int, ...], int] = {}

    def row(facility: int, opponents: tuple[int, ...]) -> int:
        key = (0, *sorted(opponents)) if anonymous else (facility, *opponents)
        return row_of.setdefault(key, len(row_of))

    # Sorted opponents are numbered first, so that the order of the rows does not depend on `ordered`.
    for opponents in combinations_with_replacement(vertices, k - 1):
        row(0, opponents)
    rows = [
        [row(facility, placement[:facility] + placement[facility + 1 :]) for facility in range(k)]
        for placement in placements
    ]
    return Cells(opponents=np.array(list(row_of))[:, 1:], placements=np.array(placements), rows=np.array(rows))
