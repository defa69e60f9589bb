"""The small graphs of a family, up to isomorphism.

The method follows canonical augmentation (McKay, "Isomorph-free exhaustive generation", 1998). The graphs with n
vertices grow from those with n − 1, by joining a new vertex in every possible way. A grown graph is kept only if its
new vertex is one that a fixed rule would take away again: one of least degree, and among those one of least colour.

The colours come from colour refinement, the one-dimensional Weisfeiler–Leman algorithm, which here stands in for a
canonical form. No graph is missed, for two reasons:

- Degrees and colours do not depend on how the vertices are numbered. So every graph has a vertex that the rule
  accepts, and grows from the graph without that vertex, which by induction is listed.
- A graph is dropped as a repeat only if it equals another once both are renumbered.

A few very regular graphs come twice, which only costs time. Each parent has 4ⁿ⁻¹ children among directed graphs, 2ⁿ⁻¹
among undirected ones and n − 1 among trees, and most of those fail on the degrees before they are built.
"""

from functools import lru_cache
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from flgviz.game.host import Integers
from flgviz.searching.judging.games import Arcs, Games
from flgviz.searching.question import NAMES, Family

COUNTS: dict[Family, list[int]] = {
    "any": [1, 3, 16, 218, 9608, 1_540_944],
    "undirected": [1, 2, 4, 11, 34, 156, 1044, 12_346, 274_668],
    "trees": [1, 1, 1, 2, 3, 6, 11, 23, 47, 106, 235, 551, 1301, 3159, 7741],
    "paths": [1] * len(NAMES),
}
"""How many graphs have 1, 2, … vertices, as far as they are enumerated (OEIS A000273, A000088 and A000055)."""
_MOST_SYMMETRIES = 720
_Colours = NDArray[np.uint32]
"""A hash of each vertex's surroundings, at [vertex, graph]."""


def graphs(family: Family, size: int, part: int = 0, parts: int = 1) -> Arcs:
    """Return the family's graphs with `size` vertices, or one of several parts that together hold them all."""
    if family == "paths" or size == 1:
        return (np.eye(size, k=1, dtype=bool) | np.eye(size, k=-1, dtype=bool))[..., None]
    parents = _cached_graphs(family, size - 1)[..., part::parts]
    return _children(parents, family)


_cached_graphs = lru_cache(maxsize=64)(graphs)


