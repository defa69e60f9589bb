"""A draft: the texts of a lesson, field by field. Any of them may hold a mistake."""

from dataclasses import dataclass

from flgviz.errors import InputError
from flgviz.files.document.model import Document
from flgviz.lessons.games import step_game
from flgviz.lessons.mistakes import Mistake
from flgviz.lessons.outline import Line, Section


@dataclass(frozen=True)
class DraftStep:
    """It takes nothing from the step before, so it can go anywhere. A setting that is not given is empty."""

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
        return self.game, self.block

    def document(self) -> Document:
        """Its game, with its placement and its client rule."""
        given = {"game": self.game, "at": self.at, "clients": self.clients}
        settings = {key: [Line(1, value)] for key, value in given.items() if value.strip()}
        block = [Line(*each) for each in enumerate(["", *self.block.split("\n")])] if self.block else []
        try:
            return step_game(Section(Line(1, self.title), settings, [], block), None)
        except Mistake as mistake:
            raise InputError(mistake.cause) from None


@dataclass(frozen=True)
class Draft:
    title: str = ""
    summary: str = ""
    comments: str = ""
    steps: tuple[DraftStep, ...] = ()
