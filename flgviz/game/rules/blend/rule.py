"""The equilibrium under `blend` with its one fixed distribution, and what is known of the rule."""

import math
from fractions import Fraction
from functools import cached_property

from flgviz.game.client_types import OccupiedSet, members, merge
from flgviz.game.deviations import Deviations
from flgviz.game.distribution import Distribution, Split
from flgviz.game.equilibrium import Equilibrium, Rule
from flgviz.game.rules.balance.flow import maximum_flow
from flgviz.game.rules.balance.rule import BALANCE
from flgviz.game.rules.blend.deviations import BlendDeviations, finest_unit
from flgviz.game.rules.blend.market import Market, tariff_of
from flgviz.game.rules.formulas import for_blend
from flgviz.game.rules.learning import Findings


class BlendEquilibrium(Equilibrium):
    """At α = 1 distances do not count, and `balance` gives the loads and the distribution."""

    @property
    def alpha(self) -> Fraction:
        assert self.rule.alpha is not None
        return self.rule.alpha

    @cached_property
    def balanced(self) -> Equilibrium:
        return BALANCE.solve(self.host, self.placement)

    @cached_property
    def findings(self) -> Findings:
        return Findings(self, finest_unit(self.host))

    def _settle(self) -> tuple[Fraction, ...]:
        if self.alpha == 1 or not self.types:
            return self.balanced.loads
        self._market = Market(self.host, tariff_of(self.host, self.alpha), self.occupied_vertices, self.counts)
        self._scaled_loads = self._market.loads()
        return self._by_facility(self._scaled_loads)

    def _distribute(self) -> Distribution:
        """Spread the clients over their cheapest facilities by one maximum flow, which must fill every load."""
        if self.alpha == 1 or not self.types:
            return self.balanced.distribution
        market = self._market
        loads = self._scaled_loads
        is_cheapest, _ = market.cheapest(loads)
        choices = market.choices(is_cheapest)
        # Many flows may fit. Sorting the types fixes one that does not depend on the order of the clients.
        types = sorted(merge(zip(choices, market.weights.tolist(), strict=True)).items())
        # An occupied vertex without load may be among a client's cheapest, and still gets nothing.
        loaded = sum(1 << occupied for occupied, load in enumerate(loads) if load)
        unit = math.lcm(*(load.denominator for load in loads))
        supply = merge((cheapest & loaded, weight * unit) for cheapest, weight in types)
        capacity = {occupied: int(load * unit) * self.counts[occupied] for occupied, load in enumerate(loads) if load}
        received = maximum_flow(supply, capacity).received

        def split_of(cheapest: OccupiedSet) -> Split:
            split: Split = {}
            for occupied in members(cheapest):
                sent = received[occupied].get(cheapest, 0)
                if sent:
                    part = Fraction(sent, supply[cheapest] * self.counts[occupied])
                    split |= dict.fromkeys(self.facilities_at[occupied], part)
            return dict(sorted(split.items()))

        chosen = [0] * self.host.size
        for client, cheapest in zip(market.clients.tolist(), choices, strict=True):
            chosen[client] = cheapest & loaded
        return self._by_choice(chosen, split_of)

    def cost(self, client: int, facility: int) -> Fraction:
        return (1 - self.alpha) * self.distance(client, facility) + self.alpha * self.loads[facility]


def _deviations(equilibrium: BlendEquilibrium, facility: int) -> Deviations:
    if equilibrium.alpha == 1:
        return equilibrium.balanced.deviations(facility)
    tariff = tariff_of(equilibrium.host, equilibrium.alpha)
    return BlendDeviations(equilibrium, facility, equilibrium.findings, tariff)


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
