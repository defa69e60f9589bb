"""The Moves tab: Plotly charts of the loads, the welfare and the potential along a run."""

from typing import Any

from dash import Input, Output, dcc, html

from flgviz.scene.charts import loads_chart, potential_chart, welfare_chart
from flgviz.scene.wording import only_under_balance
from flgviz.web.channels import Switchboard
from flgviz.web.controls import slot
from flgviz.web.graphs import blank_graph, pass_clicks_on
from flgviz.web.player import order_choice
from flgviz.web.plots import figure
from flgviz.web.replies import Answer
from flgviz.web.request import Request

_TITLES = {"loads": "Loads, step by step", "welfare": "Welfare", "potential": "Potential: the loads, sorted upward"}


def layout() -> html.Section:
    children = [order_choice(), slot("charts"), slot("potential-note", html.P), dcc.Store(id="charts-wanted")]
    section: html.Section = slot("moves-tab", html.Section, children=children)
    return section


def connect(switchboard: Switchboard) -> None:
    @switchboard.app.callback(Output("charts", "children"), Input("charts-wanted", "data"), prevent_initial_call=True)
    def mount(_: Any) -> list[Any]:
        return [part for name, title in _TITLES.items() for part in (html.H3(title), blank_graph(f"{name}-chart"))]

    for name in ("loads", "welfare"):
        pass_clicks_on(switchboard.app, f"{name}-chart", "seek")
    switchboard.answer("charts", _charts)


def _charts(request: Request) -> Answer:
    placements = request.placements("steps")
    steps = [request.board.loads(placement) for placement in placements]
    now = request.index("now", len(steps))
    rule = request.board.document.rule
    potential = potential_chart(steps[now - 1] if now else None, steps[now])
    return {
        "loads": figure(loads_chart(placements, steps, request.colours, now)),
        "welfare": figure(welfare_chart(steps, now)),
        "potential": figure(potential),
        "note": potential.note if rule.has_layers else only_under_balance("The potential belongs", rule),
    }
