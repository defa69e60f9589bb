"""Users' own lessons, which the page sends along with each request.

`flgviz.lessons` is imported only when it is needed, so that the first picture does not wait for it.
"""

import hashlib
from typing import TYPE_CHECKING

from flgviz.files.importing.options import Source
from flgviz.web.server import footprints
from flgviz.web.server.cache import MEGABYTE, Cache
from flgviz.web.server.replies import Answer

if TYPE_CHECKING:
    from flgviz.lessons import model

_HEAD_BYTES = 8000
"""A file that lacks the word "lesson" in so many first bytes is taken for a game."""
_LONGEST_NAME = 255

_own_lessons = Cache(32 * MEGABYTE)


def holds_lesson(data: bytes, name: str) -> bool:
    """Whether a file is meant as a lesson. Most games are told apart without importing `flgviz.lessons`."""
    if name.lower().endswith(".lesson"):
        return True
    # Dropping the zero bytes lets the word be found in UTF-16 too.
    if b"lesson" not in data[:_HEAD_BYTES].replace(b"\0", b"").lower():
        return False
    from flgviz.lessons import is_lesson

    return is_lesson(data)


def start_with(source: Source) -> Answer:
    """Return the lesson that the command named, with a key that tells the page whether it is new."""
    return {"source": own_source(source.data, source.name), "key": key_of(own_lesson(source.data, source.name))}


def own_source(data: bytes, name: str) -> Answer:
    """Return a user's lesson as the page keeps it, to send along with each request."""
    lesson = own_lesson(data, name)
    return {"name": name, "text": lesson.text, "warnings": lesson.warnings}


def own_lesson(data: bytes, name: str) -> "model.Lesson":
    """Read and check a lesson's file, unless it is cached."""

    from flgviz.lessons import read_lesson

    def weigh(lesson: "model.Lesson") -> int:
        games = {step.document for step in lesson.steps}
        return 4 * footprints.text(len(data)) + sum(map(footprints.document, games))

    name = name[:_LONGEST_NAME]
    return _own_lessons.get((data, name), lambda: read_lesson(data, name), weigh)


def key_of(lesson: "model.Lesson") -> str:
    """Return the key under which the page saves a student's progress in a user's lesson."""
    return "own " + hashlib.sha256(lesson.text.encode(errors="replace")).hexdigest()[:16]
