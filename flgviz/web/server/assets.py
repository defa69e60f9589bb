"""The page's own files. Their address holds a hash of them all, so a browser asks for each once for each version."""

import hashlib
from functools import cache
from pathlib import Path
from string import Template

import flask
from dash import Dash

_TYPES = {".mjs": "text/javascript", ".svg": "image/svg+xml"}
"""These are not left to `mimetypes`, which on Windows reads whatever other programs have put in the registry."""
_STYLES = ("widgets", "graph", "panels")
"""The folders with stylesheets, in this order because later rules win."""
_PRELOAD = '<link rel="modulepreload" fetchpriority="low" href="{}">'
"""The low priority lets Dash's scripts arrive first, and run while the modules load."""


class Assets:
    """The scripts, images and styles in a folder. They are read once, so restart the server to see a change."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        paths = sorted(path for path in folder.rglob("*") if path.suffix in _TYPES)
        self._files = {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}
        digest = hashlib.sha256(b"".join(name.encode() + data for name, data in self._files.items()))
        self._address = f"assets-{digest.hexdigest()[:10]}"

    @property
    def index(self) -> str:
        """The page's HTML with the styles written into it, as a template for Dash."""
        sheets = [path for part in _STYLES for path in sorted((self._folder / part).rglob("*.css"))]
        # Without preloads, the browser would learn of each module only from the one that imports it.
        modules = [name for name in self._files if name.endswith(".mjs") and not name.startswith("live/")]
        return Template((self._folder / "page.html").read_text(encoding="utf-8")).substitute(
            folder=f"./{self._address}",
            styles="".join(path.read_text(encoding="utf-8") for path in sheets),
            preloads="".join(_PRELOAD.format(f"{self._address}/{name}") for name in modules),
        )

    def serve(self, app: Dash) -> None:
        prefix = app.config.routes_pathname_prefix
        app.server.add_url_rule(f"{prefix}assets-<version>/<path:name>", "flgviz_asset", self._file)
        app.server.add_url_rule(f"{prefix}_plotly.js", "flgviz_plotly", _plotly)

    def _file(self, version: str, name: str) -> flask.Response:
        if f"assets-{version}" != self._address or name not in self._files:
            flask.abort(404)
        headers = {"Cache-Control": "public, max-age=31536000, immutable"}
        return flask.Response(self._files[name], mimetype=_TYPES[Path(name).suffix], headers=headers)


@cache
def _plotly_script() -> tuple[bytes, str]:
    from plotly.offline import get_plotlyjs, get_plotlyjs_version

    return get_plotlyjs().encode(), get_plotlyjs_version()


def _plotly() -> flask.Response:
    script, version = _plotly_script()
    response = flask.Response(script, mimetype=_TYPES[".mjs"], headers={"Cache-Control": "no-cache"})
    response.set_etag(version)
    response.make_conditional(flask.request)
    return response
