"""The channels of all panels, and the process that answers their heavy questions on a shared server."""

import pkgutil

from flgviz.progress import Report
from flgviz.web.server.replies import Answer, Handler
from flgviz.web.server.request import Request
from flgviz.web.server.work import work

_PANELS = (
    "algorithm details editor efficiency files generate graph imports lessons moves placement player rules writing"
)
CHANNELS: dict[str, Handler] = {}
for panel in _PANELS.split():
    CHANNELS |= pkgutil.resolve_name(f"flgviz.web.panels.{panel}:CHANNELS")


def answer(request: Request, _: Report) -> Answer:
    return CHANNELS[request.text("channel")](request)


if __name__ == "__main__":
    # Someone waits for each answer, so it ranks above the jobs, and below the server.
    work({"channel": "__main__:answer"}, niceness=5)
