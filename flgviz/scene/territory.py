"""Regions of a map: each vertex owns the land that is nearer to it than to any other."""

from functools import lru_cache

import shapely
from shapely import Geometry

from flgviz.scene.blobs import grown
from flgviz.scene.layout import SPACING, Floats, apart


class Territory:
    def __init__(self, points: Floats) -> None:
        sites = shapely.multipoints(apart(points, 1))
        # Discs around the vertices, with the gaps between them closed.
        reach = shapely.union_all(shapely.buffer(shapely.get_parts(sites), SPACING * 2, quad_segs=4))
        self.land = shapely.simplify(grown(reach, -SPACING * 1.3), SPACING / 60)
        self._cells = shapely.get_parts(shapely.voronoi_polygons(sites, extend_to=reach, ordered=True))
        self._centres = shapely.get_parts(sites)
        shapely.prepare(self.land)
        # A move leaves most groups as they were.
        self.of = lru_cache(maxsize=512)(self._of)

    def _of(self, vertices: tuple[int, ...]) -> Geometry:
        """The land of these vertices, drawn in a little and with round corners."""
        cells = shapely.union_all(self._cells[list(vertices)])
        inland = cells if shapely.contains(self.land, cells) else shapely.intersection(cells, self.land)
        rounded = grown(grown(inland, -SPACING * 0.1), SPACING * 0.08)
        centres = self._centres[list(vertices)]
        return rounded if shapely.contains(rounded, centres).all() else inland
