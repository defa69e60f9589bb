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
_MOST_WORKERS = 8
"""A class may share the server."""
_SHRINKING_SECONDS = 0.7


def job(request: Request, report: JobReport) -> Answer:
    clients = request.option("clients", list(RULES))
    text = request.text
    alpha = text("alpha") if RULES[clients].alpha else None
    reach = text("reach").strip() or None
    goal = request.option("goal", list(GOALS))
    sizes = (text("k"), text("vertices"))
    question = question_of(goal, *sizes, clients, alpha, reach, text("maxWeight"), text("family"))
    workers = _MOST_WORKERS if all_cores() > _MOST_WORKERS else None
    effort = effort_of(text("seed"), request.option("seconds", _SECONDS), workers=workers)
    shown: Best | None = None
    so_far = None
    due = 0.0

    def watch(result: Result, part: float) -> None:
        nonlocal shown, so_far, due
        best = result.best
        start = time.monotonic()
        if best and best.game.size > 1 and (not shown or best.rank > shown.rank) and start >= due:
            for smaller in shrinkings(question, best, patient=False):
                shown = smaller
                if time.monotonic() > start + _SHRINKING_SECONDS:
                    break
            so_far = _found(question, replace(result, best=shown))
            due = 2 * time.monotonic() - start  # The workers run dry meanwhile, so they get at least as long.
        report(counted(result.trials, "trial"), part, so_far)

    return _found(question, search(question, effort, watch))


def _found(question: Question, result: Result) -> Answer:
    document = found_document(question, result)
    return {
        "title": document.title,
        "description": document.description,
        "picture": still(picture_of(document, lay_out(document))),
        "text": write_game(document, document.facilities, document.positions),
    }
