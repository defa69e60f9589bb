"""From a lesson's file to a draft. Nothing is solved, so a lesson with mistakes opens too."""

from bisect import bisect_left
from collections.abc import Iterable

from flgviz.lessons.drafts.model import DraftStep, LessonDraft
from flgviz.lessons.drafts.writing import SHIELD
from flgviz.lessons.outline import LessonOutline, Section, SourceLine, is_comment


def draft_of(outline: LessonOutline) -> LessonDraft:
    """Return the draft of a lesson, with the comments of its file kept."""
    own, *comments = _comments(outline)
    steps: list[DraftStep] = []
    for section, notes in zip(outline.sections, comments, strict=True):
        steps.append(_step(section, notes, steps[-1] if steps else None))
    return LessonDraft(outline.title, outline.summary.removeprefix(SHIELD), own, tuple(steps))


def _step(section: Section, comments: str, previous: DraftStep | None) -> DraftStep:
    """Return the draft of one step, with all that it inherits from the `previous` one spelt out."""
    fields = {key: _text(lines) for key, lines in section.settings.items()}
    if section.game:
        fields["block"] = _text(section.game[1:])
    elif previous and "game" not in fields:
        fields = {key: getattr(previous, key) for key in ("game", "block", "at", "clients")} | fields
    return DraftStep(title=section.heading.text, body=_text(section.body), comments=comments, **fields)


def _text(lines: Iterable[SourceLine]) -> str:
    return "\n".join(line.text for line in lines).strip("\n")


def _comments(outline: LessonOutline) -> list[str]:
    """Return the lesson's comments, and then each step's. Those directly above a heading belong to its step."""
    lines = [SourceLine(*each) for each in enumerate(outline.text.split("\n"), 1)]
    starts = []  # For each step, the number of the last line that is not yet its own.
    for section in outline.sections:
        above = section.heading.number - 1
        while is_comment(lines[above - 1]):
            above -= 1
        starts.append(above)
    found: list[list[str]] = [[] for _ in range(len(starts) + 1)]
    for line in filter(is_comment, lines):
        found[bisect_left(starts, line.number)].append(line.text.strip().removeprefix("//").removeprefix(" "))
    return ["\n".join(each) for each in found]
