"""Leaves vertices out of a drawing: those that an ellipsis stands for, and those outside a crop."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from flgviz.files.document.figures import Key
from flgviz.files.document.model import Point
from flgviz.files.document.places import Floats
from flgviz.scene.marks.extents import points_along
from flgviz.scene.marks.kinds import Box
from flgviz.scene.marks.placed import Area, Arrow, Badge, Disc, Line, Mark, Stem, Writing

# The three dots of an ellipsis, in ems.
_DOT_RADIUS = 0.065
_DOT_DISTANCE = 0.36
_ELLIPSIS_RADIUS = 0.75

_ARC_SAMPLES = 80


def vertex_discs(marks: Sequence[Mark]) -> dict[str, Disc]:
    """Return the discs of the vertices among the marks, by the ids of their vertices."""
    return {mark.key[1]: mark for mark in marks if isinstance(mark, Disc) and mark.key[:1] == ("vertex",)}


def discs_standing_for(marks: Sequence[Mark], ids: Iterable[str], ellipses: Sequence[Sequence[str]]) -> list[Disc]:
    """Return the discs of these vertices. The middle dot of an ellipsis stands in for the vertices that it hides."""
    discs = {mark.key: mark for mark in marks if isinstance(mark, Disc)}
    ellipsis_of = {
        vertex_id: ("ellipsis", str(number)) for number, hidden in enumerate(ellipses) for vertex_id in hidden
    }
    keys = dict.fromkeys(ellipsis_of.get(vertex_id, ("vertex", vertex_id)) for vertex_id in ids)
    return [discs[key] for key in keys if key in discs]


def scaled_box(box: Box, unit: Point) -> Box:
    """Convert a box from the units of the game file, each of which is `unit` long across and down."""
    left, top, right, bottom = box
    across, down = unit
    return left * across, top * down, right * across, bottom * down


def elided(marks: list[Mark], ellipses: Sequence[Sequence[str]], colour: str, em: float) -> list[Mark]:
    """Replace the vertices of each ellipsis by three dots, which lie along the line that those vertices follow."""
    for number, hidden_ids in enumerate(ellipses):
        vertices = vertex_discs(marks)
        discs = [vertices[vertex_id] for vertex_id in hidden_ids if vertex_id in vertices]
        if not discs:
            continue
        removed = {disc.key for disc in discs}
        points = np.array([(disc.x, disc.y) for disc in discs])
        x, y = points.mean(axis=0).tolist()
        angle = _principal_angle(points)
        step_x = float(_DOT_DISTANCE * em * np.cos(angle))
        step_y = float(_DOT_DISTANCE * em * np.sin(angle))
        arrows = _redirected(marks, removed, Disc("", x, y, _ELLIPSIS_RADIUS * em))
        marks = [*_without(marks, removed), *arrows]
        for step in (-1, 0, 1):
            key = ("ellipsis", str(number)) if step == 0 else ()
            marks.append(Disc("", x + step * step_x, y + step * step_y, _DOT_RADIUS * em, ((colour, 1),), key=key))
    return marks


def _principal_angle(points: Floats) -> float:
    """Return the angle of the points' principal axis, rounded to a multiple of 45°."""
    if not np.ptp(points, axis=0).any():
        return 0.0
    _, _, axes = np.linalg.svd(points - points.mean(axis=0))
    across, down = axes[0]
    return float(np.round(np.arctan2(down, across) / (np.pi / 4)) * np.pi / 4)


def _redirected(marks: Sequence[Mark], removed: Collection[Key], ellipsis: Disc) -> Iterator[Arrow]:
    """Yield the arcs between the removed vertices and the others, with the ellipsis as their new end.

    An arc is kept only if it is its vertex's only one in that direction, as in a path. A star's centre keeps none.
    """

    def remaining_end(arrow: Arrow) -> tuple[str, Disc]:
        return ("head", arrow.head) if arrow.tail.key in removed else ("tail", arrow.tail)

    arrows = _arrows_across(marks, removed)
    counts = Counter(map(remaining_end, arrows))
    for arrow in arrows:
        if counts[remaining_end(arrow)] == 1:
            yield replace(arrow, tail=ellipsis) if arrow.tail.key in removed else replace(arrow, head=ellipsis)


