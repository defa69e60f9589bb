"""A game as the page holds it, and the page's game as a file again."""

from pathlib import PurePath

from flgviz.errors import placed
from flgviz.files.document import json_text
from flgviz.files.document.game_file import write_game
from flgviz.files.document.model import Document, Point
from flgviz.files.document.versions import literal
from flgviz.scene.picture.page_data import facility_fields, game_fields, rule_fields
from flgviz.scene.reports.wording import for_the_page
from flgviz.web.server.game_cache import CachedGame, GameCache
from flgviz.web.server.replies import Answer
from flgviz.web.server.request import Request

_SAME_PLACE = 0.01
"""A vertex has not moved if it is less than this far from its place in the file, in the layout's units."""


def game_data(cache: GameCache, document: Document, name: str, scale: float | None = None) -> Answer:
    """Cache a game, and return all that the page holds of it.

    An edit passes the `scale` of the game on screen, so that the vertices stay where they are.
    """
    text = write_game(document, document.facilities, document.positions)
    cached = cache.open(text, name, scale, document)
    name = PurePath(name).name
    return {
        **game_fields(cached.picture((), False), name),
        **facility_fields(document.facilities),
        **rule_fields(document.rule),
        "reach": None if document.host.reach is None else str(literal(document.host.reach)),
        "lengthUnit": document.length_unit,
        "key": cached.key,
        "text": text,
        "scale": cached.layout.factor,
        "warnings": [for_the_page(placed(name, warning)) for warning in document.warnings],
        "figures": [
            [figure, json_text.line(document.content["graph"]["figures"][figure])] for figure in document.figures
        ],
        "shownFigure": document.shown_figure,
        "hasPositions": any(document.positions),
    }


def in_file_units(cached: CachedGame, x: float, y: float) -> Point:
    """Return a point of the layout in the file's units, rounded to hide the error of the division."""
    return float(f"{x / cached.layout.factor:.12g}"), float(f"{y / cached.layout.factor:.12g}")


def current_text(request: Request) -> str:
    """Return the game file of what is on the page. A vertex that has not moved keeps its position as written."""
    cached = request.cached
    factor = cached.layout.factor
    positions: list[Point | None] = []
    for old, (x, y) in zip(cached.document.positions, cached.points(request.moved).tolist(), strict=True):
        is_unmoved = old and max(abs(old[0] * factor - x), abs(old[1] * factor - y)) < _SAME_PLACE
        positions.append(old if is_unmoved else in_file_units(cached, x, y))
    return write_game(cached.document, request.facilities, positions)
