"""The two-stage facility location game, solved exactly.

The names in `__all__`, `flgviz.web.create_server` and the `flgviz` command are the supported interface.
Every other module is internal.
"""

from flgviz.api.figures import draw, export
from flgviz.api.game import Game
from flgviz.api.results import (
    BestResponse,
    Equilibria,
    FacilitySet,
    LeastFactor,
    Move,
    Optimum,
    Outcome,
    Piece,
    StablePlacement,
    Sweep,
)
from flgviz.api.saved import SavedGame, generate, load
from flgviz.api.searching import Found, search
from flgviz.errors import InputError, InputWarning
from flgviz.game.rules.own import Client

__all__ = [
    "BestResponse",
    "Client",
    "Equilibria",
    "FacilitySet",
    "Found",
    "Game",
    "InputError",
    "InputWarning",
    "LeastFactor",
    "Move",
    "Optimum",
    "Outcome",
    "Piece",
    "SavedGame",
    "StablePlacement",
    "Sweep",
    "draw",
    "export",
    "generate",
    "load",
    "search",
]
