"""The search under a rule of which nothing is known: every placement, against every move."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from itertools import product

from flgviz.game.equilibrium import Equilibrium, Rule
from flgviz.game.host import HostGraph, Placement
from flgviz.game.stability.candidates import Twins
from flgviz.game.stability.clock import Clock
from flgviz.game.stability.cost import solve_seconds


class DirectSearch:
    def __init__(self, host: HostGraph, k: int, rule: Rule) -> None:
        self._host, self._k, self._rule = host, k, rule
        self.twins: Twins = {}

    @property
    def seconds(self) -> float:
        """A guess at the running time, if the rule is as quick as a built-in one and most placements fail early."""
        count, k = len(self._host.candidate_sites), self._k
        return min(count**k, 10**30) * (1 + count * k / 10) * solve_seconds(self._host, k) if k else 0

    def run(self, clock: Clock) -> Iterator[tuple[Placement, Fraction]]:
        """The rule may tell facilities apart, so all orders are tried. The first stable one stands for the others."""
        everything, found = len(self._host.candidate_sites) ** self._k, set()
        for done, placement in enumerate(product(self._host.candidate_sites, repeat=self._k)):
            if (sites := tuple(sorted(placement))) in found:
                continue
            equilibrium = self._rule(self._host, placement)
            if is_stable(equilibrium, partial(clock.tick, "Listing the stable placements", done / everything)):
                found.add(sites)
                yield placement, equilibrium.welfare


def is_stable(equilibrium: Equilibrium, tick: Callable[[], None]) -> bool:
    """Stops at the first move that gains, and tries the likeliest first: low loads, to heavy attraction ranges."""
    loads, vertices = equilibrium.loads, equilibrium.host.heaviest_ranges().vertices.tolist()
    for facility in sorted(range(len(loads)), key=loads.__getitem__):
        outlook = equilibrium.outlook(facility)
        for vertex in vertices:
            tick()
            if outlook.load(vertex) > loads[facility]:
                return False
    return True
