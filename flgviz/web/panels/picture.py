"""The host graph, with the choice of view above it and the tray and legend below."""

from dataclasses import replace
from functools import lru_cache

import dash_cytoscape
from dash import html

from flgviz.game.dynamics import Step
from flgviz.scene.marks.kinds import VIEW_NAMES, VIEWS, LegendEntry, Pie
from flgviz.scene.marks.palette import INK
from flgviz.scene.marks.shapes import shapes_of
from flgviz.scene.marks.symbols import symbol, symbol_width
from flgviz.scene.reports import wording
from flgviz.web.controls import button, choice, slot
from flgviz.web.panels import algorithm, editor
from flgviz.web.panels import loads as loads_panel
from flgviz.web.server.channels import Switchboard
from flgviz.web.server.replies import Answer
from flgviz.web.server.request import Request

_SPOKEN = {"aria-label": "Host graph", "aria-describedby": "keyboard-hint"}
_UNSPOKEN = {"aria-hidden": "true"}
_HINTS = {
    "shares": "Where each client's weight goes",
    "sets": "Facilities that are linked by clients who split between them",
    "layers": "The minimum neighbourhood sets (MNS), from the lowest load up",
}


def layout() -> html.Main:
    views = [choice("view", view, VIEW_NAMES[view], _HINTS[view]) for view in VIEWS]
    # Mounted empty and never updated by Dash: assets/graph.mjs drives it, and changes only what differs.
    graph = dash_cytoscape.Cytoscape(
        id="host-graph",
        elements=[],
        layout={"name": "preset"},
        autoRefreshLayout=False,
        wheelSensitivity=0.3,  # At 1, three notches cross the whole range of zoom.
        style={"position": "absolute", "inset": 0},
    )
    return html.Main(
        [
            slot("underlay", className="layer", **_UNSPOKEN),
            graph,
            slot("overlay", className="layer", **_UNSPOKEN),
            slot("sheet"),
            slot("keyboard", children=slot("keyboard-hint", html.P), tabIndex=0, role="application", **_SPOKEN),
            slot("network", hidden=True),
            editor.toolbar(),
            slot(
                "top-bar",
                children=[
                    html.Div(views, className="segments"),
                    slot("search", hidden=True),
                    button("edit", "Edit", "Change the graph (E)"),
                    button("fit", "Fit", "Bring the whole graph into view"),
                ],
            ),
            slot("bottom-bar", children=[slot("tray"), slot("edit-hint", html.P), slot("legend", html.Ul)]),
            slot("messages", role="alert"),
            slot("progress"),
            slot("tooltip", hidden=True),
        ]
    )


def connect(switchboard: Switchboard) -> None:
    switchboard.answer("frame", _frame)


@lru_cache(maxsize=64)
def with_symbol(entry: LegendEntry) -> Answer:
    shapes = [shape for mark in symbol(entry) for shape in shapes_of(mark)]
    return {"symbol": entry.symbol, "text": entry.text, "width": symbol_width(entry), "shapes": shapes}


def _frame(request: Request) -> Answer:
    """Everything that the page shows of one placement. Each drop comes here."""
    equilibrium, picture = request.equilibrium, request.picture
    sentence = None
    if request.has("mover"):
        mover = request.index("mover", len(request.placement))
        before = list(request.placement)
        before[mover] = request.index("source", equilibrium.host.size)
        step = Step(mover, request.board.equilibrium(tuple(before)), equilibrium)
        sentence = wording.move(request.board.document, step, by_hand=request.option("byHand", [False, True]))
        if request.has("repeats"):
            sentence += f" {wording.cycle(request.index('repeats', 10**6), request.index('now', 10**6))}"
    scene, algorithm_step = algorithm.step_of(request) if request.has("algorithm") else (None, None)
    scene = scene or picture.scene(request.shown, request.option("view", VIEWS), request.colours, request.window)
    if request.flag("concealed") and not algorithm_step:
        scene = replace(scene, pies=(Pie((), INK),), pie_of=[0] * len(scene.pie_of))  # Not even who is covered.
    # The page needs a region's shape, and not the list of its members.
    regions = [{"rings": each.rings, "fill": each.fill, "outline": each.outline} for each in scene.regions]
    return {
        "scene": vars(scene) | {"regions": regions, "legend": list(map(with_symbol, scene.legend))},
        "backdrop": picture.backdrop if request.flag("backdrop") else None,
        "table": loads_panel.table(request),
        "sentence": sentence,
        "algorithm": algorithm_step,
    }
