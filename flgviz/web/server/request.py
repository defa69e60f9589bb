"""A request from the page, read field by field. Nothing in it is trusted."""

import base64
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, TypeVar

from flgviz import limits
from flgviz.errors import InputError
from flgviz.files.document.model import Document, Facility
from flgviz.files.importing.options import Source
from flgviz.game.equilibrium import Equilibrium
from flgviz.game.host import Placement
from flgviz.game.rules.balance.unfinished import Unfinished
from flgviz.game.weights import exact_weight
from flgviz.scene.marks.kinds import Window
from flgviz.scene.marks.palette import facility_colour
from flgviz.scene.picture.diagram import Diagram
from flgviz.scene.picture.map import Map
from flgviz.web.server.game_cache import CachedGame, GameCache, Moved
from flgviz.web.server.tried_game import TriedGame

Option = TypeVar("Option")

# These bounds are far beyond what the page sends. They only keep a forged request from doing harm.
_LARGEST_REAL = 1e30
_LONGEST_LIST = 100_000
_MOST_POINTS = 10

_SHORTEST_SIDE = 160
_LONGEST_SIDE = 10_000

_TRIED_EDITS = ["rule", "weight"]


class UnknownGameError(Exception):
    """The server does not have the game, so the page must send its text."""


def _refuse(field: str) -> InputError:
    return InputError(f'The page sent a bad "{field}". Save your game and reload the page.')


def _index(value: Any, below: int, field: str) -> int:
    if type(value) is not int or not 0 <= value < below:
        raise _refuse(field)
    return value


def _list(value: Any, most: int, field: str, least: int = 0) -> list[Any]:
    if not isinstance(value, list) or not least <= len(value) <= most:
        raise _refuse(field)
    return value


def _reals(value: Any, count: int, field: str, below: float = _LARGEST_REAL) -> list[float]:
    numbers = _list(value, count, field, least=count)
    if not all(type(number) in (int, float) and abs(number) < below for number in numbers):
        raise _refuse(field)
    return [float(number) for number in numbers]


