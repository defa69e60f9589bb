"""The ground of a map, and the land that each vertex owns.

A vertex owns its own polygons, if the game has such. Otherwise it owns its cell of the Voronoi diagram, cut to the
*ground*: the dry land that lies near any vertex. The region of a group is the union of its members' land.
"""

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

# The coasts are off by a kilometre or so.
_LEAST_KM = 8
"""A narrower map gets no coasts, which would say nothing."""
_TOWN_KM = 60
"""A narrower map gets coasts only if they put most of its vertices on land."""
_LEAST_SHARE_ON_LAND = 0.75
_MOST_CORNERS = 20_000
"""Polygons with more corners than this, in all, are simplified."""
_SMOOTH_UP_TO = 60
"""With more vertices than this, the edge of the ground is drawn more coarsely."""


class Territory:
    """The land of a map's vertices. `of(vertices)` is its shape, and `rings_of(vertices, tolerance)` its outlines."""

    def __init__(self, geometry: Geometry) -> None:
        points = geometry.points
        spacing = _mean_spacing(points)
        self._centres = shapely.points(apart(points, spacing / 100))  # Each needs a cell of its own.
        self.backdrop: tuple[Region, ...]
        """What lies under the scene. A region without a fill is a border, which lies above the scene's regions."""
        self.backdrop, land = _backdrop_and_land(geometry)
        self._ground = None
        if geometry.shapes:
            self._cells = _own_shapes(geometry)
            outlines = rings(shapely.GeometryCollection(list(self._cells)), 0)
            self.backdrop += (Region(outlines, LAND, None, (), ()), Region(outlines, "", COAST, (), ()))
        else:
            self._divide(points, spacing, land, _land_owners(geometry))
        # A move leaves most groups as they were.
        self.of = lru_cache(maxsize=1024)(self._of)
        self.rings_of = lru_cache(maxsize=1024)(lambda vertices, tolerance: rings(self.of(vertices), tolerance))

    def _divide(
        self, points: np.ndarray, spacing: float, land: Sequence[shapely.Geometry], owns_land: np.ndarray
    ) -> None:
        """Find the ground, and the Voronoi cell of each vertex that owns land."""
        is_smooth = len(points) <= _SMOOTH_UP_TO
        # Vertices that all but coincide count once, by snapping them to a grid of a third of the spacing.
        spots = shapely.points(np.unique(np.round(points / spacing * 3), axis=0) * spacing / 3)
        # Wide discs that are shrunk again give smaller discs with the gaps between them closed.
        discs = shapely.union_all(shapely.buffer(spots, spacing * 2, quad_segs=16 if is_smooth else 5))
        ground = shapely.simplify(grown(discs, -spacing * 1.15), spacing / (300 if is_smooth else 40))
        if len(land):
            detail = min(spacing / 10, float(np.ptp(points, axis=0).max()) / 150)
            ground = shapely.simplify(shapely.intersection(ground, self._dry_land(land, discs, detail)), detail / 4)
        shapely.prepare(ground)
        self._ground = ground
        cells = shapely.voronoi_polygons(shapely.multipoints(self._centres[owns_land]), extend_to=discs, ordered=True)
        self._cells = np.full(len(points), shapely.Polygon())
        self._cells[owns_land] = shapely.get_parts(cells)

    def _dry_land(self, land: Sequence[shapely.Geometry], within: shapely.Geometry, detail: float) -> shapely.Geometry:
        """Join the land in the box around a shape, so that it holds every vertex. `detail` is the finest length."""
        near = polygons_of(shapely.make_valid(shapely.clip_by_rect(land, *shapely.bounds(within))))
        dry = shapely.union_all(shapely.simplify(near, detail / 8))
        # Simplified borders leave slivers between them, which this closes.
        dry = grown(grown(dry, detail / 2), -detail / 2)
        # A town on the coast may lie just off it, and then gets a small island.
        offshore = self._centres[~shapely.contains(grown(dry, -detail), self._centres)]
        return shapely.union_all([dry, *grown(offshore, detail)])

    def _of(self, vertices: tuple[int, ...]) -> shapely.Geometry:
        """Join the cells of these vertices, and cut them to the ground.

        Cells that share their edges exactly have a fast union. The general one is the fallback.
        """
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


def _mean_spacing(points: np.ndarray) -> float:
    """Return how far apart the points would stand if they filled their box evenly, or stood in a row along it."""
    sides = np.ptp(points, axis=0)
    return float(max(np.sqrt(sides.prod() / len(points)), sides.max() / len(points), 1))


def _land_owners(geometry: Geometry) -> np.ndarray:
    """Tell for each vertex whether it owns land. A site without weight would be a hole in its own catchment."""
    has_weight = geometry.host.weight_array > 0
    if geometry.host.restricts_sites and has_weight.sum() >= 2:
        return has_weight
    return np.full(geometry.host.size, True)


def _backdrop_and_land(geometry: Geometry) -> tuple[tuple[Region, ...], Sequence[shapely.Geometry]]:
    """Return what lies under a map, and the shapes of its land. There are none if no coast is known."""
    terrain = geometry.document.terrain
    if geometry.land:
        own = tuple(Region((np.round(ring, 1).tolist(),), LAND, BORDER, (), ()) for ring in geometry.land)
        return own, [shapely.make_valid(shapely.Polygon(ring)) for ring in geometry.land]
    if not terrain:
        return (), []
    world = world_around(terrain, np.divide(geometry.bounds, geometry.factor))
    if world and world.width >= _LEAST_KM:
        globe, *land = shapely.transform([world.globe, *world.land], lambda points: points * geometry.factor)
        if world.width > _TOWN_KM or _share_on(land, geometry) > _LEAST_SHARE_ON_LAND:
            return _sea_and_countries(globe, land, with_borders=not geometry.shapes), land
    box = shapely.box(*geometry.bounds)
    far_beyond = shapely.envelope(grown(box, box.length))
    return (Region(rings(far_beyond, 0), LAND, None, (), ()),), []


def _sea_and_countries(globe: shapely.Geometry, land: list[shapely.Geometry], with_borders: bool) -> tuple[Region, ...]:
    regions = [Region(rings(globe, 0), SEA, None, (), ())]
    if land:
        outlines = rings(shapely.GeometryCollection(land), 0)
        regions.append(Region(outlines, LAND, BORDER, (), ()))
        if with_borders:
            regions.append(Region(outlines, "", COAST, (), ()))
    return tuple(regions)


def _share_on(land: Sequence[shapely.Geometry], geometry: Geometry) -> float:
    """Return the part of the vertices that stand on the land."""
    vertices, _ = shapely.STRtree(land).query(shapely.points(geometry.points), "intersects")
    return len(set(vertices)) / len(geometry.points)


def _own_shapes(geometry: Geometry) -> Shapes:
    """Return each vertex's polygons as one shape, simplified if there are too many corners."""
    cells: Shapes = np.full(len(geometry.points), shapely.Polygon())
    for vertex, parts in geometry.shapes.items():
        cells[vertex] = shapely.MultiPolygon([(outer, holes) for outer, *holes in parts])
    cells = shapely.make_valid(cells, method="structure", keep_collapsed=False)
    if shapely.get_num_coordinates(cells).sum() > _MOST_CORNERS:
        drawn = ~shapely.is_empty(cells)
        tolerance = (geometry.bounds[2] - geometry.bounds[0]) / 2000
        cells[drawn] = simplified(cells[drawn], tolerance)
    return cells
