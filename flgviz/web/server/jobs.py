"""Long jobs, asked for by `assets/server/jobs.mjs` and answered as a stream of JSON lines.

They run in child processes (`flgviz/web/worker.py`), so they never hold the server's GIL, and can be ended at any time.
"""

import os
import queue
import subprocess
import sys
import threading
import time
from collections.abc import Generator
from contextlib import suppress
from typing import IO, Any, cast

import flask
from dash import Dash

from flgviz.scene.picture.page_data import compact
from flgviz.web.server.guards import posted_fields

MOST_WORKERS = 2
MOST_WAITING = 6
MOST_JOBS = MOST_WORKERS + MOST_WAITING
"""Each holds one of the server's threads."""
BUDGET_MINUTES = 10
HEARTBEAT_SECONDS = 0.3
"""The server only learns that a page has gone when it writes to it."""

_CRASHED = "The process that did this job stopped early, perhaps for lack of memory. Try again, or ask for less."


def _line(**body: object) -> bytes:
    return f"{compact(body)}\n".encode()


def _progress(text: str) -> bytes:
    return _line(progress={"text": text, "part": None})


BUSY = _line(error="The server is busy with other long jobs. Try again in a moment.")
WAITING = _progress("Waiting for other jobs to finish")


class _Worker:
    def __init__(self, module: str) -> None:
        self._process = subprocess.Popen(
            # It imports from where the server does, and never a stray file of the current folder.
            [sys.executable, "-P", "-m", module],
            env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            # Out of the reach of Ctrl+C, even while it starts.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self._orders = cast(IO[bytes], self._process.stdin)
        self._replies: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        self.progress = b""
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        with cast(IO[bytes], self._process.stdout) as lines:
            for line in lines:
                if line.startswith(b'{"progress":'):
                    self.progress = line
                # Python's own start may print before the worker has taken the pipe.
                elif line.startswith(b'{"') and line.endswith(b"\n"):
                    self._replies.put(line)
        self._replies.put(b"")

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    def begin(self, order: bytes) -> None:
        self.progress = _progress("Working")
        with suppress(OSError):  # A dead worker shows in its reply.
            self._orders.write(order)
            self._orders.flush()

    def reply(self) -> bytes | None:
        """None if there is none within a heartbeat, and empty if the process has died."""
        try:
            return self._replies.get(timeout=HEARTBEAT_SECONDS)
        except queue.Empty:
            return None

    def end(self) -> None:
        self._process.kill()
        self._process.wait()
        with suppress(OSError):
            self._orders.close()


class Workers:
    """They start on first need, and stay for later jobs. Jobs are served in the order they came."""

    def __init__(self, module: str, most: int = MOST_JOBS, minutes: float | None = None) -> None:
        self._module = module
        self._most = most
        self._minutes = minutes
        self._is_warm = False
        self._idle: list[_Worker] = []
        self._tickets: list[object] = []
        self._changed = threading.Condition()

    def run(self, name: str, fields: dict[str, Any]) -> Generator[bytes, None, None]:
        """Lines of progress, and then the reply. Closing the generator ends the job."""
        ticket = object()
        with self._changed:
            if admitted := len(self._tickets) < self._most:
                self._tickets.append(ticket)
        if not admitted:
            yield BUSY
            return
        try:
            while not self._wait_for_turn(ticket):
                yield WAITING
            reply = yield from self._work(_line(job=name, fields=fields))
        finally:
            with self._changed:
                self._tickets.remove(ticket)
                self._changed.notify_all()
        yield reply

    def warm_up(self) -> None:
        """Start the workers ahead of need, once."""
        with self._changed, suppress(OSError):  # The first job reports it.
            if not self._is_warm:
                self._is_warm = True
                self._idle.extend(_Worker(self._module) for _ in range(MOST_WORKERS))

    def close(self) -> None:
        """End the idle workers now. Otherwise they end with this process."""
        with self._changed:
            while self._idle:
                self._idle.pop().end()

    def _wait_for_turn(self, ticket: object) -> bool:
        with self._changed:
            return self._changed.wait_for(lambda: ticket in self._tickets[:MOST_WORKERS], HEARTBEAT_SECONDS)

    def _take(self) -> _Worker:
        with self._changed:
            while self._idle:
                if (worker := self._idle.pop()).is_alive:
                    return worker
                worker.end()
        return _Worker(self._module)

    def _work(self, order: bytes) -> Generator[bytes, None, bytes]:
        try:
            worker = self._take()
        except OSError as error:
            return _line(error=f"The server could not start a process for this job: {error}")
        minutes = self._minutes or BUDGET_MINUTES
        deadline = time.monotonic() + 60 * minutes
        reply = None
        try:
            worker.begin(order)
            while (reply := worker.reply()) is None:
                if time.monotonic() > deadline:
                    return _line(
                        error=f"This took more than the page's limit of {minutes} minute{'s' * (minutes != 1)}, "
                        "and was stopped. The command line has no limit: save the game, and see flgviz --help."
                    )
                yield worker.progress
            return reply or _line(error=_CRASHED)
        finally:
            if reply:
                with self._changed:
                    self._idle.append(worker)
            else:
                worker.end()


def connect(app: Dash, workers: Workers) -> None:
    def job(name: str) -> flask.Response:
        # The header keeps a proxy from holding the progress back.
        return flask.Response(
            workers.run(name, posted_fields()), mimetype="application/x-ndjson", headers={"X-Accel-Buffering": "no"}
        )

    app.server.add_url_rule(f"{app.config.routes_pathname_prefix}_job/<name>", view_func=job, methods=["POST"])
