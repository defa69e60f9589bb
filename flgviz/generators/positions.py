"""Where the vertices of the usual graphs stand."""

import math
from collections.abc import Sequence

import numpy as np

from flgviz.files.document.model import Point
from flgviz.files.document.places import Floats

PITCH = 140.0
_LONGEST_ROW = 7
_MOST_NUDGED = 60
_CLEARANCE = 90.0


def snake(count: int) -> list[Point]:
    """A row, which turns back on itself if it is long."""
    width = count if count <= _LONGEST_ROW else math.ceil(math.sqrt(1.5 * count))
    places = (divmod(place, width) for place in range(count))
    return [((width - 1 - column if row % 2 else column) * PITCH, row * 1.2 * PITCH) for row, column in places]


def circle(count: int) -> list[Point]:
    radius = PITCH / 2 / math.sin(math.pi / count)
    angles = (math.tau * place / count for place in range(count))
    return [(radius * math.sin(angle), -radius * math.cos(angle)) for angle in angles]


def levels(parents: Sequence[int]) -> list[Point]:
    """A tree from vertex 0 down, with a column for each leaf. `parents` are those of 1, 2, …, and come before them."""
    size = len(parents) + 1
    leaves = [0] * size
    left = [0] * size
    depth = [0] * size
    for vertex in reversed(range(size)):
        leaves[vertex] = leaves[vertex] or 1
        if vertex:
            leaves[parents[vertex - 1]] += leaves[vertex]
    used = [0] * size
    for vertex, parent in enumerate(parents, 1):
        left[vertex] = left[parent] + used[parent]
        depth[vertex] = depth[parent] + 1
        used[parent] += leaves[vertex]
    height = PITCH * max(0.85, 0.6 * leaves[0] / max(*depth, 1))
    return [((left[vertex] + leaves[vertex] / 2) * PITCH, depth[vertex] * height) for vertex in range(size)]


def scattered(unit_square: Floats) -> list[Point]:
    """In a small graph, whose vertices are drawn large, those that would touch are nudged apart."""
    points = unit_square * PITCH * math.sqrt(len(unit_square))
    for _ in range(100 if len(points) <= _MOST_NUDGED else 0):
        steps = points[:, None] - points
        distances = np.maximum(np.linalg.norm(steps, axis=2, keepdims=True), 1e-9)
        points = points + (steps / distances * np.maximum(_CLEARANCE - distances, 0)).sum(axis=1) / 3
    return [(x, y) for x, y in points.tolist()]
