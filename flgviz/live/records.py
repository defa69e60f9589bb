"""The equilibria that a live file carries for a client rule that its own solver lacks.

Records are a table from placements to their loads and distributions. It is `complete` if it has every placement, and
then the reader can drag facilities. Otherwise it has the steps of a run. `assets/live/games/games.mjs` reads it.
"""

from collections.abc import Iterable, Sequence
from itertools import combinations_with_replacement, pairwise, product
from math import comb

from flgviz.game.equilibrium import Equilibrium, Rule
from flgviz.game.host import HostGraph
from flgviz.scene.picture.page_data import Data

MOST_PLACEMENTS = 2_000


def of_run(run: Sequence[Equilibrium]) -> Data:
    """Record each step of a run, with the `next` move from it. The last has none, unless it repeats an earlier step."""
    table = _table(run)
    table[_key(run[-1])]["next"] = None
    for before, after in pairwise(run):
        mover = next(facility for facility, at in enumerate(before.placement) if at != after.placement[facility])
        table[_key(before)]["next"] = [mover, after.placement[mover]]
    return {"complete": False, "anonymous": run[0].rule.anonymous, "table": table}


def placement_count(host: HostGraph, k: int, rule: Rule) -> int:
    """Count the placements to record. Under an anonymous rule, one order of the facilities stands for all."""
    sites = len(host.sites)
    return comb(sites + k - 1, k) if rule.anonymous else int(sites**k)


def of_every_placement(host: HostGraph, k: int, rule: Rule) -> Data | None:
    """Record every placement of k facilities, or return None if there are too many."""
    if placement_count(host, k, rule) > MOST_PLACEMENTS:
        return None
    placements = combinations_with_replacement(host.sites, k) if rule.anonymous else product(host.sites, repeat=k)
    table = _table(rule.solve(host, placement) for placement in placements)
    return {"complete": True, "anonymous": rule.anonymous, "table": table}


def _key(equilibrium: Equilibrium) -> str:
    return ",".join(map(str, equilibrium.placement))


def _table(equilibria: Iterable[Equilibrium]) -> dict[str, Data]:
    return {_key(equilibrium): _record(equilibrium) for equilibrium in equilibria}


def _record(equilibrium: Equilibrium) -> Data:
    distribution = equilibrium.distribution
    return {
        "loads": list(map(str, equilibrium.loads)),
        "splits": [
            [[facility, str(part)] for facility, part in sorted(split.items())] for split in distribution.splits
        ],
        "ofClient": distribution.of_client.tolist(),
    }
