"""The two-stage facility location game, solved exactly.

The names in `__all__`, `flgviz.web.create_server` and the `flgviz` command are the supported interface.
Every other module is internal.
"""

from flgviz.errors import InputError, InputWarning
from flgviz.figures.api import draw, export
from flgviz.files.api import SavedGame, load
from flgviz.game.api import Game
from flgviz.game.results import BestResponse, Equilibria, FacilitySet, Move, Optimum, Outcome, StablePlacement
from flgviz.game.rules.own import Client
from flgviz.generators.api import generate

__all__ = [
    "BestResponse",
    "Client",
    "Equilibria",
    "FacilitySet",
    "Game",
    "InputError",
    "InputWarning",
    "Move",
    "Optimum",
    "Outcome",
    "SavedGame",
    "StablePlacement",
    "draw",
    "export",
    "generate",
    "load",
]
