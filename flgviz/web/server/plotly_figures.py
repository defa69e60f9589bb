"""A chart as a Plotly figure."""

from typing import Any

from flgviz.scene.marks.palette import IDLE_ARC, SOFT_INK, STABLE
from flgviz.scene.reports.charts import Axis, Band, Bars, Chart, Level, LineSeries, Pointer, Series
from flgviz.web.server.replies import Answer


def figure(chart: Chart) -> Answer:
    """Return the data and the layout that Plotly.js draws."""
    x_axis = _axis(chart.x)
    y_axis = _axis(chart.y)
    if chart.x.whole:
        x_axis |= _whole_ticks(len({x for series in (*chart.lines, *chart.bars) for x in series.x}))
    if chart.x.ticks:
        x_axis |= {"tickvals": [x for x, _ in chart.x.ticks], "ticktext": [text for _, text in chart.x.ticks]}
    cursors = [] if chart.cursor is None else [_cursor(chart.cursor)]
    more: Answer = {
        "shapes": [
            *map(_band, chart.bands),
            *map(_break, chart.breaks),
            *cursors,
            *map(_level, chart.levels),
        ],
        "annotations": [*map(_pointer, chart.pointers), *map(_level_text, chart.levels)],
    }
    if chart.bars:
        y_axis["linecolor"] = IDLE_ARC
        more["bargap"] = 0.25
    else:
        one_curve = len(chart.lines) == 1 and chart.lines[0].joined
        more |= {"hovermode": "x" if one_curve else "closest", "hoverdistance": -1}
    return {"data": [*map(_bars, chart.bars), *map(_line, chart.lines)], "layout": _layout(x_axis, y_axis, **more)}


def _layout(x_axis: Answer, y_axis: Answer, **more: Any) -> Answer:
    axis = {"fixedrange": True, "zeroline": False, "automargin": False}
    return {
        "margin": {"l": 44, "r": 8, "t": 4, "b": 20},
        "font": {"family": "Helvetica Neue, Arial, sans-serif", "size": 11, "color": SOFT_INK},
        "showlegend": False,
        "dragmode": False,  # Or a finger on a chart could not scroll the page.
        "paper_bgcolor": "rgba(0,0,0,0)",
        "plot_bgcolor": "rgba(0,0,0,0)",
        "xaxis": {**axis, "showgrid": False, **x_axis},
        "yaxis": {**axis, "gridcolor": "#e8ebee", "rangemode": "tozero", "nticks": 5, **y_axis},
        **more,
    }


def _axis(axis: Axis) -> Answer:
    return {"range": list(axis.span)} if axis.span else {"rangemode": "tozero" if axis.from_zero else "normal"}


def _whole_ticks(count: int) -> Answer:
    """Return ticks at whole numbers, with at most 12 steps for `count` values."""
    return {"tick0": 0, "dtick": next(step for step in (1, 2, 5, 10, 20, 50, 100, count) if count <= 12 * step)}


def _points(series: Series) -> Answer:
    """Plotly reads markup in text, so none of the user's ever goes into a chart."""
    values = [float(value) for value in series.y]
    return {"x": list(series.x), "y": values, "hovertext": list(series.texts), "hoverinfo": "text"}


def _line(line: LineSeries) -> Answer:
    trace = {
        "type": "scatter",
        "mode": _mode(line),
        "line": {"color": line.colour, "width": _width(line)},
        "opacity": 0.4 if line.faint else 1,
        "marker": {"size": 5 if line.joined else 9, "color": line.colour},
        **_points(line),
    }
    if line.singled_out is not None:
        tags = [line.name if place == line.singled_out else "" for place in range(len(line.y))]
        trace |= {"mode": f"{trace['mode']}+text", "text": tags, "textposition": "bottom center"}
        trace["cliponaxis"] = False
    return trace


def _mode(line: LineSeries) -> str:
    if not line.joined:
        return "markers"
    return "lines+markers" if line.marked else "lines"


def _width(line: LineSeries) -> float:
    if line.singled_out is not None:
        return 3.5
    return 1 if line.faint else 1.8


def _bars(bars: Bars) -> Answer:
    return {"type": "bar", "marker": {"color": bars.colours}, **_points(bars)}


def _pointer(pointer: Pointer) -> Answer:
    place = {"x": pointer.x, "y": float(pointer.y), "yanchor": "bottom"}
    return {**place, "text": "▼", "showarrow": False, "font": {"color": pointer.colour}}


def _cursor(x: float) -> Answer:
    place = {"x0": x, "x1": x, "yref": "paper", "y0": 0, "y1": 1}
    return {**place, "type": "line", "layer": "below", "line": {"color": "#d5e3f5", "width": 9}}


def _band(band: Band) -> Answer:
    place = {"x0": band.start, "x1": band.end, "yref": "paper", "y0": 0, "y1": 1}
    line = {"color": STABLE, "width": 6 if band.start == band.end else 0}
    return {**place, "type": "rect", "layer": "below", "fillcolor": STABLE, "line": line}


def _break(x: float) -> Answer:
    return _cursor(x) | {"line": {"color": SOFT_INK, "width": 1, "dash": "2px,3px"}}


def _level(level: Level) -> Answer:
    place = {"xref": "paper", "x0": 0, "x1": 1, "y0": float(level.y), "y1": float(level.y)}
    return {**place, "type": "line", "layer": "below", "line": {"color": SOFT_INK, "width": 1, "dash": "5px,3px"}}


def _level_text(level: Level) -> Answer:
    place = {"xref": "paper", "x": 0, "xanchor": "left", "y": float(level.y), "yanchor": "bottom"}
    return {**place, "text": level.text, "showarrow": False}
