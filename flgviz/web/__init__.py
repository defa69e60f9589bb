"""The server of the page. `create_server` is the only public name.

Read `app.py` first, which puts the parts together, and then `registry.py`, which lists all that the page can ask for.
`server` carries a request to its handler, and `panels` has the handlers. `recording` calls those handlers ahead of
time, for lessons and websites that work without a server.
"""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from flgviz.files.samples import OPENING_SAMPLE
from flgviz.files.sources import open_game

if TYPE_CHECKING:
    from flask import Flask

__all__ = ["create_server"]


def create_server(*, prefix: str = "/", hosts: Sequence[str] = ()) -> "Flask":
    """Return the page as a WSGI application.

    Behind a proxy, `prefix` is the path that it is served under, and `hosts` are the names that users reach it by.
    """
    from flgviz.web.app import create_app  # Workers import this package too, and do not need Dash.

    names = [hosts] if isinstance(hosts, str) else hosts
    start = open_game(OPENING_SAMPLE)
    app = create_app(start, OPENING_SAMPLE, resume=True, prefix=prefix, hosts=names, shared=bool(names))
    server: Flask = app.server
    return server
