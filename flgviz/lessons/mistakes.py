"""Giving each mistake in a lesson its place."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from typing import TypeVar

from flgviz.errors import InputError, quoted

Choice = TypeVar("Choice", bound=str)


class Mistake(InputError):
    """Bad input on a known line of a lesson."""

    def __init__(self, line: int, cause: str) -> None:
        super().__init__(line, cause)
        self.line = line
        self.cause = cause

    def __str__(self) -> str:
        return f"line {self.line}: {self.cause}"


@contextmanager
def on_line(line: int) -> Iterator[int]:
    """Turn an InputError from inside into a Mistake on this line, unless it has a line already."""
    try:
        yield line
    except Mistake:
        raise
    except InputError as error:
        cause = str(error)
        if cause[1:2].islower():  # It now follows a colon. A word in capitals, such as JSON, stays.
            cause = cause[0].lower() + cause[1:]
        raise Mistake(line, cause) from None


@contextmanager
def in_file(name: str) -> Iterator[None]:
    """Start the message of an InputError from inside with the file's name."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{name}{',' if isinstance(error, Mistake) else ':'} {error}") from None


def one_of(word: str, choices: Collection[Choice], what: str) -> Choice:
    """Return the choice that a word spells, in capitals or not. Otherwise raise InputError, and suggest one."""
    for choice in choices:
        if choice == word.lower():
            return choice
    close = get_close_matches(word.lower()[:60], list(choices), n=1, cutoff=0.75)
    remedy = f"Did you mean {quoted(close[0])}?" if close else f"Use one of {', '.join(choices)}."
    raise InputError(f"there is no {what} {quoted(word)}. {remedy}")
