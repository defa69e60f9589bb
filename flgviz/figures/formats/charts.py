"""The charts of a whole run or a sweep, drawn with matplotlib at their printed size."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from matplotlib import rc_context
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis as DrawnAxis
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator, StrMethodFormatter
from matplotlib.transforms import offset_copy

from flgviz.figures.drawings.styling import font_of
from flgviz.figures.options import POINTS_PER_INCH, room_of
from flgviz.figures.text import fonts
from flgviz.files.document import figures
from flgviz.game.host import Placement
from flgviz.scene.marks import palette
from flgviz.scene.marks.palette import BORDER, INK, SOFT_INK, STABLE
from flgviz.scene.reports.charts import Axis, Chart, Level, Line, loads_chart, potential_chart, welfare_chart

_ASPECT = 0.62
# Five dashes against twelve markers, so that neighbours differ in both.
_DASHES: list[Any] = ["-", (0, (4, 1.5)), (0, (1, 1.2)), (0, (5, 1.2, 1, 1.2)), (0, (2, 2))]
_MARKERS = "os^Dv*PX<>dp"
# In units of the type size.
_LINE_WIDTH = 0.15
_MARKER_SIZE = 0.5


def chart_figure(
    name: str,
    placements: list[Placement],
    loads: list[tuple[Fraction, ...]],
    colours: list[str],
    options: figures.Figure,
) -> Figure:
    """One of `CHARTS`. The potential sets the last step against the first. Call it inside `house_style`."""
    if name == "loads":
        return draw_chart(loads_chart(placements, loads, colours), options)
    if name == "welfare":
        return draw_chart(welfare_chart(loads), options, legend=False)
    last = len(loads) - 1
    return draw_chart(potential_chart(loads[0] if last else None, loads[-1], ("step 0", f"step {last}")), options)


def draw_chart(chart: Chart, options: figures.Figure, legend: bool = True) -> Figure:
    available = room_of(options)
    grey = options.greyscale or options.style == "ink"
    with rc_context(_style(available.type_size, grey) | fonts.settings(font_of(options))):
        height = options.height or min(available.height, _ASPECT * available.width)
        figure = Figure((available.width / POINTS_PER_INCH, height / POINTS_PER_INCH))
        FigureCanvasAgg(figure)
        axes = figure.add_subplot()
        lines = [_line(axes, line, place, available.type_size, grey) for place, line in enumerate(chart.lines)]
        keys = [drawn for drawn, line in zip(lines, chart.lines, strict=True) if not line.faint]
        bar_keys = _bars(axes, chart, available.type_size, grey)
        marks = _marks(axes, chart, available.type_size, grey)
        for level in chart.levels:
            _level(axes, level, available.type_size, grey)
        _frame(axes, chart, available.width / available.type_size)
        if legend and "legend" not in options.hide:
            if keys or marks:
                axes.legend(
                    handles=[*marks, *keys],
                    loc="upper left",
                    bbox_to_anchor=(1.03, 1),
                    handlelength=2.8 if grey else 1.6,
                )
            elif bar_keys:
                axes.legend(handles=bar_keys, loc="lower left", bbox_to_anchor=(0, 1.01), ncols=3, handlelength=1)
        # Laid out once, so that saving moves nothing.
        figure.tight_layout(pad=0.4)
        figure.set_layout_engine("none")
        if chart.x.whole:  # Elsewhere a step aside would change the value.
            _set_apart(axes, [key for key in keys if key.get_linestyle() != "None"], available.type_size)
    return figure


def _style(size: float, grey: bool) -> Any:
    ink = _shade(INK, grey)
    soft = _shade(SOFT_INK, grey)
    return {
        "font.size": size,
        **dict.fromkeys(["text.color", "axes.labelcolor", "xtick.labelcolor", "ytick.labelcolor"], ink),
        **dict.fromkeys(["axes.edgecolor", "xtick.color", "ytick.color"], soft),
        **dict.fromkeys(["axes.linewidth", "xtick.major.width", "ytick.major.width", "grid.linewidth"], 0.5),
        **dict.fromkeys(["axes.spines.top", "axes.spines.right", "legend.frameon"], False),
        **dict.fromkeys(["legend.borderpad", "legend.borderaxespad"], 0),
        **{"legend.labelspacing": 0.35, "legend.handletextpad": 0.5, "legend.columnspacing": 1.2},
        **{"grid.color": _shade(BORDER, grey), "axes.axisbelow": True},
    }


def _shade(colour: str, grey: bool) -> str:
    return palette.grey(colour) if grey else colour


def _line(axes: Axes, line: Line, place: int, size: float, grey: bool) -> Line2D:
    styling: dict[str, Any] = {"color": line.colour, "marker": "o" if line.marked or len(line.x) == 1 else ""}
    if line.faint:
        styling |= {"alpha": 0.5, "color": "#333333" if grey else line.colour}
    elif grey:
        every = 1 if line.marked else len(line.x) // 8
        styling = {
            "color": "#000000" if place % 2 == 0 else "#666666",
            "linestyle": _DASHES[place % len(_DASHES)],
            "marker": _MARKERS[place % len(_MARKERS)],
            "markerfacecolor": "#000000" if place % 2 == 0 else "#ffffff",
            "markevery": (place * 3 % every, every),
        }
    if not line.joined:
        styling |= {"linestyle": "none", "marker": styling["marker"] or "o", "markevery": None}
    (drawn,) = axes.plot(
        line.x,
        [float(value) for value in line.y],
        label=line.name,
        linewidth=size * _LINE_WIDTH * (0.6 if line.faint else 0.85 if grey else 1),
        markersize=size * _MARKER_SIZE * (1 if grey else 0.8),
        markeredgewidth=size * 0.07,
        clip_on=False,
        in_layout=False,
        zorder=3,
        **styling,
    )
    return drawn


def _level(axes: Axes, level: Level, size: float, grey: bool) -> None:
    colour = _shade(SOFT_INK, grey)
    axes.axhline(float(level.y), color=colour, linestyle=_DASHES[1], linewidth=size * _LINE_WIDTH * 0.6)
    place: Any = {"xycoords": axes.get_yaxis_transform(), "xytext": (0.4 * size,) * 2, "textcoords": "offset points"}
    axes.annotate(level.text, (0, float(level.y)), color=colour, **place)


def _marks(axes: Axes, chart: Chart, size: float, grey: bool) -> list[Artist]:
    """Draws the bands and the breaks, and returns their keys for the legend."""
    wash = _shade(STABLE, grey)
    dotted = {"color": _shade(SOFT_INK, grey), "linestyle": _DASHES[2], "linewidth": 0.5}
    keys: list[Artist] = []
    for band in chart.bands:
        width = 0.5 * size * (band.start == band.end)
        keys = [axes.axvspan(band.start, band.end, color=wash, linewidth=width, label=band.meaning, zorder=0)]
    lines = [axes.axvline(x, label="layers change", **dotted) for x in chart.breaks]
    return [*keys, *lines[:1]]


def _bars(axes: Axes, chart: Chart, size: float, grey: bool) -> list[Artist]:
    """Draws the bars and the pointers, and returns their keys for the legend."""
    keys: list[Artist] = []
    for place, bars in enumerate(chart.bars):
        width = 0.75 / len(chart.bars)
        centres = [x + (place + 0.5) * width - 0.375 for x in bars.x]
        plain = _shade(bars.colour, grey)
        # In grey, an accent's hue is lost.
        colours = [plain if each == bars.colour else "#000000" if grey else each for each in bars.colours]
        if bars.y:
            axes.bar(centres, [float(value) for value in bars.y], width, color=colours, linewidth=0)
            keys.append(Patch(facecolor=plain, label=bars.name))
    above = offset_copy(axes.transData, axes.get_figure(root=True), y=0.7 * size, units="points")
    for pointer in chart.pointers:
        colour = "#000000" if grey else pointer.colour
        styling: Any = {"color": colour, "markersize": 0.6 * size, "label": pointer.meaning, "transform": above}
        keys += axes.plot(pointer.x, float(pointer.y), "v", **styling)
    return keys


def _frame(axes: Axes, chart: Chart, ems: float) -> None:
    """`ems` is the figure's width."""
    series = [*chart.lines, *chart.bars]
    values = [value for each in series for value in each.y] + [level.y for level in chart.levels]
    digits = len(f"{max((x for each in series for x in each.x), default=0):,.0f}")
    _scale(axes.xaxis, chart.x, chart.x.whole, 9 if digits <= 3 else max(min(int(0.8 * ems / (digits + 2)), 9), 2))
    _scale(axes.yaxis, chart.y, chart.y.whole or all(value.denominator == 1 for value in values), 7)
    axes.yaxis.grid(True)
    if chart.x.span:
        axes.set_xlim(chart.x.span)
    elif chart.bars:
        places = [x for bars in chart.bars for x in bars.x] or [1]
        axes.set_xlim(min(places) - 0.7, max(places) + 0.7)
    low = float(min(values, default=0))
    high = float(max(values, default=0))
    if chart.y.span:
        axes.set_ylim(chart.y.span)
    elif chart.y.from_zero or low == high:
        axes.set_ylim(-0.05 * (high or 1), 1.08 * (high or 1))


