"""The Moves tab: Plotly charts of the loads, the welfare and the potential along a run."""

from typing import Any

from dash import dcc, html

from flgviz.scene.reports.charts import loads_chart, potential_chart, welfare_chart
from flgviz.scene.reports.wording import only_under_balance
from flgviz.web.controls import slot
from flgviz.web.graphs import blank_graph, mount_on_demand, pass_clicks_on
from flgviz.web.panels.moves import order_choice
from flgviz.web.server.channels import Switchboard
from flgviz.web.server.plotly_figures import figure
from flgviz.web.server.replies import Answer
from flgviz.web.server.request import Request

_TITLES = {"loads": "Loads, step by step", "welfare": "Welfare", "potential": "Potential: the loads, sorted upward"}


def layout() -> html.Section:
    children = [order_choice(), slot("charts"), slot("potential-note", html.P), dcc.Store(id="charts-wanted")]
    section: html.Section = slot("moves-tab", html.Section, children=children)
    return section


def connect(switchboard: Switchboard) -> None:
    mount_on_demand(switchboard.app, "charts", "charts-wanted", _blank_charts)
    for name in ("loads", "welfare"):
        pass_clicks_on(switchboard.app, f"{name}-chart", "seek")
    switchboard.answer("charts", _charts)


def _blank_charts() -> list[Any]:
    return [part for name, title in _TITLES.items() for part in (html.H3(title), blank_graph(f"{name}-chart"))]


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
