"""The bar at the top: getting a game onto the page, and off it again."""

import base64
import binascii
import json
from dataclasses import fields

from dash import html

from flgviz.errors import InputError
from flgviz.files import link
from flgviz.files.document import Document
from flgviz.files.game_file import read_game
from flgviz.files.importing import ChoiceNeeded, ImportOptions, Source, import_game
from flgviz.files.sources import read_bytes, sample_path, samples
from flgviz.scene.marks import VIEWS
from flgviz.web.channels import Answer, Switchboard
from flgviz.web.controls import button, icon_button, slot
from flgviz.web.games import current_text, game_data
from flgviz.web.request import Request

_EMPTY = b'{"directed": true, "graph": {"title": "New game"}, "nodes": [], "edges": []}'
_CHOICES = [field.name for field in fields(ImportOptions) if field.name not in ("undirected", "radius")]


def layout() -> html.Header:
    return html.Header(
        [
            html.H1("flgviz"),
            button("examples", "Examples", "Open an example, or recent work", "menu-button"),
            slot("examples-menu", className="menu", **{"data-samples": json.dumps(samples(), default=vars)}),
            button("new", "New", "Draw a game, or type its arcs"),
            button("open", "Open", "Open a game file, a graph or a table"),
            button("save", "Save", "Save the game and its placement as a file"),
            button("share", "Share", "Get a link that holds the whole game"),
            icon_button("undo", "Undo"),
            icon_button("redo", "Redo"),
            slot("title", html.H2),
            button("import-options", "Import options", "Choose the weight column, the radius and more"),
            button("help", "?", "List the keys"),
        ]
    )


def connect(switchboard: Switchboard, start: Document, start_name: str, resume: bool) -> None:
    # Laid out now, so that a game which is too large for the page is refused by the command.
    opening = game_data(switchboard.boards, start, start_name) | {"resume": resume}
    switchboard.answer("start", lambda _: opening)
    switchboard.answer("open", _open)
    switchboard.answer("import", _import)
    switchboard.answer("save", lambda request: {"text": current_text(request)})
    switchboard.answer("share", _share)


def _open(request: Request) -> Answer:
    """A sample, a link, an autosave, or else an empty game."""
    name, data, view = "game.json", _EMPTY, None
    if request.has("sample"):
        name = request.text("sample")
        data = read_bytes(sample_path(name))
    elif request.has("link"):
        data, view = link.read_fragment(request.text("link"))
    elif request.has("text"):
        name, data = request.text("name"), request.text("text").encode(errors="replace")
    game = game_data(request.boards, read_game(data, name), name, request.positive("scale"))
    return game | {"view": view if view in VIEWS else None}


def _import(request: Request) -> Answer:
    source = _upload(request, "file")
    options = ImportOptions(
        undirected=request.option("undirected", [None, False, True]) or False,
        radius=request.positive("radius"),
        **request.texts("choices", _CHOICES),
    )
    try:
        read = import_game(source, options, _upload(request, "second") if request.has("second") else None)
    except ChoiceNeeded as need:
        choices = list(need.choices.items())
        return {"question": {"option": need.option, "text": need.question, "choices": choices}, "preview": need.preview}
    return {
        "game": game_data(request.boards, read.document, source.name),
        "report": read.report,
        "preview": read.preview,
        "weight": read.weight,
        "weightColumns": read.weight_columns,
        "radiusRange": read.radius_range,
        "radiusUnit": read.radius_unit,
    }


def _upload(request: Request, field: str) -> Source:
    name = request.text(f"{field}Name")
    try:
        return Source(name, base64.b64decode(request.text(field), validate=True))
    except binascii.Error:
        raise InputError(f"{name}: the file did not arrive whole. Open it again.") from None


def _share(request: Request) -> Answer:
    fragment = link.write_fragment(current_text(request), request.option("view", VIEWS))
    return {
        "fragment": fragment if len(fragment) <= link.LONGEST else None,
        "length": len(fragment),
        "most": link.LONGEST,
    }
