"""The tasks that a lesson can set, and how the solver grades a student's answer to each.

There is one module for each kind of answer: `numbers.py`, `selections.py` (sets of facilities) and `placements.py`.
Read those first. `refuting.py` explains why a number is wrong, and `practice.py` makes fresh games for a task.
A live file grades alike, in `assets/live/answers/grades.mjs`.
"""

from flgviz.errors import InputError, quoted
from flgviz.files.document.model import Document
from flgviz.lessons import names
from flgviz.lessons.mistakes import one_of
from flgviz.lessons.model import Task
from flgviz.lessons.quantities import read_quantity
from flgviz.lessons.tasks.numbers import Load, Number
from flgviz.lessons.tasks.placements import Cover, Improve, Stable
from flgviz.lessons.tasks.selections import Mns, SharedSet

KINDS = ("load", "number", "mns", "set", "improve", "stable", "cover")


def read_task(text: str, document: Document) -> Task:
    """Read what follows "task:" in a lesson. Raise InputError unless the task has a right answer on this game."""
    task = _parsed(text, document)
    if task.answer != "number" and not document.facilities:
        raise InputError('the task needs facilities, and the game has none. Place some with "at: V, V".')
    task.solution(document)  # It raises if there is none.
    return task


def _parsed(text: str, document: Document) -> Task:
    first, *rest = text.split()
    count = len(document.facilities)
    match one_of(first, KINDS, "task"), rest:
        case "load", _:
            return Load(read_quantity(text, document))
        case "number", [_, *_]:
            return Number(read_quantity(" ".join(rest), document))
        case "set", [tag]:
            return SharedSet(names.facility(tag, count))
        case "improve", [tag]:
            return Improve(names.facility(tag, count))
        case "improve", []:
            return Improve(None)
        case "mns", []:
            return Mns()
        case "stable", []:
            return Stable()
        case "cover", []:
            return Cover()
    example = {"number": "number welfare", "set": "set f1", "improve": "improve f1"}.get(first.lower(), first.lower())
    raise InputError(f'the task {quoted(text)} cannot be read. Write it like "task: {example}".')
