"""Polygons on the way in: which share a border, where each one's vertex stands, and the form that a game keeps."""

from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from flgviz import limits
from flgviz.errors import InputError, quoted
from flgviz.files.document.places import Floats

Shapes = NDArray[np.object_]
MOST_CORNERS = 150_000
"""A game keeps about so many corners at most, since the page sends it as text with each edit."""
_AT_ONCE = 200


def from_text(text: str) -> Any:
    """Read a shape from well-known text (WKT)."""
    limits.NESTING.check(text.upper().count("COLLECTION"))
    try:
        with np.errstate(all="ignore"):
            return shapely.from_wkt(text)
    except (shapely.errors.ShapelyError, NotImplementedError, UnicodeError):
        raise InputError(f"{quoted(text)} is no point or polygon in WKT.") from None


def usable(shape: Any) -> Any:
    """Return a shape as one point or as valid polygons, or None if it is empty. Refuse any other."""
    if shape is None or shape.is_empty:
        return None
    if not (np.abs(shapely.get_coordinates(shape)) <= 1e12).all():
        raise InputError("a coordinate is no number, or lies beyond 10^12.")
    parts = _parts(shapely.force_2d(shape))
    kinds = shapely.get_dimensions(parts)
    if (kinds == 2).any():
        whole = shapely.multipolygons(parts[kinds == 2])
        if not whole.is_valid:
            whole = shapely.make_valid(whole, method="structure", keep_collapsed=False)
        return shapely.points(shapely.get_coordinates(shape)[0]) if whole.is_empty else whole
    if (kinds == 1).any():
        raise InputError(
            "this is a line, and a vertex is a point or a polygon. "
            "Save roads as a table, with the two ends and the length of each."
        )
    if len(parts) > 1:
        raise InputError(f"these are {len(parts):,} points, and a vertex has one. Split them into single parts.")
    return parts[0]


def _parts(shape: Any) -> Shapes:
    """Return the single points, lines and polygons of a shape, however deeply they are nested."""
    parts: Shapes = shapely.get_parts(shape)
    while (shapely.get_type_id(parts) > shapely.GeometryType.POLYGON).any():
        parts = shapely.get_parts(parts)
    return np.compress(~shapely.is_empty(parts), parts)


def centres(shapes: Shapes) -> Floats:
    """Return each shape's centroid or, where that lies outside it, a point within its largest part."""
    points = shapely.centroid(shapes)
    for number in np.flatnonzero(~shapely.intersects(shapes, points)):
        points[number] = shapely.point_on_surface(max(_parts(shapes[number]), key=shapely.area))
    found: Floats = shapely.get_coordinates(points)
    return found


def neighbours(shapes: Shapes) -> list[tuple[int, int]]:
    """Return each pair of shapes that share a stretch of border, once. A corner is not enough (rook contiguity).

    Only shapes whose boxes meet can be neighbours. Most of those have the very same side, which is quick to find. For
    the others the geometry decides, with some slack for borders that were rounded or drawn twice.
    """
    slack = _slack(shapes)
    boxes = shapely.box(*(shapely.bounds(shapes) + np.array([-3, -3, 3, 3]) * slack).T)
    pairs = _with_meeting_boxes(shapes, boxes)
    joined = np.isin(pairs @ (len(shapes), 1), _with_a_common_side(shapes))
    shapely.prepare(shapes)
    doubtful = np.flatnonzero(~joined)
    doubtful = doubtful[shapely.dwithin(*shapes[pairs[doubtful].T], slack)]
    common = shapely.intersection(*boxes[pairs[doubtful].T])
    one, other = shapes[pairs[doubtful].T]
    joined[doubtful] = _runs_along(one, other, common, slack) | _runs_along(other, one, common, slack)
    return sorted((first, second) for first, second in pairs[joined].tolist())


