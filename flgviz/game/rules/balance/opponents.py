"""The game without one facility, and what that facility gets when it comes back as a newcomer at one vertex.

Everything here and in `pruning.py` rests on two facts about a newcomer who ends with the load μ.

1. It raises no opponent's load. Otherwise some client moved weight to a facility that rose from one that did not. The
   one that rose was no lower than the other before, so it is higher now, and the client would not shop there.
2. It lowers no opponent's load to less than μ. Otherwise some client moved weight from such a facility to one that is
   not such a facility. That one is now no higher, and so below μ. Hence it is an opponent that did not fall. But then
   it was the lower of the two before, and the client would not have shopped at the first.

So if the newcomer gets λ or more, the opponents with at most λ keep their loads, and with them all the clients in their
ranges. Leaving those out gives the *reduced game* for λ, in which every facility ends with at least λ.
"""

from bisect import bisect_right
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from flgviz import limits
from flgviz.game.client_types import ClientTypes, OccupiedSet, linked
from flgviz.game.host import Integers
from flgviz.game.rules.balance.loads import Block, BlockEquilibrium, WarmStart, by_level, level_of, settle, union_of
from flgviz.game.rules.balance.preflow import BITS, FINE, MARGIN, TOLERANCE, Preflow, minimum_cut


@dataclass(frozen=True)
class ReducedGame:
    """The opponents that matter to a newcomer who gets a given load or more: the blocks from `first_block` on."""

    first_block: int
    left_out: OccupiedSet
    """The occupied vertices of the lower blocks. Every client with one of them in range is left out too."""
    components: list[tuple[OccupiedSet, list[int]]]
    """The connected components of what remains, each with the indices of its blocks in rising order."""


