"""Editing: the toolbar, and the channel that turns the page's game and one edit into the next game."""

from dash import html

from flgviz.files.document.edits import Draft
from flgviz.files.document.game_file import read_game
from flgviz.files.samples import samples
from flgviz.game.rules import RULES
from flgviz.web.controls import button, choice, select, slot
from flgviz.web.server.channels import Switchboard
from flgviz.web.server.games import current_text, game_data, in_file_units
from flgviz.web.server.replies import Answer
from flgviz.web.server.request import Request

_LAYOUTS = ["force", "circle", "layered", "grid"]


def toolbar() -> html.Div:
    tools = [
        choice("tool", "arc", "Arc →", "Dragging draws an arc"),
        choice("tool", "edge", "Edge ↔", "Dragging draws arcs both ways"),
        choice("tool", "select", "Select", "Dragging moves vertices, or selects with a box"),
    ]
    layouts = {"": "Layout…", **{name: name.capitalize() for name in _LAYOUTS}, "original": "Undo my moves"}
    bar: html.Div = slot(
        "edit-bar",
        children=[
            html.Div(tools, className="segments"),
            select("layout", "Arrange all vertices", layouts),
            button("snap", "Snap", "Snap vertices to a grid when they are added or moved"),
            button("describe", "Change…", "Type a name or a weight (Enter)"),
            button("reverse", "Reverse", "Reverse the selected arcs (R)"),
            button("delete", "Delete", "Delete what is selected (Delete)"),
        ],
    )
    return bar


def connect(switchboard: Switchboard) -> None:
    switchboard.answer("edit", _edit)


def _edit(request: Request) -> Answer:
    name = request.text("name")
    draft = Draft(read_game(current_text(request).encode(), name))
    _apply(request, draft)
    # A sample's description tells of its loads and moves. One that the user wrote is theirs to keep.
    is_a_samples = request.board.document.description in {sample.description for sample in samples()}
    if is_a_samples and request.text("edit") not in ("name", "arrange"):
        draft.drop_description()
    return game_data(request.boards, read_game(draft.text.encode(), name), name, request.board.layout.factor)


def _apply(request: Request, draft: Draft) -> None:
    board, count = request.board, len(request.placement)
    size = board.document.host.size
    match request.option("edit", ["draw", "reverse", "delete", "describe", "name", "rule", "arrange"]):
        case "draw":
            # Arcs may lead to the new vertices, which are numbered on from the old.
            for x, y in request.points("points"):
                size = draft.add_vertex(in_file_units(board, x, y)) + 1
            draft.add_arcs(request.arcs("arcs", size))
        case "reverse":
            draft.reverse(set(request.arcs("arcs", size)))
        case "delete":
            vertices, facilities = request.indices("vertices", size), request.indices("tokens", count)
            draft.delete(set(vertices), set(request.arcs("arcs", size)), set(facilities))
        case "describe":
            draft.describe_vertex(request.index("vertex", size), request.text("label"), request.text("weight"))
        case "name":
            draft.name_facility(request.index("facility", count), request.text("label"))
        case "rule":
            draft.set_rule(request.option("rule", list(RULES)))
        case "arrange" if size:
            from flgviz.scene.layout.arrangements import ARRANGEMENTS  # Slow to import.

            points = ARRANGEMENTS[request.option("layout", _LAYOUTS)](board.document.host).round()
            draft.arrange([in_file_units(board, x, y) for x, y in points.tolist()])
