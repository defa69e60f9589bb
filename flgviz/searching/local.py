"""Variable neighbourhood search, as in AutoGraphiX (Caporossi and Hansen, 2000), by many walkers in step.

A walker climbs by small changes. Where it sticks, it shakes its best game by one change, then by two, and so on, and
climbs again. When the hardest shake has not helped, it starts afresh.
"""

from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from flgviz.game.host import Integers
from flgviz.searching.judging.games import Games
from flgviz.searching.question import Question, Verdict
from flgviz.searching.tasks import Task

_NEIGHBOURS = 8
_HARDEST_SHAKE = 12
_PATIENCE = 3
"""A walker is stuck after this many trials in vain for each gene."""
_TRIALS_A_WALKER = 2000


class Genome:
    """A game as a column of genes: one for each arc, edge or parent, then the weights, and any order that matters."""

    def __init__(self, question: Question, size: int) -> None:
        self._question = question
        self._size = size
        pairs = {"any": ~np.eye(size, dtype=bool), "undirected": np.tri(size, k=-1, dtype=bool)}
        self._pairs = np.nonzero(pairs.get(question.family, np.zeros((0, 0))))
        links = list(range(1, size)) if question.family == "trees" else [2] * len(self._pairs[0])
        self._links = len(links)
        self._choices = np.array(links + [question.max_weight] * size + [2 * size] * size * question.is_ordered)
        self.free = np.flatnonzero(self._choices > 1)

    def random(self, count: int, random: np.random.Generator) -> Integers:
        """Each graph has a density of its own, from about one arc for each vertex to half of all."""
        genes = random.integers(self._choices[:, None], size=(len(self._choices), count))
        pairs = len(self._pairs[0])
        densities = random.integers(4, 2 * self._size + 5, size=count)
        genes[:pairs] = random.integers(4 * self._size, size=(pairs, count)) < densities
        return genes

    def change(self, genes: Integers, games: Integers, random: np.random.Generator) -> None:
        """One gene in each of these games. Half of the changes are by a single step."""
        gene = random.choice(self.free, len(games))
        choices = self._choices[gene]
        kind = random.integers(4, size=len(games))
        step = np.where(kind < 2, 2 * kind - 1, random.integers(1, choices))
        genes[gene, games] = (genes[gene, games] + step) % choices

    def games(self, genes: Integers) -> Games:
        size = self._size
        count = genes.shape[1]
        family = self._question.family
        arcs = np.zeros((size, size, count), dtype=bool)
        later = np.arange(1, size)[:, None]
        if family in ("trees", "paths"):
            arcs[later, genes[: self._links] if family == "trees" else later - 1, np.arange(count)] = True
        else:
            arcs[self._pairs] = genes[: self._links]
        games = Games(arcs if family == "any" else arcs | arcs.swapaxes(0, 1), genes[self._links :][:size] + 1)
        return games.reordered(np.argsort(genes[-size:], axis=0, kind="stable")) if self._question.is_ordered else games


@dataclass(eq=False)
class Walkers:
    genes: Integers
    fitness: NDArray[Any]
    idle: Integers
    """The trials since it last climbed."""
    home: Integers
    """The genes of its best game."""
    home_fitness: NDArray[Any]
    shake: Integers


def walkers_for(question: Question, size: int, trials: float) -> int:
    """As many as fill a batch, unless so few trials would then get none of them anywhere."""
    return int(max(min(question.batch(size) // _NEIGHBOURS, trials / _TRIALS_A_WALKER), 1))


@dataclass(eq=False)
class Walk(Task):
    """One leg of a lane of walkers."""

    size: int
    seed: int
    lane: int
    count: int
    """Of the walkers."""
    trials: int = 0
    leg: int = 0
    walkers: Walkers | None = None

    def sequel(self) -> "Walk":
        return replace(self, leg=self.leg + 1, walkers=self._reached)

    def verdicts(self, question: Question) -> Iterator[Verdict]:
        genome = Genome(question, self.size)
        random = np.random.default_rng([abs(self.seed), self.seed < 0, self.lane, self.leg])
        self._reached = walkers = deepcopy(self.walkers) or self._start(question, genome, random)
        neighbours = min(_NEIGHBOURS, question.batch(self.size))
        left = self.trials
        while left:
            genes = np.tile(walkers.genes, neighbours)
            for share in (1, 2):
                genome.change(genes, np.arange(genes.shape[1] // share), random)
            verdict = question.judge(genome.games(genes[:, :left]))
            yield verdict
            if left < genes.shape[1]:
                return
            left -= genes.shape[1]
            chosen = verdict.fitness.reshape(neighbours, -1).argmax(axis=0) * self.count + np.arange(self.count)
            _climb(walkers, genes[:, chosen], verdict.fitness[chosen], neighbours)
            if len(stuck := np.flatnonzero(walkers.idle > _PATIENCE * len(genome.free))):
                _shake(walkers, stuck, genome, random)

    def _start(self, question: Question, genome: Genome, random: np.random.Generator) -> Walkers:
        genes = genome.random(self.count, random)
        zeros = np.zeros(self.count, dtype=np.int64)
        lowest = _lowest(self.count, np.dtype(np.int64 if isinstance(question.goal, str) else object))
        return Walkers(genes, lowest, zeros, genes.copy(), lowest.copy(), zeros.copy())


def _lowest(count: int, kind: np.dtype[Any]) -> NDArray[Any]:
    """The fitness of games that have not been judged."""
    return np.full(count, -(2**62) if kind == np.int64 else -np.inf, kind)


def _climb(walkers: Walkers, genes: Integers, fitness: NDArray[Any], trials: int) -> None:
    """A game that is just as fit is taken too, which carries a walker across flat ground."""
    walkers.idle = np.where(fitness > walkers.fitness, 0, walkers.idle + trials)
    moves = fitness >= walkers.fitness
    walkers.genes[:, moves] = genes[:, moves]
    walkers.fitness[moves] = fitness[moves]


def _shake(walkers: Walkers, stuck: Integers, genome: Genome, random: np.random.Generator) -> None:
    walkers.shake[stuck] = np.where(walkers.fitness > walkers.home_fitness, 1, walkers.shake + 1)[stuck]
    kept = stuck[(walkers.fitness >= walkers.home_fitness)[stuck]]
    walkers.home[:, kept], walkers.home_fitness[kept] = walkers.genes[:, kept], walkers.fitness[kept]
    lowest = _lowest(1, walkers.fitness.dtype)
    spent = stuck[walkers.shake[stuck] > _HARDEST_SHAKE]
    walkers.home[:, spent] = genome.random(len(spent), random)
    walkers.home_fitness[spent] = lowest
    walkers.shake[spent] = 0
    walkers.genes[:, stuck] = walkers.home[:, stuck]
    walkers.fitness[stuck] = lowest
    walkers.idle[stuck] = 0
    for change in range(walkers.shake[stuck].max()):
        genome.change(walkers.genes, stuck[walkers.shake[stuck] > change], random)
