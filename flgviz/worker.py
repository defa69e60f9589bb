"""Calls to functions in a child process, which runs this file as a script.

It gives a search another core, and keeps HiGHS at arm's length: that cannot be interrupted through scipy, overruns its
time limit on large problems, and prints stray lines to standard output whatever its options say.
"""

import os
import pickle
import pkgutil
import queue
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import IO, Any

POLL_SECONDS = 0.05


class Worker:
    """Starts its process at the first call, and keeps it until it is closed."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None

    def call(self, name: str, arguments: dict[str, Any], waits: Callable[[], bool]) -> Any:
        """The result of "module:function", or None if `waits` gave up on it or the process died."""
        if self._process is None:
            command = [sys.executable, "-P", __file__]
            pipe = subprocess.PIPE
            paths = os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
            self._process = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, env=paths)
        process = self._process
        results = []

        def ask() -> None:
            assert process.stdin and process.stdout
            with suppress(OSError, EOFError, ValueError, pickle.UnpicklingError):
                _send((name, arguments), process.stdin)
                results.append(pickle.load(process.stdout))

        thread = threading.Thread(target=ask, daemon=True)
        thread.start()
        while thread.is_alive() and waits():
            thread.join(POLL_SECONDS)
        if results:
            return results[0]
        self.close()
        return None

    def close(self) -> None:
        process = self._process
        self._process = None
        if process:
            process.kill()
            process.wait()
            with suppress(OSError), process:
                pass  # Closes the pipes.


def _send(value: object, pipe: IO[bytes]) -> None:
    pickle.dump(value, pipe)
    pipe.flush()


def _serve() -> None:
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    calls: queue.SimpleQueue[tuple[str, dict[str, Any]]] = queue.SimpleQueue()

    def listen() -> None:
        # The pipe ends when the parent does, even if that is killed.
        try:
            while True:
                calls.put(pickle.load(sys.stdin.buffer))
        finally:
            os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    try:
        while True:
            name, arguments = calls.get()
            _send(pkgutil.resolve_name(name)(**arguments), answers)
    finally:
        os._exit(1)


if __name__ == "__main__":
    _serve()
