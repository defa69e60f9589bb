"""Where the vertices of the usual graphs stand."""

import math
from collections.abc import Sequence

import numpy as np

from flgviz.files.document.model import Point
from flgviz.files.document.places import Floats

PITCH = 140.0
"""The distance between two neighbours."""
_LONGEST_ROW = 7
_MOST_NUDGED = 60
_NUDGES = 100
_CLEARANCE = 90.0


def snake(count: int) -> list[Point]:
    """Lay out a row, which turns back on itself if it is long."""
    width = count if count <= _LONGEST_ROW else math.ceil(math.sqrt(1.5 * count))
    places = (divmod(place, width) for place in range(count))
    return [((width - 1 - column if row % 2 else column) * PITCH, row * 1.2 * PITCH) for row, column in places]


def circle(count: int) -> list[Point]:
    """Lay out a ring, clockwise from the top."""
    radius = PITCH / 2 / math.sin(math.pi / count)
    angles = (math.tau * place / count for place in range(count))
    return [(radius * math.sin(angle), -radius * math.cos(angle)) for angle in angles]


def levels(parents: Sequence[int]) -> list[Point]:
    """Lay out a tree from vertex 0 down, with a column for each leaf.

    `parents` are those of the vertices 1, 2, …, and each has a lower number than its children.
    """
    size = len(parents) + 1
    leaves = [0] * size  # How many leaves lie below each vertex. A leaf counts itself.
    for vertex in reversed(range(size)):
        leaves[vertex] = max(leaves[vertex], 1)
        if vertex:
            leaves[parents[vertex - 1]] += leaves[vertex]

    first_column = [0] * size
    columns_given_out = [0] * size
    depth = [0] * size
    for vertex, parent in enumerate(parents, 1):
        first_column[vertex] = first_column[parent] + columns_given_out[parent]
        columns_given_out[parent] += leaves[vertex]
        depth[vertex] = depth[parent] + 1

    # A wide tree gets taller levels, so that it does not become a thin strip.
    height = PITCH * max(0.85, 0.6 * leaves[0] / max(*depth, 1))
    return [((first_column[vertex] + leaves[vertex] / 2) * PITCH, depth[vertex] * height) for vertex in range(size)]


def scattered(unit_square: Floats) -> list[Point]:
    """Scale points up. In a small graph, whose vertices are drawn large, those that would touch are nudged apart."""
    points = unit_square * PITCH * math.sqrt(len(unit_square))
    rounds = _NUDGES if len(points) <= _MOST_NUDGED else 0
    for _ in range(rounds):
        offsets = points[:, None] - points
        distances = np.maximum(np.linalg.norm(offsets, axis=2, keepdims=True), 1e-9)
        overlaps = np.maximum(_CLEARANCE - distances, 0)
        points = points + (offsets / distances * overlaps).sum(axis=1) / 3
    return [(x, y) for x, y in points.tolist()]
