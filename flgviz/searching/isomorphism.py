"""The small graphs of a family, up to isomorphism.

Colour refinement stands in for a canonical form. It only ever drops a graph that equals another once both are
renumbered, so none is missed. A few very regular ones come twice.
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
"""Of the graphs with 1, 2, … vertices, as far as they are listed (OEIS A000273, A000088 and A000055)."""
_MOST_SYMMETRIES = 720
_Colours = NDArray[np.uint32]


def graphs(family: Family, size: int, part: int = 0, parts: int = 1) -> Arcs:
    """One of several parts that together hold them all. Each grows from some of the graphs with one vertex less."""
    if family == "paths" or size == 1:
        return (np.eye(size, k=1, dtype=bool) | np.eye(size, k=-1, dtype=bool))[..., None]
    return _grown(_all(family, size - 1)[..., part::parts], family)


_all = lru_cache(maxsize=64)(graphs)


def _grown(parents: Arcs, family: Family) -> Arcs:
    """Every graph has a vertex of least degree, and of those one of least colour. So the new vertex must be that."""
    old = len(parents)
    if family == "trees":
        leaving = entering = np.eye(old, dtype=bool)
    else:
        bits = old * (1 + (family == "any"))
        choices = (np.arange(1 << bits) >> np.arange(bits)[:, None] & 1).astype(bool)
        leaving = choices[:old]
        entering = choices[-old:]
    added = leaving.astype(np.int8) + entering
    degrees = (parents.sum(axis=0) + parents.sum(axis=1)).astype(np.int8)[..., None] + added[:, None]
    parent, choice = np.nonzero(degrees.min(axis=0) >= added.sum(axis=0))
    arcs = np.zeros((old + 1, old + 1, len(parent)), dtype=bool)
    arcs[:old, :old] = parents[..., parent]
    arcs[old, :old] = leaving[:, choice]
    arcs[:old, old] = entering[:, choice]
    colours = _refined(arcs, np.ones(arcs.shape[1:], dtype=np.uint32), 2 + old // 3)
    degrees = arcs.sum(axis=0) + arcs.sum(axis=1)
    kept = np.flatnonzero(((degrees > degrees[-1]) | (colours >= colours[-1])).all(axis=0))
    return _distinct(arcs.take(kept, axis=-1), colours.take(kept, axis=-1))


def _mixed(colours: _Colours, salt: int) -> _Colours:
    colours = (colours ^ np.uint32(salt)) * np.uint32(0x9E3779B1)
    colours = (colours ^ colours >> 15) * np.uint32(0x85EBCA6B)
    return np.asarray(colours ^ colours >> 13, dtype=np.uint32)


def _refined(arcs: Arcs, colours: _Colours, rounds: int) -> _Colours:
    """Colours are hashes. Two that collide can only keep a graph that could have gone."""
    ones = arcs.astype(np.uint32)
    for _ in range(rounds):
        ahead = np.einsum("thg,hg->tg", ones, _mixed(colours, 1))
        behind = np.einsum("thg,tg->hg", ones, colours)
        colours = _mixed(colours, 2) + _mixed(ahead, 3) + _mixed(behind, 4)
    return colours


def _distinct(arcs: Arcs, colours: _Colours) -> Arcs:
    """Single out one vertex of a shared colour, and refine, until all differ. Their colours then order them."""
    size, _, count = arcs.shape
    for turn in range(size):
        ordered = np.sort(colours, axis=0)
        repeats = ordered[1:] == ordered[:-1]
        if not len(games := np.flatnonzero(repeats.any(axis=0))):
            break
        own = colours.take(games, axis=-1)
        vertices = (own == ordered[repeats.argmax(axis=0)[games], games]).argmax(axis=0)
        own[vertices, np.arange(len(games))] += np.uint32(turn + 1)
        colours[:, games] = _refined(arcs.take(games, axis=-1), own, 2 + size // 4)
    orders = np.argsort(colours, axis=0)
    arcs = arcs[orders[:, None], orders, np.arange(count)]
    codes = np.ascontiguousarray(np.packbits(arcs.reshape(size * size, count), axis=0).T)
    _, firsts = np.unique(codes.view(f"V{codes.shape[1]}"), return_index=True)
    return arcs.take(firsts.astype(np.intp), axis=-1)


def symmetries(graph: Arcs) -> Integers:
    """Automorphisms of one graph, a row each."""
    import networkx as nx  # Slow to import, and few searches need it.

    own = nx.DiGraph(graph)
    found = islice(nx.vf2pp_all_isomorphisms(own, own), _MOST_SYMMETRIES)
    return np.array([[each[vertex] for vertex in range(len(graph))] for each in found])


def without_mirror_images(games: Games, mirrors: Integers) -> Games:
    """Of the weightings of one graph that its symmetries turn into each other, the first in the dictionary's order."""
    changes = games.weights[mirrors] - games.weights
    first = np.take_along_axis(changes, (changes != 0).argmax(axis=1)[:, None], axis=1)
    return games[np.flatnonzero((first >= 0).all(axis=(0, 1)))]
