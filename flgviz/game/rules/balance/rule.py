"""The paper's clients, who minimise the highest load that they meet."""

from fractions import Fraction
from functools import cached_property

import numpy as np

from flgviz.game.client_types import ClientTypes, OccupiedSet, members, merge
from flgviz.game.distribution import Distribution, Group, grouped
from flgviz.game.equilibrium import Equilibrium, Loads, Rule
from flgviz.game.rules.balance.deviations import BalanceDeviations
from flgviz.game.rules.balance.flow import maximum_flow
from flgviz.game.rules.balance.standing import Standing
from flgviz.game.rules.formulas import for_balance


class BalanceEquilibrium(Standing):
    def _distribute(self) -> Distribution:
        return self._by_type({sites: self._proportions[self._cheapest[sites]] for sites in self.types})

    @cached_property
    def layers(self) -> tuple[Group, ...]:
        """The largest MNS of each round, from the lowest load up. Its clients are those that the round removes."""
        count = len(self._layer_sites)
        of_class = [
            self._layer_of[self._cheapest[sites].bit_length() - 1] if sites else count
            for sites in self.partition.ranges
        ]
        clients = grouped(np.array(of_class, dtype=np.int16)[self.partition.class_array], count)
        return tuple(
            self._group(self.facilities(sites), inside)
            for sites, inside in zip(self._layer_sites, clients, strict=True)
        )

    @cached_property
    def _layer_sites(self) -> list[OccupiedSet]:
        by_load: dict[Fraction, OccupiedSet] = {}
        for site, load in enumerate(self.site_loads):
            by_load[load] = by_load.get(load, 0) | 1 << site
        return [by_load[load] for load in sorted(by_load)]

    @cached_property
    def _layer_of(self) -> dict[int, int]:
        return {site: layer for layer, sites in enumerate(self._layer_sites) for site in members(sites)}

    @cached_property
    def _cheapest(self) -> dict[OccupiedSet, OccupiedSet]:
        """For each range that occurs, its sites of least load."""
        return {
            sites: sites & self._layer_sites[min(self._layer_of[site] for site in members(sites))]
            for sites in self.partition.ranges
            if sites
        }

    @cached_property
    def _proportions(self) -> dict[OccupiedSet, dict[int, Fraction]]:
        """The fixed distribution: one flow in each layer, with the types in an order that the placement gives."""
        layers: list[ClientTypes] = [{} for _ in self._layer_sites]
        for client, weight in sorted(merge((self._cheapest[sites], w) for sites, w in self.types.items()).items()):
            layers[self._layer_of[client.bit_length() - 1]][client] = weight
        parts: dict[OccupiedSet, dict[int, Fraction]] = {}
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


def _breakpoints(lighter: Equilibrium, heavier: Equilibrium) -> list[Loads]:
    """Only the client's layer rises. A facility waits for it, rises with it, and then stays behind."""
    ends = list(zip(lighter.loads, heavier.loads, strict=True))
    levels = sorted({level for low, high in ends if low < high for level in (low, high)})
    return list(dict.fromkeys(tuple(min(max(level, low), high) for low, high in ends) for level in levels))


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