def _arrows_across(marks: Sequence[Mark], removed: Collection[Key]) -> list[Arrow]:
    """Return the arrows of which exactly one end is removed."""
    arrows = [mark for mark in marks if isinstance(mark, Arrow)]
    return [arrow for arrow in arrows if (arrow.tail.key in removed) != (arrow.head.key in removed)]


def cropped(marks: list[Mark], box: Box) -> list[Mark]:
    """Remove what lies outside the box. An arc that crosses the box's edge ends there."""

    def is_outside_caption(mark: Mark) -> bool:
        return isinstance(mark, Writing) and not mark.follows and not _contains(box, mark.label.x, mark.label.y)

    removed = {disc.key for disc in vertex_discs(marks).values() if not _contains(box, disc.x, disc.y)}
    kept = [mark for mark in areas_cropped(_without(marks, removed), box) if not is_outside_caption(mark)]
    for arrow in _arrows_across(marks, removed):
        inside = [(x, y) for x, y in points_along(arrow, _ARC_SAMPLES).tolist() if _contains(box, x, y)]
        if not inside:
            continue
        if arrow.head.key in removed:
            kept.append(Line(inside[0], inside[-1], arrow.colour, arrow.width))
        else:
            kept.append(replace(arrow, tail=Disc("", *inside[0], 0), bend=0, two_way=False))
    return _without_loose_leaders(kept)


def _contains(box: Box, x: float, y: float) -> bool:
    left, top, right, bottom = box
    return left <= x <= right and top <= y <= bottom


def _without_loose_leaders(marks: Sequence[Mark]) -> list[Mark]:
    """Remove the lines that lead to labels which are gone."""
    labels = {mark.key for mark in marks if isinstance(mark, Writing)}
    return [mark for mark in marks if not (isinstance(mark, Line) and mark.key and mark.key not in labels)]


def areas_cropped(marks: Sequence[Mark], box: Box) -> list[Mark]:
    """Clip the areas among the marks to the box, and leave all other marks as they are."""
    frame = shapely.box(*box)
    cut = [replace(mark, rings=list(_clipped(mark, frame))) if isinstance(mark, Area) else mark for mark in marks]
    return [mark for mark in cut if not isinstance(mark, Area) or mark.rings]


def _clipped(area: Area, frame: shapely.Polygon) -> Iterator[list[list[float]]]:
    """Clip each ring on its own, and keep its orientation, so that holes stay holes."""
    for ring in area.rings:
        if len(ring) <= 3:  # A closed ring repeats its first point, so this one has no inside.
            continue
        polygon = shapely.Polygon(ring)
        if shapely.contains(frame, shapely.envelope(polygon)):
            yield [list(point) for point in ring]
            continue
        # The intersection may be a collection that holds multipolygons, so it is taken apart twice.
        for part in shapely.get_parts(shapely.get_parts(shapely.make_valid(polygon) & frame)):
            if isinstance(part, shapely.Polygon) and not part.is_empty:
                points = shapely.get_coordinates(part.exterior).tolist()
                yield points if part.exterior.is_ccw == shapely.LinearRing(ring).is_ccw else points[::-1]


def _without(marks: Sequence[Mark], removed: Collection[Key]) -> list[Mark]:
    """Remove these vertices, with their arcs, facilities and labels."""
    tokens = {mark.name for mark in marks if isinstance(mark, Stem) and mark.vertex.key in removed}
    writings = [mark for mark in marks if isinstance(mark, Writing)]
    labels = {writing.key for writing in writings if any(disc.key in removed for disc in writing.follows)}
    return [mark for mark in marks if not _belongs_to(mark, removed, tokens, labels)]


def _belongs_to(mark: Mark, vertices: Collection[Key], tokens: Collection[str], labels: Collection[Key]) -> bool:
    match mark:
        case Disc():
            return (mark.on or mark).key in vertices
        case Arrow(tail, head):
            return tail.key in vertices or head.key in vertices or tail.name in tokens
        case Stem() | Badge():
            return mark.name in tokens
    return bool(mark.key) and mark.key in labels
