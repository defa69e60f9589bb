"""Which tasks a search has. With a number of trials, they do not depend on the workers or on a clock."""

import heapq
import itertools
import math
from dataclasses import replace

from flgviz.searching import complete
from flgviz.searching.local import Leg, walkers_for
from flgviz.searching.question import Question
from flgviz.searching.tasks import TASK_SECONDS, SearchTask

_SHARE_OF_TIME = 0.7
"""The part of a time limit that is planned for, since the cost of an enumeration is only a guess."""
_SHARE_OF_SMALL_GAMES = 0.1
"""The part of the effort that goes to enumerating the smallest games, if it does not suffice for all."""
_FEWEST_TRIALS_IN_A_LEG = 8

Position = tuple[int, int]
"""A task's place in the plan: (0, n) for the n-th enumeration and (1, n) for the n-th leg. Of equally good games, that
of the earliest task counts, so it does not matter in which order the tasks end."""


class Plan:
    """All games are enumerated if the effort allows it. Otherwise the smallest are, and lanes of walkers take the rest.

    A lane's legs follow each other, while lanes are independent. The legs are ordered in rounds: round r has the next
    leg of each of the lanes 0 to r. So a longer search has both longer and more lanes, and idle workers can always
    start a new one. The trials are dealt out to the legs in that order.
    """

    def __init__(self, question: Question, seed: int, trials: int | None, core_seconds: float) -> None:
        self._question = question
        self._seed = seed
        enumerated = _sizes_to_enumerate(question, trials, core_seconds)
        self._walked_sizes = [size for size in range(1, question.vertices + 1) if size not in enumerated]
        self._enumerations = enumerate(task for size in enumerated for task in complete.enumerations(question, size))
        enumerated_games = sum(complete.count(question, size) for size in enumerated)

        self.is_complete = not self._walked_sizes
        self.trials = enumerated_games if self.is_complete else (trials or math.inf)
        """The most games that the whole search judges."""
        self.seconds = sum(complete.seconds(question, size) for size in enumerated)
        """A guess at the time that one core takes for the whole search."""

        self._walking_trials = self.trials - enumerated_games
        self._trials_in_a_leg = {
            size: max(round(TASK_SECONDS / question.seconds(size)), _FEWEST_TRIALS_IN_A_LEG)
            for size in self._walked_sizes
        }
        self._ready: list[tuple[int, Leg]] = []
        """A heap of the legs that can start, by their place in the order."""
        if self._walked_sizes:
            self.seconds += self._walking_trials * question.seconds(question.vertices)
            self._open_lane(0)

    def next(self) -> tuple[Position, SearchTask] | None:
        """Hand out the earliest task that can start now. None may also mean that the rest wait for running legs."""
        for number, enumeration in self._enumerations:
            return (0, number), enumeration
        if not self._ready:
            return None
        number, leg = heapq.heappop(self._ready)
        if leg.number == 0:
            self._open_lane(leg.lane + 1)
        return (1, number), leg

    def add(self, leg: Leg) -> None:
        """Give a leg its trials and let it start, unless the legs before it in the order use up all trials."""
        own_round = leg.lane + leg.number
        trials_before = 0
        for lane in range(own_round + 1):
            # A lane has had one leg in each round since its first. The lower lanes have had this round's too.
            legs_before = own_round - lane + 1 if lane < leg.lane else own_round - lane
            trials_before += legs_before * self._leg_trials(lane)
        trials = min(self._walking_trials - trials_before, self._leg_trials(leg.lane))
        if trials > 0:
            legs_in_earlier_rounds = own_round * (own_round + 1) // 2
            heapq.heappush(self._ready, (legs_in_earlier_rounds + leg.lane, replace(leg, trials=int(trials))))

    def _open_lane(self, lane: int) -> None:
        size = self._size(lane)
        self.add(Leg(size, self._seed, lane, walkers_for(self._question, size, self._walking_trials)))

    def _size(self, lane: int) -> int:
        """Return the vertices of a lane's games. Every third lane has the most, and the rest take turns with fewer."""
        *fewer, most = self._walked_sizes
        if lane % 3 == 0 or not fewer:
            return most
        earlier_lanes_with_fewer = lane - lane // 3 - 1
        return fewer[earlier_lanes_with_fewer % len(fewer)]

    def _leg_trials(self, lane: int) -> int:
        return self._trials_in_a_leg[self._size(lane)]


def _sizes_to_enumerate(question: Question, trials: int | None, core_seconds: float) -> list[int]:
    """Return the numbers of vertices for which every game is tried. The effort is the trials, or else the time."""
    sizes = range(1, question.vertices + 1)
    if trials:
        budget: float = trials
        costs = [complete.count(question, size) for size in sizes]
    else:
        budget = core_seconds * _SHARE_OF_TIME
        costs = [complete.seconds(question, size) for size in sizes]
    cost_up_to = list(itertools.accumulate(costs))
    if cost_up_to[-1] > budget:
        budget *= _SHARE_OF_SMALL_GAMES
    # A size with a single game leaves a walker nothing to change.
    return [size for size in sizes if cost_up_to[size - 1] <= budget or complete.count(question, size) == 1]
