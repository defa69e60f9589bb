"""The client equilibrium of one placement: loads at once, everything else when it is asked for."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

import numpy as np

from flgviz import limits
from flgviz.game.client_types import ClientTypes, Partition, Sites, components, members, merge
from flgviz.game.flow import maximum_flow
from flgviz.game.host import HostGraph, Integers, Placement
from flgviz.game.loads import ZERO, settle


@dataclass(frozen=True)
class Group:
    """Facilities of equal load with their clients: an MNS layer or a shared client set."""

    facilities: tuple[int, ...]
    clients: tuple[int, ...]
    load: Fraction

    @property
    def weight(self) -> Fraction:
        return self.load * len(self.facilities)


class Equilibrium:
    """How the clients settle. `types`, `blocks` and `site_loads` are in scaled weights, and the rest is not."""

    def __init__(self, host: HostGraph, placement: Placement) -> None:
        limits.FACILITIES.check(len(placement))
        self.host = host
        self.placement = placement
        at: dict[int, list[int]] = {}
        for facility, vertex in enumerate(placement):
            at.setdefault(vertex, []).append(facility)
        # Sites are numbered by their first facility, so nothing below depends on the order of the vertices.
        self.sites = list(at)
        self.site_at = {vertex: site for site, vertex in enumerate(at)}
        self.facilities_at = list(at.values())
        self.counts = [len(facilities) for facilities in self.facilities_at]
        self.partition = Partition(host, self.sites)
        self.types = self.partition.types
        self.blocks = sorted(settle(self.types, self.counts), key=lambda block: block.level)
        self.site_loads = [ZERO] * len(at)
        for block in self.blocks:
            load = block.load
            for site in members(block.sites):
                self.site_loads[site] = load
        unscaled = self.site_loads if host.scale == 1 else [load / host.scale for load in self.site_loads]
        self.loads = tuple([unscaled[self.site_at[vertex]] for vertex in placement])

    @property
    def welfare(self) -> Fraction:
        return Fraction(sum(self.types.values()), self.host.scale)

    @cached_property
    def attraction_ranges(self) -> list[Integers]:
        """One for each site."""
        return [self.host.attraction_range(vertex) for vertex in self.sites]

    @cached_property
    def most_uncovered(self) -> int:
        """The most uncovered weight that any vertex has in range, in scaled units."""
        return int(self.host.attracted(self.host.weight_array * (self.partition.class_array == 0)).max())

    def facilities(self, sites: Sites) -> tuple[int, ...]:
        return tuple(sorted(facility for site in members(sites) for facility in self.facilities_at[site]))

    def shares(self, client: int) -> dict[int, Fraction]:
        """The weight that a client puts on each facility, positive shares only."""
        weight = self.host.weight(client)
        return {facility: weight * part for facility, part in self.proportions(client).items()}

    def proportions(self, client: int) -> dict[int, Fraction]:
        """The shares of a client as parts of 1. Clients that split alike get the same object."""
        sites = self.partition.range_of(client)
        return self._proportions[self._cheapest[sites]] if sites and self.host.weights[client] else {}

    @cached_property
    def layers(self) -> tuple[Group, ...]:
        """The largest MNS of each round, from the lowest load up. Its clients are those that the round removes."""
        layer_of = {sites: self._layer_of[cheapest.bit_length() - 1] for sites, cheapest in self._cheapest.items()}
        clients = self.clients_by(layer_of, len(self._layer_sites), weightless=True)
        return tuple(
            self._group(self.facilities(sites), inside)
            for sites, inside in zip(self._layer_sites, clients, strict=True)
        )

    @cached_property
    def shared_sets(self) -> tuple[Group, ...]:
        """The shared client sets of the fixed distribution, by first facility. Their clients are those who pay."""
        links = {sum(1 << facility for facility in parts): 1 for parts in self._proportions.values()}
        alone = {1 << facility: 1 for facility in range(len(self.placement))}
        sets = sorted(tuple(reversed(members(linked))) for linked, _ in components(alone | links))
        set_of = {facility: number for number, facilities in enumerate(sets) for facility in facilities}
        clients = self.clients_by({sites: set_of[min(parts)] for sites, parts in self.splits.items()}, len(sets))
        return tuple(self._group(facilities, inside) for facilities, inside in zip(sets, clients, strict=True))

    @cached_property
    def splits(self) -> dict[Sites, dict[int, Fraction]]:
        """The proportions of each client type."""
        return {sites: self._proportions[self._cheapest[sites]] for sites in self.types}

    def clients_by(self, group_of: dict[Sites, int], count: int, weightless: bool = False) -> list[tuple[int, ...]]:
        """Sort the clients into `count` groups by their range. Those with another range are left out."""
        groups = np.array([group_of.get(sites, count) for sites in self.partition.ranges], dtype=np.int16)
        groups = groups[self.partition.class_array]
        if not weightless:
            groups[self.host.weight_array == 0] = count
        clients = np.argsort(groups, kind="stable").tolist()
        ends = np.bincount(groups, minlength=count).cumsum().tolist()
        return [tuple(clients[start:end]) for start, end in pairwise([0, *ends[:count]])]

    def _group(self, facilities: tuple[int, ...], clients: tuple[int, ...]) -> Group:
        return Group(facilities, clients, self.loads[facilities[0]])

    @cached_property
    def _layer_sites(self) -> list[Sites]:
        by_load: dict[Fraction, Sites] = {}
        for site, load in enumerate(self.site_loads):
            by_load[load] = by_load.get(load, 0) | 1 << site
        return [by_load[load] for load in sorted(by_load)]

    @cached_property
    def _layer_of(self) -> dict[int, int]:
        return {site: layer for layer, sites in enumerate(self._layer_sites) for site in members(sites)}

    @cached_property
    def _cheapest(self) -> dict[Sites, Sites]:
        """For each range that occurs, its sites of least load."""
        return {
            sites: sites & self._layer_sites[min(self._layer_of[site] for site in members(sites))]
            for sites in self.partition.ranges
            if sites
        }

    @cached_property
    def _proportions(self) -> dict[Sites, dict[int, Fraction]]:
        """The fixed distribution: one flow in each layer, with the types in an order that the placement gives."""
        layers: list[ClientTypes] = [{} for _ in self._layer_sites]
        for client, weight in sorted(merge((self._cheapest[sites], w) for sites, w in self.types.items()).items()):
            layers[self._layer_of[client.bit_length() - 1]][client] = weight
        parts: dict[Sites, dict[int, Fraction]] = {}
        for sites, types in zip(self._layer_sites, layers, strict=True):
            if not types:
                continue
            load = self.site_loads[sites.bit_length() - 1]
            supply = {client: weight * load.denominator for client, weight in types.items()}
            flow = maximum_flow(supply, {site: load.numerator * self.counts[site] for site in members(sites)})
            for site, received in flow.received.items():
                for client, amount in received.items():
                    part = Fraction(amount, supply[client] * self.counts[site])
                    parts.setdefault(client, {}).update(dict.fromkeys(self.facilities_at[site], part))
        return {client: dict(sorted(split.items())) for client, split in parts.items()}
