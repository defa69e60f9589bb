"""The command that writes a game in another format."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from flgviz.cli.games import input_files, requested_game
from flgviz.cli.text import warn
from flgviz.errors import InputError
from flgviz.files.document.game_file import write_game
from flgviz.files.document.model import Document


def _json(document: Document) -> str:
    return write_game(document, document.facilities, document.positions)


def _graphml(document: Document) -> str:
    from flgviz.files.writers.graphml import write_graphml  # The other commands should not wait for XML.

    return write_graphml(document)


def _nfg(document: Document) -> str:
    from flgviz.files.writers.nfg import write_nfg

    return write_nfg(document, document.rule)


def _geojson(document: Document) -> str:
    from flgviz.files.writers.geojson import shortcomings, write_geojson

    for remark in shortcomings(document):
        warn(remark)
    return write_geojson(document)


WRITERS = {".json": _json, ".graphml": _graphml, ".nfg": _nfg, ".geojson": _geojson}


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("out", metavar="OUT", help=f"the file to write, ending in {' or '.join(WRITERS)}")


def convert(options: Namespace) -> None:
    from flgviz.files.writers.saving import save

    path = Path(options.out)
    write = WRITERS.get(path.suffix.lower())
    if write is None:
        raise InputError(f"{path}: the name must end in {' or '.join(WRITERS)}, which chooses the format.")
    save(path, write(requested_game(options)).encode(), input_files(options))
    warn(f"wrote {path}")
