"""Dynamics that share their best responses. A class on one small game asks for the same few again and again."""

from fractions import Fraction

from flgviz.game.dynamics import Cursor, Dynamics, Order
from flgviz.game.host import Placement
from flgviz.web.server.board import Board


class RememberingDynamics(Dynamics):
    def __init__(self, board: Board, placement: Placement, order: Order, seed: int, cursor: Cursor) -> None:
        super().__init__(board.equilibrium(placement), order, seed, cursor)
        self._board = board

    def _offer(self, facility: int) -> tuple[Fraction, int]:
        placement, compute = self.equilibrium.placement, super()._offer
        key = (tuple(sorted(placement)), placement[facility]) if self.equilibrium.anonymous else (placement, facility)
        return self._board.offer(*key, lambda: compute(facility))
