"""What the author is told about one step of a draft."""

from dataclasses import dataclass, replace

from flgviz.errors import InputError
from flgviz.lessons import bounds
from flgviz.lessons.drafts.model import Draft, DraftStep
from flgviz.lessons.drafts.writing import write_lesson
from flgviz.lessons.games import step_game
from flgviz.lessons.mistakes import Mistake
from flgviz.lessons.outline import Section, read_outline
from flgviz.lessons.reading import read_step


@dataclass(frozen=True)
class Review:
    mistake: str = ""
    field: str = ""
    """The one that holds the mistake, if that is known."""
    prompt: str = ""
    """The task as the student reads it."""


def review(step: DraftStep) -> Review:
    """It reads the text that is saved, so it finds what opening that would. Raises InputError once time is up."""
    bounds.check_time()
    section = None
    try:
        [section] = read_outline(
            write_lesson(Draft(steps=(replace(step, comments=""),))).encode(errors="replace")
        ).sections
        read = read_step(section, step_game(section, None))
    except InputError as error:
        bounds.check_time()
        if not isinstance(error, Mistake):
            return Review(str(error))
        return Review(error.cause, _field(section, error.line) if section else "")
    return Review(prompt=read.task.prompt(read.document) if read.task else "")


def _field(section: Section, number: int) -> str:
    fields = {**section.settings, "body": section.body}
    return next((key for key, lines in fields.items() if any(line.number == number for line in lines)), "game")
