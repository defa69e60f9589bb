"""What flgviz raises and warns about when its input is at fault."""

from collections.abc import Iterator
from contextlib import contextmanager


class InputError(ValueError):
    """Bad input. The message names the place, the cause and, where it can, the remedy."""

    def at(self, place: str) -> "InputError":
        return InputError(f"{place}: {self}")


class InputWarning(UserWarning):
    """Input that flgviz accepted after changing it, such as a rounded weight."""


@contextmanager
def naming(place: str) -> Iterator[None]:
    """Start each message about bad input with this file or place."""
    try:
        yield
    except InputError as error:
        raise error.at(place) from None


def quoted(value: object) -> str:
    """Quote a user's value for a message, cut to a readable length."""
    text = str(value)
    return f'"{text}"' if len(text) <= 60 else f'"{text[:57]}…"'
