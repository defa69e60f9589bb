"""The game and placement that a command's options ask for."""

from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from flgviz import limits
from flgviz.cli.text import warn, warn_of
from flgviz.errors import naming, placed
from flgviz.files.document.model import Document, Facility
from flgviz.files.importing.options import SPECS, ImportOptions
from flgviz.files.sources import import_file, locate
from flgviz.game.host import Placement
from flgviz.game.rules import RULES


def requested_game(options: Namespace, needs_facilities: bool = False) -> Document:
    wishes = ImportOptions(**{name: getattr(options, name) for name in SPECS})
    imported = import_file(options.game, wishes, options.nodes)
    document = imported.document
    if options.clients:
        document = replace(document, rule=RULES[options.clients])
    if imported.report:
        warn(placed(options.game, imported.report))
    warn_of(options.game, document.warnings)
    with naming("--at" if options.at else "-k"):
        if options.at is not None:
            limits.FACILITIES.check(len(options.at))
            placement = tuple(document.host.check_site(document.find(name), name) for name in options.at)
        elif options.k is not None:
            placement = document.host.random_placement(options.k, options.seed)
        else:
            if needs_facilities and not document.facilities:
                warn("warning: the game has no facilities. Place some with --at VERTEX or -k N.")
            return document
    return replace(document, facilities=tuple(Facility(vertex, number) for number, vertex in enumerate(placement)))


def input_files(options: Namespace) -> list[Path]:
    return [locate(options.game), *map(Path, options.nodes or ())]


def vertex_ids(document: Document, placement: Placement) -> list[str]:
    return [document.ids[vertex] for vertex in placement]
