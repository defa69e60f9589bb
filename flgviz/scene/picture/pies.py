"""Each vertex as a pie of where its weight goes."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from flgviz.game.equilibrium import Equilibrium
from flgviz.scene.marks.kinds import Pie
from flgviz.scene.marks.palette import INK, OTHER, UNCOVERED

MOST_SLICES = 16
"""As many as Cytoscape draws."""
# The indices of the two hollow pies.
_UNCOVERED = 0
_WEIGHTLESS = 1


def pies(equilibrium: Equilibrium, colours: Sequence[str]) -> tuple[tuple[Pie, ...], list[int]]:
    """Return the distinct pies, and for each vertex the index of its own.

    A vertex that spends nothing is hollow, with a grey rim if it is uncovered. Without facilities, no rim is grey.
    """
    if not equilibrium.placement:
        return (Pie((), INK),), [0] * equilibrium.host.size
    index_of = {Pie((), UNCOVERED): _UNCOVERED, Pie((), INK): _WEIGHTLESS}
    distribution = equilibrium.distribution
    pie_of_split = [_UNCOVERED]  # Split 0 is the empty one.
    for parts in distribution.splits[1:]:
        pie_of_split.append(index_of.setdefault(_pie(parts, colours), len(index_of)))

    host = equilibrium.host
    is_covered = equilibrium.partition.class_array > 0
    is_weightless = is_covered & (distribution.of_client == 0)
    if host.restricts_sites:  # A site without weight is no client to call uncovered.
        is_weightless |= host.is_site & (host.weight_array == 0)
    pie_of = np.where(is_weightless, _WEIGHTLESS, np.array(pie_of_split)[distribution.of_client])
    return tuple(index_of), pie_of.tolist()


def _pie(parts: dict[int, Fraction], colours: Sequence[str]) -> Pie:
    """Return a pie with a slice for each facility. If there are too many, the smallest are joined in one."""
    if len(parts) <= MOST_SLICES:
        return Pie(tuple((colours[facility], float(part)) for facility, part in parts.items()), INK)
    largest = sorted(parts, key=parts.__getitem__, reverse=True)[: MOST_SLICES - 1]
    slices = [(colours[facility], float(parts[facility])) for facility in sorted(largest)]
    rest = 1 - sum(parts[facility] for facility in largest)
    return Pie((*slices, (OTHER, float(rest))), INK)
