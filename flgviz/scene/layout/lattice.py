"""A layout for print, as one would draw a small graph by hand: on a few level rows, with few crossings.

The method is simulated annealing on the points of a lattice. In a *sweep*, each vertex in turn is costed at every
point, with the others where they are, and takes a point with a probability proportional to exp(−cost / temperature).
The temperature falls to 0, so the last sweeps take the cheapest. The best of a few runs is kept. With n vertices and
m edges, a sweep takes O((n + m)²) for each point of the lattice.

Points are complex numbers, and neighbours stand about 1 apart.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from flgviz.files.document.places import Floats

MOST_VERTICES = 30
_ROW_HEIGHT = 0.9
_DENSE_DEGREE = 3.7
"""From this mean degree on, edges need more freedom to keep off the vertices, and get rows between the rows."""
_SWEEPS = 36
_COLD_SWEEPS = 3
_MOST_TURNS = 2400
"""The number of single moves that decides how many runs are made, from two to four."""

# What each fault costs.
_OVERLAP = 1e6
_EDGE_THROUGH_VERTEX = 9
_CROSSING = 2.8
_SHARP_ANGLE = 1.6
_SQUARED_DISTANCE_TO_GROUP = 1.0
_NEAR_OTHER_GROUP = 0.75
_SQUARED_EDGE_LENGTH = 0.42
_CLOSE_VERTEX = 0.4
_SQUARED_HEIGHT = 0.4
_SQUARED_WIDTH = 0.02

# Where a fault begins.
_OVERLAP_DISTANCE = 0.89
_CLOSE_DISTANCE = 1.1
_OTHER_GROUP_DISTANCE = 1.3
_EDGE_CLEARANCE = 0.52
_SHARP_COSINE = 0.9  # about 26°


@dataclass(frozen=True)
class _Surroundings:
    """What one vertex is placed among. It stays the same all through the annealing."""

    others: np.ndarray
    neighbours: np.ndarray
    other_edges: np.ndarray
    """The ends of each edge that does not meet the vertex."""
    is_mate: np.ndarray
    """For each of the others, whether it is in the same group. Those in no group are each other's mates."""
    has_group: bool
    length_factor: float
    """The factor on the cost of edge lengths. It is below 1 if there are too many edges for all to be short."""


