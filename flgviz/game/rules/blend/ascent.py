"""The exact loads under `blend`, by dual ascent in integers from any guess.

Announce a load for each occupied vertex, and let each client pick those where its travel plus the load is least. The
announced loads are the equilibrium if the clients' weight can be spread over their picks so that the loads come true.
These are the loads that maximise the strictly concave *dual function*

    Σ over the clients of weight · least cost − Σ over the facilities of load² / 2.

A client with several cheapest occupied vertices *ties* them. A set is *balanced* if its loads add up to the weight of
its clients. The ascent repeats two things.

1. Find a set that ties hold together, and whose move would raise the function. Either all that ties link to some vertex
   is not balanced, or a minimum cut shows a subset that is overfull. If there is neither, a maximum flow makes all
   loads come true, and they are the equilibrium.
2. Take a *step*. Shift the set's loads together, by the amount that raises the function most. If a new tie stops the
   set before it is balanced, the vertex at the other end joins it, and the larger set is shifted in turn.

Every division is exact. Tied loads differ by multiples of `unit_for`, so a set's number of facilities divides the shift
that balances it.

**Why it ends, whatever the numbers.** A step ends with a balanced set, whose loads differ by the differences of travel
along a tree of ties. That tree and the set's clients fix those loads. So each load is always either its first guess or
one of a list of values, and the length of that list depends on the number of options alone. Every step raises the
function, so no combination of loads comes back. That bound on the steps is exponential, as for the simplex method.

A set must not be left at a tie, unbalanced. Two sets could then push each other along by one difference of travel at a
time, and the number of steps would grow with the weights.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from flgviz.game.client_types import ClientTypes, OccupiedSet, components, members
from flgviz.game.rules.balance.flow import Flow, maximum_flow

Chooser = tuple[int, list[tuple[int, int]]]
"""A client's weight and its options. An option is an occupied vertex and the travel to it, in the units of a load."""

_UNAVAILABLE: Any = math.inf
"""This is above every cost. Comparing it with an integer is exact, however long that is."""


def unit_for(counts: Iterable[int]) -> int:
    """Return a number such that the loads are whole if all weights and travel are multiples of it.

    Tied facilities share their clients' weight, less some travel, equally, and there may be any number of them.
    """
    return math.lcm(*range(1, sum(counts) + 1))


def spread(types: ClientTypes, capacity: Mapping[int, int]) -> Flow:
    """Return a maximum flow from the types to the occupied vertices, whose capacities may be 0 or less.

    `maximum_flow` needs positive capacities. Adding the same amount to a capacity and to the weight that can go nowhere
    else leaves the minimum cuts as they are.
    """
    supply = dict(types)
    positive = dict(capacity)
    for occupied, amount in capacity.items():
        if amount <= 0:
            supply[1 << occupied] = supply.get(1 << occupied, 0) + 1 - amount
            positive[occupied] = 1
    return maximum_flow(supply, positive)


def ascend(choosers: Sequence[Chooser], captive: Sequence[int], counts: Sequence[int], loads: list[int]) -> None:
    """Change `loads` from a guess into the equilibrium.

    For each occupied vertex, `counts` has the number of its facilities, `loads` the load of each of them, and `captive`
    the weight that has no other option. Weights and travel must be multiples of `unit_for(counts)`.
    """
    _Ascent(choosers, captive, counts, loads).run()


