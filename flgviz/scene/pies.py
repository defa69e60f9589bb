"""Each vertex as a pie of where its weight goes."""

from collections.abc import Sequence
from fractions import Fraction

from flgviz.game.equilibrium import Equilibrium
from flgviz.scene.marks import Pie
from flgviz.scene.palette import INK, OTHER, UNCOVERED

MOST_SLICES = 16
"""As many as Cytoscape draws."""


def pies(equilibrium: Equilibrium, colours: Sequence[str]) -> tuple[tuple[Pie, ...], list[int]]:
    """The distinct pies, and which one each vertex has. Uncovered vertices are grey, weightless ones only hollow."""
    number = {Pie((), UNCOVERED): 0, Pie((), INK): 1}
    by_range = {0: 0}
    pie_of = []
    for client, (sites, weight) in enumerate(zip(equilibrium.ranges, equilibrium.host.weights, strict=True)):
        if sites and not weight:
            pie_of.append(1)
            continue
        if sites not in by_range:
            by_range[sites] = number.setdefault(_pie(equilibrium.proportions(client), colours), len(number))
        pie_of.append(by_range[sites])
    return tuple(number), pie_of


def _pie(parts: dict[int, Fraction], colours: Sequence[str]) -> Pie:
    if len(parts) <= MOST_SLICES:
        return Pie(tuple((colours[facility], float(part)) for facility, part in parts.items()), INK)
    largest = sorted(sorted(parts, key=parts.__getitem__, reverse=True)[: MOST_SLICES - 1])
    rest = 1 - sum(parts[facility] for facility in largest)
    return Pie((*((colours[facility], float(parts[facility])) for facility in largest), (OTHER, float(rest))), INK)
