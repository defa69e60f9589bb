"""How good the stable placements are, against the optimum."""

import time
from dataclasses import dataclass
from fractions import Fraction

from flgviz.game.coverage import Coverage, best_coverage
from flgviz.game.equilibrium import Rule
from flgviz.game.host import HostGraph
from flgviz.game.stability import EquilibriumList, LeastFactor, can_list, least_factor, stable_placements
from flgviz.progress import Report, silent


@dataclass(frozen=True)
class Efficiency:
    equilibria: EquilibriumList
    optimum: Coverage
    least_factor: LeastFactor | None

    @property
    def exact(self) -> bool:
        return self.equilibria.complete and self.optimum.proved

    @property
    def price_of_anarchy(self) -> Fraction | None:
        """Unless `exact`, the true value is this or more."""
        return _ratio(self.optimum.welfare, min(self.equilibria.welfares, default=None))

    @property
    def price_of_stability(self) -> Fraction | None:
        """Unless `exact`, the true value is this or less."""
        return _ratio(self.optimum.bound, max(self.equilibria.welfares, default=None))


def _ratio(optimum: Fraction, welfare: Fraction | None) -> Fraction | None:
    return None if welfare is None else optimum / welfare if optimum else Fraction(1)


def efficiency(
    host: HostGraph, k: int, rule: Rule, time_limit: float, seed: int = 0, report: Report = silent
) -> Efficiency:
    """The optimum gets a third of the time at most, and the equilibria and the least factor the rest."""
    end = time.monotonic() + time_limit
    optimum = best_coverage(host, k, time_limit / 3, report)
    seconds = max(end - time.monotonic(), time_limit / 3) * (
        1 if rule.always_stable or can_list(host, k, rule) else 0.5
    )
    equilibria = stable_placements(host, k, rule, time_limit=seconds, seed=seed, report=report)
    least = least_factor(host, k, rule, equilibria, max(end - time.monotonic(), 0), seed, report)
    if equilibria.welfares and equilibria.welfares[-1] > optimum.welfare:
        best = equilibria.welfares[-1]
        optimum = Coverage(equilibria.placements[-1], best, best == optimum.bound, optimum.bound)
    return Efficiency(equilibria, optimum, least)
