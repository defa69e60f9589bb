"""The Dash app, put together from its panels."""

import mimetypes
from collections.abc import Sequence
from pathlib import Path

from dash import Dash, html

from flgviz.files.document import Document
from flgviz.resources import resource_folder
from flgviz.web import (
    algorithm,
    channels,
    charts,
    details,
    editor,
    efficiency,
    guards,
    header,
    imports,
    jobs,
    lessons,
    loads_panel,
    picture,
    player,
    rules,
    what_if,
)
from flgviz.web.board import Boards
from flgviz.web.controls import choice
from flgviz.web.triage import Triage


def create_app(
    start: Document, name: str, resume: bool, *, prefix: str = "/", hosts: Sequence[str] = (), shared: bool = False
) -> Dash:
    """A page that opens on the game `start`, whose file or sample is `name`.

    With `resume`, a browser that has earlier work opens that instead. `shared` says that several people use it.
    """
    # Some systems map .mjs to plain text, which browsers refuse to run.
    mimetypes.add_type("text/javascript", ".mjs")
    assets = resource_folder("assets")
    app = Dash(
        __name__,
        title="flgviz",
        update_title="",
        url_base_pathname=f"/{prefix.strip('/')}/".replace("//", "/"),
        assets_folder=str(assets),
        # Dash would load every script under an address of its own. main.mjs imports the others, once.
        assets_ignore=r"^(?!main\.mjs$).*\.mjs$",
        index_string=_index(assets),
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


def _index(assets: Path) -> str:
    """The scripts are named up front, or the browser would find them one import at a time."""
    scripts = "".join(f'<link rel="modulepreload" href="assets/{path.name}">' for path in sorted(assets.glob("*.mjs")))
    return (
        '<!DOCTYPE html><html lang="en"><head>{%metas%}<title>{%title%}</title>{%css%}'
        '<link rel="icon" href="assets/icon.svg"></head>'
        "<body>{%app_entry%}{%config%}{%scripts%}{%renderer%}" + scripts + "</body></html>"
    )
