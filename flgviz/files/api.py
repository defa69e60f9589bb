"""`load`, the Python API's way in to files and samples."""

import warnings
from dataclasses import dataclass, field

from flgviz.errors import InputWarning
from flgviz.files.options import ImportOptions
from flgviz.files.sources import Location, import_file
from flgviz.game.api import Game


@dataclass(frozen=True)
class SavedGame:
    """A game with what its file says about it. Its vertices are the file's ids, as text."""

    game: Game
    placement: tuple[str, ...]
    title: str
    labels: dict[str, str] = field(repr=False)
    report: str = field(default="", repr=False)
    """What an import read. Empty for a game file."""


def load(
    source: Location,
    *,
    weight: str | None = None,
    nodes: Location | None = None,
    undirected: bool = False,
    radius: float | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    table: str | None = None,
    header: str | None = None,
    sheet: str | None = None,
) -> SavedGame:
    """Read a file of any format that flgviz knows, or the sample of that name.

    The keywords are the command line's import options. `weight` names the column with the vertex weights, `nodes` is
    a table of vertices, and `radius` joins all places within it. The others settle what a file leaves ambiguous.

    >>> load("three_layers").placement
    ('v1', 'v7', 'v8', 'v6')
    """
    options = ImportOptions(
        weight, undirected, None if radius is None else float(radius), decimal, encoding, table, header, sheet
    )
    imported = import_file(source, options, nodes)
    document = imported.document
    for message in document.warnings:
        warnings.warn(f"{source}: {message}", InputWarning, stacklevel=2)
    return SavedGame(
        game=Game._on(document.host, document.ids),
        placement=tuple(document.ids[vertex] for vertex in document.placement),
        title=document.title,
        labels=dict(zip(document.ids, document.labels, strict=True)),
        report=imported.report,
    )
