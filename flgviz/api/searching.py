"""`search`, the Python API's way to the game that makes a goal largest."""

import math
import os
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from pathlib import Path

import numpy as np

from flgviz.api.game import Game
from flgviz.api.saved import SavedGame, saved_game
from flgviz.errors import InputError, InputWarning
from flgviz.files.document.game_file import write_game
from flgviz.game.equilibrium import Rule
from flgviz.game.host import HostGraph
from flgviz.game.rules import is_built_in
from flgviz.game.rules.own import OwnRule


@dataclass(frozen=True, kw_only=True)
class Found(SavedGame):
    """The best game of a search. It is `proved` if no game that the search covers has a greater `value`."""

    value: Fraction | float
    proved: bool
    trials: int
    """How many games were judged."""
    _text: str = field(repr=False)
    """The text of its game file."""
    _has_own_rule: bool = field(default=False, repr=False)
    """Whether the clients follow a function of the user's, which the file cannot hold."""

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the game to a game file."""
        from flgviz.files.writers.saving import save
        from flgviz.searching.writing import OWN_RULE

        save(Path(path), self._text.encode())
        if self._has_own_rule:
            warnings.warn(OWN_RULE, InputWarning, stacklevel=2)


def search(
    goal: str | Callable[[Game], object],
    k: int,
    vertices: int,
    *,
    clients: str | OwnRule = "balance",
    alpha: object = None,
    reach: object = None,
    max_weight: int = 1,
    family: str = "any",
    seed: int = 0,
    time_limit: float | None = None,
    trials: int | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
) -> Found:
    """Return the game with k facilities and at most so many vertices that makes the goal largest, or the best found.

    The goal is "anarchy", "stability", "unstable" or "slow", or a function that takes a `Game` and returns a number,
    or None to pass it over. The other keywords are the options of `flgviz search`. An interrupt ends the search early.

    >>> found = search("anarchy", k=2, vertices=4)
    >>> found.value, found.proved
    (Fraction(3, 2), True)
    """
    from flgviz.searching import options, run, writing

    checked_goal = _OwnGoal(goal) if callable(goal) else goal
    question = options.question_of(checked_goal, k, vertices, clients, alpha, reach, max_weight, family)
    result = run.search(question, options.effort_of(seed, time_limit, trials, workers, scheduler))
    document = writing.found_document(question, result)
    if result.ending in ("lost", "unserved"):
        warnings.warn(document.description, InputWarning, stacklevel=2)
    assert result.best
    return Found(
        **vars(saved_game(document, document.description)),
        value=result.best.value,
        proved=result.ending == "proved",
        trials=result.trials,
        _text=write_game(document, document.facilities, document.positions),
        _has_own_rule=not is_built_in(question.rule),
    )


class _OwnGoal:
    """A user's function of a `Game`, in the form that the search calls. An error in it gets a note naming the game."""

    def __init__(self, function: Callable[[Game], object]) -> None:
        self._function = function
        self.__name__ = getattr(function, "__name__", "goal").replace("<lambda>", "goal")

    def __call__(self, host: HostGraph, rule: Rule) -> Fraction | float | None:
        from flgviz.searching.question import NAMES

        names = NAMES[: host.size]
        try:
            return _number(self._function(Game._on(host, names, [{}] * host.size, rule)))
        except Exception as error:
            weights = dict(zip(names, host.weights, strict=True))
            arcs = [names[tail] + names[head] for tail, head in host.arcs().tolist()]
            error.add_note(f"The game had the weights {weights} and the arcs {arcs}.")
            raise


def _number(value: object) -> Fraction | float | None:
    """Return what a user's goal gave as a Fraction if it is exact, and otherwise as a float."""
    if value is None:
        return None
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, np.bool_):
        return Fraction(int(value))
    if isinstance(value, Real | Decimal) and not math.isnan(value):
        return Fraction(value) if isinstance(value, Decimal) and value.is_finite() else float(value)
    raise InputError(f"The goal returned {value!r:.60}. It must return a number, or None to pass a game over.")
