"""`run_until` runs a function in the calling thread, and stops it in mid-computation once it is no longer wanted.

A watchdog thread looks at all such calls ten times a second. To stop one, it raises an exception in the call's thread
through CPython's `PyThreadState_SetAsyncExc`, much as Ctrl+C does in the main thread. So the function needs no checks
of its own, and a quick call pays only microseconds. Inside a call into C, the exception waits until that returns.

The exception can come between any two steps. Whatever outlives the call must therefore be stored only once it is
complete, as sharing it among threads demands anyway, or be thrown away by the caller.
"""

import contextvars
import ctypes
import sys
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

Result = TypeVar("Result")

_ROUND_SECONDS = 0.1
_REPEAT_SECONDS = 1.0
"""A call that goes on is interrupted again after this long, since Python drops an exception in a finaliser."""
_SLOW_SECONDS = 0.2
_SHORT_SWITCH_SECONDS = 0.0002
"""Python's switch interval while a slow call runs.

Another thread gives up the global interpreter lock at each use of a socket and in many of numpy's functions, and then
waits this long to get it back. At the usual 5 ms, those waits would take far longer than a quick call itself.
"""


class StoppedError(Exception):
    """`run_until` has stopped its function."""


class _Interruption(BaseException):
    """What the watchdog raises. It is no `Exception`, so that the function's own handlers let it pass."""


@dataclass(eq=False)
class _Call:
    should_stop: Callable[[float], bool]
    thread: int
    start: float
    interrupted_at: float | None = None
    is_over: bool = False


def run_until(function: Callable[[], Result], should_stop: Callable[[float], bool]) -> Result:
    """Return the function's result, or raise StoppedError soon after `should_stop` has returned True.

    `should_stop` gets the seconds that the call has taken. It runs in another thread, and must neither block nor raise.
    """
    call = _Call(should_stop, threading.get_ident(), time.monotonic())
    try:
        try:
            _watchdog.watch(call)
            # In a copy of the context, so that an interruption cannot leave a context variable set in this thread.
            return contextvars.copy_context().run(function)
        finally:
            call.is_over = True  # This comes first, since Python cannot be interrupted before a plain assignment.
            _watchdog.release(call)
    except _Interruption:
        if call.interrupted_at is None:
            raise  # It is meant for a `run_until` around this one.
        raise StoppedError from None


class _Watchdog:
    """Its thread starts with the first call, and sleeps while there is none."""

    def __init__(self) -> None:
        self._calls: set[_Call] = set()
        self._lock = threading.Lock()
        """The watchdog holds this from its look at a call until it has interrupted it."""
        self._has_calls = threading.Event()
        self._thread: threading.Thread | None = None

    def watch(self, call: _Call) -> None:
        with self._lock:
            self._calls.add(call)
            if not self._has_calls.is_set():
                self._has_calls.set()
            if not (self._thread and self._thread.is_alive()):  # A fork leaves the thread behind.
                self._thread = threading.Thread(target=self._run, name="flgviz watchdog", daemon=True)
                self._thread.start()

    def release(self, call: _Call) -> None:
        """Stop watching a call. An interruption that is already on its way is raised here at the latest."""
        with self._lock:
            self._calls.discard(call)
        _take_pending_exception()

    def _run(self) -> None:
        usual_switch_seconds = sys.getswitchinterval()
        while self._has_calls.wait():
            time.sleep(_ROUND_SECONDS)
            with self._lock:
                now = time.monotonic()
                self._calls = {call for call in self._calls if not call.is_over}
                for call in self._calls:
                    _interrupt_if_due(call, now)
                has_slow_call = any(now - call.start > _SLOW_SECONDS for call in self._calls)
                sys.setswitchinterval(_SHORT_SWITCH_SECONDS if has_slow_call else usual_switch_seconds)
                if not self._calls:
                    self._has_calls.clear()


_watchdog = _Watchdog()


def _interrupt_if_due(call: _Call, now: float) -> None:
    if call.interrupted_at is not None and now < call.interrupted_at + _REPEAT_SECONDS:
        return
    if call.should_stop(now - call.start) and not _is_importing(call.thread) and not call.is_over:
        call.interrupted_at = now
        ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(call.thread), ctypes.py_object(_Interruption))


def _is_importing(thread: int) -> bool:
    """Whether a call is in the middle of an import. That must finish, or it could leave a library half set up."""
    frame = sys._current_frames().get(thread)
    while frame and frame.f_code is not run_until.__code__:
        if frame.f_code.co_filename == "<frozen importlib._bootstrap>":
            return True
        frame = frame.f_back
    return False


def _take_pending_exception() -> None:
    """Do nothing. Python raises a thread's pending exception when it enters a function."""
