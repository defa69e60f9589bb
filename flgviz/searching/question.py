"""What is searched for and among which games, and the verdict on a batch of them."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from string import ascii_lowercase
from typing import Any, Literal, get_args

import numpy as np
from numpy.typing import NDArray

from flgviz.game.equilibrium import Rule
from flgviz.game.host import HostGraph, Placement
from flgviz.game.lengths import Reach, Wholes
from flgviz.game.rules import WAITING, rule_of, tuned
from flgviz.game.rules.own import OwnRule
from flgviz.game.tables import cells
from flgviz.searching.judging.games import Games
from flgviz.searching.judging.goals import GOALS, Scores, largest
from flgviz.searching.judging.newton import MOST_FACILITIES, loads_by_newton
from flgviz.searching.judging.solving import loads_by_formula, loads_by_solving
from flgviz.searching.judging.table import Table

Family = Literal["any", "undirected", "trees", "paths"]
FAMILIES: tuple[Family, ...] = get_args(Family)
NAMES = ascii_lowercase.replace("f", "")
"""Those of the vertices. The facilities are f1, f2 and so on."""
Value = Fraction | float
"""A float is infinite, or comes from a goal of the user's own."""
OwnGoal = Callable[[HostGraph, Rule], Value | None]

_CELLS_AT_ONCE = 60_000
"""More would not stay in the processor's cache."""


@dataclass(frozen=True, eq=False)
class Best:
    game: Games
    """A batch of one."""
    value: Value

    @cached_property
    def rank(self) -> tuple[Value, ...]:
        """Of two games with one value, the smaller is the better."""
        return self.value, -self.game.size, *(-self.game.bulk[:, 0]).tolist()


def better(first: Best | None, second: Best | None) -> Best | None:
    return second if second and (not first or second.rank > first.rank) else first


@dataclass(frozen=True, eq=False)
class Verdict:
    value: Value
    """The largest in the batch."""
    leaders: Games
    """Those that have it. There are none if no game has a value."""
    fitness: NDArray[Any]
    """Of every game in the batch."""

    @property
    def best(self) -> Best | None:
        games = self.leaders
        return Best(games[[int(np.lexsort(games.bulk[::-1])[0])]], self.value) if len(games) else None


@dataclass(frozen=True)
class Question:
    """Which game with at most so many `vertices`, and weights from 1 to `max_weight`, makes the goal largest?"""

    goal: str | OwnGoal
    k: int
    vertices: int
    clients: str | OwnRule = "balance"
    alpha: Fraction | None = None
    reach: Reach | None = None
    max_weight: int = 1
    family: Family = "any"

    @property
    def rule(self) -> Rule:
        return tuned(rule_of(self.clients, NAMES), self.alpha)

    @property
    def name(self) -> str:
        return self.goal if isinstance(self.goal, str) else self.goal.__name__

    @property
    def is_settled(self) -> bool:
        """Whether a theorem gives every game the same value."""
        return self.goal == "unstable" and self.rule.always_stable

    @property
    def is_ordered(self) -> bool:
        return isinstance(self.goal, str) and GOALS[self.goal].ordered

    @property
    def fill(self) -> Callable[[Games, Rule, Reach | None, int], Wholes]:
        """The fastest way to the loads of its tables."""
        rule = self.rule
        if rule.batch_formula and rule.batch_formula(rule, self.k):
            return loads_by_formula
        return loads_by_newton if rule == WAITING and self.k <= MOST_FACILITIES else loads_by_solving

    @property
    def is_quick(self) -> bool:
        """Whether a whole batch is judged at once."""
        return isinstance(self.goal, str) and self.fill is not loads_by_solving

    def placements(self, size: int) -> int:
        is_sorted = self.rule.anonymous and not self.is_ordered
        return math.comb(size + self.k - 1, self.k) if is_sorted else int(size**self.k)

    def seconds(self, size: int) -> float:
        """A guess at the time for one game. It depends on sizes alone, so a question always gets the same tasks."""
        if not isinstance(self.goal, str):
            return 5e-3
        multisets = math.comb(size + self.k - 1, self.k)
        if not self.is_quick:
            return (multisets * 1.2e-4 if self.rule.anonymous else size**self.k * 1e-4) + 2e-4
        cell = (size + self.k**2 + 8) * 2e-9 if self.fill is loads_by_formula else size * self.k * 5e-8
        table = multisets * self.k * cell
        return 5e-7 + table + self.is_ordered * self.placements(size) * 1e-7

    def batch(self, size: int) -> int:
        """How many games to judge at once."""
        cells = _CELLS_AT_ONCE if self.fill is loads_by_formula else _CELLS_AT_ONCE // 8
        return max(cells // (self.placements(size) * self.k), 1) if self.is_quick else 4

    def judge(self, games: Games) -> Verdict:
        if isinstance(self.goal, str):
            scores = self._scores(games)[1]
            top, bottom = largest(*scores.values)
            value: Value = Fraction(int(top), int(bottom)) if bottom else math.inf
            reaching = (scores.values[0] * bottom == scores.values[1] * top) & (top >= 0)
            return Verdict(value, games[reaching], scores.fitness)
        values = [self.goal(games.host(game, self.reach), self.rule) for game in range(len(games))]
        fitness = np.array([-math.inf if each is None else each for each in values], dtype=object)
        value = fitness.max()
        return Verdict(value, games[np.array([each == value for each in values])], fitness)

    def witness(self, game: Games) -> Placement:
        """A placement that has the game's value under a built-in goal, with the facilities apart if one can."""
        table, scores = self._scores(game)
        (tops, bottoms) = scores.of_placements
        (top, bottom) = scores.values
        placements = table.cells.placements[(tops * bottom == bottoms * top)[:, 0]].tolist()
        return tuple(max(placements, key=lambda placement: len(set(placement))))

    def _scores(self, games: Games) -> tuple[Table, Scores]:
        assert isinstance(self.goal, str)
        rule = self.rule
        loads = self.fill(games, rule, self.reach, self.k)
        table = Table(cells(games.size, self.k, rule.anonymous, self.is_ordered), loads, not rule.always_stable)
        return table, GOALS[self.goal].score(table)
