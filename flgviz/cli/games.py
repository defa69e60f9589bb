"""The game and placement that a command's options ask for."""

from argparse import Namespace
from dataclasses import fields, replace
from pathlib import Path

from flgviz import limits
from flgviz.cli.text import warn
from flgviz.errors import InputError
from flgviz.files.document.model import Document, Facility
from flgviz.files.importing.options import ImportOptions
from flgviz.files.sources import import_file, locate
from flgviz.game.host import Placement
from flgviz.game.rules import RULES


def requested_game(options: Namespace, needs_facilities: bool = False) -> Document:
    wishes = ImportOptions(**{field.name: getattr(options, field.name) for field in fields(ImportOptions)})
    imported = import_file(options.game, wishes, options.nodes)
    document = imported.document
    if options.clients:
        document = replace(document, rule=RULES[options.clients])
    if imported.report:
        warn(f"{options.game}: {imported.report}")
    for message in document.warnings:
        warn(f"warning: {options.game}: {message}")
    try:
        if options.at is not None:
            limits.FACILITIES.check(len(options.at))
            placement = tuple(map(document.find, options.at))
        elif options.k is not None:
            placement = document.host.random_placement(options.k, options.seed)
        else:
            if needs_facilities and not document.facilities:
                warn("warning: the game has no facilities. Place some with --at VERTEX or -k N.")
            return document
    except InputError as error:
        raise InputError(f"{'--at' if options.at else '-k'}: {error}") from None
    return replace(document, facilities=tuple(Facility(vertex, number) for number, vertex in enumerate(placement)))


def input_files(options: Namespace) -> list[Path]:
    return [locate(options.game), *([Path(options.nodes)] if options.nodes else [])]


def vertex_ids(document: Document, placement: Placement) -> list[str]:
    return [document.ids[vertex] for vertex in placement]
