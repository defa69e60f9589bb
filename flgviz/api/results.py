"""What the Python API returns: results in the caller's own vertices."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from flgviz.api.documents import DrawingAttributes, document_of
from flgviz.files.document.model import Document
from flgviz.game.distribution import Group
from flgviz.game.equilibrium import Equilibrium


@dataclass(frozen=True)
class FacilitySet:
    """An MNS layer or a shared client set. Iterating gives its facilities.

    `load` is their mean, and under the rule "balance" that of each.
    """

    facilities: tuple[int, ...]
    clients: tuple[Hashable, ...]
    weight: Fraction
    load: Fraction

    def __iter__(self) -> Iterator[int]:
        return iter(self.facilities)

    def __len__(self) -> int:
        return len(self.facilities)


@dataclass(frozen=True)
class Outcome:
    """The client equilibrium of a placement. Facilities count from 0, in the placement's order."""

    placement: tuple[Hashable, ...]
    loads: tuple[Fraction, ...]
    welfare: Fraction
    _equilibrium: Equilibrium = field(repr=False, compare=False)
    _vertices: Sequence[Hashable] = field(repr=False, compare=False)
    _drawing_attributes: DrawingAttributes = field(default=(), repr=False, compare=False)

    @cached_property
    def layers(self) -> tuple[FacilitySet, ...]:
        """The MNS layers, from the lowest load up. They belong to the rule "balance" alone."""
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

    @property
    def welfare_lost(self) -> tuple[Fraction, ...]:
        """For each facility, by how much the welfare would fall without it."""
        return self._equilibrium.welfare_lost

    @property
    def mean_distance(self) -> Fraction:
        """How far the weight in `distribution` travels, on average."""
        return self._equilibrium.mean_distance

    @property
    def variety(self) -> int:
        """The number of facilities in range, summed over the clients."""
        return self._equilibrium.variety

    def _document(self) -> Document:
        return document_of(self._equilibrium, self._vertices, self._drawing_attributes)

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        """For a notebook: the live game, and a still picture."""
        from flgviz.live.notebook import bundle_of

        return bundle_of(self._document())

    def _repr_svg_(self) -> str | None:
        """The still picture, or None for a game that is too large to draw."""
        from flgviz.live.notebook import still_of

        return still_of(self._document())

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
    closes_cycle: bool = False
    """Whether the run has been at this placement before."""


@dataclass(frozen=True)
class Optimum:
    """The best placement found. No placement has a welfare above `bound`, which is `welfare` if that is `proved`."""

    placement: tuple[Hashable, ...]
    welfare: Fraction
    proved: bool
    bound: Fraction


@dataclass(frozen=True)
class StablePlacement:
    """A placement in which no facility can gain by moving, with the weight that it covers."""

    placement: tuple[Hashable, ...]
    welfare: Fraction


@dataclass(frozen=True)
class LeastFactor:
    """The placement that is nearest to stable. Unless it is `proved`, the time ran out, and another may be nearer."""

    factor: Fraction | float
    placement: tuple[Hashable, ...]
    proved: bool


@dataclass(frozen=True)
class Equilibria:
    """Stable placements up to the order of facilities, from the worst welfare up. Iterating gives them.

    Unless `complete`, the true price of anarchy may be higher and that of stability lower. Without a stable
    placement, both are None.
    """

    equilibria: tuple[StablePlacement, ...]
    complete: bool
    price_of_anarchy: Fraction | None
    price_of_stability: Fraction | None
    optimum: Optimum
    least_factor: LeastFactor | None = None
    """None if the time ran out before any placement was judged."""

    def __iter__(self) -> Iterator[StablePlacement]:
        return iter(self.equilibria)

    def __len__(self) -> int:
        return len(self.equilibria)


@dataclass(frozen=True)
class Piece:
    """A stretch of weights, with the loads at its ends."""

    start: Fraction
    end: Fraction
    start_loads: tuple[Fraction, ...]
    end_loads: tuple[Fraction, ...]


@dataclass(frozen=True)
class Sweep:
    """The loads of one placement, and where it is stable, while one vertex's weight runs through a range.

    If it is `exact`, the loads are linear on each piece, and `stable` has every stable weight, as closed intervals.
    If not, the pieces join samples, `stable` has the runs of stable ones, and nothing is known between them.
    """

    pieces: tuple[Piece, ...]
    stable: tuple[tuple[Fraction, Fraction], ...]
    exact: bool
