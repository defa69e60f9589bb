"""Places on the globe: which are within a radius of each other, and where they lie on a flat map."""

import numpy as np
from numpy.typing import NDArray

from flgviz import limits
from flgviz.game.host import Integers

EARTH_RADIUS_KM = 6371.0088
Floats = NDArray[np.float64]


def directions(degrees: Floats) -> Floats:
    """Turn rows of latitude and longitude into points on the unit sphere."""
    latitude, longitude = np.radians(degrees).reshape(-1, 2).T
    return np.column_stack(
        [np.cos(latitude) * np.cos(longitude), np.cos(latitude) * np.sin(longitude), np.sin(latitude)]
    )


def arcs_within(degrees: Floats, radius_km: float) -> Integers:
    """Return arcs both ways between all places within a great-circle distance of each other."""
    # The chord through the sphere grows with the angle, so a search by straight distances finds the same pairs.
    angle = min(radius_km / EARTH_RADIUS_KM, np.pi)
    pairs = close_pairs(directions(degrees), 2 * np.sin(angle / 2))
    return np.concatenate([pairs, pairs[:, ::-1]])


def metres_between(degrees: Floats, arcs: Integers) -> Integers:
    """Return each arc's great-circle length, in whole metres so that every machine sees the same ties."""
    points = directions(degrees)
    chords = np.linalg.norm(points[arcs[:, 0]] - points[arcs[:, 1]], axis=1)
    metres: Integers = np.rint(2000 * EARTH_RADIUS_KM * np.arcsin(np.minimum(chords / 2, 1))).astype(np.int64)
    return metres


def close_pairs(points: Floats, distance: float) -> Integers:
    """Return each pair of points at most this far apart, once. Too many are refused before they are listed."""
    from scipy.spatial import KDTree  # Slow to import, and most games have no places.

    tree = KDTree(points)
    limits.ARCS.check(tree.count_neighbors(tree, distance) - tree.n)
    pairs: Integers = tree.query_pairs(distance, output_type="ndarray")
    return pairs


def project(degrees: Floats, around: Floats) -> Floats:
    """Map rows of latitude and longitude to x and y in kilometres, with y growing south.

    This is Lambert's azimuthal equal-area projection, about the centre of the places in `around`.
    """
    points = directions(degrees)
    centre, east, south = _axes(centre_of(around))
    stretch = EARTH_RADIUS_KM * np.sqrt(2 / np.maximum(1 + points @ centre, 1e-9))
    return np.column_stack([stretch * (points @ east), stretch * (points @ south)])


def unproject(points: Floats, centre: Floats) -> Floats:
    """Return the latitudes and longitudes that `project` takes to these points."""
    middle, east, south = _axes(centre)
    flat = np.reshape(points, (-1, 2)) / EARTH_RADIUS_KM
    squares = np.minimum((flat**2).sum(axis=1, keepdims=True), 4)
    x, y, z = ((1 - squares / 2) * middle + np.sqrt(1 - squares / 4) * flat @ [east, south]).T
    found: Floats = np.degrees(np.column_stack([np.arctan2(z, np.hypot(x, y)), np.arctan2(y, x)]))
    return found


def _axes(centre: Floats) -> tuple[Floats, Floats, Floats]:
    """Return the unit vectors that point up, east and south at a place."""
    up = directions(centre)[0]
    longitude = np.radians(centre[1])
    east = np.array([-np.sin(longitude), np.cos(longitude), 0])
    return up, east, np.cross(east, up).astype(float)


def centre_of(degrees: Floats) -> Floats:
    """Return the latitude and longitude of the places' mean direction, which works across the date line too."""
    x, y, z = directions(degrees).sum(axis=0)
    found: Floats = np.degrees([np.arctan2(z, np.hypot(x, y)), np.arctan2(y, x)])
    return found
