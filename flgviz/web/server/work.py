"""The loop of a child process of `jobs.py`, which runs one job at a time.

It reads one line of JSON for each job, and writes lines of progress and then the reply.
"""

import json
import math
import os
import pkgutil
import queue
import signal
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from typing import Any, Protocol, TextIO

from flgviz.errors import InputError, quoted
from flgviz.scene.picture.page_data import compact
from flgviz.web.server.game_cache import GameCache
from flgviz.web.server.replies import Answer, reply_to
from flgviz.web.server.request import Request


class JobReport(Protocol):
    """A `Report` that can also carry an early answer, which stays with the page if the job is stopped."""

    def __call__(self, text: str, part: float | None, so_far: Answer | None = None) -> None: ...


Job = Callable[[Request, JobReport], Answer]

_REPORT_SECONDS = 0.1


def work(jobs: Mapping[str, str], niceness: int = 10) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(os, "nice"):
        os.nice(niceness)
    source, sink = _take_pipes()
    orders: queue.SimpleQueue[str] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=[source, orders], daemon=True).start()
    cache = GameCache()
    send = partial(_send, sink)
    while True:
        order = json.loads(orders.get())
        with _reporting(send) as report:
            reply = _reply(jobs, order["job"], Request(order["fields"], cache), report)
        send(reply)


def _take_pipes() -> tuple[TextIO, TextIO]:
    """From here on, whatever prints goes to the terminal, even from C, and whatever reads finds nothing."""
    pipes = os.fdopen(os.dup(0), encoding="utf-8"), os.fdopen(os.dup(1), "w", encoding="utf-8")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    return pipes


def _listen(source: TextIO, orders: queue.SimpleQueue[str]) -> None:
    """The pipe closes however the server ends, and no job should outlive it."""
    for line in source:
        if line.endswith("\n"):
            orders.put(line)
    os._exit(0)


def _send(sink: TextIO, line: str) -> None:
    try:
        print(line, file=sink, flush=True)
    except OSError:
        os._exit(0)


@contextmanager
def _reporting(send: Callable[[str], None]) -> Iterator[JobReport]:
    """A report that is cheap enough for an inner loop, since only the latest is sent now and then."""
    latest: dict[str, Any] = {}
    over = threading.Event()

    def report(text: str, part: float | None, so_far: Answer | None = None) -> None:
        progress = {"text": text, "part": float(part) if part is not None and math.isfinite(part) else None}
        latest["progress"] = progress | {"soFar": so_far} if so_far else progress

    def pass_on() -> None:
        while not over.wait(_REPORT_SECONDS):
            if progress := latest.pop("progress", None):
                send(compact({"progress": progress}))

    thread = threading.Thread(target=pass_on, daemon=True)
    thread.start()
    try:
        yield report
    finally:
        over.set()
        thread.join()


def _reply(jobs: Mapping[str, str], name: str, request: Request, report: JobReport) -> str:
    def run(request: Request) -> Answer:
        if name not in jobs:
            raise InputError(f"The server has no job {quoted(name)}. Save your game and reload the page.")
        job: Job = pkgutil.resolve_name(jobs[name])
        return job(request, report)

    return reply_to(request, run)
