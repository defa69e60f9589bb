"""Refusing a text with too many edges in a fraction of the time that reading them takes."""

import re

from flgviz import limits


def occurrences(pattern: str, text: str, outside: str = "") -> int:
    """Count a pattern's matches, other than within what `outside` matches. In both, ^ starts a line."""
    text = re.sub(outside, " ", text, flags=re.MULTILINE) if outside else text
    return re.subn(pattern, "", text, flags=re.MULTILINE)[1]


def may_hold_too_many(text: str) -> bool:
    """Say whether a text is long enough to need counting. An edge takes two characters or more."""
    return len(text) > 2 * limits.ARCS.most


def check_edges(pattern: str, text: str, outside: str = "") -> None:
    """Refuse a text with more edges than the limit, where each match of the pattern is one edge."""
    if may_hold_too_many(text):
        limits.ARCS.check(occurrences(pattern, text, outside))
