"""The working solver: the loads of the client equilibrium, by fewer than 2k maximum flows."""

from collections.abc import Sequence
from fractions import Fraction

from flgviz.game.client_types import ClientTypes, components, members, merge
from flgviz.game.flow import maximum_flow

ZERO = Fraction(0)


def site_loads(types: ClientTypes, counts: Sequence[int]) -> dict[int, Fraction]:
    """Return the load of a facility at each site that some type has in range. Site s holds `counts[s]` facilities.

    Cap every facility of a connected component at the component's mean load. If all weight fits, the mean is the
    load of all. If not, the minimum cut parts the sites above the mean from the rest. A client with a site on
    both sides shops on the lower one, so the two sides are smaller games of their own.

    >>> site_loads({0b01: 1, 0b11: 1, 0b10: 7}, [1, 2])
    {1: Fraction(7, 2), 0: Fraction(2, 1)}
    """
    loads: dict[int, Fraction] = {}
    pending = components(types)
    while pending:
        group, clients = pending.pop()
        sites = members(group)
        weight = sum(clients.values())
        count = sum([counts[site] for site in sites])
        above = 0
        if len(clients) > 1:
            # Scaled by the number of facilities, so that the mean load is an integer.
            supply = {client: amount * count for client, amount in clients.items()}
            above = maximum_flow(supply, {site: weight * counts[site] for site in sites}).overfull
        if above:
            below = group ^ above
            pending += components(merge([(client & below or client, amount) for client, amount in clients.items()]))
        else:
            loads.update(dict.fromkeys(sites, Fraction(weight, count)))
    return loads
