"""Exports a live file, by translating a figure and its options into those of `flgviz.live`."""

from collections.abc import Iterator
from dataclasses import replace

from flgviz import limits
from flgviz.figures.drawings.panel_states import PanelState, check_step, check_view, initial_state, states_of_run
from flgviz.figures.options import FigureOptions
from flgviz.files.document.figures import Figure
from flgviz.files.document.model import Document
from flgviz.live.options import LiveOptions
from flgviz.live.page import is_solved, picture_page
from flgviz.live.runs import REPLAYS
from flgviz.live.static_layout import laid_out
from flgviz.progress import Report

_PAPER_ONLY_FIELDS = ("style", "font", "width", "height", "type_size", "greyscale", "maths")


def live_file(
    document: Document, figure: Figure, options: FigureOptions, report: Report
) -> tuple[bytes, tuple[str, ...]]:
    """Return the file and its warnings. It opens on the figure's first panel."""
    limits.DRAWN_VERTICES.check(document.host.size)
    panel = figure.panels[0]
    start = initial_state(document, panel, report)
    check_view(start)
    document = _starting_at(start, document)
    steps = options.steps or ([panel.placement] if isinstance(panel.placement, int) else [])
    # If the file's own solver cannot play the game, the file replays a recorded run.
    replays = not is_solved(document)
    run = states_of_run(start, figure, (), report) if options.dynamics or steps or replays else []
    if replays:
        limits.EXPORTED_VERTICES.check(document.host.size * len(run))
    for step in steps:
        check_step(step, moves=len(run) - 1)
    live = LiveOptions(start.view, options.lock, figure.hide, figure.decimals, figure.blind, figure.order, figure.seed)
    live = replace(live, threshold=str(figure.threshold))
    report("Laying out the picture", None)
    opening_step = steps[0] % len(run) if steps else 0
    data = picture_page(laid_out(document, live), live, [state.equilibrium for state in run], opening_step)
    return data, tuple(_warnings(document, figure, start))


def _starting_at(start: PanelState, document: Document) -> Document:
    """Return the game with the panel's placement and client rule."""
    placed = zip(start.facilities, start.equilibrium.placement, strict=True)
    facilities = tuple(replace(facility, at=vertex) for facility, vertex in placed)
    return replace(document, facilities=facilities, rule=start.equilibrium.rule)


def _warnings(document: Document, figure: Figure, start: PanelState) -> Iterator[str]:
    if start.warning:
        yield start.warning
    default = Figure()
    unused = [name.replace("_", " ") for name in _PAPER_ONLY_FIELDS if getattr(figure, name) != getattr(default, name)]
    if unused:
        yield f"A live file looks like the page, so these choices change nothing: {', '.join(unused)}."
    if not is_solved(document):
        yield REPLAYS.format(document.rule.name)
