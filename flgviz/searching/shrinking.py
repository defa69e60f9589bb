"""Making a game smaller while it keeps its value."""

import heapq
import itertools
import time
from collections.abc import Iterator

import numpy as np

from flgviz.game.host import Integers
from flgviz.searching.judging.games import Games
from flgviz.searching.question import Best, Question, better

_SECONDS_IN_VAIN = 1.0
_MOST_SCALES = 32


def shrinkings(question: Question, best: Best, end: float, patient: bool = True) -> Iterator[Best]:
    """Ever better games, until no single change gives one or the clock is at `end`.

    If `patient`, it also tries the changes of games that are as good but no smaller, the smallest of those first.
    """
    turns, seen, in_vain = itertools.count(), set[bytes](), 0.0
    queue: list[tuple[tuple[int, ...], int, Games]] = [((0,), next(turns), best.game)]
    while queue and in_vain <= _SECONDS_IN_VAIN * patient:
        start = best
        for games in _changes(question, heapq.heappop(queue)[2]):
            for first in range(0, len(games), batch := question.batch(games.size)):
                if time.monotonic() > end:
                    return
                verdict = question.judge(games[first : first + batch])
                in_vain += len(verdict.fitness) * question.seconds(games.size) + 1e-3
                if verdict.value < best.value:
                    continue
                if verdict.value > best.value:
                    queue.clear()
                for number, bulk in enumerate(verdict.leaders.bulk.T.tolist()):
                    game = verdict.leaders[number : number + 1]
                    if (key := game.arcs.tobytes() + game.weights.tobytes()) not in seen:
                        seen.add(key)
                        heapq.heappush(queue, ((game.size, *bulk), next(turns), game))
                if (found := better(best, verdict.best)) and found is not best:
                    yield (best := found)
        in_vain *= best is start


def _changes(question: Question, game: Games) -> Iterator[Games]:
    """Each stays in the family."""
    has_any_edges, size = question.family in ("any", "undirected"), game.size
    if size > 1:
        pairs = np.argwhere(~np.eye(size, dtype=bool) if has_any_edges else game.arcs[..., 0])
        yield _merged(game, pairs, question.max_weight)
    if size > 1 and has_any_edges:
        yield _without(game[[0] * size], np.arange(size))
        yield _toggled(game, np.argwhere(np.tri(size, k=-1, dtype=bool)), both_ways=True)
    if size > 1 and question.family == "any":
        yield _toggled(game, np.argwhere(~np.eye(size, dtype=bool)), both_ways=False)
    if question.max_weight > 1:
        yield _reweighted(game, question.max_weight)


def _without(games: Games, vertices: Integers) -> Games:
    kept = np.arange(games.size - 1)[:, None]
    return games.reordered(kept + (kept >= vertices))


def _merged(game: Games, pairs: Integers, max_weight: int) -> Games:
    """The second vertex of each pair takes over the first one's arcs, and its weight too or not."""
    (gone, kept), each = np.tile(pairs, (1 + (max_weight > 1), 1)).T, np.arange(len(pairs) * (1 + (max_weight > 1)))
    games = game[[0] * len(each)]
    games.arcs[kept, :, each] |= games.arcs[gone, :, each]
    games.arcs[:, kept, each] |= games.arcs[:, gone, each]
    games.arcs[kept, kept, each] = False
    heavier = games.weights[kept, each] + games.weights[gone, each] * (each >= len(pairs))
    games.weights[kept, each] = np.minimum(heavier, max_weight)
    return _without(games, gone)


def _toggled(game: Games, pairs: Integers, both_ways: bool) -> Games:
    games, (tails, heads), each = game[[0] * len(pairs)], pairs.T, np.arange(len(pairs))
    games.arcs[tails, heads, each] ^= True
    games.arcs[heads, tails, each] ^= both_ways
    return games


def _reweighted(game: Games, max_weight: int) -> Games:
    """One weight is a little higher or any amount lower, two are each 1 lower, or all are scaled down."""
    weights, unit = game.weights, np.eye(game.size, dtype=np.int64)
    heaviest = int(weights.max())
    steps = range(1, heaviest) if heaviest <= _MOST_SCALES else [1 << bits for bits in range(heaviest.bit_length())]
    first, second = np.tril_indices(game.size, -1)
    tops = np.arange(1, heaviest, -(-heaviest // _MOST_SCALES))
    changed = [weights - step * unit for step in (-1, *steps)]
    changed += [weights - unit[:, first] - unit[:, second], (2 * weights * tops + heaviest) // (2 * heaviest)]
    distinct = np.unique(np.clip(np.hstack(changed), 1, max_weight), axis=1)
    return Games(game.arcs.repeat(distinct.shape[1], axis=-1), distinct)
