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
_DECLARATION = re.compile(
    r"""(?:\s++|//[^\r\n]*+)*+     # white space and comments
    flgviz\s+lesson\b
    (?!\s*(?:[,;:<]|-[->]))        # but not as a cell of a table, or as a vertex in a list of arrows
    """,
    re.IGNORECASE | re.VERBOSE,
)
_HEADING = re.compile(r" {0,3}(?P<hashes>#+)(?:\s+(?P<spaced>.*)|(?<=##)(?P<unspaced>\w.*))?")
_FENCE = re.compile(r"\s*(?P<fence>`{3,}+|~{3,}+)(?P<kind>[^`]*)")
_SETTING = re.compile(r"\s*(?P<key>[A-Za-z]+)\s*:(?P<value>.*)")


class SourceLine(NamedTuple):
    """A line of a lesson's file, with its number from 1."""

    number: int
    text: str


@dataclass(frozen=True)
class Section:
    """The source of one step."""

    heading: SourceLine
    settings: dict[str, list[SourceLine]] = field(default_factory=dict)
    body: list[SourceLine] = field(default_factory=list)
    game: list[SourceLine] = field(default_factory=list)
    """The fenced block, from its opening fence on."""

    def setting(self, key: str) -> SourceLine | None:
        """Return the value of a setting joined on one line, with the number of its first, or None if it is not set."""
        lines = self.settings.get(key)
        if not lines:
            return None
        return SourceLine(lines[0].number, " ".join(line.text for line in lines).strip())


@dataclass(frozen=True)
class LessonOutline:
    """A lesson's file with its title, its summary and a section for each step."""

    text: str
    title: str
    summary: str
    sections: list[Section]
    warnings: tuple[str, ...]


def is_lesson(data: bytes) -> bool:
    """Tell whether a file says that it is a lesson, of any version."""
    # Without zero bytes and byte-order marks, the opening is the same in every usual encoding.
    start = data[:8_000].translate(None, b"\0\xef\xbb\xbf\xfe\xff").replace(b"\xc2\xa0", b" ").decode("latin-1")
    return bool(_DECLARATION.match(start))


def read_outline(data: bytes) -> LessonOutline:
    """Cut a lesson's file into its parts, or raise InputError if it lacks the form of a lesson."""
    bounds.FILE_BYTES.check(len(data))
    text, warnings = _decoded(data)
    lines = (SourceLine(number, line.rstrip()) for number, line in enumerate(text.split("\n"), 1))
    lines = (line for line in lines if not is_comment(line))
    opening = next((line for line in lines if line.text), SourceLine(1, ""))
    _check_version(opening)
    first = next((line for line in lines if line.text), opening)
    title = re.fullmatch(r"\s*#(?!#)\s*(.+)", first.text)
    if not title:
        raise Mistake(first.number, 'the title is missing. Write "# Title" under the first line.')
    head, *sections = _sections(first, lines)
    stray = head.game + [line for line in head.body if is_setting(line)]
    if stray:
        raise Mistake(stray[0].number, 'games and settings belong to a step. Start one above with "## Title".')
    if not sections:
        raise Mistake(first.number, 'the lesson has no steps. Start each with "## Title".')
    summary = " ".join(word for line in head.body for word in line.text.split())
    return LessonOutline(text, " ".join(title[1].split()), summary, list(map(_with_settings, sections)), warnings)


def _decoded(data: bytes) -> tuple[str, tuple[str, ...]]:
    """Return the text of a file, and the warnings about its encoding."""
    try:
        text, warnings = decode(data, None)
    except ZeroByteError as zero:
        raise Mistake(zero.line, "a zero byte is not text. Remove it, and save the file as UTF-8.") from None
    except InputError:
        cause = "this is not readable text. Save it as UTF-8." if data.strip() else "the file is empty."
        raise Mistake(1, cause) from None
    return text, tuple(worded(warning, None) for warning in warnings)  # A lesson takes no options.


def _check_version(line: SourceLine) -> None:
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


