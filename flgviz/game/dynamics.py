"""Best-response dynamics, which can be paused after any facility's turn.

Facilities are asked for their best responses one at a time. Under the order "round-robin" the first that gains moves,
and the asking goes on after it. Under "random" they are asked in a shuffled order. Under "largest-gain" all are asked,
and the first with the largest gain moves.
"""

import random
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, get_args

from flgviz.errors import InputError, quoted
from flgviz.game.deviations import Response
from flgviz.game.equilibrium import Equilibrium
from flgviz.game.lengths import exact_length

Order = Literal["round-robin", "largest-gain", "random"]
ORDERS: tuple[Order, ...] = get_args(Order)


def exact_threshold(value: object) -> Fraction:
    """Read a user's threshold: the factor by which a move must more than multiply a load."""
    threshold = exact_length(value, "threshold")
    if threshold < 1:
        raise InputError(f"the threshold {quoted(value)} is below 1. It is a factor: 1.1 asks for a gain of over 10%.")
    return Fraction(threshold)


@dataclass(frozen=True)
class Step:
    """One improving move, with the equilibrium on either side."""

    facility: int
    before: Equilibrium
    after: Equilibrium


@dataclass(frozen=True)
class Cursor:
    """How far the search for the next move has come. With the placement, it is the whole state of a run."""

    last_mover: int = -1
    asked: int = 0
    """How many facilities have been asked since the last move."""
    leader: int | None = None
    """Under largest gain first, the facility that gains most of those asked."""


class Dynamics:
    """A run from `equilibrium`. Call `turn` until it is `over`.

    A facility moves only if that multiplies its load by more than `threshold`.
    """

    equilibrium: Equilibrium
    cursor: Cursor
    _queue: list[int]

    def __init__(
        self,
        equilibrium: Equilibrium,
        order: Order = "round-robin",
        seed: int = 0,
        cursor: Cursor | None = None,
        threshold: Fraction = Fraction(1),
    ) -> None:
        if order not in ORDERS:
            raise InputError(f"The order {quoted(order)} is unknown. Choose from {', '.join(ORDERS)}.")
        self._order = order
        self._seed = seed
        self._threshold = threshold
        self._step_of = {equilibrium.placement: 0}
        self.cycle: int | None = None
        """The earlier step whose placement has come back. None ever does under a rule that is `always_stable`."""
        self._enter(equilibrium, cursor or Cursor())

    @property
    def over(self) -> bool:
        """Whether the run has ended, in a stable placement or in a cycle."""
        return self.stable or self.cycle is not None

    @property
    def stable(self) -> bool:
        """Whether every facility has been asked, and none gains enough."""
        return self.cursor.asked >= len(self._queue) and self.cursor.leader is None

    def turn(self) -> Step | None:
        """Ask the next facility for its best response. If that decides who moves, make the move and return it."""
        asked = self.cursor.asked
        leader = self.cursor.leader
        if asked < len(self._queue):
            facility = self._queue[asked]
            if self._gain(facility) > (0 if leader is None else self._gain(leader)):
                leader = facility
            asked += 1
        if leader is None or (self._order == "largest-gain" and asked < len(self._queue)):
            self.cursor = Cursor(self.cursor.last_mover, asked, leader)
            return None
        before = self.equilibrium
        after = before.moved(leader, self._response(leader).vertex)
        self._enter(after, Cursor(last_mover=leader))
        if after.placement in self._step_of:
            self.cycle = self._step_of[after.placement]
        else:
            self._step_of[after.placement] = len(self._step_of)
        return Step(leader, before, after)

    def _enter(self, equilibrium: Equilibrium, cursor: Cursor) -> None:
        """Go to a placement, and line up the facilities in the order in which they are asked there."""
        self.equilibrium = equilibrium
        self.cursor = cursor
        self._queue = list(range(len(equilibrium.placement)))
        if self._order == "round-robin":
            self._queue = self._queue[cursor.last_mover + 1 :] + self._queue[: cursor.last_mover + 1]
        elif self._order == "random":
            # Seeded afresh at each placement, so that a run taken up midway goes on as it would have.
            random.Random(f"{self._seed} {equilibrium.placement}").shuffle(self._queue)

    def _response(self, facility: int) -> Response:
        """Return the facility's best response. The server overrides this, to share responses between runs."""
        return self.equilibrium.response(facility)

    def _gain(self, facility: int) -> Fraction | int:
        """Return what the facility gains by its best response, or 0 if that does not pass the threshold."""
        response = self._response(facility)
        load = self.equilibrium.loads[facility]
        if response.vertex != self.equilibrium.placement[facility] and response.load > self._threshold * load:
            return response.load - load
        return 0
