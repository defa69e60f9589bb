"""The server's caches. The browser owns the game, so any of this may vanish at any time."""

import hashlib
import threading
from collections import OrderedDict
from fractions import Fraction
from functools import lru_cache
from typing import TYPE_CHECKING

from flgviz import limits
from flgviz.errors import InputError
from flgviz.files.document import Document
from flgviz.files.game_file import read_game
from flgviz.game.equilibrium import Equilibrium
from flgviz.game.host import Placement
from flgviz.game.outlook import Outlook
from flgviz.scene.layout import Floats, Layout, lay_out
from flgviz.scene.lettering import IN_A_HALL, ON_THE_PAGE
from flgviz.scene.pictures import Picture, picture_of

if TYPE_CHECKING:
    from flgviz.scene.algorithm.walk import Walk

Moved = tuple[tuple[int, float, float], ...]
"""The vertices that the user has dragged, each with its x and y on the stage."""

_MOST_BOARDS = 24
_MOST_ARCS = 3_000_000
"""In all boards together, since each edit of a large game makes another. The latest is kept whatever its size."""


def _key(digest: str, scale: float) -> str:
    return f"{digest} {scale!r}"


class Board:
    """One game, with what has been worked out for it."""

    def __init__(self, document: Document, digest: str, scale: float | None = None) -> None:
        self.document = document
        self.layout = lay_out(document, scale)
        self.key = _key(digest, self.layout.factor)
        self.equilibrium = lru_cache(maxsize=16)(self._equilibrium)
        self.loads = lru_cache(maxsize=2048)(self._loads)
        self.what_if = lru_cache(maxsize=8)(self._what_if)
        self.walk = lru_cache(maxsize=4)(self._walk)
        self.picture = lru_cache(maxsize=4)(self._picture)

    def _equilibrium(self, placement: Placement) -> Equilibrium:
        return self.document.settle(placement)

    def _loads(self, placement: Placement) -> tuple[Fraction, ...]:
        return self.equilibrium(placement).loads

    def _what_if(self, placement: Placement, facility: int) -> Outlook:
        return self.equilibrium(placement).outlook(facility)

    def points(self, moved: Moved) -> Floats:
        points = self.layout.points.copy()
        for vertex, x, y in moved:
            points[vertex] = x, y
        return points

    def _picture(self, moved: Moved, presenting: bool) -> Picture:
        layout = Layout(self.points(moved), self.layout.factor)
        return picture_of(self.document, layout, IN_A_HALL if presenting else ON_THE_PAGE)

    def _walk(self, placement: Placement) -> "Walk":
        from flgviz.scene.algorithm.walk import Walk  # Slow to import.

        return Walk(self.document, placement)


class Boards:
    """The most recently used boards, by a hash of their game file and their scale."""

    def __init__(self) -> None:
        self._boards: OrderedDict[str, Board] = OrderedDict()
        self._lock = threading.Lock()

    def find(self, key: str) -> Board | None:
        with self._lock:
            if key in self._boards:
                self._boards.move_to_end(key)
            return self._boards.get(key)

    def open(self, text: str, name: str, scale: float | None, document: Document | None = None) -> Board:
        """The board of a game file. Pass `document` if the text has been read already."""
        data = text.encode(errors="replace")
        digest = hashlib.sha256(data).hexdigest()
        if scale and (board := self.find(_key(digest, scale))):
            return board
        document = document or read_game(data, name)
        try:
            limits.DRAWN_VERTICES.check(document.host.size)
        except InputError as error:
            raise InputError(f"{name}: {error} The commands solve, check and dynamics take larger games.") from None
        board = Board(document, digest, scale)
        with self._lock:
            board = self._boards.setdefault(board.key, board)
            self._boards.move_to_end(board.key)
            while len(self._boards) > 1 and self._is_full():
                self._boards.popitem(last=False)
        return board

    def _is_full(self) -> bool:
        arcs = sum(board.document.host.arc_count for board in self._boards.values())
        return len(self._boards) > _MOST_BOARDS or arcs > _MOST_ARCS
