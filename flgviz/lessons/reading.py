"""From a lesson's file to its steps, with everything in them checked."""

import re

from flgviz.errors import InputError
from flgviz.files.document.model import Document
from flgviz.lessons import bounds, names
from flgviz.lessons.games import step_game
from flgviz.lessons.mistakes import Mistake, in_file, on_line, one_of
from flgviz.lessons.model import FOLDS, TABS, Fold, Lesson, LessonStep, Tab, Task
from flgviz.lessons.outline import Section, SourceLine, read_outline
from flgviz.lessons.prose import Prose
from flgviz.lessons.tasks import read_task
from flgviz.scene.marks.kinds import VIEWS, View
from flgviz.scene.reports.wording import only_under_balance
from flgviz.watchdog import StoppedError, run_until

_GRACE_SECONDS = 1
"""The lesson's own check of its time gets to go first, since its message names the line."""


def read_lesson(data: bytes, name: str, seconds: float = bounds.SECONDS) -> Lesson:
    """Read a lesson and check all of it, within so many seconds. `name` starts every message about the file."""
    # A lesson checks its time only between two calls of the solver, so the watchdog stops a single slow call.
    try:
        return run_until(lambda: _read(data, name, seconds), lambda taken: taken > seconds + _GRACE_SECONDS)
    except StoppedError:
        raise bounds.out_of_time().at(name) from None


def _read(data: bytes, name: str, seconds: float) -> Lesson:
    with in_file(name), bounds.allowing(seconds):
        outline = read_outline(data)
        steps: list[LessonStep] = []
        for section in outline.sections:
            with on_line(section.heading.number):
                bounds.check_time()
                previous = steps[-1].document if steps else None
                steps.append(read_step(section, step_game(section, previous)))
    return Lesson(name, outline.title, outline.summary, outline.text, tuple(steps), outline.warnings)


def read_step(section: Section, document: Document) -> LessonStep:
    """Read the settings and the text of one step, whose game is known."""

    def setting(key: str, default: str) -> SourceLine:
        return section.setting(key) or SourceLine(section.heading.number, default)

    view = _view(setting("view", VIEWS[0]), document)
    tab, fold, stretch = _tab(setting("tab", TABS[0]), document)
    facilities, vertices = _highlight(setting("highlight", ""), document)
    results = setting("results", "shown")
    with on_line(results.number):
        hidden = one_of(results.text, ("hidden", "shown"), "setting of the results") == "hidden"
    task = _task(section, document)
    prose = Prose(document)
    explanation = prose.read(section.settings.get("explanation", []))
    body = prose.read(section.body)
    return LessonStep(
        title=section.heading.text,
        body=body,
        document=document,
        view=view,
        tab=tab,
        fold=fold,
        stretch=stretch,
        facilities=facilities,
        vertices=vertices,
        hidden=hidden,
        task=task,
        explanation=explanation,
        checked=tuple(prose.checked),
    )


def _view(line: SourceLine, document: Document) -> View:
    with on_line(line.number):
        view = one_of(line.text, VIEWS, "view")
        if view == "layers" and not document.rule.has_layers:
            raise InputError(only_under_balance("Layers belong", document.rule) + " Choose another view.")
        return view


def _tab(line: SourceLine, document: Document) -> tuple[Tab, Fold | None, tuple[int, int] | None]:
    """Read the value of `tab`: the tab, the part of it to open, and the steps of the algorithm to go through."""
    with on_line(line.number):
        first, *rest = line.text.replace(",", " ").split() or [line.text]
        tab = one_of(first, TABS, "tab")
        if tab == "algorithm" and not document.rule.has_layers:
            raise InputError(only_under_balance("The algorithms belong", document.rule) + " Choose another tab.")
        if not rest:
            return tab, None, None
        if tab == "algorithm":
            return tab, None, _stretch(" ".join(rest))
        if tab == "efficiency":
            return tab, one_of(" ".join(rest), FOLDS, "part of that tab"), None
        raise InputError(f'only the tabs "algorithm" and "efficiency" have parts. Write "tab: {tab}".')


def _stretch(text: str) -> tuple[int, int]:
    """Read the first and the last step of the algorithm, from "2 to 4" or from "2"."""
    found = re.fullmatch(r"(\d{1,4})(?: to (\d{1,4}))?", text, re.ASCII)
    if found:
        first = int(found[1])
        last = int(found[2] or found[1])
        if first <= last:
            return first, last
    raise InputError('the steps of the algorithm are unclear. Write "tab: algorithm 2 to 4", say.')


def _highlight(line: SourceLine, document: Document) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """Read the facilities and the vertices to highlight, which may be listed in any order."""
    words = names.words(line.text)
    with on_line(line.number):
        facilities = names.facilities([word for word in words if names.is_facility(word)], len(document.facilities))
        vertices = names.vertices(["," if names.is_facility(word) else word for word in words], document)
    return tuple(dict.fromkeys(facilities)), tuple(dict.fromkeys(vertices))


def _task(section: Section, document: Document) -> Task | None:
    if line := section.setting("task"):
        with on_line(line.number):
            return read_task(line.text, document)
    if explanation := section.setting("explanation"):
        raise Mistake(explanation.number, "an explanation follows a right answer, and this step has no task. Add one.")
    return None
