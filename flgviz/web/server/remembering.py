"""Dynamics that share their best responses. A class on one small game asks for the same few again and again."""

from fractions import Fraction

from flgviz.game.dynamics import Cursor, Dynamics, Order
from flgviz.game.host import Placement
from flgviz.game.outlook import Response
from flgviz.web.server.board import Board


class RememberingDynamics(Dynamics):
    def __init__(
        self,
        board: Board,
        placement: Placement,
        order: Order,
        seed: int,
        cursor: Cursor,
        threshold: Fraction = Fraction(1),
    ) -> None:
        super().__init__(board.equilibrium(placement), order, seed, cursor, threshold)
        self._board = board

    def _response(self, facility: int) -> Response:
        return self._board.response(self.equilibrium, facility)
