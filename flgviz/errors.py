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
    """Those worth trying, each with its meaning."""

    def sentence(self, name: str, setting: Callable[[str], str]) -> str:
        """For an option that is typed: `name` on its own, and as `setting` writes it with a value."""
        ways = [setting(value) + f" ({sense})" * (sense != value) for value, sense in self.values.items()]
        return f"{f'{self.action} with' if self.action else 'Use'} {' or '.join(ways) or name}."


def as_keyword(remedy: Remedy) -> str:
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
    """What it was before `naming` put a place in front."""

    def at(self, place: str) -> "InputError":
        return InputError(placed(place, self))


class InputWarning(UserWarning):
    """Input that flgviz accepted after changing it, such as a rounded weight."""


def _text(message: str | Exception) -> str:
    if isinstance(message, str):
        return message
    return message.args[0] if message.args and isinstance(message.args[0], Advised) else str(message)


def worded(message: str | Exception, wording: Callable[[Remedy], str] | None) -> str:
    """An error or a warning, with its remedy in this wording, or without it."""
    if not isinstance(text := _text(message), Advised):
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
