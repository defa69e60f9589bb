"""How good the stable placements are, against the optimum."""

import time
from dataclasses import dataclass
from fractions import Fraction

from flgviz.game.coverage import Coverage, best_coverage
from flgviz.game.equilibrium import Rule
from flgviz.game.host import HostGraph
from flgviz.game.stability import EquilibriumList, NearestToStable, can_list, least_factor, stable_placements
from flgviz.progress import Report, silent


@dataclass(frozen=True)
class Efficiency:
    """A game's stable placements and its optimum. Without a stable placement, both prices are None."""

    equilibria: EquilibriumList
    optimum: Coverage
    least_factor: NearestToStable | None

    @property
    def exact(self) -> bool:
        """Whether every stable placement is listed and the optimum is proved."""
        return self.equilibria.complete and self.optimum.proved

    @property
    def price_of_anarchy(self) -> Fraction | None:
        """The optimum over the welfare of the worst stable placement. Unless `exact`, the true value may be higher."""
        return _ratio(self.optimum.welfare, min(self.equilibria.welfares, default=None))

    @property
    def price_of_stability(self) -> Fraction | None:
        """The optimum over the welfare of the best stable placement. Unless `exact`, the true value may be lower."""
        return _ratio(self.optimum.bound, max(self.equilibria.welfares, default=None))


def _ratio(optimum: Fraction, welfare: Fraction | None) -> Fraction | None:
    if welfare is None:
        return None
    return optimum / welfare if optimum else Fraction(1)


def efficiency(
    host: HostGraph, k: int, rule: Rule, time_limit: float, seed: int = 0, report: Report = silent
) -> Efficiency:
    """Find the optimum in at most a third of the time, and the stable placements and the least factor in the rest."""
    end = time.monotonic() + time_limit
    optimum = best_coverage(host, k, time_limit / 3, report)
    seconds = max(end - time.monotonic(), time_limit / 3)
    if not (rule.always_stable or can_list(host, k, rule)):
        seconds /= 2  # Sampling may find no stable placement, and then the least factor needs time of its own.
    equilibria = stable_placements(host, k, rule, time_limit=seconds, seed=seed, report=report)
    least = least_factor(host, k, rule, equilibria, max(end - time.monotonic(), 0), seed, report)
    if equilibria.welfares and equilibria.welfares[-1] > optimum.welfare:
        # The search for the optimum ran out of time, and a stable placement beats what it found.
        best = equilibria.welfares[-1]
        optimum = Coverage(equilibria.placements[-1], best, best == optimum.bound, optimum.bound)
    return Efficiency(equilibria, optimum, least)
