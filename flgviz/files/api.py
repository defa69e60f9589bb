"""Between the Python API and documents: `load`, and the way back for figures."""

import warnings
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from flgviz.errors import InputError, InputWarning, quoted
from flgviz.files.document.game_file import validated
from flgviz.files.document.model import Document, Facility
from flgviz.files.importing.options import ImportOptions
from flgviz.files.sources import Location, import_file
from flgviz.game.api import Game
from flgviz.game.host import HostGraph
from flgviz.game.results import Outcome
from flgviz.game.rules.own import OwnRule, rule_of
from flgviz.notebook import Pictured
from flgviz.numerals import typed


@dataclass(frozen=True)
class SavedGame(Pictured):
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
    clients: str | OwnRule | None = None,
) -> SavedGame:
    """Read a file of any format that flgviz knows, or the sample of that name.

    The keywords are the command line's import options. `weight` names the column with the vertex weights, `nodes` is
    a table of vertices, and `radius` joins all places within it. The others settle what a file leaves ambiguous.
    `clients` replaces the file's client rule.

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
    if clients is not None:
        document = replace(document, rule=rule_of(clients, document.ids))
    return saved_game(document, imported.report)


def saved_game(document: Document, report: str = "") -> SavedGame:
    return SavedGame(
        game=Game._on(document.host, document.ids, document, document.rule),
        placement=tuple(document.ids[vertex] for vertex in document.placement),
        title=document.title,
        labels=dict(zip(document.ids, document.labels, strict=True)),
        report=report,
    )


def document_of(subject: Outcome | SavedGame | Game) -> Document:
    """A loaded game keeps its file's layout, and its facilities' names while it has as many."""
    if isinstance(subject, SavedGame):
        subject = subject.game.solve(subject.placement)
    elif isinstance(subject, Game):
        subject = subject.solve([])
    elif not isinstance(subject, Outcome):
        raise InputError(
            f"A figure shows an Outcome, a SavedGame or a Game, not {type(subject).__name__}. "
            "For a networkx graph, pass flgviz.Game(graph).solve(placement)."
        )
    looks, placement = subject._looks, subject._equilibrium.placement
    document = looks if isinstance(looks, Document) else _document(subject._equilibrium.host, subject._vertices, looks)
    saved = document.facilities
    if len(saved) != len(placement):
        saved = tuple(Facility(0, number) for number in range(len(placement)))
    facilities = tuple(replace(each, at=at) for each, at in zip(saved, placement, strict=True))
    return replace(document, facilities=facilities, rule=type(subject._equilibrium))


def _document(host: HostGraph, vertices: Sequence[Hashable], looks: Sequence[dict[str, Any]]) -> Document:
    ids = [str(vertex) for vertex in vertices]
    if len(set(ids)) < len(ids) or "" in ids:
        ids = [str(number) for number in range(len(ids))]
    nodes = []
    for number, (vertex, look) in enumerate(zip(vertices, looks, strict=True)):
        node = {"id": ids[number], "weight": typed(host.weight(number)), **_position(vertex, look)}
        label = str(look.get("label", vertex))
        nodes.append(node if label == ids[number] else node | {"label": label})
    edges = [{"source": ids[tail], "target": ids[head]} for tail, head in host.arcs().tolist()]
    return validated({"directed": True, "graph": {}, "nodes": nodes, "edges": edges}, [])


def _position(vertex: Hashable, look: dict[str, Any]) -> dict[str, float]:
    """In networkx's `pos`, y grows upward."""
    try:
        if "x" in look and "y" in look:
            return {"x": float(look["x"]), "y": float(look["y"])}
        return {"x": float(look["pos"][0]), "y": -float(look["pos"][1])} if "pos" in look else {}
    except (TypeError, ValueError, LookupError):
        raise InputError(f"The position of vertex {quoted(vertex)} is not a pair of numbers.") from None
