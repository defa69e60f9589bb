"""A newcomer's trial at one vertex."""

from fractions import Fraction

from flgviz import limits
from flgviz.game.client_types import OccupiedSet
from flgviz.game.rules.balance.loads import Block, settle
from flgviz.game.rules.balance.spending import MARGIN, Spending
from flgviz.game.rules.balance.waves import level_out

Settled = tuple[Spending, list[Block]]


class Trial:
    """One flow tells whether it `passes`: whether it gets the level `floor` or more, or `strictly` more.

    The flow is among the `sites` of `group`, which would all reach that level without it. `blocks` are the opponents'.
    """

    def __init__(
        self, spending: Spending, blocks: list[Block], group: OccupiedSet, sites: list[int], floor: int, strictly: bool
    ) -> None:
        self._spending = spending
        self._blocks = blocks
        self._group = group
        self._newcomer = 1 << len(spending.counts) - 1
        self._own = list[Block]()
        # The margin breaks a tie. The tolerance is what rounding leaves a settled site short of.
        margin = MARGIN if strictly else -MARGIN
        spending.totals[-1] -= margin
        self._above = level_out(spending, group, sites, floor + 1, tolerance=limits.FACILITIES.most)
        spending.totals[-1] += margin
        self.passes = bool(self._above & self._newcomer)
        self.bottleneck = group & ~self._above & ~self._newcomer
        """The opponents that end up no higher than the floor, or than the `load`. They are likely in the way nearby."""

    def load(self) -> Fraction:
        """If it passes."""
        blocks = settle(self._spending, self._above, wanted=self._newcomer)
        [own] = self._own = [block for block in blocks if block.sites & self._newcomer]
        self.bottleneck |= sum([block.sites for block in blocks if block.level <= own.level]) - self._newcomer
        return own.load

    def outcome(self) -> Settled:
        """The whole equilibrium with the newcomer, if it passes and the opponents were settled."""
        spending = self._spending.copy()
        kept = [block for block in self._blocks if not block.sites & self._group]
        return spending, kept + self._own + settle(spending, self._group - sum([own.sites for own in self._own]))
