"""The Moves tab: Plotly charts of the loads, the welfare and the potential along a run."""

from typing import Any

from dash import Input, Output, dcc, html

from flgviz.scene.charts import Axis, Bars, Chart, Line, Pointer, Series, loads_chart, potential_chart, welfare_chart
from flgviz.scene.palette import IDLE_ARC, SOFT_INK
from flgviz.web.channels import Switchboard
from flgviz.web.controls import slot
from flgviz.web.player import order_choice
from flgviz.web.replies import Answer
from flgviz.web.request import Request

_CONFIG: Any = {"displayModeBar": False, "showSendToCloud": False, "doubleClick": False, "responsive": True}
_TITLES = {"loads": "Loads, step by step", "welfare": "Welfare", "potential": "Potential: the loads, sorted upward"}


def layout() -> html.Section:
    children = [order_choice(), slot("charts"), slot("potential-note", html.P), dcc.Store(id="charts-wanted")]
    section: html.Section = slot("moves-tab", html.Section, children=children)
    return section


def connect(switchboard: Switchboard) -> None:
    # Plotly is 5 MB of script, which loads with the first graph. So there is none until the tab is opened.
    @switchboard.app.callback(Output("charts", "children"), Input("charts-wanted", "data"), prevent_initial_call=True)
    def mount(_: Any) -> list[Any]:
        blank = {"data": [], "layout": _layout({"visible": False}, {"visible": False})}
        return [
            part
            for name, title in _TITLES.items()
            for part in (html.H3(title), dcc.Graph(id=f"{name}-chart", figure=blank, config=_CONFIG, className="chart"))
        ]

    for name in ("loads", "welfare"):
        # The click is forgotten at once, so that a second one on the same step counts too.
        switchboard.app.clientside_callback(  # type: ignore[no-untyped-call]
            "click => { if (click) dispatchEvent(new CustomEvent('seek', {detail: click.points[0].x})); return null; }",
            Output(f"{name}-chart", "clickData"),
            Input(f"{name}-chart", "clickData"),
            prevent_initial_call=True,
        )
    switchboard.answer("charts", _charts)


def _charts(request: Request) -> Answer:
    placements = request.placements("steps")
    steps = [request.board.loads(placement) for placement in placements]
    now = request.index("now", len(steps))
    potential = potential_chart(steps[now - 1] if now else None, steps[now])
    return {
        "loads": _line_figure(loads_chart(placements, steps, request.colours, now), len(steps)),
        "welfare": _line_figure(welfare_chart(steps, now), len(steps)),
        "potential": _bar_figure(potential, len(steps[now])),
        "note": potential.note,
    }


def _line_figure(chart: Chart, count: int) -> Answer:
    cursor = {"type": "line", "x0": chart.cursor, "x1": chart.cursor, "yref": "paper", "y0": 0, "y1": 1}
    layout = _layout(
        _axis(chart.x) | _whole_ticks(count),
        _axis(chart.y),
        shapes=[{**cursor, "layer": "below", "line": {"color": "#d5e3f5", "width": 9}}],
        hovermode="x" if len(chart.lines) == 1 else "closest",
        hoverdistance=-1,
    )
    return {"data": [_line(line) for line in chart.lines], "layout": layout}


def _bar_figure(chart: Chart, count: int) -> Answer:
    layout = _layout(
        _axis(chart.x) | _whole_ticks(count),
        _axis(chart.y) | {"linecolor": IDLE_ARC},
        annotations=[_pointer(pointer) for pointer in chart.pointers],
        bargap=0.25,
    )
    return {"data": [_bars(bars) for bars in chart.bars], "layout": layout}


def _layout(x_axis: Answer, y_axis: Answer, **more: Any) -> Answer:
    axis = {"fixedrange": True, "zeroline": False, "automargin": False}
    return {
        "margin": {"l": 44, "r": 8, "t": 4, "b": 20},
        "font": {"family": "Helvetica Neue, Arial, sans-serif", "size": 11, "color": SOFT_INK},
        "showlegend": False,
        "xaxis": {**axis, "showgrid": False, **x_axis},
        "yaxis": {**axis, "gridcolor": "#e8ebee", "rangemode": "tozero", "nticks": 5, **y_axis},
        **more,
    }


def _axis(axis: Axis) -> Answer:
    return {"range": list(axis.span)} if axis.span else {"rangemode": "tozero" if axis.from_zero else "normal"}


def _whole_ticks(count: int) -> Answer:
    return {"tick0": 0, "dtick": next(step for step in (1, 2, 5, 10, 20, 50, 100, count) if count <= 12 * step)}


def _points(series: Series) -> Answer:
    """Plotly reads markup in text, so none of the user's ever goes into a chart."""
    values = [float(value) for value in series.y]
    return {"x": list(series.x), "y": values, "hovertext": list(series.texts), "hoverinfo": "text"}


def _line(line: Line) -> Answer:
    trace = {
        "type": "scatter",
        "mode": "lines+markers" if line.marked else "lines",
        "line": {"color": line.colour, "width": 3.5 if line.singled_out is not None else 1 if line.faint else 1.8},
        "opacity": 0.4 if line.faint else 1,
        "marker": {"size": 5},
        **_points(line),
    }
    if line.singled_out is not None:
        tags = [line.name if place == line.singled_out else "" for place in range(len(line.y))]
        trace |= {"mode": f"{trace['mode']}+text", "text": tags, "textposition": "bottom center"}
    return trace


def _bars(bars: Bars) -> Answer:
    return {"type": "bar", "marker": {"color": bars.colours}, **_points(bars)}


def _pointer(pointer: Pointer) -> Answer:
    place = {"x": pointer.x, "y": float(pointer.y), "yanchor": "bottom"}
    return {**place, "text": "▼", "showarrow": False, "font": {"color": pointer.colour}}
