"""Turns a game into the file that a suffix and some options ask for."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import count

from matplotlib.figure import Figure as Plot

from flgviz import limits
from flgviz.errors import InputError
from flgviz.figures.drawings.panel_states import check_view, initial_state, page_view, states_of_panels, states_of_run
from flgviz.figures.drawings.styling import Styling
from flgviz.figures.formats import latex
from flgviz.figures.formats.charts import chart_figure, draw_chart
from flgviz.figures.formats.gif import gif
from flgviz.figures.formats.live_file import live_file
from flgviz.figures.formats.plotting import figure_of
from flgviz.figures.formats.saving import house_style, to_bytes, to_pages
from flgviz.figures.formats.tables import loads_csv, loads_latex
from flgviz.figures.formats.tikz import tikz
from flgviz.figures.options import SUFFIXES, AvailableSize, FigureOptions, available_size, enlargement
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
from flgviz.scene.marks.palette import facility_colour
from flgviz.scene.reports import sweeps, wording

_LOCAL_PAGE = "http://127.0.0.1:8050/"
_IMAGES = (".svg", ".pdf", ".png")
_PRINT_DPI = 300
_SCREEN_DPI = 144


@dataclass(frozen=True)
class Export:
    """The bytes of an exported file, and what the user should know about it."""

    data: bytes
    warnings: tuple[str, ...] = ()
    inches: tuple[float, float] | None = None
    type_size: float | None = None
    """The size of the smallest text, in points."""
    composition: Composition | None = None
    carries_game: bool = False
    """Whether the game is embedded in the file, so that opening the file gives it back."""


def render(
    document: Document,
    suffix: str,
    options: FigureOptions,
    draft: Entry | None = None,
    *,
    report: Report = silent,
    preview: bool = False,
) -> Export:
    """Export the game in the format of `suffix`, which is one of `SUFFIXES`.

    `draft` is the JSON of a figure that is drawn in place of one that the game holds. With `preview`, a picture comes
    as an SVG of its first sheet, and GeoJSON as the loads table.
    """
    if suffix not in SUFFIXES:
        raise InputError(f"The name must end in one of {', '.join(SUFFIXES)}, which chooses the format.")
    if options.chart and options.loads_table:
        raise InputError("An export is a chart or the loads table, not both.")
    animated = _is_animated(suffix, options)
    is_table = suffix in (".csv", ".geojson") or options.loads_table
    if options.dynamics and not any([animated, options.steps, options.chart, is_table]):
        options = replace(options, steps=(0, -1))  # A still image of a run shows its start and its end.
    options, entry = options.of(document) if draft is None else (options, draft)
    figure = read_figure(entry, document.ids)
    if is_table:
        return _table(document, figure, ".csv" if preview and suffix == ".geojson" else suffix, options)
    if suffix == ".html" and options.shows_panels:
        return Export(*live_file(document, figure, options, report))
    if options.lock:
        raise InputError(f"Only a live file, which ends in .html, has anything to lock. This is {suffix}.")
    picture = _PictureExport(document, figure, entry, suffix, options, report, preview)
    with house_style(), fonts.quiet_about_glyphs():
        return picture.chart() if options.is_chart else picture.panels()


def _is_animated(suffix: str, options: FigureOptions) -> bool:
    """Return whether each step of the dynamics gets a frame, a page or a slide of its own."""
    return suffix in (".gif", ".html") or (options.dynamics and suffix in (".pdf", ".tex"))


class _PictureExport:
    """One export of a chart or of drawn panels. Call its methods inside `house_style`."""

    def __init__(
        self,
        document: Document,
        figure: Figure,
        entry: Entry,
        suffix: str,
        options: FigureOptions,
        report: Report,
        preview: bool,
    ) -> None:
        self._document = document
        self._figure = figure
        self._suffix = suffix
        self._options = options
        self._report = report
        self._preview = preview
        self._animated = _is_animated(suffix, options)
        self._written_texts: set[str] = set()
        self._game = ""
        if not preview and not figure.blind and suffix != ".gif":
            # A saved figure can describe only still panels, so any other export carries the game without one.
            is_still = options.shows_panels and not self._animated
            self._game = _link_fragment(document, figure, options, entry if is_still else None)

    def chart(self) -> Export:
        plot = _chart(self._document, self._figure, self._suffix, self._options, self._report)
        width, height = plot.get_size_inches().tolist()
        type_size = available_size(self._figure).type_size
        return Export(self._image(plot), (), (width, height), type_size, carries_game=bool(self._game))

    def panels(self) -> Export:
        options = self._options
        if self._preview and self._animated:
            options = replace(options, steps=options.steps[:1] or (0,))
        composition = compose(self._document, self._figure, self._suffix, options, self._animated, self._report)
        first = composition.sheet()
        data = self._written(composition, self._sheets(composition, first))
        glyph_warnings = latex.unknown_glyphs if self._suffix == ".tex" else fonts.missing_glyphs
        warnings = (*composition.warnings, *glyph_warnings(sorted(self._written_texts)))
        return Export(data, warnings, first.inches, composition.type_size, composition, bool(self._game))

    def _sheets(self, composition: Composition, first: Sheet) -> Iterator[Sheet]:
        """Make the sheets one at a time, reporting progress and noting their texts."""
        total = len(composition.panel_states) if self._animated else 1
        for number in range(total):
            if self._animated:
                self._report(f"Drawing step {number + 1} of {total}", number / total)
            else:
                self._report("Drawing", None)
            sheet = composition.sheet(number) if number else first
            self._written_texts.update(sheet.texts)
            yield sheet

    def _written(self, composition: Composition, sheets: Iterator[Sheet]) -> bytes:
        options = self._options
        if self._preview or (self._suffix in _IMAGES and not self._animated):
            return self._image(figure_of(next(sheets)))
        if self._suffix == ".pdf":
            return to_pages(map(figure_of, sheets), options.transparent, self._game)
        if self._suffix == ".tex":
            return tikz(list(sheets), composition.facility_fills, self._tex_comments(), self._animated, options.bare)
        for _ in sheets:
            pass  # A GIF makes its own frames, but their texts must be noted.
        return gif(composition, options.dpi or _SCREEN_DPI, self._report)

    def _image(self, plot: Plot) -> bytes:
        suffix = ".svg" if self._preview else self._suffix
        return to_bytes(plot, suffix, self._options.dpi or _PRINT_DPI, self._options.transparent, self._game)

    def _tex_comments(self) -> list[str]:
        if self._figure.blind:
            return []
        comments = [f"{self._document.title or 'A facility location game'}. Drawn with flgviz."]
        if self._document.credit:
            comments.append(self._document.credit)
        if self._game:
            comments += [embedded.TEX_COMMENT, f"{_LOCAL_PAGE}#{self._game}"]
        return comments


def compose(
    document: Document,
    figure: Figure,
    suffix: str,
    options: FigureOptions,
    animated: bool = False,
    report: Report = silent,
    available: AvailableSize | None = None,
) -> Composition:
    """Solve and draw the figure's panels or, if it is `animated`, the steps of the dynamics from its first panel.

    `available` overrides the size that the figure asks for.
    """
    limits.DRAWN_VERTICES.check(document.host.size)
    if animated and suffix == ".tex" and figure.preset in (None, "full") and not figure.width:
        figure = replace(figure, preset="slide")  # The full width of a paper is more than a Beamer frame has.
    available = available or available_size(figure)
    figure = figure.enlarged(enlargement(figure, available.type_size))
    styling = Styling(document, figure, available.type_size)
    if options.algorithm_step is not None:
        if suffix not in (*_IMAGES, ".tex"):
            raise InputError(f"A step of the algorithm is written as {', '.join(_IMAGES)} or .tex, not as {suffix}.")
        return StepComposition(styling, options.algorithm_step, available, report)
    if animated:
        start = initial_state(document, figure.panels[0], report)
        check_view(start)
        panel_states = states_of_run(start, figure, options.steps, report)
    else:
        panel_states = states_of_panels(document, figure, report)
    if options.steps:
        # Two of the steps may be the same, as 0 and "last" are if nothing moves.
        panel_states = list({state.number: state for state in panel_states}.values())
    limit = limits.TIKZ_VERTICES if suffix == ".tex" else limits.EXPORTED_VERTICES
    try:
        limit.check(document.host.size * len(panel_states))
    except InputError as error:
        raise InputError(f"{error} The run has {len(panel_states)} steps: choose some of them.") from None
    return Composition(styling, panel_states, available, report, animated)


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
    start = initial_state(document, figure.panels[0], report)
    if options.chart == "potential" and not start.equilibrium.rule.has_layers:
        raise InputError(wording.only_under_balance("The potential belongs", start.equilibrium.rule))
    colours = [facility_colour(facility.palette) for facility in start.facilities]
    if options.sweep:
        name, least, greatest = options.sweep
        vertex = document.find(str(name))
        swept = sweep(start.equilibrium, vertex, weight_range(least, greatest), report)
        return draw_chart(sweeps.sweep_chart(swept, colours, document.labels[vertex]), figure)
    run = states_of_run(start, figure, (), report)
    placements = [state.equilibrium.placement for state in run]
    loads = [state.equilibrium.loads for state in run]
    return chart_figure(str(options.chart), placements, loads, colours, figure)


def _link_fragment(document: Document, figure: Figure, options: FigureOptions, entry: Entry | None) -> str:
    """Return the game as the fragment of a link, with `entry` saved in it as the figure to show.

    The result is empty for a client rule that a program has defined, since a game file cannot name that.
    """
    if not is_built_in(document.rule):
        return ""
    graph = document.content.get("graph") or {}
    saved = graph.get("figures", {})
    name = ""
    if entry is not None and isinstance(saved, dict):
        names = ("figure" if number == 1 else f"figure {number}" for number in count(1))
        name = options.figure or next(name for name in names if name not in saved)
        graph = graph | {"figures": saved | {name: entry}}
        document = replace(document, content=document.content | {"graph": graph})
    text = write_game(document, document.facilities, document.positions)
    return link.write_fragment(text, page_view(figure.panels[0]), name)
