"""Outlines around groups of vertices: rectangles where those hold no stranger, and else soft shapes."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np
import shapely
from shapely import Geometry

from flgviz.figures.drawings.placing import LabelCandidate, Placed, half_of, middle_of, place
from flgviz.figures.drawings.styling import Styling
from flgviz.files.document.figures import Key
from flgviz.files.document.places import Floats
from flgviz.scene.marks.lettering import Lines
from flgviz.scene.marks.placed import Area, Badge, Disc, Mark, Stem, Writing
from flgviz.scene.picture import blobs
from flgviz.scene.picture.collisions import directions, touching

_PADDING, _LEAST_PADDING = 0.36, 0.1  # in ems
_BLOB_UNITS = 24  # of the geometry, to an em


@dataclass(frozen=True)
class Outline:
    key: Key
    members: Sequence[Disc]
    name: Lines
    colour: str
    fill: str | None = None


def outlined(outlines: Sequence[Outline], marks: Sequence[Mark], styling: Styling) -> tuple[list[Mark], Placed, bool]:
    """The areas, their names, and whether labels alone kept them from being rectangles."""
    if not (outlines := [outline for outline in outlines if outline.members]):
        return [], Placed([], 0, 0, 0), False
    discs = [mark for mark in marks if isinstance(mark, Disc) and mark.key]
    bodies = {disc: body_of(disc, marks) for disc in discs}
    bare = {disc: body_of(disc, []) for disc in discs}
    shapes = _rectangles(outlines, bodies, bare, styling)
    spoilt = not shapes and bool(_rectangles(outlines, bare, bare, styling))
    shapes = shapes or _soft_shapes(outlines, bodies, styling.em)
    areas: list[Mark] = []
    for outline, shape in zip(outlines, shapes, strict=True):
        drawn = (
            shapely.buffer(shapely.buffer(shape, -styling.em / 2), styling.em / 2, quad_segs=4)
            if outline.fill
            else shape
        )
        rings = blobs.rings(drawn, 0.1)
        width, dash = (0.7 * styling.line, 0.0) if outline.fill else (1.15 * styling.line, 0.2 * styling.em)
        areas.append(Area(rings, outline.fill, outline.colour, width, dash, outline.key))
    wishes = [
        _name_wish(Writing(styling.label("caption", outline.name), key=outline.key), shape, shapes, styling.em)
        for outline, shape in zip(outlines, shapes, strict=True)
        if outline.name
    ]
    return areas, place(wishes, [*marks, *areas], styling), spoilt


def body_of(disc: Disc, marks: Sequence[Mark]) -> Geometry:
    """A vertex with its own labels and tokens."""
    parts = [shapely.buffer(shapely.Point(disc.x, disc.y), disc.radius, quad_segs=4)]
    parts += [shapely.envelope(parts[0])] * disc.square
    tokens = {mark.name for mark in marks if isinstance(mark, Stem) and mark.vertex == disc}
    for mark in marks:
        if isinstance(mark, Writing) and mark.follows == (disc,) and mark.key[0] != "note":
            parts.append(blobs.box_around(mark.label.x, middle_of(mark.label), *2 * half_of(mark.label)))
        elif isinstance(mark, Badge) and mark.name in tokens:
            parts.append(blobs.box_around(mark.x, mark.y, mark.size, mark.size))
    return shapely.union_all(parts)


def _rectangles(
    outlines: Sequence[Outline], bodies: dict[Disc, Geometry], discs: dict[Disc, Geometry], styling: Styling
) -> list[Geometry]:
    """All of them, or none."""
    em = styling.em
    members = [set(outline.members) for outline in outlines]
    cores = np.array([shapely.total_bounds([bodies[disc] for disc in each]) for each in members])
    depths = np.array([sum(inner < outer for inner in members) + 1 for outer in members])
    boxes = cores + np.outer(depths, [-1, -1, 1, 1]) * _PADDING * em
    apart = [pair for pair in combinations(range(len(boxes)), 2) if members[pair[0]].isdisjoint(members[pair[1]])]
    for first, second in apart:
        # Neighbours share the gap between them.
        ways = [
            (cores[b, axis] - cores[a, axis + 2], a, b, axis)
            for a, b in ((first, second), (second, first))
            for axis in (0, 1)
        ]
        gap, before, after, axis = max(ways)
        if gap < 4 * _LEAST_PADDING * em:
            return []
        padding = max((gap - 0.3 * em) / 2, _LEAST_PADDING * em)
        boxes[before, axis + 2] = min(boxes[before, axis + 2], cores[before, axis + 2] + padding)
        boxes[after, axis] = max(boxes[after, axis], cores[after, axis] - padding)

    def are_sound(boxes: Floats) -> bool:
        shapes = shapely.box(*boxes.T)
        strangers = [[body for disc, body in discs.items() if disc not in each] for each in members]
        return not any(shapely.dwithin(shapes[a], shapes[b], 0.15 * em) for a, b in apart) and not any(
            shapely.dwithin(shape, others, 0.1 * em).any() for shape, others in zip(shapes, strangers, strict=True)
        )

    if not are_sound(boxes):
        return []
    # Those in a row get one height, and those in a column one width.
    for axis in (1, 0):
        for first, second in [*apart, *apart]:
            (start, end), (other_start, other_end) = boxes[[first, second]][:, [axis, axis + 2]]
            if min(end, other_end) - max(start, other_start) > 0.7 * min(end - start, other_end - other_start):
                even = boxes.copy()
                even[[first, second], axis] = min(start, other_start)
                even[[first, second], axis + 2] = max(end, other_end)
                boxes = (
                    even if are_sound(even) and (axis or abs(end - start - other_end + other_start) < 2 * em) else boxes
                )
    for number, outline in enumerate(outlines):
        size = 2 * half_of(styling.label("caption", outline.name)) + 0.5 * em if outline.name else np.zeros(2)
        wider = boxes.copy()
        wider[number, 2] += _lacking_for_name(boxes[number], size, [bodies[disc] for disc in outline.members])
        boxes = wider if are_sound(wider) else boxes
    return list(shapely.box(*boxes.T))


def _lacking_for_name(box: Floats, size: Floats, bodies: Sequence[Geometry]) -> float:
    """By how much a rectangle must grow to the right, for a name of this size to have a corner at its top."""
    strip = shapely.box(box[0], box[1], box[2], box[1] + size[1]) & shapely.union_all(bodies)
    if strip.is_empty or strip.bounds[0] - box[0] >= size[0]:
        return 0
    return float(max(strip.bounds[2] + size[0] - box[2], 0))


def _soft_shapes(outlines: Sequence[Outline], bodies: dict[Disc, Geometry], em: float) -> list[Geometry]:
    factor = _BLOB_UNITS / em

    def contents(members: Sequence[Disc]) -> blobs.Contents:
        own = shapely.union_all([bodies[disc] for disc in members])
        strangers = shapely.union_all([body for disc, body in bodies.items() if disc not in members])
        own, strangers = shapely.transform([own, strangers], lambda points: points * factor)
        return blobs.Contents(own, strangers, np.array([(disc.x, disc.y) for disc in members]) * factor, len(members))

    every = [contents(outline.members) for outline in outlines]
    overlap = len({disc for outline in outlines for disc in outline.members}) < sum(each.size for each in every)
    shapes = [blobs.around([each])[0] for each in every] if overlap else blobs.around(every)
    return list(shapely.transform(shapes, lambda points: points / factor))


def _name_wish(writing: Writing, shape: Geometry, shapes: Sequence[Geometry], em: float) -> LabelCandidate:
    """Inside at a corner, top left first, or else outside and next to no other outline."""
    half = half_of(writing.label)
    left, top, right, bottom = shape.bounds
    across, down = half + 0.3 * em
    corners = [(x, y) for y in (top + down, bottom - down) for x in (left + across, right - across)]
    rim = max(shapely.get_parts(shape), key=shapely.area).exterior
    anchors = shapely.get_coordinates(shapely.line_interpolate_point(rim, np.arange(28) / 28, normalized=True))
    around = (anchors[:, None] + touching(directions(8), 0.3 * em, *2 * half)).reshape(-1, 2)
    spots = np.vstack([corners, around])
    boxes = shapely.box(*(spots - half).T, *(spots + half).T)
    inside = shapely.contains(shape, boxes)
    others = [other for other in shapes if not other.contains(shape)]
    usable = inside | (~shapely.intersects(shape, boxes) & shapely.dwithin(shape, boxes, em / 2))
    dislike = np.where(inside, 3, 12) + np.hypot(*(spots - (left, top)).T) / max(right - left, bottom - top)
    dislike[:4] = np.arange(4) / 2
    dislike += 40 * ~inside * shapely.dwithin(shapely.union_all(others), boxes, 0.4 * em) + 400 * ~usable
    return LabelCandidate(writing, spots, dislike)
