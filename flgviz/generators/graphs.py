"""The usual graphs, from networkx. It is slow to import, so each function does that when it is called."""

import math
import random
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np

from flgviz.files.document.model import Point
from flgviz.files.importing.radius import Places
from flgviz.game.host import Integers
from flgviz.generators import positions
from flgviz.generators.generated import GeneratedGame
from flgviz.generators.size_limits import SizeLimits
from flgviz.numerals import counted

_RANDOM_NEIGHBOURS = 3
_GEOMETRIC_NEIGHBOURS = 4


@dataclass(frozen=True)
class _Contents:
    """What every family here puts on its graph: k facilities at random, and random weights up to `weights`."""

    k: int
    weights: int
    seed: int

    def on_graph(
        self, title: str, size: int, edges: Integers, points: Sequence[Point] | None, directed: bool
    ) -> GeneratedGame:
        # The weights have a random stream of their own, or they would follow the facilities.
        weights = random.Random(f"weights {self.seed}").choices(range(1, self.weights + 1), k=size)
        placement = random.Random(self.seed).choices(range(size), k=self.k)
        ids = [f"v{number}" for number in range(1, size + 1)]
        return GeneratedGame(title, ids, edges, points, placement, directed, weights)


def path(size_limits: SizeLimits, n: int, directed: bool, **contents: int) -> GeneratedGame:
    size_limits.check(n, contents["k"])
    import networkx as nx

    edges = _pairs(nx.path_graph(n).edges)
    return _Contents(**contents).on_graph(f"A path of {_vertices(n)}", n, edges, positions.snake(n), directed)


def cycle(size_limits: SizeLimits, n: int, directed: bool, **contents: int) -> GeneratedGame:
    size_limits.check(n, contents["k"])
    import networkx as nx

    edges = _pairs(nx.cycle_graph(n, nx.DiGraph).edges)
    return _Contents(**contents).on_graph(f"A cycle of {_vertices(n)}", n, edges, positions.circle(n), directed)


def grid(size_limits: SizeLimits, rows: int, columns: int, **contents: int) -> GeneratedGame:
    size_limits.check(rows * columns, contents["k"])
    import networkx as nx

    graph = nx.grid_2d_graph(rows, columns)
    edges = _pairs([row * columns + column for row, column in ends] for ends in graph.edges)
    points = [(column * positions.PITCH, row * positions.PITCH) for row, column in graph]
    return _Contents(**contents).on_graph(
        f"A grid of {rows} × {columns}", rows * columns, edges, points, directed=False
    )


def tree(size_limits: SizeLimits, n: int, directed: bool, **contents: int) -> GeneratedGame:
    """Draw a uniformly random tree. Its centre is the root, and the vertices are numbered outward from there."""
    size_limits.check(n, contents["k"])
    import networkx as nx

    graph = nx.random_labeled_tree(n, seed=contents["seed"])
    root = min(nx.tree.center(graph))
    number = {root: 0}
    parents = []
    for parent, child in nx.bfs_edges(graph, root):
        number[child] = len(number)
        parents.append(number[parent])
    title = f"A random tree of {_vertices(n)}, seed {contents['seed']}"
    return _Contents(**contents).on_graph(title, n, _pairs(enumerate(parents, 1)), positions.levels(parents), directed)


def random_graph(size_limits: SizeLimits, n: int, p: float | None, directed: bool, **contents: int) -> GeneratedGame:
    """Draw an Erdős–Rényi graph. The limits are checked on the expected edges first, and then on the true ones."""
    chance = min(1, _RANDOM_NEIGHBOURS / max(n - 1, 1)) if p is None else p
    size_limits.check(n, contents["k"], round(chance * n * (n - 1) / (1 if directed else 2)), directed)
    import networkx as nx

    # networkx divides by log(1 − p), which is 0 for a tiny p.
    graph = nx.fast_gnp_random_graph(n, chance if 1 - chance < 1 else 0, contents["seed"], directed)
    edges = _pairs(graph.edges)
    graph.clear()  # It refers to itself, and would hold its memory until the next collection.
    size_limits.check(n, contents["k"], len(edges), directed)
    title = f"A random graph of {_vertices(n)}, p = {chance:.3g}, seed {contents['seed']}"
    return _Contents(**contents).on_graph(title, n, edges, None, directed)


def geometric(size_limits: SizeLimits, n: int, radius: float | None, **contents: int) -> GeneratedGame:
    """Make networkx's random geometric graph for this seed.

    Only its points are taken from networkx, which cannot count the edges before it lists them.
    """
    longest_edge = math.sqrt(_GEOMETRIC_NEIGHBOURS / math.pi / n) if radius is None else radius
    size_limits.check(n, contents["k"], round(_chance_within(min(longest_edge, 1)) * n * (n - 1) / 2), directed=False)
    import networkx as nx

    points = np.array([point for _, point in nx.random_geometric_graph(n, 0, seed=contents["seed"]).nodes("pos")])
    edges = Places(points, on_globe=False).pairs_within(longest_edge)
    size_limits.check(n, contents["k"], len(edges), directed=False)
    title = f"A geometric graph of {_vertices(n)}, radius {longest_edge:.3g}, seed {contents['seed']}"
    return _Contents(**contents).on_graph(title, n, edges, positions.scattered(points), directed=False)


def _chance_within(radius: float) -> float:
    """Return the chance that two random points of the unit square lie within a radius of at most 1."""
    return math.pi * radius**2 - 8 / 3 * radius**3 + radius**4 / 2


def _pairs(edges: Iterable[Iterable[int]]) -> Integers:
    return np.fromiter(chain.from_iterable(edges), dtype=np.int64).reshape(-1, 2)


def _vertices(count: int) -> str:
    return counted(count, "vertex", "vertices")
