"""Equilibria under the rules that the file's own solver lacks."""

from collections.abc import Iterable, Sequence
from itertools import combinations_with_replacement, pairwise, product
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
    return {
        _key(each): {
            "loads": list(map(str, each.loads)),
            "splits": [[[f, str(part)] for f, part in sorted(split.items())] for split in each.distribution.splits],
            "ofClient": each.distribution.of_client.tolist(),
        }
        for each in equilibria
    }
