"""Vertices and placements in words that `lessons.names` reads back."""

import re
from contextlib import suppress

from flgviz.errors import InputError
from flgviz.files.document.model import Document
from flgviz.lessons import names

_KEYWORDS = ("at", "with", "under", "none")


def vertex_name(document: Document, vertex: int) -> str | None:
    """Return how a lesson writes a vertex: by its label, or else by its id. None if neither would be read back."""
    for name in (document.labels[vertex], document.ids[vertex]):
        written = _quoted_if_needed(name)
        with suppress(InputError):
            # The readers fold white space.
            if names.vertices(names.words(" ".join(written.split())), document) == (vertex,):
                return written
    return None


def _quoted_if_needed(name: str) -> str:
    if re.fullmatch(r"[\w.-]+", name) and name not in _KEYWORDS and not names.is_facility(name):
        return name
    return f"“{name}”" if '"' in name else f'"{name}"'


def placement_text(document: Document) -> str | None:
    """Return the value of `at` for a game's placement, or None if a lesson cannot name one of its vertices."""
    written = [vertex_name(document, vertex) for vertex in document.placement]
    if None in written:
        return None
    return ", ".join(filter(None, written)) or "none"
