"""A time limit and a progress report, for work that checks in often."""

import time

from flgviz.progress import Report

_SECONDS_BETWEEN_REPORTS = 0.1


class OutOfTimeError(Exception):
    """Ends the work. It never leaves this package."""


class Clock:
    def __init__(self, seconds: float, report: Report) -> None:
        self._seconds = seconds
        self._report = report
        self._start = self._next_report = time.monotonic()

    def tick(self, text: str, part: float) -> None:
        now = time.monotonic()
        if now - self._start >= self._seconds:
            raise OutOfTimeError
        if now >= self._next_report:
            self._next_report = now + _SECONDS_BETWEEN_REPORTS
            self._report(text, max(part, (now - self._start) / self._seconds))
