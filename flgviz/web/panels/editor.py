"""Editing: the page's game and one edit become the next game."""

from collections.abc import Iterable
from fractions import Fraction

import numpy as np

from flgviz.files.document import json_text
from flgviz.files.document.edits import Draft
from flgviz.files.document.game_file import read_game
from flgviz.files.samples import samples
from flgviz.numerals import typed
from flgviz.web.server.games import current_text, game_data, in_file_units
from flgviz.web.server.replies import Answer
from flgviz.web.server.request import Request

_EDITS = [
    "draw",
    "reverse",
    "delete",
    "describe",
    "site",
    "name",
    "title",
    "rule",
    "reach",
    "length",
    "figure",
    "arrange",
]
_LAYOUTS = ["force", "circle", "layered", "grid"]


def _edit(request: Request) -> Answer:
    name = request.text("name")
    draft = Draft(read_game(current_text(request).encode(), name))
    _apply(request, draft)
    # A sample's description tells of its loads and moves. One that the user wrote is theirs to keep.
    is_a_samples = request.cached.document.description in {sample.description for sample in samples()}
    if request.text("edit") not in ("name", "title", "arrange", "figure"):
        draft.drop_finding()
        if is_a_samples:
            draft.drop_description()
    return game_data(request.cache, read_game(draft.text.encode(), name), name, request.cached.layout.factor)


def _apply(request: Request, draft: Draft) -> None:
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
    """That of some arcs as one would type it, or nothing if they differ, and the arcs back that have it too."""
    host = request.cached.document.host
    arcs = set(request.arcs("arcs", host.size))
    every_arc = host.arcs()
    every_length = host.arc_lengths

    def lengths(wanted: Iterable[tuple[int, int]]) -> dict[tuple[int, int], int]:
        places = np.isin(every_arc @ [host.size, 1], [tail * host.size + head for tail, head in wanted])
        return dict(zip(map(tuple, every_arc[places].tolist()), every_length[places].tolist(), strict=True))

    own = lengths(arcs)
    back = lengths({(head, tail) for tail, head in arcs} - arcs)
    first, *others = set(own.values()) or [None]
    return {
        "length": "" if others or first is None else typed(Fraction(first, host.length_scale)),
        "twins": [arc for arc, length in back.items() if own.get(arc[::-1]) == length],
    }


CHANNELS = {"edit": _edit, "length": _length}
