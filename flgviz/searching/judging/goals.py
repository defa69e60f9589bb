"""The built-in goals, read off the payoff tables of a batch of games.

Each goal gives an exact value and a *fitness*. Most small changes to a game leave its value as it is, so the fitness
adds a hint that leads the local search across such flat ground.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from flgviz.game.host import Integers
from flgviz.game.lengths import Wholes
from flgviz.game.tables import Cells

_FIXED_POINT = 1 << 24
"""A fitness is the value times this, so the hints that are added to it weigh very little."""


@dataclass(frozen=True, eq=False)
class Table:
    """The payoff tables of a batch, with a row for each way that a facility's opponents can stand.

    `loads` are at [row, vertex, game]. They are whole, in a unit that may differ from game to game.
    """

    cells: Cells
    loads: Wholes
    may_cycle: bool
    """Whether the dynamics can come back to a placement."""

    @cached_property
    def own(self) -> Wholes:
        """The load of each facility where it stands, at [placement, facility, game]."""
        return self.loads[self.cells.rows, self.cells.placements]

    @cached_property
    def best(self) -> Wholes:
        """The load of each facility's best response, at [placement, facility, game]."""
        best: Wholes = self.loads.max(axis=1)[self.cells.rows]
        return best

    @cached_property
    def welfare(self) -> Wholes:
        """The sum of the loads, at [placement, game]."""
        welfare: Wholes = self.own.sum(axis=1)
        return welfare

    @cached_property
    def stable(self) -> NDArray[np.bool_]:
        """Whether no facility can gain, at [placement, game]."""
        return np.asarray((self.own == self.best).all(axis=1))

    @cached_property
    def optimum(self) -> Wholes:
        """The largest welfare of each game."""
        optimum: Wholes = self.welfare.max(axis=0)
        return optimum

    @property
    def has_stable(self) -> NDArray[np.bool_]:
        """Whether each game has a stable placement."""
        return np.asarray(self.stable.any(axis=0))


class Ratios(NamedTuple):
    """An array of exact fractions. A denominator of 0 means infinity, and −1 / 1 means that there is no value."""

    numerators: Wholes
    denominators: Wholes

    def largest(self) -> "Ratios":
        """Return the largest along the first axis, by a knockout in which each round halves the field.

        >>> Ratios(np.array([3, 5, 7]), np.array([2, 3, 5])).largest()
        Ratios(numerators=np.int64(5), denominators=np.int64(3))
        """
        tops, bottoms = self
        while len(tops) > 1:
            half = (len(tops) + 1) // 2
            later_wins = tops[-half:] * bottoms[:half] > tops[:half] * bottoms[-half:]
            tops = np.where(later_wins, tops[-half:], tops[:half])
            bottoms = np.where(later_wins, bottoms[-half:], bottoms[:half])
        return Ratios(tops[0], bottoms[0])

    def inverse(self) -> "Ratios":
        return Ratios(self.denominators, self.numerators)

    def equal_to(self, other: "Ratios") -> NDArray[np.bool_]:
        return np.asarray(self.numerators * other.denominators == self.denominators * other.numerators)

    def in_fixed_point(self) -> Integers:
        """Return them rounded down, and cut off so that they fit into 64 bits."""
        scaled = self.numerators * _FIXED_POINT // np.maximum(self.denominators, 1)
        return np.asarray(np.minimum(scaled, _FIXED_POINT**2), dtype=np.int64)


@dataclass(frozen=True, eq=False)
class Scores:
    """What a goal makes of a batch of games."""

    of_placements: Ratios
    """The score at [placement, game]. A game's value is the largest of its scores or the least, as the goal has it."""
    values: Ratios
    fitness: Integers
    """What the local search climbs. It decides no result."""


@dataclass(frozen=True)
class Goal:
    """A quantity of a game that a search can make largest."""

    noun: str
    shows: str
    """Where the facilities stand in the game that is found, as the end of a sentence."""
    score: Callable[[Table], Scores]
    ordered: bool = False
    """Whether the order of the facilities matters, and that of the vertices, which breaks ties."""


