"""A game and a file's ending, turned into that file."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from matplotlib.figure import Figure

from flgviz import limits
from flgviz.errors import InputError
from flgviz.figures.drawings.shots import Shot, run_shots
from flgviz.figures.formats import latex
from flgviz.figures.formats.charts import chart_figure
from flgviz.figures.formats.gif import gif
from flgviz.figures.formats.plotting import figure_of
from flgviz.figures.formats.saving import house_style, to_bytes, to_pages
from flgviz.figures.formats.tables import loads_csv, loads_latex
from flgviz.figures.formats.tikz import tikz
from flgviz.figures.formats.web_page import web_page
from flgviz.figures.options import PRESETS, SUFFIXES, FigureOptions, Preset
from flgviz.figures.sheets.algorithm import StepComposition
from flgviz.figures.sheets.composition import Composition
from flgviz.figures.sheets.sheet import Sheet
from flgviz.figures.text import fonts
from flgviz.files.document import link
from flgviz.files.document.game_file import write_game
from flgviz.files.document.model import Document
from flgviz.game.equilibrium import Equilibrium
from flgviz.progress import Report, silent
from flgviz.scene.layout.positions import lay_out
from flgviz.scene.marks.kinds import VIEWS
from flgviz.scene.marks.palette import facility_colour
from flgviz.scene.marks.placed import Writing
from flgviz.scene.reports import wording

DEFAULT_ADDRESS = "http://127.0.0.1:8050/"
_IMAGES = (".svg", ".pdf", ".png")
_PRINT_DPI, _SCREEN_DPI, _PREVIEW_PIXELS = 300, 144, 1100


@dataclass(frozen=True)
class Export:
    data: bytes
    warnings: tuple[str, ...] = ()
    inches: tuple[float, float] | None = None
    type_size: float | None = None
    """That of the smallest text, in points."""


def render(
    document: Document,
    suffix: str,
    options: FigureOptions,
    *,
    scale: float | None = None,
    address: str = DEFAULT_ADDRESS,
    report: Report = silent,
    preview: bool = False,
) -> Export:
    """`scale` is the stage's, and `address` where a link is to open. A preview is a PNG of the start, or a table."""
    if suffix not in SUFFIXES:
        raise InputError(f"The name must end in one of {', '.join(SUFFIXES)}, which chooses the format.")
    if options.chart and options.loads_table:
        raise InputError("An export is a chart or the loads table, not both.")
    start = document.settle()
    if suffix == ".csv" or options.loads_table:
        return _table(document, start, suffix, options)
    with house_style(), fonts.quiet_about_glyphs():
        if options.chart:
            return _chart(document, start, suffix, options, report, preview)
        plays = suffix in (".gif", ".html") or (options.dynamics and suffix in (".pdf", ".tex"))
        if options.dynamics and not plays and not options.steps:
            options = replace(options, steps=(0, -1))
        if preview and plays:
            options = replace(options, steps=options.steps[:1] or (0,))
        composition = compose(document, start, suffix, options, plays, scale, report)
        first, count = composition.sheet(), len(composition.shots) if plays else 1
        texts: set[str] = set()

        def sheets() -> Iterator[Sheet]:
            for number in range(count):
                report(
                    f"Drawing step {number + 1} of {count}" if plays else "Drawing", number / count if plays else None
                )
                sheet = composition.sheet(number) if number else first
                texts.update(texts_of(sheet))
                yield sheet

        if preview or (suffix in _IMAGES and not plays):
            data = _image(figure_of(next(sheets())), suffix, options, preview)
        elif suffix == ".pdf":
            data = to_pages(map(figure_of, sheets()), options.transparent)
        elif suffix == ".tex":
            comments = _comments(document, options, address)
            data = tikz(list(sheets()), composition.facility_fills, comments, plays, options.bare)
        elif suffix == ".gif":
            texts.update(text for sheet in sheets() for text in texts_of(sheet))
            data = gif(composition, options.dpi or _SCREEN_DPI, report)
        else:
            data = web_page(composition, options.view, report)
        glyphs = latex.unknown_glyphs if suffix == ".tex" else fonts.missing_glyphs
        lacking = [] if suffix == ".html" else glyphs(sorted(texts))
        return Export(data, (*composition.warnings, *lacking), first.inches, composition.type_size)


