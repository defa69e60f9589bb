"""A layout for print, as one would draw a small graph by hand: on a few level rows, with few crossings.

Each vertex in turn takes a free point of a lattice, at first almost at random, and in the end the cheapest.
"""

import math
from functools import lru_cache

import numpy as np

from flgviz.files.document.places import Floats

MOST_VERTICES = 30
_ROW = 0.9
"""Neighbours in a row are 1 apart or more, and stand at halves."""
_CROSSING = 2.8
_THROUGH = 9
_SHARP = 1.6
_LENGTH = 0.42
_HEIGHT = 0.4
_WIDTH = 0.02
_CLOSE = 0.4
_TOGETHER = 0.25
_MOST_TURNS = 2400
_DENSE = 3.7


@lru_cache(maxsize=16)
def lattice_layout(size: int, edges: tuple[tuple[int, int], ...], groups: tuple[tuple[int, ...], ...] = ()) -> Floats:
    """`edges` has each joined pair once. The members of a group keep together."""
    columns = 13 if size <= 20 else 15
    rows = math.ceil(size / 5) + 2
    degree = 2 * len(edges) / max(size, 1)
    # Many arcs need more freedom to keep off the vertices: rows between the rows.
    levels = np.arange(0, rows - 0.9, 1 if degree < _DENSE else 1 / 3) - (rows - 1) / 2
    xs, ys = np.meshgrid((np.arange(columns) - columns // 2) / 2, levels * _ROW)
    lattice = (xs + 1j * ys).ravel()
    pairs = np.reshape(edges, (-1, 2)).astype(int)
    group = np.full(size, -1)
    for number, members in enumerate(groups):
        group[list(members)] = number
    random = np.random.default_rng(0)
    sweeps = 36
    best = np.zeros(size, dtype=complex)
    least = math.inf
    for _ in range(max(min(_MOST_TURNS // (sweeps * max(size, 1)), 4), 2)):
        points = random.permutation(lattice)[:size]
        for sweep in range(sweeps):
            # While vertices may pass through arcs, the graph can untangle itself.
            firmness = min(sweep / (0.75 * sweeps), 1) ** 2
            warmth = (0.5 + degree**2 / 6) * max(1 - sweep / (sweeps - 3), 0)
            for vertex in range(size):
                costs = _costs(vertex, lattice, points, pairs, group, firmness).round(6)
                points[vertex] = lattice[np.argmin(costs - warmth * random.gumbel(size=len(lattice)))]
        total = sum(float(_costs(vertex, points[[vertex]], points, pairs, group)[0]) for vertex in range(size))
        best, least = (points, total) if round(total, 6) < least else (best, least)
    return np.column_stack([best.real, best.imag])


def _cross(first: np.ndarray, second: np.ndarray) -> Floats:
    product: Floats = (first.conj() * second).imag
    return product


def _touching(points: np.ndarray, starts: np.ndarray, ends: np.ndarray) -> Floats:
    """From 0, where a point is clear of a segment, to 1, where it lies on it."""
    steps = ends - starts
    parts = np.clip(((points - starts) * steps.conj()).real / np.maximum(np.abs(steps) ** 2, 1e-9), 0, 1)
    touching: Floats = np.clip((0.52 - np.abs(starts + parts * steps - points)) / 0.25, 0, 1)
    return touching


def _costs(
    vertex: int, spots: np.ndarray, points: np.ndarray, pairs: np.ndarray, group: np.ndarray, firmness: float = 1
) -> Floats:
    """Of each spot for this vertex, with the others where they are. Points are complex numbers."""
    through = _THROUGH * (0.3 + 0.7 * firmness)
    own = (pairs == vertex).any(axis=1)
    neighbours = pairs[own].sum(axis=1) - vertex
    rest = pairs[~own]
    others = np.flatnonzero(np.arange(len(points)) != vertex)
    here = spots[:, None]
    starts = points[rest[:, 0]]
    ends = points[rest[:, 1]]
    distances = np.abs(here - points[others])
    costs: Floats = _HEIGHT * spots.imag**2 + _WIDTH * spots.real**2 + 1e6 * (distances < 0.89).sum(axis=1)
    costs += _CLOSE * (distances < 1.1).sum(axis=1) + through * _touching(here, starts, ends).sum(axis=1)
    if group[vertex] >= 0:
        mates = group[others] == group[vertex]
        costs += _TOGETHER * 4 * (distances[:, mates] ** 2).sum(axis=1) / max(mates.sum(), 1)
    costs += _TOGETHER * 3 * ((distances < 1.3) & (group[others] != group[vertex])).sum(axis=1)
    arms = points[neighbours] - here
    costs += _LENGTH * (np.abs(arms) ** 2).sum(axis=1) * min(1, 1.5 * len(points) / max(len(pairs), 1))
    here = here[:, None]
    there = points[neighbours][:, None]
    arms = arms[..., None]
    crosses = _cross(arms, starts - here) * _cross(arms, ends - here) < -1e-9
    crosses &= _cross(ends - starts, here - starts) * _cross(ends - starts, there - starts) < -1e-9
    costs += _CROSSING * crosses.sum(axis=(1, 2))
    costs += through * (_touching(points[others], here, there) * (others != neighbours[:, None])).sum(axis=(1, 2))
    # Two arcs at a sharp angle, at this vertex or at a neighbour, hide each other's heads.
    ways = arms / np.maximum(np.abs(arms), 1e-9)
    costs += _SHARP * (((ways * ways.conj().transpose(0, 2, 1)).real > 0.9).sum(axis=(1, 2)) - len(neighbours)) / 2
    leaving = (rest[:, 0] == neighbours[:, None]).astype(int) - (rest[:, 1] == neighbours[:, None])
    theirs = leaving * (ends - starts) / np.maximum(np.abs(ends - starts), 1e-9)
    costs += _SHARP * ((-ways * theirs.conj()).real > 0.9).sum(axis=(1, 2))
    return costs
