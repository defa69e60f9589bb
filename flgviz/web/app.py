"""The Dash app: the page's frame around a Cytoscape graph. The scripts in `assets/` add the panels."""

import re
from collections.abc import Sequence
from typing import Any

import dash_cytoscape
from dash import Dash

from flgviz.files.document.model import Document
from flgviz.files.importing.options import Source
from flgviz.files.samples import samples
from flgviz.game.rules import RULES
from flgviz.resources import resource_folder
from flgviz.scene.reports.glossary import GLOSSARY
from flgviz.web.registry import CHANNEL_JOB, CHANNELS, JOBS
from flgviz.web.server import channels, guards, jobs
from flgviz.web.server.assets import Assets
from flgviz.web.server.game_cache import GameCache
from flgviz.web.server.games import game_data
from flgviz.web.server.own_lessons import start_with
from flgviz.web.server.triage import Triage

_UNUSED_COMPONENTS = re.compile(r'<script src="[^"]*/dash/(dcc|html|dash_table)/[^"]*"></script>')


class _GraphAlone(Dash):
    """Dash sends its own component libraries to every page, and this one has no use for them."""

    def interpolate_index(self, *args: Any, **parts: Any) -> str:
        return _UNUSED_COMPONENTS.sub("", super().interpolate_index(*args, **parts))  # type: ignore[no-untyped-call]


def create_app(
    start: Document,
    name: str,
    resume: bool,
    *,
    prefix: str = "/",
    hosts: Sequence[str] = (),
    shared: bool = False,
    lesson: Source | None = None,
) -> Dash:
    """Return a page that opens on the game `start`, whose file or sample is `name`, and then on the `lesson`.

    With `resume`, a browser that has earlier work opens that instead. `shared` says that several people use it.
    `prefix` and `hosts` are as in `create_server`.
    """
    folder = resource_folder("assets")
    assets = Assets(folder)
    cache = GameCache()
    triage = Triage(shared, CHANNEL_JOB)
    app = _GraphAlone(
        __name__,
        title="flgviz",
        update_title="",
        url_base_pathname=f"/{prefix.strip('/')}/".replace("//", "/"),
        assets_folder=str(folder),
        include_assets_files=False,
        index_string=assets.index,
        suppress_callback_exceptions=True,
        enable_mcp=False,
    )
    # Mounted empty and never updated by Dash: assets/graph drives it, and changes only what differs.
    app.layout = dash_cytoscape.Cytoscape(
        id="host-graph",
        elements=[],
        layout={"name": "preset"},
        autoRefreshLayout=False,
        wheelSensitivity=0.3,  # At 1, three notches cross the whole range of zoom.
        style={"position": "absolute", "inset": 0},
    )
    opening = {
        # Laid out now, so that a game which is too large for the page is refused by the command.
        "game": game_data(cache, start, name),
        "resume": resume,
        "lesson": start_with(lesson) if lesson else None,
        "samples": samples(),
        "glossary": GLOSSARY,
        "rules": {rule.name: [rule.name, rule.summary, "α" if rule.alpha else ""] for rule in RULES.values()},
    }
    guards.connect(app, hosts)
    assets.serve(app)
    channels.connect(app, CHANNELS, opening, cache, triage)
    jobs.connect(app, JOBS, jobs.JobQueue())
    app.server.extensions |= {"games": cache, "triage": triage}
    return app
