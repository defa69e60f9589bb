"""Draws the chart of a whole run or of a sweep with matplotlib at its printed size."""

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
from flgviz.figures.options import POINTS_PER_INCH, available_size
from flgviz.figures.text import fonts
from flgviz.files.document import figures
from flgviz.game.host import Placement
from flgviz.scene.marks import palette
from flgviz.scene.marks.palette import BORDER, INK, SOFT_INK, STABLE
from flgviz.scene.reports.charts import Axis, Chart, Level, LineSeries, loads_chart, potential_chart, welfare_chart

_HEIGHT_PER_WIDTH = 0.62
_DASHED = (0, (4, 1.5))
_DOTTED = (0, (1, 1.2))
# Five and twelve have no common factor, so sixty lines in grey each get another pair of dashes and marker.
_DASHES: list[Any] = ["-", _DASHED, _DOTTED, (0, (5, 1.2, 1, 1.2)), (0, (2, 2))]
_MARKERS = "os^Dv*PX<>dp"
_MARKERS_PER_LINE = 8
_MOST_X_TICKS = 9
_MOST_Y_TICKS = 7
_BAR_GROUP_WIDTH = 0.75  # of the distance between two groups

# Lengths in ems.
_LINE_WIDTH = 0.15
_MARKER_SIZE = 0.5


def chart_figure(
    name: str,
    placements: list[Placement],
    loads: list[tuple[Fraction, ...]],
    colours: list[str],
    spec: figures.Figure,
) -> Figure:
    """Draw one of `CHARTS` for a run. That of the potential compares the last step with the first."""
    if name == "loads":
        return draw_chart(loads_chart(placements, loads, colours), spec)
    if name == "welfare":
        return draw_chart(welfare_chart(loads), spec, legend=False)
    last = len(loads) - 1
    return draw_chart(potential_chart(loads[0] if last else None, loads[-1], ("step 0", f"step {last}")), spec)


def draw_chart(chart: Chart, spec: figures.Figure, legend: bool = True) -> Figure:
    """Draw a chart in the size and the style that `spec` asks for. Call it inside `house_style`."""
    available = available_size(spec)
    grey = spec.greyscale or spec.style == "ink"
    with rc_context(_rc_params(available.type_size, grey) | fonts.settings(font_of(spec))):
        height = spec.height or min(available.height, _HEIGHT_PER_WIDTH * available.width)
        figure = Figure((available.width / POINTS_PER_INCH, height / POINTS_PER_INCH))
        FigureCanvasAgg(figure)
        axes = figure.add_subplot()
        lines = [_line(axes, line, index, available.type_size, grey) for index, line in enumerate(chart.lines)]
        line_keys = [drawn for drawn, line in zip(lines, chart.lines, strict=True) if not line.faint]
        bar_keys = _bars(axes, chart, available.type_size, grey)
        band_keys = _bands_and_breaks(axes, chart, available.type_size, grey)
        for level in chart.levels:
            _level(axes, level, available.type_size, grey)
        _ticks_and_limits(axes, chart, available.width / available.type_size)
        if legend and "legend" not in spec.hide:
            _legend(axes, [*band_keys, *line_keys], bar_keys, grey)
        # Laid out once, so that saving moves nothing.
        figure.tight_layout(pad=0.4)
        figure.set_layout_engine("none")
        if chart.x.whole:  # Elsewhere a step aside would change the value.
            _set_apart(axes, [key for key in line_keys if key.get_linestyle() != "None"], available.type_size)
    return figure


def _legend(axes: Axes, line_keys: Sequence[Artist], bar_keys: Sequence[Artist], grey: bool) -> None:
    """Put the legend of lines to the right of the chart, or else that of bars above it."""
    if line_keys:
        # In grey, a key must be long enough to show its dashes.
        axes.legend(handles=line_keys, loc="upper left", bbox_to_anchor=(1.03, 1), handlelength=2.8 if grey else 1.6)
    elif bar_keys:
        axes.legend(handles=bar_keys, loc="lower left", bbox_to_anchor=(0, 1.01), ncols=3, handlelength=1)


