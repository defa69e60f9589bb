"""The kinds of number that a lesson can name."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from flgviz.errors import InputError
from flgviz.game.equilibrium import Equilibrium, Factor
from flgviz.lessons import bounds, solving

Numbers = tuple[int, ...]


@dataclass(frozen=True)
class Measure:
    """A kind of number: how a lesson writes it, how a task asks for it, and how it is worked out."""

    form: str
    """How it is written. F is a facility, V a vertex, and … stands for more of them."""
    phrase: str
    value: Callable[[Equilibrium, Numbers, Numbers], Fraction | int]
    """A function of the equilibrium `e`, the facilities named `f` and the vertices named `v`."""


def _best(equilibrium: Equilibrium, facility: int) -> Fraction:
    return equilibrium.response(facility).load


def _optimum(equilibrium: Equilibrium) -> Fraction:
    return solving.optimum(equilibrium.host, len(equilibrium.placement)).welfare


def _stable_welfares(equilibrium: Equilibrium) -> tuple[Fraction, ...]:
    """Return the welfares of the stable placements, from the worst up."""
    welfares = solving.equilibria(equilibrium.host, len(equilibrium.placement), equilibrium.rule).welfares
    if not welfares:
        raise InputError("this game has no stable placement, so the quantity has no value. Use another game.")
    return welfares


def _price(equilibrium: Equilibrium, welfare: Fraction) -> Fraction:
    """Return the optimum over this welfare, or 1 if the welfare is 0."""
    return _optimum(equilibrium) / welfare if welfare else Fraction(1)


def _moves(equilibrium: Equilibrium) -> int:
    run = solving.run(equilibrium)
    if run is None:
        raise InputError("best responses do not end from this placement, so the moves have no number. Use another.")
    moves, _ = run
    return moves


def _finite(factor: Factor) -> Fraction:
    if isinstance(factor, float):
        raise InputError("a facility without load can gain here, so the factor is infinite. Use another placement.")
    return factor


def _factor(equilibrium: Equilibrium) -> Fraction:
    # The equilibrium keeps its best responses. Asking for them one by one lets the time be checked in between.
    for facility in range(len(equilibrium.placement)):
        bounds.check_time()
        equilibrium.response(facility)
    return _finite(equilibrium.factor)


_ALL = [
    Measure("load F", "the load of {F}", lambda e, f, v: e.loads[f[0]]),
    Measure("load F at V", "the load that {F} would get at {V}", lambda e, f, v: e.moved(f[0], v[0]).loads[f[0]]),
    Measure("best F", "the highest load that {F} can get by its own choice", lambda e, f, v: _best(e, f[0])),
    Measure("gain F", "the most that {F} can gain by moving", lambda e, f, v: _best(e, f[0]) - e.loads[f[0]]),
    Measure("lost F", "the welfare that would be lost without {F}", lambda e, f, v: e.welfare_lost[f[0]]),
    Measure("share V F", "the weight that client {V} puts on {F}", lambda e, f, v: e.shares(v[0]).get(f[0], 0)),
    Measure("weight V…", "the weight of {V}", lambda e, f, v: solving.weight(e.host, v)),
    Measure("total", "the weight of all clients", lambda e, f, v: e.host.total_weight),
    Measure("range F…", "the weight in range of {F}", lambda e, f, v: solving.weight(e.host, solving.in_range(e, f))),
    Measure("ratio F…", "the weight in range of {F}, per facility", lambda e, f, v: solving.ratio(e, f)),
    Measure("welfare", "the welfare", lambda e, f, v: e.welfare),
    Measure("optimum", "the highest welfare of any placement", lambda e, f, v: _optimum(e)),
    Measure("layers", "the number of layers", lambda e, f, v: len(e.layers)),
    Measure("sets", "the number of shared client sets", lambda e, f, v: len(e.shared_sets)),
    Measure(
        "equilibria",
        "the number of stable placements, up to the order of the facilities",
        lambda e, f, v: solving.equilibria(e.host, len(e.placement), e.rule).total or 0,
    ),
    Measure("worst", "the welfare of the worst stable placement", lambda e, f, v: _stable_welfares(e)[0]),
    Measure("anarchy", "the price of anarchy", lambda e, f, v: _price(e, _stable_welfares(e)[0])),
    Measure("stability", "the price of stability", lambda e, f, v: _price(e, _stable_welfares(e)[-1])),
    Measure("moves", "the number of moves until best responses, taken in turn, end", lambda e, f, v: _moves(e)),
    Measure("factor", "the most by which a facility can multiply its load by moving", lambda e, f, v: _factor(e)),
    Measure("least", "the least factor of any placement", lambda e, f, v: _finite(solving.least(e).factor)),
    Measure("distance", "the mean distance that the spent weight travels", lambda e, f, v: e.mean_distance),
    Measure("facilities", "the number of facilities", lambda e, f, v: len(e.placement)),
    Measure("vertices", "the number of vertices", lambda e, f, v: e.host.size),
]
MEASURES = {measure.form: measure for measure in _ALL}
FORMS = {form.split()[0]: form for form in MEASURES if form != "load F at V"}
"""The forms by their first word. "load F at V" shares its word, and is told apart by the reader of quantities."""
