"""The rate at which clients trade distance for load, (1 − α) / α. Their units differ, so the game sets its scale."""

import math
from fractions import Fraction

from flgviz.game.equilibrium import Rule
from flgviz.game.host import HostGraph
from flgviz.game.rules.blend.rule import BLEND
from flgviz.game.rules.nearest import NEAREST

_ROUND = [Fraction(tenths, 10) for tenths in (10, 15, 20, 30, 50, 70)]
_STEPS_EACH_WAY = 12
_WIDEST = 25


def rate_of(alpha: Fraction) -> Fraction:
    """The load that a client takes for as bad as one unit of distance."""
    return (1 - alpha) / alpha


def alphas(host: HostGraph, k: int) -> list[Fraction]:
    """Rising, with round rates from a hundred times the natural one to a hundredth of it, and then 1."""
    load = min(Fraction(int(host.pair_weights.sum(dtype=float)), host.size or 1), Fraction(sum(host.weights), k or 1))
    distance = Fraction(sum(host.distances.tolist()), max(len(host.clients) - host.size, 1) * host.length_scale)
    natural = load / host.scale / distance / 2 if load and distance else Fraction(1)
    digits = math.log10(natural.numerator) - math.log10(natural.denominator)
    middle = round(len(_ROUND) * min(max(digits, -_WIDEST), _WIDEST))
    steps = (divmod(middle - step, len(_ROUND)) for step in range(-_STEPS_EACH_WAY, _STEPS_EACH_WAY + 1))
    return [*(1 / (1 + _ROUND[place] * Fraction(10) ** power) for power, place in steps), Fraction(1)]


def stops(host: HostGraph, k: int, own: Fraction | None = None) -> list[Rule]:
    """From clients who mind distance alone to those who mind loads alone, with an α of the game's `own` among them."""
    return [NEAREST, *map(BLEND.with_alpha, sorted({*alphas(host, k), own or Fraction(1)}))]


def natural_alpha(host: HostGraph, k: int) -> Fraction:
    """At it, a usual distance counts as half of a usual load."""
    return alphas(host, k)[_STEPS_EACH_WAY]
