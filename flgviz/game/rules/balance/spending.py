"""Where the clients' weight lies. The working solver moves it about, and each question starts from the last answer."""

from collections.abc import Sequence
from functools import reduce
from operator import or_

from flgviz import limits
from flgviz.game.client_types import ClientTypes, OccupiedSet, members

MARGIN = 2 * limits.FACILITIES.most**2
"""More than all rounding in a flow adds up to."""
FINE = 2 * MARGIN * limits.FACILITIES.most**2
"""Weights are multiplied by it. Two unequal loads differ by 1/k² or more, so they stay further apart than a margin."""
BITS = [1 << site for site in range(limits.FACILITIES.most + 1)]


class Numbering:
    """Site s becomes `numbers[s]`, or goes if that is −1. Two may become one.

    >>> bin(Numbering([0, -1, 2, 1]).of(0b1011))
    '0b11'
    """

    def __init__(self, numbers: list[int]) -> None:
        self.numbers = numbers
        self._bits = [BITS[new] if new >= 0 else 0 for new in numbers]
        self.changing = sum([BITS[old] for old, new in enumerate(numbers) if old != new])

    def of(self, sites: OccupiedSet) -> OccupiedSet:
        if not sites & self.changing:
            return sites
        return reduce(or_, map(self._bits.__getitem__, members(sites & self.changing)), sites & ~self.changing)


class Spending:
    """It need not be an equilibrium. Site s has `counts[s]` facilities.

    It holds `totals[s]` in all. Of that, `held[s]` lists the weight that has other sites in range, by type, and
    `exits[s]` are all those sites. One site more than the placement has is kept for a newcomer.
    """

    def __init__(self, types: ClientTypes, counts: Sequence[int]) -> None:
        """The heaviest types come first, and each goes to its emptiest site."""
        self.counts = [*counts, 1]
        self.totals = totals = [0] * len(self.counts)
        self.held: list[ClientTypes] = [{} for _ in totals]
        self.exits = exits = BITS[: len(totals)]
        free = []
        for client, weight in types.items():
            if client.bit_count() > 1:
                free.append(client)
            else:
                totals[client.bit_length() - 1] = weight * FINE
        for client in sorted(free, key=types.__getitem__, reverse=True):
            emptiest = client.bit_length() - 1
            others = client ^ BITS[emptiest]
            while others:
                site = others.bit_length() - 1
                others ^= BITS[site]
                if totals[site] < totals[emptiest]:
                    emptiest = site
            self.held[emptiest][client] = weight = types[client] * FINE
            totals[emptiest] += weight
            exits[emptiest] |= client

    def copy(self) -> "Spending":
        other = Spending.__new__(Spending)
        other.counts = self.counts[:]
        other.totals = self.totals[:]
        other.exits = self.exits[:]
        other.held = list(map(dict.copy, self.held))
        return other

    def renumbered(self, numbering: Numbering, counts: Sequence[int]) -> "Spending":
        other = Spending({}, counts)
        new = numbering.of
        changing = numbering.changing
        for old, site in enumerate(numbering.numbers):
            if site < 0:
                continue
            other.totals[site] += self.totals[old]
            other.exits[site] |= new(self.exits[old])
            own = other.held[site]
            if not own and not self.exits[old] & changing:
                own |= self.held[old]
                continue
            for client, amount in self.held[old].items():
                if (client := new(client)) != BITS[site]:
                    own[client] = own.get(client, 0) + amount
        return other

    def reach(self, sites: list[int]) -> OccupiedSet:
        """These sites, and all that their weight could go to."""
        return reduce(or_, map(self.exits.__getitem__, sites), 0)

    def leave(self, site: int, ranks: Sequence[int]) -> OccupiedSet:
        """One facility goes. If it was the last, its weight goes to the sites of least rank, which are returned."""
        self.counts[site] -= 1
        targets = 0
        for client, amount in () if self.counts[site] else self.held[site].items():
            target = min(members(client ^ BITS[site]), key=ranks.__getitem__)
            self.held[target][client] = self.held[target].get(client, 0) + amount
            self.exits[target] |= client
            self.totals[target] += amount
            targets |= BITS[target]
        return targets

    def admit(self, reached: ClientTypes, alone: int) -> None:
        """The newcomer comes into range for so much of each type, and for weight that has no other site."""
        newcomer = len(self.totals) - 1
        self.totals[newcomer] = alone * FINE
        bit = BITS[newcomer]
        for client, weight in reached.items():
            left = weight * FINE
            sites = client
            while left:
                site = sites.bit_length() - 1
                sites ^= BITS[site]
                own = self.held[site]
                if client == BITS[site]:
                    amount = left
                elif not self.counts[site] or client not in own:
                    continue
                elif (amount := own.pop(client)) > left:
                    own[client] = amount - left
                    amount = left
                own[client | bit] = amount
                self.exits[site] |= bit
                left -= amount
