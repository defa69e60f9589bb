"""Equilibria under the rules that the file's own solver lacks."""

from collections.abc import Iterable, Sequence
from itertools import combinations_with_replacement, pairwise
from math import comb

from flgviz.game.equilibrium import Equilibrium, Rule
from flgviz.game.host import HostGraph
from flgviz.scene.picture.page_data import Data

MOST_PLACEMENTS = 2_000


def of_run(run: Sequence[Equilibrium]) -> Data:
    """Each step with the move from it. A run that ends in a cycle has that of its last step earlier."""
    table = _table(run)
    table[_key(run[-1])]["next"] = None
    for before, after in pairwise(run):
        mover = next(f for f, vertex in enumerate(before.placement) if vertex != after.placement[f])
        table[_key(before)]["next"] = [mover, after.placement[mover]]
    return {"complete": False, "table": table}


def placement_count(host: HostGraph, k: int) -> int:
    """Up to the order of the facilities."""
    return comb(len(host.sites) + k - 1, k)


def of_every_placement(host: HostGraph, k: int, rule: Rule) -> Data | None:
    """None if there are too many."""
    if placement_count(host, k) > MOST_PLACEMENTS:
        return None
    placements = combinations_with_replacement(host.sites, k)
    return {"complete": True, "table": _table(rule(host, placement) for placement in placements)}


def _key(equilibrium: Equilibrium) -> str:
    return ",".join(map(str, equilibrium.placement))


def _table(equilibria: Iterable[Equilibrium]) -> dict[str, Data]:
    return {
        _key(each): {
            "loads": list(map(str, each.loads)),
            "splits": [[[f, str(part)] for f, part in sorted(split.items())] for split in each.distribution.splits],
            "ofClient": each.distribution.of_client.tolist(),
        }
        for each in equilibria
    }
