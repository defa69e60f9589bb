"""Positions for all vertices, at a scale that suits the marks. The same file always gives the same ones."""

from dataclasses import dataclass

import numpy as np
import shapely

from flgviz.files.document.model import Document
from flgviz.files.document.places import Floats
from flgviz.scene.layout.spacing import SPACING, apart

DIAGRAM_VERTICES = 60
"""A game with more vertices than this is drawn as a map."""
_WIDEST = 5000.0
"""Cytoscape has fixed sizes, such as for its rounded corners, which would vanish in a wider drawing."""
_LEAST_KEPT_SPACING = 70
_MOST_KEPT_SPACING = 200
"""A file whose vertices stand about this far apart keeps its own scale."""


@dataclass(frozen=True, eq=False)
class Layout:
    """The position of each vertex, in the drawing's units."""

    points: Floats
    factor: float
    """How many of the drawing's units make one unit of the file."""


def lay_out(document: Document, factor: float | None = None) -> Layout:
    """Keep the positions that the file gives, and put the other vertices to their right.

    Unless a `factor` is given, the file's positions are scaled so that neighbours stand about SPACING apart.
    """
    given = np.array([position is not None for position in document.positions], dtype=bool)
    points = np.array([position or (0.0, 0.0) for position in document.positions], dtype=float).reshape(-1, 2)
    nearest = nearest_distances(points[given])
    if given.sum() > 1 and not len(nearest):
        given[:] = False  # All on one spot is how many programs say "no layout".
    spacing = max(float(np.median(nearest)), 1e-9) if len(nearest) else SPACING / (factor or 1)
    if factor is None:
        factor = 1.0 if _LEAST_KEPT_SPACING <= spacing <= _MOST_KEPT_SPACING else SPACING / spacing
        if given.sum() > DIAGRAM_VERTICES or document.terrain:
            factor = min(factor, _WIDEST / float(np.ptp(points[given], axis=0).max()))
    points *= factor
    if not given.all():
        from flgviz.scene.layout.forces import force_layout  # Slow to import, and most files have positions.

        automatic = force_layout(document.host, np.flatnonzero(~given))
        corner = (points[given, 0].max() + SPACING, points[given, 1].min()) if given.any() else (0, 0)
        points[~given] = np.round(automatic + corner)
    return Layout(apart(points, min(SPACING, spacing * factor) / 2), factor)


def nearest_distances(points: Floats) -> Floats:
    """Return the distance from each distinct point to the nearest other. It is empty if all lie on one spot."""
    shapes = shapely.points(np.unique(points, axis=0))
    found: Floats = shapely.STRtree(shapes).query_nearest(
        shapes, exclusive=True, all_matches=False, return_distance=True
    )[1]
    return found
