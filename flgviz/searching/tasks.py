"""A piece of a search, as it goes to a worker. What it finds depends on its own fields alone."""

import math
import time
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from flgviz.searching.question import Best, Question, Verdict, better

TASK_SECONDS = 0.2
"""Short, so that little is lost when the search is stopped."""


class Task(ABC):
    @abstractmethod
    def verdicts(self, question: Question) -> Iterator[Verdict]: ...

    def sequel(self) -> "Task | None":
        """What goes on from where its verdicts have ended."""
        return None


@dataclass(frozen=True)
class Outcome:
    best: Best | None
    trials: int
    finished: bool
    sequel: Task | None = None


def perform(question: Question, task: Task, seconds: float = math.inf) -> Outcome:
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
            return Outcome(best, trials, finished=False)
    return Outcome(best, trials, True, task.sequel())
