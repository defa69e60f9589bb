"""Deciding where a channel's request is answered, and when it is stopped.

A request is answered in its own thread if possible, since that is quickest and the caches are there. The watchdog stops
it when its time is up, or when the page no longer waits for it.

Threads share Python's global interpreter lock, so one that computes slows all others. On a server that several people
use, a request therefore goes to a worker if it looks heavy, or if it looked light and has turned out slow.
"""

import threading
import time
from collections import deque
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass

from flgviz.errors import InputError
from flgviz.files.samples import sample_path
from flgviz.scene.picture.page_data import compact
from flgviz.watchdog import StoppedError, run_until
from flgviz.web.server import jobs, overtime
from flgviz.web.server.cache import MEGABYTE, Cache
from flgviz.web.server.replies import Handler, reply_to
from flgviz.web.server.request import Request

MOST_HEAVY = 16
"""How many heavy requests may run or wait at once. Each holds one of the server's threads."""
BUDGET_MINUTES = 1
"""How long a request may compute, in a thread or in a worker."""
WAIT_SECONDS = 10
"""How long a heavy request waits for a worker before the page is told that the server is busy."""
_NICENESS = 5
"""Someone waits for each answer, so these workers rank above those of the jobs, and below the server."""

_LIGHT_SECONDS = 2
"""On a shared server, a light request that takes longer than this starts again in a worker."""
_SLOW_FOR_SECONDS = 60
"""For so long afterwards, requests on the same channel and about the same game go straight to a worker."""

# A request that the page has given up may still run until it is this old. Each move of a slider gives one up, and
# stopping it loses what it was about to cache. Killing a worker also loses all its games, and the time of a new start.
_GRACE_SECONDS = 0.5
_WORKER_GRACE_SECONDS = 3

# The most that a light request may be about.
_LIGHT_BYTES = 16_000
_LIGHT_VERTICES = 60
_LIGHT_CHART_STEPS = 60
_LIGHT_FACILITIES = 12
_LIGHT_FACILITIES_IF_UNSTABLE = 5
"""This holds under a client rule that may have no stable placement, and for the table that compares all rules."""

# One user does not send so many light requests in so short a time.
_MANY_REQUESTS = 60
_MANY_REQUESTS_SECONDS = 2

_LESSON_CHANNELS = ("lesson", "grade", "pack")
_LONGEST_KEY = 200
_KEY_BYTES = 4 * _LONGEST_KEY
"""A character takes up to four bytes."""
_TURN_SECONDS = 0.25
"""The longest that a light request waits for its turn, in case the one before it turns out slow."""
_BUSY = "The server is busy with other large games. This page will try again in a moment."
_CANCELLED = "The request was cancelled."


@dataclass(frozen=True)
class Arrival:
    """A request on a channel, as it has come in."""

    channel: str
    handler: Handler
    request: Request
    size: int
    """The request's length in bytes."""
    is_abandoned: Callable[[], bool]
    """Says whether the page has closed the connection. Any thread may call it."""

    @property
    def game_key(self) -> str:
        """The key that the page gave for its game, or "". Nothing but the choice of a process may depend on it."""
        key = self.request.fields.get("game")
        return key if isinstance(key, str) and len(key) <= _LONGEST_KEY else ""


