"""Generating from Python."""

import warnings
from typing import Any

from flgviz.errors import InputWarning
from flgviz.files.api import SavedGame, saved_game
from flgviz.generators.families import generated
from flgviz.generators.parameters import formula_or_file


def generate(family: str, *, clients: str = "balance", **parameters: Any) -> SavedGame:
    """Make a game of a family: stars, sat, path, cycle, grid, tree, random or geometric.

    The keywords are the options of `flgviz generate FAMILY`. That of sat is `formula`: text, or a file's path.

    >>> generate("stars", k=3, x=4).placement
    ('v1', 'v2', 'v3')
    """
    if "formula" in parameters:
        parameters["formula"] = formula_or_file(parameters["formula"])
    document = generated(family, parameters, clients)
    for message in document.warnings:
        warnings.warn(f"{family}: {message}", InputWarning, stacklevel=2)
    return saved_game(document)
