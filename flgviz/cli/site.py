"""The command that writes games and lessons as a static website."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from flgviz.cli.games import lesson_file
from flgviz.cli.progress import Progress
from flgviz.cli.text import warn, warn_of
from flgviz.errors import InputError
from flgviz.files.samples import sample_path, samples
from flgviz.files.sources import open_game
from flgviz.numerals import counted

if TYPE_CHECKING:
    from flgviz.web.recording.website import Item

_HEAD_BYTES = 2000
"""A file that flgviz has written says so within this many bytes."""


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="FOLDER", help="where to write; it is made if need be")
    parser.add_argument(
        "sources",
        metavar="GAME or LESSON",
        nargs="*",
        help="files, samples or lessons of the course (default: the course and all samples)",
    )
    parser.add_argument("--title", default="The two-stage facility location game", help="the heading of the index")


def site(options: argparse.Namespace) -> None:
    from flgviz.files.writers.saving import save
    from flgviz.web.recording.website import INDEX, MARK, website_files

    folder = Path(options.folder)
    if folder.exists() and not folder.is_dir():
        raise InputError(
            f"{folder}: this is a file. Name the folder for the site first, and then the games and lessons."
        )
    if options.sources:
        # The lessons come before the games, and both keep the order in which they were named.
        items = sorted(map(_item, options.sources), key=lambda item: item.section == "Games")
    else:
        items = _everything()
    warnings: list[str] = []
    with Progress() as progress:
        files = dict(website_files(items, options.title, progress.show, warnings))
    signatures = (MARK, b'<svg class="flgviz"')
    for name in files:
        path = folder / name
        if path.is_file() and not any(signature in _head(path) for signature in signatures):
            raise InputError(
                f"{path}: flgviz did not write this file, so it does not replace it. Choose another folder."
            )
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: the folder cannot be made ({error.strerror}).") from None
    for name, data in files.items():
        save(folder / name, data)
    for warning in warnings:
        warn(f"warning: {warning}")
    warn(f"wrote {folder / INDEX} and {counted(len(items), 'page')}")


def _head(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(_HEAD_BYTES)
    except OSError:
        return b""


def _item(source: str) -> "Item":
    """Open a lesson or a game as one page of the website."""
    from flgviz.web.recording.website import Item

    if found := lesson_file(source):
        lesson, is_own = found
        warn_of(source, lesson.warnings)
        return Item(Path(source).stem, "Lessons", lesson, is_own)
    document = open_game(source)
    warn_of(source, document.warnings)
    return Item(Path(source).stem, "Games", document)


def _everything() -> list["Item"]:
    """Return a page for each lesson of the course and for each sample."""
    from flgviz.lessons import course, course_lesson
    from flgviz.web.recording.website import Item

    lessons = [Item(f"lesson-{entry.name}", "The course", course_lesson(entry.name), False) for entry in course()]
    return lessons + [Item(each.name, each.section, open_game(sample_path(each.name))) for each in samples()]
