"""A search from start to end."""

import time
from collections import Counter
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, Literal

from flgviz.errors import InputError
from flgviz.searching.local import Walk
from flgviz.searching.options import Effort
from flgviz.searching.plan import Plan
from flgviz.searching.pools import Pool, all_cores, pool_for
from flgviz.searching.question import Best, Question
from flgviz.searching.shrinking import shrinkings
from flgviz.searching.tasks import Outcome, Task, perform

_TRIES = 4
_WORTH_A_PROCESS = 0.4
"""In seconds. A child takes about as long to start."""
_POLL_SECONDS = 0.2
_GRACE_SECONDS = 1.0
_LEAST_SHRINKING_SECONDS = 3.0
_Place = tuple[int, int]


@dataclass(frozen=True)
class Result:
    best: Best | None = None
    trials: int = 0
    """How many games were judged."""
    ending: Literal["running", "proved", "effort", "interrupted", "lost", "unserved"] = "running"
    """No game is better, the effort was spent, Ctrl+C came, the workers were lost for good, or none ever came."""
    is_shrunk: bool = True


Watcher = Callable[[Result, float], None]
"""Takes the result so far, and the part of 1 that is done."""


def search(question: Question, effort: Effort, watch: Watcher = lambda result, part: None) -> Result:
    """The result has a best game, which is shrunk."""
    run = _Run(replace(question, vertices=1) if question.is_settled else question, effort, watch)
    try:
        run.to_the_end()
    except KeyboardInterrupt:
        if not run.result.best:
            raise
        run.result = replace(run.result, ending="interrupted")
    result = run.result
    if not (best := result.best):
        raise InputError(f"The goal gave no value for any of the {result.trials:,} games that were tried.")
    if result.ending == "proved":
        return result
    end = time.monotonic() + max(effort.seconds / 4, _LEAST_SHRINKING_SECONDS)
    is_shrunk = False
    with suppress(KeyboardInterrupt):
        # Once no single change helps, it is shrunk. Patience may still find a way round.
        for patient in False, True:
            for smaller in shrinkings(question, best, patient):
                best = smaller
                if time.monotonic() > end:
                    return replace(result, best=best, is_shrunk=is_shrunk)
            is_shrunk = True
    return replace(result, best=best, is_shrunk=is_shrunk)


class _Run:
    def __init__(self, question: Question, effort: Effort, watch: Watcher) -> None:
        self._question = question
        self._effort = effort
        self._watch = watch
        self.result = Result()
        self._place = (0, 0)
        self._running: dict[Future[Any], tuple[_Place, Task]] = {}
        self._lost: list[tuple[_Place, Task]] = []
        self._losses = Counter[_Place]()
        self._is_whole = True

    def to_the_end(self) -> None:
        question = self._question
        effort = self._effort
        self._start = time.monotonic()
        with pool_for(question, effort.workers or all_cores(), effort.scheduler) as pool:
            plan = Plan(question, effort.seed, effort.trials, effort.seconds * pool.cores)
            # The first task runs in this process, so that even the shortest search has a game.
            if first := plan.next():
                self._take(plan, *first, perform(question, first[1], effort.seconds))
            is_brief = min(plan.seconds, effort.seconds) < _WORTH_A_PROCESS and not (effort.scheduler or effort.workers)
            alone = self.result.trials
            self._work(plan, Pool(question) if is_brief else pool)
        if self.result.ending != "running":
            return
        if plan.is_complete and self._is_whole:
            self.result = replace(self.result, ending="proved")
        elif effort.scheduler and self._running and self.result.trials == alone:
            self.result = replace(self.result, ending="unserved")
        else:
            self.result = replace(self.result, ending="effort")

    def _work(self, plan: Plan, pool: Pool) -> None:
        while not pool.is_lost and max(self._losses.values(), default=0) < _TRIES:
            left = self._start + self._effort.seconds - time.monotonic()
            while len(self._running) < pool.cores * pool.ahead:
                if not (order := self._lost.pop() if self._lost else plan.next()):
                    break
                if left <= 0:
                    self._is_whole = False
                    break
                self._running[pool.submit(order[1], left)] = order
            if not self._running or left < -_GRACE_SECONDS:
                break
            for done in wait(self._running, _POLL_SECONDS, FIRST_COMPLETED).done:
                self._take(plan, *self._running.pop(done), pool.outcome(done))
            spent = (time.monotonic() - self._start) / (self._effort.seconds or 1)
            self._watch(self.result, min(max(self.result.trials / plan.trials, spent), 1))
        else:
            self.result = replace(self.result, ending="lost")
        self._is_whole &= not (self._running or self._lost)

    def _take(self, plan: Plan, place: _Place, task: Task, outcome: Outcome | None) -> None:
        if outcome is None:
            self._lost.append((place, task))
            self._losses[place] += 1
            return
        old = self.result.best
        new = outcome.best
        if new and (not old or (new.rank, self._place) > (old.rank, place)):
            old = new
            self._place = place
        self.result = replace(self.result, best=old, trials=self.result.trials + outcome.trials)
        self._is_whole &= outcome.finished
        if isinstance(outcome.sequel, Walk):
            plan.add(outcome.sequel)
