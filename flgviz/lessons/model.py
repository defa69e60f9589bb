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
    right: bool
    reason: str


class Task(ABC):
    """`document` is always the game as the task was set: the step's, or one from `another`. Texts are plain."""

    kind: ClassVar[str]
    answer: ClassVar[AnswerKind]
    hides_results: ClassVar[bool]
    """Whether the page's results would give the answer away."""

    @abstractmethod
    def prompt(self, document: Document) -> str: ...

    @abstractmethod
    def grade(self, document: Document, answer: Answer) -> Grade:
        """An answer that cannot be read is graded wrong, with the reason."""

    @abstractmethod
    def solution(self, document: Document) -> Answer:
        """One right answer. Raises InputError if the task makes no sense on this game."""

    def grading(self, document: Document) -> dict[str, Any]:
        """What `assets/live/answers/grades.mjs` needs besides its solver, to grade as `grade` does."""
        return {"kind": self.kind, **vars(self)}

    @abstractmethod
    def another(self, document: Document, seed: int) -> Document | None:
        """A fresh small game for this task, under the same client rule. None if the task is tied to its game."""


@dataclass(frozen=True)
class Checked:
    """A number in the text that the solver has checked, or has filled in if `literal` is empty."""

    literal: str
    quantity: str
    value: Fraction
    line: int


@dataclass(frozen=True)
class Step:
    title: str
    body: list[Node]
    document: Document
    """With the step's placement and client rule. Its `content` has them too."""
    view: View
    tab: Tab
    fold: Fold | None
    stretch: tuple[int, int] | None
    """The step of the algorithm to begin at, and the last that the clicker goes to."""
    facilities: tuple[int, ...]
    """Highlighted, as `vertices` are."""
    vertices: tuple[int, ...]
    hidden: bool
    """Whether the step says `results: hidden`. A task may hide them as well."""
    task: Task | None
    explanation: list[Node]
    """To show after a right answer on the step's own game."""
    checked: tuple[Checked, ...]


@dataclass(frozen=True)
class Lesson:
    name: str
    title: str
    summary: str
    text: str
    """The source."""
    steps: tuple[Step, ...]
    warnings: tuple[str, ...] = ()
    """About the file, such as a guessed encoding. Each game has its own."""


@dataclass(frozen=True)
class Entry:
    """A lesson of the built-in course."""

    name: str
    title: str
    summary: str
