"""The bar at the top: examples, opening and saving, and new placements."""

import base64
import binascii
import json
from pathlib import PurePath

from dash import html

from flgviz import limits
from flgviz.errors import InputError
from flgviz.files.document import Document, Point
from flgviz.files.game_file import read_game, write_game
from flgviz.files.sources import read_bytes, sample_path, samples
from flgviz.web.board import Board, Boards
from flgviz.web.channels import Answer, Switchboard
from flgviz.web.controls import button, slot
from flgviz.web.picture import stage_data
from flgviz.web.request import Request


def layout() -> html.Header:
    return html.Header(
        [
            html.H1("flgviz"),
            button("examples", "Examples", "Open an example", "menu-button"),
            slot("examples-menu", className="menu", **{"data-samples": json.dumps(samples(), default=vars)}),
            button("open", "Open", "Open a game file"),
            button("save", "Save", "Save the game and its placement as a file"),
            slot("title", html.H2),
            slot("facility-count-label", html.Label, children="Facilities"),
            button("random", "Random placement", "Put this many facilities on random vertices"),
            button("reset", "Reset", "Put the facilities back where the game had them"),
        ]
    )


def connect(switchboard: Switchboard, start: Document, start_name: str) -> None:
    # Laid out now, so that a game which is too large for the page is refused by the command.
    _board(switchboard.boards, start, start_name)

    def open_game(request: Request) -> Answer:
        if request.has("sample"):
            name = request.text("sample")
            document = read_game(read_bytes(sample_path(name)), name)
        elif request.has("file"):
            name = request.text("name")
            document = read_game(_upload(request.text("file"), name), name)
        else:
            name, document = start_name, start
        board, text = _board(request.boards, document, name)
        return {
            "key": board.key,
            "text": text,
            "fileName": f"{PurePath(name).stem}.json",
            "title": document.title or PurePath(name).name,
            "description": document.description,
            "credit": document.credit,
            "warnings": [f"{PurePath(name).name}: {warning}" for warning in document.warnings],
            "placement": document.placement,
            "palettes": [facility.palette for facility in document.facilities],
            "stage": stage_data(board),
        }

    switchboard.answer("open", open_game)
    switchboard.answer("save", _save)
    switchboard.answer("random", _random_placement)


def _board(boards: Boards, document: Document, name: str) -> tuple[Board, str]:
    text = write_game(document, document.facilities, document.positions)
    return boards.open(text, name, document), text


def _upload(encoded: str, name: str) -> bytes:
    try:
        return base64.b64decode(encoded, validate=True)
    except (binascii.Error, ValueError):
        raise InputError(f"{name}: the file did not arrive whole. Open it again.") from None


def _save(request: Request) -> Answer:
    """Positions that the file gave stay as they were written, unless the vertex was moved."""
    board = request.board
    document, factor = board.document, board.layout.factor
    shown = request.picture.stage.points / factor
    positions: list[Point | None] = []
    for old, (x, y) in zip(document.positions, shown.tolist(), strict=True):
        same = old and max(abs(old[0] - x), abs(old[1] - y)) * factor < 0.01
        positions.append(old if same else (float(f"{x:.12g}"), float(f"{y:.12g}")))
    return {"text": write_game(document, request.facilities, positions)}


def _random_placement(request: Request) -> Answer:
    count = request.index("count", limits.FACILITIES.most + 1)
    return {"placement": request.board.document.host.random_placement(count, request.index("seed", 2**32))}
