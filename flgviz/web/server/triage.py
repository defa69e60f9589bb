"""Keeping heavy questions from holding up light ones.

Threads share one GIL, and none can be stopped. So on a server that others use, a heavy question goes to a child process
(`flgviz/web/channel_worker.py`). A lone user's is answered on the spot, where it delays no one.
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
"""At work or waiting. Each holds one of the server's threads."""
BUDGET_MINUTES = 1
WAIT_SECONDS = 10

_LIGHT_BYTES = 16_000
_LIGHT_VERTICES = 60
_LIGHT_FACILITIES = 12
_LIGHT_WAITING_FACILITIES = 5
_CROWD_QUESTIONS = 60
_CROWD_SECONDS = 2
_LESSON_CHANNELS = ("lesson", "mark", "pack")
_LONGEST_KEY = 200
_TURN_SECONDS = 0.25
"""The longest wait for a turn, in case a light question turns out slow."""
_BUSY = "The server is busy with other large games. This page will try again in a moment."


class Triage:
    def __init__(self, shared: bool, worker_module: str) -> None:
        """A server that is not known to be `shared` counts as such while light questions come faster than one asks."""
        self._shared = shared
        self._light: deque[float] = deque(maxlen=_CROWD_QUESTIONS)
        self._turn = threading.Lock()
        self._sent_away = Cache(MEGABYTE)
        self.workers = jobs.Workers(worker_module, MOST_HEAVY, BUDGET_MINUTES)

    def reply(self, channel: str, request: Request, size: int, handler: Handler) -> str:
        """`size` is the request's, in bytes."""
        in_company = self._shared or self._is_crowded()
        if in_company:
            self.workers.warm_up()
        try:
            heavy = size > _LIGHT_BYTES or self._is_heavy(channel, request)
        except InputError:
            heavy = False  # The handler says what is wrong.
        if not heavy:
            self._light.append(time.monotonic())
        if not in_company:
            return reply_to(request, handler)
        return self._from_a_worker(channel, request) if heavy else self._in_turn(request, handler)

    def _in_turn(self, request: Request, handler: Handler) -> str:
        """Threads that compute side by side pass the GIL to and fro, and all finish later."""
        has_turn = self._turn.acquire(timeout=_TURN_SECONDS)
        try:
            return reply_to(request, handler)
        finally:
            if has_turn:
                self._turn.release()

    def _is_crowded(self) -> bool:
        return len(self._light) == _CROWD_QUESTIONS and time.monotonic() - self._light[0] < _CROWD_SECONDS

    def _is_heavy(self, channel: str, request: Request) -> bool:
        # A few bytes of these can ask for much.
        if channel.startswith("draft"):
            return True
        if channel in ("generate", "import", "unpack") or (channel == "open" and request.has("link")):
            return True
        if channel in _LESSON_CHANNELS:
            return request.has("text") or request.has("seed")
        if channel == "open":
            return request.has("sample") and sample_path(request.text("sample")).stat().st_size > _LIGHT_BYTES
        if not request.has("game"):
            return False
        if not (request.has("text") or request.cache.find(request.text("game"))):
            return bool(self._sent_away.find(request.text("game")))
        document = request.cached.document
        waits = not document.rule.always_stable or channel == "rules"
        facilities = len(request.placement) if request.has("placement") else 0
        return (
            document.host.size > _LIGHT_VERTICES
            or facilities > (_LIGHT_WAITING_FACILITIES if waits else _LIGHT_FACILITIES)
            or (channel == "charts" and len(request.placements("steps")) > _LIGHT_VERTICES)
        )

    def _from_a_worker(self, channel: str, request: Request) -> str:
        # The page's word for its game only picks the process, which computes the hash itself.
        if isinstance(key := request.fields.get("game"), str) and len(key) <= _LONGEST_KEY:
            self._sent_away.keep(key, True, 4 * _LONGEST_KEY)
        patience = time.monotonic() + WAIT_SECONDS
        with closing(self.workers.run("channel", request.fields | {"channel": channel})) as lines:
            for line in lines:
                if line == jobs.BUSY or (line == jobs.WAITING and time.monotonic() > patience):
                    return compact({"error": _BUSY, "busy": True})
        return line.decode()
