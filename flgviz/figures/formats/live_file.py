"""An export's choices, as those of a live file."""

from dataclasses import replace

from flgviz import limits
from flgviz.figures.drawings.panel_states import check_view, start_of, states_of_run
from flgviz.figures.options import FigureOptions
from flgviz.files.document.figures import Figure
from flgviz.files.document.model import Document
from flgviz.live.options import LiveOptions
from flgviz.live.page import is_solved, picture_page
from flgviz.live.runs import REPLAYS
from flgviz.live.static_layout import laid_out
from flgviz.progress import Report

_OF_PRINT = ("style", "font", "width", "height", "type_size", "greyscale", "maths")


def live_file(
    document: Document, figure: Figure, options: FigureOptions, report: Report
) -> tuple[bytes, tuple[str, ...]]:
    """The file and its warnings. It opens on the figure's first panel."""
    limits.DRAWN_VERTICES.check(document.host.size)
    panel = figure.panels[0]
    check_view(start := start_of(document, panel, report))
    placed = zip(start.facilities, start.equilibrium.placement, strict=True)
    facilities = tuple(replace(facility, at=at) for facility, at in placed)
    document = replace(document, facilities=facilities, rule=start.equilibrium.rule)
    steps = options.steps or ([panel.placement] if isinstance(panel.placement, int) else [])
    run = states_of_run(start, figure, (), report) if options.dynamics or steps or not is_solved(document) else []
    if not is_solved(document):
        limits.EXPORTED_VERTICES.check(document.host.size * len(run))
    if any(not -len(run) <= step < len(run) for step in steps):
        states_of_run(start, figure, steps, report)  # It says which step there is not.
    live = LiveOptions(start.view, options.lock, figure.hide, figure.decimals, figure.blind, figure.order, figure.seed)
    live = replace(live, threshold=str(figure.threshold))
    report("Laying out the geometry", None)
    data = picture_page(
        laid_out(document, live),
        live,
        [panel_state.equilibrium for panel_state in run],
        steps[0] % len(run) if steps else 0,
    )
    warnings = list(filter(None, [start.doubt]))
    if unused := [name.replace("_", " ") for name in _OF_PRINT if getattr(figure, name) != getattr(Figure(), name)]:
        warnings.append(f"A live file looks like the page, so these choices change nothing: {', '.join(unused)}.")
    if not is_solved(document):
        warnings.append(REPLAYS.format(document.rule.name))
    return data, tuple(warnings)
