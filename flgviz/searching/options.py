"""What a search takes, checked. Each value may be text, so the command, the page and Python share the messages."""

import math
from dataclasses import dataclass
from typing import Any

from flgviz.errors import InputError, quoted
from flgviz.game.lengths import exact_reach
from flgviz.game.rules import rule_of, tuned
from flgviz.game.rules.own import OwnRule
from flgviz.generators.parameters import Parameter
from flgviz.searching.judging.goals import GOALS
from flgviz.searching.question import FAMILIES, NAMES, OwnGoal, Question

SECONDS = 60
_MOST_PLACEMENTS = 50_000
_MOST_SECONDS_A_GAME = 0.2

K = Parameter("k", "whole", "Facilities", "the number of facilities", None, 1, 20)
VERTICES = Parameter("vertices", "whole", "Vertices", "the most that a game may have", None, 1, len(NAMES))
MAX_WEIGHT = Parameter("max weight", "whole", "Largest weight", "the largest of a vertex", 1, 1, 10**6)
_SEED = Parameter("seed", "whole", "Seed", "that of all random choices", 0, -(10**18))
_TIME_LIMIT = Parameter("time limit", "real", "Time limit", "in seconds", None, 0, 10**8)
_TRIALS = Parameter("trials", "whole", "Trials", "the number of games to judge", None, 1)
_WORKERS = Parameter("workers", "whole", "Workers", "the number of processes", None, 1, 1024)


@dataclass(frozen=True)
class Effort:
    """How long a search goes on, and where it runs. It ends with the `seconds` or the `trials`, whichever are first."""

    seed: int = 0
    seconds: float = SECONDS
    trials: int | None = None
    workers: int | None = None
    """The number of processes. None asks for one on each core."""
    scheduler: str | None = None
    """The address of a Dask scheduler, whose workers then run the tasks."""


def question_of(
    goal: str | OwnGoal,
    k: object,
    vertices: object,
    clients: str | OwnRule = "balance",
    alpha: object = None,
    reach: object = None,
    max_weight: object = 1,
    family: Any = "any",
) -> Question:
    """Check what a user asks for. A question is refused if a single game would take too long to judge."""
    if not (callable(goal) or (isinstance(goal, str) and goal in GOALS)):
        raise InputError(f"The goal {quoted(goal)} is unknown. Choose from {', '.join(GOALS)}.")
    if family not in FAMILIES:
        raise InputError(f"The family {quoted(family)} is unknown. Choose from {', '.join(FAMILIES)}.")
    rule = tuned(rule_of(clients, NAMES), alpha)
    weight = MAX_WEIGHT.read(max_weight)
    # These two have no default, so a missing one is refused as empty.
    count = K.read("" if k is None else k)
    size = VERTICES.read("" if vertices is None else vertices)
    question = Question(goal, count, size, clients, rule.alpha, exact_reach(reach), weight, family)
    placements = question.placements(question.vertices)
    seconds = question.seconds(question.vertices)
    if isinstance(goal, str) and (placements > _MOST_PLACEMENTS or seconds > _MOST_SECONDS_A_GAME):
        raise InputError(
            f"{question.k} facilities have {placements:,} placements on {question.vertices} vertices, which under "
            f"{rule.name} are too many to try in every game of a search. Ask for fewer facilities or vertices."
        )
    return question


def effort_of(
    seed: object = 0, time_limit: object = None, trials: object = None, workers: object = None, scheduler: object = None
) -> Effort:
    """Check the effort that a user allows.

    A number of trials has no time limit unless one is given, so that its result can be repeated.
    """
    seconds = _TIME_LIMIT.read(time_limit)
    count = _TRIALS.read(trials)
    if scheduler is not None and not (isinstance(scheduler, str) and scheduler.strip()):
        raise InputError(f"The scheduler is {quoted(scheduler)}. Give its address, such as tcp://127.0.0.1:8786.")
    if scheduler and workers is not None:
        raise InputError("A scheduler has its own workers. Give either a scheduler or a number of workers.")
    if seconds is None:
        seconds = math.inf if count else SECONDS
    return Effort(_SEED.read(seed), seconds, count, _WORKERS.read(workers), scheduler)
