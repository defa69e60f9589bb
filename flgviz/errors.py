"""What flgviz raises and warns about when its input is at fault.

A message never names a flag or a control. Where an option would help, it is `Advised`, and whoever shows it calls
`worded` with their own way to name that option. Left as it is, it names the Python API's keyword.
"""

import json
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Self


@dataclass(frozen=True)
class Remedy:
    """An option that would help."""

    option: str
    action: str = ""
    """A sentence up to where the option is named, as in "Give one". With none, the values are the whole advice."""
    values: Mapping[str, str] = field(default_factory=dict)
    """The values that are worth trying, each with its meaning."""

    def sentence(self, name: str, setting: Callable[[str], str]) -> str:
        """Word the advice for an option that is typed. `name` is the option alone, and `setting` gives it a value."""
        ways = [
            setting(value) if meaning == value else f"{setting(value)} ({meaning})"
            for value, meaning in self.values.items()
        ]
        opening = f"{self.action} with" if self.action else "Use"
        return f"{opening} {' or '.join(ways) or name}."


def as_keyword(remedy: Remedy) -> str:
    """Word a remedy for users of the Python API."""
    keyword = f"{remedy.option}="
    return remedy.sentence(f"the keyword `{keyword}`", lambda value: keyword + json.dumps(value, ensure_ascii=False))


class Advised(str):
    """A message that ends in a remedy, or in several.

    >>> print(Advised("1,250 was read as 1250.", Remedy("decimal", "If not, say so", {"comma": "comma"})))
    1,250 was read as 1250. If not, say so with decimal="comma".
    """

    fact: str
    remedies: tuple[Remedy, ...]

    def __new__(cls, fact: str, *remedies: Remedy) -> Self:
        message = super().__new__(cls, " ".join([fact, *map(as_keyword, remedies)]))
        message.fact = fact
        message.remedies = remedies
        return message

    def __reduce__(self) -> tuple[type[Self], tuple[object, ...]]:
        return type(self), (self.fact, *self.remedies)


class InputError(ValueError):
    """Bad input. The message names the place, the cause and, where it can, the remedy."""

    unplaced: "InputError | None" = None
    """The error as it was before `naming` put a place in front of it."""

    def at(self, place: str) -> "InputError":
        """Return a new error whose message starts with this file or place."""
        return InputError(placed(place, self))


class InputWarning(UserWarning):
    """Input that flgviz accepted after changing it, such as a rounded weight."""


def _text(message: str | Exception) -> str:
    """Return the text of a message. An `Advised` one stays so, which `str` would undo."""
    if isinstance(message, str):
        return message
    return message.args[0] if message.args and isinstance(message.args[0], Advised) else str(message)


def worded(message: str | Exception, wording: Callable[[Remedy], str] | None) -> str:
    """Return an error or a warning with its remedies in this wording, or without them if there is no wording."""
    text = _text(message)
    if not isinstance(text, Advised):
        return text
    return " ".join([text.fact, *map(wording, text.remedies)]) if wording else text.fact


def placed(place: object, message: str | Exception) -> str:
    """Start a message with a file or place, and keep its remedy."""
    text = _text(message)
    return Advised(f"{place}: {text.fact}", *text.remedies) if isinstance(text, Advised) else f"{place}: {text}"


@contextmanager
def naming(place: str) -> Iterator[None]:
    """Start each message about bad input with this file or place."""
    try:
        yield
    except InputError as error:
        named = error.at(place)
        named.unplaced = error
        raise named from None


def quoted(value: object) -> str:
    """Quote a user's value for a message, cut to a readable length."""
    text = str(value)
    return f'"{text}"' if len(text) <= 60 else f'"{text[:57]}…"'