def _with_meeting_boxes(shapes: Shapes, boxes: Shapes) -> NDArray[np.int64]:
    """Return the pairs i < j where box i meets the bounds of shape j. Batches let too many be refused early."""
    tree = shapely.STRtree(shapes)
    found = []
    count = 0
    for start in range(0, len(shapes), _AT_ONCE):
        batch = boxes[start : start + _AT_ONCE]
        first, second = tree.query(batch)
        count += len(first) - len(batch)  # Each box meets its own shape.
        limits.ARCS.check(count)
        found.append(np.column_stack([first + start, second])[first + start < second])
    return np.concatenate(found)


def _slack(shapes: Shapes) -> float:
    """Return how far apart two copies of one border may lie.

    That is a little over one step of the coordinates' rounding, but always tiny beside a usual shape.
    """
    size = float(np.median(np.sqrt(shapely.area(shapes))))
    corners = shapely.get_coordinates(shapes)
    steps = (10.0**-digits for digits in range(9) if np.allclose(corners.round(digits), corners, rtol=1e-14, atol=0))
    return float(np.clip(1.5 * next(steps, 0), size / 10_000, size / 500))


def _with_a_common_side(shapes: Shapes) -> NDArray[np.int64]:
    """Return the pairs i, j of the n shapes that have the very same side, each as the number i · n + j."""
    parts, owners = shapely.get_parts(shapes, return_index=True)
    rings, part_of = shapely.get_rings(parts, return_index=True)
    corners, ring_of = shapely.get_coordinates(rings, return_index=True)
    # As complex numbers, corners can be sorted. With its two corners in order, a side sorts next to its copy.
    spots = corners[:, 0] + 1j * corners[:, 1]
    is_side = (ring_of[1:] == ring_of[:-1]) & (spots[1:] != spots[:-1])
    sides = np.sort(np.column_stack([spots[:-1], spots[1:]])[is_side])
    owner = owners[part_of[ring_of[1:][is_side]]]
    order = np.lexsort((owner, *sides.T))
    sides = sides[order]
    owner = owner[order]
    return np.unique((owner[:-1] * len(shapes) + owner[1:])[(sides[1:] == sides[:-1]).all(axis=1)])


def _runs_along(one: Shapes, other: Shapes, boxes: Shapes, slack: float) -> NDArray[np.bool_]:
    """Say for each pair whether the outline of one runs along the other, within their common box.

    At a corner, twice the slack takes in twice as much of the outline. Along a border it takes in little more.
    """
    outline = shapely.intersection(shapely.boundary(one), boxes)
    near = shapely.intersection(other, boxes)
    narrow, wide = (
        shapely.length(shapely.intersection(outline, shapely.buffer(near, slack * times, quad_segs=3)))
        for times in (1, 2)
    )
    found: NDArray[np.bool_] = (narrow > 5 * slack) & (wide < 1.4 * narrow)
    return found


def simplified(shapes: Shapes, tolerance: float) -> Shapes:
    """Return the shapes with fewer corners. Neighbours keep a common border, if they had one to the last digit."""
    is_coverage = shapely.coverage_is_valid(shapes)
    found: Shapes = (shapely.coverage_simplify if is_coverage else shapely.simplify)(shapes, tolerance)
    return found


def thinned(shapes: Shapes) -> Shapes:
    """Return the shapes with about `MOST_CORNERS` corners at most, and the same array if they have few enough."""
    corners = shapely.get_num_coordinates(shapes).sum()
    if corners <= max(MOST_CORNERS, 12 * len(shapes)):
        return shapes
    return simplified(shapes, float(shapely.length(shapes).sum()) / MOST_CORNERS / 3)


def as_lists(shape: Any) -> list[list[list[list[float]]]]:
    """Return a shape as the coordinates of a GeoJSON MultiPolygon."""
    return [
        [shapely.get_coordinates(ring).round(8).tolist() for ring in shapely.get_rings(part)]
        for part in shapely.get_parts(shapely.orient_polygons(shape))
    ]
