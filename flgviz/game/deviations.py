"""What one facility would get at each site, and its best response. A rule may know faster ways."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Protocol

import numpy as np

from flgviz.game.host import HostGraph, Integers, Placement


class Settled(Protocol):
    """As much of an `Equilibrium` as `Deviations` needs. That class cannot be imported here, since it imports this."""

    host: HostGraph
    placement: Placement
    loads: tuple[Fraction, ...]

    def moved(self, facility: int, vertex: int) -> "Settled": ...


@dataclass(frozen=True)
class Response:
    """A facility's best vertex, and the load that it gets there."""

    vertex: int
    load: Fraction


class Deviations:
    """What one facility would get by moving while the others stay. It stands on `home`, with the load `current`.

    This class works for any rule, by solving each placement anew. A rule's subclass may override `load` with a faster
    way, `_ceilings` with tighter bounds, or the whole search.
    """

    def __init__(self, equilibrium: Settled, facility: int) -> None:
        self._equilibrium = equilibrium
        self._facility = facility
        self.host = equilibrium.host
        self.home = equilibrium.placement[facility]
        self.current = equilibrium.loads[facility]

    def load(self, vertex: int) -> Fraction:
        """Return the facility's load at a vertex, once the clients have settled again."""
        return self._equilibrium.moved(self._facility, vertex).loads[self._facility]

    def _ceilings(self, floor: int) -> Integers:
        """Return an upper bound on the load at each vertex, in scaled weights.

        A bound need only hold where the load is `floor` or more. Under any rule, nobody gets more than is in range.
        """
        return self.host.range_weights

    @cached_property
    def response(self) -> Response:
        """The best response. The facility stays unless it gains strictly, and takes the first of its best sites.

        Sites are tried from the highest ceiling down, until no ceiling is high enough to win.
        """
        best = Response(self.home, self.current)
        to_beat = self.current * self.host.scale
        ceilings = np.where(self.host.is_site, self._ceilings(math.floor(to_beat)), -1)
        while True:
            vertex = int(ceilings.argmax())
            ceiling = int(ceilings[vertex])
            wins_ties = best.vertex != self.home and vertex < best.vertex
            if ceiling < to_beat or (ceiling == to_beat and not wins_ties):
                return best
            load = self.load(vertex)
            if load > best.load or (load == best.load and wins_ties):
                best = Response(vertex, load)
                to_beat = load * self.host.scale
            ceilings[vertex] = -1

    @cached_property
    def vertices(self) -> list[int]:
        """All sites: first that of the best response, and then from the highest ceiling down."""
        ceilings = self._ceilings(math.floor(self.current * self.host.scale))
        is_other = np.arange(self.host.size) != self.response.vertex
        return self._sites_in(np.lexsort((-ceilings, is_other)))

    def _sites_in(self, order: Integers) -> list[int]:
        """Return the sites among these vertices, in the same order."""
        kept: list[int] = order[self.host.is_site[order]].tolist()
        return kept
