"""The working solver: the loads of the client equilibrium, by fewer than 2k maximum flows."""

from dataclasses import dataclass
from fractions import Fraction
from operator import attrgetter

from flgviz.game.client_types import OccupiedSet, linked, members
from flgviz.game.rules.balance.spending import BITS, FINE, Spending
from flgviz.game.rules.balance.waves import level_out

ZERO = Fraction(0)
by_level = attrgetter("level")


@dataclass(slots=True)
class Block:
    """A connected part of a layer: `count` facilities on the `members` of `sites`, who share `weight` equally."""

    sites: OccupiedSet
    members: list[int]
    weight: int
    count: int
    level: int

    @property
    def load(self) -> Fraction:
        return Fraction(self.weight, self.count)


def level(weight: int, count: int) -> int:
    """An integer that compares exactly as the load weight / count does, only much faster than a Fraction."""
    return weight * FINE // count


def settle(spending: Spending, group: OccupiedSet, wanted: OccupiedSet = -1) -> list[Block]:
    """Bring these sites to their equilibrium, and return their blocks. Other sites keep what they hold.

    Cap every facility of a connected component at the component's mean load. If all weight fits, the mean is the
    load of all. If not, the minimum cut parts the sites above the mean from the rest. A client with a site on
    both sides shops on the lower one, so the two sides are smaller games of their own.

    A part with none of the `wanted` sites is not solved. It comes back as one block, at its mean load.

    >>> [(block.members, block.load) for block in settle(Spending({0b01: 1, 0b11: 1, 0b10: 7}, [1, 2]), 0b11)]
    [([0], Fraction(2, 1)), ([1], Fraction(7, 2))]
    """
    blocks = []
    pending = _components(spending, group)
    totals = spending.totals
    counts = spending.counts
    while pending:
        group, sites = pending.pop()
        total = count = 0
        for site in sites:
            total += totals[site]
            count += counts[site]
        if len(sites) > 1 and group & wanted and (above := level_out(spending, group, sites, total // count + 1)):
            for side in above, group ^ above:
                pending += _components(spending, side)
        else:
            blocks.append(Block(group, sites, total // FINE, count, total // count))
    return blocks


def _components(spending: Spending, group: OccupiedSet) -> list[tuple[OccupiedSet, list[int]]]:
    exits = spending.exits
    sites = members(group)
    parts: list[tuple[OccupiedSet, list[int]]] = []
    for part in linked([near for site in sites if (near := exits[site] & group) != BITS[site]]):
        if part == group and not parts:
            return [(group, sites)]
        parts.append((part, members(part)))
        group ^= part
    return parts + [(BITS[site], [site]) for site in members(group)]
