"""The callback by which long work reports its progress."""

from collections.abc import Callable

Report = Callable[[str, float | None], None]
"""Takes a few words, and the part of 1 that is done where that is known."""


def silent(text: str, part: float | None) -> None:
    """Report nothing. This is the default for work that no one watches."""