def _optimum_over(table: Table, welfare: Wholes, counts: NDArray[np.bool_]) -> Ratios:
    """Return the optimum over these welfares, and no value wherever `counts` is false."""
    return Ratios(np.where(counts, table.optimum, -1), np.where(counts, welfare, 1))


def _anarchy(table: Table) -> Scores:
    """Score the optimum over the welfare of the worst stable placement."""
    worst = np.where(table.stable, table.welfare, table.optimum).min(axis=0)
    values = _optimum_over(table, worst, table.has_stable)
    return Scores(_optimum_over(table, table.welfare, table.stable), values, values.in_fixed_point())


def _stability(table: Table) -> Scores:
    """Score the optimum over the welfare of the best stable placement."""
    best = (table.welfare * table.stable).max(axis=0)
    values = _optimum_over(table, best, table.has_stable)
    # The value rises only once all the best stable placements are gone, so the fewer there are, the fitter the game.
    obstacles = (table.stable & (table.welfare == best)).sum(axis=0)
    return Scores(_optimum_over(table, table.welfare, table.stable), values, values.in_fixed_point() - obstacles)


def _unstable(table: Table) -> Scores:
    """Score the least factor of any placement."""
    gets_nothing = table.best == 0  # Its factor 0 / 0 counts as 1.
    best = np.where(gets_nothing, 1, table.best).swapaxes(0, 1)
    own = np.where(gets_nothing, 1, table.own).swapaxes(0, 1)
    factors = Ratios(best, own).largest()
    least = factors.inverse().largest().inverse()
    # The least factor is 1 for as long as any placement is stable, so each of those counts against a game.
    return Scores(factors, least, least.in_fixed_point() - table.stable.sum(axis=0))


def _slow(table: Table) -> Scores:
    """Score the most moves that round-robin dynamics make from any start."""
    moves = _moves_from_every_start(table)
    most = moves.max(axis=0)
    ones = np.ones_like(moves)
    # A game with many longest runs is likelier to be one change away from a longer one.
    return Scores(Ratios(moves, ones), Ratios(most, ones[0]), most * _FIXED_POINT + (moves == most).sum(axis=0))


def _moves_from_every_start(table: Table) -> Integers:
    """Count the moves until a run is stable or a placement comes back, at [start, game]. All runs go in step.

    A *state* is a placement in one game, numbered by its place in the flattened array [placement, game].
    """
    after_turn_of = _successors(table)
    is_stable = table.stable.ravel()
    moves = np.zeros(len(is_stable), dtype=np.int64)
    running = np.flatnonzero(~is_stable)
    visited = running[None]  # The states so far, at [turn, run]. Where no run can cycle, only the last is kept.
    turn = 0
    while len(running):
        now = after_turn_of[turn % len(after_turn_of)][visited[-1]]
        has_moved = now != visited[-1]
        moves[running] += has_moved
        has_cycled = has_moved & (visited == now).any(axis=0)
        goes_on = np.flatnonzero(~(is_stable[now] | has_cycled))
        visited = np.vstack([visited, now]) if table.may_cycle else now[None]
        visited = visited.take(goes_on, axis=1)
        running = running[goes_on]
        turn += 1
    return moves.reshape(table.stable.shape)


def _successors(table: Table) -> list[Integers]:
    """Return, for each facility, the state to which its best response leads from each state."""
    placements = table.cells.placements
    _, size, games = table.loads.shape
    k = placements.shape[1]
    states = np.arange(len(placements) * games).reshape(-1, games)
    targets = table.loads.argmax(axis=1)[table.cells.rows]
    shifts = (targets - placements[..., None]) * (table.best > table.own)  # 0 for a facility that cannot gain.
    # The vertices of a placement are the digits of its number in base `size`, so a move changes one digit.
    return [(states + shifts[:, facility] * (size ** (k - 1 - facility) * games)).ravel() for facility in range(k)]


GOALS = {
    "anarchy": Goal("price of anarchy", "on a worst stable placement", _anarchy),
    "stability": Goal("price of stability", "on a best stable placement", _stability),
    "unstable": Goal("least factor", "on a placement with that factor", _unstable),
    "slow": Goal("number of moves", "at the start of that run of round-robin dynamics", _slow, ordered=True),
}
