"""The working solver: the loads of the client equilibrium, by fewer than 2k maximum flows."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from flgviz import limits
from flgviz.game.client_types import ClientTypes, Sites, components, members
from flgviz.game.rules.balance.flow import maximum_flow

ZERO = Fraction(0)
_FINER_THAN_ANY_GAP = limits.FACILITIES.most**2


@dataclass(frozen=True, slots=True)
class Block:
    """A connected part of a layer: `count` facilities on `sites` that share `weight` equally."""

    sites: Sites
    weight: int
    count: int

    @property
    def load(self) -> Fraction:
        return Fraction(self.weight, self.count)

    @property
    def level(self) -> int:
        return level(self.weight, self.count)


def level(weight: int, count: int) -> int:
    """An integer that compares exactly as the load weight / count does, only much faster than a Fraction.

    Two unequal loads with at most k facilities each differ by 1/k² or more, so rounding down cannot join them.
    """
    return weight * _FINER_THAN_ANY_GAP // count


def settle(types: ClientTypes, counts: Sequence[int], wanted: Sites = -1) -> list[Block]:
    """Return the blocks of the sites that some type has in range. Site s holds `counts[s]` facilities.

    Cap every facility of a connected component at the component's mean load. If all weight fits, the mean is the
    load of all. If not, the minimum cut parts the sites above the mean from the rest. A client with a site on
    both sides shops on the lower one, so the two sides are smaller games of their own.

    A part with none of the `wanted` sites is not solved. It comes back as one block, at its mean load.

    >>> settle({0b01: 1, 0b11: 1, 0b10: 7}, [1, 2])
    [Block(sites=2, weight=7, count=2), Block(sites=1, weight=2, count=1)]
    """
    blocks = []
    pending = components(types)
    while pending:
        group, clients = pending.pop()
        sites = members(group)
        weight = sum(clients.values())
        count = sum([counts[site] for site in sites])
        above = 0
        if len(clients) > 1 and group & wanted:
            # Scaled by the number of facilities, so that the mean load is an integer.
            supply = {client: amount * count for client, amount in clients.items()}
            above = maximum_flow(supply, {site: weight * counts[site] for site in sites}).overfull
        if not above:
            blocks.append(Block(group, weight, count))
            continue
        below = group ^ above
        lower: ClientTypes = {}
        higher: ClientTypes = {}
        for client, amount in clients.items():
            if side := client & below:
                lower[side] = lower.get(side, 0) + amount
            else:
                higher[client] = amount
        for side, part in (below, lower), (above, higher):
            pending += components(part) if side & wanted and len(part) > 1 else [(side, part)]
    return blocks
