"""The load that one facility would get at each vertex, under `balance`, with few flows."""

from fractions import Fraction
from functools import cached_property

import numpy as np

from flgviz import limits
from flgviz.game.deviations import Deviations, Response
from flgviz.game.rules.balance.batches import batches
from flgviz.game.rules.balance.best_response import hopeful, search
from flgviz.game.rules.balance.loads import level
from flgviz.game.rules.balance.opponents import Opponents
from flgviz.game.rules.balance.pruning import Cuts
from flgviz.game.rules.balance.standing import Standing


class BalanceDeviations(Deviations):
    """Bounds decide only the order of `vertices`. Every load that comes out is exact."""

    def __init__(self, equilibrium: Standing, facility: int) -> None:
        super().__init__(equilibrium, facility)
        self._standing = equilibrium

    @cached_property
    def _opponents(self) -> Opponents:
        return Opponents(self._standing, self._facility)

    @cached_property
    def response(self) -> Response:
        if not (left := hopeful(self._standing, self._facility)):
            return Response(self.home, self.current)
        found = search(self._opponents, left)
        return Response(found.vertex, found.load / self.host.scale)

    @cached_property
    def _block_of(self) -> list[int]:
        return list(self._opponents.block_of_class[self._standing.partition.class_array].tolist())

    @cached_property
    def vertices(self) -> list[int]:
        """Those that may be best, then the others by how much they may gain or must lose."""
        opponents = self._opponents
        best = self.response.load * self.host.scale
        ruled_out, promise = np.zeros((2, opponents.host.size), dtype=np.int64)
        for batch in batches(self._standing):
            cuts = Cuts(opponents, batch, opponents.load, ranks=True)
            promise[batch.vertices] = cuts.promise
            cuts.rise_to(best)
            ruled_out[batch.vertices] = cuts.slack < 0
        return self._candidates_in(np.lexsort((-promise, ruled_out)))

    def load(self, vertex: int) -> Fraction:
        """Most vertices need no flow: the newcomer takes all it reaches of the highest blocks, and they stay higher."""
        opponents = self._opponents
        blocks = self._opponents.blocks
        reach: dict[int, int] = {}
        for client in opponents.host.attraction_list(vertex):
            number = self._block_of[client]
            reach[number] = reach.get(number, 0) + opponents.host.weights[client]
        load = reach.pop(len(blocks), 0)
        ceiling = limits.TOTAL_WEIGHT
        for number in sorted(reach, reverse=True):
            block = blocks[number]
            weight = reach[number]
            if block.level <= level(load, 1):
                break
            whole = block.weight // block.count
            if load + weight > min(ceiling, whole - weight):
                sure = min(load + weight, ceiling, (whole + load) // 2)
                return opponents.trial(vertex, Fraction(sure)).load() / opponents.host.scale
            load = load + weight
            ceiling = min(ceiling, whole - weight)
        return Fraction(load, opponents.host.scale)
