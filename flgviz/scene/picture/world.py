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
_KM_PER_DEGREE = 111
_LATITUDE_AND_LONGITUDE = 4326
"""The EPSG code of WGS 84."""
Mapper = Callable[[Floats], Floats]


@dataclass(frozen=True)
class World:
    """The globe's outline and the land on it, in the units of a game's positions."""

    globe: shapely.Polygon
    land: Shapes
    width: float
    """That of the game, in km."""


def world_around(terrain: Terrain, bounds: Floats) -> World | None:
    """Return the world around a game with these bounds, or None if nothing says where on the globe it is."""
    if terrain.centre:
        return _world(terrain.centre, 2 * float(np.abs(bounds).max()), 2 * EARTH_RADIUS_KM)
    return _world_in_crs(terrain.crs, bounds) if terrain.crs else None


def _world_in_crs(code: int, bounds: Floats) -> World | None:
    """Build the world in flgviz's own projection, and carry it over into the game's. None if that fails."""
    mappers = _projection(code)
    if not mappers:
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
    """Return functions from positions to latitudes and longitudes, and back. None without pyproj or a known code."""
    try:
        import pyproj

        transformer = pyproj.Transformer.from_crs(code, _LATITUDE_AND_LONGITUDE, always_xy=True)
    except (ImportError, RuntimeError):
        return None

    # A position's y grows downward, and a northing upward.
    def to_degrees(points: Floats) -> Floats:
        longitudes, latitudes = transformer.transform(*(points * (1, -1)).T)
        return np.column_stack([latitudes, longitudes])

    def to_plane(degrees: Floats) -> Floats:
        latitudes, longitudes = degrees.T
        eastings, northings = transformer.transform(longitudes, latitudes, direction="INVERSE")
        return np.column_stack([eastings, -northings])

    return to_degrees, to_plane


def _world(centre: Point, width: float, farthest: float) -> World:
    """Return a disc of the world around a game of this width, with a radius of at most `farthest`. Both are in km."""
    # Rounded up to a power of √2, so that a dragged vertex finds the same land in the cache.
    width = 2 ** (np.ceil(2 * np.log2(max(width, 1))) / 2)
    radius = min(4 * width, farthest)
    globe = shapely.buffer(shapely.Point(0, 0), radius, quad_segs=32)
    return World(globe, polygons_of(shapely.intersection(land_around(centre, width, radius), globe)), width)


@cache
def _countries() -> Shapes:
    """Load the countries' polygons, in longitude and latitude. The file holds the steps from corner to corner."""
    with np.load(FILE) as data:
        corners = np.cumsum(data["steps"], axis=0) / STEPS_PER_DEGREE
        found: Shapes = shapely.from_ragged_array(shapely.GeometryType.POLYGON, corners, (data["rings"], data["parts"]))
    return found


def polygons_of(shapes: object) -> Shapes:
    """Return the single polygons in these shapes, without the lines and points that cutting leaves behind."""
    parts: Shapes = shapely.get_parts(shapely.get_parts(shapes))
    return np.compress(shapely.area(parts) > 0, parts)


@lru_cache(maxsize=8)
def land_around(centre: Point, width: float, radius: float) -> Shapes:
    """Return the countries within `radius` km of a latitude and longitude, projected about that centre.

    They have the detail that a game `width` km wide needs. To keep less of it far from the game, the plane is squeezed
    into the unit disc, simplified there with one tolerance, and stretched back.
    """

    def squeezed(degrees: Floats) -> Floats:
        points = places.project(degrees[:, ::-1], np.array(centre)) / width
        found: Floats = points / np.sqrt(1 + (points**2).sum(axis=1, keepdims=True))
        return found

    def stretched(points: Floats) -> Floats:
        found: Floats = width * points / np.sqrt(1 - (points**2).sum(axis=1, keepdims=True))
        return found

    land = _countries_near(centre, radius, least_side=3 * width / _FINEST)
    # Long edges get a corner every half degree, since the projection bends them.
    land = shapely.transform(shapely.segmentize(land, 0.5), squeezed)
    land = shapely.simplify(shapely.make_valid(land, method="linework"), 1 / _FINEST, preserve_topology=False)
    return polygons_of(shapely.make_valid(shapely.transform(polygons_of(land), stretched)))


def _countries_near(centre: Point, radius: float, least_side: float) -> Shapes:
    """Return the land near a centre, in degrees, without islands smaller than a square of `least_side` km."""
    countries = _countries()
    boxes = shapely.bounds(countries)
    pieces = []
    for window in _windows(centre, radius):
        near = countries[((boxes[:, :2] < window[2:]) & (boxes[:, 2:] > window[:2])).all(axis=1)]
        pieces.append(polygons_of(shapely.clip_by_rect(near, *window)))
    land = np.concatenate(pieces)
    land = land[shapely.area(land) * _KM_PER_DEGREE**2 > least_side**2]
    # The antipode becomes the whole rim of the projection. Land that holds it must be opened there.
    antipode = shapely.buffer(shapely.Point(centre[1] % 360 - 180, -centre[0]), 8)
    for number in np.flatnonzero(shapely.intersects(antipode, land)):
        land[number] = shapely.difference(shapely.make_valid(land[number]), antipode)
    return polygons_of(land)


def _windows(centre: Point, radius: float) -> list[tuple[float, float, float, float]]:
    """Return boxes of longitude and latitude that cover a disc of the projection, on both sides of the date line."""
    angle = 2 * np.arcsin(min(radius / 2 / EARTH_RADIUS_KM, 1))
    latitude = centre[0]
    longitude = (centre[1] + 180) % 360 - 180
    south = latitude - np.degrees(angle)
    north = latitude + np.degrees(angle)
    if south <= -90 or north >= 90:
        return [(-181, south, 181, north)]
    half = np.degrees(np.arcsin(np.sin(angle) / np.cos(np.radians(latitude))))
    return [(longitude + turn - half, south, longitude + turn + half, north) for turn in (-360, 0, 360)]
