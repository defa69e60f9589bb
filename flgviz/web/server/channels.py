"""The Dash callback that answers the requests of `assets/server/http.mjs`, each by its channel's handler."""

from collections.abc import Mapping
from typing import Any

import flask
from dash import Dash, Input, Output

from flgviz.web.server.game_cache import GameCache
from flgviz.web.server.replies import Handler
from flgviz.web.server.request import Request
from flgviz.web.server.triage import Triage


def connect(app: Dash, handlers: Mapping[str, Handler], cache: GameCache, triage: Triage) -> None:
    """Serve `POST _ask`. An answer may hold dataclasses, which reach the page as objects with their fields."""

    # The page calls the endpoint directly, since Dash's renderer takes longer to update its store than the callback
    # takes to run. So the layout needs neither of these components.
    @app.callback(Output("reply", "data"), Input("question", "data"), prevent_initial_call=True, api_endpoint="/_ask")
    def reply(**question: Any) -> str:
        channel = question.get("channel")
        fields = question.get("fields")
        if not (isinstance(channel, str) and channel in handlers and isinstance(fields, dict)):
            flask.abort(400)
        # The reply is JSON already, so Dash's slower encoder meets only one string.
        return triage.reply(channel, Request(fields, cache), len(flask.request.get_data()), handlers[channel])

    app.setup_apis()  # type: ignore[no-untyped-call]
    # Dash documents the endpoint as relative to the app's address, but puts it at the root.
    wanted = f"{app.config.routes_pathname_prefix}_ask"
    route = next(rule for rule in app.server.url_map.iter_rules() if rule.rule.endswith("/_ask"))
    if route.rule != wanted:
        app.server.add_url_rule(wanted, route.endpoint, methods=["POST"])
