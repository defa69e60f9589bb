"""The equilibrium under `waiting`, and what is known of the rule."""

from collections import Counter
from fractions import Fraction
from functools import cached_property

import numpy as np

from flgviz.game.client_types import OccupiedSet, components, members
from flgviz.game.deviations import Deviations
from flgviz.game.distribution import Distribution, Split
from flgviz.game.equilibrium import Equilibrium, Rule
from flgviz.game.rules.formulas import for_waiting
from flgviz.game.rules.learning import Findings
from flgviz.game.rules.waiting.deviations import FINE, WaitingDeviations
from flgviz.game.rules.waiting.newton import Clients, equilibrium_loads, levels


class WaitingEquilibrium(Equilibrium):
    def _settle(self) -> tuple[Fraction, ...]:
        # A client's split depends on its own weight, so clients with the same range cannot be merged into one type.
        self.clients: Clients = {}
        for client_class, weight in zip(self.partition.class_of, self.host.weights, strict=True):
            if client_class and weight:
                self.clients.setdefault(self.partition.ranges[client_class], Counter())[weight] += 1
        self._scaled_loads = dict.fromkeys(range(len(self.occupied_vertices)), Fraction(0))
        for _, ranges in components(dict.fromkeys(self.clients, 1)):
            linked_clients = {in_range: self.clients[in_range] for in_range in ranges}
            self._scaled_loads |= equilibrium_loads(linked_clients, self.counts, guess={})
        return self._by_facility(list(self._scaled_loads.values()))

    @cached_property
    def findings(self) -> Findings:
        return Findings(self, FINE)

    def _distribute(self) -> Distribution:
        splits: list[Split] = [{}]
        split_of: dict[tuple[OccupiedSet, int], int] = {}
        # Clients who use a single occupied vertex split alike, whatever their weight, so they share one split.
        undivided: dict[OccupiedSet, int] = {}
        for in_range, weight, support, numerator, denominator in levels(self.clients, self.counts, self._scaled_loads):
            if support in undivided:
                split_of[in_range, weight] = undivided[support]
                continue
            split_of[in_range, weight] = len(splits)
            if support.bit_count() == 1:
                undivided[support] = len(splits)
            splits.append(self._split(weight, support, Fraction(numerator, denominator)))
        ranges = map(self.partition.range_of, range(self.host.size))
        of_client = [split_of.get(client, 0) for client in zip(ranges, self.host.weights, strict=True)]
        return Distribution(splits, np.array(of_client, dtype=np.int64))

    def _split(self, weight: int, support: OccupiedSet, level: Fraction) -> Split:
        """Return the split of a client who fills its support up to this level."""
        split: Split = {}
        for occupied in members(support):
            part = (level - self._scaled_loads[occupied]) / weight
            split |= dict.fromkeys(self.facilities_at[occupied], part)
        return dict(sorted(split.items()))


def _deviations(equilibrium: WaitingEquilibrium, facility: int) -> Deviations:
    return WaitingDeviations(equilibrium, facility, equilibrium.findings, equilibrium.clients)


WAITING = Rule(
    name="waiting",
    summary=(
        "Each client minimises its total waiting time: load plus its own share is equal on the facilities that it "
        "uses, and no lower on the others."
    ),
    solver=WaitingEquilibrium,
    format_version=1,
    anonymous=True,
    depends_on="ranges",
    # Take another facility f that serves some of the clients C. Either its load is at most that of this one, p, or it
    # is higher. Then load(f) + σ(c,f) ≤ load(p) + σ(c,p) for each client c of C that uses f, so none gives f more.
    has_sharing_bound=True,
    deviations=_deviations,
    batch_formula=for_waiting,
    preference="load plus its own share is lower at {better}",
)
