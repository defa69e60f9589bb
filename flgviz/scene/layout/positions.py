"""Positions for all vertices, at a scale that suits the marks. The same file always gives the same ones."""

from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray

from flgviz.files.document.model import Document
from flgviz.files.document.places import Floats
from flgviz.game.host import HostGraph

SPACING = 130.0
"""The usual distance between neighbouring vertices on the stage."""
DIAGRAM_VERTICES = 60
_WIDEST = 5000.0


@dataclass(frozen=True, eq=False)
class Layout:
    points: Floats
    factor: float
    """Stage units to one unit of the file."""


def lay_out(document: Document, factor: float | None = None) -> Layout:
    """Keep the positions that the file gives, and put the other vertices to their right."""
    given = np.array([position is not None for position in document.positions], dtype=bool)
    points = np.array([position or (0.0, 0.0) for position in document.positions], dtype=float).reshape(-1, 2)
    nearest = nearest_distances(points[given])
    if given.sum() > 1 and not len(nearest):
        given[:] = False  # All on one spot is how many programs say "no layout".
    spacing = max(float(np.median(nearest)), 1e-9) if len(nearest) else SPACING / (factor or 1)
    if factor is None:
        factor = 1.0 if 70 <= spacing <= 200 else SPACING / spacing
        if given.sum() > DIAGRAM_VERTICES:
            # Cytoscape's sizes in stage units, such as its rounded corners, vanish on a wider stage.
            factor = min(factor, _WIDEST / float(np.ptp(points[given], axis=0).max()))
    points *= factor
    if not given.all():
        automatic = _automatic(document.host, np.flatnonzero(~given))
        corner = (points[given, 0].max() + SPACING, points[given, 1].min()) if given.any() else (0, 0)
        points[~given] = np.round(automatic + corner)
    return Layout(apart(points, min(SPACING, spacing * factor) / 2), factor)


def nearest_distances(points: Floats) -> Floats:
    """For each point that has one, the distance to the nearest point elsewhere."""
    shapes = shapely.points(np.unique(points, axis=0))
    found: Floats = shapely.STRtree(shapes).query_nearest(
        shapes, exclusive=True, all_matches=False, return_distance=True
    )[1]
    return found


def spiral(count: int, step: float, start: int = 0) -> Floats:
    """Points of a sunflower spiral, about `step` apart."""
    turns = np.arange(start, start + count)
    spread: Floats = np.column_stack([np.cos(2.39996 * turns), np.sin(2.39996 * turns)]) * np.sqrt(turns)[:, None]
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


def _automatic(host: HostGraph, vertices: NDArray[np.intp]) -> Floats:
    from flgviz.scene.layout.forces import force_layout  # Slow to import, and most files have positions.

    return force_layout(host, vertices)
