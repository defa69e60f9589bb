"""The Moves tab: Plotly charts of the loads, the welfare and the potential along a run."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from dash import Input, Output, dcc, html

from flgviz.game.host import Placement
from flgviz.numerals import distinct, exact
from flgviz.scene.palette import IDLE_ARC, INK, SOFT_INK
from flgviz.scene.wording import facility_list, facility_tag
from flgviz.web.channels import Answer, Switchboard
from flgviz.web.controls import slot
from flgviz.web.player import order_choice
from flgviz.web.request import Request

Loads = tuple[Fraction, ...]
_CONFIG: Any = {"displayModeBar": False, "showSendToCloud": False, "doubleClick": False, "responsive": True}
_TITLES = {"loads": "Loads, step by step", "welfare": "Welfare", "potential": "Potential: the loads, sorted upward"}
_DECIDING = "#c2410c"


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
    potential, note = _potential(steps[now - 1] if now else None, steps[now])
    welfare = [sum(loads, Fraction(0)) for loads in steps]
    return {
        "loads": _over_steps(_load_lines(request, placements, steps, now), now, len(steps)),
        "welfare": _over_steps(
            [_line(welfare, [f"Welfare {exact(each)}" for each in welfare], INK)], now, len(steps), "normal"
        ),
        "potential": potential,
        "note": note,
    }


def _load_lines(request: Request, placements: list[Placement], steps: list[Loads], now: int) -> list[Answer]:
    """Equal loads make lines coincide. So the mover's is drawn last and bold, and a point names all who share it."""
    texts = []
    for loads in steps:
        sharing: dict[tuple[int, int], list[int]] = {}
        for facility, load in enumerate(loads):
            sharing.setdefault(load.as_integer_ratio(), []).append(facility)
        said = {key: f"{facility_list(tuple(them))}: {exact(loads[them[0]])}" for key, them in sharing.items()}
        texts.append([said[load.as_integer_ratio()] for load in loads])
    lines = [
        _line(values, words, colour, few=len(request.colours) <= 12)
        for values, words, colour in zip(
            zip(*steps, strict=True), zip(*texts, strict=True), request.colours, strict=True
        )
    ]
    move = max(now, 1)
    if move < len(placements):
        pairs = zip(placements[move - 1], placements[move], strict=True)
        for mover in [facility for facility, (source, target) in enumerate(pairs) if source != target][:1]:
            bold = _line([loads[mover] for loads in steps], lines.pop(mover)["hovertext"], request.colours[mover])
            bold["line"]["width"] = 3.5
            tags = [facility_tag(mover) if step == move else "" for step in range(len(steps))]
            lines.append(bold | {"mode": f"{bold['mode']}+text", "text": tags, "textposition": "bottom center"})
    return lines


def _line(values: Sequence[Fraction], texts: Sequence[str], colour: str, few: bool = True) -> Answer:
    """Plotly reads markup in text, so none of the user's ever goes into a chart."""
    return {
        "type": "scatter",
        "mode": "lines+markers" if few and len(values) <= 30 else "lines",
        "y": [float(value) for value in values],
        "hovertext": texts,
        "hoverinfo": "text",
        "line": {"color": colour, "width": 1.8 if few else 1},
        "opacity": 1 if few else 0.4,
        "marker": {"size": 5},
    }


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


def _whole_ticks(count: int) -> Answer:
    return {"tick0": 0, "dtick": next(step for step in (1, 2, 5, 10, 20, 50, 100, count) if count <= 12 * step)}


def _over_steps(lines: list[Answer], now: int, count: int, y_range: str = "tozero") -> Answer:
    cursor = {"type": "line", "x0": now, "x1": now, "yref": "paper", "y0": 0, "y1": 1, "layer": "below"}
    return {
        "data": lines,
        "layout": _layout(
            {"range": [-0.03 * count - 0.1, 1.03 * count - 0.9], **_whole_ticks(count)},
            {"rangemode": y_range},
            shapes=[{**cursor, "line": {"color": "#d5e3f5", "width": 9}}],
            hovermode="x" if len(lines) == 1 else "closest",
            hoverdistance=-1,
        ),
    }


def _potential(before: Loads | None, after: Loads) -> tuple[Answer, str]:
    """The sorted loads beside those of the step before. The first entry that differs decides."""
    new, old = sorted(after), sorted(before or ())
    deciding = next((place for place, pair in enumerate(zip(old, new, strict=False)) if pair[0] != pair[1]), None)
    colours = [_DECIDING if place == deciding else SOFT_INK for place in range(len(new))]
    bars = [_bars("before", old, "#d3d8de"), _bars("now", new, colours)] if old else [_bars("now", new, colours)]
    marks = []
    if before is None:
        note = "Every improving move raises the first entry that it changes, so the dynamics must end."
    elif deciding is None:
        note = "This move left the potential as it was."
    else:
        low, high = distinct(old[deciding], new[deciding])
        rises = new[deciding] > old[deciding]
        verb = "rises" if rises else "falls"
        note = f"Entry {deciding + 1} is the first to change (pale: before). "
        note += f"It {verb} from {low} to {high}, so the potential {verb}."
        top = float(max(old[deciding], new[deciding]))
        marks = [
            {
                "x": deciding + 1,
                "y": top,
                "text": "▼",
                "showarrow": False,
                "yanchor": "bottom",
                "font": {"color": _DECIDING},
            }
        ]
    y_axis = {"range": [0, 1.25 * float(max([*old, *new], default=0)) or 1], "linecolor": IDLE_ARC}
    return {"data": bars, "layout": _layout(_whole_ticks(len(new)), y_axis, annotations=marks, bargap=0.25)}, note


def _bars(name: str, loads: list[Fraction], colour: str | list[str]) -> Answer:
    return {
        "type": "bar",
        "x": list(range(1, len(loads) + 1)),
        "y": [float(load) for load in loads],
        "hovertext": [f"{name}: {exact(load)}" for load in loads],
        "hoverinfo": "text",
        "marker": {"color": colour},
    }
