"""The values of α that suit a game, for the slider that runs from `nearest` to `balance`.

Under `blend`, clients trade distance for load at the rate (1 − α) / α. Distances and loads have unrelated units, such
as kilometres and people, so the rates at which both matter differ from game to game.
"""

import math
from fractions import Fraction

from flgviz.game.equilibrium import Rule
from flgviz.game.host import HostGraph
from flgviz.game.rules.blend.rule import BLEND
from flgviz.game.rules.nearest import NEAREST

_ROUND_RATES = [Fraction(tenths, 10) for tenths in (10, 15, 20, 30, 50, 70)]
"""The rates that are offered from 1 up to 10. They repeat in every other power of ten."""
_STEPS_EACH_WAY = 2 * len(_ROUND_RATES)
"""The rates span two powers of ten on either side of the natural one."""
_LARGEST_POWER = 25
"""The natural rate is held between 10⁻²⁵ and 10²⁵, so that every α has at most the 30 digits that a file may give."""


def rate_of(alpha: Fraction) -> Fraction:
    """Return the load that a client minds as much as one unit of distance."""
    return (1 - alpha) / alpha


def alphas(host: HostGraph, k: int) -> list[Fraction]:
    """Return rising values of α, with round rates from 100 times the natural one to a hundredth of it, and then 1."""
    natural = _natural_rate(host, k)
    power = math.log10(natural.numerator) - math.log10(natural.denominator)
    middle = round(len(_ROUND_RATES) * min(max(power, -_LARGEST_POWER), _LARGEST_POWER))
    rates = [_round_rate(middle - step) for step in range(-_STEPS_EACH_WAY, _STEPS_EACH_WAY + 1)]
    return [*(1 / (1 + rate) for rate in rates), Fraction(1)]


def natural_alpha(host: HostGraph, k: int) -> Fraction:
    """Return the α at which a typical distance counts about as much as half of a typical load."""
    return alphas(host, k)[_STEPS_EACH_WAY]


def stops(host: HostGraph, k: int, own: Fraction | None = None) -> list[Rule]:
    """Return the slider's rules, from distance alone to loads alone. The game's `own` α is among them."""
    values = sorted({*alphas(host, k), own or Fraction(1)})
    return [NEAREST, *(BLEND.with_alpha(alpha) for alpha in values)]


def _natural_rate(host: HostGraph, k: int) -> Fraction:
    """Return half of a typical load over a typical distance, or 1 if either is 0."""
    mean_range_weight = Fraction(int(host.pair_weights.sum(dtype=float)), host.size or 1)
    equal_share = Fraction(sum(host.weights), k or 1)
    load = min(mean_range_weight, equal_share) / host.scale
    # Each vertex is in its own range at distance 0, and those pairs do not count.
    trips = max(len(host.clients) - host.size, 1)
    distance = Fraction(sum(host.distances.tolist()), trips * host.length_scale)
    if not load or not distance:
        return Fraction(1)
    return load / distance / 2


def _round_rate(number: int) -> Fraction:
    """Return a round rate by its number: 0 gives 1, 1 gives 1.5, and −1 gives 0.7."""
    power, place = divmod(number, len(_ROUND_RATES))
    return _ROUND_RATES[place] * Fraction(10) ** power
