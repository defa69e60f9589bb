"""The vertices that a stable placement can use, with twins taken as one."""

import numpy as np

from flgviz.game.equilibrium import Rule
from flgviz.game.host import HostGraph

Twins = dict[int, list[int]]
"""Vertices whose attraction ranges have the same clients of positive weight, under the first of them."""


def is_structured(rule: Rule) -> bool:
    """Whether twins are interchangeable under the rule, and the sharing bound holds."""
    return rule.anonymous and rule.depends_on == "ranges" and rule.has_sharing_bound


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
