"""Positions for all vertices, at a scale that suits the marks. The same file always gives the same ones."""

from dataclasses import dataclass

import numpy as np
import shapely

from flgviz.files.document.model import Document
from flgviz.files.document.places import Floats
from flgviz.scene.layout.spacing import SPACING, apart

DIAGRAM_VERTICES = 60
_WIDEST = 5000.0


@dataclass(frozen=True, eq=False)
class Layout:
    points: Floats
    factor: float
    """Geometry units to one unit of the file."""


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
        if given.sum() > DIAGRAM_VERTICES or document.terrain:
            # Cytoscape's sizes in geometry units, such as its rounded corners, vanish on a wider geometry.
            factor = min(factor, _WIDEST / float(np.ptp(points[given], axis=0).max()))
    points *= factor
    if not given.all():
        from flgviz.scene.layout.forces import force_layout  # Slow to import, and most files have positions.

        automatic = force_layout(document.host, np.flatnonzero(~given))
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
