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
from flgviz.searching.tasks import Outcome, Task, perform
from flgviz.worker import Worker

_CONNECTING_SECONDS = 10


class Pool:
    """Runs each task at once, in this process. A future's result is None if its worker was lost."""

    cores = 1
    ahead = 1
    """How many tasks to have under way for each core."""

    def __init__(self, question: Question) -> None:
        self._question = question

    @property
    def is_lost(self) -> bool:
        return False

    def submit(self, task: Task, seconds: float) -> Future[Any]:
        done: Future[Outcome] = Future()
        done.set_result(perform(self._question, task, seconds))
        return done

    def outcome(self, done: Future[Any]) -> Outcome | None:
        outcome: Outcome = done.result()
        return outcome


class _Elsewhere(Pool):
    ahead = 2

    def __init__(self, question: Question) -> None:
        try:
            self._packed: bytes = cloudpickle.dumps(question)
        except Exception as error:
            fact = f"The goal or the client rule cannot be sent to other processes ({error})."
            raise InputError(f"{fact} Pass workers=1 to run it in this one.") from None

    def outcome(self, done: Future[Any]) -> Outcome | None:
        reply = done.result() if not done.cancelled() and done.exception() is None else None
        if isinstance(outcome := reply and pickle.loads(reply), BaseException):
            raise outcome
        return outcome or None


def work(question: bytes, task: Task, seconds: float) -> bytes:
    """What a worker runs. An error comes back as a result, so that any failure of the call means a lost worker."""
    try:
        return pickle.dumps(perform(pickle.loads(question), task, seconds))
    except Exception as error:
        try:
            pickle.loads(reply := cloudpickle.dumps(error))
        except Exception:
            reply = pickle.dumps(RuntimeError(f"The goal or the client rule raised {error!r}."))
        return bytes(reply)


class _Children(_Elsewhere):
    def __init__(self, question: Question, cores: int) -> None:
        super().__init__(question)
        self.cores = cores
        self._is_open = True
        self._threads = ThreadPoolExecutor(cores)
        self._idle: queue.LifoQueue[Worker] = queue.LifoQueue()
        for _ in range(cores):
            self._idle.put(Worker())

    def submit(self, task: Task, seconds: float) -> Future[Any]:
        return self._threads.submit(self._call, task, time.monotonic() + seconds)

    def _call(self, task: Task, end: float) -> Any:
        worker = self._idle.get()
        arguments = {"question": self._packed, "task": task}
        try:
            return worker.call(f"{__name__}:work", arguments | {"seconds": end - time.monotonic()}, self._waits)
        finally:
            self._idle.put(worker)

    def _waits(self) -> bool:
        return self._is_open

    def close(self) -> None:
        self._is_open = False
        self._threads.shutdown(cancel_futures=True)
        while not self._idle.empty():
            self._idle.get().close()


class _Cluster(_Elsewhere):
    """The scheduler itself gives a lost worker's tasks to another."""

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
        self._counted = (-1.0, 0)

    @property
    def cores(self) -> int:  # type: ignore[override]
        """Workers may come and go."""
        if time.monotonic() > self._counted[0] + 2 and self._client.status == "running":
            with suppress(OSError):
                self._counted = time.monotonic(), sum(self._client.nthreads().values())
        return max(self._counted[1], 1)

    def submit(self, task: Task, seconds: float) -> Future[Any]:
        with suppress(Exception):  # Dask raises plain ones once the scheduler has gone.
            return cast(Future[Any], self._executor.submit(work, self._packed, task, seconds))
        lost: Future[Any] = Future()
        lost.set_result(None)
        return lost

    @property
    def is_lost(self) -> bool:
        return self._client.status in ("closing", "closed")

    def close(self) -> None:
        """The scheduler drops the tasks of a client that leaves."""
        self._client.close()


def all_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def pool_for(question: Question, workers: int, scheduler: str | None) -> Iterator[Pool]:
    """Child processes start with their first task."""
    if scheduler is None and workers == 1:
        yield Pool(question)
        return
    pool = _Children(question, workers) if scheduler is None else _Cluster(question, scheduler)
    try:
        yield pool
    finally:
        pool.close()
