"""From a lesson's file to its steps, with everything in them checked."""

import re

from flgviz.errors import InputError
from flgviz.files.document.model import Document
from flgviz.lessons import bounds, names
from flgviz.lessons.games import step_game
from flgviz.lessons.mistakes import Mistake, in_file, on_line, one_of
from flgviz.lessons.model import FOLDS, TABS, Fold, Lesson, Step, Tab, Task
from flgviz.lessons.outline import Line, Section, read_outline
from flgviz.lessons.prose import Prose
from flgviz.lessons.tasks import read_task
from flgviz.scene.marks.kinds import VIEWS, View
from flgviz.scene.reports.wording import only_under_balance


def read_lesson(data: bytes, name: str, seconds: float = bounds.SECONDS) -> Lesson:
    """`name` starts every message about the file."""
    with in_file(name), bounds.allowing(seconds):
        outline = read_outline(data)
        steps: list[Step] = []
        for section in outline.sections:
            with on_line(section.heading.number):
                bounds.check_time()
                steps.append(read_step(section, step_game(section, steps[-1].document if steps else None)))
    return Lesson(name, outline.title, outline.summary, outline.text, tuple(steps), outline.warnings)


def read_step(section: Section, document: Document) -> Step:
    def setting(key: str, default: str) -> Line:
        return section.setting(key) or Line(section.heading.number, default)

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
    return Step(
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


def _view(line: Line, document: Document) -> View:
    with on_line(line.number):
        view = one_of(line.text, VIEWS, "view")
        if view == "layers" and not document.rule.has_layers:
            raise InputError(only_under_balance("Layers belong", document.rule) + " Choose another view.")
        return view


def _tab(line: Line, document: Document) -> tuple[Tab, Fold | None, tuple[int, int] | None]:
    with on_line(line.number):
        first, *rest = line.text.replace(",", " ").split() or [line.text]
        tab = one_of(first, TABS, "tab")
        if tab == "algorithm" and not document.rule.has_layers:
            raise InputError(only_under_balance("The algorithms belong", document.rule) + " Choose another tab.")
        if rest and tab == "algorithm":
            steps = re.fullmatch(r"(\d{1,4})(?: to (\d{1,4}))?", " ".join(rest), re.ASCII)
            if not steps or int(steps[2] or steps[1]) < int(steps[1]):
                raise InputError('the steps of the algorithm are unclear. Write "tab: algorithm 2 to 4", say.')
            return tab, None, (int(steps[1]), int(steps[2] or steps[1]))
        if rest and tab != "efficiency":
            raise InputError(f'only the tabs "algorithm" and "efficiency" have parts. Write "tab: {tab}".')
        return tab, one_of(" ".join(rest), FOLDS, "part of that tab") if rest else None, None


def _highlight(line: Line, document: Document) -> tuple[tuple[int, ...], tuple[int, ...]]:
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
