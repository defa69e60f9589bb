"""The load that one facility would get at each vertex, under `balance`, with few flows."""

from fractions import Fraction
from functools import cached_property

import numpy as np

from flgviz import limits
from flgviz.game.outlook import Outlook, Response
from flgviz.game.rules.balance.batches import batches
from flgviz.game.rules.balance.best_response import hopeful, search
from flgviz.game.rules.balance.loads import level
from flgviz.game.rules.balance.pruning import Cuts
from flgviz.game.rules.balance.rivals import Rivals
from flgviz.game.rules.balance.standing import Standing


class PrunedOutlook(Outlook):
    """Bounds decide only the order of `vertices`. Every load that comes out is exact."""

    def __init__(self, equilibrium: Standing, facility: int) -> None:
        super().__init__(equilibrium, facility)
        self._standing = equilibrium

    @cached_property
    def _rivals(self) -> Rivals:
        return Rivals(self._standing, self._facility)

    @cached_property
    def response(self) -> Response:
        if not (left := hopeful(self._standing, self._facility)):
            return Response(self.home, self.current)
        found = search(self._rivals, left)
        return Response(found.vertex, found.load / self.host.scale)

    @cached_property
    def _block_of(self) -> list[int]:
        return list(self._rivals.block_of_class[self._standing.partition.class_array].tolist())

    @cached_property
    def vertices(self) -> list[int]:
        """Those that may be best, then the others by how much they may gain or must lose."""
        rivals, best = self._rivals, self.response.load * self.host.scale
        ruled_out, promise = np.zeros((2, rivals.host.size), dtype=np.int64)
        for batch in batches(self._standing):
            cuts = Cuts(rivals, batch, rivals.load, ranks=True)
            promise[batch.vertices] = cuts.promise
            cuts.rise_to(best)
            ruled_out[batch.vertices] = cuts.slack < 0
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
                return rivals.trial(vertex, Fraction(sure)).load() / rivals.host.scale
            load, ceiling = load + weight, min(ceiling, whole - weight)
        return Fraction(load, rivals.host.scale)
