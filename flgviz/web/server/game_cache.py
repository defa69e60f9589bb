"""The server's caches. The browser owns the game, so any of this may vanish at any time."""

import hashlib
from fractions import Fraction
from typing import TYPE_CHECKING

from flgviz import limits
from flgviz.errors import InputError
from flgviz.files.document.game_file import read_game
from flgviz.files.document.model import Document
from flgviz.files.document.places import Floats
from flgviz.game.deviations import Deviations, Response
from flgviz.game.equilibrium import Equilibrium, Rule
from flgviz.game.host import Placement
from flgviz.scene.layout.positions import Layout, lay_out
from flgviz.scene.marks.lettering import IN_A_HALL, ON_THE_PAGE
from flgviz.scene.picture.choice import Picture, picture_of
from flgviz.web.server import footprints
from flgviz.web.server.cache import MEGABYTE, Cache

if TYPE_CHECKING:
    from flgviz.scene.algorithm.walk import Walk

Moved = tuple[tuple[int, float, float], ...]
"""The vertices that the user has dragged, each with its new x and y in the layout."""

MOST_BYTES = 256 * MEGABYTE
"""The bound on all cached games of a process. The latest game is kept whatever its size."""
_PICTURES_PER_GAME = 6
"""A game's results may take as many bytes as this many of its pictures."""
_RESULTS_IN_USE = 6
"""One request may need two pictures, two equilibria, a what-if map and a walk."""


def _key(digest: str, scale: float) -> str:
    return f"{digest} {scale!r}"


class CachedGame:
    """One game, with what has been worked out for it. Each method computes its result unless that is kept.

    `digest` is the hash of the game's file, and `length` the file's size in bytes. `scale` is the factor from the
    file's positions to the layout's, and is chosen here if it is None.
    """

    def __init__(self, document: Document, digest: str, length: int, scale: float | None = None) -> None:
        self.document = document
        self.layout = lay_out(document, scale)
        self.key = _key(digest, self.layout.factor)
        self._own_bytes = footprints.text(length) + footprints.document(document)
        most_bytes = min(_PICTURES_PER_GAME * footprints.picture(document.host), MOST_BYTES // 4)
        self._results = Cache(most_bytes, _RESULTS_IN_USE)
        # Loads and best responses are kept apart, or a long run's equilibria would push out what its chart needs.
        self._numbers = Cache(most_bytes)

    @property
    def bytes(self) -> int:
        return self._own_bytes + self._results.bytes + self._numbers.bytes

    def forget_solver_state(self) -> None:
        """Drop the results that go on computing after they are kept, since a stopped request may have been inside one.

        Loads and best responses never change, and a picture stores each of its parts only once that is complete.
        """
        self._results.drop(lambda key: key[0] != "picture")

    def equilibrium(self, placement: Placement) -> Equilibrium:
        return self._results.get(
            ("equilibrium", placement),
            lambda: self.document.settle(placement),
            lambda _: footprints.equilibrium(self.document.host, len(placement)),
        )

    def loads(self, placement: Placement) -> tuple[Fraction, ...]:
        return self._numbers.get(
            placement,
            lambda: (self._results.find(("equilibrium", placement)) or self.document.settle(placement)).loads,
            lambda _: footprints.loads(len(placement)),
        )

    def loads_under(self, rule: Rule, placement: Placement) -> tuple[Fraction, ...]:
        return self._numbers.get(
            (rule.full_name, placement),
            lambda: rule.solve(self.document.host, placement).loads,
            lambda _: footprints.loads(len(placement)),
        )

    def response(self, equilibrium: Equilibrium, facility: int) -> Response:
        placement = equilibrium.placement
        # Under an anonymous rule, every order of the same vertices shares one answer.
        vertices = tuple(sorted(placement)) if equilibrium.rule.anonymous else placement
        key = ("response", vertices, equilibrium.response_key(facility))
        return self._numbers.get(
            key, lambda: equilibrium.response(facility), lambda _: footprints.response(len(placement))
        )

    def what_if(self, placement: Placement, facility: int) -> Deviations:
        return self._results.get(
            ("what if", placement, facility),
            lambda: self.equilibrium(placement).deviations(facility),
            lambda _: footprints.deviations(self.document.host, len(placement)),
        )

    def points(self, moved: Moved) -> Floats:
        """Return the position of each vertex, with the dragged ones at their new places."""
        points = self.layout.points.copy()
        for vertex, x, y in moved:
            points[vertex] = x, y
        return points

    def picture(self, moved: Moved, large_type: bool) -> Picture:
        def draw() -> Picture:
            layout = Layout(self.points(moved), self.layout.factor)
            return picture_of(self.document, layout, IN_A_HALL if large_type else ON_THE_PAGE)

        return self._results.get(("picture", moved, large_type), draw, lambda _: footprints.picture(self.document.host))

    def walk(self, placement: Placement) -> "Walk":
        from flgviz.scene.algorithm.walk import Walk  # Slow to import.

        return self._results.get(
            ("walk", placement),
            lambda: Walk(self.document, placement),
            lambda _: footprints.walk(self.document.host, len(placement)),
        )


class GameCache:
    """The most recently used games. A game's key is the hash of its file, and its scale."""

    def __init__(self, most_bytes: int = MOST_BYTES) -> None:
        self._games = Cache(most_bytes)
        self._latest: CachedGame | None = None

    @property
    def bytes(self) -> int:
        return self._games.bytes

    def find(self, key: str) -> CachedGame | None:
        cached: CachedGame | None = self._games.find(key)
        return self._keep(cached) if cached else None

    def open(self, text: str, name: str, scale: float | None, document: Document | None = None) -> CachedGame:
        """Return the cached game for a file's text, adding it if need be. Pass `document` if it is read already."""
        data = text.encode(errors="replace")
        digest = hashlib.sha256(data).hexdigest()
        cached = self.find(_key(digest, scale)) if scale else None
        if cached:
            return cached
        document = document or read_game(data, name)
        try:
            limits.DRAWN_VERTICES.check(document.host.size)
        except InputError as error:
            raise InputError(f"{name}: {error} The commands solve, check and dynamics take larger games.") from None
        cached = CachedGame(document, digest, len(data), scale)
        # Only now is the scale known for sure. If the game is kept under it already, that one has results.
        return self.find(cached.key) or self._keep(cached)

    def _keep(self, cached: CachedGame) -> CachedGame:
        """Weigh and keep a game. A game grows after it is handed out, so the previous one is weighed again too."""
        latest = self._latest
        self._latest = cached
        if latest and latest is not cached and self._games.find(latest.key):
            self._games.keep(latest.key, latest, latest.bytes)
        self._games.keep(cached.key, cached, cached.bytes)
        return cached