@lru_cache(maxsize=16)
def lattice_layout(size: int, edges: tuple[tuple[int, int], ...], groups: tuple[tuple[int, ...], ...] = ()) -> Floats:
    """Return positions for `size` vertices. `edges` has each joined pair once. The members of a group keep together."""
    degree = 2 * len(edges) / max(size, 1)
    lattice = _lattice(size, degree)
    pairs = np.reshape(edges, (-1, 2)).astype(int)
    group_of = np.full(size, -1)
    for number, members in enumerate(groups):
        group_of[list(members)] = number
    vertices = [_surroundings(vertex, pairs, group_of) for vertex in range(size)]

    random = np.random.default_rng(0)
    runs = max(min(_MOST_TURNS // (_SWEEPS * max(size, 1)), 4), 2)
    best = np.zeros(size, dtype=complex)
    least = math.inf
    for _ in range(runs):
        points = _anneal(vertices, lattice, 0.5 + degree**2 / 6, random)
        total = sum(float(_costs(around, points[[vertex]], points)[0]) for vertex, around in enumerate(vertices))
        if round(total, 6) < least:
            best = points
            least = total
    return np.column_stack([best.real, best.imag])


def _lattice(size: int, degree: float) -> np.ndarray:
    """Return the points on which vertices may stand: at halves along each row, and centred on the origin."""
    columns = 13 if size <= 20 else 15
    rows = math.ceil(size / 5) + 2
    levels = np.arange(0, rows - 0.9, 1 if degree < _DENSE_DEGREE else 1 / 3) - (rows - 1) / 2
    xs, ys = np.meshgrid((np.arange(columns) - columns // 2) / 2, levels * _ROW_HEIGHT)
    return (xs + 1j * ys).ravel()


def _surroundings(vertex: int, pairs: np.ndarray, group_of: np.ndarray) -> _Surroundings:
    size = len(group_of)
    meets_vertex = (pairs == vertex).any(axis=1)
    others = np.flatnonzero(np.arange(size) != vertex)
    return _Surroundings(
        others=others,
        neighbours=pairs[meets_vertex].sum(axis=1) - vertex,
        other_edges=pairs[~meets_vertex],
        is_mate=group_of[others] == group_of[vertex],
        has_group=group_of[vertex] >= 0,
        length_factor=min(1, 1.5 * size / max(len(pairs), 1)),
    )


def _anneal(
    vertices: list[_Surroundings], lattice: np.ndarray, first_temperature: float, random: np.random.Generator
) -> np.ndarray:
    """Make one run from a random start, and return the point of each vertex."""
    points = random.permutation(lattice)[: len(vertices)]
    for sweep in range(_SWEEPS):
        firmness = min(sweep / (0.75 * _SWEEPS), 1) ** 2
        temperature = first_temperature * max(1 - sweep / (_SWEEPS - _COLD_SWEEPS), 0)
        for vertex, around in enumerate(vertices):
            # Rounded, so that floating-point noise does not break ties.
            costs = _costs(around, lattice, points, firmness).round(6)
            # The Gumbel-max trick: the least cost after this noise is a draw from the Boltzmann distribution.
            points[vertex] = lattice[np.argmin(costs - temperature * random.gumbel(size=len(lattice)))]
    return points


def _costs(around: _Surroundings, spots: np.ndarray, points: np.ndarray, firmness: float = 1) -> Floats:
    """Return the cost of each spot for one vertex, with the others at their `points`.

    At a low `firmness` it is cheaper for edges to pass through vertices, so that the graph can untangle itself.
    """
    through = _EDGE_THROUGH_VERTEX * (0.3 + 0.7 * firmness)
    others = points[around.others]
    starts = points[around.other_edges[:, 0]]
    ends = points[around.other_edges[:, 1]]

    # The vertex itself. The axes are the spot, and the other vertex or edge.
    distances = np.abs(spots[:, None] - others)
    costs: Floats = _SQUARED_HEIGHT * spots.imag**2 + _SQUARED_WIDTH * spots.real**2
    costs += _OVERLAP * (distances < _OVERLAP_DISTANCE).sum(axis=1)
    on_edges = _touching(spots[:, None], starts, ends).sum(axis=1)
    costs += _CLOSE_VERTEX * (distances < _CLOSE_DISTANCE).sum(axis=1) + through * on_edges
    if around.has_group:
        to_mates = distances[:, around.is_mate]
        costs += _SQUARED_DISTANCE_TO_GROUP * (to_mates**2).sum(axis=1) / max(around.is_mate.sum(), 1)
    costs += _NEAR_OTHER_GROUP * ((distances < _OTHER_GROUP_DISTANCE) & ~around.is_mate).sum(axis=1)

    # Its own edges. The axes are the spot, the neighbour, and the other vertex or edge.
    here = spots[:, None, None]
    there = points[around.neighbours][:, None]
    own_edges = there - here
    costs += _SQUARED_EDGE_LENGTH * (np.abs(own_edges[..., 0]) ** 2).sum(axis=1) * around.length_factor
    costs += _CROSSING * _crossing(here, there, starts, ends).sum(axis=(1, 2))
    is_not_the_end = around.others != around.neighbours[:, None]
    costs += through * (_touching(others, here, there) * is_not_the_end).sum(axis=(1, 2))

    # Two arcs at a sharp angle, at this vertex or at a neighbour, hide each other's heads.
    headings = own_edges / np.maximum(np.abs(own_edges), 1e-9)
    # This counts each pair twice, and each edge once with itself.
    sharp_here = _is_sharp(headings, headings.transpose(0, 2, 1)).sum(axis=(1, 2))
    costs += _SHARP_ANGLE * (sharp_here - len(around.neighbours)) / 2
    costs += _SHARP_ANGLE * _is_sharp(-headings, _headings_from_neighbours(around, starts, ends)).sum(axis=(1, 2))
    return costs


def _headings_from_neighbours(around: _Surroundings, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """Return the unit vector in which each other edge leaves each neighbour, or 0 where the two do not meet."""
    neighbours = around.neighbours[:, None]
    signs = (around.other_edges[:, 0] == neighbours).astype(int) - (around.other_edges[:, 1] == neighbours)
    headings: np.ndarray = signs * (ends - starts) / np.maximum(np.abs(ends - starts), 1e-9)
    return headings


def _is_sharp(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """Tell whether two unit vectors make a sharp angle."""
    is_sharp: np.ndarray = (first * second.conj()).real > _SHARP_COSINE
    return is_sharp


def _crossing(here: np.ndarray, there: np.ndarray, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """Tell whether two segments cross: the ends of each lie on opposite sides of the other."""
    own = there - here
    other = ends - starts
    parts_other = _cross_product(own, starts - here) * _cross_product(own, ends - here) < -1e-9
    parts_own = _cross_product(other, here - starts) * _cross_product(other, there - starts) < -1e-9
    return parts_other & parts_own


def _cross_product(first: np.ndarray, second: np.ndarray) -> Floats:
    product: Floats = (first.conj() * second).imag
    return product


def _touching(points: np.ndarray, starts: np.ndarray, ends: np.ndarray) -> Floats:
    """Return 0 where a point is clear of a segment, rising to 1 where it all but lies on it."""
    steps = ends - starts
    parts = np.clip(((points - starts) * steps.conj()).real / np.maximum(np.abs(steps) ** 2, 1e-9), 0, 1)
    distances = np.abs(starts + parts * steps - points)
    touching: Floats = np.clip((_EDGE_CLEARANCE - distances) / 0.25, 0, 1)
    return touching
