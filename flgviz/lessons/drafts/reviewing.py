"""What the author is told about one step of a draft."""

from dataclasses import dataclass, replace

from flgviz.errors import InputError
from flgviz.lessons import bounds
from flgviz.lessons.drafts.model import DraftStep, LessonDraft
from flgviz.lessons.drafts.writing import write_lesson
from flgviz.lessons.games import step_game
from flgviz.lessons.mistakes import Mistake
from flgviz.lessons.outline import Section, read_outline
from flgviz.lessons.reading import read_step


@dataclass(frozen=True)
class Review:
    """The first mistake in a step, or else the prompt of its task."""

    mistake: str = ""
    field: str = ""
    """The field of the draft that holds the mistake, if that is known."""
    prompt: str = ""
    """The task as the student reads it."""


def review(step: DraftStep) -> Review:
    """Check a step, or raise InputError once the time is up.

    This reads the very text that would be saved, so it finds what opening that would find.
    """
    bounds.check_time()
    section = None
    try:
        text = write_lesson(LessonDraft(steps=(replace(step, comments=""),)))
        [section] = read_outline(text.encode(errors="replace")).sections
        read = read_step(section, step_game(section, None))
    except InputError as error:
        bounds.check_time()
        if not isinstance(error, Mistake):
            return Review(str(error))
        return Review(error.cause, _field(section, error.line) if section else "")
    return Review(prompt=read.task.prompt(read.document) if read.task else "")


def _field(section: Section, number: int) -> str:
    """Return the name of the field that was written on the line with this number."""
    fields = {**section.settings, "body": section.body}
    return next((key for key, lines in fields.items() if any(line.number == number for line in lines)), "game")
