"""What one facility would get at each candidate site, and its best response. A rule may know faster ways."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Protocol

import numpy as np

from flgviz.game.host import HostGraph, Integers, Placement


class Settled(Protocol):
    """As much of an equilibrium as an deviations needs."""

    host: HostGraph
    placement: Placement
    loads: tuple[Fraction, ...]

    def moved(self, facility: int, vertex: int) -> "Settled": ...


@dataclass(frozen=True)
class Response:
    vertex: int
    load: Fraction


class Deviations:
    def __init__(self, equilibrium: Settled, facility: int) -> None:
        self._equilibrium = equilibrium
        self._facility = facility
        self.host = equilibrium.host
        self.home = equilibrium.placement[facility]
        self.current = equilibrium.loads[facility]

    def load(self, vertex: int) -> Fraction:
        """Once the clients have settled again."""
        return self._equilibrium.moved(self._facility, vertex).loads[self._facility]

    def _ceilings(self, floor: int) -> Integers:
        """For each vertex, a bound on its load that holds if that load is `floor` or more. Both are scaled."""
        return self.host.range_weights

    @cached_property
    def response(self) -> Response:
        """The facility stays unless it gains strictly. Among its best vertices it takes the first."""
        best = Response(self.home, self.current)
        to_beat = self.current * self.host.scale
        ceilings = np.where(self.host.is_site, self._ceilings(math.floor(to_beat)), -1)
        while True:
            vertex = int(ceilings.argmax())
            wins_ties = best.vertex != self.home and vertex < best.vertex
            if (ceiling := int(ceilings[vertex])) < to_beat or (ceiling == to_beat and not wins_ties):
                return best
            if (load := self.load(vertex)) > best.load or (load == best.load and wins_ties):
                best = Response(vertex, load)
                to_beat = load * self.host.scale
            ceilings[vertex] = -1

    @cached_property
    def vertices(self) -> list[int]:
        """All candidate sites, the most promising first."""
        promise = self._ceilings(math.floor(self.current * self.host.scale))
        return self._candidates_in(np.lexsort((-promise, np.arange(self.host.size) != self.response.vertex)))

    def _candidates_in(self, order: Integers) -> list[int]:
        kept: list[int] = order[self.host.is_site[order]].tolist()
        return kept
