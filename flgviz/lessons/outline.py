"""A lesson's file cut into its parts, each with its lines. Nothing is solved here."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from difflib import get_close_matches
from itertools import dropwhile, takewhile
from typing import NamedTuple

from flgviz.errors import InputError, quoted, worded
from flgviz.files.importing.readers.decoding import ZeroByteError, decode
from flgviz.lessons import bounds
from flgviz.lessons.mistakes import Mistake, on_line, one_of

VERSION = 1
SETTINGS = ("game", "at", "clients", "view", "tab", "highlight", "results", "task", "explanation")

_OPENING = re.compile(r"\s*flgviz\s+lesson\b(.*)", re.IGNORECASE)
_HEADING = re.compile(r" {0,3}(#+)(?:\s+(.*)|(?<=##)(\w.*))?")
_FENCE = re.compile(r"\s*(`{3,}+|~{3,}+)([^`]*)")
_SETTING = re.compile(r"\s*([A-Za-z]+)\s*:(.*)")


class Line(NamedTuple):
    number: int
    text: str


@dataclass(frozen=True)
class Section:
    """The source of one step."""

    heading: Line
    settings: dict[str, list[Line]] = field(default_factory=dict)
    body: list[Line] = field(default_factory=list)
    game: list[Line] = field(default_factory=list)
    """The fenced block, from its opening fence on."""

    def setting(self, key: str) -> Line | None:
        lines = self.settings.get(key)
        return Line(lines[0].number, " ".join(line.text for line in lines).strip()) if lines else None


@dataclass(frozen=True)
class Outline:
    text: str
    title: str
    summary: str
    sections: list[Section]
    warnings: tuple[str, ...]


def is_lesson(data: bytes) -> bool:
    """Whether the file says that it is a lesson, of any version."""
    # Without zero bytes and byte-order marks, the opening is the same in every usual encoding.
    start = data[:8_000].translate(None, b"\0\xef\xbb\xbf\xfe\xff").replace(b"\xc2\xa0", b" ").decode("latin-1")
    return bool(re.match(r"(?:\s++|//[^\r\n]*+)*+flgviz\s+lesson\b(?!\s*(?:[,;:<]|-[->]))", start, re.IGNORECASE))


def read_outline(data: bytes) -> Outline:
    bounds.FILE_BYTES.check(len(data))
    text, warnings = _decoded(data)
    lines = (Line(number, line.rstrip()) for number, line in enumerate(text.split("\n"), 1))
    lines = (line for line in lines if not is_comment(line))
    opening = next((line for line in lines if line.text), Line(1, ""))
    _check_version(opening)
    first = next((line for line in lines if line.text), opening)
    title = re.fullmatch(r"\s*#(?!#)\s*(.+)", first.text)
    if not title:
        raise Mistake(first.number, 'the title is missing. Write "# Title" under the first line.')
    head, *sections = _sections(first, lines)
    if stray := [*head.game, *(line for line in head.body if is_setting(line))]:
        raise Mistake(stray[0].number, 'games and settings belong to a step. Start one above with "## Title".')
    if not sections:
        raise Mistake(first.number, 'the lesson has no steps. Start each with "## Title".')
    summary = " ".join(word for line in head.body for word in line.text.split())
    return Outline(text, " ".join(title[1].split()), summary, list(map(_with_settings, sections)), warnings)


def _decoded(data: bytes) -> tuple[str, tuple[str, ...]]:
    try:
        text, warnings = decode(data, None)
    except ZeroByteError as zero:
        raise Mistake(zero.line, "a zero byte is not text. Remove it, and save the file as UTF-8.") from None
    except InputError:
        cause = "this is not readable text. Save it as UTF-8." if data.strip() else "the file is empty."
        raise Mistake(1, cause) from None
    return text, tuple(worded(warning, None) for warning in warnings)  # A lesson takes no options.


def _check_version(line: Line) -> None:
    opening = _OPENING.fullmatch(line.text)
    version = opening[1].strip() if opening else ""
    if not re.fullmatch(r"[1-9][0-9]{0,8}(\.[0-9]{1,9})?", version):
        raise Mistake(line.number, f'a lesson starts with the line "flgviz lesson {VERSION}".')
    if float(version) > VERSION:
        raise Mistake(
            line.number,
            f"the lesson has format version {version}, from a newer flgviz. "
            f"This one reads up to version {VERSION}: upgrade flgviz to open it.",
        )


def _sections(title: Line, lines: Iterator[Line]) -> list[Section]:
    """The first is the part under the lesson's title."""
    sections = [Section(title)]
    for line in lines:
        with on_line(line.number):
            if fence := _FENCE.fullmatch(line.text):
                if fence[2].strip().lower() != "game":
                    raise InputError("a fenced block holds a game. Open it with ```game.")
                if sections[-1].game:
                    raise InputError("this step already has a game. Start a new step for another.")
                sections[-1].game.extend([line, *_fenced(fence[1][:3], lines)])
            elif heading := _HEADING.fullmatch(line.text):
                words = heading[2] or heading[3]
                if heading[1] != "##" or not words:
                    raise InputError('after the title, each heading starts a step. Write it as "## Title".')
                bounds.STEPS.check(len(sections))
                sections.append(Section(Line(line.number, " ".join(words.split()))))
            else:
                sections[-1].body.append(line)
    return sections


