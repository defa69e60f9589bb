"""Arcs between all places within a radius, and the radii that are worth trying."""

import math
from dataclasses import dataclass

import numpy as np

from flgviz import limits
from flgviz.errors import InputError, quoted
from flgviz.files.document import places
from flgviz.files.document.places import Floats
from flgviz.files.importing.raw_graph import Attributes
from flgviz.game.host import Integers

_SUGGESTED_NEIGHBOURS = 5
_MOST_NEIGHBOURS = 60


@dataclass(frozen=True, eq=False)
class Places:
    """These are the vertices' positions: rows of latitude and longitude if `on_globe`, or else of x and y."""

    points: Floats
    on_globe: bool

    def pairs_within(self, radius: float) -> Integers:
        """Return each pair of points in the plane that are at most this far apart, once."""
        # Points that are exactly the radius apart as decimals may be a hair further apart as floats.
        pairs = places.close_pairs(self.points, min(radius, 1e13) * (1 + 1e-12))
        return pairs[np.lexsort(pairs.T[::-1])]

    def radius_range(self) -> tuple[float, float, float] | None:
        """Return the radii at which the first arc appears, a usual place has a few neighbours, and very many."""
        from scipy.spatial import KDTree  # Slow to import, and most games have no places.

        points = np.unique(places.directions(self.points) if self.on_globe else self.points, axis=0)
        if len(points) < 2:
            return None
        most = min(len(points) - 1, _MOST_NEIGHBOURS, limits.ARCS.most // (10 * len(points)))
        few = min(_SUGGESTED_NEIGHBOURS, most, math.ceil((len(points) - 1) / 3))
        # Each point is its own nearest neighbour.
        distances = KDTree(points).query(points, k=[2, few + 1, most + 1])[0]
        if self.on_globe:
            distances = 2 * places.EARTH_RADIUS_KM * np.arcsin(np.minimum(distances / 2, 1))
        widest = distances[:, 2].max() if most == len(points) - 1 else np.median(distances[:, 2])
        return (
            _two_digits(distances[:, 0].min(), up=False),
            _two_digits(np.median(distances[:, 1]), up=True),
            _two_digits(widest, up=True),
        )


def find_places(nodes: list[Attributes]) -> Places | None:
    """Return the vertices' positions, if all have one. Latitude and longitude come before x and y."""
    for keys in (("lat", "lon"), ("x", "y")):
        if nodes and all(key in node for node in nodes for key in keys):
            points = np.array([[float(node[key]) for key in keys] for node in nodes])
            return Places(points, "lat" in keys) if (np.abs(points) <= 1e12).all() else None
    return None


def no_places(nodes: list[Attributes]) -> InputError:
    """Return the error for a radius where some vertex has no position."""
    keys = {"lat", "lon"} if any("lat" in node for node in nodes) else {"x", "y"}
    lost = next((f"vertex {quoted(node['id'])} has none" for node in nodes if not keys <= node.keys()), None)
    return InputError(
        f"a radius needs a position for every vertex, but {lost or 'some are missing or beyond 10^12'}. "
        "Give x and y, or lat and lon."
    )


def _two_digits(value: float, up: bool) -> float:
    """Round up or down to two significant digits."""
    value = max(float(value), 1e-12)
    step = 10.0 ** (math.floor(math.log10(value)) - 1)
    return float(f"{(math.ceil if up else math.floor)(round(value / step, 9)) * step:.3g}")
