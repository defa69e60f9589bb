"""The game and placement that a command's options ask for."""

import sys
from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from flgviz import limits
from flgviz.cli.text import warn, warn_of
from flgviz.errors import InputError, naming, placed
from flgviz.files.document.game_file import write_game
from flgviz.files.document.model import Document, Facility
from flgviz.files.document.settings import needs_lengths, with_settings
from flgviz.files.importing.options import SPECS, ImportOptions, Source
from flgviz.files.sources import import_file, locate, read_bytes
from flgviz.game.host import Placement

if TYPE_CHECKING:
    from flgviz.lessons import Lesson


def add_distance(parser: ArgumentParser) -> None:
    """Add the options that make the lengths of arcs matter."""
    parser.add_argument("--alpha", metavar="A", help="for blend: a client pays (1 - A) * distance + A * load")
    parser.add_argument("--reach", metavar="R", help="clients go along paths of up to this length, or inf")


def print_game(document: Document) -> None:
    # A game file is UTF-8, whatever the terminal's encoding.
    sys.stdout.buffer.write(write_game(document, document.facilities, document.positions).encode())


def requested_game(options: Namespace, needs_facilities: bool = False) -> Document:
    """Open the game, with the client rule and the placement that the options ask for, and print its warnings."""
    measures = needs_lengths(options.clients, options.reach)
    import_options = ImportOptions(**{name: getattr(options, name) for name in SPECS}, measures=measures)
    imported = import_file(options.game, import_options, options.nodes)
    document = with_settings(imported.document, options.clients, options.alpha, options.reach)
    if imported.report:
        warn(placed(options.game, imported.report))
    warn_of(options.game, document.warnings)

    placement = _requested_placement(document, options)
    if placement is not None:
        return replace(document, facilities=tuple(Facility(vertex, number) for number, vertex in enumerate(placement)))
    if needs_facilities and not document.facilities:
        warn("warning: the game has no facilities. Place some with --at VERTEX or -k N.")
    return document


def _requested_placement(document: Document, options: Namespace) -> Placement | None:
    """Return the placement of --at or -k, or None if the file's own is to stay."""
    if options.at is not None:
        with naming("--at"):
            limits.FACILITIES.check(len(options.at))
            return tuple(document.host.check_site(document.find(name), name) for name in options.at)
    if options.k is not None:
        with naming("-k"):
            return document.host.random_placement(options.k, options.seed)
    return None


def lesson_source(name: str | None) -> Source | None:
    """Read the file of that name if it is meant as a lesson, and return None otherwise."""
    from flgviz.web.server.own_lessons import holds_lesson

    # A pipe can be read only once, so it is left to the readers of games.
    if not name or not Path(name).is_file():
        return None
    path = Path(name)
    data = read_bytes(path)
    return Source(path.name, data) if holds_lesson(data, path.name) else None


def lesson_file(name: str) -> "tuple[Lesson, bool] | None":
    """Return the lesson of that file or of the course, and whether it is the user's own.

    A name that both a sample and a lesson of the course have means the sample.
    """
    from flgviz.lessons import course, course_lesson, read_lesson

    if source := lesson_source(name):
        return read_lesson(source.data, source.name), True
    in_course = name.removesuffix(".lesson")
    if not locate(name).exists() and any(entry.name == in_course for entry in course()):
        return course_lesson(in_course), False
    return None


def refuse_placement(options: Namespace) -> None:
    """Refuse the options that a lesson sets for itself."""
    if options.at is not None or options.k is not None or options.clients or options.alpha or options.reach:
        cause = "a lesson sets its own facilities and clients. Leave out --at, -k, --clients, --alpha and --reach."
        raise InputError(f"{options.game}: {cause}")


def input_files(options: Namespace) -> list[Path]:
    """Return the files that a command reads, which its output must not replace."""
    return [locate(options.game), *map(Path, options.nodes or ())]


def vertex_ids(document: Document, placement: Placement) -> list[str]:
    return [document.ids[vertex] for vertex in placement]
