"""Regions of a map: each vertex owns the land near it that is nearer to it than to any other."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
import shapely
from shapely import Geometry

from flgviz.files.document.places import Floats
from flgviz.scene.layout.spacing import apart
from flgviz.scene.marks.kinds import Region
from flgviz.scene.marks.palette import BORDER, LAND
from flgviz.scene.picture.blobs import grown, rings


class Territory:
    def __init__(self, points: Floats, land: Sequence[Floats]) -> None:
        sides = np.ptp(points, axis=0)
        step = float(max(np.sqrt(sides.prod() / len(points)), sides.max() / len(points), 1))  # the mean spacing
        self._centres = shapely.points(apart(points, step / 100))
        # Discs around the vertices, with the gaps between them closed. Those that all but coincide count once.
        spots = shapely.points(np.unique(np.round(points / step * 3), axis=0) * step / 3)
        reach = shapely.union_all(shapely.buffer(spots, step * 2, quad_segs=5))
        self._ground = shapely.simplify(grown(reach, -step * 1.15), step / 40)
        if land:
            self.backdrop = tuple(Region((np.round(ring, 1).tolist(),), LAND, BORDER, (), ()) for ring in land)
            dry = shapely.union_all([shapely.make_valid(shapely.Polygon(ring)) for ring in land])
            # Simplified borders leave slivers between them, and a town on the coast may lie just off it.
            dry = grown(grown(dry, step / 10), -step / 10)
            offshore = self._centres[~shapely.contains(grown(dry, -step / 10), self._centres)]
            dry = shapely.union_all([dry, *grown(offshore, step / 10)])
            self._ground = shapely.simplify(shapely.intersection(self._ground, dry), step / 40)
        else:
            self.backdrop = (Region(rings(self._ground, 0), LAND, None, (), ()),)
        cells = shapely.voronoi_polygons(shapely.multipoints(self._centres), extend_to=reach, ordered=True)
        self._cells = shapely.get_parts(cells)
        shapely.prepare(self._ground)
        # A move leaves most groups as they were.
        self.of = lru_cache(maxsize=1024)(self._of)
        self.rings_of = lru_cache(maxsize=1024)(lambda vertices, tolerance: rings(self.of(vertices), tolerance))

    def _of(self, vertices: tuple[int, ...]) -> Geometry:
        """The land of these vertices."""
        if not vertices:
            return shapely.Polygon()
        try:
            cells = shapely.coverage_union_all(self._cells[list(vertices)])
        except shapely.errors.GEOSException:  # Vertices on a grid give cells whose corners differ by rounding.
            cells = shapely.Polygon()
        if cells.is_empty or not cells.is_valid:
            cells = shapely.union_all(shapely.make_valid(self._cells[list(vertices)]))
        if shapely.contains(self._ground, cells):
            return cells
        nearby = shapely.make_valid(shapely.clip_by_rect(self._ground, *shapely.bounds(cells)))
        return shapely.intersection(cells, nearby)