def _fenced(fence: str, lines: Iterator[Line]) -> Iterator[Line]:
    for line in lines:
        if line.text.lstrip().startswith(fence):
            if not line.text.strip().strip(fence[0]):
                return
            break
        yield line
    raise InputError(f"this block is never closed. End it with a line {fence}.")


def _with_settings(section: Section) -> Section:
    body = list(dropwhile(lambda line: not line.text, section.body))
    block = list(takewhile(lambda line: line.text, body))
    if not (block and (seems_setting(block[0]) or any(map(is_setting, block[1:])))):
        block = []
    settings: dict[str, list[Line]] = {}
    value: list[Line] = []
    for line in block:
        with on_line(line.number):
            if value and line.text[0].isspace() and not is_setting(line):
                value.append(Line(line.number, line.text.strip()))
                continue
            if not (setting := _SETTING.fullmatch(line.text)):
                raise InputError(
                    f"{quoted(line.text)} stands among the settings. Write them first, as in view: layers, "
                    "and leave an empty line before the text."
                )
            if (key := one_of(setting[1], SETTINGS, "setting")) in settings:
                raise InputError(f'"{key}" is already set on line {settings[key][0].number}. Keep one of the two.')
            settings[key] = value = [Line(line.number, setting[2].strip())]
    for key, lines in settings.items():
        with on_line(lines[0].number):
            bounds.SETTING.check(length := sum(len(line.text) for line in lines))
            if not length:
                raise InputError(f'"{key}" has no value. Give it one, or remove the line.')
    rest = body[len(block) :]
    for before, line in zip([Line(0, ""), *rest], rest, strict=False):
        if not before.text and is_setting(line):
            raise Mistake(line.number, "this setting stands in the text. Move it directly under the step's heading.")
    return Section(section.heading, settings, rest, section.game)


def is_comment(line: Line) -> bool:
    return line.text.lstrip().startswith("//")


def is_structure(line: Line) -> bool:
    """Whether it is a comment, a heading or a fence, wherever it stands."""
    return is_comment(line) or bool(_HEADING.fullmatch(line.text) or _FENCE.fullmatch(line.text))


def is_setting(line: Line) -> bool:
    setting = _SETTING.fullmatch(line.text)
    return setting is not None and setting[1] in SETTINGS


def seems_setting(line: Line) -> bool:
    """A misspelt one counts, but text that starts with "Note:" does not."""
    setting = _SETTING.fullmatch(line.text)
    return setting is not None and (
        setting[1].islower() or bool(get_close_matches(setting[1].lower()[:20], SETTINGS, 1, 0.85))
    )