def _scale(drawn: DrawnAxis, axis: Axis, whole: bool, most_ticks: int) -> None:
    drawn.set_label_text(axis.title, parse_math=False)
    drawn.set_major_locator(MaxNLocator(most_ticks, steps=[1, 2, 5, 10], integer=whole, min_n_ticks=1))
    drawn.set_major_formatter(StrMethodFormatter("{x:,.0f}" if whole else "{x:,.14g}"))


def _set_apart(axes: Axes, lines: Sequence[Line2D], size: float) -> None:
    """Where points would hide each other, they stand side by side. Their height stays true."""
    if len(lines) < 2:
        return
    pixels = size * axes.figure.dpi / 72
    points = np.array([axes.transData.transform(line.get_xydata()) for line in lines])
    pitch = 1.15 * _LINE_WIDTH * pixels
    available = 0.5 * np.diff(points[0, :, 0]).min(initial=axes.bbox.width)
    for step in points.transpose(1, 0, 2):
        for bundle in _bundles(step[:, 1].tolist(), pitch):
            ranks = np.arange(len(bundle)) - (len(bundle) - 1) / 2
            step[bundle, 0] += ranks * min(_MARKER_SIZE * pixels, available / len(bundle))
    for line, moved in zip(lines, points, strict=True):
        line.set_data(*axes.transData.inverted().transform(moved).T)


def _bundles(heights: list[float], pitch: float) -> list[list[int]]:
    """The lines that lie within a pitch of each other, each bundle from the top down.

    >>> _bundles([5, 1, 5, 5.5], 1)
    [[3, 0, 2], [1]]
    """
    bundles: list[list[int]] = []
    for line in sorted(range(len(heights)), key=lambda line: -heights[line]):
        if bundles and heights[bundles[-1][0]] - heights[line] < pitch:
            bundles[-1].append(line)
        else:
            bundles.append([line])
    return bundles