def _rc_params(size: float, grey: bool) -> Any:
    ink = _colour(INK, grey)
    soft = _colour(SOFT_INK, grey)
    return {
        "font.size": size,
        **dict.fromkeys(["text.color", "axes.labelcolor", "xtick.labelcolor", "ytick.labelcolor"], ink),
        **dict.fromkeys(["axes.edgecolor", "xtick.color", "ytick.color"], soft),
        **dict.fromkeys(["axes.linewidth", "xtick.major.width", "ytick.major.width", "grid.linewidth"], 0.5),
        **dict.fromkeys(["axes.spines.top", "axes.spines.right", "legend.frameon"], False),
        **dict.fromkeys(["legend.borderpad", "legend.borderaxespad"], 0),
        **{"legend.labelspacing": 0.35, "legend.handletextpad": 0.5, "legend.columnspacing": 1.2},
        **{"grid.color": _colour(BORDER, grey), "axes.axisbelow": True},
    }


def _colour(colour: str, grey: bool) -> str:
    return palette.grey(colour) if grey else colour


def _line(axes: Axes, line: LineSeries, index: int, size: float, grey: bool) -> Line2D:
    properties: dict[str, Any] = {"color": line.colour, "marker": "o" if line.marked or len(line.x) == 1 else ""}
    width = size * _LINE_WIDTH
    if line.faint:
        width *= 0.6
        properties |= {"alpha": 0.5, "color": "#333333" if grey else line.colour}
    elif grey:
        width *= 0.85
        # Each line starts its markers at another point, so that those of equal lines do not coincide.
        every = 1 if line.marked else len(line.x) // _MARKERS_PER_LINE
        properties = {
            "color": "#000000" if index % 2 == 0 else "#666666",
            "linestyle": _DASHES[index % len(_DASHES)],
            "marker": _MARKERS[index % len(_MARKERS)],
            "markerfacecolor": "#000000" if index % 2 == 0 else "#ffffff",
            "markevery": (index * 3 % every, every),
        }
    if not line.joined:
        properties |= {"linestyle": "none", "marker": properties["marker"] or "o", "markevery": None}
    (drawn,) = axes.plot(
        line.x,
        [float(value) for value in line.y],
        label=line.name,
        linewidth=width,
        markersize=size * _MARKER_SIZE * (1 if grey else 0.8),
        markeredgewidth=size * 0.07,
        clip_on=False,
        in_layout=False,
        zorder=3,
        **properties,
    )
    return drawn


def _level(axes: Axes, level: Level, size: float, grey: bool) -> None:
    """Draw a dashed horizontal line with its text."""
    colour = _colour(SOFT_INK, grey)
    axes.axhline(float(level.y), color=colour, linestyle=_DASHED, linewidth=size * _LINE_WIDTH * 0.6)
    position: Any = {"xycoords": axes.get_yaxis_transform(), "xytext": (0.4 * size,) * 2, "textcoords": "offset points"}
    axes.annotate(level.text, (0, float(level.y)), color=colour, **position)


def _bands_and_breaks(axes: Axes, chart: Chart, size: float, grey: bool) -> list[Artist]:
    """Draw the bands and the breaks, and return their keys for the legend."""
    wash = _colour(STABLE, grey)
    dotted: dict[str, Any] = {"color": _colour(SOFT_INK, grey), "linestyle": _DOTTED, "linewidth": 0.5}
    keys: list[Artist] = []
    for band in chart.bands:
        width = 0.5 * size if band.start == band.end else 0.0  # A single value shows only by its edge.
        keys = [axes.axvspan(band.start, band.end, color=wash, linewidth=width, label=band.meaning, zorder=0)]
    lines = [axes.axvline(x, label="layers change", **dotted) for x in chart.breaks]
    return [*keys, *lines[:1]]


