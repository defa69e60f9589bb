"""Giving each mistake in a lesson its place."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from typing import TypeVar

from flgviz.errors import InputError, quoted

Choice = TypeVar("Choice", bound=str)


class Mistake(InputError):
    def __init__(self, line: int, cause: str) -> None:
        super().__init__(line, cause)
        self.line = line
        self.cause = cause

    def __str__(self) -> str:
        return f"line {self.line}: {self.cause}"


@contextmanager
def on_line(line: int) -> Iterator[int]:
    """Put bad input on this line, unless it has one already."""
    try:
        yield line
    except Mistake:
        raise
    except InputError as error:
        cause = str(error)
        raise Mistake(line, cause[0].lower() + cause[1:] if cause[1:2].islower() else cause) from None


@contextmanager
def in_file(name: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{name}{',' if isinstance(error, Mistake) else ':'} {error}") from None


def one_of(word: str, choices: Collection[Choice], what: str) -> Choice:
    for choice in choices:
        if choice == word.lower():
            return choice
    close = get_close_matches(word.lower()[:60], list(choices), 1, 0.75)
    remedy = f"Did you mean {quoted(close[0])}?" if close else f"Use one of {', '.join(choices)}."
    raise InputError(f"there is no {what} {quoted(word)}. {remedy}")
