"""Which tasks a search has. With a number of trials, they do not depend on the workers or on a clock."""

import heapq
import itertools
import math
from dataclasses import replace

from flgviz.searching import complete
from flgviz.searching.local import Walk, walkers_for
from flgviz.searching.question import Question
from flgviz.searching.tasks import TASK_SECONDS, Task

_SHARE_OF_LISTING = 0.7
"""Of the time, since its length is only a guess."""
_SHARE_OF_SMALLER = 0.1


class Plan:
    """All games are listed if the effort allows it. Otherwise the smallest are, and lanes of walkers take the rest.

    A lane's legs follow each other, while lanes are independent. Round r has the next leg of each of r + 1 lanes. So a
    longer search has both longer and more lanes, and idle workers can always start a new one.
    """

    def __init__(self, question: Question, seed: int, trials: int | None, core_seconds: float) -> None:
        self._question = question
        self._seed = seed
        sizes = range(1, question.vertices + 1)
        cost, budget = (complete.count, trials) if trials else (complete.seconds, core_seconds * _SHARE_OF_LISTING)
        sums = list(itertools.accumulate(cost(question, size) for size in sizes))
        room = budget if sums[-1] <= budget else budget * _SHARE_OF_SMALLER
        listed = [size for size in sizes if sums[size - 1] <= room or complete.count(question, size) == 1]
        self._unlisted = [size for size in sizes if size not in listed]
        self.is_complete = not self._unlisted
        self._listings = enumerate(task for size in listed for task in complete.listings(question, size))
        count = sum(complete.count(question, size) for size in listed)
        self.trials = count if self.is_complete else trials or math.inf
        """In all, at most."""
        self.seconds = sum(complete.seconds(question, size) for size in listed)
        """A guess, for one core."""
        self._walked = self.trials - count
        self._legs = {size: max(round(TASK_SECONDS / question.seconds(size)), 8) for size in self._unlisted}
        self._ready: list[tuple[int, Walk]] = []
        if self._unlisted:
            self.seconds += self._walked * question.seconds(question.vertices)
            self._open(lane=0)

    def next(self) -> tuple[tuple[int, int], Task] | None:
        """A task that can start now, with its place in the order. Of equally good games the earliest counts."""
        if listing := next(self._listings, None):
            return (0, listing[0]), listing[1]
        if not self._ready:
            return None
        number, walk = heapq.heappop(self._ready)
        if not walk.leg:
            self._open(walk.lane + 1)
        return (1, number), walk

    def add(self, walk: Walk) -> None:
        turn = walk.lane + walk.leg
        before = sum(self._leg(lane) * (turn - lane + (lane < walk.lane)) for lane in range(turn + 1))
        if (trials := min(self._walked - before, self._leg(walk.lane))) > 0:
            heapq.heappush(self._ready, (turn * (turn + 1) // 2 + walk.lane, replace(walk, trials=int(trials))))

    def _open(self, lane: int) -> None:
        size = self._size(lane)
        self.add(Walk(size, self._seed, lane, walkers_for(self._question, size, self._walked)))

    def _size(self, lane: int) -> int:
        """Every third lane has the most vertices. The rest take turns with fewer, from the fewest up."""
        *fewer, most = self._unlisted
        return fewer[(lane - lane // 3 - 1) % len(fewer)] if fewer and lane % 3 else most

    def _leg(self, lane: int) -> int:
        return self._legs[self._size(lane)]
