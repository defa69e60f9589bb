"""The game and placement that a command's options ask for."""

from argparse import Namespace
from dataclasses import fields, replace
from pathlib import Path

from flgviz import limits
from flgviz.cli.text import warn
from flgviz.errors import InputError
from flgviz.files.document import Document, Facility
from flgviz.files.options import ImportOptions
from flgviz.files.sources import import_file, locate


def requested_game(options: Namespace) -> Document:
    wishes = ImportOptions(**{field.name: getattr(options, field.name) for field in fields(ImportOptions)})
    imported = import_file(options.game, wishes, options.nodes)
    document = imported.document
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
            return document
    except InputError as error:
        raise InputError(f"{'--at' if options.at else '-k'}: {error}") from None
    return replace(document, facilities=tuple(Facility(vertex, number) for number, vertex in enumerate(placement)))


def input_files(options: Namespace) -> list[Path]:
    return [locate(options.game), *([Path(options.nodes)] if options.nodes else [])]
