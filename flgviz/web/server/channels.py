"""Questions from the page's scripts, each kind answered by one Dash callback.

`assets/channels.mjs` calls the callback from `ask-<name>` to `reply-<name>` itself, so neither is in the layout.
"""

import time
from collections.abc import Callable
from typing import Any

import flask
from dash import Dash, Input, Output

from flgviz.web.server.board import Boards
from flgviz.web.server.replies import Answer
from flgviz.web.server.request import Request
from flgviz.web.server.triage import Triage


class Slice:
    """The time that one request spends on long work. The page asks again for more, so a drop never waits long."""

    SECONDS = 0.03

    def __init__(self) -> None:
        self._end = time.monotonic() + self.SECONDS

    @property
    def is_over(self) -> bool:
        return time.monotonic() > self._end


class Switchboard:
    def __init__(self, app: Dash, boards: Boards, triage: Triage) -> None:
        self.app, self.boards, self.triage = app, boards, triage
        self.handlers: dict[str, Callable[[Request], Answer]] = {}
        app.server.extensions["switchboard"] = self

    def answer(self, name: str, handler: Callable[[Request], Answer]) -> None:
        """Open a channel. An answer may hold dataclasses, which arrive as objects with their fields."""
        self.handlers[name] = handler

        @self.app.callback(Output(f"reply-{name}", "data"), Input(f"ask-{name}", "data"), prevent_initial_call=True)
        def reply(fields: Any) -> str:
            if not isinstance(fields, dict):
                flask.abort(400)
            # Sent as one string, which Dash passes on without walking through it.
            return self.triage.reply(name, Request(fields, self.boards), len(flask.request.get_data()), handler)
