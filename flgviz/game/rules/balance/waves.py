"""A maximum flow that goes on from where the weight lies."""

from flgviz.game.client_types import OccupiedSet
from flgviz.game.rules.balance.spending import BITS, Spending


def level_out(spending: Spending, group: OccupiedSet, sites: list[int], cap: int, tolerance: int = 0) -> OccupiedSet:
    """Move weight from the sites above the cap to those below it, for as long as any can get there.

    Returns the sites that the excess can then reach. None of those is below the cap by more than the tolerance,
    and none of the others is above it.

    Each wave finds every site's distance from the nearest excess. From the farthest site in, each then draws what
    it lacks from one step closer. Distances never fall, as in Goldberg and Tarjan's algorithm, so the waves end.
    """
    totals = spending.totals
    exits = spending.exits
    counts = spending.counts
    front = []
    needy = 0
    for site in sites:
        totals[site] = excess = totals[site] - cap * counts[site]
        if excess > 0:
            front.append(site)
        elif excess < -tolerance:
            needy |= BITS[site]
    while True:
        unseen = group
        rings = [front]
        reached = 0
        for site in front:
            unseen ^= BITS[site]
            reached |= exits[site]
        while (fresh := reached & unseen) and (needy & unseen or not needy):
            unseen ^= fresh
            rings.append(ring := [])
            while fresh:
                site = fresh.bit_length() - 1
                fresh ^= BITS[site]
                ring.append(site)
                reached |= exits[site]
        if not needy & ~unseen:
            break
        needy = 0
        while len(rings) > 1:
            needy |= _draw(spending, rings.pop(), rings[-1], len(rings) == 1, tolerance)
        front = [site for site in front if totals[site]]
    for site in sites:
        totals[site] += cap * counts[site]
    return group ^ unseen


def _draw(spending: Spending, ring: list[int], sources: list[int], excess_only: bool, tolerance: int) -> OccupiedSet:
    """Each site of the ring takes what it can until its total is 0. Returns those that still lack weight."""
    totals = spending.totals
    held = spending.held
    exits = spending.exits
    needy = 0
    for site in ring:
        if (need := -totals[site]) <= tolerance:
            continue
        own = held[site]
        bit = BITS[site]
        for source in sources:
            if not exits[source] & bit:
                continue
            wanted = left = totals[source] if excess_only and totals[source] < need else need
            if not wanted:
                continue
            theirs = held[source]
            kept = BITS[source]
            for client in tuple(theirs):
                if left and client & bit:
                    amount = theirs[client]
                    if amount > left:
                        theirs[client] = amount - left
                        amount = left
                        kept |= client
                    else:
                        del theirs[client]
                    own[client] = own[client] + amount if client in own else amount
                    exits[site] |= client
                    left -= amount
                else:
                    kept |= client
            exits[source] = kept
            totals[source] -= wanted - left
            if not (need := need - wanted + left):
                break
        totals[site] = -need
        if need > tolerance:
            needy |= bit
    return needy
