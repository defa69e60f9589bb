"""Vertices and placements in words that `lessons.names` reads back."""

import re
from contextlib import suppress

from flgviz.errors import InputError
from flgviz.files.document.model import Document
from flgviz.lessons import names

_KEYWORDS = ("at", "with", "under", "none")


def vertex_name(document: Document, vertex: int) -> str | None:
    """Its label if that will do, or else its id. None if a lesson can write neither."""
    for name in (document.labels[vertex], document.ids[vertex]):
        is_plain = re.fullmatch(r"[\w.-]+", name) and name not in _KEYWORDS and not names.is_facility(name)
        written = name if is_plain else f"“{name}”" if '"' in name else f'"{name}"'
        with suppress(InputError):
            # The readers fold white space.
            if names.vertices(names.words(" ".join(written.split())), document) == (vertex,):
                return written
    return None


def placement_text(document: Document) -> str | None:
    """The value of `at`. None if a facility stands on a vertex that has no name."""
    written = [vertex_name(document, vertex) for vertex in document.placement]
    return None if None in written else ", ".join(filter(None, written)) or "none"
