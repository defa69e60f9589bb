"""Places on the globe: which are within a radius of each other, and where they lie on a flat map."""

import numpy as np
from numpy.typing import NDArray

from flgviz import limits
from flgviz.game.host import Integers

EARTH_RADIUS_KM = 6371.0088
Floats = NDArray[np.float64]


def directions(degrees: Floats) -> Floats:
    """Rows of latitude and longitude as points on the unit sphere."""
    latitude, longitude = np.radians(degrees).reshape(-1, 2).T
    return np.column_stack(
        [np.cos(latitude) * np.cos(longitude), np.cos(latitude) * np.sin(longitude), np.sin(latitude)]
    )


def arcs_within(degrees: Floats, radius_km: float) -> Integers:
    """Arcs both ways between all places within a great-circle distance."""
    pairs = close_pairs(directions(degrees), 2 * np.sin(min(radius_km / EARTH_RADIUS_KM, np.pi) / 2))
    return np.concatenate([pairs, pairs[:, ::-1]])


def metres_between(degrees: Floats, arcs: Integers) -> Integers:
    """Along the great circle, rounded once, so that every machine sees the same ties."""
    points = directions(degrees)
    chords = np.linalg.norm(points[arcs[:, 0]] - points[arcs[:, 1]], axis=1)
    metres: Integers = np.rint(2000 * EARTH_RADIUS_KM * np.arcsin(np.minimum(chords / 2, 1))).astype(np.int64)
    return metres


def close_pairs(points: Floats, reach: float) -> Integers:
    """Each pair of points at most this far apart, once. They are counted before they are listed."""
    from scipy.spatial import KDTree  # Slow to import, and most games have no places.

    tree = KDTree(points)
    limits.ARCS.check(tree.count_neighbors(tree, reach) - tree.n)
    pairs: Integers = tree.query_pairs(reach, output_type="ndarray")
    return pairs


def project(degrees: Floats, around: Floats) -> Floats:
    """Lambert's azimuthal equal-area projection about the centre of `around`, in kilometres, with y growing south."""
    points = directions(degrees)
    centre, east, south = _axes(centre_of(around))
    stretch = EARTH_RADIUS_KM * np.sqrt(2 / np.maximum(1 + points @ centre, 1e-9))
    return np.column_stack([stretch * (points @ east), stretch * (points @ south)])


def unproject(points: Floats, centre: Floats) -> Floats:
    """The latitudes and longitudes that `project` takes to these points."""
    middle, east, south = _axes(centre)
    flat = np.reshape(points, (-1, 2)) / EARTH_RADIUS_KM
    squares = np.minimum((flat**2).sum(axis=1, keepdims=True), 4)
    x, y, z = ((1 - squares / 2) * middle + np.sqrt(1 - squares / 4) * flat @ [east, south]).T
    found: Floats = np.degrees(np.column_stack([np.arctan2(z, np.hypot(x, y)), np.arctan2(y, x)]))
    return found


def _axes(centre: Floats) -> tuple[Floats, Floats, Floats]:
    """Up, east and south at a place."""
    up = directions(centre)[0]
    longitude = np.radians(centre[1])
    east = np.array([-np.sin(longitude), np.cos(longitude), 0])
    return up, east, np.cross(east, up).astype(float)


def centre_of(degrees: Floats) -> Floats:
    x, y, z = directions(degrees).sum(axis=0)
    found: Floats = np.degrees([np.arctan2(z, np.hypot(x, y)), np.arctan2(y, x)])
    return found