def _bars(axes: Axes, chart: Chart, size: float, grey: bool) -> list[Artist]:
    """Draw the bars and the pointers, and return their keys for the legend."""
    keys: list[Artist] = []
    for index, bars in enumerate(chart.bars):
        width = _BAR_GROUP_WIDTH / len(chart.bars)
        centres = [x + (index + 0.5) * width - _BAR_GROUP_WIDTH / 2 for x in bars.x]
        plain = _colour(bars.colour, grey)
        colours = list(bars.colours)
        if grey:  # An accent would lose its hue, so it turns black.
            colours = [plain if colour == bars.colour else "#000000" for colour in colours]
        if bars.y:
            axes.bar(centres, [float(value) for value in bars.y], width, color=colours, linewidth=0)
            keys.append(Patch(facecolor=plain, label=bars.name))
    above = offset_copy(axes.transData, axes.get_figure(root=True), y=0.7 * size, units="points")
    for pointer in chart.pointers:
        colour = "#000000" if grey else pointer.colour
        properties: Any = {"color": colour, "markersize": 0.6 * size, "label": pointer.meaning, "transform": above}
        keys += axes.plot(pointer.x, float(pointer.y), "v", **properties)
    return keys


def _ticks_and_limits(axes: Axes, chart: Chart, width_in_ems: float) -> None:
    series = [*chart.lines, *chart.bars]
    values = [value for one in series for value in one.y] + [level.y for level in chart.levels]
    largest_x = max((x for one in series for x in one.x), default=0)
    _ticks(axes.xaxis, chart.x, chart.x.whole, _most_x_ticks(largest_x, width_in_ems))
    _ticks(axes.yaxis, chart.y, chart.y.whole or all(value.denominator == 1 for value in values), _MOST_Y_TICKS)
    axes.yaxis.grid(True)
    _limits(axes, chart, values)


def _most_x_ticks(largest: float, width_in_ems: float) -> int:
    """Return how many ticks fit side by side, which is fewer if their numbers are long."""
    characters = len(f"{largest:,.0f}")
    if characters <= 3:
        return _MOST_X_TICKS
    return max(min(int(0.8 * width_in_ems / (characters + 2)), _MOST_X_TICKS), 2)


def _limits(axes: Axes, chart: Chart, values: Sequence[Fraction]) -> None:
    if chart.x.span:
        axes.set_xlim(chart.x.span)
    elif chart.bars:
        xs = [x for bars in chart.bars for x in bars.x] or [1]
        axes.set_xlim(min(xs) - 0.7, max(xs) + 0.7)
    low = float(min(values, default=0))
    high = float(max(values, default=0))
    if chart.y.span:
        axes.set_ylim(chart.y.span)
    elif chart.y.from_zero or low == high:
        axes.set_ylim(-0.05 * (high or 1), 1.08 * (high or 1))


def _ticks(drawn: DrawnAxis, axis: Axis, whole: bool, most_ticks: int) -> None:
    drawn.set_label_text(axis.title, parse_math=False)
    drawn.set_major_locator(MaxNLocator(most_ticks, steps=[1, 2, 5, 10], integer=whole, min_n_ticks=1))
    drawn.set_major_formatter(StrMethodFormatter("{x:,.0f}" if whole else "{x:,.14g}"))


def _set_apart(axes: Axes, lines: Sequence[Line2D], size: float) -> None:
    """Move points that would hide each other a little to the left and right. Their heights stay true."""
    if len(lines) < 2:
        return
    pixels = size * axes.figure.dpi / POINTS_PER_INCH
    points = np.array([axes.transData.transform(line.get_xydata()) for line in lines])
    pitch = 1.15 * _LINE_WIDTH * pixels
    half_step = 0.5 * np.diff(points[0, :, 0]).min(initial=axes.bbox.width)
    for step in points.transpose(1, 0, 2):
        for bundle in _bundles(step[:, 1].tolist(), pitch):
            ranks = np.arange(len(bundle)) - (len(bundle) - 1) / 2
            step[bundle, 0] += ranks * min(_MARKER_SIZE * pixels, half_step / len(bundle))
    for line, moved in zip(lines, points, strict=True):
        line.set_data(*axes.transData.inverted().transform(moved).T)


def _bundles(heights: list[float], pitch: float) -> list[list[int]]:
    """Group the lines whose heights lie within a pitch of each other, each bundle from the top down.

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