class Request:
    """The fields that the page sent. A method reads one field, and raises InputError if that is not as it should be.

    The properties give what many handlers need: the game, the placement, its equilibrium and the picture.
    """

    def __init__(self, fields: dict[str, Any], cache: GameCache) -> None:
        self.cache = cache
        self.fields = fields
        """These are unchecked, so whoever reads one directly must check it."""

    def has(self, field: str) -> bool:
        return self.fields.get(field) is not None

    def text(self, field: str) -> str:
        value = self.fields.get(field)
        if not isinstance(value, str):
            raise _refuse(field)
        return value

    def index(self, field: str, below: int) -> int:
        """Read a whole number from 0 up to, but not including, `below`."""
        return _index(self.fields.get(field), below, field)

    def indices(self, field: str, below: int) -> list[int]:
        return [_index(value, below, field) for value in _list(self.fields.get(field, []), below, field)]

    def arcs(self, field: str, below: int) -> list[tuple[int, int]]:
        pairs = [_list(pair, 2, field, least=2) for pair in _list(self.fields.get(field, []), _LONGEST_LIST, field)]
        return [(_index(tail, below, field), _index(head, below, field)) for tail, head in pairs]

    def points(self, field: str) -> list[list[float]]:
        return [_reals(point, 2, field) for point in _list(self.fields.get(field, []), _MOST_POINTS, field)]

    def size(self, field: str) -> tuple[float, float]:
        """Read a width and a height in pixels, brought into a range that can be drawn in."""
        width, height = (
            min(max(side, _SHORTEST_SIDE), _LONGEST_SIDE) for side in _reals(self.fields.get(field), 2, field)
        )
        return width, height

    def positive(self, field: str, below: float = _LARGEST_REAL) -> float | None:
        """Read a number above 0, or None if the field is missing."""
        if not self.has(field):
            return None
        [value] = _reals([self.fields[field]], 1, field, below)
        if value <= 0:
            raise _refuse(field)
        return value

    def texts(self, field: str, keys: Sequence[str]) -> dict[str, Any]:
        """Read an object that has a text for some of these keys, and nothing else."""
        found = self.fields.get(field, {})
        if not isinstance(found, dict) or not all(key in keys and isinstance(found[key], str) for key in found):
            raise _refuse(field)
        return found

    def upload(self, field: str) -> Source:
        """Read a user's file, sent as base64 with its name beside it. The name is never used as a path."""
        name = self.text(f"{field}Name")
        packed = self.text(field)
        try:
            return Source(name, base64.b64decode(packed, validate=True))
        except ValueError:
            raise InputError(f"{name}: the file did not arrive whole. Open it again.") from None

    def flag(self, field: str) -> bool:
        return bool(self.option(field, [None, False, True]))

    def option(self, field: str, options: Sequence[Option]) -> Option:
        """Read one of the `options`."""
        if self.fields.get(field) not in options:
            raise _refuse(field)
        return options[options.index(self.fields.get(field))]

    def options(self, field: str, options: Sequence[Option]) -> list[Option]:
        """Read a list of some of the `options`, and return them in the order that they have there."""
        if any(value not in options for value in _list(self.fields.get(field, []), len(options), field)):
            raise _refuse(field)
        return [option for option in options if option in self.fields.get(field, [])]

    @cached_property
    def cached(self) -> CachedGame:
        """The game that the request is about, with any changes that the page's sliders are trying out."""
        game = self._stored_game()
        changes = _list(self.fields.get("tried", []), len(_TRIED_EDITS), "tried")
        if not changes:
            return game
        document = game.document
        for change in changes:
            if not isinstance(change, dict):
                raise _refuse("tried")
            document = Request(change, self.cache)._tried_on(document)
        return TriedGame(game, document, repr(changes))

    def _stored_game(self) -> CachedGame:
        """The page sends the game's text only if the cache has turned out to lack it."""
        if cached := self.cache.find(self.text("game")):
            return cached
        if not self.has("text"):
            raise UnknownGameError
        return self.cache.open(self.text("text"), "The game on the page", self.positive("scale"))

    def forget_unfinished_work(self) -> None:
        """Drop from the cache what the handler may have left half done when it was stopped."""
        if "cached" in vars(self):  # Otherwise it never got as far as the game.
            self.cached.forget_solver_state()

    def _tried_on(self, document: Document) -> Document:
        """Return the document with the change that these fields describe."""
        if self.option("edit", _TRIED_EDITS) == "rule":
            return replace(document, rule=document.under(self.text("rule")))
        vertex = self.index("vertex", document.host.size)
        weight, _ = exact_weight(self.text("weight"))
        return replace(document, host=document.host.with_weight(vertex, weight))

    def _placement(self, value: Any, field: str) -> Placement:
        # A list that is only somewhat too long gets the limit's own message.
        vertices = _list(value, 2 * limits.FACILITIES.most, field)
        limits.FACILITIES.check(len(vertices))
        return tuple([self._site(vertex, field) for vertex in vertices])

    def site(self, field: str) -> int:
        """Read a vertex on which a facility may stand."""
        return self._site(self.fields.get(field), field)

    def _site(self, value: Any, field: str) -> int:
        document = self.cached.document
        vertex = _index(value, document.host.size, field)
        return document.host.check_site(vertex, document.labels[vertex]) if document.host.restricts_sites else vertex

    @cached_property
    def placement(self) -> Placement:
        return self._placement(self.fields.get("placement"), "placement")

    def placements(self, field: str) -> list[Placement]:
        """Read a list of placements, each of as many facilities as the current one."""
        count = len(self.placement)
        rows = _list(self.fields.get(field), _LONGEST_LIST, field, least=1)
        return [self._placement(_list(row, count, field, least=count), field) for row in rows]

    @cached_property
    def equilibrium(self) -> Equilibrium:
        return self.cached.equilibrium(self.placement)

    @property
    def shown(self) -> Equilibrium:
        """The equilibrium or, while the results are hidden, one that gives nothing away."""
        return Unfinished(self.cached.document.host, self.placement) if self.flag("concealed") else self.equilibrium

    @cached_property
    def facilities(self) -> list[Facility]:
        """The facilities. Each is sent as its colour's number and, if it came with the file, its index there."""
        saved = self.cached.document.facilities
        count = len(self.placement)
        pairs = _list(self.fields.get("facilities"), count, "facilities", least=count)
        facilities = []
        for vertex, pair in zip(self.placement, pairs, strict=True):
            palette, origin = _list(pair, 2, "facilities", least=2)
            source = Facility(vertex, 0) if origin is None else saved[_index(origin, len(saved), "facilities")]
            facilities.append(
                Facility(vertex, _index(palette, limits.FACILITIES.most, "facilities"), source.name, source.entry)
            )
        return facilities

    @cached_property
    def colours(self) -> list[str]:
        return [facility_colour(facility.palette) for facility in self.facilities]

    @cached_property
    def moved(self) -> Moved:
        size = self.cached.document.host.size
        moved = []
        for row in _list(self.fields.get("moved", []), size, "moved"):
            _, x, y = _reals(row, 3, "moved")
            moved.append((_index(row[0], size, "moved"), x, y))
        return tuple(moved)

    @cached_property
    def picture(self) -> Diagram | Map:
        """The game's picture. A diagram that is cramped on screen gets type as large as for a lecture hall."""
        picture = self.cached.picture(self.moved, self.flag("largeType"))
        if self.flag("cramped") and not picture.geometry.is_map:
            picture = self.cached.picture(self.moved, large_type=True)
        return picture

    @cached_property
    def window(self) -> Window:
        """The part of the picture that is on screen, and the size of a pixel in it."""
        left, top, right, bottom, pixel = _reals(self.fields.get("window"), 5, "window")
        if not (left < right and top < bottom and pixel > 0):
            raise _refuse("window")
        return Window((left, top, right, bottom), pixel * self.picture.geometry.lettering.boost, self.flag("allArcs"))
