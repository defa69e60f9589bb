"""The shape of a payoff table for a batch of small games, which a rule's `batch_formula` fills.

A table has a row for each way that a facility's opponents can stand, a column for each vertex, and a layer for each
game of the batch.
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
"""At [client, vertex, game]."""
FAR = 60
"""The distance to a vertex out of range. Twice it fits into 8 bits."""
BatchFormula = Callable[[Distances, Integers, int], Wholes]
"""Takes the distances, the weights at [client, game] and k. Gives the loads at [row, vertex, game], in some unit that
makes them whole."""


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
    vertices = range(size)
    row_of = dict[tuple[int, ...], int]()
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
