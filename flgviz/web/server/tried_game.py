"""A game with the changes that the page's sliders are trying out."""

from collections.abc import Hashable
from typing import Any

from flgviz.files.document.model import Document
from flgviz.scene.picture.choice import Picture
from flgviz.web.server.cache import Cache
from flgviz.web.server.game_cache import CachedGame, Moved


class _Compartment(Cache):
    """A view of another cache, whose keys meet no others. So its results count towards the stored game's bytes."""

    def __init__(self, whole: Cache, name: Hashable) -> None:
        self._whole = whole
        self._name = name

    def find(self, key: Hashable, missing: Any = None) -> Any:
        return self._whole.find(("tried", self._name, key), missing)

    def keep(self, key: Hashable, value: Any, size: int) -> None:
        self._whole.keep(("tried", self._name, key), value, size)


class TriedGame(CachedGame):
    """It answers every question as the edited game would, without the cost of writing, reading and laying it out.

    `document` differs from that of `base` in its client rule or in a weight, and `name` says how.
    """

    def __init__(self, base: CachedGame, document: Document, name: Hashable) -> None:
        self.document = document
        self.layout = base.layout
        self.key = base.key
        self._base = base
        self._results = _Compartment(base._results, name)
        self._numbers = _Compartment(base._numbers, name)

    def picture(self, moved: Moved, large_type: bool) -> Picture:
        """A small game is drawn anew, since its labels show the weights. A large one would take too long."""
        usual = self._base.picture(moved, large_type)
        return super().picture(moved, large_type) if usual.geometry.is_small else usual

    def forget_solver_state(self) -> None:
        self._base.forget_solver_state()
