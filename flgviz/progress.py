"""How long work says how far it has come."""

from collections.abc import Callable

Report = Callable[[str, float | None], None]
"""Takes a few words, and the part of 1 that is done where that is known."""


def silent(text: str, part: float | None) -> None:
    """The report of work that no one watches."""