class Opponents:
    """All facilities of an equilibrium but one. `home` and `load` are the vertex and the load that this one had.

    If they are `settled`, `blocks` are those of their own equilibrium, from the lowest load up.

    If not, they keep the blocks that they had, and the facility's clients go to the first block left in their range.
    That takes no flow, and is enough to ask whether the facility can beat its own load, though for no other question.
    The blocks before its own had none of its clients in range, so they are settled already, and are left out. In the
    others every facility still holds at least that load, which is all that a trial needs. Cuts stay safe too: leaving
    lowers no load, so by fact 2 each of these facilities ends with at least that load.
    """

    def __init__(self, equilibrium: BlockEquilibrium, facility: int, settled: bool = True) -> None:
        self.equilibrium = equilibrium
        self.host = equilibrium.host
        self.home = equilibrium.placement[facility]
        vacated = equilibrium.occupied_number[self.home]
        self.load = equilibrium.scaled_loads[vacated]

        self.preflow = equilibrium.preflow.copy()
        changed = self.preflow.remove_facility(vacated, equilibrium.block_at) | BITS[vacated]
        self.present: OccupiedSet = (1 << len(equilibrium.occupied_vertices)) - 1
        """The occupied vertices that still have a facility. They keep the numbers that they have in `equilibrium`."""
        if not self.preflow.counts[vacated]:
            self.present ^= BITS[vacated]

        if settled:
            self.blocks = self._settled_blocks(changed)
            self._levels = list(map(by_level, self.blocks))
        else:
            self.blocks, self._levels = self._unsettled_blocks(changed, equilibrium.block_at[vacated])
        self._reduced_games: dict[int, ReducedGame] = {}

    def _settled_blocks(self, changed: OccupiedSet) -> list[Block]:
        """Settle the blocks to which the changed ones can pass weight, directly or not. The others stay as they are.

        No load falls when a facility leaves, so the clients of those others have no reason to move.
        """
        kept = []
        for block in self.equilibrium.blocks:  # Residual arcs lead to no earlier block, so one pass finds them all.
            if block.group & changed:
                changed |= self.preflow.successors_of(block.members)
            else:
                kept.append(block)
        return sorted(kept + settle(self.preflow, changed & self.present), key=by_level)

    def _unsettled_blocks(self, changed: OccupiedSet, own: int) -> tuple[list[Block], list[int]]:
        """Return the old blocks with what they hold now, and for each a level that places it in the reduced game."""
        old_blocks = self.equilibrium.blocks
        blocks = [self._recounted(block) if block.group & changed else block for block in old_blocks]
        levels = list(map(by_level, old_blocks))
        # The facility's own block may rise, so it must not be left out with the others of its level. It goes after
        # them, and counts as slightly higher. They share no client with it, so their order does not matter.
        last = bisect_right(levels, levels[own]) - 1
        blocks[own], blocks[last] = blocks[last], blocks[own]
        levels[last] += 1
        return blocks, levels

    def _recounted(self, block: Block) -> Block:
        """Return a block with the facilities and the weight that it has now, and its old level."""
        vertices = [occupied for occupied in block.members if self.preflow.counts[occupied]]
        total = sum(map(self.preflow.totals.__getitem__, vertices))
        count = sum(map(self.preflow.counts.__getitem__, vertices))
        return Block(block.group & self.present, vertices, total // FINE, count, block.level)

    @cached_property
    def block_of_class(self) -> Integers:
        """For each class of clients, the index of the block where it shops, or len(blocks) if no opponent covers it."""
        # Counted from the end, the first block in range is a maximum, and a vertex out of range can count as 0.
        from_end = [0] * len(self.equilibrium.occupied_vertices)
        for position, block in enumerate(reversed(self.blocks), 1):
            for occupied in block.members:
                from_end[occupied] = position
        first = np.maximum.reduce(self.equilibrium.classes_at * np.array(from_end, dtype=np.int16)[:, None])
        return np.asarray(len(self.blocks) - first, dtype=np.intp)

    @cached_property
    def _block_of_client(self) -> list[int]:
        return list(self.block_of_class[self.equilibrium.partition.class_array].tolist())

    def reduced_game(self, load: Fraction) -> ReducedGame:
        """Return the reduced game for a newcomer who gets `load` or more."""
        first = bisect_right(self._levels, level_of(load))
        if first not in self._reduced_games:
            blocks = self.blocks
            links = [self.preflow.successors_of(block.members) & self.present for block in blocks[first:]]
            components = [
                (component, [index for index in range(first, len(blocks)) if blocks[index].group & component])
                for component in linked(links)
            ]
            self._reduced_games[first] = ReducedGame(first, union_of(blocks[:first]), components)
        return self._reduced_games[first]

    def trial(self, vertex: int, target: Fraction, strictly: bool = False) -> "Trial":
        """Find out whether the newcomer gets at least `target` at a vertex, or `strictly` more."""
        reduced = self.reduced_game(target)
        in_range, uncovered = self._types_in_range(vertex)
        preflow = self.preflow.copy()
        preflow.add_newcomer(in_range, uncovered)

        # The flow needs only those components of the reduced game that share a client with the newcomer.
        neighbours = 0
        for client_type in in_range:
            if not client_type & reduced.left_out:
                neighbours |= client_type
        newcomer = len(preflow.counts) - 1
        group = BITS[newcomer]
        vertices = [newcomer]
        for component, indices in reduced.components:
            if component & neighbours:
                group |= component
                for index in indices:
                    vertices += self.blocks[index].members
        return Trial(preflow, self.blocks, group, vertices, target, strictly)

    def _types_in_range(self, vertex: int) -> tuple[ClientTypes, int]:
        """Return the weight in range of a vertex: by type where an opponent covers it, and the sum of the rest."""
        partition = self.equilibrium.partition
        clients = self.host.attraction_range(vertex)
        classes = partition.class_array[clients].tolist()
        weights = self.host.weight_array[clients].tolist()
        by_class: dict[int, int] = {}
        for client_class, weight in zip(classes, weights, strict=True):
            by_class[client_class] = by_class.get(client_class, 0) + weight
        covered: ClientTypes = {}
        uncovered = 0
        for client_class, weight in by_class.items():
            client_type = partition.ranges[client_class]
            if client_type & self.present:
                covered[client_type] = weight
            else:
                uncovered += weight
        return covered, uncovered

    def load_at(self, vertex: int) -> Fraction:
        """Return the newcomer's load at a vertex. The opponents must be settled.

        Most vertices need no flow. The newcomer takes the uncovered weight in its range, and then all that it can of
        each block, from the highest down. A block that loses the weight w can still give each facility its old load
        less w. As long as that is no less than the newcomer has, it is sure of what it has taken. Once the next block
        is no higher than the newcomer, the remaining clients all stay where they are.
        """
        weights = self.host.weights
        block_of_client = self._block_of_client
        by_block: dict[int, int] = {}
        for client in self.host.attraction_list(vertex):
            index = block_of_client[client]
            by_block[index] = by_block.get(index, 0) + weights[client]

        taken = by_block.pop(len(self.blocks), 0)
        ceiling = limits.TOTAL_WEIGHT  # Every facility in the blocks so far keeps at least this.
        for index in sorted(by_block, reverse=True):
            block = self.blocks[index]
            weight = by_block[index]
            if block.level <= taken * FINE:
                break
            block_load = block.weight // block.count
            if taken + weight > min(ceiling, block_load - weight):
                # A flow must decide. The newcomer can safely take enough to meet this block halfway, so the trial
                # passes, and the higher its target is, the smaller is its reduced game.
                assured = min(taken + weight, ceiling, (block_load + taken) // 2)
                return self.trial(vertex, Fraction(assured)).load()
            taken += weight
            ceiling = min(ceiling, block_load - weight)
        return Fraction(taken)


class Trial:
    """One flow that tells whether the newcomer gets at least `target`, or `strictly` more. If so, it `passes`.

    The flow is within `group`, which has the newcomer and its part of the reduced game. Every facility has the target
    as its capacity, and at first only the newcomer can have a deficit.

    If the newcomer ends on the upper side of the minimum cut, then so does every opponent that it drew weight from, so
    nobody has a deficit. All can have the target at once, and the equilibrium maximises the least load, so the trial
    passes. If it ends on the lower side, that side holds all the weight in its range, and it is too little. The
    opponents there are the `bottleneck`: a cut, in the sense of `pruning.py`, that rules this vertex out.
    """

    def __init__(
        self,
        preflow: Preflow,
        opponents_blocks: list[Block],
        group: OccupiedSet,
        vertices: list[int],
        target: Fraction,
        strictly: bool,
    ) -> None:
        self._preflow = preflow
        self._opponents_blocks = opponents_blocks
        self._group = group
        self._newcomer = BITS[len(preflow.counts) - 1]
        self._own_block: Block | None = None

        # Rounding must not decide a tie. So the newcomer has to find a margin more than the target, or may find a
        # margin less. That outweighs all rounding, and is too little to change the answer where there is no tie.
        margin = MARGIN if strictly else -MARGIN
        preflow.totals[-1] -= margin
        # An opponent whose load is exactly the target may be short of the rounded capacity, which is no true deficit.
        self._upper = minimum_cut(preflow, group, vertices, level_of(target) + 1, TOLERANCE)
        preflow.totals[-1] += margin

        self.passes = bool(self._upper & self._newcomer)
        self.bottleneck = group & ~self._upper & ~self._newcomer

    def load(self) -> Fraction:
        """Return the newcomer's exact load, after a trial that passed.

        This widens the `bottleneck` to the components whose mean load is no higher than the newcomer's. That cut
        usually shows that the vertex gives no more than this load. If not, a second trial there fails, and shows it.
        """
        blocks = settle(self._preflow, self._upper, wanted=self._newcomer)
        [own] = [block for block in blocks if block.group & self._newcomer]
        self._own_block = own
        self.bottleneck |= union_of([block for block in blocks if block.level <= own.level]) & ~self._newcomer
        return own.load

    def warm_start(self, vertices: list[int]) -> WarmStart:
        """Finish the equilibrium with the newcomer, after a trial that passed among settled opponents.

        `vertices` are the occupied vertices before the move, and then the one that was tried.
        """
        preflow = self._preflow.copy()
        blocks = [block for block in self._opponents_blocks if not block.group & self._group]
        unsettled = self._group
        if self._own_block is not None:
            blocks.append(self._own_block)
            unsettled ^= self._own_block.group
        return WarmStart(preflow, blocks + settle(preflow, unsettled), vertices)
