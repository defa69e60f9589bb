"""The Dash app, put together from its panels."""

from collections.abc import Sequence

from dash import Dash, html

from flgviz.files.document.model import Document
from flgviz.resources import resource_folder
from flgviz.web.controls import choice
from flgviz.web.index import index_string
from flgviz.web.panels import algorithm, charts, details, editor, efficiency, imports, lessons, picture, rules, what_if
from flgviz.web.panels import files as header
from flgviz.web.panels import loads as loads_panel
from flgviz.web.panels import moves as player
from flgviz.web.server import channels, guards, jobs
from flgviz.web.server.board import Boards
from flgviz.web.server.triage import Triage


def create_app(
    start: Document, name: str, resume: bool, *, prefix: str = "/", hosts: Sequence[str] = (), shared: bool = False
) -> Dash:
    """A page that opens on the game `start`, whose file or sample is `name`.

    With `resume`, a browser that has earlier work opens that instead. `shared` says that several people use it.
    """
    assets = resource_folder("assets")
    app = Dash(
        __name__,
        title="flgviz",
        update_title="",
        url_base_pathname=f"/{prefix.strip('/')}/".replace("//", "/"),
        assets_folder=str(assets),
        include_assets_files=False,
        index_string=index_string(assets),
        suppress_callback_exceptions=True,
        enable_mcp=False,
    )
    guards.connect(app, hosts)
    switchboard = channels.Switchboard(app, Boards(), Triage(shared))
    header.connect(switchboard, start, name, resume)
    for panel in (picture, details, player, charts, what_if, editor, imports, loads_panel, rules, efficiency, lessons):
        panel.connect(switchboard)
    jobs.connect(app, jobs.Workers())
    side = html.Aside(
        [
            player.verdict(),
            _tabs(),
            loads_panel.layout(),
            details.layout(),
            loads_panel.placement_controls(),
            rules.layout(),
            charts.layout(),
            algorithm.layout(),
            efficiency.layout(),
        ],
        className="side",
    )
    app.layout = html.Div(
        [header.layout(), picture.layout(), lessons.layout(), side, player.layout()], className="page"
    )
    return app


def _tabs() -> html.Div:
    return html.Div(
        [choice("tab", name, name.capitalize()) for name in ("loads", "moves", "algorithm", "efficiency")],
        className="tabs",
    )
