"""The label of each region, as near to it as there is room."""

from dataclasses import replace

import numpy as np
import shapely
from shapely import Geometry

from flgviz.files.document.places import Floats
from flgviz.scene.marks.kinds import Label
from flgviz.scene.picture.collisions import SOLID, CollisionIndex, directions, touching

_HEADINGS = directions(12)
# In heights of the label: close rings for a spot on the region, far ones for where the map is crowded.
_AROUND_THE_MIDDLE = np.vstack([directions(20) * radius for radius in (*np.arange(0, 3, 0.3), 3.5, 4, 5, 6, 7, 8, 10)])


def caption_outside(label: Label, shape: Geometry, all_shapes: Geometry, collisions: CollisionIndex) -> Label | None:
    """Beside the region, above it if possible, and on no region."""
    outline = shapely.get_exterior_ring(max(shapely.get_parts(shape), key=shapely.area))
    anchors = shapely.get_coordinates(shapely.line_interpolate_point(outline, np.arange(24) / 24, normalized=True))
    left, top, right, bottom = shapely.bounds(outline)
    anchors = np.vstack([anchors, [((left + right) / 2, top), ((left + right) / 2, bottom)]])
    offsets = np.vstack([touching(_HEADINGS, distance, label.width, label.height) for distance in (5, 26, 60)])
    centres = (anchors[:, None] + offsets).reshape(-1, 2)
    half = np.array([label.width, label.height]) / 2
    boxes = shapely.box(*(centres - half).T, *(centres + half).T)
    clear = ~shapely.intersects(all_shapes, boxes)
    if clear.any():
        centres = centres[clear]
        boxes = boxes[clear]
    dislike = shapely.distance(outline, boxes) * 0.5 + np.abs(centres - ((left + right) / 2, top)) @ (0.05, 0.02)
    # Next to another region, it could be taken for that one's.
    others = shapely.difference(all_shapes, shape)
    shapely.prepare(others)
    return _led(label, centres, dislike + 12 * shapely.dwithin(others, boxes, 14), outline, collisions)


def caption_inside(label: Label, shape: Geometry, collisions: CollisionIndex) -> Label | None:
    """On the part of a map's region that is in sight, or led to it by a line. None where nothing of it is in sight."""
    assert collisions.bounds
    visible = shapely.get_parts(shapely.clip_by_rect(shape, *collisions.bounds))
    if not len(visible):
        return None
    largest = max(visible, key=shapely.area)
    middle = shapely.get_coordinates(shapely.point_on_surface(largest))[0]
    centres = middle + _AROUND_THE_MIDDLE * label.height
    outside = ~shapely.contains_xy(largest, *centres.T)
    dislike = np.hypot(*(centres - middle).T) * 0.25 + outside * label.height * 1.5
    return _led(label, centres, dislike, largest, collisions)


def _led(label: Label, centres: Floats, dislike: Floats, target: Geometry, collisions: CollisionIndex) -> Label | None:
    """At the best of the centres. A caption with no free spot is left out: the side panel lists it all the same."""
    best, cost = collisions.best(centres, label.width, label.height, dislike / 20)
    if cost > SOLID * label.size:
        return None
    x, y = collisions.take(centres[best], label.width, label.height)
    to_x, to_y = shapely.get_coordinates(shapely.shortest_line(target, shapely.Point(x, y)))[0].round(1).tolist()
    return replace(label, x=x, y=y, leader=(to_x, to_y))
