"""Making a game smaller while it keeps its value."""

import heapq
import itertools
from collections.abc import Iterator

import numpy as np

from flgviz.game.host import Integers
from flgviz.searching.judging.games import Games
from flgviz.searching.question import Best, Question, better

_SECONDS_IN_VAIN = 1.0
_MOST_SCALES = 32


def shrinkings(question: Question, best: Best, patient: bool = True) -> Iterator[Best]:
    """The best game so far, after each batch, until no single change gives a better one.

    If `patient`, it also tries the changes of games that are as good but no smaller, the smallest of those first.
    """
    turns = itertools.count()
    seen = set[bytes]()
    in_vain = 0.0
    queue: list[tuple[tuple[int, ...], int, Games]] = [((0,), next(turns), best.game)]
    while queue and in_vain <= _SECONDS_IN_VAIN * patient:
        changes = _changes(question, heapq.heappop(queue)[2])
        for games in (part for each in changes for part in each.in_batches(question.batch(each.size))):
            verdict = question.judge(games)
            before = best
            in_vain += len(games) * question.seconds(games.size) + 1e-3
            if verdict.value > best.value:
                queue.clear()
            for number, bulk in enumerate(verdict.leaders.bulk.T.tolist() if verdict.value >= best.value else ()):
                game = verdict.leaders[number : number + 1]
                if (key := game.arcs.tobytes() + game.weights.tobytes()) not in seen:
                    seen.add(key)
                    heapq.heappush(queue, ((game.size, *bulk), next(turns), game))
            yield (best := better(best, verdict.best) or best)
            if best is not before:
                in_vain = 0
                break


def _changes(question: Question, game: Games) -> Iterator[Games]:
    """Each stays in the family. The few that save most come first."""
    size = game.size
    arcs = game.arcs[..., 0]
    others = ~np.eye(game.size, dtype=bool)
    has_any_edges = question.family in ("any", "undirected") and size > 1
    is_directed = question.family == "any"
    if has_any_edges:
        yield _without(game[[0] * size], np.arange(size))
        yield _toggled(game, np.argwhere(np.triu(arcs & arcs.T)), both_ways=True)
    if is_directed:
        yield _toggled(game, np.argwhere(arcs), both_ways=False)
    if size > 1:
        yield _merged(game, np.argwhere(others if has_any_edges else arcs), question.max_weight)
    if question.max_weight > 1:
        yield _reweighted(game, question.max_weight)
    if has_any_edges:
        yield _toggled(game, np.argwhere(np.triu(others & ~(arcs & arcs.T))), both_ways=True)
    if is_directed:
        yield _toggled(game, np.argwhere(others & ~arcs), both_ways=False)


def _without(games: Games, vertices: Integers) -> Games:
    kept = np.arange(games.size - 1)[:, None]
    return games.reordered(kept + (kept >= vertices))


def _merged(game: Games, pairs: Integers, max_weight: int) -> Games:
    """The second vertex of each pair takes over the first one's arcs, and its weight too or not."""
    (gone, kept) = np.tile(pairs, (1 + (max_weight > 1), 1)).T
    each = np.arange(len(pairs) * (1 + (max_weight > 1)))
    games = game[[0] * len(each)]
    games.arcs[kept, :, each] |= games.arcs[gone, :, each]
    games.arcs[:, kept, each] |= games.arcs[:, gone, each]
    games.arcs[kept, kept, each] = False
    heavier = games.weights[kept, each] + games.weights[gone, each] * (each >= len(pairs))
    games.weights[kept, each] = np.minimum(heavier, max_weight)
    return _without(games, gone)


def _toggled(game: Games, pairs: Integers, both_ways: bool) -> Games:
    games = game[[0] * len(pairs)]
    (tails, heads) = pairs.T
    each = np.arange(len(pairs))
    games.arcs[tails, heads, each] ^= True
    games.arcs[heads, tails, each] ^= both_ways
    return games


def _reweighted(game: Games, max_weight: int) -> Games:
    """One weight is a little higher or any amount lower, two are each 1 lower, or all are scaled down."""
    weights = game.weights
    unit = np.eye(game.size, dtype=np.int64)
    heaviest = int(weights.max())
    steps = range(1, heaviest) if heaviest <= _MOST_SCALES else [1 << bits for bits in range(heaviest.bit_length())]
    first, second = np.tril_indices(game.size, -1)
    tops = np.arange(1, heaviest, -(-heaviest // _MOST_SCALES))
    changed = [weights - step * unit for step in (-1, *steps)]
    changed += [weights - unit[:, first] - unit[:, second], (2 * weights * tops + heaviest) // (2 * heaviest)]
    distinct = np.unique(np.clip(np.hstack(changed), 1, max_weight), axis=1)
    return Games(game.arcs.repeat(distinct.shape[1], axis=-1), distinct)
