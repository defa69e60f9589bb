"""A generator's parameters. Each reads its value from text as well, so all three interfaces share the messages."""

import numbers
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from flgviz import limits
from flgviz.errors import InputError, naming, quoted
from flgviz.files.importing.options import Source
from flgviz.files.importing.readers.decoding import decode
from flgviz.files.sources import read_bytes
from flgviz.generators.dimacs import is_dimacs, read_dimacs
from flgviz.generators.formulas import Formula, read_typed

_FILE_NAME = re.compile(r"[^|&()\n]*\.\w+")
_FILE_LINES = re.compile(r"\r\n?")


@dataclass(frozen=True)
class Parameter:
    name: str
    kind: Literal["whole", "real", "flag", "formula"]
    label: str
    help: str
    default: int | str | None
    """None lets the family choose."""
    least: int = 0
    most: int = 10**18
    slider: int | None = None
    """Where its slider ends, if it has one on the page."""

    def read(self, value: Any) -> Any:
        if value is None and (value := self.default) is None:
            return None
        if self.kind == "formula":
            return _formula(value)
        if self.kind == "flag":
            if value not in (True, False, "true", "false"):
                raise InputError(f"{self.name} is {quoted(value)}. It must be True or False.")
            return value in (True, "true")
        number = self._number(value)
        if number is None or not self.least <= number <= self.most:
            kind = "a whole number" if self.kind == "whole" else "a number"
            bounded = self.most < 10**18 or (number is not None and number > self.most)
            span = f"from {self.least:,} to {self.most:,}" if bounded else f"of {self.least:,} or more"
            shown = "empty" if value == "" else quoted(value)
            raise InputError(f"{self.name}, {self.help}, is {shown}. It must be {kind} {span}.")
        return number

    def _number(self, value: Any) -> float | None:
        if isinstance(value, bool) or (self.kind == "whole" and not isinstance(value, str | numbers.Integral)):
            return None
        try:
            return int(value) if self.kind == "whole" else float(value)
        except (TypeError, ValueError, OverflowError):
            return None


def formula_or_file(value: Any) -> Any:
    """The file that a caller on this machine names, or else the value as it is. Never pass it text from the page."""
    if isinstance(value, Path) or (isinstance(value, str) and (_FILE_NAME.fullmatch(value) or _is_file(value))):
        if not Path(value).exists():
            raise InputError(f"{value}: there is no such file.")
        return Source(str(value), read_bytes(Path(value)))
    return value


def _is_file(name: str) -> bool:
    try:
        return Path(name).exists() and not Path(name).is_dir()
    except OSError:
        return False


def _formula(value: Any) -> Formula:
    if isinstance(value, str):
        return _either_form(_FILE_LINES.sub("\n", value).lstrip("\ufeff"))
    if not isinstance(value, Source):
        raise InputError(f'the formula is {quoted(value)}. Give text such as "(x | !y) & z", or the path of a file.')
    with naming(value.name):
        limits.FILE_BYTES.check(len(value.data))
        return _either_form(_text(value.data))


def _text(data: bytes) -> str:
    """A guessed encoding needs no warning, since DIMACS has letters in its comments alone."""
    try:
        return decode(data, None)[0]
    except InputError:
        if b"\0" not in data and data.strip():
            return decode(data, "latin-1")[0]
        cause = "this is not readable text. If it is compressed, unpack it." if data.strip() else "the file is empty."
        raise InputError(cause) from None


def _either_form(text: str) -> Formula:
    return read_dimacs(text) if is_dimacs(text) else read_typed(text)
