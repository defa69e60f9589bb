"""A process that answers heavy questions for the triage, with the handlers of a server of its own."""

from collections.abc import Callable
from functools import cache

from flgviz.progress import Report
from flgviz.web import create_server
from flgviz.web.server.replies import Answer
from flgviz.web.server.request import Request
from flgviz.web.worker import work


@cache
def _handlers() -> dict[str, Callable[[Request], Answer]]:
    return dict(create_server().extensions["switchboard"].handlers)


def answer(request: Request, _: Report) -> Answer:
    return _handlers()[request.text("channel")](request)


if __name__ == "__main__":
    # Someone waits for each answer, so it ranks above the jobs, and below the server.
    work({"channel": "__main__:answer"}, niceness=5, prepare=_handlers)
