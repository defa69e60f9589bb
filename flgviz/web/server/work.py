"""What a worker's process runs for a job. It stands apart from `jobs.py` so that a worker need not import Dash."""

import json
import math
import pkgutil
from collections.abc import Callable
from typing import Protocol

from flgviz.web.server.game_cache import GameCache
from flgviz.web.server.replies import Answer, reply_to
from flgviz.web.server.request import Request


class JobReport(Protocol):
    """A `Report` that can also carry an early answer, which stays with the page if the job is stopped."""

    def __call__(self, text: str, part: float | None, so_far: Answer | None = None) -> None: ...


Job = Callable[[Request, JobReport], Answer]

_cache = GameCache()
"""A worker keeps its games from one job to the next."""


def run_job(function: str, fields: str, report: Callable[[Answer], None]) -> str:
    """Run the job that is named as "module:function" on a request's fields. They and the reply are JSON."""

    def report_progress(text: str, part: float | None, so_far: Answer | None = None) -> None:
        progress: Answer = {"text": text, "part": float(part) if part is not None and math.isfinite(part) else None}
        if so_far:
            progress["soFar"] = so_far
        report(progress)

    def handler(request: Request) -> Answer:
        job: Job = pkgutil.resolve_name(function)
        return job(request, report_progress)

    return reply_to(Request(json.loads(fields), _cache), handler)
