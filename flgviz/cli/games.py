"""The game and placement that a command's options ask for."""

from argparse import Namespace
from dataclasses import replace

from flgviz import limits
from flgviz.cli.text import warn
from flgviz.errors import InputError
from flgviz.files.document import Document, Facility
from flgviz.files.sources import open_game


def requested_game(options: Namespace) -> Document:
    document = open_game(options.game)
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
