"""Variable neighbourhood search, as in AutoGraphiX (Caporossi and Hansen, 2000), by many walkers in step.

A *walker* holds one game. In each step it tries a few neighbours, which differ from that game in one or two genes, and
goes to the fittest unless that is worse. Where it sticks, it goes back to its best game, *shakes* that by one random
change, and climbs again. The next shake has two changes, and so on, until one leads to a better game. When the hardest
shake has not helped, the walker starts afresh.

The neighbours of all walkers are judged as one batch, and that is nearly all of the cost. A *lane* is such a group of
walkers, and a *leg* is as much of its way as one task covers. The search proves nothing.
"""

from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from flgviz.game.host import Integers
from flgviz.searching.judging.games import Games
from flgviz.searching.question import Family, Question, Verdict
from flgviz.searching.tasks import SearchTask

_NEIGHBOURS = 8
"""How many neighbours a walker tries in one step."""
_HARDEST_SHAKE = 12
_PATIENCE = 3
"""A walker is stuck after this many trials in vain for each gene."""
_TRIALS_A_WALKER = 2000


class Genome:
    """The way to write a question's games with `size` vertices as columns of whole numbers, the *genes*.

    A column has three sections, and each of its values gives a game of the family:

    1. The links. These are a 0 or 1 for each possible arc or edge, or in a tree the parent of each vertex but the
       first. A path needs none.
    2. The weight of each vertex, less 1.
    3. If the goal depends on the order of the vertices, a key for each, by which they are sorted.
    """

    def __init__(self, question: Question, size: int) -> None:
        self._question = question
        self._size = size
        self._pairs = np.nonzero(_possible_arcs(question.family, size))
        # A vertex of a tree has its parent among the earlier ones.
        links = list(range(1, size)) if question.family == "trees" else [2] * len(self._pairs[0])
        weights = [question.max_weight] * size
        keys = [2 * size] * size if question.is_ordered else []
        self._links = len(links)
        self._choices = np.array(links + weights + keys)
        """How many values each gene can take."""
        self.free = np.flatnonzero(self._choices > 1)
        """The genes that can change."""

    def random(self, count: int, random: np.random.Generator) -> Integers:
        """Draw `count` columns. Each graph has a density of its own, from about one arc a vertex to half of all."""
        genes = random.integers(self._choices[:, None], size=(len(self._choices), count))
        pairs = len(self._pairs[0])
        densities = random.integers(4, 2 * self._size + 5, size=count)  # In 1 / (4 · size).
        genes[:pairs] = random.integers(4 * self._size, size=(pairs, count)) < densities
        return genes

    def change(self, genes: Integers, columns: Integers, random: np.random.Generator) -> None:
        """Change one random gene in each of these columns, in place."""
        gene = random.choice(self.free, len(columns))
        choices = self._choices[gene]
        # Of four kinds of change, one goes a step down, one a step up, and two go to any other value.
        kind = random.integers(4, size=len(columns))
        step = np.where(kind < 2, 2 * kind - 1, random.integers(1, choices))
        genes[gene, columns] = (genes[gene, columns] + step) % choices

    def games(self, genes: Integers) -> Games:
        """Return the game of each column."""
        size = self._size
        count = genes.shape[1]
        family = self._question.family
        links = genes[: self._links]
        weights = genes[self._links : self._links + size] + 1

        arcs = np.zeros((size, size, count), dtype=bool)
        if family in ("trees", "paths"):
            children = np.arange(1, size)[:, None]
            parents = links if family == "trees" else children - 1
            arcs[children, parents, np.arange(count)] = True
        else:
            arcs[self._pairs] = links
        if family != "any":
            arcs = arcs | arcs.swapaxes(0, 1)

        games = Games(arcs, weights)
        if self._question.is_ordered:
            return games.reordered(np.argsort(genes[-size:], axis=0, kind="stable"))
        return games


def _possible_arcs(family: Family, size: int) -> NDArray[np.bool_]:
    """Return, at [tail, head], whether that arc has a gene of its own. An edge has one for both directions."""
    if family == "any":
        return ~np.eye(size, dtype=bool)
    if family == "undirected":
        return np.tri(size, k=-1, dtype=bool)
    return np.zeros((size, size), dtype=bool)


