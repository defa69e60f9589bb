"""The Dash components that hold charts."""

from collections.abc import Callable
from typing import Any

from dash import Dash, Input, Output, dcc

from flgviz.web.server.plotly_figures import BLANK

_CONFIG: Any = {"displayModeBar": False, "showSendToCloud": False, "doubleClick": False, "responsive": True}


def blank_graph(name: str) -> dcc.Graph:
    """A graph for a script to fill. Plotly is 5 MB of script, which loads with the first, so mount it on demand."""
    return dcc.Graph(id=name, figure=BLANK, config=_CONFIG, className="chart")


def mount_on_demand(app: Dash, box: str, wanted: str, content: Callable[[], Any]) -> None:
    """Fill the element `box` once a script sets the store `wanted`."""
    app.callback(Output(box, "children"), Input(wanted, "data"), prevent_initial_call=True)(lambda _: content())


def pass_clicks_on(app: Dash, graph: str, event: str) -> None:
    """A click on a point becomes an event of the window, with the point's x."""
    # The click is forgotten at once, so that a second one on the same point counts too.
    send = f"dispatchEvent(new CustomEvent('{event}', {{detail: click.points[0].x}}))"
    app.clientside_callback(  # type: ignore[no-untyped-call]
        f"click => {{ if (click) {send}; return null; }}",
        Output(graph, "clickData"),
        Input(graph, "clickData"),
        prevent_initial_call=True,
    )
