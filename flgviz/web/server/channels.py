"""The Dash callback that answers the requests of `assets/server/http.mjs`, each by its channel's handler."""

import functools
import socket
import sys
from collections.abc import Callable, Mapping
from contextlib import nullcontext
from typing import Any

import flask
from dash import Dash, Input, Output

from flgviz.scene.picture.page_data import compact
from flgviz.web.server.game_cache import GameCache
from flgviz.web.server.replies import Answer, Handler
from flgviz.web.server.request import Request
from flgviz.web.server.triage import Arrival, Triage


def connect(app: Dash, handlers: Mapping[str, Handler], opening: Answer, cache: GameCache, triage: Triage) -> None:
    """Serve `POST _ask`. The channel "start" needs no handler, since its answer is always `opening`.

    An answer may hold dataclasses, which reach the page as objects with their fields.
    """
    _unlock_cached_properties()

    # The page calls the endpoint directly, since Dash's renderer takes longer to update its store than the callback
    # takes to run. So the layout needs neither of these components.
    @app.callback(Output("reply", "data"), Input("question", "data"), prevent_initial_call=True, api_endpoint="/_ask")
    def reply(**question: Any) -> str:
        channel = question.get("channel")
        fields = question.get("fields")
        if channel == "start":
            return compact({"answer": opening})
        if not (isinstance(channel, str) and channel in handlers and isinstance(fields, dict)):
            flask.abort(400)
        size = len(flask.request.get_data())
        is_abandoned = _disconnection_test(flask.request.environ)
        # The reply is JSON already, so Dash's slower encoder meets only one string.
        return triage.reply(Arrival(channel, handlers[channel], Request(fields, cache), size, is_abandoned))

    app.setup_apis()  # type: ignore[no-untyped-call]
    # Dash documents the endpoint as relative to the app's address, but puts it at the root.
    wanted = f"{app.config.routes_pathname_prefix}_ask"
    route = next(rule for rule in app.server.url_map.iter_rules() if rule.rule.endswith("/_ask"))
    if route.rule != wanted:
        app.server.add_url_rule(wanted, route.endpoint, methods=["POST"])


def _disconnection_test(environ: Mapping[str, Any]) -> Callable[[], bool]:
    """Return a function that says whether the page has closed the connection. WSGI has no standard way to ask."""
    if "waitress.client_disconnected" in environ:
        test: Callable[[], bool] = environ["waitress.client_disconnected"]
        return test
    if "gunicorn.socket" in environ:
        return lambda: _is_closed(environ["gunicorn.socket"])
    return lambda: False


def _is_closed(connection: socket.socket) -> bool:
    if connection.gettimeout():
        return False  # Python would wait out the timeout before it peeks.
    try:
        return connection.recv(1, socket.MSG_PEEK | socket.MSG_DONTWAIT) == b""
    except (BlockingIOError, ValueError):  # It is open and silent, or it is a TLS socket, which allows no peeking.
        return False
    except OSError:
        return True


def _unlock_cached_properties() -> None:
    """Make `functools.cached_property` behave as it does from Python 3.12 on.

    In 3.11 it computes under a lock that all instances of a class share. One slow best response would then block every
    other, on any game, and the watchdog cannot stop a thread that waits for a lock.
    """
    if sys.version_info < (3, 12):
        no_lock = nullcontext()
        # A property of the class hides the lock that each `cached_property` has made, or will make, for itself.
        functools.cached_property.lock = property(lambda _: no_lock, lambda _, lock: None)  # type: ignore[attr-defined]
