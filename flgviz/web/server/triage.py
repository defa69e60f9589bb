"""Deciding where a channel's request is answered, so that heavy ones do not hold up light ones.

The server's threads share Python's global interpreter lock, so a thread that computes slows all others. On a server
that several people use, a heavy request therefore goes to a worker. A lone user's is answered in its own thread.
"""

import threading
import time
from collections import deque
from contextlib import closing

from flgviz.errors import InputError
from flgviz.files.samples import sample_path
from flgviz.scene.picture.page_data import compact
from flgviz.web.server import jobs
from flgviz.web.server.cache import MEGABYTE, Cache
from flgviz.web.server.replies import Handler, reply_to
from flgviz.web.server.request import Request

MOST_HEAVY = 16
"""How many heavy requests may run or wait at once. Each holds one of the server's threads."""
BUDGET_MINUTES = 1
WAIT_SECONDS = 10
"""How long a heavy request waits for a worker before the page is told that the server is busy."""
_NICENESS = 5
"""Someone waits for each answer, so these workers rank above those of the jobs, and below the server."""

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

_LESSON_CHANNELS = ("lesson", "mark", "pack")
_LONGEST_KEY = 200
_TURN_SECONDS = 0.25
"""The longest that a light request waits for its turn, in case the one before it turns out slow."""
_BUSY = "The server is busy with other large games. This page will try again in a moment."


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
        self.queue = jobs.JobQueue(MOST_HEAVY, BUDGET_MINUTES, _NICENESS, preload=[channel_job.partition(":")[0]])

    def reply(self, channel: str, request: Request, size: int, handler: Handler) -> str:
        """Return the reply, as JSON, to a request of `size` bytes."""
        is_shared = self._shared or self._has_many_users()
        if is_shared:
            self.queue.warm_up()
        try:
            is_heavy = size > _LIGHT_BYTES or self._is_heavy(channel, request)
        except InputError:
            is_heavy = False  # The handler will say what is wrong.
        if not is_heavy:
            self._light_arrivals.append(time.monotonic())
        if not is_shared:
            return reply_to(request, handler)
        return self._from_a_worker(channel, request) if is_heavy else self._in_turn(request, handler)

    def _in_turn(self, request: Request, handler: Handler) -> str:
        """Answer one light request at a time. Threads that compute side by side all finish later."""
        has_turn = self._turn.acquire(timeout=_TURN_SECONDS)
        try:
            return reply_to(request, handler)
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

    def _from_a_worker(self, channel: str, request: Request) -> str:
        # The page's key only decides where later requests go. A worker files a game under the hash of its text.
        key = request.fields.get("game")
        if isinstance(key, str) and len(key) <= _LONGEST_KEY:
            self._games_with_workers.keep(key, True, 4 * _LONGEST_KEY)  # A character takes up to four bytes.
        end_of_wait = time.monotonic() + WAIT_SECONDS
        with closing(self.queue.run(self._channel_job, request.fields | {"channel": channel})) as lines:
            for line in lines:
                if line == jobs.BUSY or (line == jobs.WAITING and time.monotonic() > end_of_wait):
                    return compact({"error": _BUSY, "busy": True})
        return line.decode()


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
