"""The load that one facility would get at each vertex, under `balance`, with few flows."""

from fractions import Fraction
from functools import cached_property

import numpy as np

from flgviz import limits
from flgviz.game.outlook import Outlook, Response
from flgviz.game.rules.balance.best_response import batch_size, search
from flgviz.game.rules.balance.loads import level
from flgviz.game.rules.balance.pruning import block_cuts, weight_by_block
from flgviz.game.rules.balance.rivals import Rivals
from flgviz.game.rules.balance.standing import Standing


class PrunedOutlook(Outlook):
    """Bounds decide only the order of `vertices`. Every load that comes out is exact."""

    def __init__(self, equilibrium: Standing, facility: int) -> None:
        super().__init__(equilibrium, facility)
        self._rivals = Rivals(equilibrium, facility)

    @cached_property
    def response(self) -> Response:
        found = search(self._rivals)
        return Response(found.vertex, found.load / self.host.scale)

    @cached_property
    def _block_of(self) -> list[int]:
        return list(self._rivals.block_of.tolist())

    @cached_property
    def vertices(self) -> list[int]:
        """Those that may be best, then the others by how much they may gain or must lose."""
        rivals, batch, best = self._rivals, batch_size(self._rivals), self.response.load * self.host.scale
        ruled_out, promise = np.zeros((2, rivals.host.size), dtype=np.int64)
        for start in range(0, len(rivals.host.candidate_sites), batch):
            ranges = rivals.host.heaviest_ranges(start, start + batch)
            table = weight_by_block(rivals, ranges)
            ruled_out[ranges.vertices] = block_cuts(rivals, table, best)[0] < 0
            promise[ranges.vertices] = np.floor_divide(*block_cuts(rivals, table, rivals.load))
        return self._candidates_in(np.lexsort((-promise, ruled_out)))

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
