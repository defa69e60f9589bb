"""The label of each region, as near to it as there is room."""

from dataclasses import replace

import numpy as np
import shapely
from shapely import Geometry

from flgviz.files.document import Point
from flgviz.scene.crowd import Crowd, directions, touching
from flgviz.scene.marks import Label

_HEADINGS = directions(12)


def caption_outside(label: Label, shape: Geometry, all_shapes: Geometry, crowd: Crowd) -> Label:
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
        centres, boxes = centres[clear], boxes[clear]
    dislike = shapely.distance(outline, boxes) * 0.5 + np.abs(centres - ((left + right) / 2, top)) @ (0.05, 0.02)
    # Next to another region, it could be taken for that one's.
    others = shapely.difference(all_shapes, shape)
    shapely.prepare(others)
    return _led(
        label,
        crowd.claim(centres, label.width, label.height, dislike + 12 * shapely.dwithin(others, boxes, 14)),
        outline,
    )


def caption_inside(label: Label, shape: Geometry, crowd: Crowd) -> Label | None:
    """On the part of a map's region that is in sight, or led to it by a line. None where nothing of it is in sight."""
    assert crowd.bounds
    visible = shapely.get_parts(shapely.clip_by_rect(shape, *crowd.bounds))
    if not len(visible):
        return None
    largest = max(visible, key=shapely.area)
    middle = shapely.get_coordinates(shapely.point_on_surface(largest))[0]
    steps = np.stack(np.meshgrid(np.arange(-12, 13), np.arange(-14, 15)), axis=-1).reshape(-1, 2)
    centres = middle + steps * label.height * (0.5, 0.36)
    outside = ~shapely.contains_xy(largest, *centres.T)
    dislike = np.hypot(*(centres - middle).T) * 0.25 + outside * label.height * 1.5
    return _led(label, crowd.claim(centres, label.width, label.height, dislike), largest)


def _led(label: Label, centre: Point, target: Geometry) -> Label:
    x, y = shapely.get_coordinates(shapely.shortest_line(target, shapely.Point(centre)))[0].round(1).tolist()
    return replace(label, x=centre[0], y=centre[1], leader=(x, y))
