"""Best responses, from few trial solves.

Take the facility out, let ℓ be the others' loads, and for a load λ to beat let g = Σ min(0, ℓ_j − λ). The facility
gets more than λ at v exactly if w(A(v) ∪ A(S)) − λ(|S| + 1) > g for every set S of other facilities. So each S
rules out many vertices at once, and each trial solve suggests the next S.
"""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from flgviz.game.client_types import merge
from flgviz.game.equilibrium import Equilibrium
from flgviz.game.host import HostGraph
from flgviz.game.loads import ZERO, site_loads


@dataclass(frozen=True)
class Response:
    vertex: int
    load: Fraction


def best_response(equilibrium: Equilibrium, facility: int) -> Response:
    """The facility stays unless it gains strictly. Among its best vertices it takes the first."""
    host, sites = equilibrium.host, equilibrium.sites
    home = equilibrium.placement[facility]
    site = equilibrium.site_at[home]
    counts = [*equilibrium.counts, 1]
    counts[site] -= 1
    others = [other for other in range(len(sites)) if counts[other]]
    present = sum(1 << other for other in others)
    types = merge((client & present, weight) for client, weight in equilibrium.types.items())
    loads = site_loads(types, counts)

    def cut(chosen: list[int]) -> tuple[np.ndarray, int]:
        return _covered_with(host, [sites[other] for other in chosen]), sum(counts[other] for other in chosen) + 1

    best, to_beat, tie_before = home, equilibrium.site_loads[site], 0
    cuts = [cut(others), cut([other for other in others if loads.get(other, ZERO) <= to_beat])]
    alive = np.ones(host.size, dtype=bool)
    alive[home] = False
    vertices = np.arange(host.size)
    while True:
        shortfall = sum(counts[other] * min(ZERO, loads.get(other, ZERO) - to_beat) for other in others)
        promise = np.full(host.size, np.iinfo(np.int64).max)
        for covered, count in cuts:
            needed = to_beat * count + shortfall
            alive &= covered >= np.where(vertices < tie_before, math.ceil(needed), math.floor(needed) + 1)
            promise = np.minimum(promise, (covered - math.floor(needed)) // count)
        if not alive.any():
            return Response(best, to_beat / host.scale)
        vertex = int(np.argmax(np.where(alive, promise, -1)))
        alive[vertex] = False
        newcomer = 1 << len(sites)
        trial = dict(types)
        for client in host.attraction_range(vertex).tolist():
            old, weight = equilibrium.ranges[client] & present, host.weights[client]
            trial[old] = trial.get(old, 0) - weight
            trial[old | newcomer] = trial.get(old | newcomer, 0) + weight
        after = site_loads(merge(trial.items()), counts)
        load = after.get(len(sites), ZERO)
        if load > to_beat or (load == to_beat and vertex < tie_before):
            best, to_beat, tie_before = vertex, load, vertex
        cuts.append(cut([other for other in others if after.get(other, ZERO) <= to_beat]))


def _covered_with(host: HostGraph, vertices: list[int]) -> np.ndarray:
    """w(A(v) ∪ A(S)) for every v, where S stands on `vertices`."""
    rest = host.weight_array.copy()
    for vertex in vertices:
        rest[host.attraction_range(vertex)] = 0
    return host.attracted(rest) + int(host.weight_array.sum() - rest.sum())
