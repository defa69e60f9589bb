"""The page. `create_server` is the only public name."""

from flask import Flask

from flgviz.files.sources import OPENING_SAMPLE, open_game
from flgviz.web.app import create_app

__all__ = ["create_server"]


def create_server() -> Flask:
    """Return the page as a WSGI application."""
    server: Flask = create_app(open_game(OPENING_SAMPLE), OPENING_SAMPLE, resume=True).server
    return server
