"""The ground of a map, and its regions: a vertex owns its polygons, or the land near it that is nearest to it."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
import shapely

from flgviz.files.importing.polygons import simplified
from flgviz.scene.layout.spacing import apart
from flgviz.scene.marks.kinds import Region
from flgviz.scene.marks.palette import BORDER, COAST, LAND, SEA
from flgviz.scene.picture.blobs import grown, rings
from flgviz.scene.picture.geometry import Geometry
from flgviz.scene.picture.world import Shapes, polygons_of, world_around

_LEAST_KM = 8
_TOWN_KM = 60
"""The coasts are off by a kilometre or so. Below the first width they say nothing, and below the second may mislead."""


class Territory:
    def __init__(self, geometry: Geometry) -> None:
        points = geometry.points
        sides = np.ptp(points, axis=0)
        step = float(max(np.sqrt(sides.prod() / len(points)), sides.max() / len(points), 1))  # the mean spacing
        self._centres = shapely.points(apart(points, step / 100))
        self.backdrop: tuple[Region, ...]
        """A region without a fill is a border, which lies above the scene's regions."""
        self.backdrop, land = _ground(geometry)
        self._ground = None
        if geometry.shapes:
            self._cells = _own_shapes(geometry)
            outlines = rings(shapely.GeometryCollection(list(self._cells)), 0)
            self.backdrop += (Region(outlines, LAND, None, (), ()), Region(outlines, "", COAST, (), ()))
        else:
            # A site without clients of its own would be a hole in its catchment.
            owns_land = (geometry.host.weight_array > 0) | (not geometry.host.restricts_sites)
            self._divide(points, step, land, owns_land | (owns_land.sum() < 2))
        # A move leaves most groups as they were.
        self.of = lru_cache(maxsize=1024)(self._of)
        self.rings_of = lru_cache(maxsize=1024)(lambda vertices, tolerance: rings(self.of(vertices), tolerance))

    def _divide(self, points: np.ndarray, step: float, land: Sequence[shapely.Geometry], owns_land: np.ndarray) -> None:
        # Discs around the vertices, with the gaps between them closed. Those that all but coincide count once.
        spots = shapely.points(np.unique(np.round(points / step * 3), axis=0) * step / 3)
        reach = shapely.union_all(shapely.buffer(spots, step * 2, quad_segs=5 if len(points) > 60 else 16))
        ground = shapely.simplify(grown(reach, -step * 1.15), step / 40 if len(points) > 60 else step / 300)
        if len(land):
            fine = min(step / 10, float(np.ptp(points, axis=0).max()) / 150)
            near = polygons_of(shapely.make_valid(shapely.clip_by_rect(land, *shapely.bounds(reach))))
            # Simplified borders leave slivers between them, and a town on the coast may lie just off it.
            dry = shapely.union_all(shapely.simplify(near, fine / 8))
            dry = grown(grown(dry, fine / 2), -fine / 2)
            offshore = self._centres[~shapely.contains(grown(dry, -fine), self._centres)]
            dry = shapely.union_all([dry, *grown(offshore, fine)])
            ground = shapely.simplify(shapely.intersection(ground, dry), fine / 4)
        cells = shapely.voronoi_polygons(shapely.multipoints(self._centres[owns_land]), extend_to=reach, ordered=True)
        self._cells = np.full(len(points), shapely.Polygon())
        self._ground = ground
        self._cells[owns_land] = shapely.get_parts(cells)
        shapely.prepare(ground)

    def _of(self, vertices: tuple[int, ...]) -> shapely.Geometry:
        """The land of these vertices."""
        if shapely.is_empty(self._cells[list(vertices)]).all():
            return shapely.Polygon()
        try:
            cells = shapely.coverage_union_all(self._cells[list(vertices)])
        except shapely.errors.GEOSException:  # Vertices on a grid give cells whose corners differ by rounding.
            cells = shapely.Polygon()
        if cells.is_empty or not cells.is_valid:
            cells = shapely.union_all(shapely.make_valid(self._cells[list(vertices)]))
        if self._ground is None or shapely.contains(self._ground, cells):
            return cells
        nearby = shapely.make_valid(shapely.clip_by_rect(self._ground, *shapely.bounds(cells)))
        return shapely.intersection(cells, nearby)


def _ground(geometry: Geometry) -> tuple[tuple[Region, ...], Sequence[shapely.Geometry]]:
    """What lies under a map, and the part of it that is dry, if some is not."""
    terrain = geometry.document.terrain
    if geometry.land:
        own = tuple(Region((np.round(ring, 1).tolist(),), LAND, BORDER, (), ()) for ring in geometry.land)
        return own, [shapely.make_valid(shapely.Polygon(ring)) for ring in geometry.land]
    if not terrain:
        return (), []
    if (world := world_around(terrain, np.divide(geometry.bounds, geometry.factor))) and world.width >= _LEAST_KM:
        globe, *land = shapely.transform([world.globe, *world.land], lambda points: points * geometry.factor)
        if world.width > _TOWN_KM or _share_on(land, geometry) > 0.75:
            countries = Region(rings(shapely.GeometryCollection(land), 0), LAND, BORDER, (), ())
            borders = [] if geometry.shapes else [Region(countries.rings, "", COAST, (), ())]
            return (Region(rings(globe, 0), SEA, None, (), ()), *[countries, *borders] * bool(land)), land
    box = shapely.box(*geometry.bounds)
    return (Region(rings(shapely.envelope(grown(box, box.length)), 0), LAND, None, (), ()),), []


def _share_on(land: Sequence[shapely.Geometry], geometry: Geometry) -> float:
    """The part of the vertices that stand on the land."""
    return len(set(shapely.STRtree(land).query(shapely.points(geometry.points), "intersects")[0])) / len(
        geometry.points
    )


def _own_shapes(geometry: Geometry) -> Shapes:
    """Each vertex's polygons, with no more detail than shows at some zoom."""
    cells: Shapes = np.full(len(geometry.points), shapely.Polygon())
    for vertex, parts in geometry.shapes.items():
        cells[vertex] = shapely.MultiPolygon([(outer, holes) for outer, *holes in parts])
    cells = shapely.make_valid(cells, method="structure", keep_collapsed=False)
    if shapely.get_num_coordinates(cells).sum() > 20_000:
        drawn = ~shapely.is_empty(cells)
        tolerance = (geometry.bounds[2] - geometry.bounds[0]) / 2000
        cells[drawn] = simplified(cells[drawn], tolerance)
    return cells
