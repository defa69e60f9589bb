"""From a draft to a lesson's file, as a person would have typed it."""

import re
from collections.abc import Iterator
from dataclasses import replace

from flgviz.errors import InputError
from flgviz.files.document.model import Facility
from flgviz.lessons import bounds
from flgviz.lessons.drafts.model import DraftStep, LessonDraft
from flgviz.lessons.drafts.naming import placement_text
from flgviz.lessons.games import changed
from flgviz.lessons.outline import SETTINGS, VERSION, SourceLine, is_setting, is_structure, seems_setting

SHIELD = "\u2060"
"""A summary has no escapes. This character, which has no width, keeps one from being read as anything else."""


def write_lesson(draft: LessonDraft) -> str:
    """Return the text of a lesson's file. A step leaves out what it would inherit from the one before."""
    summary = SourceLine(0, _one_line(draft.summary))
    shield = SHIELD if is_structure(summary) or is_setting(summary) else ""
    title = _one_line(draft.title) or "Untitled lesson"
    parts = [f"flgviz lesson {VERSION}", _comments(draft.comments), f"# {title}\n{shield}{summary.text}".strip()]
    for previous, step in zip([None, *draft.steps], draft.steps, strict=False):
        parts += _parts(_following(previous, step) if previous else step)
    return "\n\n".join(filter(None, parts)) + "\n"


def _parts(step: DraftStep) -> Iterator[str]:
    """Yield the paragraphs of a step: the heading with the settings, the game, and the text."""
    head = [_comments(step.comments), f"## {_one_line(step.title) or 'Untitled step'}"]
    for key in SETTINGS:
        lines = _lines(getattr(step, key))
        if key == "explanation":
            # It keeps its line breaks, but an empty line would end the settings.
            value = "\n  ".join(_as_text([line for line in lines if line])).strip()
        else:
            value = " ".join(lines).strip()
        if value:
            head.append(f"{key}: {value}")
    yield "\n".join(filter(None, head))
    if step.block:
        fence = "~~~" if re.search(r"^\s*```", step.block, re.MULTILINE) else "```"
        yield f"{fence}game\n{step.block}\n{fence}"
    yield "\n".join(_as_text(_lines(step.body)))


def _following(previous: DraftStep, step: DraftStep) -> DraftStep:
    """Return the step without what the previous one gives it. One whose game cannot be read stays whole."""
    if previous.source != step.source:
        return step
    try:
        bounds.check_time()
        before = previous.document()
        now = step.document()
        at = "" if now.placement == before.placement else (step.at or placement_text(now))
        inherited = changed(before, now.placement, now.rule).facilities
    except InputError:
        return step
    if at is None or _names_and_colours(inherited) != _names_and_colours(now.facilities):
        return step
    clients = "" if now.rule == before.rule else now.rule.full_name
    return replace(step, game="", block="", at=at, clients=clients)


def _names_and_colours(facilities: tuple[Facility, ...]) -> list[tuple[str, int]]:
    return [(facility.name, facility.palette) for facility in facilities]


def _lines(text: str) -> list[str]:
    return [line.rstrip() for line in text.replace("\0", "").rstrip().lstrip("\n").splitlines()]


def _one_line(text: str) -> str:
    return " ".join(text.replace("\0", "").split())


def _comments(text: str) -> str:
    return "\n".join(f"// {line}".rstrip() for line in _lines(text))


def _as_text(lines: list[str]) -> list[str]:
    """Return lines that show as these would, and of which none is a heading, a fence, a comment or a setting."""
    written: list[str] = []
    for text in lines:
        line = SourceLine(0, text)
        # The reader takes even a misspelt setting for one, if it starts the text.
        reads_as_setting = is_setting(line) if any(written) else seems_setting(line)
        if not (is_structure(line) or reads_as_setting):
            written.append(text)
        elif written and written[-1]:
            # A line break shows as a space. An escape would change a formula that goes on here.
            written[-1] += f" {text.lstrip()}"
        else:
            written.append(_escaped(text, r"`+|[#/~]" if is_structure(line) else ":"))
    return written


def _escaped(text: str, signs: str) -> str:
    """Put a backslash before each character of the first match of this pattern."""
    return re.sub(signs, lambda found: "".join(f"\\{sign}" for sign in found[0]), text, count=1)
