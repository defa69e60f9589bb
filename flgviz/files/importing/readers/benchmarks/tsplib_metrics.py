"""TSPLIB's ways from coordinates to whole distances."""

import math
from collections.abc import Callable, Iterator
from decimal import Decimal
from itertools import combinations

import numpy as np

from flgviz.files.document import places

_EARTH_RADIUS_KM = 6378.388
_SCALE = 10**12
"""Coordinates are whole multiples of its inverse, so that no float decides how a distance is rounded."""


def _nearest(doubled: int) -> int:
    return (doubled + _SCALE) // (2 * _SCALE)


def _pseudo_euclidean(gaps: list[int]) -> int:
    square = -(-sum(gap * gap for gap in gaps) // (10 * _SCALE**2))
    return math.isqrt(square - 1) + 1 if square else 0


OTHERS: dict[str, Callable[[list[int]], int]] = {
    "ATT": _pseudo_euclidean,
    "EUC_3D": lambda gaps: _nearest(math.isqrt(4 * sum(gap * gap for gap in gaps))),
    **dict.fromkeys(["MAN_2D", "MAN_3D"], lambda gaps: _nearest(2 * sum(gaps))),
    **dict.fromkeys(["MAX_2D", "MAX_3D"], lambda gaps: _nearest(2 * max(gaps))),
}
"""The metrics that are neither that of the plane nor that of the globe."""


def distances(metric: str, points: list[list[Decimal]]) -> Iterator[tuple[int, int, int]]:
    scaled = [[round(value * _SCALE) for value in point] for point in points]
    for (first, here), (second, there) in combinations(enumerate(scaled), 2):
        yield first, second, OTHERS[metric]([abs(one - other) for one, other in zip(here, there, strict=True)])


def degrees(value: Decimal) -> Decimal:
    """GEO writes minutes after the point.

    >>> degrees(Decimal("-16.45"))
    Decimal('-16.750000')
    """
    return round(int(value) + (value - int(value)) * 5 / 3, 6)


def rounding_matters(metric: str, points: list[list[Decimal]], radius: float) -> bool:
    """Whether TSPLIB's whole distances put other pairs within the radius than the true ones do."""
    from scipy.spatial import KDTree  # Slow to import.

    spots = np.array(points, dtype=float).reshape(-1, 2)
    radius = min(radius, 1e13)
    if metric == "GEO":
        angles = np.array([radius / places.EARTH_RADIUS_KM, math.floor(radius) / _EARTH_RADIUS_KM])
        spots = places.directions(spots)
        radii = 2 * np.sin(np.minimum(angles, np.pi) / 2)
    elif metric in ("EUC_2D", "CEIL_2D"):
        radii = np.array([radius, math.floor(radius) + (0.5 - 1e-9) * (metric == "EUC_2D")])
    else:
        return False
    tree = KDTree(spots)
    true, rounded = tree.count_neighbors(tree, radii * (1 + 1e-12))
    return bool(true != rounded)
