"""A preflow from client types to occupied vertices, and a maximum flow that goes on from it.

The network is that of the paper's Algorithm 2, with like clients and like facilities merged. The source gives each
client type its weight, a type may pass it to any occupied vertex in its range, and each facility may pass a given
*capacity* to the sink. Here all weight has always been passed to some occupied vertex. One that holds more than its
facilities' capacity has an *excess*, and one that holds less has a *deficit*. The *residual graph* has an arc from one
occupied vertex to another if the first holds weight of a type that has the second in range.

Loads are fractions, but integers are much faster. So amounts are in *fine units*, `FINE` to a unit of weight, and
capacities are rounded to whole fine units. `MARGIN` and `FINE` are so large that the rounding decides nothing.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from flgviz import limits
from flgviz.game.client_types import ClientTypes, OccupiedSet, members

TOLERANCE = limits.FACILITIES.most
"""The most fine units that rounding leaves an occupied vertex short of. Each of at most k facilities has its capacity
rounded up by at most 1, and at worst one vertex bears all of that."""
MARGIN = 2 * TOLERANCE * limits.FACILITIES.most
"""More fine units than all rounding in a flow adds up to: `TOLERANCE` at each of at most k occupied vertices."""
FINE = 2 * MARGIN * limits.FACILITIES.most**2
"""The fine units in a unit of weight. A load has a denominator of at most k, so two unequal loads differ by at least
1/k². That is two margins, so neither rounding nor a margin can make them look equal, or swap them."""

BITS = [1 << occupied for occupied in range(limits.FACILITIES.most + 1)]
"""The set that has only the given occupied vertex. Looking it up saves making a large integer each time."""


class Renumbering:
    """New numbers for the occupied vertices: `numbers[old]`, or −1 for one that goes. Two may get the same number.

    >>> bin(Renumbering([0, -1, 2, 1]).of(0b1011))
    '0b11'
    """

    def __init__(self, numbers: list[int]) -> None:
        self.numbers = numbers
        self.changing = sum([BITS[old] for old, new in enumerate(numbers) if old != new])
        self._new_bits = [BITS[new] if new >= 0 else 0 for new in numbers]

    def of(self, old_set: OccupiedSet) -> OccupiedSet:
        """Return a set of occupied vertices in the new numbers."""
        if not old_set & self.changing:
            return old_set
        new_set = old_set & ~self.changing
        for old in members(old_set & self.changing):
            new_set |= self._new_bits[old]
        return new_set


@dataclass(slots=True)
class Preflow:
    """Where the clients' weight lies, in fine units.

    Each list has an entry for every occupied vertex, and a last one that is kept free for a newcomer.
    """

    counts: list[int]
    """The number of facilities on the vertex."""
    totals: list[int]
    """All the weight that the vertex holds."""
    movable: list[ClientTypes]
    """The part of that weight which has other occupied vertices in range, by client type."""
    successors: list[OccupiedSet]
    """The vertex and its successors in the residual graph: the union of the types in `movable`."""

    @classmethod
    def empty(cls, counts: Sequence[int]) -> "Preflow":
        size = len(counts) + 1
        return cls([*counts, 1], [0] * size, [{} for _ in range(size)], BITS[:size])

    @classmethod
    def greedy(cls, types: ClientTypes, counts: Sequence[int]) -> "Preflow":
        """Make a first guess that leaves little to push: from the heaviest down, each type goes where least lies."""
        preflow = cls.empty(counts)
        totals = preflow.totals
        with_choice = []
        for client_type, weight in types.items():
            if client_type.bit_count() > 1:
                with_choice.append(client_type)
            else:
                totals[client_type.bit_length() - 1] = weight * FINE
        for client_type in sorted(with_choice, key=types.__getitem__, reverse=True):
            # This is min(members(client_type), key=totals.__getitem__), which is measurably slower.
            emptiest = client_type.bit_length() - 1
            others = client_type ^ BITS[emptiest]
            while others:
                other = others.bit_length() - 1
                others ^= BITS[other]
                if totals[other] < totals[emptiest]:
                    emptiest = other
            amount = types[client_type] * FINE
            totals[emptiest] += amount
            preflow.movable[emptiest][client_type] = amount
            preflow.successors[emptiest] |= client_type
        return preflow

    def copy(self) -> "Preflow":
        return Preflow(self.counts[:], self.totals[:], list(map(dict.copy, self.movable)), self.successors[:])

    def renumbered(self, renumbering: Renumbering, counts: Sequence[int]) -> "Preflow":
        """Return a copy in the new numbers, with `counts` facilities and a free last entry."""
        result = Preflow.empty(counts)
        for old, new in enumerate(renumbering.numbers):
            if new < 0:
                continue
            result.totals[new] += self.totals[old]
            result.successors[new] |= renumbering.of(self.successors[old])
            movable = result.movable[new]
            if not movable and not self.successors[old] & renumbering.changing:
                movable.update(self.movable[old])
                continue
            for old_type, amount in self.movable[old].items():
                new_type = renumbering.of(old_type)
                if new_type != BITS[new]:
                    movable[new_type] = movable.get(new_type, 0) + amount
        return result

    def successors_of(self, vertices: list[int]) -> OccupiedSet:
        """Return these occupied vertices, and all to which one push could take their weight."""
        found = 0
        for occupied in vertices:
            found |= self.successors[occupied]
        return found

    def remove_facility(self, occupied: int, ranks: Sequence[int]) -> OccupiedSet:
        """Take one facility off an occupied vertex, and return the other vertices that get weight through that.

        If it was the last one there, each type goes to its remaining vertex of least rank. The empty vertex keeps its
        number, and stays in the types. Its entries mean nothing from then on, and it must be kept out of every flow.
        """
        self.counts[occupied] -= 1
        if self.counts[occupied]:
            return 0
        receivers = 0
        for client_type, amount in self.movable[occupied].items():
            receiver = min(members(client_type ^ BITS[occupied]), key=ranks.__getitem__)
            self.movable[receiver][client_type] = self.movable[receiver].get(client_type, 0) + amount
            self.successors[receiver] |= client_type
            self.totals[receiver] += amount
            receivers |= BITS[receiver]
        return receivers

    def add_newcomer(self, in_range: ClientTypes, uncovered: int) -> None:
        """Put a newcomer in the last entry. It gets the `uncovered` weight in its range, and no other weight moves.

        `in_range` says how much weight of each type has the newcomer in range. That much becomes a new type, which
        includes the newcomer. Clients of one type are alike, so it does not matter from which holders it is taken.
        """
        newcomer = len(self.totals) - 1
        newcomer_bit = BITS[newcomer]
        self.totals[newcomer] = uncovered * FINE
        for client_type, weight in in_range.items():
            remaining = weight * FINE
            holders = client_type
            while remaining:
                holder = holders.bit_length() - 1
                holders ^= BITS[holder]
                movable = self.movable[holder]
                if client_type == BITS[holder]:  # This weight had no choice until now, so it is not listed.
                    amount = remaining
                elif self.counts[holder] and client_type in movable:
                    amount = movable.pop(client_type)
                    if amount > remaining:
                        movable[client_type] = amount - remaining
                        amount = remaining
                else:
                    continue
                movable[client_type | newcomer_bit] = amount
                self.successors[holder] |= newcomer_bit
                remaining -= amount


def minimum_cut(
    preflow: Preflow, group: OccupiedSet, vertices: list[int], capacity: int, tolerance: int = 0
) -> OccupiedSet:
    """Push excess to deficits within a group until no more can get there, and return the upper side of a minimum cut.

    `vertices` lists the members of `group`, and `capacity` is that of one facility. A deficit of up to `tolerance`
    counts as none. The upper side is all to which the remaining excess has a path in the residual graph. So afterwards
    no vertex on that side has a deficit, no other has an excess, and no weight can pass from that side to the other.

    This is push-relabel with the deficits as the active vertices, in *phases*:

    1. Relabel: find each vertex's distance from the nearest excess, by breadth-first search.
    2. Push: from the farthest vertices in, fill each deficit from vertices that are one step closer. That may leave
       those with a deficit, which is filled in its turn.

    No push makes a new excess or a shorter path, so distances never fall. A vertex that ends a phase with a deficit has
    used up its arcs from one step closer or, at distance 1, the excess behind them. So its distance rises, and n
    vertices need at most n² phases.
    """
    # During the flow, `totals` holds each vertex's excess, and a deficit as a negative one.
    excess = preflow.totals
    counts = preflow.counts
    overfull = []
    underfull = 0
    for occupied in vertices:
        excess[occupied] -= capacity * counts[occupied]
        if excess[occupied] > 0:
            overfull.append(occupied)
        elif excess[occupied] < -tolerance:
            underfull |= BITS[occupied]

    while True:
        by_distance, visited = _relabel(preflow.successors, group, overfull, underfull)
        if not underfull & visited:
            break
        # A deficit to which no path leads now will never get one, so it is forgotten.
        underfull = 0
        for distance in range(len(by_distance) - 1, 0, -1):
            underfull |= _push(preflow, by_distance[distance], by_distance[distance - 1], distance == 1, tolerance)
        overfull = [occupied for occupied in overfull if excess[occupied]]

    for occupied in vertices:
        excess[occupied] += capacity * counts[occupied]
    return visited


def _relabel(
    successors: list[OccupiedSet], group: OccupiedSet, overfull: list[int], underfull: OccupiedSet
) -> tuple[list[list[int]], OccupiedSet]:
    """Search breadth first from the overfull vertices. Return the vertices at each distance, and the set of them all.

    The search stops once every underfull vertex has its distance. If it finds none, it has visited all that it can.
    """
    by_distance = [overfull]
    unvisited = group
    adjacent = 0
    for occupied in overfull:
        unvisited ^= BITS[occupied]
        adjacent |= successors[occupied]
    while frontier := adjacent & unvisited:
        unvisited ^= frontier
        found = []
        while frontier:
            occupied = frontier.bit_length() - 1
            frontier ^= BITS[occupied]
            found.append(occupied)
            adjacent |= successors[occupied]
        by_distance.append(found)
        if underfull and not underfull & unvisited:
            break
    return by_distance, group ^ unvisited


def _push(preflow: Preflow, heads: list[int], tails: list[int], only_excess: bool, tolerance: int) -> OccupiedSet:
    """Fill the deficits of `heads` from `tails`, which are one step closer to the excess. Return the heads left short.

    The overfull vertices give `only_excess`. Any other tail gives all that it can, and so takes the deficit over.
    """
    excess = preflow.totals
    successors = preflow.successors
    underfull = 0
    for head in heads:
        deficit = -excess[head]
        if deficit <= tolerance:
            continue
        head_bit = BITS[head]
        for tail in tails:
            if not successors[tail] & head_bit:
                continue
            most = excess[tail] if only_excess and excess[tail] < deficit else deficit
            if most:
                deficit -= _move(preflow, tail, head, most)
                if not deficit:
                    break
        if deficit > tolerance:
            underfull |= head_bit
    return underfull


def _move(preflow: Preflow, tail: int, head: int, most: int) -> int:
    """Move up to `most` along one arc of the residual graph, keep the arcs up to date, and return the amount moved."""
    at_tail = preflow.movable[tail]
    at_head = preflow.movable[head]
    head_bit = BITS[head]
    tail_successors = BITS[tail]
    remaining = most
    for client_type in tuple(at_tail):
        if remaining and client_type & head_bit:
            amount = at_tail[client_type]
            if amount > remaining:
                at_tail[client_type] = amount - remaining
                tail_successors |= client_type
                amount = remaining
            else:
                del at_tail[client_type]
            at_head[client_type] = at_head.get(client_type, 0) + amount
            preflow.successors[head] |= client_type
            remaining -= amount
        else:
            tail_successors |= client_type
    preflow.successors[tail] = tail_successors
    moved = most - remaining
    preflow.totals[tail] -= moved
    preflow.totals[head] += moved
    return moved
