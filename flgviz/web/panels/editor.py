"""Editing: the page sends its game and one edit, and gets the next game."""

from fractions import Fraction

import numpy as np

from flgviz.files.document import json_text
from flgviz.files.document.edits import Draft
from flgviz.files.document.game_file import read_game
from flgviz.files.samples import samples
from flgviz.game.host import HostGraph
from flgviz.numerals import typed
from flgviz.web.server.games import current_text, game_data, in_file_units
from flgviz.web.server.replies import Answer
from flgviz.web.server.request import Request

_EDITS = [
    "draw",
    "reverse",
    "delete",
    "describe",
    "weight",
    "site",
    "name",
    "title",
    "rule",
    "reach",
    "length",
    "figure",
    "arrange",
]
_KEEPING_THE_GAME = ("name", "title", "arrange", "figure")
"""These edits change no load and no move, so whatever the file says of the game stays true."""
_LAYOUTS = ["force", "circle", "layered", "grid"]


def _edit(request: Request) -> Answer:
    """Make an edit, and answer with the new game at the scale of the old one."""
    name = request.text("name")
    draft = Draft(read_game(current_text(request).encode(), name))
    _apply(request, draft)
    if request.text("edit") not in _KEEPING_THE_GAME:
        draft.drop_finding()
        # A sample's description tells of its loads and moves. One that the user wrote is theirs to keep.
        if request.cached.document.description in {sample.description for sample in samples()}:
            draft.drop_description()
    return game_data(request.cache, read_game(draft.text.encode(), name), name, request.cached.layout.factor)


def _apply(request: Request, draft: Draft) -> None:
    """Make the edit that the request names, with the fields that this edit takes."""
    cached = request.cached
    count = len(request.placement)
    size = cached.document.host.size
    match request.option("edit", _EDITS):
        case "draw":
            # Arcs may lead to the new vertices, which are numbered on from the old.
            for x, y in request.points("points"):
                size = draft.add_vertex(in_file_units(cached, x, y)) + 1
            draft.add_arcs(request.arcs("arcs", size))
        case "reverse":
            draft.reverse(set(request.arcs("arcs", size)))
        case "delete":
            vertices = request.indices("vertices", size)
            facilities = request.indices("tokens", count)
            draft.delete(set(vertices), set(request.arcs("arcs", size)), set(facilities))
        case "describe":
            draft.describe_vertex(request.index("vertex", size), request.text("label"), request.text("weight"))
        case "weight":
            vertex = request.index("vertex", size)
            draft.describe_vertex(vertex, cached.document.labels[vertex], request.text("weight"))
        case "site":
            draft.set_sites(request.indices("vertices", size), request.flag("site"))
        case "name":
            draft.name_facility(request.index("facility", count), request.text("label"))
        case "title":
            draft.set_title(request.text("label"))
        case "rule":
            draft.set_rule(cached.document.under(request.text("rule")))
        case "reach":
            draft.set_reach(request.text("reach"))
        case "length":
            draft.set_lengths(set(request.arcs("arcs", size)), request.text("length"))
        case "figure":
            entry = json_text.parse(request.text("entry")) if request.has("entry") else None
            draft.set_figure(request.text("figure"), entry, request.text("oldName"))
        case "arrange" if size:
            from flgviz.scene.layout.arrangements import ARRANGEMENTS  # Slow to import.

            points = ARRANGEMENTS[request.option("layout", _LAYOUTS)](cached.document.host).round()
            draft.arrange([in_file_units(cached, x, y) for x, y in points.tolist()])


def _length(request: Request) -> Answer:
    """Answer with the length of some arcs as one would type it, or with an empty text if they differ.

    Their `twins` are the arcs back that are just as long and were not asked for.
    """
    host = request.cached.document.host
    arcs = set(request.arcs("arcs", host.size))
    own = _scaled_lengths(host, arcs)
    back = _scaled_lengths(host, {(head, tail) for tail, head in arcs} - arcs)
    lengths = set(own.values())
    return {
        "length": typed(Fraction(lengths.pop(), host.length_scale)) if len(lengths) == 1 else "",
        "twins": [(tail, head) for (tail, head), length in back.items() if own.get((head, tail)) == length],
    }


def _scaled_lengths(host: HostGraph, wanted: set[tuple[int, int]]) -> dict[tuple[int, int], int]:
    """Return the length of each wanted arc that the host graph has, times its `length_scale`."""
    arcs = host.arcs()
    # As one number each, the arcs can be looked up all at once.
    numbers = arcs @ [host.size, 1]
    is_wanted = np.isin(numbers, [tail * host.size + head for tail, head in wanted])
    return dict(zip(map(tuple, arcs[is_wanted].tolist()), host.arc_lengths[is_wanted].tolist(), strict=True))


CHANNELS = {"edit": _edit, "length": _length}
