"""The built-in course. Loading a lesson checks its marked numbers, so these tests see that no number goes unmarked."""

import re
from fractions import Fraction
from functools import cache
from pathlib import Path

import pytest

import flgviz.lessons
from flgviz.files.document.model import Document
from flgviz.files.samples import SAMPLE_NAMES
from flgviz.lessons import course_lesson
from flgviz.lessons.model import Answer, Lesson, LessonStep, Task

NAMES = [
    "model",
    "clients",
    "unique_loads",
    "shared_sets",
    "layers",
    "algorithm",
    "moves",
    "anarchy",
    "stars",
    "hardness",
    "hotelling",
    "nearly_stable",
]
FOLDER = Path(flgviz.lessons.__file__).parent / "course"

GAME = re.compile(r"^```game\n.*?^```$", re.MULTILINE | re.DOTALL)
SETTING = re.compile(r"^(flgviz lesson \d+|(game|at|clients|view|tab|highlight|results|task): .*)$", re.MULTILINE)
CHECKED = re.compile(r"\[[^\]]*\]\([^)]+\)")
FORMULA = re.compile(r"\$\$.+?\$\$|\$.+?\$", re.DOTALL)
NAME = re.compile(r"\b([fvc]\d+|3SAT|Algorithm [12])\b")
# "One" is mostly a pronoun, so it is not looked for.
NUMERAL = re.compile(r"\d+|\b(?:zero|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve)\b", re.IGNORECASE)

# What holds in every game, and so has no game to be checked against.
GENERAL_PHRASES = [
    "at most 2",
    "as close to 2",
    "two stages",
    "two client equilibria",
    "two facilities *linked*",
    "mix of the two",
    "from zero",
    "three options",
]
GENERAL_TERMS = [
    r"(1 - \alpha)",
    r"\ell(f)^2",
    "= 2W",
    "x > 1",
    "2k - 1",
    "k - 1",
    "kx + 1",
    ")x + 1",
    r"2 - \frac{1}{k}",
]

lesson_named = cache(course_lesson)
each_lesson = pytest.mark.parametrize("name", NAMES)


def unchecked_numerals(source: str) -> list[str]:
    text = " ".join(CHECKED.sub("", SETTING.sub("", GAME.sub("", source))).split())
    prose, formulas = NAME.sub("", FORMULA.sub("", text)), " | ".join(FORMULA.findall(text))
    for phrase in GENERAL_PHRASES:
        prose = re.sub(rf"{re.escape(phrase)}(?![\d/]|\.\d)", "", prose)
    for term in GENERAL_TERMS:
        formulas = formulas.replace(term, "")
    return NUMERAL.findall(f"{prose} {formulas}")


def task_steps(lesson: Lesson) -> list[tuple[LessonStep, Task]]:
    return [(step, step.task) for step in lesson.steps if step.task]


def wrong_answer(task: Task, document: Document) -> Answer:
    right = task.solution(document)
    if isinstance(right, str):
        return str(Fraction(right) + 1)
    if isinstance(right, set):
        return right ^ {len(document.placement) - 1} or {0}
    return document.placement


def assert_marks(task: Task, document: Document) -> None:
    assert task.prompt(document)
    assert task.grade(document, task.solution(document)).right
    grade = task.grade(document, wrong_answer(task, document))
    assert not grade.right
    assert grade.reason


def test_the_course_is_these_lessons_in_this_order() -> None:
    files = sorted(path.name for path in FOLDER.glob("*.lesson"))
    assert files == [f"{number:02}_{name}.lesson" for number, name in enumerate(NAMES, 1)]


def test_the_course_uses_every_main_kind_of_task() -> None:
    kinds = {task.kind for name in NAMES for _, task in task_steps(lesson_named(name))}
    assert kinds >= {"load", "mns", "improve", "stable", "cover"}


@each_lesson
def test_a_lesson_is_short_and_has_explained_tasks(name: str) -> None:
    lesson = lesson_named(name)
    assert lesson.summary
    assert 4 <= len(lesson.steps) <= (13 if name == "moves" else 6)
    assert task_steps(lesson)
    assert all(step.explanation for step, _ in task_steps(lesson))


def test_each_step_of_the_proof_that_moves_end_has_its_own_picture() -> None:
    steps = lesson_named("moves").steps
    pictures = {(s.document.ids, s.document.placement, s.view, s.tab, s.facilities, s.vertices) for s in steps}
    assert len(pictures) == len(steps)


def test_progress_saved_in_the_six_step_lesson_on_moves_solves_no_other_task() -> None:
    """Its tasks were the second step and the sixth."""
    steps = lesson_named("moves").steps
    assert (steps[1].title, steps[5].task) == ("Find a move", None)


@each_lesson
def test_the_solver_has_checked_every_number(name: str) -> None:
    lesson = lesson_named(name)
    assert unchecked_numerals(lesson.text) == []
    assert sum(len(step.checked) for step in lesson.steps) == len(CHECKED.findall(GAME.sub("", lesson.text)))


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("f2 gets [5/2](load f2) on v7, and the price is at most 2.", []),
        ("f2 gets 5/2.", ["5", "2"]),
        ("f2 gets at most 2.5.", ["2", "5"]),
        ("There are three layers.", ["three"]),
        ("So $k = 3$, and $$kx + 1$$", ["3"]),
        ("task: load f1\nexplanation: It gets 4.", ["4"]),
    ],
)
def test_an_unchecked_number_is_noticed(text: str, found: list[str]) -> None:
    assert unchecked_numerals(text) == found


@each_lesson
def test_tasks_accept_a_right_answer_and_reject_a_wrong_one(name: str) -> None:
    """For a placement task the wrong answer is the start, so none is solved before the student has moved."""
    for step, task in task_steps(lesson_named(name)):
        assert_marks(task, step.document)


@each_lesson
def test_tasks_are_marked_as_well_on_other_games(name: str) -> None:
    others = [
        (task, task.another(step.document, seed)) for step, task in task_steps(lesson_named(name)) for seed in range(3)
    ]
    assert any(document for _, document in others)
    for task, document in others:
        if document:
            assert_marks(task, document)


def test_no_sample_hides_a_lesson_of_its_name_from_the_commands():
    assert not {entry.name for entry in flgviz.lessons.course()} & set(SAMPLE_NAMES)
