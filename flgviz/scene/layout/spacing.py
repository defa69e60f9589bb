"""How far apart vertices stand, and the parting of those on one spot."""

import numpy as np

from flgviz.files.document.places import Floats

SPACING = 130.0
"""The usual distance between neighbouring vertices, in the drawing's units."""
_GOLDEN_ANGLE = 2.39996


def spiral(count: int, step: float, start: int = 0) -> Floats:
    """Return points of Vogel's sunflower spiral, about `step` apart. A later `start` leaves the middle free."""
    turns = np.arange(start, start + count)
    angles = _GOLDEN_ANGLE * turns
    spread: Floats = np.column_stack([np.cos(angles), np.sin(angles)]) * np.sqrt(turns)[:, None]
    return spread * step * 0.62


def apart(points: Floats, step: float) -> Floats:
    """Spread out points that lie on one spot. The first of them stays."""
    spots: dict[tuple[float, ...], list[int]] = {}
    for vertex, point in enumerate(points.tolist()):
        spots.setdefault(tuple(point), []).append(vertex)
    spread = points.copy()
    for vertices in spots.values():
        if len(vertices) > 1:
            spread[vertices[1:]] += spiral(len(vertices) - 1, step, start=2)
    return spread
