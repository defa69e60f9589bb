"""A placement whose clients have not all settled yet, so that a scene can show it like an equilibrium."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from flgviz.game.distribution import Distribution, Group, Split
from flgviz.game.equilibrium import Equilibrium, Rule
from flgviz.game.host import HostGraph, Placement

if TYPE_CHECKING:
    from flgviz.game.rules.balance.textbook import Round


class Unfinished(Equilibrium):
    """The facilities of the finished `rounds` have their loads, and all others have 0.

    Without any rounds it gives nothing away. The shares of those rounds show only `with_shares`.
    """

    def __init__(
        self,
        host: HostGraph,
        placement: Placement,
        rounds: Sequence["Round"] = (),
        with_shares: bool = False,
        layer_count: int = 0,
    ) -> None:
        self._rounds = rounds
        self._with_shares = with_shares
        self._layer_count = layer_count
        super().__init__(_UNFINISHED, host, placement)

    def _settle(self) -> tuple[Fraction, ...]:
        known = {facility: each.ratio for each in self._rounds for facility in each.mns}
        return tuple(known.get(facility, Fraction(0)) for facility in range(len(self.placement)))

    def _distribute(self) -> Distribution:
        splits: dict[int, Split] = {}
        shown_rounds = self._rounds if self._with_shares else ()
        for each in shown_rounds:
            for (client, facility), share in each.shares.items():
                splits.setdefault(client, {})[facility] = share / self.host.weight(client)
        of_client = np.zeros(self.host.size, dtype=np.int64)
        of_client[list(splits)] = np.arange(len(splits)) + 1
        return Distribution([{}, *splits.values()], of_client)

    @property
    def layers(self) -> tuple[Group, ...]:
        return tuple(self._group(each.mns, each.clients) for each in self._rounds)

    @property
    def layer_count(self) -> int:
        """The number of layers, including those still to come, so that a layer keeps its colour."""
        return self._layer_count

    @cached_property
    def shared_sets(self) -> tuple[Group, ...]:
        return ()


_UNFINISHED = Rule(
    name="balance",
    summary="The clients have not settled yet.",
    solver=lambda rule, host, placement: Unfinished(host, placement),
    has_layers=True,
)
