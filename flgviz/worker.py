"""A `Worker` calls functions in a child process, which can be killed at any time and ends with its parent.

No other module starts, talks to or kills a Python process. The search uses workers for more cores, the page's server
for long work, and the optimum for HiGHS, which cannot be interrupted through scipy, overruns its time limit on large
problems, and prints stray lines whatever its options say.

The child runs this file as a script, so this file imports nothing of flgviz. Unlike multiprocessing's children, it
never imports the parent's main module, so a user's script needs no `__main__` guard.

The parent writes pickled orders to the child's standard input. The child answers on its standard output: first with a
greeting, and then for each call with any number of progress messages and one result.
"""

import importlib
import os
import pickle
import pkgutil
import queue
import subprocess
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import IO, Any

POLL_SECONDS = 0.05
"""How often `Worker.call` asks whether its caller still waits."""
_PROGRESS_SECONDS = 0.1
"""How often a child sends its latest progress."""
_GREETING = b"flgviz worker\n"

# The kinds of message that the parent receives. Each comes with a pickled value.
_PROGRESS = "progress"
_RESULT = "result"
_DIED = "died"


class Worker:
    """One child process that runs one call at a time. It starts at the first call, and again after it has died.

    A function is named as "module:function". Its keyword arguments and its result must be picklable. An exception ends
    the child, so a function whose errors matter returns them as its result.

    A positive `niceness` lowers the child's priority, except on Windows. With `shows_output`, what the child prints
    goes to the parent's standard error, and otherwise nowhere. It imports the modules in `preload` as it starts.
    """

    def __init__(self, *, niceness: int = 0, shows_output: bool = False, preload: Sequence[str] = ()) -> None:
        self._command = [sys.executable, "-P", __file__, str(niceness), *preload]
        self._shows_output = shows_output
        self._process: subprocess.Popen[bytes] | None = None
        self._messages: queue.SimpleQueue[tuple[str, bytes]] = queue.SimpleQueue()
        self.progress: Any = None
        """The latest value that the current call has reported, if any."""
        self.result: Any = None
        """What the call returned. It is None until then, and stays None if the child died."""

    def call(self, name: str, arguments: dict[str, Any], waits: Callable[[], bool]) -> Any:
        """Return the function's result, or None if the child dies. Once `waits` returns False, the child is killed."""
        self.begin(name, arguments)
        while waits():
            if self.wait(POLL_SECONDS):
                return self.result
        if not self.wait(0):
            self.close()
        return self.result

    def begin(self, name: str, arguments: dict[str, Any], *, reports: bool = False) -> None:
        """Start a call, and return at once.

        If it `reports`, the function gets one more argument, `report`. A value passed to that becomes `progress` here.
        """
        self.start()
        assert self._process and self._process.stdin
        self.progress = None
        self.result = None
        with suppress(OSError):  # `wait` will find that the child has died.
            # Pickled twice, so that the child can empty the pipe before it imports what the arguments need.
            _write(pickle.dumps((name, arguments, reports)), self._process.stdin)

    def wait(self, seconds: float) -> bool:
        """Wait at most so long for the call to end, and return whether it has. Then `result` says how."""
        end = time.monotonic() + seconds
        while True:
            try:
                kind, pickled = self._messages.get(timeout=max(end - time.monotonic(), 0))
            except queue.Empty:
                return False
            if kind == _DIED:
                self.close()
                return True
            if kind == _RESULT:
                self.result = pickle.loads(pickled)
                return True
            self.progress = pickle.loads(pickled)

    def start(self) -> None:
        """Start the child unless it is running. This raises OSError if the system refuses another process."""
        if self._process and self._process.poll() is None:
            return
        self.close()
        self._process = subprocess.Popen(
            self._command,
            # With -P, it imports from where its parent does, and from nowhere else.
            env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=None if self._shows_output else subprocess.DEVNULL,
            # In a group of its own, on Unix and on Windows, it does not get the Ctrl+C that is meant for its parent.
            process_group=0,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self._messages = queue.SimpleQueue()
        threading.Thread(target=_collect_messages, args=[self._process.stdout, self._messages], daemon=True).start()

    def close(self) -> None:
        """Kill the child, whatever it is doing."""
        process = self._process
        self._process = None
        if process:
            process.kill()
            process.wait()
            assert process.stdin
            with suppress(OSError):
                process.stdin.close()


def _collect_messages(pipe: IO[bytes], messages: queue.SimpleQueue[tuple[str, bytes]]) -> None:
    """Move a child's messages to a queue, since Windows cannot wait for a pipe with a timeout."""
    with pipe, suppress(OSError, EOFError, pickle.UnpicklingError):
        # Python's own start may print before the child has taken the pipe.
        for line in pipe:
            if line.endswith(_GREETING):
                break
        while True:
            messages.put(pickle.load(pipe))
    messages.put((_DIED, b""))


def _write(value: object, pipe: IO[bytes]) -> None:
    pickle.dump(value, pipe)
    pipe.flush()


# All that follows runs in the child.


def _serve(niceness: int, preload: Sequence[str]) -> None:
    if niceness and hasattr(os, "nice"):
        os.nice(niceness)
    from_parent, to_parent = _take_pipes()
    orders: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    threading.Thread(target=_collect_orders, args=[from_parent, orders], daemon=True).start()
    with _ending_with_the_parent():
        to_parent.write(_GREETING)
    for module in preload:
        importlib.import_module(module)
    while True:
        _send(_RESULT, _carry_out(orders.get(), to_parent), to_parent)


def _take_pipes() -> tuple[IO[bytes], IO[bytes]]:
    """Keep the pipes for messages. From here on, prints go to standard error, even from C, and reads find nothing."""
    from_parent = os.fdopen(os.dup(0), "rb")
    to_parent = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    return from_parent, to_parent


@contextmanager
def _ending_with_the_parent() -> Iterator[None]:
    """End this process if a pipe turns out to be closed. The system closes them however the parent ends."""
    try:
        yield
    except (OSError, EOFError, pickle.UnpicklingError):
        os._exit(0)


def _collect_orders(pipe: IO[bytes], orders: queue.SimpleQueue[bytes]) -> None:
    """Read in a thread of its own, so that the parent's end is noticed in the middle of a call too."""
    with _ending_with_the_parent():
        while True:
            orders.put(pickle.load(pipe))


def _send(kind: str, value: object, pipe: IO[bytes]) -> None:
    pickled = pickle.dumps(value)
    with _ending_with_the_parent():
        _write((kind, pickled), pipe)


def _carry_out(order: bytes, to_parent: IO[bytes]) -> Any:
    name, arguments, reports = pickle.loads(order)
    function = pkgutil.resolve_name(name)
    if not reports:
        return function(**arguments)
    with _reporting(to_parent) as report:
        return function(**arguments, report=report)


@contextmanager
def _reporting(to_parent: IO[bytes]) -> Iterator[Callable[[object], None]]:
    """Give a `report` that is cheap enough for an inner loop, since only its latest value is sent now and then."""
    unsent: dict[str, object] = {}
    is_over = threading.Event()

    def report(value: object) -> None:
        unsent["latest"] = value

    def pass_on() -> None:
        while not is_over.wait(_PROGRESS_SECONDS):
            if unsent:
                _send(_PROGRESS, unsent.pop("latest"), to_parent)

    thread = threading.Thread(target=pass_on, daemon=True)
    thread.start()
    try:
        yield report
    finally:
        is_over.set()
        thread.join()  # No progress may follow the result.


if __name__ == "__main__":
    try:
        _serve(int(sys.argv[1]), sys.argv[2:])
    except Exception:
        traceback.print_exc()
    finally:
        os._exit(1)  # An orderly exit would wait for any thread that a function has left running.
