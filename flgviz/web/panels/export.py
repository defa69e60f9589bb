"""The job behind the export dialog: the page's game as a file, or as a preview of one."""

import base64
import re
from typing import Any

from flgviz.errors import InputError
from flgviz.figures.export import render
from flgviz.figures.options import CHARTS, PARTS, PRESETS, SUFFIXES, FigureOptions, parse_step, parse_steps
from flgviz.files.document.game_file import read_game
from flgviz.game.dynamics import ORDERS
from flgviz.progress import Report
from flgviz.scene.marks.kinds import VIEWS
from flgviz.web.server.games import current_text
from flgviz.web.server.replies import Answer
from flgviz.web.server.request import Request

_KINDS = ("figure", "dynamics", "steps", "algorithm", "chart", "table")


def export(request: Request, report: Report) -> Answer:
    options = _options(request)
    report("Reading the game", None)
    result = render(
        read_game(current_text(request).encode(), request.text("name")),
        request.option("suffix", SUFFIXES),
        options,
        scale=request.board.layout.factor,
        address=request.address,
        report=report,
        preview=request.flag("preview"),
    )
    return {
        "data": base64.b64encode(result.data).decode(),
        "warnings": result.warnings,
        "inches": result.inches,
        "typeSize": result.type_size,
    }


def _options(request: Request) -> FigureOptions:
    """The page leaves out the fields that do not apply."""
    kind, usual = request.option("kind", _KINDS), FigureOptions()
    steps = parse_steps(request.text("steps")) if request.has("steps") else ()
    if kind == "steps" and not steps:
        raise InputError('List the steps to show side by side, such as "0, last".')
    return FigureOptions(
        view=request.option("view", VIEWS) if request.has("view") else usual.view,
        preset=request.option("preset", list(PRESETS)) if request.has("preset") else usual.preset,
        hide=[part for part in PARTS if request.has(part) and not request.flag(part)],
        decimals=request.option("numbers", [None, "fractions", "decimals"]) == "decimals",
        greyscale=request.option("colours", [None, "colour", "greyscale"]) == "greyscale",
        maths=request.flag("maths"),
        dpi=_dpi(request.text("dpi").strip()) if request.has("dpi") else None,
        transparent=request.flag("transparent"),
        bare=request.flag("bare"),
        dynamics=kind == "dynamics",
        steps=steps,
        order=request.option("order", ORDERS),
        seed=request.index("seed", 2**32),
        chart=request.option("chart", CHARTS) if kind == "chart" else None,
        algorithm_step=parse_step(request.text("algorithmStep")) if kind == "algorithm" else None,
        loads_table=kind == "table",
    )


def _dpi(text: str) -> Any:
    """What is no number is passed on, for `FigureOptions` to refuse."""
    return int(text) if re.fullmatch(r"[0-9]{1,9}", text) else text or None
