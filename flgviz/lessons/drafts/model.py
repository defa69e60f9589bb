"""A draft: the texts of a lesson, field by field. Any of them may hold a mistake."""

from dataclasses import dataclass

from flgviz.errors import InputError
from flgviz.files.document.model import Document
from flgviz.lessons.games import step_game
from flgviz.lessons.mistakes import Mistake
from flgviz.lessons.outline import Section, SourceLine


@dataclass(frozen=True)
class DraftStep:
    """The texts of one step. A setting that is not given is empty.

    It takes nothing from the step before, so it can be moved anywhere.
    """

    title: str = ""
    body: str = ""
    comments: str = ""
    block: str = ""
    """What stands between the fences of a game of one's own."""
    game: str = ""
    at: str = ""
    clients: str = ""
    view: str = ""
    tab: str = ""
    highlight: str = ""
    results: str = ""
    task: str = ""
    explanation: str = ""

    @property
    def source(self) -> tuple[str, str]:
        """The two fields that say which game this is."""
        return self.game, self.block

    def document(self) -> Document:
        """Return the step's game, with its placement and its client rule."""
        given = {"game": self.game, "at": self.at, "clients": self.clients}
        settings = {key: [SourceLine(1, value)] for key, value in given.items() if value.strip()}
        # The empty line stands for the opening fence.
        block = [SourceLine(*each) for each in enumerate(["", *self.block.split("\n")])] if self.block else []
        try:
            return step_game(Section(SourceLine(1, self.title), settings, [], block), None)
        except Mistake as mistake:
            raise InputError(mistake.cause) from None


@dataclass(frozen=True)
class LessonDraft:
    """The texts of a whole lesson."""

    title: str = ""
    summary: str = ""
    comments: str = ""
    steps: tuple[DraftStep, ...] = ()
