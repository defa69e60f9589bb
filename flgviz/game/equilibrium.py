"""The client equilibrium of one placement: loads at once, everything else when it is asked for.

Each client rule is a subclass, in `flgviz/game/rules`.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import ClassVar, Self

import numpy as np

from flgviz import limits
from flgviz.errors import InputError
from flgviz.game.client_types import OccupiedSet, Partition, components, members
from flgviz.game.deviations import Deviations, Response
from flgviz.game.host import HostGraph, Integers, Placement

Factor = Fraction | float
"""The only float is infinity."""
Loads = tuple[Fraction, ...]
Split = dict[int, Fraction]
"""The part of 1 that a client puts on each facility, positive parts only."""


@dataclass(frozen=True)
class Distribution:
    splits: list[Split]
    """The first is the empty one, of clients who spend nothing."""
    of_client: Integers
    """For each client, its place in `splits`."""


@dataclass(frozen=True)
class Group:
    """Facilities with their clients: an MNS layer or a shared client set."""

    facilities: tuple[int, ...]
    clients: tuple[int, ...]
    weight: Fraction
    level: bool = True
    """Whether all its facilities have the same load, as they do under `balance`."""

    @property
    def load(self) -> Fraction:
        return self.weight / len(self.facilities)


class Equilibrium(ABC):
    """How the clients settle. `types` are in scaled weights, and the loads and shares are not."""

    name: ClassVar[str]
    summary: ClassVar[str]
    """What a client does, as a sentence."""
    anonymous: ClassVar[bool] = True
    """Whether only a facility's vertex matters, and not which facility it is."""
    always_stable: ClassVar[bool] = False
    """Whether every game is known to have a stable placement."""
    weighs_distance: ClassVar[bool] = False
    """And then it gives each client's `cost`."""
    is_piecewise_linear: ClassVar[bool] = False
    """Whether the loads are so in any one weight, and never fall as it rises. It then gives their `breakpoints`."""
    alpha: Fraction | None = None
    """Under a rule that has this parameter, the weight of the load against the distance. It is the class's."""
    has_layers: ClassVar[bool] = False
    """And with them the potential, and the paper's algorithms."""

    def __init__(self, host: HostGraph, placement: Placement) -> None:
        limits.FACILITIES.check(len(placement))
        if host.restricts_sites and not host.is_site[list(placement)].all():
            raise InputError("A facility stands on a vertex that is no site.")
        self.host = host
        self.placement = placement
        at: dict[int, list[int]] = {}
        for facility, vertex in enumerate(placement):
            at.setdefault(vertex, []).append(facility)
        # Sites are numbered by their first facility, so nothing below depends on the order of the vertices.
        self.occupied_vertices = list(at)
        self.occupied_number = {vertex: site for site, vertex in enumerate(at)}
        self.facilities_at = list(at.values())
        self.counts = [len(facilities) for facilities in self.facilities_at]
        self.partition = Partition(host, self.occupied_vertices)
        self.types = self.partition.types
        self.loads = self._settle()

    @classmethod
    def with_alpha(cls, alpha: Fraction) -> "Rule":
        """A rule without that parameter stays as it is."""
        return cls

    @classmethod
    def full_name(cls) -> str:
        """Such as "blend 1/2"."""
        return cls.name + (f" {cls.alpha}" if cls.alpha else "")

    @abstractmethod
    def _settle(self) -> tuple[Fraction, ...]:
        """The loads."""

    @abstractmethod
    def _distribute(self) -> Distribution: ...

    def deviations(self, facility: int) -> Deviations:
        """What a facility would get elsewhere."""
        return Deviations(self, facility)

    @cached_property
    def _responses(self) -> dict[int, Response]:
        return {}

    def response(self, facility: int) -> Response:
        """Its best response. Facilities on one vertex have the same."""
        key = self.placement[facility] if self.anonymous else facility
        if key not in self._responses:
            self._responses[key] = self.deviations(facility).response
        return self._responses[key]

    @property
    def factor(self) -> Factor:
        """The most by which a facility can multiply its load by moving. It is 1 exactly if the placement is stable."""
        return max((factor_of(load, self.response(f).load) for f, load in enumerate(self.loads)), default=Fraction(1))

    def breakpoints(self, heavier: Self) -> list[Loads]:
        """The loads from here to the same placement with one heavier client, at both ends and wherever they bend."""
        return [self.loads, heavier.loads]

    @property
    def measures(self) -> bool:
        """Whether the arcs' lengths matter."""
        return self.weighs_distance or self.host.reach is not None

    def distance(self, client: int, facility: int) -> Fraction:
        return self.host.distance(client, self.placement[facility])

    def cost(self, client: int, facility: int) -> Fraction:
        """What a facility in its range costs a client, under a rule that weighs distance."""
        raise NotImplementedError

    @cached_property
    def mean_distance(self) -> Fraction:
        """That of all the weight that is spent, under `distribution`."""
        host, distribution, total = self.host, self.distribution, Fraction(0)
        for vertex, facilities in zip(self.occupied_vertices, self.facilities_at, strict=True):
            pairs, by_split = host.span(vertex), dict[int, int]()
            columns = distribution.of_client[host.clients[pairs]], host.pair_weights[pairs], host.distances[pairs]
            for split, weight, distance in zip(*(column.tolist() for column in columns), strict=True):
                by_split[split] = by_split.get(split, 0) + weight * distance
            parts = (
                (amount, distribution.splits[split].get(f)) for split, amount in by_split.items() for f in facilities
            )
            total += sum(amount * part for amount, part in parts if part)
        return total and total / (host.scale * host.length_scale * self.welfare)

    @property
    def layers(self) -> tuple[Group, ...]:
        raise InputError(f'Layers belong to the client rule "balance" alone, and this game has "{self.name}".')

    @property
    def layer_count(self) -> int:
        return len(self.layers)

    def moved(self, facility: int, vertex: int) -> Self:
        return type(self)(self.host, (*self.placement[:facility], vertex, *self.placement[facility + 1 :]))

    @property
    def welfare(self) -> Fraction:
        return Fraction(sum(self.types.values()), self.host.scale)

    @cached_property
    def welfare_lost(self) -> tuple[Fraction, ...]:
        """For each facility, the weight that no other one covers."""
        alone = [self.types.get(1 << site, 0) * (count == 1) for site, count in enumerate(self.counts)]
        return self._by_facility([Fraction(weight) for weight in alone])

    @property
    def variety(self) -> int:
        """The number of facilities in range, summed over the clients."""
        return sum(len(self.host.attraction_range(vertex)) for vertex in self.placement)

    @cached_property
    def distribution(self) -> Distribution:
        return self._distribute()

    def facilities(self, sites: OccupiedSet) -> tuple[int, ...]:
        return tuple(sorted(facility for site in members(sites) for facility in self.facilities_at[site]))

    def shares(self, client: int) -> dict[int, Fraction]:
        """The weight that a client puts on each facility, positive shares only."""
        weight = self.host.weight(client)
        return {facility: weight * part for facility, part in self.proportions(client).items()}

    def proportions(self, client: int) -> Split:
        split: Split = self.distribution.splits[self.distribution.of_client[client]]
        return split

    @cached_property
    def shared_sets(self) -> tuple[Group, ...]:
        """The shared client sets of the distribution, by first facility. Their clients are those who pay."""
        splits = self.distribution.splits[1:]
        links = {sum(1 << facility for facility in parts): 1 for parts in splits}
        alone = {1 << facility: 1 for facility in range(len(self.placement))}
        sets = sorted(tuple(reversed(members(linked))) for linked, _ in components(alone | links))
        set_of = {facility: number for number, facilities in enumerate(sets) for facility in facilities}
        clients = self.clients_by([set_of[min(parts)] for parts in splits], len(sets))
        return tuple(self._group(facilities, inside) for facilities, inside in zip(sets, clients, strict=True))

    def clients_by(self, group_of_split: Sequence[int], count: int) -> list[tuple[int, ...]]:
        """Sort the clients who pay into `count` groups. `group_of_split` leaves out the empty split."""
        return grouped(np.array([count, *group_of_split], dtype=np.int16)[self.distribution.of_client], count)

    def _group(self, facilities: tuple[int, ...], clients: tuple[int, ...]) -> Group:
        loads = [self.loads[facility] for facility in facilities]
        level = self.has_layers or all(load == loads[0] for load in loads)
        return Group(facilities, clients, loads[0] * len(loads) if level else sum(loads, Fraction(0)), level)

    def _by_facility(self, site_loads: Sequence[Fraction]) -> tuple[Fraction, ...]:
        """From one scaled value for each site."""
        scale = self.host.scale
        unscaled = site_loads if scale == 1 else [load / scale for load in site_loads]
        return tuple([unscaled[self.occupied_number[vertex]] for vertex in self.placement])

    def _by_type(self, splits: dict[OccupiedSet, Split]) -> Distribution:
        """For a rule under which a client's range decides its split. Types that split alike may share one object."""
        distinct = {id(split): split for split in splits.values()}
        place = {key: number for number, key in enumerate(distinct, 1)}
        of_class = np.array([place[id(splits[sites])] if sites in splits else 0 for sites in self.partition.ranges])
        return Distribution(
            [{}, *distinct.values()], of_class[self.partition.class_array] * (self.host.weight_array > 0)
        )

    def _by_choice(self, chosen: Sequence[OccupiedSet], split: Callable[[OccupiedSet], Split]) -> Distribution:
        """For a rule under which the sites that each client has chosen decide its split."""
        chosen = [sites * (weight > 0) for sites, weight in zip(chosen, self.host.weights, strict=True)]
        place = {sites: number for number, sites in enumerate(dict.fromkeys([0, *chosen]))}
        splits = [split(sites) if sites else {} for sites in place]
        return Distribution(splits, np.array([place[sites] for sites in chosen], dtype=np.int64))


Rule = type[Equilibrium]


def factor_of(load: Fraction, best: Fraction) -> Factor:
    return best / load if load else math.inf if best else Fraction(1)


def grouped(groups: np.ndarray, count: int) -> list[tuple[int, ...]]:
    """The clients of each of the groups 0 to `count` − 1, from the group of each client."""
    clients = np.argsort(groups, kind="stable").tolist()
    ends = np.bincount(groups, minlength=count).cumsum().tolist()
    return [tuple(clients[start:end]) for start, end in pairwise([0, *ends[:count]])]
