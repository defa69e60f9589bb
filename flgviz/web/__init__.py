"""The page. `create_server` is the only public name."""

from typing import TYPE_CHECKING

from flgviz.files.sources import OPENING_SAMPLE, open_game

if TYPE_CHECKING:
    from flask import Flask

__all__ = ["create_server"]


def create_server() -> "Flask":
    """Return the page as a WSGI application."""
    from flgviz.web.app import create_app  # A job's process should not wait for Dash.

    server: Flask = create_app(open_game(OPENING_SAMPLE), OPENING_SAMPLE, resume=True).server
    return server
