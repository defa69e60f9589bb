"""Lessons on the page: the course, one step at a time, grades for answers, and links to a step.

`flgviz.lessons` is imported only when it is first needed, so that the page starts without it.
"""

import json
import re
from dataclasses import replace
from itertools import pairwise
from typing import TYPE_CHECKING
from urllib.parse import parse_qsl, urlencode

from flgviz.errors import InputError
from flgviz.files.document import link
from flgviz.files.document.model import Document
from flgviz.web.server import footprints
from flgviz.web.server.cache import MEGABYTE, Cache
from flgviz.web.server.games import game_data
from flgviz.web.server.own_lessons import key_of, own_lesson, own_source
from flgviz.web.server.replies import Answer
from flgviz.web.server.request import Request

if TYPE_CHECKING:
    from flgviz.lessons import model

_SEEDS = 2**32
_STEP_LIMIT = 2**32
_LONGEST_NUMBER = 200

_other_games = Cache(32 * MEGABYTE)


def requested_lesson(request: Request) -> "model.Lesson":
    """Return the user's own lesson if the request has its `text`, and else the course's lesson of that `name`."""
    from flgviz.lessons import course_lesson

    if request.has("text"):
        return own_lesson(request.text("text").encode(errors="replace"), request.text("name"))
    return course_lesson(request.text("name"))


def _course(_: Request) -> Answer:
    from flgviz.lessons import course

    return {"entries": list(course())}


def _another(task: "model.Task", document: Document, seed: int) -> Document | None:
    """Return the practice game for this seed, if the task has one. Finding it takes a search, so it is cached."""
    return _other_games.get(
        (task, document, seed),
        lambda: task.another(document, seed),
        lambda other: footprints.document(document) + (footprints.document(other) if other else 0),
    )


def _document(request: Request, step: "model.LessonStep") -> Document:
    """Return the step's game or, with a seed, a practice game for its task. It is never one that the page sent."""
    if not request.has("seed"):
        return step.document
    other = _another(step.task, step.document, request.index("seed", _SEEDS)) if step.task else None
    if not other:
        raise InputError("This step has no other game.")
    return other


def _step(request: Request) -> Answer:
    """Answer with a step and its game."""
    lesson = requested_lesson(request)
    own = request.has("text")
    # A link or the saved progress may be older than the lesson.
    number = min(request.index("step", _STEP_LIMIT), len(lesson.steps) - 1)
    document = _document(request, lesson.steps[number])
    game = game_data(request.cache, document, "lesson.json") | {"title": lesson.title, "description": ""}
    return step_fields(lesson, own, number, document) | {"game": game}


def step_fields(lesson: "model.Lesson", own: bool, number: int, document: Document) -> Answer:
    """Return all that the page needs of a step but its game. `document` is the step's own, or a practice game."""
    step = lesson.steps[number]
    if document is not step.document:
        # In the course, a text without a numeral or a name in italics is advice that holds for any game.
        is_general = not own and not re.search(r'\d|"em"', json.dumps(step.body, ensure_ascii=False))
        step = replace(step, body=step.body if is_general else [], facilities=(), vertices=())
    return {
        "lesson": {
            "key": key_of(lesson) if own else lesson.name,
            "title": lesson.title,
            "steps": [{"title": each.title, "hasTask": each.task is not None} for each in lesson.steps],
            "next": None if own else _following(lesson),
        },
        "number": number,
        "body": step.body,
        "view": step.view,
        "tab": step.tab,
        "fold": step.fold,
        "stretch": step.stretch,
        "facilities": step.facilities,
        "vertices": step.vertices,
        "hidden": step.hidden or bool(step.task and step.task.hides_results),
        "task": _task_fields(step.task, document, document is not step.document) if step.task else None,
    }


def _task_fields(task: "model.Task", document: Document, is_practice: bool) -> Answer:
    return {
        "answer": task.answer,
        "prompt": task.prompt(document),
        "hasOthers": is_practice or _another(task, document, 0) is not None,
    }


def _following(lesson: "model.Lesson") -> "model.Entry | None":
    """Return the next lesson of the course, if there is one."""
    from flgviz.lessons import course

    return next((after for entry, after in pairwise(course()) if entry.name == lesson.name), None)


def _grade(request: Request) -> Answer:
    """Grade the student's answer or, with `reveal`, give a right one with its grade."""
    steps = requested_lesson(request).steps
    step = steps[request.index("step", len(steps))]
    if not step.task:
        raise InputError("This step has no task.")
    document = _document(request, step)
    answer = step.task.solution(document) if request.flag("reveal") else _answer(request, step.task, document)
    grade = step.task.grade(document, answer)
    return {
        "right": grade.right,
        "reason": grade.reason,
        "answer": sorted(answer) if isinstance(answer, set) else answer,
        "explanation": step.explanation if grade.right and document is step.document else [],
    }


def _answer(request: Request, task: "model.Task", document: Document) -> "model.Answer":
    """Read the student's answer in the form that the task takes."""
    size = document.host.size
    count = len(document.facilities)
    if task.answer == "number":
        typed = request.text("answer")
        if len(typed) > _LONGEST_NUMBER:
            raise InputError(f"An answer may have up to {_LONGEST_NUMBER} characters.")
        return typed
    if task.answer == "facilities":
        return set(request.indices("answer", count))
    placement = tuple(request.indices("answer", max(size, count)))
    if len(placement) != count or any(vertex >= size for vertex in placement):
        raise InputError("That placement does not fit the task's game. Put the game back, and try again.")
    return placement


def _pack(request: Request) -> Answer:
    """Make the fragment of a link to a step. That of a user's lesson holds its text, packed as a game's is."""
    lesson = requested_lesson(request)
    number = request.index("step", len(lesson.steps))
    fragment = urlencode({"lesson": request.text("name"), "step": number + 1})
    if request.has("text"):
        fragment += "&" + link.write_fragment(lesson.text, lesson.steps[number].view)
    fits = len(fragment) <= link.LONGEST
    return {"fragment": fragment if fits else None, "length": len(fragment), "most": link.LONGEST}


def _unpack(request: Request) -> Answer:
    """Take a user's lesson out of a link that `_pack` made."""
    fragment = request.text("link").removeprefix("#")
    return own_source(link.read_fragment(fragment)[0], dict(parse_qsl(fragment)).get("lesson", "The lesson"))


CHANNELS = {"course": _course, "lesson": _step, "grade": _grade, "pack": _pack, "unpack": _unpack}
