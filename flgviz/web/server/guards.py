"""What the server refuses before any callback sees it."""

from collections.abc import Iterable
from ipaddress import ip_address
from typing import Any
from urllib.parse import urlsplit

import flask
from dash import Dash
from dash.exceptions import DependencyException

MOST_REQUEST_BYTES = 150_000_000
"""This is enough for the largest file in base64. `assets/server/http.mjs` has the same number."""

_FOREIGN = "flgviz does not answer to this host name. Behind a proxy, name it in create_server(hosts=[...])."
_TOO_LARGE = f"The request is larger than the limit of {MOST_REQUEST_BYTES // 10**6} MB."


def is_loopback(host: str) -> bool:
    """Whether a name or an IP address can only mean this machine."""
    try:
        address = ip_address(host)
    except ValueError:
        return host == "localhost" or host.endswith(".localhost")
    return (getattr(address, "ipv4_mapped", None) or address).is_loopback


def connect(app: Dash, hosts: Iterable[str]) -> None:
    """Check every request. One that comes over loopback must name loopback or one of the `hosts` as its host."""
    allowed = {_name(host) or host for host in hosts}

    def check() -> flask.Response | None:
        request = flask.request
        # DNS rebinding: a foreign website can point its own name at 127.0.0.1, and then read what is served here.
        name = _name(request.headers.get("Host", ""))
        if is_loopback(request.remote_addr or "") and not (is_loopback(name) or name in allowed):
            return _refusal(403, _FOREIGN)
        if (request.content_length or 0) > MOST_REQUEST_BYTES:
            return _refusal(413, _TOO_LARGE)
        # Dash's own routes do not check what is posted to them, and the page posts to none of them.
        if request.method == "POST" and "/_dash-" in request.path:
            return _refusal(404, "This is no call that the page makes.")
        if request.method == "POST" and request.path.endswith("/_ask"):
            posted_fields()  # Dash would fail on anything but an object.
        return None

    app.server.config["MAX_CONTENT_LENGTH"] = MOST_REQUEST_BYTES
    app.server.before_request_funcs.setdefault(None, []).insert(0, check)
    app.server.register_error_handler(DependencyException, lambda _: _refusal(404, "There is no such script."))


def posted_fields() -> dict[str, Any]:
    """Return the JSON object that was posted. Anything else is refused with status 400."""
    try:
        fields = flask.request.get_json()
    except RecursionError:
        flask.abort(400)
    if not isinstance(fields, dict):
        flask.abort(400)
    return fields


def _name(host: str) -> str:
    """Return a Host header in lower case and without its port, or "" if it is malformed."""
    try:
        return urlsplit(f"//{host}").hostname or ""
    except ValueError:
        return ""


def _refusal(status: int, text: str) -> flask.Response:
    return flask.Response(text, status, mimetype="text/plain")
