"""Placing the caption of a region as near to it as there is room.

Each function makes candidates for the caption's centre, and gives each a penalty for how far it strays. The collision
index adds the cost of what the caption would cover there, and picks the cheapest. The numbers were tuned by eye.
"""

from dataclasses import replace

import numpy as np
import shapely
from shapely import Geometry

from flgviz.files.document.places import Floats
from flgviz.scene.marks.kinds import Label
from flgviz.scene.picture.collisions import SOLID, CollisionIndex, directions, touching

_ANCHORS = 24
"""The number of evenly spaced points of an outline beside which a caption may stand."""
_HEADINGS = directions(12)
_GAPS = (5, 26, 60)
"""The distances between an anchor and the caption's edge."""
_AROUND_THE_MIDDLE = np.vstack([directions(20) * radius for radius in (*np.arange(0, 3, 0.3), 3.5, 4, 5, 6, 7, 8, 10)])
"""Offsets in heights of the caption: close rings for a spot on the region, and far ones for a crowded map."""

# Penalties for each unit of distance
_FROM_THE_OUTLINE = 0.5
_FROM_THE_TOP = (0.05, 0.02)  # Across, and down.
_FROM_THE_MIDDLE = 0.25
# Penalties for a kind of spot
_BESIDE_ANOTHER_REGION = 12
_BESIDE = 14  # The distance that counts as beside.
_OFF_THE_REGION = 1.5  # In heights of the caption.
_PENALTIES_PER_COST = 20
"""So many penalties weigh as much as one unit of the collision index's cost."""


def caption_outside(label: Label, shape: Geometry, all_shapes: Geometry, collisions: CollisionIndex) -> Label | None:
    """Place a diagram's caption beside its region: above it and on no region, if that is possible."""
    outline = shapely.get_exterior_ring(max(shapely.get_parts(shape), key=shapely.area))
    left, top, right, bottom = shapely.bounds(outline)
    middle = (left + right) / 2
    on_outline = shapely.line_interpolate_point(outline, np.arange(_ANCHORS) / _ANCHORS, normalized=True)
    anchors = np.vstack([shapely.get_coordinates(on_outline), [(middle, top), (middle, bottom)]])
    offsets = np.vstack([touching(_HEADINGS, gap, label.width, label.height) for gap in _GAPS])
    centres = (anchors[:, None] + offsets).reshape(-1, 2)

    half = np.array([label.width, label.height]) / 2
    boxes = shapely.box(*(centres - half).T, *(centres + half).T)
    clear = ~shapely.intersects(all_shapes, boxes)
    if clear.any():
        centres = centres[clear]
        boxes = boxes[clear]

    penalties = shapely.distance(outline, boxes) * _FROM_THE_OUTLINE + np.abs(centres - (middle, top)) @ _FROM_THE_TOP
    # Beside another region, the caption could be taken for that one's.
    others = shapely.difference(all_shapes, shape)
    shapely.prepare(others)
    penalties += _BESIDE_ANOTHER_REGION * shapely.dwithin(others, boxes, _BESIDE)
    return _placed(label, centres, penalties, outline, collisions)


def caption_inside(label: Label, shape: Geometry, collisions: CollisionIndex) -> Label | None:
    """Place a map's caption on or near the largest part of its region that is in the viewport, if any part is."""
    assert collisions.bounds
    visible = shapely.get_parts(shapely.clip_by_rect(shape, *collisions.bounds))
    if not len(visible):
        return None
    largest = max(visible, key=shapely.area)
    middle = shapely.get_coordinates(shapely.point_on_surface(largest))[0]
    centres = middle + _AROUND_THE_MIDDLE * label.height
    outside = ~shapely.contains_xy(largest, *centres.T)
    penalties = np.hypot(*(centres - middle).T) * _FROM_THE_MIDDLE + outside * label.height * _OFF_THE_REGION
    return _placed(label, centres, penalties, largest, collisions)


def _placed(
    label: Label, centres: Floats, penalties: Floats, target: Geometry, collisions: CollisionIndex
) -> Label | None:
    """Put a caption on the best of the centres, with a leader line to the nearest point of `target`.

    A caption with no free spot is left out, since the side panel lists its group all the same.
    """
    best, cost = collisions.best(centres, label.width, label.height, penalties / _PENALTIES_PER_COST)
    if cost > SOLID * label.size:
        return None
    x, y = collisions.take(centres[best], label.width, label.height)
    to_x, to_y = shapely.get_coordinates(shapely.shortest_line(target, shapely.Point(x, y)))[0].round(1).tolist()
    return replace(label, x=x, y=y, leader=(to_x, to_y))