def _children(parents: Arcs, family: Family) -> Arcs:
    """Return the graphs that grow from these by a last vertex of least degree, and among those of least colour."""
    old = len(parents)
    leaving, entering = _ways_to_join(old, family)
    added = leaving.astype(np.int8) + entering
    old_degrees = _degrees(parents).astype(np.int8)[..., None] + added[:, None]  # At [old vertex, parent, way].
    parent, way = np.nonzero(old_degrees.min(axis=0) >= added.sum(axis=0))

    arcs = np.zeros((old + 1, old + 1, len(parent)), dtype=bool)
    arcs[:old, :old] = parents[..., parent]
    arcs[old, :old] = leaving[:, way]
    arcs[:old, old] = entering[:, way]

    colours = _refined(arcs, np.ones(arcs.shape[1:], dtype=np.uint32), rounds=2 + old // 3)
    degrees = _degrees(arcs)
    kept = np.flatnonzero(((degrees > degrees[-1]) | (colours >= colours[-1])).all(axis=0))
    arcs = arcs.take(kept, axis=-1)
    return _without_repeats(_in_colour_order(arcs, colours.take(kept, axis=-1)))


def _ways_to_join(old: int, family: Family) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """Return the arcs that leave a new vertex and those that enter it, each at [old vertex, way]."""
    if family == "trees":
        one_neighbour = np.eye(old, dtype=bool)
        return one_neighbour, one_neighbour
    # The bits of a way's number say which arcs it has. In an undirected graph, both directions read the same bits.
    bits = 2 * old if family == "any" else old
    ways = (np.arange(1 << bits) >> np.arange(bits)[:, None] & 1).astype(bool)
    return ways[:old], ways[-old:]


def _degrees(arcs: Arcs) -> Integers:
    """Count the arcs into and out of each vertex, at [vertex, graph]."""
    degrees: Integers = arcs.sum(axis=0) + arcs.sum(axis=1)
    return degrees


def _hashed(colours: _Colours, salt: int) -> _Colours:
    """Scramble each number by multiplications and shifts. Each salt gives another hash function."""
    colours = (colours ^ np.uint32(salt)) * np.uint32(0x9E3779B1)
    colours = (colours ^ colours >> 15) * np.uint32(0x85EBCA6B)
    return np.asarray(colours ^ colours >> 13, dtype=np.uint32)


def _refined(arcs: Arcs, colours: _Colours, rounds: int) -> _Colours:
    """In each round, give every vertex a hash of its colour and those of its out-neighbours and in-neighbours.

    A sum stands for the multiset of the neighbours' colours. A collision can only keep a graph that could have gone.
    """
    adjacency = arcs.astype(np.uint32)
    for _ in range(rounds):
        of_heads = np.einsum("thg,hg->tg", adjacency, _hashed(colours, 1))
        of_tails = np.einsum("thg,tg->hg", adjacency, colours)
        colours = _hashed(colours, 2) + _hashed(of_heads, 3) + _hashed(of_tails, 4)
    return colours


def _in_colour_order(arcs: Arcs, colours: _Colours) -> Arcs:
    """Renumber each graph by its colours, so that isomorphic graphs nearly always become equal.

    Ties are broken by individualisation and refinement: one vertex of the least shared colour gets a new colour, and
    the colours are refined again. That overwrites `colours`.
    """
    size, _, count = arcs.shape
    for turn in range(size):
        ordered = np.sort(colours, axis=0)
        repeats = ordered[1:] == ordered[:-1]
        tied = np.flatnonzero(repeats.any(axis=0))
        if not len(tied):
            break
        tied_colours = colours.take(tied, axis=-1)
        least_shared = ordered[repeats.argmax(axis=0)[tied], tied]
        singled_out = (tied_colours == least_shared).argmax(axis=0)
        tied_colours[singled_out, np.arange(len(tied))] += np.uint32(turn + 1)
        colours[:, tied] = _refined(arcs.take(tied, axis=-1), tied_colours, rounds=2 + size // 4)
    orders = np.argsort(colours, axis=0)
    return arcs[orders[:, None], orders, np.arange(count)]


def _without_repeats(arcs: Arcs) -> Arcs:
    """Keep one of each set of equal adjacency matrices."""
    size, _, count = arcs.shape
    codes = np.ascontiguousarray(np.packbits(arcs.reshape(size * size, count), axis=0).T)
    _, firsts = np.unique(codes.view(f"V{codes.shape[1]}"), return_index=True)
    return arcs.take(firsts.astype(np.intp), axis=-1)


def automorphisms(graph: Arcs) -> Integers:
    """Return automorphisms of one graph, a row each. Leaving some out only keeps weightings that could have gone."""
    import networkx as nx  # Slow to import, and few searches need it.

    digraph = nx.DiGraph(graph)
    found = islice(nx.vf2pp_all_isomorphisms(digraph, digraph), _MOST_SYMMETRIES)
    return np.array([[each[vertex] for vertex in range(len(graph))] for each in found])


def without_symmetric_weightings(games: Games, symmetries: Integers) -> Games:
    """Drop each weighting of one graph that one of its symmetries turns into a lexicographically smaller one.

    The smallest of the weightings that are alike always stays.
    """
    changes = games.weights[symmetries] - games.weights
    first_change = np.take_along_axis(changes, (changes != 0).argmax(axis=1)[:, None], axis=1)
    return games[np.flatnonzero((first_change >= 0).all(axis=(0, 1)))]
