"""The bar at the top: getting a game onto the page, and off it again."""

import json

from dash import html

from flgviz.files.document import link
from flgviz.files.document.game_file import read_game
from flgviz.files.document.model import Document
from flgviz.files.samples import sample_path, samples
from flgviz.files.sources import read_bytes
from flgviz.scene.marks.kinds import VIEWS
from flgviz.scene.reports.glossary import GLOSSARY
from flgviz.web.controls import button, icon_button, slot
from flgviz.web.panels import generate as generators
from flgviz.web.server.channels import Switchboard
from flgviz.web.server.games import current_text, game_data
from flgviz.web.server.replies import Answer
from flgviz.web.server.request import Request

_HELP = {"aria-label": "Help", "data-glossary": json.dumps(GLOSSARY, default=vars)}
_EMPTY = b'{"directed": true, "graph": {"title": "New game"}, "nodes": [], "edges": []}'


def layout() -> html.Header:
    return html.Header(
        [
            html.H1("flgviz"),
            button("examples", "Examples", "Open an example, or recent work", "menu-button"),
            slot("examples-menu", className="menu", **{"data-samples": json.dumps(samples(), default=vars)}),
            button("new", "New", "Draw a game, type its arcs, or generate one"),
            button("open", "Open", "Open a game file, a graph, a table or a lesson"),
            button("save", "Save", "Save the game and its placement as a file"),
            button("share", "Share", "Get a link that holds the whole game"),
            button("export", "Export", "Make a figure, an animation, a chart or a table"),
            icon_button("undo", "Undo"),
            icon_button("redo", "Redo"),
            slot("title", html.H2),
            button("import-options", "Import options", "Choose the weight column, the radius and more"),
            button("lessons", "Lessons", "Learn the game, step by step", "menu-button"),
            slot("lessons-menu", className="menu"),
            button("present", "Present", "Go full screen, with large type"),
            icon_button("theme", "Dark theme"),
            slot("help", html.Button, children="?", title="The terms and the keys", **_HELP),
            generators.layout(),
        ]
    )


def connect(switchboard: Switchboard, start: Document, start_name: str, resume: bool) -> None:
    # Laid out now, so that a game which is too large for the page is refused by the command.
    opening = game_data(switchboard.boards, start, start_name) | {"resume": resume}
    switchboard.answer("start", lambda _: opening)
    switchboard.answer("open", _open)
    switchboard.answer("save", lambda request: {"text": current_text(request)})
    switchboard.answer("share", _share)
    generators.connect(switchboard)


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


def _share(request: Request) -> Answer:
    fragment = link.write_fragment(current_text(request), request.option("view", VIEWS))
    return {
        "fragment": fragment if len(fragment) <= link.LONGEST else None,
        "length": len(fragment),
        "most": link.LONGEST,
    }
