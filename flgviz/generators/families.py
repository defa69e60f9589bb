"""The families of games that flgviz generates."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from flgviz.errors import InputError, naming, quoted
from flgviz.files.document.model import Document
from flgviz.files.document.versions import rule_settings, with_reach
from flgviz.game.lengths import exact_reach
from flgviz.game.rules import RULES, rule_of, tuned
from flgviz.game.rules.own import OwnRule
from flgviz.generators import graphs
from flgviz.generators.generated import GeneratedGame
from flgviz.generators.parameters import Parameter
from flgviz.generators.sat import reduction
from flgviz.generators.size_limits import SizeLimits
from flgviz.generators.stars import stars

CLIENT_RULES = tuple(RULES)
STARS_K = Parameter("k", "whole", "k", "the number of facilities", 3, least=1, slider=8)
STARS_X = Parameter("x", "whole", "x", "the size of a small star", 4, least=1, slider=30)


@dataclass(frozen=True)
class Family:
    """A kind of game. `build` takes the size limits, and the value of each parameter as a keyword."""

    title: str
    summary: str
    build: Callable[..., GeneratedGame]
    parameters: tuple[Parameter, ...]


def _size(default: int, least: int = 1) -> Parameter:
    return Parameter("n", "whole", "Vertices", "the number of vertices", default, least)


def _directed(meaning: str) -> Parameter:
    return Parameter("directed", "flag", "Directed", meaning, False)


_FORMULA = Parameter("formula", "formula", "Formula", "a formula, or a DIMACS file", "(x | !y | z) & (!x | y | z)")
_ROWS = Parameter("rows", "whole", "Rows", "the grid's height", 4, least=1)
_COLUMNS = Parameter("columns", "whole", "Columns", "the grid's width", 5, least=1)
_CHANCE = Parameter("p", "real", "Probability", "the probability of each edge", None, most=1)
_RADIUS = Parameter("radius", "real", "Radius", "the length of the longest edge", None)
_FACILITIES_AND_WEIGHTS = (
    Parameter("k", "whole", "Facilities", "the number of facilities", 3),
    Parameter("weights", "whole", "Weights up to", "the largest random weight", 1, least=1, most=10**9),
    Parameter("seed", "whole", "Seed", "the seed of all random choices", 0),
)

FAMILIES = {
    "stars": Family("Stars", "the paper's lower bound on the price of anarchy", stars, (STARS_K, STARS_X)),
    "sat": Family(
        "3SAT", "the paper's reduction: to cover every client is to satisfy the formula", reduction, (_FORMULA,)
    ),
    "path": Family(
        "Path",
        "vertices in a row",
        graphs.path,
        (_size(6), _directed("arcs point forward only"), *_FACILITIES_AND_WEIGHTS),
    ),
    "cycle": Family(
        "Cycle",
        "vertices in a ring",
        graphs.cycle,
        (_size(8, 3), _directed("arcs point clockwise only"), *_FACILITIES_AND_WEIGHTS),
    ),
    "grid": Family(
        "Grid",
        "rows and columns, with up to four neighbours each",
        graphs.grid,
        (_ROWS, _COLUMNS, *_FACILITIES_AND_WEIGHTS),
    ),
    "tree": Family(
        "Tree",
        "a uniformly random tree",
        graphs.tree,
        (_size(12), _directed("arcs point to the root only"), *_FACILITIES_AND_WEIGHTS),
    ),
    "random": Family(
        "Random graph",
        "each pair is joined with one probability, by default for about 3 neighbours",
        graphs.random_graph,
        (_size(14), _CHANCE, _directed("each direction is drawn on its own"), *_FACILITIES_AND_WEIGHTS),
    ),
    "geometric": Family(
        "Geometric graph",
        "random points in the unit square, joined within a radius, by default for about 4 neighbours",
        graphs.geometric,
        (_size(20), _RADIUS, *_FACILITIES_AND_WEIGHTS),
    ),
}


def generated(
    name: str,
    values: Mapping[str, Any],
    clients: str | OwnRule = CLIENT_RULES[0],
    size_limits: SizeLimits | None = None,
    alpha: object = None,
    reach: object = None,
) -> Document:
    """Make a game of the family of this name. Values may be text, and a missing one takes its default."""
    if name not in FAMILIES:
        raise InputError(f"There is no family {quoted(name)}. The families are {', '.join(FAMILIES)}.")
    parameters = {parameter.name: parameter for parameter in FAMILIES[name].parameters}
    with naming(name):
        if not callable(clients) and clients not in CLIENT_RULES:
            raise InputError(f"there is no client rule {quoted(clients)}. The rules are {', '.join(CLIENT_RULES)}.")
        for key in values:
            if key not in parameters:
                raise InputError(f"there is no parameter {quoted(key)}. This family takes {', '.join(parameters)}.")
        arguments = {key: parameter.read(values.get(key)) for key, parameter in parameters.items()}
        game = FAMILIES[name].build(size_limits or SizeLimits(), **arguments)
        rule = tuned(rule_of(clients, game.ids), alpha)
        settings = rule_settings(rule)
        if reach is not None:
            settings = with_reach({}, exact_reach(reach))["graph"] | settings
        return replace(game.document(settings), rule=rule)
