"""Clients who pay (1 − α) · distance + α · load, and use only their cheapest facilities."""

import math
from fractions import Fraction
from functools import cached_property

from flgviz.game.client_types import members, merge
from flgviz.game.deviations import Deviations
from flgviz.game.distribution import Distribution, Split
from flgviz.game.equilibrium import Equilibrium, Rule
from flgviz.game.rules.balance.flow import maximum_flow
from flgviz.game.rules.balance.rule import BALANCE
from flgviz.game.rules.blend.deviations import BlendDeviations
from flgviz.game.rules.blend.market import Market, tariff_of
from flgviz.game.rules.formulas import for_blend


class BlendEquilibrium(Equilibrium):
    """At α = 1 it is `balance`, down to the distribution."""

    @property
    def alpha(self) -> Fraction:
        assert self.rule.alpha is not None
        return self.rule.alpha

    @cached_property
    def balanced(self) -> Equilibrium:
        return BALANCE.solve(self.host, self.placement)

    def _settle(self) -> tuple[Fraction, ...]:
        if self.alpha == 1 or not self.types:
            return self.balanced.loads
        self._market = Market(self.host, tariff_of(self.host, self.alpha), self.occupied_vertices, self.counts)
        self._site_loads = self._market.loads()
        return self._by_facility(self._site_loads)

    def _distribute(self) -> Distribution:
        """One flow, with the clients who have the same cheapest sites as one type, in the order of those sites."""
        if self.alpha == 1 or not self.types:
            return self.balanced.distribution
        market = self._market
        loads = self._site_loads
        choices = market.choices(market.cheapest(loads)[0])
        unit = math.lcm(*(load.denominator for load in loads))
        supply = {
            sites: weight * unit
            for sites, weight in sorted(merge(zip(choices, market.weights.tolist(), strict=True)).items())
        }
        capacity = {site: int(load * unit) * self.counts[site] for site, load in enumerate(loads) if load}
        # A site without load may be among a client's cheapest, and still gets nothing.
        empty = sum(1 << site for site, load in enumerate(loads) if not load)
        received = maximum_flow(
            used := merge((sites & ~empty, weight) for sites, weight in supply.items()), capacity
        ).received

        def split(sites: int) -> Split:
            parts = {
                site: Fraction(received[site].get(sites, 0), used[sites] * self.counts[site]) for site in members(sites)
            }
            return dict(sorted((f, part) for site, part in parts.items() if part for f in self.facilities_at[site]))

        chosen = [0] * self.host.size
        for client, sites in zip(market.clients.tolist(), choices, strict=True):
            chosen[client] = sites & ~empty
        return self._by_choice(chosen, split)

    def cost(self, client: int, facility: int) -> Fraction:
        return (1 - self.alpha) * self.distance(client, facility) + self.alpha * self.loads[facility]


def _deviations(equilibrium: BlendEquilibrium, facility: int) -> Deviations:
    if equilibrium.alpha == 1:
        return equilibrium.balanced.deviations(facility)
    return BlendDeviations(equilibrium, facility, tariff_of(equilibrium.host, equilibrium.alpha))


BLEND = Rule(
    name="blend",
    summary="Each client pays (1 − α) · distance + α · load, and uses only the cheapest facilities in its range.",
    solver=BlendEquilibrium,
    format_version=2,
    alpha=Fraction(1),
    weighs_distance=True,
    anonymous=True,
    depends_on="detours",
    deviations=_deviations,
    cost=BlendEquilibrium.cost,
    batch_formula=for_blend,
    preference="{better} costs it less",
)
