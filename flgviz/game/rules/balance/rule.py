"""The rule `balance` as the rest of flgviz sees it: its equilibrium, a facility's deviations, and its declarations."""

from fractions import Fraction
from functools import cached_property
from typing import Self

import numpy as np

from flgviz.game.client_types import ClientTypes, OccupiedSet, members, merge
from flgviz.game.deviations import Deviations, Response
from flgviz.game.distribution import Distribution, Group, Split, grouped
from flgviz.game.equilibrium import Equilibrium, Loads, Rule, after_move
from flgviz.game.rules.balance.best_response import Hints, best_survivor, find_survivors
from flgviz.game.rules.balance.flow import maximum_flow
from flgviz.game.rules.balance.loads import BlockEquilibrium
from flgviz.game.rules.balance.opponents import Opponents
from flgviz.game.rules.balance.pruning import by_promise
from flgviz.game.rules.formulas import for_balance


class BalanceEquilibrium(BlockEquilibrium):
    """The paper's client equilibrium, with its layers and one fixed distribution."""

    @cached_property
    def hints(self) -> Hints:
        """What the searches for best responses have learned. They write to nothing else."""
        return Hints(self.host.size)

    def moved(self, facility: int, vertex: int) -> Self:
        """Return the equilibrium after one facility has moved: by a warm start, if that was the last best response."""
        start = self.hints.take_warm_start(self, self.placement[facility], vertex)
        after = type(self)(self.rule, self.host, after_move(self.placement, facility, vertex), start)
        after.hints = self.hints
        return after

    @cached_property
    def layers(self) -> tuple[Group, ...]:
        """The largest MNS of each round, from the lowest load up. Its clients are those that the round removes."""
        count = len(self._layer_sets)
        layer_of_class = [
            self._layer_of(self._least_loaded[client_type]) if client_type else count
            for client_type in self.partition.ranges
        ]
        clients = grouped(np.array(layer_of_class, dtype=np.int16)[self.partition.class_array], count)
        return tuple(
            self._group(self.facilities(layer), inside) for layer, inside in zip(self._layer_sets, clients, strict=True)
        )

    @cached_property
    def _layer_sets(self) -> list[OccupiedSet]:
        """The occupied vertices of each layer, from the lowest load up."""
        by_load: dict[Fraction, OccupiedSet] = {}
        for occupied, load in enumerate(self.scaled_loads):
            by_load[load] = by_load.get(load, 0) | 1 << occupied
        return [by_load[load] for load in sorted(by_load)]

    @cached_property
    def _layer_at(self) -> dict[int, int]:
        """For each occupied vertex, the index of its layer."""
        return {occupied: index for index, layer in enumerate(self._layer_sets) for occupied in members(layer)}

    def _layer_of(self, group: OccupiedSet) -> int:
        """Return the index of the layer of some occupied vertices that have the same load."""
        return self._layer_at[group.bit_length() - 1]

    @cached_property
    def _least_loaded(self) -> dict[OccupiedSet, OccupiedSet]:
        """For each client type, those of its occupied vertices at which it may shop."""
        return {
            client_type: client_type & self._layer_sets[min(map(self._layer_at.__getitem__, members(client_type)))]
            for client_type in self.partition.ranges
            if client_type
        }

    def _distribute(self) -> Distribution:
        """Fix one of the many equilibria, by one flow from scratch in each layer.

        The preflow would not do, since it is rounded and depends on the moves that led here. These flows take the
        types in the order of their bit masks, which the placement alone decides.
        """
        merged = merge((self._least_loaded[client_type], weight) for client_type, weight in self.types.items())
        types_by_layer: list[ClientTypes] = [{} for _ in self._layer_sets]
        for client_type, weight in sorted(merged.items()):
            types_by_layer[self._layer_of(client_type)][client_type] = weight
        splits: dict[OccupiedSet, Split] = {}
        for layer, types in zip(self._layer_sets, types_by_layer, strict=True):
            if types:
                splits |= self._splits_in(layer, types)
        return self._by_type({client_type: splits[self._least_loaded[client_type]] for client_type in self.types})

    def _splits_in(self, layer: OccupiedSet, types: ClientTypes) -> dict[OccupiedSet, Split]:
        """Return a split for each type that shops in a layer, such that all its facilities get their load."""
        load = self.scaled_loads[layer.bit_length() - 1]
        # Amounts are multiplied by the load's denominator, so that the capacities are integers.
        supply = {client_type: weight * load.denominator for client_type, weight in types.items()}
        capacity = {occupied: load.numerator * self.counts[occupied] for occupied in members(layer)}
        splits: dict[OccupiedSet, Split] = {client_type: {} for client_type in types}
        for occupied, received in maximum_flow(supply, capacity).received.items():
            for client_type, amount in received.items():
                part = Fraction(amount, supply[client_type] * self.counts[occupied])
                splits[client_type].update(dict.fromkeys(self.facilities_at[occupied], part))
        return {client_type: dict(sorted(split.items())) for client_type, split in splits.items()}


class BalanceDeviations(Deviations):
    """What one facility would get elsewhere, from few flows. Loads are exact, and in the game's own units."""

    _equilibrium: BalanceEquilibrium

    @cached_property
    def _opponents(self) -> Opponents:
        return Opponents(self._equilibrium, self._facility)

    def load(self, vertex: int) -> Fraction:
        load = self._opponents.load_at(vertex)
        return load if self.host.scale == 1 else load / self.host.scale

    @cached_property
    def response(self) -> Response:
        hints = self._equilibrium.hints
        survivors = find_survivors(self._equilibrium, self._facility, hints)
        if survivors is None:
            return Response(self.home, self.current)
        best = best_survivor(self._opponents, survivors, hints)
        return Response(best.vertex, best.load / self.host.scale)

    @cached_property
    def vertices(self) -> list[int]:
        """All sites: first those that may be best, then the others by how much they may gain or must lose."""
        return self._sites_in(by_promise(self._opponents, self.response.load * self.host.scale))


def _breakpoints(lighter: Equilibrium, heavier: Equilibrium) -> list[Loads]:
    """Return the loads wherever they bend, as one client's weight rises from one equilibrium to the other.

    Only the layer in which that client shops rises. A facility keeps its first load until that layer comes up to it,
    rises with the layer, and stays behind at its last load. So the bends are where the layer passes one of those.
    """
    ends = list(zip(lighter.loads, heavier.loads, strict=True))
    bends = sorted({load for low, high in ends if low < high for load in (low, high)})
    loads_at_bends = [tuple(min(max(bend, low), high) for low, high in ends) for bend in bends]
    return list(dict.fromkeys(loads_at_bends))


BALANCE = Rule(
    name="balance",
    summary="Each client shops only at the least loaded facilities in its range.",
    solver=BalanceEquilibrium,
    format_version=1,
    anonymous=True,
    depends_on="ranges",
    has_sharing_bound=True,  # A facility that gets anything from those clients has no higher load than this one.
    always_stable=True,  # The paper's potential, the sorted vector of loads, rises with each improving move.
    has_layers=True,
    deviations=BalanceDeviations,
    breakpoints=_breakpoints,
    batch_formula=for_balance,
    preference="{better} has the lower load",
)
