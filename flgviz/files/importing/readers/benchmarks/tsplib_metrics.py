"""TSPLIB's ways from coordinates to whole distances."""

import math
from collections.abc import Callable, Iterator
from decimal import Decimal
from itertools import combinations

import numpy as np

from flgviz.files.document import places

_EARTH_RADIUS_KM = 6378.388
_SCALE = 10**12
"""Coordinates are multiplied by this and held as integers, so that no float decides how a distance is rounded."""


def _nearest(doubled: int) -> int:
    """Round a scaled distance, which is given doubled, to the nearest whole one. A half goes up."""
    return (doubled + _SCALE) // (2 * _SCALE)


def _pseudo_euclidean(gaps: list[int]) -> int:
    """Return the ATT distance, the root of a tenth of the squared distance, rounded up."""
    square = -(-sum(gap * gap for gap in gaps) // (10 * _SCALE**2))
    return math.isqrt(square - 1) + 1 if square else 0


OTHERS: dict[str, Callable[[list[int]], int]] = {
    "ATT": _pseudo_euclidean,
    "EUC_3D": lambda gaps: _nearest(math.isqrt(4 * sum(gap * gap for gap in gaps))),
    **dict.fromkeys(["MAN_2D", "MAN_3D"], lambda gaps: _nearest(2 * sum(gaps))),
    **dict.fromkeys(["MAX_2D", "MAX_3D"], lambda gaps: _nearest(2 * max(gaps))),
}
"""These metrics are neither the plane's nor the globe's. Each takes the scaled gap along each axis."""


def distances(metric: str, points: list[list[Decimal]]) -> Iterator[tuple[int, int, int]]:
    """Yield the indices of each two points, with their distance in one of the `OTHERS`."""
    scaled = [[round(value * _SCALE) for value in point] for point in points]
    for (first, here), (second, there) in combinations(enumerate(scaled), 2):
        yield first, second, OTHERS[metric]([abs(one - other) for one, other in zip(here, there, strict=True)])


def degrees(value: Decimal) -> Decimal:
    """Return a GEO coordinate in decimal degrees. It has minutes after its point.

    >>> degrees(Decimal("-16.45"))
    Decimal('-16.750000')
    """
    return round(int(value) + (value - int(value)) * 5 / 3, 6)


def rounding_matters(metric: str, points: list[list[Decimal]], radius: float) -> bool:
    """Say whether TSPLIB's whole distances put other pairs within the radius than the true ones do."""
    from scipy.spatial import KDTree  # Slow to import.

    spots = np.array(points, dtype=float).reshape(-1, 2)
    radius = min(radius, 1e13)
    if metric == "GEO":
        angles = np.array([radius / places.EARTH_RADIUS_KM, math.floor(radius) / _EARTH_RADIUS_KM])
        spots = places.directions(spots)
        radii = 2 * np.sin(np.minimum(angles, np.pi) / 2)
    elif metric in ("EUC_2D", "CEIL_2D"):
        rounded_down = 0.5 - 1e-9 if metric == "EUC_2D" else 0  # CEIL_2D rounds nothing down.
        radii = np.array([radius, math.floor(radius) + rounded_down])
    else:
        return False
    tree = KDTree(spots)
    true, rounded = tree.count_neighbors(tree, radii * (1 + 1e-12))
    return bool(true != rounded)
