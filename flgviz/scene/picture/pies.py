"""Each vertex as a pie of where its weight goes."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from flgviz.game.equilibrium import Equilibrium
from flgviz.scene.marks.kinds import Pie
from flgviz.scene.marks.palette import INK, OTHER, UNCOVERED

MOST_SLICES = 16
"""As many as Cytoscape draws."""


def pies(equilibrium: Equilibrium, colours: Sequence[str]) -> tuple[tuple[Pie, ...], list[int]]:
    """The distinct pies, and which one each vertex has.

    Uncovered vertices are grey, others that spend nothing only hollow. Without facilities, all is in full ink.
    """
    if not equilibrium.placement:
        return (Pie((), INK),), [0] * equilibrium.host.size
    number = {Pie((), UNCOVERED): 0, Pie((), INK): 1}
    distribution = equilibrium.distribution
    of_split = np.array(
        [0, *(number.setdefault(_pie(parts, colours), len(number)) for parts in distribution.splits[1:])]
    )
    spends_nothing = (distribution.of_client == 0) & (equilibrium.partition.class_array > 0)
    if (host := equilibrium.host).restricts_sites:  # A site without weight is no client to call uncovered.
        spends_nothing |= host.is_site & (host.weight_array == 0)
    return tuple(number), np.where(spends_nothing, 1, of_split[distribution.of_client]).tolist()


def _pie(parts: dict[int, Fraction], colours: Sequence[str]) -> Pie:
    if len(parts) <= MOST_SLICES:
        return Pie(tuple((colours[facility], float(part)) for facility, part in parts.items()), INK)
    largest = sorted(sorted(parts, key=parts.__getitem__, reverse=True)[: MOST_SLICES - 1])
    rest = 1 - sum(parts[facility] for facility in largest)
    return Pie((*((colours[facility], float(parts[facility])) for facility in largest), (OTHER, float(rest))), INK)
