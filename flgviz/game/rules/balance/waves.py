"""A maximum flow that goes on from where the weight lies."""

from flgviz.game.client_types import Sites
from flgviz.game.rules.balance.spending import BITS, Spending


def level_out(spending: Spending, group: Sites, sites: list[int], cap: int, tolerance: int = 0) -> Sites:
    """Move weight from the sites above the cap to those below it, for as long as any can get there.

    Returns the sites that the excess can then reach. None of those is below the cap by more than the tolerance,
    and none of the others is above it.

    Each wave finds every site's distance from the nearest excess. From the farthest site in, each then draws what
    it lacks from one step closer. Distances never fall, as in Goldberg and Tarjan's algorithm, so the waves end.
    """
    totals, exits, counts, lack = spending.totals, spending.exits, spending.counts, -tolerance
    for site in sites:
        totals[site] -= cap * counts[site]
    front = [site for site in sites if totals[site] > 0]
    while True:
        unseen, rings, reached, depth = group, [front], 0, 0
        for site in front:
            unseen ^= BITS[site]
            reached |= exits[site]
        while fresh := reached & unseen:
            unseen ^= fresh
            rings.append(ring := [])
            while fresh:
                site = fresh.bit_length() - 1
                fresh ^= BITS[site]
                ring.append(site)
                reached |= exits[site]
                if totals[site] < lack:
                    depth = len(rings) - 1
        if not depth:
            break
        for closer in range(depth - 1, -1, -1):
            for site in rings[closer + 1]:
                if totals[site] < lack:
                    _draw(spending, site, rings[closer], not closer)
        front = [site for site in front if totals[site] > 0]
    for site in sites:
        totals[site] += cap * counts[site]
    return group ^ unseen


def _draw(spending: Spending, site: int, sources: list[int], excess_only: bool) -> None:
    """Until the site's total is 0."""
    totals, exits, own, bit = spending.totals, spending.exits, spending.held[site], BITS[site]
    need = -totals[site]
    for source in sources:
        if not exits[source] & bit:
            continue
        wanted = left = totals[source] if excess_only and totals[source] < need else need
        if wanted <= 0:
            continue
        theirs, kept = spending.held[source], BITS[source]
        for client in tuple(theirs):
            if left and client & bit:
                amount = theirs[client]
                if amount > left:
                    theirs[client], amount = amount - left, left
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
