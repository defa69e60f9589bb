"""The built-in course: the files `course/NN_name.lesson`, in the order of their numbers."""

from functools import cache
from pathlib import Path

from flgviz.errors import InputError, quoted
from flgviz.lessons.mistakes import in_file
from flgviz.lessons.model import Entry, Lesson
from flgviz.lessons.outline import read_outline
from flgviz.lessons.reading import read_lesson

# These files are known to be small, and a busy machine must not refuse them.
_SECONDS = 300


def _paths() -> dict[str, Path]:
    """Return the file of each lesson, by its name without the number."""
    paths = sorted(Path(__file__).with_name("course").glob("[0-9][0-9]_*.lesson"))
    return {path.stem.partition("_")[2]: path for path in paths}


@cache
def course() -> tuple[Entry, ...]:
    """List the lessons of the course. This solves nothing, so it does not slow the start."""
    entries = []
    for name, path in _paths().items():
        with in_file(path.name):
            outline = read_outline(path.read_bytes())
        entries.append(Entry(name, outline.title, outline.summary))
    return tuple(entries)


@cache
def course_lesson(name: str) -> Lesson:
    """Read and check the lesson of the course that has this name."""
    paths = _paths()
    if name not in paths:
        raise InputError(f"There is no lesson {quoted(name)}. The lessons are {', '.join(paths)}.")
    return read_lesson(paths[name].read_bytes(), name, _SECONDS)
