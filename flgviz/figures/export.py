"""A game and a file's ending, turned into that file."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count

from matplotlib.figure import Figure as Plot

from flgviz import limits
from flgviz.errors import InputError
from flgviz.figures.drawings.panel_states import check_view, start_of, states_of_panels, states_of_run
from flgviz.figures.drawings.styling import Styling
from flgviz.figures.formats import latex
from flgviz.figures.formats.charts import chart_figure, draw_chart
from flgviz.figures.formats.gif import gif
from flgviz.figures.formats.live_file import live_file
from flgviz.figures.formats.plotting import figure_of
from flgviz.figures.formats.saving import house_style, to_bytes, to_pages
from flgviz.figures.formats.tables import loads_csv, loads_latex
from flgviz.figures.formats.tikz import tikz
from flgviz.figures.options import SUFFIXES, AvailableSize, FigureOptions, enlargement, room_of
from flgviz.figures.sheets.algorithm import StepComposition
from flgviz.figures.sheets.composition import Composition
from flgviz.figures.sheets.sheet import Sheet
from flgviz.figures.text import fonts
from flgviz.files.document import embedded, link
from flgviz.files.document.figures import Figure, read_figure
from flgviz.files.document.game_file import write_game
from flgviz.files.document.json_text import Entry
from flgviz.files.document.model import Document
from flgviz.files.writers.geojson import shortcomings, write_geojson
from flgviz.game.rules import is_built_in
from flgviz.game.sweep import sweep, weight_range
from flgviz.progress import Report, silent
from flgviz.scene.marks.kinds import VIEWS
from flgviz.scene.marks.palette import facility_colour
from flgviz.scene.reports import sweeps, wording

_ADDRESS = "http://127.0.0.1:8050/"
_IMAGES = (".svg", ".pdf", ".png")
_PRINT_DPI = 300
_SCREEN_DPI = 144


@dataclass(frozen=True)
class Export:
    data: bytes
    warnings: tuple[str, ...] = ()
    inches: tuple[float, float] | None = None
    type_size: float | None = None
    """That of the smallest text, in points."""
    composition: Composition | None = None
    carries_game: bool = False


def render(
    document: Document,
    suffix: str,
    options: FigureOptions,
    draft: Entry | None = None,
    *,
    report: Report = silent,
    preview: bool = False,
) -> Export:
    """`draft` is a figure that the game does not hold. A preview is an SVG of the first sheet, or a table."""
    if suffix not in SUFFIXES:
        raise InputError(f"The name must end in one of {', '.join(SUFFIXES)}, which chooses the format.")
    if options.chart and options.loads_table:
        raise InputError("An export is a chart or the loads table, not both.")
    plays = suffix in (".gif", ".html") or (options.dynamics and suffix in (".pdf", ".tex"))
    is_table = suffix in (".csv", ".geojson") or options.loads_table
    if options.dynamics and not (plays or options.steps or options.chart or is_table):
        options = replace(options, steps=(0, -1))
    options, entry = options.of(document) if draft is None else (options, draft)
    figure = read_figure(entry, document.ids)
    if is_table:
        return _table(document, figure, ".csv" if preview and suffix == ".geojson" else suffix, options)
    if suffix == ".html" and not options.is_chart and options.algorithm_step is None:
        return Export(*live_file(document, figure, options, report))
    if options.lock:
        raise InputError(f"Only a live file, which ends in .html, has anything to lock. This is {suffix}.")
    is_still = not plays and not options.is_chart and options.algorithm_step is None
    carries = not preview and not figure.blind and suffix != ".gif"
    game = _fragment(document, figure, options, entry if is_still else None) if carries else ""

    def image(plot: Plot) -> bytes:
        return to_bytes(plot, ".svg" if preview else suffix, options.dpi or _PRINT_DPI, options.transparent, game)

    with house_style(), fonts.quiet_about_glyphs():
        if options.is_chart:
            plot = _chart(document, figure, suffix, options, report)
            width, height = plot.get_size_inches().tolist()
            return Export(image(plot), (), (width, height), room_of(figure).type_size, carries_game=bool(game))
        if preview and plays:
            options = replace(options, steps=options.steps[:1] or (0,))
        composition = compose(document, figure, suffix, options, plays, report)
        first = composition.sheet()
        total = len(composition.panel_states) if plays else 1
        texts: set[str] = set()

        def sheets() -> Iterator[Sheet]:
            for number in range(total):
                report(
                    f"Drawing step {number + 1} of {total}" if plays else "Drawing", number / total if plays else None
                )
                sheet = composition.sheet(number) if number else first
                texts.update(sheet.texts)
                yield sheet

        if preview or (suffix in _IMAGES and not plays):
            data = image(figure_of(next(sheets())))
        elif suffix == ".pdf":
            data = to_pages(map(figure_of, sheets()), options.transparent, game)
        elif suffix == ".tex":
            comments = [] if figure.blind else _comments(document, game)
            data = tikz(list(sheets()), composition.facility_fills, comments, plays, options.bare)
        else:
            texts.update(text for sheet in sheets() for text in sheet.texts)
            data = gif(composition, options.dpi or _SCREEN_DPI, report)
        glyphs = latex.unknown_glyphs if suffix == ".tex" else fonts.missing_glyphs
        lacking = glyphs(sorted(texts))
        return Export(
            data, (*composition.warnings, *lacking), first.inches, composition.type_size, composition, bool(game)
        )


def compose(
    document: Document,
    figure: Figure,
    suffix: str,
    options: FigureOptions,
    plays: bool = False,
    report: Report = silent,
    available: AvailableSize | None = None,
) -> Composition:
    limits.DRAWN_VERTICES.check(document.host.size)
    if plays and suffix == ".tex" and figure.preset in (None, "full") and not figure.width:
        figure = replace(figure, preset="slide")  # The full width of a paper is more than a Beamer frame has.
    available = available or room_of(figure)
    figure = figure.enlarged(enlargement(figure, available.type_size))
    styling = Styling(document, figure, available.type_size)
    if options.algorithm_step is not None:
        if suffix not in (*_IMAGES, ".tex"):
            raise InputError(f"A step of the algorithm is written as {', '.join(_IMAGES)} or .tex, not as {suffix}.")
        return StepComposition(styling, options.algorithm_step, available, report)
    if plays:
        check_view(start := start_of(document, figure.panels[0], report))
        panel_states = states_of_run(start, figure, options.steps, report)
    else:
        panel_states = states_of_panels(document, figure, report)
    if options.steps:
        panel_states = list({panel_state.number: panel_state for panel_state in panel_states}.values())
    try:
        (limits.TIKZ_VERTICES if suffix == ".tex" else limits.EXPORTED_VERTICES).check(
            document.host.size * len(panel_states)
        )
    except InputError as error:
        raise InputError(f"{error} The run has {len(panel_states)} steps: choose some of them.") from None
    return Composition(styling, panel_states, available, report, plays)


def _table(document: Document, figure: Figure, suffix: str, options: FigureOptions) -> Export:
    if options.is_chart:
        raise InputError(f"A chart is written as {', '.join(_IMAGES)}, not as {suffix}.")
    if options.dynamics or options.steps or options.algorithm_step is not None:
        raise InputError("The loads table is that of one placement. Leave out the dynamics and the steps.")
    if suffix == ".csv":
        return Export(loads_csv(document, document.settle()))
    if suffix == ".geojson":
        return Export(write_geojson(document).encode(), tuple(shortcomings(document)))
    if suffix != ".tex":
        raise InputError(f"The loads table is written as .csv or .tex, not as {suffix}.")
    data, warnings = loads_latex(document, document.settle(), figure.decimals, options.bare)
    return Export(data, tuple(warnings))


def _chart(document: Document, figure: Figure, suffix: str, options: FigureOptions, report: Report) -> Plot:
    if suffix not in _IMAGES:
        raise InputError(f"A chart is written as {', '.join(_IMAGES)}, not as {suffix}.")
    if options.steps:
        raise InputError("A chart shows the whole run. Leave out the steps.")
    start = start_of(document, figure.panels[0], report)
    if options.chart == "potential" and not start.equilibrium.rule.has_layers:
        raise InputError(wording.only_under_balance("The potential belongs", start.equilibrium.rule))
    colours = [facility_colour(facility.palette) for facility in start.facilities]
    if options.sweep:
        name, *ends = options.sweep
        found = sweep(start.equilibrium, vertex := document.find(str(name)), weight_range(*ends), report)
        return draw_chart(sweeps.sweep_chart(found, colours, document.labels[vertex]), figure)
    run = [panel_state.equilibrium for panel_state in states_of_run(start, figure, (), report)]
    return chart_figure(
        str(options.chart), [each.placement for each in run], [each.loads for each in run], colours, figure
    )


def _fragment(document: Document, figure: Figure, options: FigureOptions, entry: Entry | None) -> str:
    """The game as a link has it, with the figure in it. A rule that is a program's own cannot be written."""
    if not is_built_in(document.rule):
        return ""
    graph = document.content.get("graph") or {}
    name = ""
    if entry is not None and isinstance(saved := graph.get("figures", {}), dict):
        names = ("figure" if number == 1 else f"figure {number}" for number in count(1))
        name = options.figure or next(name for name in names if name not in saved)
        document = replace(document, content=document.content | {"graph": graph | {"figures": saved | {name: entry}}})
    text = write_game(document, document.facilities, document.positions)
    return link.write_fragment(text, next((view for view in VIEWS if view == figure.panels[0].view), "shares"), name)


def _comments(document: Document, game: str) -> Sequence[str]:
    title = f"{document.title or 'A facility location game'}. Drawn with flgviz."
    return [title, *filter(None, [document.credit]), *[embedded.TEX_MARK, f"{_ADDRESS}#{game}"] * bool(game)]
