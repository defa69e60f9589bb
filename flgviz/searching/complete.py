"""The complete search of the games with so many vertices, in parts."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from flgviz.game.host import Integers
from flgviz.searching.isomorphism import COUNTS, graphs, symmetries, without_mirror_images
from flgviz.searching.judging.games import Arcs, Games
from flgviz.searching.question import Question, Verdict
from flgviz.searching.tasks import TASK_SECONDS, Task

_SECONDS_A_GRAPH = 1e-5


def _variations(question: Question, size: int) -> int:
    """The games on one graph: its weightings, in each order of the vertices where that matters."""
    return int(question.max_weight**size) * (math.factorial(size) if question.is_ordered else 1)


def count(question: Question, size: int) -> float:
    """How many games there are at most. It is infinite where the graphs are too many to list."""
    counts = COUNTS[question.family]
    return counts[size - 1] * _variations(question, size) if size <= len(counts) else math.inf


def seconds(question: Question, size: int) -> float:
    """A guess, for one core."""
    games = count(question, size)
    return games * question.seconds(size) + games / _variations(question, size) * _SECONDS_A_GRAPH


@dataclass(frozen=True)
class Enumeration(Task):
    """One part of the graphs, with a range of their variations."""

    size: int
    part: int
    parts: int
    variations: range

    def verdicts(self, question: Question) -> Iterator[Verdict]:
        arcs = graphs(question.family, self.size, self.part, self.parts)
        # Looking for a graph's symmetries takes longer than judging a thousand games by formula.
        if question.is_quick or question.is_ordered or question.max_weight == 1:
            yield from map(question.judge, self._games(question, arcs))
            return
        for graph in range(arcs.shape[-1]):
            mirrors = symmetries(arcs[..., graph])
            batches = (without_mirror_images(games, mirrors) for games in self._games(question, arcs[..., [graph]]))
            yield from map(question.judge, filter(len, batches))

    def _games(self, question: Question, arcs: Arcs) -> Iterator[Games]:
        total = arcs.shape[-1] * len(self.variations)
        batch = question.batch(self.size)
        for start in range(0, total, batch):
            graph, number = np.divmod(np.arange(start, min(start + batch, total), dtype=np.int64), len(self.variations))
            number += self.variations.start
            weights = np.empty((self.size, len(number)), dtype=np.int64)
            for vertex in range(self.size):
                number, weights[vertex] = np.divmod(number, question.max_weight)
            games = Games(arcs.take(graph.astype(np.intp), axis=-1), weights + 1)
            yield games.reordered(_orders(number, self.size)) if question.is_ordered else games


def _orders(numbers: Integers, size: int) -> Integers:
    """The permutations with these numbers, a column each."""
    orders = np.zeros((0, len(numbers)), dtype=np.intp)
    for length in range(1, size + 1):
        numbers, first = np.divmod(numbers, length)
        orders = np.vstack([first, orders + (orders >= first)], dtype=np.intp)
    return orders


def listings(question: Question, size: int) -> Iterator[Enumeration]:
    wanted = math.ceil(seconds(question, size) / TASK_SECONDS)
    variations = _variations(question, size)
    parts = min(wanted, COUNTS[question.family][max(size - 2, 0)])
    step = math.ceil(variations / math.ceil(wanted / parts))
    for part in range(parts):
        for start in range(0, variations, step):
            yield Enumeration(size, part, parts, range(start, min(start + step, variations)))
