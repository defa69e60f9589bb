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

_UNBOUNDED = 10**18
_FILE_NAME = re.compile(r"[^|&()\n]*\.\w+")
_LINE_END = re.compile(r"\r\n?")


@dataclass(frozen=True)
class Parameter:
    """A value that a user sets. `name` is its keyword and flag, and `label` stands beside it on the page."""

    name: str
    kind: Literal["whole", "real", "flag", "formula"]
    label: str
    help: str
    default: int | str | None
    """With None, the family chooses a value."""
    least: int = 0
    most: int = _UNBOUNDED
    slider: int | None = None
    """Where its slider ends, if it has one on the page."""

    def read(self, value: Any) -> Any:
        """Return the checked value, or the default if it is None."""
        if value is None:
            value = self.default
        if value is None:
            return None
        if self.kind == "formula":
            return _formula(value)
        if self.kind == "flag":
            if value not in (True, False, "true", "false"):
                raise InputError(f"{self.name} is {quoted(value)}. It must be True or False.")
            return value in (True, "true")
        number = self._number(value)
        if number is None or not self.least <= number <= self.most:
            raise self._refusal(value, is_too_large=number is not None and number > self.most)
        return number

    def _refusal(self, value: Any, is_too_large: bool) -> InputError:
        shown = "empty" if value == "" else quoted(value)
        kind = "a whole number" if self.kind == "whole" else "a number"
        if self.most < _UNBOUNDED or is_too_large:
            span = f"from {self.least:,} to {self.most:,}"
        else:
            span = f"of {self.least:,} or more"
        return InputError(f"{self.name}, {self.help}, is {shown}. It must be {kind} {span}.")

    def _number(self, value: Any) -> float | None:
        """Return the value as a number of the parameter's kind, or None if it is none."""
        if isinstance(value, bool) or (self.kind == "whole" and not isinstance(value, str | numbers.Integral)):
            return None
        try:
            return int(value) if self.kind == "whole" else float(value)
        except (TypeError, ValueError, OverflowError):
            return None


def formula_or_file(value: Any) -> Any:
    """Read the file that the value names, or else return the value as it is.

    Never pass it text from the page, whose users could then read the server's files.
    """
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
    """Read a formula from text, or from a file that `formula_or_file` has opened."""
    if isinstance(value, str):
        return _typed_or_dimacs(_LINE_END.sub("\n", value).lstrip("\ufeff"))
    if not isinstance(value, Source):
        raise InputError(f'the formula is {quoted(value)}. Give text such as "(x | !y) & z", or the path of a file.')
    with naming(value.name):
        limits.FILE_BYTES.check(len(value.data))
        return _typed_or_dimacs(_text(value.data))


def _text(data: bytes) -> str:
    """Decode a file. A guessed encoding needs no warning, since DIMACS has letters in its comments alone."""
    try:
        return decode(data, None)[0]
    except InputError:
        if b"\0" not in data and data.strip():
            return decode(data, "latin-1")[0]
        cause = "this is not readable text. If it is compressed, unpack it." if data.strip() else "the file is empty."
        raise InputError(cause) from None


def _typed_or_dimacs(text: str) -> Formula:
    return read_dimacs(text) if is_dimacs(text) else read_typed(text)
