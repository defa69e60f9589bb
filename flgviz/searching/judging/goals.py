"""The built-in goals. Each gives an exact value, and a guide for where that value is flat."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from flgviz.game.host import Integers
from flgviz.game.lengths import Wholes
from flgviz.searching.judging.table import Table

Ratios = tuple[Wholes, Wholes]
"""Numerators and denominators. −1 / 1 is no value."""
_FINE = 1 << 24


@dataclass(frozen=True, eq=False)
class Scores:
    of_placements: Ratios
    """A game's value is the largest of these, or the least."""
    values: Ratios
    fitness: Integers
    """What the local search climbs. It decides no result."""


@dataclass(frozen=True)
class Goal:
    noun: str
    shows: str
    """Where the facilities of its game stand."""
    score: Callable[[Table], Scores]
    ordered: bool = False
    """Whether the order of the facilities matters, and that of the vertices, which breaks ties."""


def largest(top: Wholes, bottom: Wholes) -> Ratios:
    """Along the first axis.

    >>> largest(np.array([3, 5, 7]), np.array([2, 3, 5]))
    (np.int64(5), np.int64(3))
    """
    while len(top) > 1:
        half = (len(top) + 1) // 2
        wins = top[-half:] * bottom[:half] > top[:half] * bottom[-half:]
        top = np.where(wins, top[-half:], top[:half])
        bottom = np.where(wins, bottom[-half:], bottom[:half])
    return top[0], bottom[0]


def _coarse(top: Wholes, bottom: Wholes) -> Integers:
    return np.asarray(np.minimum(top * _FINE // np.maximum(bottom, 1), _FINE**2), dtype=np.int64)


def _prices(table: Table, welfare: Wholes) -> tuple[Ratios, Ratios]:
    """The optimum over each stable placement's welfare, and over this one."""
    optimum = table.welfare.max(axis=0)
    exists = table.stable.any(axis=0)
    each = np.where(table.stable, optimum, -1), np.where(table.stable, table.welfare, 1)
    return each, (np.where(exists, optimum, -1), np.where(exists, welfare, 1))


def _anarchy(table: Table) -> Scores:
    each, values = _prices(table, np.where(table.stable, table.welfare, table.welfare.max(axis=0)).min(axis=0))
    return Scores(each, values, _coarse(*values))


def _stability(table: Table) -> Scores:
    """The best stable placements stand in the way, so the fewer there are, the better."""
    welfare = (table.welfare * table.stable).max(axis=0)
    each, values = _prices(table, welfare)
    return Scores(each, values, _coarse(*values) - (table.stable & (table.welfare == welfare)).sum(axis=0))


def _unstable(table: Table) -> Scores:
    """The least factor is 1 for as long as any placement is stable, so each of those counts against a game."""
    is_idle = table.best == 0
    each = largest(*(np.where(is_idle, 1, loads).swapaxes(0, 1) for loads in (table.best, table.own)))
    bottom, top = largest(each[1], each[0])
    return Scores(each, (top, bottom), _coarse(top, bottom) - table.stable.sum(axis=0))


def _slow(table: Table) -> Scores:
    """Runs from every start at once, each until it is stable or a placement comes back. Many long ones promise more."""
    placements = table.cells.placements
    rows = table.cells.rows
    (_, size, count) = table.loads.shape
    k = placements.shape[1]
    starts = np.arange(len(placements) * count).reshape(-1, count)
    steps = (table.loads.argmax(axis=1)[rows] - placements[..., None]) * (table.best > table.own)
    after = [(starts + steps[:, f] * (size ** (k - 1 - f) * count)).ravel() for f in range(k)]
    moves = np.zeros(starts.size, dtype=np.int64)
    stable = table.stable.ravel()
    running = np.flatnonzero(~stable)
    visited = running[None]
    turn = 0
    while len(running):
        now = after[turn % k][visited[-1]]
        has_moved = now != visited[-1]
        moves[running] += has_moved
        goes_on = np.flatnonzero(~(stable[now] | has_moved & (visited == now).any(axis=0)))
        visited = np.vstack([visited, now]) if table.may_cycle else now[None]
        running = running[goes_on]
        visited = visited.take(goes_on, axis=1)
        turn = turn + 1
    moves = moves.reshape(starts.shape)
    most = moves.max(axis=0)
    ones = np.ones_like(moves)
    return Scores((moves, ones), (most, ones[0]), most * _FINE + (moves == most).sum(axis=0))


GOALS = {
    "anarchy": Goal("price of anarchy", "on a worst stable placement", _anarchy),
    "stability": Goal("price of stability", "on a best stable placement", _stability),
    "unstable": Goal("least factor", "on a placement with that factor", _unstable),
    "slow": Goal("number of moves", "at the start of that run of round-robin dynamics", _slow, ordered=True),
}
