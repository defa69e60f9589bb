"""A line on the terminal that says how far long work has come."""

import sys
import time

QUIET_SECONDS = 0.3


class Progress:
    """The line is rewritten in place and wiped at the end. Short work shows none, nor does output to a file or pipe."""

    def __init__(self) -> None:
        self._due = time.monotonic() + QUIET_SECONDS
        self._width = 0

    def __enter__(self) -> "Progress":
        return self

    def __exit__(self, *_: object) -> None:
        self.clear()

    def show(self, text: str, part: float | None = None) -> None:
        if time.monotonic() >= self._due and sys.stderr.isatty():
            self._due = time.monotonic() + QUIET_SECONDS / 3
            line = f"{text} (Ctrl+C stops)"
            print(f"\r{line:{self._width}}", end="", file=sys.stderr, flush=True)
            self._width = max(self._width, len(line))

    def clear(self) -> None:
        if self._width:
            print(f"\r{'':{self._width}}\r", end="", file=sys.stderr, flush=True)
            self._width = 0
