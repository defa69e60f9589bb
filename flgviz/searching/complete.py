"""The enumeration of all games with a given number of vertices, cut into tasks.

A game is a graph from `isomorphism.py` with one of its *variations*: a weighting and, where the goal depends on it, an
order of the vertices. The variations of a graph are numbered. The lowest digits of that number, in base `max_weight`,
are the weights less 1, and the rest is the number of the order.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from flgviz.game.host import Integers
from flgviz.searching.isomorphism import COUNTS, automorphisms, graphs, without_symmetric_weightings
from flgviz.searching.judging.games import Arcs, Games
from flgviz.searching.question import Question, Verdict
from flgviz.searching.tasks import TASK_SECONDS, SearchTask

_SECONDS_A_GRAPH = 1e-5


def _variations(question: Question, size: int) -> int:
    """Count the games on one graph."""
    orders = math.factorial(size) if question.is_ordered else 1
    return int(question.max_weight**size) * orders


def count(question: Question, size: int) -> float:
    """Return how many games there are at most, or infinity where the graphs are too many to enumerate."""
    counts = COUNTS[question.family]
    return counts[size - 1] * _variations(question, size) if size <= len(counts) else math.inf


def seconds(question: Question, size: int) -> float:
    """Guess the time that one core takes to judge them all."""
    games = count(question, size)
    return games * question.seconds(size) + games / _variations(question, size) * _SECONDS_A_GRAPH


@dataclass(frozen=True)
class Enumeration(SearchTask):
    """The task of judging one of several parts of the graphs, each in a range of its variations."""

    size: int
    part: int
    parts: int
    variations: range

    def verdicts(self, question: Question) -> Iterator[Verdict]:
        arcs = graphs(question.family, self.size, self.part, self.parts)
        # Looking for a graph's symmetries takes longer than judging a thousand games by formula.
        if question.is_vectorised or question.is_ordered or question.max_weight == 1:
            yield from map(question.judge, self._games(question, arcs))
            return
        for graph in range(arcs.shape[-1]):
            symmetries = automorphisms(arcs[..., graph])
            for games in self._games(question, arcs[..., [graph]]):
                distinct = without_symmetric_weightings(games, symmetries)
                if len(distinct):
                    yield question.judge(distinct)

    def _games(self, question: Question, arcs: Arcs) -> Iterator[Games]:
        """Yield, in batches, each of these graphs in each of the task's variations."""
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
    """Return the permutations with these numbers, a column each. A number is read as a Lehmer code."""
    orders = np.zeros((0, len(numbers)), dtype=np.intp)
    for length in range(1, size + 1):
        numbers, first = np.divmod(numbers, length)
        orders = np.vstack([first, orders + (orders >= first)], dtype=np.intp)
    return orders


def enumerations(question: Question, size: int) -> Iterator[Enumeration]:
    """Yield tasks of about TASK_SECONDS that together judge every game with so many vertices."""
    wanted = math.ceil(seconds(question, size) / TASK_SECONDS)
    variations = _variations(question, size)
    # A part grows from at least one graph with a vertex less. If those are too few, the variations are cut up as well.
    parents = COUNTS[question.family][max(size - 2, 0)]
    parts = min(wanted, parents)
    step = math.ceil(variations / math.ceil(wanted / parts))
    for part in range(parts):
        for start in range(0, variations, step):
            yield Enumeration(size, part, parts, range(start, min(start + step, variations)))
