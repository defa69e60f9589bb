"""The second stage of the game: a client rule, and the equilibrium that it gives for one placement.

A `Rule` is a value that says how clients behave and what is known about them. `rule.solve(host, placement)` gives an
`Equilibrium`, which has the loads at once and works out everything else when it is asked for.
The rules themselves are in `flgviz/game/rules`.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal

import numpy as np

from flgviz import limits
from flgviz.errors import InputError
from flgviz.game.client_types import OccupiedSet, Partition, components, members
from flgviz.game.deviations import Deviations, Response
from flgviz.game.distribution import Distribution, Group, Split, grouped
from flgviz.game.host import HostGraph, Placement
from flgviz.game.tables import BatchFormula

Factor = Fraction | float
"""How many times its load a facility can get by moving. The only float is infinity."""
Loads = tuple[Fraction, ...]
"""The load of each facility."""

UNRELEASED_FORMAT = 3
"""The first version of the game file that no release reads. Older releases refuse it, and so cannot misread it."""


@dataclass(frozen=True, kw_only=True)
class Rule:
    """How clients split their weight among the facilities in range. Every covered client spends all of it.

    Only `name`, `summary` and `solver` are needed. Each other field is a promise that makes flgviz faster or lets it
    show more, and its default is the slow, safe way. `tests/game/test_declarations.py` holds every promise of every
    rule to brute force.

    The optional parts take the equilibrium that `solver` made, whatever its class.
    """

    name: str
    summary: str
    """What a client does, as a sentence for users."""
    solver: Callable[["Rule", HostGraph, Placement], "Equilibrium"] = field(hash=False)
    """A subclass of `Equilibrium`, or else `ByShares` from `rules/own.py` around a plain function."""

    format_version: int = UNRELEASED_FORMAT
    """The lowest version of the game file that may name this rule."""
    alpha: Fraction | None = None
    """The weight of the load against the distance, under a rule that has this parameter."""
    weighs_distance: bool = False
    """Whether clients look at distances. A rule that does must say so, or the arcs' lengths are not imported."""

    anonymous: bool = False
    """Whether reordering the facilities, or renumbering the vertices, only reorders the loads."""
    depends_on: Literal["ranges", "detours", "anything"] = "anything"
    """What decides the loads besides the clients' weights: which facilities each client has in range, or also how
    much farther each of those is than the client's nearest."""
    has_sharing_bound: bool = False
    """Whether a facility gets at least w(C) / r from any clients C in its range whom only r facilities can serve."""
    always_stable: bool = False
    """Whether improving moves can never come back to a placement, so that every game has a stable one."""
    has_layers: bool = False
    """Whether these are the paper's clients. The equilibrium then has `layers`, and the paper's algorithms apply."""

    deviations: Callable[[Any, int], Deviations] = Deviations
    """Makes a facility's deviations. A subclass may know bounds that prune. The default solves each site anew."""
    breakpoints: Callable[[Any, Any], list[Loads]] | None = None
    """Promises that the loads are piecewise linear in each weight, and never fall as it rises. It takes two
    equilibria that differ in one weight, and gives the loads at both ends and wherever they bend between."""
    cost: Callable[[Any, int, int], Fraction] | None = None
    """What a facility in range costs a client. Clients use only their cheapest facilities."""
    batch_formula: Callable[["Rule", int], BatchFormula | None] | None = None
    """Gives a closed form for the loads of k facilities, if there is one. The search judges many games with it."""
    preference: str | None = None
    """Why a client would move weight to the facility `{better}`, as a clause for the lessons' hints."""

    def solve(self, host: HostGraph, placement: Placement) -> "Equilibrium":
        return self.solver(self, host, placement)

    def with_alpha(self, alpha: Fraction) -> "Rule":
        """Return the rule with another α. A rule without that parameter stays as it is."""
        return self if self.alpha is None else replace(self, alpha=alpha)

    @property
    def full_name(self) -> str:
        """The name with the α, such as "blend 1/2"."""
        return self.name if self.alpha is None else f"{self.name} {self.alpha}"


