"""How much a lesson may ask for. The server reads files from strangers."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from flgviz.errors import InputError
from flgviz.limits import Limit

FILE_BYTES = Limit(200_000, "bytes in a lesson")
STEPS = Limit(50, "steps")
VERTICES = Limit(300, "vertices in a lesson's game")
ARCS = Limit(5_000, "arcs in a lesson's game")
FACILITIES = Limit(20, "facilities in a lesson's game")
WAITING_VERTICES = Limit(50, "vertices in a lesson's game with waiting clients")
CHECKED = Limit(200, "checked numbers in a step")
SETTING = Limit(2_000, "characters in a setting")
FORMULA = Limit(1_000, "characters in a formula")
NESTING = Limit(12, "levels of lists and emphasis")
FORMULA_NESTING = Limit(40, "levels in a formula")
SECONDS = 10

_deadline: ContextVar[float | None] = ContextVar("deadline", default=None)


@contextmanager
def allowing(seconds: float) -> Iterator[None]:
    """Give all the work inside one shared allowance of time."""
    token = _deadline.set(time.monotonic() + seconds)
    try:
        yield
    finally:
        _deadline.reset(token)


def seconds_left() -> float:
    """Return what is left of the allowance. Outside `allowing`, it is always the full SECONDS."""
    deadline = _deadline.get()
    return SECONDS if deadline is None else max(deadline - time.monotonic(), 0)


def check_time() -> None:
    """Raise InputError if the allowance is used up. A loop calls this so that the error names its line."""
    if not seconds_left():
        raise out_of_time()


def out_of_time() -> InputError:
    return InputError(f"the lesson takes more than {SECONDS} seconds to work out. Use smaller games, or split it.")
