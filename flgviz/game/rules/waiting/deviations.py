"""The trials and the bounds of a newcomer under `waiting`. `../learning.py` proves the bounds and uses them."""

from collections import Counter
from fractions import Fraction
from functools import cached_property

import numpy as np

from flgviz.game.client_types import OccupiedSet, members
from flgviz.game.equilibrium import Equilibrium
from flgviz.game.host import Integers
from flgviz.game.rules.learning import Findings, LearningDeviations, ScaledLoads, TrialLoads
from flgviz.game.rules.waiting.newton import Clients, equilibrium_loads, levels

FINE = 1024
"""The bounds count in 1 / FINE of a scaled weight."""
_RISE = Fraction(9, 10)
"""A newcomer at the load to beat would leave the opponents fuller than in its trial, by about this much of the gap."""

_Kind = tuple[OccupiedSet, int]
"""The opponents that a client has in range, and its weight. Clients of one kind behave alike."""


class WaitingDeviations(LearningDeviations):
    def __init__(self, equilibrium: Equilibrium, facility: int, findings: Findings, clients: Clients) -> None:
        super().__init__(equilibrium, facility, findings)
        partition = equilibrium.partition
        ranges = [in_range & self._opponents for in_range in partition.ranges]
        client_ranges = map(ranges.__getitem__, partition.class_of)
        self._kind_of: list[_Kind] = list(zip(client_ranges, self.host.weights, strict=True))

        self._clients_of_part: list[Clients] = [{} for _ in self._parts]
        part_at = {occupied: number for number, part in enumerate(self._parts) for occupied in part}
        for in_range, weights in clients.items():
            opponents = in_range & self._opponents
            if opponents:
                part = part_at[opponents.bit_length() - 1]
                self._clients_of_part[part].setdefault(opponents, Counter()).update(weights)
        self._guess = self._loads_before | {self._newcomer: self.current * self.host.scale}

    def _solve(self, parts: list[int], vertex: int | None) -> ScaledLoads:
        clients = {in_range: weights for part in parts for in_range, weights in self._clients_of_part[part].items()}
        if vertex is not None:
            self._add_newcomer(clients, vertex)
        loads = equilibrium_loads(clients, self._counts, self._guess)
        # Successive trials are often near each other, so the last answer is a good guess.
        self._guess |= loads
        return loads

    def _add_newcomer(self, clients: Clients, vertex: int) -> None:
        """Put the newcomer into the range of each client whom the vertex attracts."""
        attracted: Clients = {}
        for client in self.host.attraction_list(vertex):
            opponents, weight = self._kind_of[client]
            if weight:
                attracted.setdefault(opponents, Counter())[weight] += 1
        for opponents, weights in attracted.items():
            clients[opponents | 1 << self._newcomer] = weights
            if opponents:
                others = clients.pop(opponents) - weights
                if others:
                    clients[opponents] = others

    @cached_property
    def _levels_alone(self) -> Integers:
        """Each client's level in the opponents' own equilibrium, in 1 / FINE and rounded up."""
        everyone = {in_range: weights for part in self._clients_of_part for in_range, weights in part.items()}
        level_of = {
            (in_range, weight): -(-numerator * FINE // denominator)
            for in_range, weight, _, numerator, denominator in levels(everyone, self._counts, self._loads_alone)
        }
        return np.array([level_of.get(kind, 0) for kind in self._kind_of], dtype=np.int64)

    def _won(self, pairs: Integers, floor: int) -> Integers:
        """A client pays the newcomer level − load, and one more facility in its range can only lower its level."""
        return np.clip(self._levels_alone[self.host.clients[pairs]] - floor, 0, self.host.pair_weights[pairs] * FINE)

    def _takings(self, part: int, trial: TrialLoads, floor: int, rows: Integers, pairs: Integers) -> Integers:
        """What a client moves to the newcomer depends on its kind, and not on where in its range the newcomer is."""
        rise = (Fraction(floor, FINE) - trial.load) * _RISE
        loads = {each: min(trial.opponents[each] + rise, self._loads_alone[each]) for each in self._parts[part]}
        excess, moved_by_kind = self._reactions(part, loads, floor)
        # Row 0 of `moved` is for the clients who do not use the newcomer.
        moved = np.array([[0] * len(loads), *moved_by_kind.values()], dtype=np.int64)
        row_of_kind = {kind: row for row, kind in enumerate(moved_by_kind, 1)}
        clients, client_of_pair = np.unique(self.host.clients[pairs], return_inverse=True)
        kinds = np.array([row_of_kind.get(self._kind_of[client], 0) for client in clients.tolist()])[client_of_pair]

        rows_of_movers = rows[kinds > 0]
        kinds_of_movers = kinds[kinds > 0]
        taken = np.zeros((rows.max() + 1, len(loads)), dtype=np.int64)
        for column, amounts in enumerate(moved.T):
            np.add.at(taken[:, column], rows_of_movers, amounts[kinds_of_movers])
        takings: Integers = np.maximum(taken, excess).sum(axis=1)
        return takings

    def _reactions(self, part: int, loads: ScaledLoads, floor: int) -> tuple[list[int], dict[_Kind, list[int]]]:
        """Return each opponent's excess, and what a client of each kind moves from each opponent to the newcomer.

        The bound holds at any loads, so these may be rounded down first. The levels are then rounded in the direction
        that can only raise the results, which are in 1 / FINE and in the order of `loads`.
        """
        clients = self._clients_of_part[part]
        counts = self._counts
        column = {occupied: place for place, occupied in enumerate(loads)}
        fine = {occupied: int(load * FINE) for occupied, load in loads.items()}
        rounded = {occupied: Fraction(load, FINE) for occupied, load in fine.items()}
        with_newcomer = {in_range | 1 << self._newcomer: weights for in_range, weights in clients.items()}
        before = levels(clients, counts, rounded)
        after = levels(with_newcomer, counts, rounded | {self._newcomer: Fraction(floor, FINE)})

        excess = [-counts[occupied] * load for occupied, load in fine.items()]
        moved_by_kind = {}
        for old, new in zip(before, after, strict=True):
            in_range, weight, old_support, old_numerator, old_denominator = old
            _, _, new_support, new_numerator, new_denominator = new
            old_level = -(-old_numerator * FINE // old_denominator)
            new_level = new_numerator * FINE // new_denominator
            moved = [0] * len(loads)
            for occupied in members(old_support):
                paid = counts[occupied] * (old_level - fine[occupied])
                excess[column[occupied]] += clients[in_range][weight] * paid
                moved[column[occupied]] = counts[occupied] * (old_level - max(new_level, fine[occupied]))
            if new_support >> self._newcomer & 1:
                moved_by_kind[in_range, weight] = moved
        return excess, moved_by_kind
