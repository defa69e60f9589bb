"""Real coasts and borders around a game. Made with Natural Earth, which is in the public domain."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

import numpy as np
import shapely
from numpy.typing import NDArray

from flgviz.files.document import places
from flgviz.files.document.model import Point, Terrain
from flgviz.files.document.places import EARTH_RADIUS_KM, Floats

Shapes = NDArray[np.object_]
FILE = Path(__file__).with_name("world.npz")
"""Written by scripts/build_world.py."""
STEPS_PER_DEGREE = 1000
_FINEST = 1500
"""The game's width over the smallest detail that is kept."""
_WIDEST_PROJECTED = 4000
"""In km. Further from its centre, a projection may fold over."""
Mapper = Callable[[Floats], Floats]


@dataclass(frozen=True)
class World:
    """In the units of a game's positions."""

    globe: shapely.Polygon
    land: Shapes
    width: float
    """That of the game, in km."""


def world_around(terrain: Terrain, bounds: Floats) -> World | None:
    """None if nothing says where on the globe the game is."""
    if terrain.centre:
        return _world(terrain.centre, 2 * float(np.abs(bounds).max()), 2 * EARTH_RADIUS_KM)
    if not (mappers := terrain.crs and _projection(terrain.crs)):
        return None
    to_degrees, to_plane = mappers
    corners = to_degrees(bounds.reshape(2, 2))
    if not np.isfinite(corners).all():
        return None
    centre = places.centre_of(corners).round(2)
    width = 2 * float(np.abs(places.project(corners, centre)).max())
    world = _world((float(centre[0]), float(centre[1])), width, _WIDEST_PROJECTED)
    shapes = shapely.segmentize([world.globe, *world.land], world.width / 20)
    shapes = shapely.transform(shapes, lambda points: to_plane(places.unproject(points, centre)))
    if not np.isfinite(shapely.get_coordinates(shapes)).all() or not shapes[0].is_valid:
        return None
    return World(shapes[0], polygons_of(shapely.make_valid(shapes[1:])), world.width)


@lru_cache(maxsize=8)
def _projection(code: int) -> tuple[Mapper, Mapper] | None:
    """From positions to latitudes and longitudes, and back. pyproj comes with the extra `gis`."""
    try:
        import pyproj

        transformer = pyproj.Transformer.from_crs(code, 4326, always_xy=True)
    except (ImportError, RuntimeError):
        return None
    return (
        lambda points: np.column_stack(transformer.transform(*(points * (1, -1)).T)[::-1]),
        lambda degrees: (
            np.column_stack(transformer.transform(degrees[:, 1], degrees[:, 0], direction="INVERSE")) * (1, -1)
        ),
    )


def _world(centre: Point, width: float, farthest: float) -> World:
    # Rounded, so that a dragged vertex finds the same land again.
    width = 2 ** (np.ceil(2 * np.log2(max(width, 1))) / 2)
    reach = min(4 * width, farthest)
    globe = shapely.buffer(shapely.Point(0, 0), reach, quad_segs=32)
    return World(globe, polygons_of(shapely.intersection(land_around(centre, width, reach), globe)), width)


@cache
def _countries() -> Shapes:
    with np.load(FILE) as data:
        corners = np.cumsum(data["steps"], axis=0) / STEPS_PER_DEGREE
        found: Shapes = shapely.from_ragged_array(shapely.GeometryType.POLYGON, corners, (data["rings"], data["parts"]))
    return found


def polygons_of(shapes: object) -> Shapes:
    parts: Shapes = shapely.get_parts(shapely.get_parts(shapes))
    return np.compress(shapely.area(parts) > 0, parts)


@lru_cache(maxsize=8)
def land_around(centre: Point, width: float, reach: float) -> Shapes:
    """The countries within `reach` km of a latitude and longitude, projected about it, for a game `width` km wide."""
    countries = _countries()
    pieces = []
    boxes = shapely.bounds(countries)
    for window in _windows(centre, reach):
        near = countries[((boxes[:, :2] < window[2:]) & (boxes[:, 2:] > window[:2])).all(axis=1)]
        pieces.append(polygons_of(shapely.clip_by_rect(near, *window)))
    land = np.concatenate(pieces)
    land = land[shapely.area(land) * 111**2 > (3 * width / _FINEST) ** 2]
    # The far side of the globe is the rim of the projection. Land that holds it must be opened there.
    far = shapely.buffer(shapely.Point(centre[1] % 360 - 180, -centre[0]), 8)
    for number in np.flatnonzero(shapely.intersects(far, land)):
        land[number] = shapely.difference(shapely.make_valid(land[number]), far)

    def squeezed(degrees: Floats) -> Floats:
        """What lies far from the game keeps less detail."""
        points = places.project(degrees[:, ::-1], np.array(centre)) / width
        found: Floats = points / np.sqrt(1 + (points**2).sum(axis=1, keepdims=True))
        return found

    land = shapely.transform(shapely.segmentize(polygons_of(land), 0.5), squeezed)
    land = shapely.simplify(shapely.make_valid(land, method="linework"), 1 / _FINEST, preserve_topology=False)
    land = shapely.transform(polygons_of(land), lambda at: width * at / np.sqrt(1 - (at**2).sum(axis=1, keepdims=True)))
    return polygons_of(shapely.make_valid(land))


def _windows(centre: Point, reach: float) -> list[tuple[float, float, float, float]]:
    """Boxes of longitude and latitude that cover a disc of the projection."""
    angle = 2 * np.arcsin(min(reach / 2 / EARTH_RADIUS_KM, 1))
    latitude = centre[0]
    longitude = (centre[1] + 180) % 360 - 180
    south = latitude - np.degrees(angle)
    north = latitude + np.degrees(angle)
    if south <= -90 or north >= 90:
        return [(-181, south, 181, north)]
    half = np.degrees(np.arcsin(np.sin(angle) / np.cos(np.radians(latitude))))
    return [(longitude + turn - half, south, longitude + turn + half, north) for turn in (-360, 0, 360)]
