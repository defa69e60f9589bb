"""Refusing a text with too many edges in a fraction of the time that reading them takes."""

import re

from flgviz import limits


def occurrences(pattern: str, text: str, outside: str = "") -> int:
    """How often a pattern occurs, other than in what `outside` matches. ^ is the start of a line."""
    text = re.sub(outside, " ", text, flags=re.MULTILINE) if outside else text
    return re.subn(pattern, "", text, flags=re.MULTILINE)[1]


def may_hold_too_many(text: str) -> bool:
    """An edge takes two characters or more, so a short text needs no counting."""
    return len(text) > 2 * limits.ARCS.most


def check_edges(pattern: str, text: str, outside: str = "") -> None:
    """Each occurrence of the pattern is an edge."""
    if may_hold_too_many(text):
        limits.ARCS.check(occurrences(pattern, text, outside))
