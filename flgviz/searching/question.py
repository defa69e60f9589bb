"""What is searched for and among which games, and the verdict on a batch of them."""

import math
from collections.abc import Callable
from dataclasses import dataclass, fields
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
from flgviz.searching.judging.goals import GOALS, Scores, Table
from flgviz.searching.judging.newton import MOST_FACILITIES, loads_by_newton
from flgviz.searching.judging.solving import loads_by_formula, loads_by_solving

Family = Literal["any", "undirected", "trees", "paths"]
FAMILIES: tuple[Family, ...] = get_args(Family)
NAMES = ascii_lowercase.replace("f", "")
"""The names of the vertices. They leave out f, since the facilities are f1, f2 and so on."""
Value = Fraction | float
"""The value of a goal. It is a float only if it is infinite, or comes from a goal of the user's own."""
OwnGoal = Callable[[HostGraph, Rule], Value | None]

_CELLS_AT_ONCE = 60_000
"""How many loads a batch has. More would not stay in the processor's cache."""
_GAMES_SOLVED_AT_ONCE = 4
"""The size of a batch whose games are judged one by one."""


@dataclass(frozen=True, eq=False)
class Best:
    """The best game so far, with its value."""

    game: Games
    """A batch of one."""
    value: Value

    @cached_property
    def rank(self) -> tuple[Value, ...]:
        """A key that is greater for the better game. Of two with one value, the smaller game is the better."""
        return self.value, -self.game.size, *(-self.game.tie_breakers[:, 0]).tolist()


def better(first: Best | None, second: Best | None) -> Best | None:
    """Return the better game, or the first of two that are equally good."""
    if second and (not first or second.rank > first.rank):
        return second
    return first


@dataclass(frozen=True, eq=False)
class Verdict:
    """The result of judging a batch of games."""

    value: Value
    """The largest value in the batch."""
    leaders: Games
    """The games that have this value. There are none if no game has a value."""
    fitness: NDArray[Any]
    """What the local search climbs, for every game in the batch."""

    @property
    def best(self) -> Best | None:
        """The smallest of the leaders."""
        if not len(self.leaders):
            return None
        smallest = int(np.lexsort(self.leaders.tie_breakers[::-1])[0])
        return Best(self.leaders[[smallest]], self.value)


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

    def __getstate__(self) -> dict[str, Any]:
        """Pickle the fields alone. A worker works out `rule` and `fill` for itself."""
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @cached_property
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
        """Whether renumbering the vertices or the facilities can change the value."""
        return isinstance(self.goal, str) and GOALS[self.goal].ordered

    @cached_property
    def fill(self) -> Callable[[Games, Rule, Reach | None, int], Wholes]:
        """The fastest function that gives the loads of a batch's payoff tables."""
        rule = self.rule
        if rule.batch_formula and rule.batch_formula(rule, self.k):
            return loads_by_formula
        if rule == WAITING and self.k <= MOST_FACILITIES:
            return loads_by_newton
        return loads_by_solving

    @property
    def is_vectorised(self) -> bool:
        """Whether a whole batch is judged at once, and not game by game."""
        return isinstance(self.goal, str) and self.fill is not loads_by_solving

    def placements(self, size: int) -> int:
        """Count the placements that are judged in one game with so many vertices."""
        is_sorted = self.rule.anonymous and not self.is_ordered
        return math.comb(size + self.k - 1, self.k) if is_sorted else int(size**self.k)

    def seconds(self, size: int) -> float:
        """Guess the time to judge one game. It depends on sizes alone, so a question always gets the same tasks."""
        if not isinstance(self.goal, str):
            return 5e-3
        multisets = math.comb(size + self.k - 1, self.k)
        if not self.is_vectorised:
            all_solves = multisets * 1.2e-4 if self.rule.anonymous else size**self.k * 1e-4
            return all_solves + 2e-4
        one_load = (size + self.k**2 + 8) * 2e-9 if self.fill is loads_by_formula else size * self.k * 5e-8
        all_loads = multisets * self.k * one_load
        all_runs = self.placements(size) * 1e-7 if self.is_ordered else 0
        return 5e-7 + all_loads + all_runs

    def batch(self, size: int) -> int:
        """Return how many games with so many vertices to judge at once."""
        if not self.is_vectorised:
            return _GAMES_SOLVED_AT_ONCE
        # Newton's steps hold a system of equations for each placement, so fewer fit into the cache.
        loads = _CELLS_AT_ONCE if self.fill is loads_by_formula else _CELLS_AT_ONCE // 8
        return max(loads // (self.placements(size) * self.k), 1)

    def judge(self, games: Games) -> Verdict:
        """Work out the goal's exact value for each game, and pick out the best."""
        if not isinstance(self.goal, str):
            return self._judge_one_by_one(self.goal, games)
        _, scores = self._scores(games)
        largest = scores.values.largest()
        numerator, denominator = largest
        value = Fraction(int(numerator), int(denominator)) if denominator else math.inf
        is_leader = scores.values.equal_to(largest) & (numerator >= 0)
        return Verdict(value, games[is_leader], scores.fitness)

    def _judge_one_by_one(self, goal: OwnGoal, games: Games) -> Verdict:
        values = [goal(games.host(game, self.reach), self.rule) for game in range(len(games))]
        fitness = np.array([-math.inf if value is None else value for value in values], dtype=object)
        largest = fitness.max()
        return Verdict(largest, games[np.array([value == largest for value in values])], fitness)

    def witness(self, game: Games) -> Placement:
        """Return a placement that has the game's value under a built-in goal, on as many vertices as possible."""
        table, scores = self._scores(game)
        has_the_value = scores.of_placements.equal_to(scores.values)[:, 0]
        placements = table.cells.placements[has_the_value].tolist()
        return tuple(max(placements, key=lambda placement: len(set(placement))))

    def _scores(self, games: Games) -> tuple[Table, Scores]:
        assert isinstance(self.goal, str)
        rule = self.rule
        loads = self.fill(games, rule, self.reach, self.k)
        table = Table(cells(games.size, self.k, rule.anonymous, self.is_ordered), loads, not rule.always_stable)
        return table, GOALS[self.goal].score(table)