class Equilibrium(ABC):
    """How the clients settle for one placement. A rule's solver fills in `_settle` and `_distribute`.

    Facilities on one vertex have the same clients, so solvers work on the *occupied vertices*. These are numbered
    from 0 in the order of their first facilities, so no result depends on the order of the host graph's vertices.
    `types` is in the host graph's scaled weights. Loads and shares are in the game's own units.
    """

    def __init__(self, rule: Rule, host: HostGraph, placement: Placement) -> None:
        limits.FACILITIES.check(len(placement))
        if host.restricts_sites and not host.is_site[list(placement)].all():
            raise InputError("A facility stands on a vertex that is no site.")
        self.rule = rule
        self.host = host
        self.placement = placement

        by_vertex: dict[int, list[int]] = {}
        for facility, vertex in enumerate(placement):
            by_vertex.setdefault(vertex, []).append(facility)
        self.occupied_vertices = list(by_vertex)
        self.occupied_number = {vertex: number for number, vertex in enumerate(by_vertex)}
        self.facilities_at = list(by_vertex.values())
        self.counts = [len(facilities) for facilities in self.facilities_at]

        self.partition = Partition(host, self.occupied_vertices)
        self.types = self.partition.types
        self.loads = self._settle()

    @abstractmethod
    def _settle(self) -> Loads:
        """Work out the loads. This runs for every placement that is tried, so it should do no more."""

    @abstractmethod
    def _distribute(self) -> Distribution:
        """Work out shares that give those loads. This runs only when the shares are asked for."""

    # The facilities' side

    def moved(self, facility: int, vertex: int) -> "Equilibrium":
        """Return the equilibrium after one facility has moved."""
        return self.rule.solve(self.host, after_move(self.placement, facility, vertex))

    def deviations(self, facility: int) -> Deviations:
        """Return what the facility would get at each other site."""
        return self.rule.deviations(self, facility)

    def response_key(self, facility: int) -> int:
        """Facilities with the same key have the same best response: those on one vertex, under an anonymous rule."""
        return self.placement[facility] if self.rule.anonymous else facility

    @cached_property
    def _responses(self) -> dict[int, Response]:
        return {}

    def response(self, facility: int) -> Response:
        """Return the facility's best response, which is worked out once."""
        key = self.response_key(facility)
        if key not in self._responses:
            self._responses[key] = self.deviations(facility).response
        return self._responses[key]

    @property
    def factor(self) -> Factor:
        """The most by which a facility can multiply its load by moving. It is 1 exactly if the placement is stable."""
        factors = (factor_of(load, self.response(facility).load) for facility, load in enumerate(self.loads))
        return max(factors, default=Fraction(1))

    @property
    def welfare(self) -> Fraction:
        """The weight of all covered clients."""
        return Fraction(sum(self.types.values()), self.host.scale)

    @cached_property
    def welfare_lost(self) -> Loads:
        """For each facility, the weight that no other one covers."""
        alone = [self.types.get(1 << occupied, 0) if count == 1 else 0 for occupied, count in enumerate(self.counts)]
        return self._by_facility([Fraction(weight) for weight in alone])

    @property
    def variety(self) -> int:
        """The number of facilities in range, summed over the clients."""
        return sum(len(self.host.attraction_range(vertex)) for vertex in self.placement)

    def facilities(self, occupied_set: OccupiedSet) -> tuple[int, ...]:
        """Return the facilities on a set of occupied vertices, in rising order."""
        found = (facility for occupied in members(occupied_set) for facility in self.facilities_at[occupied])
        return tuple(sorted(found))

    # The clients' side

    @cached_property
    def distribution(self) -> Distribution:
        return self._distribute()

    def proportions(self, client: int) -> Split:
        split: Split = self.distribution.splits[self.distribution.of_client[client]]
        return split

    def shares(self, client: int) -> dict[int, Fraction]:
        """Return the weight that a client puts on each facility that it uses."""
        weight = self.host.weight(client)
        return {facility: weight * part for facility, part in self.proportions(client).items()}

    @property
    def measures(self) -> bool:
        """Whether the arcs' lengths matter."""
        return self.rule.weighs_distance or self.host.reach is not None

    def distance(self, client: int, facility: int) -> Fraction:
        return self.host.distance(client, self.placement[facility])

    @cached_property
    def mean_distance(self) -> Fraction:
        """How far a unit of the weight that is spent travels on average, under `distribution`."""
        total = Fraction(0)
        for vertex, facilities in zip(self.occupied_vertices, self.facilities_at, strict=True):
            for number, travel in self._travel_by_split(vertex).items():
                split = self.distribution.splits[number]
                total += sum(travel * split[facility] for facility in facilities if facility in split)
        if not total:
            return total
        return total / (self.host.scale * self.host.length_scale * self.welfare)

    def _travel_by_split(self, vertex: int) -> dict[int, int]:
        """Add up weight times distance to the vertex, both scaled, over the clients in range who split alike."""
        host = self.host
        pairs = host.span(vertex)
        splits = self.distribution.of_client[host.clients[pairs]].tolist()
        weights = host.pair_weights[pairs].tolist()
        distances = host.distances[pairs].tolist()
        travel: dict[int, int] = {}
        for split, weight, distance in zip(splits, weights, distances, strict=True):
            travel[split] = travel.get(split, 0) + weight * distance
        return travel

    # Groups of facilities and clients

    @property
    def layers(self) -> tuple[Group, ...]:
        raise InputError(f'Layers belong to the client rule "balance" alone, and this game has "{self.rule.name}".')

    @property
    def layer_count(self) -> int:
        return len(self.layers)

    @cached_property
    def shared_sets(self) -> tuple[Group, ...]:
        """The shared client sets of the distribution, by first facility. Their clients are those who pay."""
        splits = self.distribution.splits[1:]
        # Each split links the facilities that it uses. Here a bit stands for a facility.
        links = {sum(1 << facility for facility in split): 1 for split in splits}
        singletons = {1 << facility: 1 for facility in range(len(self.placement))}
        sets = sorted(tuple(reversed(members(linked))) for linked, _ in components(singletons | links))
        set_of = {facility: number for number, facilities in enumerate(sets) for facility in facilities}
        clients = self.clients_by([set_of[min(split)] for split in splits], len(sets))
        return tuple(self._group(facilities, inside) for facilities, inside in zip(sets, clients, strict=True))

    def clients_by(self, group_of_split: Sequence[int], count: int) -> list[tuple[int, ...]]:
        """Sort the clients who pay into `count` groups. `group_of_split` leaves out the empty split."""
        return grouped(np.array([count, *group_of_split], dtype=np.int16)[self.distribution.of_client], count)

    # Helpers for the solvers

    def _group(self, facilities: tuple[int, ...], clients: tuple[int, ...]) -> Group:
        loads = [self.loads[facility] for facility in facilities]
        is_level = self.rule.has_layers or all(load == loads[0] for load in loads)
        weight = loads[0] * len(loads) if is_level else sum(loads, Fraction(0))
        return Group(facilities, clients, weight, is_level)

    def _by_facility(self, scaled_loads: Sequence[Fraction]) -> Loads:
        """Turn one scaled load for each occupied vertex into the loads of the facilities."""
        scale = self.host.scale
        loads = scaled_loads if scale == 1 else [load / scale for load in scaled_loads]
        return tuple([loads[self.occupied_number[vertex]] for vertex in self.placement])

    def _by_type(self, splits: dict[OccupiedSet, Split]) -> Distribution:
        """Make the distribution from a split for each client type. Types that split alike may share one object."""
        distinct = {id(split): split for split in splits.values()}
        number_of = {key: number for number, key in enumerate(distinct, 1)}
        of_class = [number_of[id(splits[each])] if each in splits else 0 for each in self.partition.ranges]
        of_client = np.array(of_class)[self.partition.class_array] * (self.host.weight_array > 0)
        return Distribution([{}, *distinct.values()], of_client)

    def _by_choice(self, chosen: Sequence[OccupiedSet], split: Callable[[OccupiedSet], Split]) -> Distribution:
        """Make the distribution from the occupied vertices that each client has chosen, which decide its split."""
        chosen = [choice if weight else 0 for choice, weight in zip(chosen, self.host.weights, strict=True)]
        number_of = {choice: number for number, choice in enumerate(dict.fromkeys([0, *chosen]))}
        splits = [split(choice) if choice else {} for choice in number_of]
        return Distribution(splits, np.array([number_of[choice] for choice in chosen], dtype=np.int64))


def after_move(placement: Placement, facility: int, vertex: int) -> Placement:
    return (*placement[:facility], vertex, *placement[facility + 1 :])


def factor_of(load: Fraction, best: Fraction) -> Factor:
    """Return best / load, where 0/0 is 1 and anything else over 0 is infinite."""
    if load:
        return best / load
    return math.inf if best else Fraction(1)


def straight_line(lighter: Equilibrium, heavier: Equilibrium) -> list[Loads]:
    """The `breakpoints` of a rule whose loads are linear in each weight."""
    return [lighter.loads, heavier.loads]
