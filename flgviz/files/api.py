"""`load`, the Python API's way in to files and samples."""

import os
import warnings
from dataclasses import dataclass, field

from flgviz.errors import InputWarning
from flgviz.files.sources import open_game
from flgviz.game.api import Game


@dataclass(frozen=True)
class SavedGame:
    """A game with what its file says about it. Its vertices are the file's ids, as text."""

    game: Game
    placement: tuple[str, ...]
    title: str
    labels: dict[str, str] = field(repr=False)


def load(source: str | os.PathLike[str]) -> SavedGame:
    """Read a game file, or the sample of that name.

    >>> load("three_layers").placement
    ('v1', 'v7', 'v8', 'v6')
    """
    document = open_game(source)
    for message in document.warnings:
        warnings.warn(f"{source}: {message}", InputWarning, stacklevel=2)
    return SavedGame(
        game=Game._on(document.host, document.ids),
        placement=tuple(document.ids[vertex] for vertex in document.placement),
        title=document.title,
        labels=dict(zip(document.ids, document.labels, strict=True)),
    )