def compose(
    document: Document,
    start: Equilibrium,
    suffix: str,
    options: FigureOptions,
    plays: bool = False,
    scale: float | None = None,
    report: Report = silent,
    preset: Preset | None = None,
) -> Composition:
    limits.DRAWN_VERTICES.check(document.host.size)
    if options.algorithm_step is not None:
        if suffix not in (*_IMAGES, ".tex"):
            raise InputError(f"A step of the algorithm is written as {', '.join(_IMAGES)} or .tex, not as {suffix}.")
        return StepComposition(document, lay_out(document, scale), options, preset or PRESETS[options.preset], report)
    shots = run_shots(start, options, report) if plays or options.steps else [Shot(start)]
    views = [view for view in VIEWS if view != "layers" or start.has_layers]
    if options.view not in views:
        raise InputError(wording.only_under_balance("Layers belong", document.rule))
    views = views if suffix == ".html" else [options.view]
    try:
        (limits.TIKZ_VERTICES if suffix == ".tex" else limits.EXPORTED_VERTICES).check(document.host.size * len(shots))
    except InputError as error:
        raise InputError(f"{error} The run has {len(shots)} steps: choose some of them.") from None
    # The full width of a paper is more than a Beamer frame has.
    preset = preset or PRESETS["slide" if plays and suffix == ".tex" and options.preset == "full" else options.preset]
    cells = [(shot, view) for view in views for shot in shots]
    return Composition(document, lay_out(document, scale), cells, options, preset, report, side_by_side=not plays)


def texts_of(sheet: Sheet) -> Iterator[str]:
    labels = (mark.label for panel in sheet.panels for mark in panel.marks if isinstance(mark, Writing))
    return (run.text for label in labels for line in label.lines for run in line)


def _image(figure: Figure, suffix: str, options: FigureOptions, preview: bool) -> bytes:
    if preview:
        return to_bytes(figure, ".png", round(_PREVIEW_PIXELS / max(figure.get_size_inches())), options.transparent)
    return to_bytes(figure, suffix, options.dpi or _PRINT_DPI, options.transparent)


def _table(document: Document, start: Equilibrium, suffix: str, options: FigureOptions) -> Export:
    if options.chart:
        raise InputError(f"A chart is written as {', '.join(_IMAGES)}, not as {suffix}.")
    if options.dynamics or options.steps or options.algorithm_step is not None:
        raise InputError("The loads table is that of one placement. Leave out the dynamics and the steps.")
    if suffix == ".csv":
        return Export(loads_csv(document, start))
    if suffix != ".tex":
        raise InputError(f"The loads table is written as .csv or .tex, not as {suffix}.")
    data, warnings = loads_latex(document, start, options)
    return Export(data, tuple(warnings))


def _chart(
    document: Document, start: Equilibrium, suffix: str, options: FigureOptions, report: Report, preview: bool
) -> Export:
    if suffix not in _IMAGES:
        raise InputError(f"A chart is written as {', '.join(_IMAGES)}, not as {suffix}.")
    if options.steps:
        raise InputError("A chart shows the whole run. Leave out the steps.")
    if options.chart == "potential" and not start.has_layers:
        raise InputError(wording.only_under_balance("The potential belongs", document.rule))
    run = [shot.equilibrium for shot in run_shots(start, options, report)]
    colours = [facility_colour(facility.palette) for facility in document.facilities]
    placements, loads = [each.placement for each in run], [each.loads for each in run]
    figure = chart_figure(str(options.chart), placements, loads, colours, options)
    width, height = figure.get_size_inches().tolist()
    return Export(_image(figure, suffix, options, preview), (), (width, height), PRESETS[options.preset].type_size)


def _comments(document: Document, options: FigureOptions, address: str) -> Sequence[str]:
    fragment = link.write_fragment(write_game(document, document.facilities, document.positions), options.view)
    reopen = ["While flgviz runs, this link opens the game:", f"{address}#{fragment}"]
    if len(fragment) > link.LONGEST:
        reopen = ["The game is too large for a link. Keep its file to draw it again."]
    return [
        f"{document.title or 'A facility location game'}. Drawn with flgviz.",
        *filter(None, [document.credit]),
        *reopen,
    ]
