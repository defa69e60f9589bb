"""A lesson as it is once read: steps with their games, texts and tasks."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, ClassVar, Literal, get_args

from flgviz.files.document.model import Document
from flgviz.game.host import Placement
from flgviz.scene.marks.kinds import View

Node = str | dict[str, Any]
"""Text, or {"tag": …, "attributes": {…}, "children": […]}. "math" and all inside it are MathML."""
Answer = str | set[int] | Placement
AnswerKind = Literal["number", "facilities", "placement"]
Tab = Literal["loads", "moves", "algorithm", "efficiency"]
TABS: tuple[Tab, ...] = get_args(Tab)
Fold = Literal["optimum", "equilibria", "payoffs", "utility"]
FOLDS: tuple[Fold, ...] = get_args(Fold)


@dataclass(frozen=True)
class Grade:
    """Whether an answer is right, and why."""

    right: bool
    reason: str


class Task(ABC):
    """An exercise that the solver grades. Its texts are plain, without markup.

    `document` is always the game as the task was set: the step's, or one from `another`.
    """

    kind: ClassVar[str]
    answer: ClassVar[AnswerKind]
    hides_results: ClassVar[bool]
    """Whether the page's results would give the answer away."""

    @abstractmethod
    def prompt(self, document: Document) -> str:
        """Return the question as the student reads it."""

    @abstractmethod
    def grade(self, document: Document, answer: Answer) -> Grade:
        """Grade an answer. One that cannot be read is wrong, and the reason says so."""

    @abstractmethod
    def solution(self, document: Document) -> Answer:
        """Return one right answer, or raise InputError if the task makes no sense on this game."""

    def grading(self, document: Document) -> dict[str, Any]:
        """Return what a live file's script needs besides its solver, to grade an answer as Python does."""
        return {"kind": self.kind, **vars(self)}

    @abstractmethod
    def another(self, document: Document, seed: int) -> Document | None:
        """Return a fresh small game for this task, under the same client rule, or None if it is tied to its game."""


@dataclass(frozen=True)
class Checked:
    """A number in the text that the solver has checked, or has filled in if `literal` is empty."""

    literal: str
    quantity: str
    value: Fraction
    line: int


@dataclass(frozen=True)
class LessonStep:
    """One screen of a lesson: its text, its game, what the page shows of that, and perhaps a task."""

    title: str
    body: list[Node]
    document: Document
    """With the step's placement and client rule. Its `content` has them too."""
    view: View
    tab: Tab
    fold: Fold | None
    """The part of the efficiency tab to open."""
    stretch: tuple[int, int] | None
    """The step of the algorithm to begin at, and the last that the clicker goes to."""
    facilities: tuple[int, ...]
    """The facilities to highlight. `vertices` are highlighted too."""
    vertices: tuple[int, ...]
    hidden: bool
    """Whether the step says `results: hidden`. A task may hide them as well."""
    task: Task | None
    explanation: list[Node]
    """The text to show after a right answer on the step's own game."""
    checked: tuple[Checked, ...]


@dataclass(frozen=True)
class Lesson:
    """A lesson whose games, numbers and tasks have all been checked."""

    name: str
    title: str
    summary: str
    text: str
    """The whole text of its file."""
    steps: tuple[LessonStep, ...]
    warnings: tuple[str, ...] = ()
    """Warnings about the file, such as a guessed encoding. Each game has its own."""


@dataclass(frozen=True)
class Entry:
    """A lesson of the built-in course."""

    name: str
    title: str
    summary: str
