"""Where tasks run: in this process, in child processes, or on Dask's workers."""

import os
import pickle
import queue
import time
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from typing import Any, cast

import cloudpickle

from flgviz.errors import InputError, quoted
from flgviz.searching.question import Question
from flgviz.searching.tasks import SearchTask, TaskResult, perform
from flgviz.worker import Worker

_CONNECTING_SECONDS = 10
_RECOUNTING_SECONDS = 2


class Pool:
    """Runs a search's tasks. This plain pool runs each at once, in this process."""

    cores = 1
    ahead = 1
    """How many tasks to have under way for each core."""

    def __init__(self, question: Question) -> None:
        self._question = question

    @property
    def is_lost(self) -> bool:
        """Whether the pool can take no more tasks."""
        return False

    def submit(self, task: SearchTask, seconds: float) -> Future[Any]:
        """Start a task that may take `seconds`. Pass the future to `outcome` once it is done."""
        done: Future[TaskResult] = Future()
        done.set_result(perform(self._question, task, seconds))
        return done

    def outcome(self, done: Future[Any]) -> TaskResult | None:
        """Return what a task found, or None if its worker was lost. An error in the task is raised here."""
        outcome: TaskResult = done.result()
        return outcome


class _Elsewhere(Pool):
    """A pool of other processes. The question travels by cloudpickle, which can send a user's own functions."""

    ahead = 2

    def __init__(self, question: Question) -> None:
        try:
            self._packed: bytes = cloudpickle.dumps(question)
        except Exception as error:
            fact = f"The goal or the client rule cannot be sent to other processes ({error})."
            raise InputError(f"{fact} Pass workers=1 to run it in this one.") from None

    def outcome(self, done: Future[Any]) -> TaskResult | None:
        if done.cancelled() or done.exception() is not None or done.result() is None:
            return None
        outcome: TaskResult | BaseException = pickle.loads(done.result())
        if isinstance(outcome, BaseException):
            raise outcome
        return outcome


def work(question: bytes, task: SearchTask, seconds: float) -> bytes:
    """Run a task in a worker. An error comes back as a result, so that a failed call always means a lost worker."""
    try:
        return pickle.dumps(perform(pickle.loads(question), task, seconds))
    except Exception as error:
        return _pickled_error(error)


def _pickled_error(error: Exception) -> bytes:
    try:
        pickled: bytes = cloudpickle.dumps(error)
        pickle.loads(pickled)  # A user's own exception may pickle, and yet fail to unpickle.
    except Exception:
        return pickle.dumps(RuntimeError(f"The goal or the client rule raised {error!r}."))
    return pickled


class _Children(_Elsewhere):
    """One `Worker` for each core, and as many threads to wait for them."""

    def __init__(self, question: Question, cores: int) -> None:
        super().__init__(question)
        self.cores = cores
        self._is_open = True
        self._threads = ThreadPoolExecutor(cores)
        self._idle: queue.LifoQueue[Worker] = queue.LifoQueue()
        for _ in range(cores):
            self._idle.put(Worker())

    def submit(self, task: SearchTask, seconds: float) -> Future[Any]:
        return self._threads.submit(self._call, task, time.monotonic() + seconds)

    def _call(self, task: SearchTask, end: float) -> Any:
        worker = self._idle.get()
        arguments = {"question": self._packed, "task": task, "seconds": end - time.monotonic()}
        try:
            return worker.call(f"{__name__}:work", arguments, waits=lambda: self._is_open)
        finally:
            self._idle.put(worker)

    def close(self) -> None:
        self._is_open = False
        self._threads.shutdown(cancel_futures=True)
        while not self._idle.empty():
            self._idle.get().close()


class _Cluster(_Elsewhere):
    """The workers of a Dask scheduler, which itself gives a lost worker's tasks to another."""

    def __init__(self, question: Question, address: str) -> None:
        super().__init__(question)
        try:
            from distributed import Client
        except ImportError:
            raise InputError('A scheduler needs Dask. Install it with `pip install "flgviz[cluster]"`.') from None
        try:
            self._client: Any = Client(address, timeout=_CONNECTING_SECONDS, set_as_default=False)
        except (OSError, ValueError, RuntimeError) as error:
            raise InputError(f"No Dask scheduler answers at {quoted(address)}: {error}") from None
        self._executor = self._client.get_executor(pure=False)
        self._cores = 0
        self._next_count = 0.0

    @property
    def cores(self) -> int:  # type: ignore[override]
        """The cluster's threads are counted again now and then, since workers may come and go."""
        if time.monotonic() > self._next_count and self._client.status == "running":
            with suppress(OSError):
                self._cores = sum(self._client.nthreads().values())
                self._next_count = time.monotonic() + _RECOUNTING_SECONDS
        return max(self._cores, 1)

    def submit(self, task: SearchTask, seconds: float) -> Future[Any]:
        with suppress(Exception):  # Dask raises plain exceptions once the scheduler has gone.
            return cast(Future[Any], self._executor.submit(work, self._packed, task, seconds))
        lost: Future[Any] = Future()
        lost.set_result(None)
        return lost

    @property
    def is_lost(self) -> bool:
        return self._client.status in ("closing", "closed")

    def close(self) -> None:
        """Leave the scheduler, which then drops this search's tasks."""
        self._client.close()


def all_cores() -> int:
    """Count the cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@contextmanager
def pool_for(question: Question, workers: int, scheduler: str | None) -> Iterator[Pool]:
    """Give the pool that the options ask for, and close it afterwards. A child process starts with its first task."""
    if scheduler is None and workers == 1:
        yield Pool(question)
        return
    pool = _Children(question, workers) if scheduler is None else _Cluster(question, scheduler)
    try:
        yield pool
    finally:
        pool.close()
