"""The job behind the search for a game. Its progress carries the best game so far."""

import time
from dataclasses import replace

from flgviz.files.document.game_file import write_game
from flgviz.game.rules import RULES
from flgviz.live.still import still
from flgviz.numerals import counted
from flgviz.scene.layout.positions import lay_out
from flgviz.scene.picture.choice import picture_of
from flgviz.searching.judging.goals import GOALS
from flgviz.searching.options import effort_of, question_of
from flgviz.searching.pools import all_cores
from flgviz.searching.question import Best, Question
from flgviz.searching.run import Result, search
from flgviz.searching.shrinking import shrinkings
from flgviz.searching.writing import found_document
from flgviz.web.server.replies import Answer
from flgviz.web.server.request import Request
from flgviz.web.server.work import JobReport

_SECONDS = ("10", "60", "300")
"""The time limits that the page offers."""
_MOST_WORKERS = 8
"""A search does not take every core of a large machine, since a class may share the server."""
_SHRINKING_SECONDS = 0.7


def job(request: Request, report: JobReport) -> Answer:
    """Search for the game that makes the chosen goal largest."""
    question = _question(request)
    workers = _MOST_WORKERS if all_cores() > _MOST_WORKERS else None
    effort = effort_of(request.text("seed"), request.option("seconds", _SECONDS), workers=workers)
    return _found(question, search(question, effort, _BestSoFar(question, report).watch))


def _question(request: Request) -> Question:
    clients = request.option("clients", list(RULES))
    alpha = request.text("alpha") if RULES[clients].alpha else None
    reach = request.text("reach").strip() or None
    goal = request.option("goal", list(GOALS))
    k = request.text("k")
    vertices = request.text("vertices")
    return question_of(goal, k, vertices, clients, alpha, reach, request.text("maxWeight"), request.text("family"))


class _BestSoFar:
    """Reports a search's progress together with its best game, shrunk as far as a moment allows."""

    def __init__(self, question: Question, report: JobReport) -> None:
        self._question = question
        self._report = report
        self._shown: Best | None = None
        self._answer: Answer | None = None
        self._next_update = 0.0

    def watch(self, result: Result, part: float) -> None:
        best = result.best
        is_due = time.monotonic() >= self._next_update
        if is_due and best and best.game.size > 1 and (not self._shown or best.rank > self._shown.rank):
            self._show(result, best)
        self._report(counted(result.trials, "trial"), part, self._answer)

    def _show(self, result: Result, best: Best) -> None:
        start = time.monotonic()
        for smaller in shrinkings(self._question, best, patient=False):
            self._shown = smaller
            if time.monotonic() > start + _SHRINKING_SECONDS:
                break
        self._answer = _found(self._question, replace(result, best=self._shown))
        # The workers get no new tasks meanwhile, so the search then goes on for at least as long as this took.
        end = time.monotonic()
        self._next_update = end + (end - start)


def _found(question: Question, result: Result) -> Answer:
    document = found_document(question, result)
    return {
        "title": document.title,
        "description": document.description,
        "picture": still(picture_of(document, lay_out(document))),
        "text": write_game(document, document.facilities, document.positions),
    }