class Triage:
    """Answers each request in its own thread or in a worker, which runs `channel_job`, given as "module:function".

    A server that is not known to be `shared` counts as shared while light requests come too fast for one user.
    """

    def __init__(self, shared: bool, channel_job: str) -> None:
        self._shared = shared
        self._channel_job = channel_job
        self._light_arrivals: deque[float] = deque(maxlen=_MANY_REQUESTS)
        self._turn = threading.Lock()
        self._games_with_workers = Cache(MEGABYTE)
        """The keys of games that went to a worker. The server itself may never have read those games."""
        self._slow_until = Cache(MEGABYTE)
        """For a channel and a game's key, the time until which they count as slow."""
        self.queue = jobs.JobQueue(MOST_HEAVY, BUDGET_MINUTES, _NICENESS, preload=[channel_job.partition(":")[0]])

    def reply(self, arrival: Arrival) -> str:
        """Return the reply as JSON."""
        is_shared = self._shared or self._has_many_users()
        if is_shared:
            self.queue.warm_up()
        try:
            is_heavy = arrival.size > _LIGHT_BYTES or self._is_heavy(arrival.channel, arrival.request)
        except InputError:
            is_heavy = False  # The handler will say what is wrong.
        if not is_heavy:
            self._light_arrivals.append(time.monotonic())
        if not is_shared:
            return self._for_a_lone_user(arrival)
        if is_heavy or time.monotonic() < self._slow_until.find((arrival.channel, arrival.game_key), 0):
            return self._from_a_worker(arrival)
        return self._light(arrival)

    def _for_a_lone_user(self, arrival: Arrival) -> str:
        try:
            return _in_this_thread(arrival, 60 * BUDGET_MINUTES)
        except StoppedError:
            too_slow = overtime.of_channel(arrival.channel).message(BUDGET_MINUTES)
            return compact({"error": _CANCELLED if arrival.is_abandoned() else too_slow})

    def _light(self, arrival: Arrival) -> str:
        """Answer a light request on a shared server. If it turns out slow, a worker starts on it again."""
        try:
            return self._in_turn(arrival)
        except StoppedError:
            if arrival.is_abandoned():
                return compact({"error": _CANCELLED})
        self._slow_until.keep((arrival.channel, arrival.game_key), time.monotonic() + _SLOW_FOR_SECONDS, _KEY_BYTES)
        return self._from_a_worker(arrival)

    def _in_turn(self, arrival: Arrival) -> str:
        """Answer one light request at a time. Threads that compute side by side all finish later."""
        has_turn = self._turn.acquire(timeout=_TURN_SECONDS)
        try:
            return _in_this_thread(arrival, _LIGHT_SECONDS)
        finally:
            if has_turn:
                self._turn.release()

    def _has_many_users(self) -> bool:
        arrivals = self._light_arrivals
        return len(arrivals) == _MANY_REQUESTS and time.monotonic() - arrivals[0] < _MANY_REQUESTS_SECONDS

    def _is_heavy(self, channel: str, request: Request) -> bool:
        """Whether a request of few bytes may still ask for much work."""
        if channel in ("generate", "import", "unpack") or channel.startswith("draft"):
            return True
        if channel in _LESSON_CHANNELS:
            # A text is a user's own lesson, and a seed asks for another game for a task.
            return request.has("text") or request.has("seed")
        if channel == "open":
            return request.has("link") or (request.has("sample") and _is_large_sample(request.text("sample")))
        if not request.has("game"):
            return False
        if request.has("text") or request.cache.find(request.text("game")):
            return _is_large_game(channel, request)
        return bool(self._games_with_workers.find(request.text("game")))

    def _from_a_worker(self, arrival: Arrival) -> str:
        if arrival.game_key:
            self._games_with_workers.keep(arrival.game_key, True, _KEY_BYTES)
        fields = arrival.request.fields | {"channel": arrival.channel}
        start = time.monotonic()
        # Leaving this block early gives up the place in the queue, or kills the worker.
        with closing(self.queue.run(self._channel_job, fields, overtime.of_channel(arrival.channel))) as lines:
            for line in lines:
                seconds = time.monotonic() - start
                if line == jobs.BUSY or (line == jobs.WAITING and seconds > WAIT_SECONDS):
                    return compact({"error": _BUSY, "busy": True})
                if (line == jobs.WAITING or seconds > _WORKER_GRACE_SECONDS) and arrival.is_abandoned():
                    return compact({"error": _CANCELLED})
        return line.decode()


def _in_this_thread(arrival: Arrival, most_seconds: float) -> str:
    """Return the reply. This raises StoppedError if the time is up first, or if the page has given the request up."""

    def should_stop(seconds: float) -> bool:
        return seconds > most_seconds or (seconds > _GRACE_SECONDS and arrival.is_abandoned())

    try:
        return run_until(lambda: reply_to(arrival.request, arrival.handler), should_stop)
    except StoppedError:
        arrival.request.forget_unfinished_work()
        raise


def _is_large_sample(name: str) -> bool:
    return sample_path(name).stat().st_size > _LIGHT_BYTES


def _is_large_game(channel: str, request: Request) -> bool:
    document = request.cached.document
    may_be_unstable = not document.rule.always_stable or channel == "rules"
    most_facilities = _LIGHT_FACILITIES_IF_UNSTABLE if may_be_unstable else _LIGHT_FACILITIES
    facilities = len(request.placement) if request.has("placement") else 0
    return (
        document.host.size > _LIGHT_VERTICES
        or facilities > most_facilities
        or (channel == "charts" and len(request.placements("steps")) > _LIGHT_CHART_STEPS)
    )