@dataclass(eq=False)
class Walkers:
    """The state of a lane's walkers. In every array, the last axis runs over them."""

    genes: Integers
    fitness: NDArray[Any]
    idle_trials: Integers
    """The trials since a walker's fitness last rose."""
    best_genes: Integers
    """The best game in which a walker has got stuck since it last started afresh."""
    best_fitness: NDArray[Any]
    strength: Integers
    """The number of changes in a walker's last shake."""

    @staticmethod
    def starting_at(genes: Integers, fitness_type: np.dtype[Any]) -> "Walkers":
        zeros = np.zeros(genes.shape[1], dtype=np.int64)
        fitness = np.full(genes.shape[1], _unjudged(fitness_type), fitness_type)
        return Walkers(genes, fitness, zeros, genes.copy(), fitness.copy(), zeros.copy())

    def climb(self, genes: Integers, fitness: NDArray[Any], trials: int) -> None:
        """Offer each walker a game. It also takes one that is just as fit, which carries it across flat ground."""
        self.idle_trials = np.where(fitness > self.fitness, 0, self.idle_trials + trials)
        moves = fitness >= self.fitness
        self.genes[:, moves] = genes[:, moves]
        self.fitness[moves] = fitness[moves]

    def shake(self, stuck: Integers, genome: Genome, random: np.random.Generator) -> None:
        """Send each of these walkers to a random game near its best one."""
        unjudged = _unjudged(self.fitness.dtype)
        # After a success the shakes start gently again, and after a failure they get harder.
        self.strength[stuck] = np.where(self.fitness > self.best_fitness, 1, self.strength + 1)[stuck]
        no_worse = stuck[(self.fitness >= self.best_fitness)[stuck]]
        self.best_genes[:, no_worse] = self.genes[:, no_worse]
        self.best_fitness[no_worse] = self.fitness[no_worse]

        starting_afresh = stuck[self.strength[stuck] > _HARDEST_SHAKE]
        self.best_genes[:, starting_afresh] = genome.random(len(starting_afresh), random)
        self.best_fitness[starting_afresh] = unjudged
        self.strength[starting_afresh] = 0

        self.genes[:, stuck] = self.best_genes[:, stuck]
        self.fitness[stuck] = unjudged
        self.idle_trials[stuck] = 0
        for changes in range(self.strength[stuck].max()):
            genome.change(self.genes, stuck[self.strength[stuck] > changes], random)


def _unjudged(fitness_type: np.dtype[Any]) -> float:
    """Return the fitness of a game that has not been judged. It is so low that the walker takes any neighbour."""
    return -(2**62) if fitness_type == np.int64 else -np.inf


def walkers_for(question: Question, size: int, trials: float) -> int:
    """Return as many walkers as fill a batch, or fewer if each would then get too few of the trials to get anywhere."""
    return int(max(min(question.batch(size) // _NEIGHBOURS, trials / _TRIALS_A_WALKER), 1))


@dataclass(eq=False)
class Leg(SearchTask):
    """The task of taking a lane's `count` walkers further, for so many `trials`."""

    size: int
    seed: int
    lane: int
    count: int
    trials: int = 0
    number: int = 0
    """How many legs of the lane came before."""
    walkers: Walkers | None = None
    """Where the last leg left them. The first leg starts them at random."""

    def sequel(self) -> "Leg":
        return replace(self, number=self.number + 1, walkers=self._reached)

    def verdicts(self, question: Question) -> Iterator[Verdict]:
        genome = Genome(question, self.size)
        # numpy takes no negative seed, so the sign goes apart.
        random = np.random.default_rng([abs(self.seed), self.seed < 0, self.lane, self.number])
        if self.walkers:
            walkers = deepcopy(self.walkers)  # The task stays as it is, so that running it again gives the same.
        else:
            fitness_type = np.dtype(np.int64 if isinstance(question.goal, str) else object)
            walkers = Walkers.starting_at(genome.random(self.count, random), fitness_type)
        self._reached = walkers

        neighbours = min(_NEIGHBOURS, question.batch(self.size))
        batch = neighbours * self.count
        trials_left = self.trials
        while trials_left:
            # Every neighbour gets one change, and the first half of them a second.
            genes = np.tile(walkers.genes, neighbours)
            genome.change(genes, np.arange(batch), random)
            genome.change(genes, np.arange(batch // 2), random)
            verdict = question.judge(genome.games(genes[:, :trials_left]))
            yield verdict
            if trials_left < batch:
                return
            trials_left -= batch

            fittest = verdict.fitness.reshape(neighbours, -1).argmax(axis=0) * self.count + np.arange(self.count)
            walkers.climb(genes[:, fittest], verdict.fitness[fittest], neighbours)
            stuck = np.flatnonzero(walkers.idle_trials > _PATIENCE * len(genome.free))
            if len(stuck):
                walkers.shake(stuck, genome, random)
