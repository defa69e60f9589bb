"""Getting a game onto the page, and off it again."""

from flgviz.files.document import link
from flgviz.files.document.game_file import read_game
from flgviz.files.samples import sample_path
from flgviz.files.sources import read_bytes
from flgviz.scene.marks.kinds import VIEWS
from flgviz.web.server.games import current_text, game_data
from flgviz.web.server.replies import Answer
from flgviz.web.server.request import Request

_EMPTY = b'{"directed": true, "graph": {"title": "New game"}, "nodes": [], "edges": []}'


def _open(request: Request) -> Answer:
    """Open a sample, a link, an autosave, or else an empty game."""
    name = "game.json"
    data = _EMPTY
    view = None
    if request.has("sample"):
        name = request.text("sample")
        data = read_bytes(sample_path(name))
    elif request.has("link"):
        data, view = link.read_fragment(request.text("link"))
    elif request.has("text"):
        name = request.text("name")
        data = request.text("text").encode(errors="replace")
    game = game_data(request.cache, read_game(data, name), name, request.positive("scale"))
    return game | {"view": view if view in VIEWS else None}


def _save(request: Request) -> Answer:
    return {"text": current_text(request)}


def _share(request: Request) -> Answer:
    """Pack the page's game into the fragment of a link, unless that would be too long."""
    fragment = link.write_fragment(current_text(request), request.option("view", VIEWS))
    return {
        "fragment": fragment if len(fragment) <= link.LONGEST else None,
        "length": len(fragment),
        "most": link.LONGEST,
    }


CHANNELS = {"open": _open, "save": _save, "share": _share}
