"""`load` and `generate`, the Python API's ways to a game with a placement."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import wraps
from typing import Any

from flgviz.api.game import Game
from flgviz.errors import InputWarning, placed
from flgviz.files.document.model import Document
from flgviz.files.document.settings import needs_lengths, with_settings
from flgviz.files.importing.options import SPECS, ImportOptions
from flgviz.files.sources import Location, Tables, import_file
from flgviz.game.rules.own import OwnRule
from flgviz.generators.families import generated
from flgviz.generators.parameters import formula_or_file


@dataclass(frozen=True)
class SavedGame:
    """A game with what its file says about it. Its vertices are the file's ids, as text."""

    game: Game
    placement: tuple[str, ...]
    title: str
    labels: dict[str, str] = field(repr=False)
    report: str = field(default="", repr=False)
    """What an import read. Empty for a game file."""

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        return self.game.solve(self.placement)._repr_mimebundle_()

    def _repr_svg_(self) -> str | None:
        return self.game.solve(self.placement)._repr_svg_()


def _with_two_sources(read: Callable[..., SavedGame]) -> Callable[..., SavedGame]:
    """Let the keyword `source` name a column, as --source does, if the file is given as a positional argument.

    Otherwise it names the file, as the signature of `load` says.
    """

    @wraps(read)
    def load(*given: Location, **keywords: Any) -> SavedGame:
        if given and "source" in keywords:
            keywords["source_column"] = keywords.pop("source")
        return read(*given, **keywords)

    return load


@_with_two_sources
def load(
    source: Location,
    *,
    weight: str | None = None,
    nodes: Tables = None,
    undirected: bool = False,
    radius: float | None = None,
    source_column: str | None = None,
    target: str | None = None,
    distance: str | None = None,
    along: str | None = None,
    sites: str | None = None,
    degrees: bool | str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    table: str | None = None,
    header: str | None = None,
    sheet: str | None = None,
    clients: str | OwnRule | None = None,
    alpha: object = None,
    reach: object = None,
) -> SavedGame:
    """Read a file of any format that flgviz knows, or the sample of that name.

    The keywords are the command line's import options. `weight` names the column with the vertex weights, `nodes` is
    a table of vertices or a list of them, and `radius` joins all places within it. The others settle what a file leaves
    ambiguous: `load(path, source="a", target="b")` names the columns of an arc's ends, and `source_column` is the same.
    `clients`, `alpha` and `reach` replace the file's.

    >>> load("three_layers").placement
    ('v1', 'v7', 'v8', 'v6')
    """
    radius = None if radius is None else float(radius)
    if isinstance(degrees, bool):
        degrees = "yes" if degrees else "no"
    # Each import option is a keyword of the same name, but for `source`, which here is the file.
    given = {name: value for name, value in locals().items() if name in SPECS}
    given["source"] = source_column
    options = ImportOptions(**given, measures=needs_lengths(clients, reach))
    imported = import_file(source, options, nodes)
    document = with_settings(imported.document, clients, alpha, reach)
    for message in document.warnings:
        warnings.warn(InputWarning(placed(source, message)), stacklevel=3)
    return saved_game(document, imported.report)


def saved_game(document: Document, report: str = "") -> SavedGame:
    """Return what the API shows of a document."""
    return SavedGame(
        game=Game._on(document.host, document.ids, document, document.rule),
        placement=tuple(document.ids[vertex] for vertex in document.placement),
        title=document.title,
        labels=dict(zip(document.ids, document.labels, strict=True)),
        report=str(report),
    )


def generate(
    family: str, *, clients: str | OwnRule = "balance", alpha: object = None, reach: object = None, **parameters: Any
) -> SavedGame:
    """Make a game of a family: stars, sat, path, cycle, grid, tree, random or geometric.

    The keywords are the options of `flgviz generate FAMILY`. That of sat is `formula`: text, or a file's path.
    As for `Game`, `clients` is the name of a client rule or a function of your own.

    >>> generate("stars", k=3, x=4).placement
    ('v1', 'v2', 'v3')
    """
    if "formula" in parameters:
        parameters["formula"] = formula_or_file(parameters["formula"])
    document = generated(family, parameters, clients, alpha=alpha, reach=reach)
    for message in document.warnings:
        warnings.warn(InputWarning(placed(family, message)), stacklevel=2)
    return saved_game(document)
