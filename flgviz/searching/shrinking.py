"""Making a game smaller while it keeps its value.

This is a best-first search over single changes: a vertex or an arc less, two vertices merged, lower weights. It also
tries an arc more and a higher weight, since those may open the way to a larger saving. Every game is judged exactly,
so the value never falls. The result need not be the smallest game with that value.
"""

import heapq
import itertools
import math
from collections.abc import Iterator

import numpy as np

from flgviz.game.host import Integers
from flgviz.searching.judging.games import Games
from flgviz.searching.question import Best, Question, better

_SECONDS_IN_VAIN = 1.0
"""A patient search ends after so much work without a better game. That is guessed, so no clock decides the result."""
_SECONDS_A_BATCH = 1e-3
_MOST_SCALES = 32


def shrinkings(question: Question, best: Best, patient: bool = True) -> Iterator[Best]:
    """Yield the best game so far after each batch, until no single change gives a better one.

    If `patient`, it also tries the changes of games that are as good but no smaller, the smallest of those first.
    """
    patience = _SECONDS_IN_VAIN if patient else 0
    in_vain = 0.0
    queue = _Queue(best.game)
    while queue and in_vain <= patience:
        for games in _changes_in_batches(question, queue.pop()):
            verdict = question.judge(games)
            in_vain += len(games) * question.seconds(games.size) + _SECONDS_A_BATCH
            if verdict.value > best.value:
                queue.clear()
            if verdict.value >= best.value:
                queue.add(verdict.leaders)
            before = best
            best = better(best, verdict.best) or best
            yield best
            if best is not before:
                in_vain = 0
                break


class _Queue:
    """The games whose changes are still to be tried. The smallest comes first, and no game is added twice."""

    def __init__(self, first: Games) -> None:
        self._arrivals = itertools.count()
        self._seen: set[bytes] = set()
        self._heap: list[tuple[tuple[int, ...], int, Games]] = [((0,), next(self._arrivals), first)]

    def __len__(self) -> int:
        return len(self._heap)

    def add(self, games: Games) -> None:
        for number, tie_breakers in enumerate(games.tie_breakers.T.tolist()):
            game = games[number : number + 1]
            key = game.arcs.tobytes() + game.weights.tobytes()
            if key not in self._seen:
                self._seen.add(key)
                heapq.heappush(self._heap, ((game.size, *tie_breakers), next(self._arrivals), game))

    def pop(self) -> Games:
        _, _, game = heapq.heappop(self._heap)
        return game

    def clear(self) -> None:
        self._heap.clear()


def _changes_in_batches(question: Question, game: Games) -> Iterator[Games]:
    for games in _changes(question, game):
        yield from games.in_batches(question.batch(games.size))


def _changes(question: Question, game: Games) -> Iterator[Games]:
    """Yield the games of the family that differ from this one by a single change. Those that save most come first."""
    size = game.size
    arcs = game.arcs[..., 0]
    two_way = arcs & arcs.T
    all_pairs = ~np.eye(size, dtype=bool)
    # A tree or a path stays one only if an edge is contracted.
    has_free_edges = question.family in ("any", "undirected") and size > 1
    is_directed = question.family == "any"
    if has_free_edges:
        yield _without(_copies(game, size), np.arange(size))
        yield _toggled(game, np.argwhere(np.triu(two_way)), both_ways=True)
    if is_directed:
        yield _toggled(game, np.argwhere(arcs), both_ways=False)
    if size > 1:
        yield _merged(game, np.argwhere(all_pairs if has_free_edges else arcs), question.max_weight)
    if question.max_weight > 1:
        yield _reweighted(game, question.max_weight)
    if has_free_edges:
        yield _toggled(game, np.argwhere(np.triu(all_pairs & ~two_way)), both_ways=True)
    if is_directed:
        yield _toggled(game, np.argwhere(all_pairs & ~arcs), both_ways=False)


def _copies(game: Games, count: int) -> Games:
    return game[[0] * count]


def _without(games: Games, vertices: Integers) -> Games:
    """Take one vertex out of each game."""
    kept = np.arange(games.size - 1)[:, None]
    return games.reordered(kept + (kept >= vertices))


def _merged(game: Games, pairs: Integers, max_weight: int) -> Games:
    """Return a game for each pair, in which the second vertex has taken over the arcs of the first, which is gone.

    Where weights can differ, as many games follow in which it has taken over the weight too.
    """
    variants = 2 if max_weight > 1 else 1
    gone, kept = np.tile(pairs, (variants, 1)).T
    each = np.arange(len(gone))
    games = _copies(game, len(each))
    games.arcs[kept, :, each] |= games.arcs[gone, :, each]
    games.arcs[:, kept, each] |= games.arcs[:, gone, each]
    games.arcs[kept, kept, each] = False
    inherited = np.where(each >= len(pairs), games.weights[gone, each], 0)
    games.weights[kept, each] = np.minimum(games.weights[kept, each] + inherited, max_weight)
    return _without(games, gone)


def _toggled(game: Games, pairs: Integers, both_ways: bool) -> Games:
    """Return a game for each pair, with that arc added or removed, and with `both_ways` its reverse too."""
    games = _copies(game, len(pairs))
    tails, heads = pairs.T
    each = np.arange(len(pairs))
    games.arcs[tails, heads, each] ^= True
    if both_ways:
        games.arcs[heads, tails, each] ^= True
    return games


def _reweighted(game: Games, max_weight: int) -> Games:
    """Return the games in which one weight is 1 higher or is lower, two are each 1 lower, or all are scaled down."""
    weights = game.weights
    heaviest = int(weights.max())
    one_vertex = np.eye(game.size, dtype=np.int64)
    one_higher = weights + one_vertex

    powers_of_two = [1 << bits for bits in range(heaviest.bit_length())]
    steps = range(1, heaviest) if heaviest <= _MOST_SCALES else powers_of_two
    one_lower = [weights - step * one_vertex for step in steps]

    first, second = np.tril_indices(game.size, -1)
    two_lower = weights - one_vertex[:, first] - one_vertex[:, second]

    new_heaviest = np.arange(1, heaviest, math.ceil(heaviest / _MOST_SCALES))
    scaled_down = (2 * weights * new_heaviest + heaviest) // (2 * heaviest)  # Rounded to the nearest.

    changed = np.hstack([one_higher, *one_lower, two_lower, scaled_down])
    distinct = np.unique(np.clip(changed, 1, max_weight), axis=1)
    return Games(game.arcs.repeat(distinct.shape[1], axis=-1), distinct)
