"""A game as the page holds it, and the page's game as a file again."""

from pathlib import PurePath

import numpy as np

from flgviz.errors import placed
from flgviz.files.document import json_text
from flgviz.files.document.game_file import write_game
from flgviz.files.document.model import Document, Point
from flgviz.numerals import typed
from flgviz.scene.marks.maths import formulas
from flgviz.scene.marks.pen import PEN
from flgviz.scene.picture.sites import least_site_radius
from flgviz.scene.reports.wording import for_the_page, only_under_balance
from flgviz.web.server.board import Board, Boards
from flgviz.web.server.replies import Answer
from flgviz.web.server.request import Request


def game_data(boards: Boards, document: Document, name: str, scale: float | None = None) -> Answer:
    """`scale` is that of the game on screen, for an edit that must leave the vertices where they are."""
    text = write_game(document, document.facilities, document.positions)
    board = boards.open(text, name, scale, document)
    return {
        "key": board.key,
        "text": text,
        "scale": board.layout.factor,
        "name": PurePath(name).name,
        "title": document.title or PurePath(name).name,
        "description": document.description,
        "credit": document.credit,
        "warnings": [for_the_page(placed(PurePath(name).name, warning)) for warning in document.warnings],
        "rule": document.rule.name,
        "noLayers": None if document.rule.has_layers else only_under_balance("Layers belong", document.rule),
        "placement": document.placement,
        "palettes": [facility.palette for facility in document.facilities],
        "names": [facility.name for facility in document.facilities],
        "figures": [[name, json_text.line(document.content["graph"]["figures"][name])] for name in document.figures],
        "shownFigure": document.shown_figure,
        "hasPositions": any(document.positions),
        "maths": formulas([*document.labels, *(facility.name for facility in document.facilities)]),
        "stage": _stage_data(board),
    }


def _stage_data(board: Board) -> Answer:
    picture = board.picture((), False)
    stage = picture.stage
    return {
        "ids": board.document.ids,
        "labels": board.document.labels,
        "weights": [typed(stage.host.weight(vertex)) for vertex in range(stage.host.size)],
        "points": np.round(stage.points, 2).tolist(),
        "radii": np.round(stage.radii, 2).tolist(),
        "isMap": stage.is_map,
        "isSite": stage.host.is_candidate.tolist() if stage.host.restricts_sites else None,
        "siteRadius": least_site_radius(stage.host),
        "margin": stage.margin,
        "bounds": stage.bounds,
        "backdrop": picture.backdrop,
        "metre": stage.metre,
        "pen": PEN,
    }


def in_file_units(board: Board, x: float, y: float) -> Point:
    return float(f"{x / board.layout.factor:.12g}"), float(f"{y / board.layout.factor:.12g}")


def current_text(request: Request) -> str:
    """The file of what is on the page. Positions that it gave stay as they were written, unless they have changed."""
    board = request.board
    positions: list[Point | None] = []
    for old, (x, y) in zip(board.document.positions, board.points(request.moved).tolist(), strict=True):
        same = old and max(abs(old[0] * board.layout.factor - x), abs(old[1] * board.layout.factor - y)) < 0.01
        positions.append(old if same else in_file_units(board, x, y))
    return write_game(board.document, request.facilities, positions)
