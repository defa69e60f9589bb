"""A maximum flow from client types to occupied vertices, from scratch, by shortest augmenting paths.

The order in which it takes the paths fixes the distribution that users see. `assets/live/solver/flow.mjs` takes them in
the same order, so a change to one needs the same change to the other.
"""

from dataclasses import dataclass

from flgviz.game.client_types import ClientTypes, OccupiedSet


@dataclass(frozen=True)
class Flow:
    received: dict[int, ClientTypes]
    """For each occupied vertex, how much each type sends it."""
    overfull: OccupiedSet
    """The source side of the smallest minimum cut: the vertices to which weight that is left over has a path."""


_Hop = tuple[int, OccupiedSet, int]
"""An arc of the residual graph: its tail, the client type whose weight can move along it, and its head."""


def maximum_flow(supply: ClientTypes, capacity: dict[int, int]) -> Flow:
    """Send as much of each type's supply as the capacities of the occupied vertices allow. All must be positive.

    Types with few vertices go first, so that most weight finds spare capacity in its own range. The rest follows
    shortest augmenting paths. The result depends on the order of `supply` only among types with equally many vertices.

    >>> maximum_flow({0b01: 5, 0b11: 1}, {0: 3, 1: 3})
    Flow(received={0: {1: 3}, 1: {3: 1}}, overfull=1)
    """
    spare = dict(capacity)
    received: dict[int, ClientTypes] = {occupied: {} for occupied in spare}
    unsaturated = sum(1 << occupied for occupied in spare)
    overfull = 0
    for client_type in sorted(supply, key=int.bit_count):
        remaining = supply[client_type]
        while remaining:
            # The weight enters at `first`. It, or the weight that it displaces, uses up spare capacity at `last`.
            if direct := client_type & unsaturated:
                first = last = direct.bit_length() - 1
                if remaining < spare[last]:
                    # By far the most common case, so it skips the bookkeeping below.
                    received[last][client_type] = remaining
                    spare[last] -= remaining
                    break
                amount = min(remaining, spare[last])
            elif not client_type & ~overfull:
                break
            else:
                path, visited = _augmenting_path(client_type, received, unsaturated, overfull)
                if not path:
                    # No path leads out of these vertices, and none ever will, so later searches skip them.
                    overfull = visited
                    break
                first = path[-1][0]
                last = path[0][2]
                amount = min(remaining, spare[last], *[received[tail][mover] for tail, mover, _ in path])
                _augment(received, path, amount)
            received[first][client_type] = received[first].get(client_type, 0) + amount
            remaining -= amount
            spare[last] -= amount
            if not spare[last]:
                unsaturated ^= 1 << last
    return Flow(received, overfull)


def _augmenting_path(
    client_type: OccupiedSet, received: dict[int, ClientTypes], unsaturated: OccupiedSet, overfull: OccupiedSet
) -> tuple[list[_Hop], OccupiedSet]:
    """Search breadth first from a type's range for spare capacity.

    Return the hops of the path from the last to the first, or none if there is no path, and the vertices visited.
    """
    visited = overfull | client_type
    # An entry has newly visited vertices, the type that leads to them, the vertex that holds it, and that one's entry.
    queue = [(client_type & ~overfull, client_type, -1, -1)]
    for entry, (tails, _, _, _) in enumerate(queue):
        while tails:
            tail = tails.bit_length() - 1
            tails ^= 1 << tail
            for mover in received[tail]:
                heads = mover & ~visited
                if not heads:
                    continue
                if goals := heads & unsaturated:
                    path = [(tail, mover, goals.bit_length() - 1)]
                    while entry:
                        head = tail
                        _, mover, tail, entry = queue[entry]
                        path.append((tail, mover, head))
                    return path, visited
                visited |= heads
                queue.append((heads, mover, tail, entry))
    return [], visited


def _augment(received: dict[int, ClientTypes], path: list[_Hop], amount: int) -> None:
    """Move an amount along each hop of a path."""
    for tail, mover, head in path:
        received[head][mover] = received[head].get(mover, 0) + amount
        received[tail][mover] -= amount
        if not received[tail][mover]:
            del received[tail][mover]
