"""Writing to a terminal."""

import codecs
import io
import json
import os
import re
import sys
import unicodedata
from collections.abc import Iterable, Sequence
from typing import Any

from flgviz.errors import Remedy, placed, quoted, worded
from flgviz.files.importing.options import SPECS

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_STAND_INS = {
    "≈": "~", "−": "-", "–": "-", "—": "-", "×": "x", "“": '"', "”": '"', "‘": "'", "’": "'",
    "¬": "!", "∧": "&", "∨": "|", "→": "->", "…": "...", "≤": "<=",
}  # fmt: skip


def set_up_streams() -> None:
    """Give files and pipes UTF-8, which holds every name, and not the system's code page.

    A terminal keeps its encoding, as does a stream for which the user has chosen one. What that lacks is spelled out.
    """
    codecs.register_error("flgviz", _spelled_out)
    chosen = os.environ.get("PYTHONIOENCODING", "").partition(":")[0]
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if chosen or stream.isatty() else "utf-8", errors="flgviz")


def _spelled_out(error: UnicodeError) -> tuple[str, int]:
    """Replace a sign by its ASCII spelling and a letter by its escape, so that no two names become one."""
    assert isinstance(error, UnicodeEncodeError)
    lacking = error.object[error.start : error.end]
    return "".join(_STAND_INS.get(sign) or ascii(sign)[1:-1] for sign in lacking), error.end


def plain(text: str) -> str:
    """Spell out control characters, so that a label cannot command the terminal."""
    return _CONTROL.sub(lambda found: repr(found[0])[1:-1], text)


def say(text: str = "") -> None:
    """Print a line of the answer."""
    print(plain(text))


def warn(message: str | Exception) -> None:
    """Print a message to standard error. A remedy in it names a flag."""
    print(f"flgviz: {plain(worded(message, _as_flag))}", file=sys.stderr)


def warn_of(place: object, warnings: Iterable[str]) -> None:
    for warning in warnings:
        warn(placed(f"warning: {place}", warning))


def flag(option: str) -> str:
    """Return the flag of an option, such as -k or --max-weight."""
    return f"-{option}" if len(option) == 1 else f"--{option.replace('_', '-')}"


def _as_flag(remedy: Remedy) -> str:
    name = flag(remedy.option)
    if remedy.option in SPECS and SPECS[remedy.option].is_switch:
        switches = {"yes": name, "no": flag(f"no_{remedy.option}")}
        return remedy.sentence(name, lambda value: switches[value])
    return remedy.sentence(name, lambda value: f"{name} {value if value.isidentifier() else quoted(value)}")


def print_json(value: Any) -> None:
    """Print JSON, in which fractions become strings such as "5/2"."""
    print(json.dumps(value, default=str))


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    lines = [[_as_printed(plain(cell)) for cell in row] for row in (header, *rows)]
    widths = [max(map(_width, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        print("  ".join(cell + " " * (width - _width(cell)) for cell, width in zip(line, widths, strict=True)).rstrip())


def _as_printed(text: str) -> str:
    """Return the text with what the terminal's encoding lacks spelled out, so that its true width can be measured."""
    encoding = sys.stdout.encoding or "utf-8"
    return text.encode(encoding, sys.stdout.errors or "replace").decode(encoding)


def _width(text: str) -> int:
    """Count the columns that the text takes. A wide East Asian character takes two."""
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in text)
