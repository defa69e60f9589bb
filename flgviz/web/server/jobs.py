"""Jobs: long work that `assets/server/http.mjs` asks for, answered as lines of JSON with progress and then a reply.

A job runs in a worker's process, so it never holds the server's global interpreter lock, and can be killed at any time.
"""

import threading
import time
from collections.abc import Generator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

import flask
from dash import Dash

from flgviz.errors import quoted
from flgviz.scene.picture.page_data import compact
from flgviz.web.server.guards import posted_fields
from flgviz.web.server.overtime import OF_A_JOB, Overtime
from flgviz.worker import Worker

MOST_WORKERS = 2
MOST_WAITING = 6
MOST_JOBS = MOST_WORKERS + MOST_WAITING
"""Each job holds one of the server's threads, whether it runs or waits."""
BUDGET_MINUTES = 10
NICENESS = 10
HEARTBEAT_SECONDS = 0.3
"""How often a line is sent while a job lasts. Failing to send one tells the server that the page has gone."""

_CRASHED = "The process that did this job stopped early, perhaps for lack of memory. Try again, or ask for less."


def _line(**body: object) -> bytes:
    return f"{compact(body)}\n".encode()


BUSY = _line(error="The server is busy with other long jobs. Try again in a moment.")
WAITING = _line(progress={"text": "Waiting for other jobs to finish", "part": None})
_WORKING = {"text": "Working", "part": None}


class JobQueue:
    """Runs jobs on `MOST_WORKERS` workers, in the order in which they came.

    It admits `most_jobs` at once, running or waiting, and stops a job that has run for `minutes`.
    """

    def __init__(
        self,
        most_jobs: int = MOST_JOBS,
        minutes: float = BUDGET_MINUTES,
        niceness: int = NICENESS,
        preload: Sequence[str] = (),
    ) -> None:
        self._most_jobs = most_jobs
        self._minutes = minutes
        self._new_worker = partial(Worker, niceness=niceness, shows_output=True, preload=preload)
        self._is_warm = False
        self._idle: list[Worker] = []
        self._tickets: list[object] = []
        """One for each admitted job, oldest first. The first `MOST_WORKERS` of them may run."""
        self._changed = threading.Condition()

    def run(self, function: str, fields: dict[str, Any], overtime: Overtime = OF_A_JOB) -> Generator[bytes, None, None]:
        """Yield lines of progress, and then the reply of "module:function". Closing the generator kills the job."""
        ticket = self._admit()
        if ticket is None:
            yield BUSY
            return
        try:
            while not self._wait_for_turn(ticket):
                yield WAITING
            reply = yield from self._work(function, fields, overtime)
        finally:
            with self._changed:
                self._tickets.remove(ticket)
                self._changed.notify_all()
        yield reply

    def warm_up(self) -> None:
        """Start the workers before a job needs them. Later calls do nothing."""
        with self._changed:
            if self._is_warm:
                return
            self._is_warm = True
            while len(self._idle) < MOST_WORKERS:
                self._idle.append(self._new_worker())
                with suppress(OSError):  # The first job will try again, and report it.
                    self._idle[-1].start()

    def close(self) -> None:
        """End the idle workers now. Otherwise they end with this process."""
        with self._changed:
            while self._idle:
                self._idle.pop().close()

    def _admit(self) -> object | None:
        """Return a ticket at the end of the queue, or None if the queue is full."""
        with self._changed:
            if len(self._tickets) >= self._most_jobs:
                return None
            self._tickets.append(object())
            return self._tickets[-1]

    def _wait_for_turn(self, ticket: object) -> bool:
        with self._changed:
            return self._changed.wait_for(lambda: ticket in self._tickets[:MOST_WORKERS], HEARTBEAT_SECONDS)

    def _work(self, function: str, fields: dict[str, Any], overtime: Overtime) -> Generator[bytes, None, bytes]:
        """Yield the progress of a job whose turn has come, and return its reply."""
        with self._changed:
            # The worker that was used last is the likeliest to have the game in its cache.
            worker = self._idle.pop() if self._idle else self._new_worker()
        try:
            arguments = {"function": function, "fields": compact(fields)}
            worker.begin("flgviz.web.server.work:run_job", arguments, reports=True)
        except OSError as error:
            return _line(error=f"The server could not start a process for this job: {error}")
        deadline = time.monotonic() + 60 * self._minutes
        try:
            while not worker.wait(HEARTBEAT_SECONDS):
                if time.monotonic() > deadline:
                    return _line(error=overtime.message(self._minutes))
                yield _line(progress=worker.progress or _WORKING)
            return _line(error=_CRASHED) if worker.result is None else f"{worker.result}\n".encode()
        finally:
            if worker.result is None:
                worker.close()
            else:
                with self._changed:
                    self._idle.append(worker)


def connect(app: Dash, jobs: Mapping[str, str], queue: JobQueue) -> None:
    """Serve `POST _job/<name>` for each of the `jobs`, which are given as "module:function"."""

    def job(name: str) -> flask.Response:
        fields = posted_fields()
        unknown = _line(error=f"The server has no job {quoted(name)}. Save your game and reload the page.")
        lines = queue.run(jobs[name], fields) if name in jobs else unknown
        # The header keeps nginx from holding the progress back.
        return flask.Response(lines, mimetype="application/x-ndjson", headers={"X-Accel-Buffering": "no"})

    app.server.add_url_rule(f"{app.config.routes_pathname_prefix}_job/<name>", view_func=job, methods=["POST"])