def _sections(title: SourceLine, lines: Iterator[SourceLine]) -> list[Section]:
    """Cut the lines at their headings, and set the games apart. The first section is that under the lesson's title."""
    sections = [Section(title)]
    for line in lines:
        with on_line(line.number):
            if fence := _FENCE.fullmatch(line.text):
                if fence["kind"].strip().lower() != "game":
                    raise InputError("a fenced block holds a game. Open it with ```game.")
                if sections[-1].game:
                    raise InputError("this step already has a game. Start a new step for another.")
                sections[-1].game.extend([line, *_fenced(fence["fence"][:3], lines)])
            elif heading := _HEADING.fullmatch(line.text):
                words = heading["spaced"] or heading["unspaced"]
                if heading["hashes"] != "##" or not words:
                    raise InputError('after the title, each heading starts a step. Write it as "## Title".')
                bounds.STEPS.check(len(sections))
                sections.append(Section(SourceLine(line.number, " ".join(words.split()))))
            else:
                sections[-1].body.append(line)
    return sections


def _fenced(fence: str, lines: Iterator[SourceLine]) -> Iterator[SourceLine]:
    """Yield the lines of a block, and use up its closing fence. A fence with words after it opens another block."""
    for line in lines:
        if line.text.lstrip().startswith(fence):
            if not line.text.strip().strip(fence[0]):
                return
            break
        yield line
    raise InputError(f"this block is never closed. End it with a line {fence}.")


def _with_settings(section: Section) -> Section:
    """Move the settings out of a section's body. They are its first paragraph, if that looks like settings."""
    body = list(dropwhile(lambda line: not line.text, section.body))
    paragraph = list(takewhile(lambda line: line.text, body))
    has_settings = paragraph and (seems_setting(paragraph[0]) or any(map(is_setting, paragraph[1:])))
    setting_lines = paragraph if has_settings else []
    settings = _read_settings(setting_lines)
    _check_values(settings)
    text = body[len(setting_lines) :]
    _refuse_settings_in(text)
    return Section(section.heading, settings, text, section.game)


def _read_settings(lines: list[SourceLine]) -> dict[str, list[SourceLine]]:
    """Return the lines of each setting's value. An indented line continues the value above it."""
    settings: dict[str, list[SourceLine]] = {}
    key = None
    for line in lines:
        if key and line.text[0].isspace() and not is_setting(line):
            settings[key].append(SourceLine(line.number, line.text.strip()))
            continue
        with on_line(line.number):
            setting = _SETTING.fullmatch(line.text)
            if not setting:
                raise InputError(
                    f"{quoted(line.text)} stands among the settings. Write them first, as in view: layers, "
                    "and leave an empty line before the text."
                )
            key = one_of(setting["key"], SETTINGS, "setting")
            if key in settings:
                raise InputError(f'"{key}" is already set on line {settings[key][0].number}. Keep one of the two.')
            settings[key] = [SourceLine(line.number, setting["value"].strip())]
    return settings


def _check_values(settings: dict[str, list[SourceLine]]) -> None:
    for key, lines in settings.items():
        length = sum(len(line.text) for line in lines)
        with on_line(lines[0].number):
            bounds.SETTING.check(length)
            if not length:
                raise InputError(f'"{key}" has no value. Give it one, or remove the line.')


def _refuse_settings_in(text: list[SourceLine]) -> None:
    """Refuse a paragraph that starts with a setting, which would otherwise be shown and not obeyed."""
    starts_paragraph = True
    for line in text:
        if starts_paragraph and is_setting(line):
            raise Mistake(line.number, "this setting stands in the text. Move it directly under the step's heading.")
        starts_paragraph = not line.text


def is_comment(line: SourceLine) -> bool:
    return line.text.lstrip().startswith("//")


def is_structure(line: SourceLine) -> bool:
    """Tell whether a line is a comment, a heading or a fence, wherever it stands."""
    return is_comment(line) or bool(_HEADING.fullmatch(line.text) or _FENCE.fullmatch(line.text))


def is_setting(line: SourceLine) -> bool:
    setting = _SETTING.fullmatch(line.text)
    return setting is not None and setting["key"] in SETTINGS


def seems_setting(line: SourceLine) -> bool:
    """Tell whether a line is meant as a setting. A misspelt one counts, but text that starts with "Note:" does not."""
    setting = _SETTING.fullmatch(line.text)
    if setting is None:
        return False
    key = setting["key"]
    return key.islower() or bool(get_close_matches(key.lower()[:20], SETTINGS, n=1, cutoff=0.85))
