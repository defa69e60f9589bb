"""Dynamics that share their best responses. A class on one small game asks for the same few again and again."""

from fractions import Fraction

from flgviz.game.deviations import Response
from flgviz.game.dynamics import Cursor, Dynamics, Order
from flgviz.game.host import Placement
from flgviz.web.server.game_cache import CachedGame


class RememberingDynamics(Dynamics):
    """Makes the same moves as `Dynamics`, but takes each best response from the game's cache."""

    def __init__(
        self,
        cached: CachedGame,
        placement: Placement,
        order: Order,
        seed: int,
        cursor: Cursor,
        threshold: Fraction = Fraction(1),
    ) -> None:
        super().__init__(cached.equilibrium(placement), order, seed, cursor, threshold)
        self._cached = cached

    def _response(self, facility: int) -> Response:
        return self._cached.response(self.equilibrium, facility)
