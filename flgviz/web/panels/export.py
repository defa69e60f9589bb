"""The job behind the export dialog: the page's game as a file, or as a preview with the editor's handles."""

import base64
import re
from dataclasses import replace
from pathlib import PurePath
from typing import Any

from flgviz.figures.export import render
from flgviz.figures.options import CHARTS, SUFFIXES, FigureOptions, enlargement, parse_step, parse_steps
from flgviz.figures.sheets.composition import Composition
from flgviz.figures.sheets.handles import graphs_of
from flgviz.files.document import json_text
from flgviz.files.document.game_file import read_game
from flgviz.files.document.model import Document
from flgviz.live.options import LOCKS
from flgviz.progress import Report
from flgviz.scene.picture.arcs import lengths_to_show
from flgviz.web.server.games import current_text
from flgviz.web.server.replies import Answer
from flgviz.web.server.request import Request

_KINDS = ("figure", "live", "dynamics", "algorithm", "chart", "table", "sweep")


def export(request: Request, report: Report) -> Answer:
    """Render the page's game. The request names a saved figure, or holds the entry of one that is not saved."""
    report("Reading the game", None)
    document = read_game(current_text(request).encode(), request.text("name"))
    options = _options(request)
    if request.text("kind") == "live":
        document = replace(document, title=document.title or PurePath(request.text("name")).stem)
    entry = json_text.parse(request.text("entry")) if request.has("entry") else None
    preview = request.flag("preview")
    result = render(document, request.option("suffix", SUFFIXES), options, entry, report=report, preview=preview)
    return {
        "data": base64.b64encode(result.data).decode(),
        "warnings": result.warnings,
        "inches": result.inches,
        "typeSize": result.type_size,
        "shown": result.composition.styling.shown if result.composition else None,
        "panels": _panels(result.composition, document) if preview and result.composition else [],
    }


def _panels(composition: Composition, document: Document) -> list[Answer]:
    """Tell the editor where each panel of the figure lies, what it shows, and what can be dragged in it."""
    points = (composition.layout.points / composition.layout.factor).tolist()
    graphs = zip(graphs_of(composition.sheet()), composition.drawings, composition.panel_states, strict=False)
    return [
        {
            "origin": origin,
            "box": drawing.box,
            "unit": drawing.unit,
            "enlargement": enlargement(composition.styling.figure, composition.styling.em),
            "isSpaced": composition.styling.in_print and not drawing.is_map and panel_state.panel.view != "network",
            "placement": [document.ids[vertex] for vertex in panel_state.equilibrium.placement],
            "alpha": panel_state.equilibrium.rule.alpha and str(panel_state.equilibrium.rule.alpha),
            "hasLengths": panel_state.equilibrium.measures
            and not drawing.is_map
            and bool(lengths_to_show(document.host)),
            "handles": handles,
            "points": points if panel_state is composition.panel_states[0] else None,
        }
        for (origin, handles), drawing, panel_state in graphs
    ]


def _options(request: Request) -> FigureOptions:
    """Read the export's options. The page leaves out the fields that do not apply."""
    kind = request.option("kind", _KINDS)
    return FigureOptions(
        figure=request.text("figure") if request.has("figure") else None,
        dpi=_dpi(request.text("dpi").strip()) if request.has("dpi") else None,
        transparent=request.flag("transparent"),
        bare=request.flag("bare"),
        dynamics=kind == "dynamics",
        steps=parse_steps(request.text("steps")) if request.has("steps") else (),
        chart=request.option("chart", CHARTS) if kind == "chart" else None,
        algorithm_step=parse_step(request.text("algorithmStep")) if kind == "algorithm" else None,
        loads_table=kind == "table",
        sweep=_sweep(request) if kind == "sweep" else None,
        lock=request.options("lock", LOCKS),
    )


def _sweep(request: Request) -> tuple[str, str, str]:
    ids = request.cached.document.ids
    return ids[request.index("vertex", len(ids))], request.text("start"), request.text("end")


def _dpi(text: str) -> Any:
    """Return the typed resolution as a number. Any other text is passed on, for `FigureOptions` to refuse."""
    if re.fullmatch(r"[0-9]{1,9}", text):
        return int(text)
    return text or None
