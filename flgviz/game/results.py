"""What the Python API returns: results in the caller's own vertices."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any

from flgviz.game.equilibrium import Equilibrium, Group
from flgviz.notebook import Pictured


@dataclass(frozen=True)
class FacilitySet:
    """An MNS layer or a shared client set. Iterating gives its facilities."""

    facilities: tuple[int, ...]
    clients: tuple[Hashable, ...]
    weight: Fraction
    load: Fraction

    def __iter__(self) -> Iterator[int]:
        return iter(self.facilities)

    def __len__(self) -> int:
        return len(self.facilities)


@dataclass(frozen=True)
class Outcome(Pictured):
    """The client equilibrium of a placement. Facilities count from 0, in the placement's order."""

    placement: tuple[Hashable, ...]
    loads: tuple[Fraction, ...]
    welfare: Fraction
    _equilibrium: Equilibrium = field(repr=False, compare=False)
    _vertices: Sequence[Hashable] = field(repr=False, compare=False)
    _looks: Any = field(default=None, repr=False, compare=False)

    @cached_property
    def layers(self) -> tuple[FacilitySet, ...]:
        """The MNS layers, from the lowest load up."""
        return tuple(map(self._named, self._equilibrium.layers))

    @cached_property
    def shared_sets(self) -> tuple[FacilitySet, ...]:
        """The shared client sets of `distribution`, by their first facility."""
        return tuple(map(self._named, self._equilibrium.shared_sets))

    @cached_property
    def distribution(self) -> dict[Hashable, dict[int, Fraction]]:
        """For each client that spends anything, its positive shares by facility."""
        shares = map(self._equilibrium.shares, range(len(self._vertices)))
        return {vertex: split for vertex, split in zip(self._vertices, shares, strict=True) if split}

    def _named(self, group: Group) -> FacilitySet:
        clients = tuple(self._vertices[client] for client in group.clients)
        return FacilitySet(group.facilities, clients, group.weight, group.load)


@dataclass(frozen=True)
class BestResponse:
    """Where a facility does best, and its load there once the clients have settled again."""

    facility: int
    vertex: Hashable
    load: Fraction


@dataclass(frozen=True)
class Move:
    """A facility's move from `source` to `target`, with the placement and the loads after it."""

    facility: int
    source: Hashable
    target: Hashable
    placement: tuple[Hashable, ...]
    loads: tuple[Fraction, ...]
