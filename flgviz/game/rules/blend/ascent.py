"""The loads under `blend`, in integers, from any guess.

A client uses only the sites where its travel plus the load is least. The loads maximise the concave function
Σ weight · least cost − Σ count · load² / 2, and it is enough to move sets of sites up or down together. Sites that ties
link move as one, until their loads add up to their clients' weight. If that weight then cannot be spread over them, a
minimum cut names those that must rise further. Every load stays a whole multiple of 1/n for some n ≤ k, and each move
raises the function, so the moves end.
"""

import math
from collections.abc import Iterable, Mapping, Sequence

from flgviz.game.client_types import ClientTypes, OccupiedSet, components, members
from flgviz.game.rules.balance.flow import Flow, maximum_flow

Chooser = tuple[int, list[tuple[int, int]]]
"""A client's weight, and each site that it may use with its travel there, in the units of a load."""


def unit_for(counts: Iterable[int]) -> int:
    """Give weights and travel as multiples of it, and the loads come out whole."""
    return math.lcm(*range(1, sum(counts) + 1))


def spread(types: ClientTypes, capacity: Mapping[int, int]) -> Flow:
    """A maximum flow. A site without room gets some, with as much weight of its own to fill it."""
    supply = dict(types)
    room = dict(capacity)
    for site, amount in capacity.items():
        if amount <= 0:
            supply[1 << site] = supply.get(1 << site, 0) + 1 - amount
            room[site] = 1
    return maximum_flow(supply, room)


def ascend(choosers: Sequence[Chooser], captive: Sequence[int], counts: Sequence[int], loads: list[int]) -> None:
    """Bring `loads` to the equilibrium. `captive` is the weight that has no other site."""
    at: list[list[int]] = [[] for _ in counts]
    for number, (_, options) in enumerate(choosers):
        for site, _ in options:
            at[site].append(number)

    def linked(start: int) -> tuple[OccupiedSet, ClientTypes]:
        """The sites that ties link to this one, and the weight that finds them cheapest."""
        sites = 1 << start
        types = ClientTypes()
        queue = [start]
        seen = set()
        for site in queue:
            if captive[site]:
                types[1 << site] = types.get(1 << site, 0) + captive[site]
            for number in at[site]:
                if number in seen:
                    continue
                weight, options = choosers[number]
                least = math.inf
                cheapest = 0
                for other, travel in options:
                    if (cost := travel + loads[other]) < least:
                        least = cost
                        cheapest = 1 << other
                    elif cost == least:
                        cheapest |= 1 << other
                if cheapest >> site & 1:
                    seen.add(number)
                    types[cheapest] = types.get(cheapest, 0) + weight
                    queue += members(cheapest & ~sites)
                    sites |= cheapest
        return sites, types

    def move(sites: OccupiedSet) -> OccupiedSet:
        """By as much as is best. Returns the sites whose clients may have changed."""
        inside = members(sites)
        gaps = []
        near = sites
        count = sum([counts[site] for site in inside])
        excess = sum([captive[site] - counts[site] * loads[site] for site in inside])
        for weight, options in (choosers[number] for number in {n for site in inside for n in at[site]}):
            within = min([travel + loads[site] for site, travel in options if sites >> site & 1])
            if outside := [(travel + loads[site], site) for site, travel in options if not sites >> site & 1]:
                gaps.append((min(outside)[0] - within, weight, outside))
            else:
                excess += weight
        shift = excess // count
        for gap, weight, _ in sorted(gaps, key=lambda each: -each[0]):
            if shift >= gap:
                break
            excess += weight
            shift = min(gap, excess // count)
        for site in inside:
            loads[site] += shift
        for gap, _, outside in gaps:
            if min(shift, 0) <= gap <= max(shift, 0):
                near |= sum([1 << site for _, site in outside])
        return near

    unsettled = (1 << len(counts)) - 1
    while unsettled:
        sites, types = linked(unsettled.bit_length() - 1)
        capacity = {site: counts[site] * loads[site] for site in members(sites)}
        if sum(capacity.values()) != sum(types.values()):
            unsettled |= move(sites)
        elif len(capacity) > 1 and (overfull := spread(types, capacity).overfull):
            held = {1 << site: 1 for site in members(overfull)} | {key: 1 for key in types if not key & ~overfull}
            unsettled |= sites | move(components(held)[0][0])
        else:
            unsettled &= ~sites
