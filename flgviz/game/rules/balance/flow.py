"""A maximum flow from client types to sites, from nothing. Its order of paths fixes the distribution."""

from dataclasses import dataclass

from flgviz.game.client_types import ClientTypes, OccupiedSet


@dataclass(frozen=True)
class Flow:
    received: dict[int, ClientTypes]
    """For each site, how much each type sends it."""
    overfull: OccupiedSet
    """The source side of the smallest minimum cut: the sites that weight left over can reach."""


def maximum_flow(supply: ClientTypes, capacity: dict[int, int]) -> Flow:
    """Send as much of each type's supply as the capacities of the sites allow. All must be positive.

    Types with few sites go first, so that most weight needs no detour. The rest follows shortest augmenting
    paths. The result depends on the order of `supply` only among types with equally many sites.

    >>> maximum_flow({0b01: 5, 0b11: 1}, {0: 3, 1: 3})
    Flow(received={0: {1: 3}, 1: {3: 1}}, overfull=1)
    """
    room = dict(capacity)
    received: dict[int, ClientTypes] = {site: {} for site in room}
    roomy = sum(1 << site for site in room)
    overfull = 0
    for client in sorted(supply, key=int.bit_count):
        left = supply[client]
        if (direct := client & roomy) and left < room[last := direct.bit_length() - 1]:
            # By far the most common case, so it skips the bookkeeping below.
            received[last][client] = left
            room[last] -= left
            continue
        while left:
            if direct := client & roomy:
                first = last = direct.bit_length() - 1
                amount = room[last] if room[last] < left else left
            elif not client & ~overfull:
                break
            else:
                detour, searched = _shortest_detour(client, received, roomy, overfull)
                if not detour:
                    overfull = searched
                    break
                first = detour[-1][0]
                last = detour[0][2]
                amount = min(left, room[last], *[received[source][mover] for source, mover, _ in detour])
                _shift(received, detour, amount)
            received[first][client] = received[first].get(client, 0) + amount
            left -= amount
            room[last] -= amount
            if not room[last]:
                roomy ^= 1 << last
    return Flow(received, overfull)


_Hop = tuple[int, OccupiedSet, int]  # from this site, this type's weight moves to that site


def _shortest_detour(
    client: OccupiedSet, received: dict[int, ClientTypes], roomy: OccupiedSet, overfull: OccupiedSet
) -> tuple[list[_Hop], OccupiedSet]:
    """Search breadth first for hops that make room for `client`. Return them, last first, and the sites seen."""
    seen = overfull | client
    # Each entry: newly seen sites, the type that reaches them, and the site and entry that it comes from.
    queue = [(client & ~overfull, client, -1, -1)]
    for entry, (sites, _, _, _) in enumerate(queue):
        while sites:
            site = sites.bit_length() - 1
            sites ^= 1 << site
            for mover in received[site]:
                if fresh := mover & ~seen:
                    if goal := fresh & roomy:
                        detour = [(site, mover, goal.bit_length() - 1)]
                        while entry:
                            _, mover, source, entry = queue[entry]
                            detour.append((source, mover, detour[-1][0]))
                        return detour, seen
                    seen |= fresh
                    queue.append((fresh, mover, site, entry))
    return [], seen


def _shift(received: dict[int, ClientTypes], detour: list[_Hop], amount: int) -> None:
    for source, mover, target in detour:
        received[target][mover] = received[target].get(mover, 0) + amount
        received[source][mover] -= amount
        if not received[source][mover]:
            del received[source][mover]
