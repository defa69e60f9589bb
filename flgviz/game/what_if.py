"""The load that one facility would get at each vertex."""

from fractions import Fraction

import numpy as np

from flgviz import limits
from flgviz.game.best_response import batch_size, search
from flgviz.game.equilibrium import Equilibrium
from flgviz.game.loads import level
from flgviz.game.pruning import block_cuts, weight_by_block
from flgviz.game.rivals import Rivals


class WhatIf:
    """Bounds decide only the order of `vertices`. Every load that comes out is exact."""

    def __init__(self, equilibrium: Equilibrium, facility: int) -> None:
        self._rivals = rivals = Rivals(equilibrium, facility)
        self._block_of: list[int] = rivals.block_of.tolist()
        response = search(rivals)
        self.best_vertex, best = response.vertex, response.load
        self.current, self.best = equilibrium.loads[facility], best / rivals.host.scale
        self.vertices = self._most_promising_first(best)

    def _most_promising_first(self, best: Fraction) -> list[int]:
        """Those that may be best, then the others by how much they may gain or must lose."""
        rivals, batch = self._rivals, batch_size(self._rivals)
        ruled_out, promise = np.zeros((2, rivals.host.size), dtype=np.int64)
        for start in range(0, rivals.host.size, batch):
            ranges = rivals.host.heaviest_ranges(start, start + batch)
            table = weight_by_block(rivals, ranges)
            ruled_out[ranges.vertices] = block_cuts(rivals, table, best)[0] < 0
            promise[ranges.vertices] = np.floor_divide(*block_cuts(rivals, table, rivals.load))
        order: list[int] = np.lexsort((-promise, ruled_out)).tolist()
        return order

    def load(self, vertex: int) -> Fraction:
        """Most vertices need no flow: the newcomer takes all it reaches of the highest blocks, and they stay higher."""
        rivals, blocks = self._rivals, self._rivals.blocks
        reach: dict[int, int] = {}
        for client in rivals.host.attraction_list(vertex):
            number = self._block_of[client]
            reach[number] = reach.get(number, 0) + rivals.host.weights[client]
        load, ceiling = reach.pop(len(blocks), 0), limits.TOTAL_WEIGHT
        for number in sorted(reach, reverse=True):
            block, weight = blocks[number], reach[number]
            if block.level <= level(load, 1):
                break
            whole = block.weight // block.count
            if load + weight > min(ceiling, whole - weight):
                sure = min(load + weight, ceiling, (whole + load) // 2)
                return rivals.trial(vertex, Fraction(sure))[0] / rivals.host.scale
            load, ceiling = load + weight, min(ceiling, whole - weight)
        return Fraction(load, rivals.host.scale)
