"""A search from start to end."""

import time
from collections import Counter
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, Literal

from flgviz.errors import InputError
from flgviz.searching.local import Leg
from flgviz.searching.options import Effort
from flgviz.searching.plan import Plan, Position
from flgviz.searching.pools import Pool, all_cores, pool_for
from flgviz.searching.question import Best, Question
from flgviz.searching.shrinking import shrinkings
from flgviz.searching.tasks import SearchTask, TaskResult, perform

_TRIES = 4
"""The search gives up once the same task has lost its worker this often."""
_WORTH_A_PROCESS = 0.4
"""A search of fewer seconds stays in this process, since a child takes about as long to start."""
_POLL_SECONDS = 0.2
_GRACE_SECONDS = 1.0
"""How long after the time limit the running tasks are still waited for."""
_LEAST_SHRINKING_SECONDS = 3.0


@dataclass(frozen=True)
class Result:
    """What a search has found so far, or in the end."""

    best: Best | None = None
    trials: int = 0
    """How many games were judged."""
    ending: Literal["running", "proved", "effort", "interrupted", "lost", "unserved"] = "running"
    """Why the search ended: "proved" if every game was tried, "effort" if the time or the trials ran out,
    "interrupted" by Ctrl+C, "lost" if its workers were lost for good, and "unserved" if a cluster took no task."""
    is_shrunk: bool = True
    """False if the time ran out while a single change might still have made the best game smaller."""


Watcher = Callable[[Result, float], None]
"""Takes the result so far, and the part of 1 that is done."""


def search(question: Question, effort: Effort, watch: Watcher = lambda result, part: None) -> Result:
    """Search until the effort is spent or Ctrl+C comes, and shrink the best game. The result always has one."""
    # If every game has the same value, the smallest is the answer.
    run = _Run(replace(question, vertices=1) if question.is_settled else question, effort, watch)
    try:
        run.to_the_end()
    except KeyboardInterrupt:
        if not run.result.best:
            raise
        run.result = replace(run.result, ending="interrupted")
    result = run.result
    if not result.best:
        raise InputError(f"The goal gave no value for any of the {result.trials:,} games that were tried.")
    if result.ending == "proved":
        return result
    best, is_shrunk = _shrink(question, result.best, max(effort.seconds / 4, _LEAST_SHRINKING_SECONDS))
    return replace(result, best=best, is_shrunk=is_shrunk)


def _shrink(question: Question, best: Best, seconds: float) -> tuple[Best, bool]:
    """Return the smallest game that the time allows, and whether shrinking got so far that no single change helped."""
    end = time.monotonic() + seconds
    is_shrunk = False
    with suppress(KeyboardInterrupt):
        # The second pass may still find a way round, through games that are no smaller.
        for patient in (False, True):
            for smaller in shrinkings(question, best, patient):
                best = smaller
                if time.monotonic() > end:
                    return best, is_shrunk
            is_shrunk = True
    return best, is_shrunk


class _Run:
    """Hands a plan's tasks to a pool, and keeps in `result` the best of what comes back."""

    def __init__(self, question: Question, effort: Effort, watch: Watcher) -> None:
        self._question = question
        self._effort = effort
        self._watch = watch
        self._start = time.monotonic()
        self.result = Result()
        self._position_of_best = (0, 0)
        self._running: dict[Future[Any], tuple[Position, SearchTask]] = {}
        self._to_retry: list[tuple[Position, SearchTask]] = []
        self._losses = Counter[Position]()
        self._has_gaps = False
        """Whether some task was left out or cut short, so that the search proves nothing."""

    def to_the_end(self) -> None:
        question = self._question
        effort = self._effort
        with pool_for(question, effort.workers or all_cores(), effort.scheduler) as pool:
            plan = Plan(question, effort.seed, effort.trials, effort.seconds * pool.cores)
            # The first task runs in this process, so that even the shortest search has a game.
            if first := plan.next():
                position, task = first
                self._take(plan, position, task, perform(question, task, effort.seconds))
            first_trials = self.result.trials
            is_brief = min(plan.seconds, effort.seconds) < _WORTH_A_PROCESS and not (effort.scheduler or effort.workers)
            self._work(plan, Pool(question) if is_brief else pool)
        if self.result.ending != "running":
            return
        if plan.is_complete and not (self._has_gaps or self._running or self._to_retry):
            self.result = replace(self.result, ending="proved")
        elif effort.scheduler and self._running and self.result.trials == first_trials:
            self.result = replace(self.result, ending="unserved")
        else:
            self.result = replace(self.result, ending="effort")

    def _work(self, plan: Plan, pool: Pool) -> None:
        """Keep the pool busy until the tasks or the time run out, or the workers are lost."""
        while not pool.is_lost and max(self._losses.values(), default=0) < _TRIES:
            seconds_left = self._start + self._effort.seconds - time.monotonic()
            self._submit(plan, pool, seconds_left)
            if not self._running or seconds_left < -_GRACE_SECONDS:
                return
            for done in wait(self._running, _POLL_SECONDS, FIRST_COMPLETED).done:
                position, task = self._running.pop(done)
                self._take(plan, position, task, pool.outcome(done))
            part_of_time = (time.monotonic() - self._start) / (self._effort.seconds or 1)
            part_of_trials = self.result.trials / plan.trials
            self._watch(self.result, min(max(part_of_trials, part_of_time), 1))
        self.result = replace(self.result, ending="lost")

    def _submit(self, plan: Plan, pool: Pool, seconds_left: float) -> None:
        """Start as many tasks as the pool takes. Those whose worker was lost come first."""
        while len(self._running) < pool.cores * pool.ahead:
            planned = self._to_retry.pop() if self._to_retry else plan.next()
            if planned is None:
                return
            if seconds_left <= 0:
                self._has_gaps = True
                return
            _, task = planned
            self._running[pool.submit(task, seconds_left)] = planned

    def _take(self, plan: Plan, position: Position, task: SearchTask, found: TaskResult | None) -> None:
        """Take in what a task has found, which is None if its worker was lost."""
        if found is None:
            self._to_retry.append((position, task))
            self._losses[position] += 1
            return
        best = self.result.best
        if found.best and self._beats_best(found.best, position):
            best = found.best
            self._position_of_best = position
        self.result = replace(self.result, best=best, trials=self.result.trials + found.trials)
        if not found.finished:
            self._has_gaps = True
        if isinstance(found.sequel, Leg):
            plan.add(found.sequel)

    def _beats_best(self, game: Best, position: Position) -> bool:
        """Whether a game is better than the best so far, or as good and from an earlier task."""
        best = self.result.best
        if best is None:
            return True
        return game.rank > best.rank or (game.rank == best.rank and position < self._position_of_best)
