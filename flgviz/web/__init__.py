"""The page. `create_server` is the only public name."""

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
    from flgviz.web.app import create_app  # A job's process should not wait for Dash.

    names = [hosts] if isinstance(hosts, str) else hosts
    start = open_game(OPENING_SAMPLE)
    server: Flask = create_app(start, OPENING_SAMPLE, True, prefix=prefix, hosts=names, shared=bool(names)).server
    return server
