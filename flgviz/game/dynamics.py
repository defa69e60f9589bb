"""Best-response dynamics, as a search that can be paused after any facility's turn."""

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
        self._visited = {equilibrium.placement: 0}
        self.cycle: int | None = None
        """The earlier step whose placement has come back. Under `balance` and `uniform` none ever does."""
        self._enter(equilibrium, cursor or Cursor())

    @property
    def over(self) -> bool:
        return self.stable or self.cycle is not None

    @property
    def stable(self) -> bool:
        """Whether every facility has been asked, and none gains enough."""
        return self.cursor.asked >= len(self._queue) and self.cursor.leader is None

    def turn(self) -> Step | None:
        """Ask the next facility for its best response, and return the move if that settles one."""
        asked = self.cursor.asked
        leader = self.cursor.leader
        if asked < len(self._queue):
            facility = self._queue[asked]
            if self._offer(facility)[0] > (0 if leader is None else self._offer(leader)[0]):
                leader = facility
            asked += 1
        if leader is None or (self._order == "largest-gain" and asked < len(self._queue)):
            self.cursor = Cursor(self.cursor.last_mover, asked, leader)
            return None
        before = self.equilibrium
        self._enter(before.moved(leader, self._offer(leader)[1]), Cursor(last_mover=leader))
        if self.equilibrium.placement in self._visited:
            self.cycle = self._visited[self.equilibrium.placement]
        self._visited.setdefault(self.equilibrium.placement, len(self._visited))
        return Step(leader, before, self.equilibrium)

    def _enter(self, equilibrium: Equilibrium, cursor: Cursor) -> None:
        self.equilibrium = equilibrium
        self.cursor = cursor
        self._queue = list(range(len(equilibrium.placement)))
        if self._order == "round-robin":
            self._queue = self._queue[cursor.last_mover + 1 :] + self._queue[: cursor.last_mover + 1]
        elif self._order == "random":
            # Seeded afresh at each placement, so that a run taken up midway goes on as it would have.
            random.Random(f"{self._seed} {equilibrium.placement}").shuffle(self._queue)

    def _response(self, facility: int) -> Response:
        return self.equilibrium.response(facility)

    def _offer(self, facility: int) -> tuple[Fraction | int, int]:
        """The gain and vertex of a best response. A gain that is not enough counts as none."""
        response = self._response(facility)
        load = self.equilibrium.loads[facility]
        moves = response.vertex != self.equilibrium.placement[facility] and response.load > self._threshold * load
        return response.load - load if moves else 0, response.vertex