class _Ascent:
    def __init__(
        self, choosers: Sequence[Chooser], captive: Sequence[int], counts: Sequence[int], loads: list[int]
    ) -> None:
        self._choosers = choosers
        self._captive = captive
        self._counts = counts
        self._loads = loads
        self._choosers_at: list[list[int]] = [[] for _ in counts]
        for number, (_, options) in enumerate(choosers):
            for occupied, _ in options:
                self._choosers_at[occupied].append(number)

    def run(self) -> None:
        """Check one tied set after another. Outside `unchecked`, the clients can make the announced loads come true."""
        unchecked = (1 << len(self._counts)) - 1
        while unchecked:
            tied, types = self._tied_with(unchecked.bit_length() - 1)
            wrong = self._set_to_move(tied, types)
            if wrong:
                unchecked |= tied | self._step(wrong)
            else:
                unchecked &= ~tied

    def _tied_with(self, start: int) -> tuple[OccupiedSet, ClientTypes]:
        """Return the occupied vertices that ties link to this one, and their clients by what they find cheapest."""
        loads = self._loads
        tied = 1 << start
        types = ClientTypes()
        queue = [start]
        counted = set()
        for occupied in queue:
            if self._captive[occupied]:
                types[1 << occupied] = types.get(1 << occupied, 0) + self._captive[occupied]
            for number in self._choosers_at[occupied]:
                if number in counted:
                    continue
                weight, options = self._choosers[number]
                least = _UNAVAILABLE
                cheapest = 0
                for other, travel in options:
                    cost = travel + loads[other]
                    if cost < least:
                        least = cost
                        cheapest = 1 << other
                    elif cost == least:
                        cheapest |= 1 << other
                if cheapest >> occupied & 1:
                    counted.add(number)
                    types[cheapest] = types.get(cheapest, 0) + weight
                    queue += members(cheapest & ~tied)
                    tied |= cheapest
        return tied, types

    def _set_to_move(self, tied: OccupiedSet, types: ClientTypes) -> OccupiedSet:
        """Return a tied subset whose move raises the dual function, or 0 if the loads of `tied` can come true."""
        capacity = {occupied: self._counts[occupied] * self._loads[occupied] for occupied in members(tied)}
        if sum(capacity.values()) != sum(types.values()):
            return tied
        if len(capacity) == 1:
            return 0
        overfull = spread(types, capacity).overfull
        if not overfull:
            return 0
        # Each tied component of the smallest minimum cut is itself overfull, by the clients who pick nothing else.
        links = {1 << occupied: 1 for occupied in members(overfull)}
        links |= {cheapest: 1 for cheapest in types if not cheapest & ~overfull}
        return components(links)[0][0]

    def _step(self, moving: OccupiedSet) -> OccupiedSet:
        """Move a tied set until it is balanced. Return the occupied vertices whose clients may have changed.

        Where a new tie stops the set, the vertices at the other end join it. So it grows with each line search.
        """
        changed = 0
        while True:
            blocking, passed = self._line_search(moving)
            changed |= moving | passed
            if not blocking:
                return changed
            moving |= blocking

    def _line_search(self, moving: OccupiedSet) -> tuple[OccupiedSet, OccupiedSet]:
        """Shift these loads by the amount that raises the dual function most.

        Return two sets of other vertices: those whose ties stop the set, which are none if it ends balanced, and all
        with which it has tied on the way.
        """
        loads = self._loads
        inside = members(moving)
        count = sum([self._counts[occupied] for occupied in inside])
        excess = sum([self._captive[occupied] - self._counts[occupied] * loads[occupied] for occupied in inside])
        margins, confined = self._margins(moving, inside)
        excess += confined

        # Take in clients from the most loyal down, for as long as the shift that they cause does not drive them out.
        shift = excess // count
        for margin, weight, _ in margins:
            if shift >= margin:
                break
            excess += weight
            shift = min(margin, excess // count)
        for occupied in inside:
            loads[occupied] += shift

        blocking = 0
        passed = 0
        low, high = sorted([0, shift])
        for margin, _, alternatives in margins:
            if low <= margin <= high:
                passed |= alternatives
                if margin == shift:
                    blocking |= alternatives
        if shift * count == excess:
            return 0, passed
        return blocking, passed

    def _margins(self, moving: OccupiedSet, inside: list[int]) -> tuple[list[tuple[int, int, OccupiedSet]], int]:
        """Return the margin, weight and alternatives of each client who can leave the set, and the others' weight.

        A client's *alternatives* are its cheapest options outside the set. Its *margin* is the shift at which the set
        would tie with them. The largest margins come first.
        """
        loads = self._loads
        margins = []
        confined = 0
        for number in {number for occupied in inside for number in self._choosers_at[occupied]}:
            weight, options = self._choosers[number]
            within = outside = _UNAVAILABLE
            alternatives = 0
            for other, travel in options:
                cost = travel + loads[other]
                if moving >> other & 1:
                    if cost < within:
                        within = cost
                elif cost < outside:
                    outside = cost
                    alternatives = 1 << other
                elif cost == outside:
                    alternatives |= 1 << other
            if alternatives:
                margins.append((outside - within, weight, alternatives))
            else:
                confined += weight
        margins.sort(reverse=True)
        return margins, confined
