"""A piece of a search, as it goes to a worker. What it finds depends on its own fields alone."""

import math
import time
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from flgviz.searching.question import Best, Question, Verdict, better

TASK_SECONDS = 0.2
"""About how long a task takes. It is short, so that little is lost when the search is stopped."""


class SearchTask(ABC):
    """Some games to judge. A task is pickled on its way to a worker."""

    @abstractmethod
    def verdicts(self, question: Question) -> Iterator[Verdict]:
        """Judge the task's games, one batch at a time."""

    def sequel(self) -> "SearchTask | None":
        """Return the task that goes on from where `verdicts` has ended, if there is one."""
        return None


@dataclass(frozen=True)
class TaskResult:
    """The best of the `trials` games that a task has judged. It is not `finished` if its time ran out."""

    best: Best | None
    trials: int
    finished: bool
    sequel: SearchTask | None = None


def perform(question: Question, task: SearchTask, seconds: float = math.inf) -> TaskResult:
    """Run a task for about so many seconds at most. It always judges its first batch."""
    # Once glibc has freed a block this large, it stops handing each batch's arrays back to the system.
    np.empty(1 << 24, dtype=np.uint8)
    best = None
    trials = 0
    end = time.monotonic() + seconds
    for verdict in task.verdicts(question):
        trials += len(verdict.fitness)
        if not best or verdict.value >= best.value:
            best = better(best, verdict.best)
        if time.monotonic() > end:
            return TaskResult(best, trials, finished=False)
    return TaskResult(best, trials, finished=True, sequel=task.sequel())
