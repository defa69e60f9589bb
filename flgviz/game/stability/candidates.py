"""The vertices that a stable placement can use, with twins taken as one."""

import numpy as np

from flgviz.game.equilibrium import Rule
from flgviz.game.host import HostGraph

Twins = dict[int, list[int]]
"""Vertices whose attraction ranges have the same clients of positive weight, under the first of them."""

# The sharing bound: let C be a part of the attraction range of facility p, and let at most r facilities, p included,
# have a client of C in range. Then p's load is at least w(C) / r, as no facility f gets more from C than that load.
#   balance: if f gets anything from C, its load is at most p's.
#   uniform: no client of C gives f more than it gives p.
#   waiting: either f's load is at most p's, or it is higher. Then load(f) + σ(c,f) ≤ load(p) + σ(c,p) for each client c
#            of C that uses f, so none gives f more than it gives p.
_SHARING_BOUND_PROVED = ("balance", "uniform", "waiting")


def is_structured(rule: Rule) -> bool:
    """Whether twins are interchangeable under the rule, and the sharing bound holds."""
    return rule.anonymous and rule.name in _SHARING_BOUND_PROVED


def candidates(host: HostGraph, k: int) -> Twins:
    """From the heaviest attraction range down.

    Any facility can secure max w(A(v)) / k over the candidate sites v, by the sharing bound. So none stays where less
    than that is in range.
    """
    reach = host.attracted_to_sites(host.weight_array)
    heaviest_first = np.argsort(-reach, kind="stable")
    worthwhile = host.is_site & (reach * k >= reach.max())
    groups: dict[bytes, list[int]] = {}
    for vertex in heaviest_first[worthwhile[heaviest_first]].tolist():
        clients = host.attraction_range(vertex)
        groups.setdefault(clients[host.weight_array[clients] > 0].tobytes(), []).append(vertex)
    return {group[0]: group for group in groups.values()}
