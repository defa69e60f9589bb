"""Leaving vertices out of a drawing: those behind an ellipsis, and those outside a crop."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from flgviz.files.document.figures import Key
from flgviz.files.document.model import Point
from flgviz.scene.marks.extents import beads_of
from flgviz.scene.marks.kinds import Box
from flgviz.scene.marks.placed import Area, Arrow, Badge, Disc, Line, Mark, Stem, Writing


def vertices_of(marks: Sequence[Mark]) -> dict[str, Disc]:
    return {mark.key[1]: mark for mark in marks if isinstance(mark, Disc) and mark.key[:1] == ("vertex",)}


def standing_for(marks: Sequence[Mark], ids: Iterable[str], runs: Sequence[Sequence[str]]) -> list[Disc]:
    """Those of the vertices that are drawn, and the ellipses that hide others."""
    discs = {mark.key: mark for mark in marks if isinstance(mark, Disc)}
    hidden = {vertex: ("ellipsis", str(number)) for number, run in enumerate(runs) for vertex in run}
    keys = dict.fromkeys(hidden.get(vertex, ("vertex", vertex)) for vertex in ids)
    return [discs[key] for key in keys if key in discs]


def in_points(crop: Box, unit: Point) -> Box:
    return crop[0] * unit[0], crop[1] * unit[1], crop[2] * unit[0], crop[3] * unit[1]


def elided(marks: list[Mark], runs: Sequence[Sequence[str]], ink: str, em: float) -> list[Mark]:
    """Three dots stand for each run. A vertex keeps its arc to them if it had only one, as in a path."""
    for number, run in enumerate(runs):
        vertices = vertices_of(marks)
        if not (discs := [vertices[vertex] for vertex in run if vertex in vertices]):
            continue
        gone = {disc.key for disc in discs}
        points = np.array([(disc.x, disc.y) for disc in discs])
        x, y = points.mean(axis=0).tolist()
        way = np.linalg.svd(points - (x, y))[2][0] if np.ptp(points, axis=0).any() else np.array([1.0, 0.0])
        angle = np.round(np.arctan2(way[1], way[0]) / (np.pi / 4)) * np.pi / 4
        step_x = float(0.36 * em * np.cos(angle))
        step_y = float(0.36 * em * np.sin(angle))
        ghost = Disc("", x, y, 0.75 * em)
        joining = [m for m in marks if isinstance(m, Arrow) and (m.tail.key in gone) != (m.head.key in gone)]
        ends = Counter(_staying_end(arrow, gone) for arrow in joining)
        marks = _without(marks, gone) + [
            replace(arrow, **{"tail" if arrow.tail.key in gone else "head": ghost})  # type: ignore[arg-type]
            for arrow in joining
            if ends[_staying_end(arrow, gone)] == 1
        ]
        for place in (-1, 0, 1):
            key = () if place else ("ellipsis", str(number))
            marks.append(Disc("", x + place * step_x, y + place * step_y, 0.065 * em, ((ink, 1),), key=key))
    return marks


def _staying_end(arrow: Arrow, gone: Collection[Key]) -> tuple[Disc, bool]:
    return (arrow.head, True) if arrow.tail.key in gone else (arrow.tail, False)


def cropped(marks: list[Mark], box: Box) -> list[Mark]:
    """An arc that leaves the box ends at its edge."""

    def is_inside(x: float, y: float) -> bool:
        return box[0] <= x <= box[2] and box[1] <= y <= box[3]

    gone = {disc.key for disc in vertices_of(marks).values() if not is_inside(disc.x, disc.y)}
    kept: list[Mark] = []
    for mark in areas_cropped(_without(marks, gone), box):
        if not isinstance(mark, Writing) or mark.follows or is_inside(mark.label.x, mark.label.y):
            kept.append(mark)
    for arrow in (m for m in marks if isinstance(m, Arrow) and (m.tail.key in gone) != (m.head.key in gone)):
        if inside := [(x, y) for x, y in beads_of(arrow, 80).tolist() if is_inside(x, y)]:
            if arrow.head.key in gone:
                kept.append(Line(inside[0], inside[-1], arrow.colour, arrow.width))
            else:
                kept.append(replace(arrow, tail=Disc("", *inside[0], 0), bend=0, two_way=False))
    labels = {mark.key for mark in kept if isinstance(mark, Writing)}
    return [mark for mark in kept if not (isinstance(mark, Line) and mark.key and mark.key not in labels)]


def areas_cropped(marks: Sequence[Mark], box: Box) -> list[Mark]:
    frame = shapely.box(*box)
    cut = [replace(mark, rings=list(_clipped(mark, frame))) if isinstance(mark, Area) else mark for mark in marks]
    return [mark for mark in cut if not isinstance(mark, Area) or mark.rings]


def _clipped(area: Area, frame: shapely.Polygon) -> Iterator[list[list[float]]]:
    """Each ring on its own, and the same way round, so that holes stay holes."""
    for ring in (ring for ring in area.rings if len(ring) > 3):
        if shapely.contains(frame, shapely.envelope(whole := shapely.Polygon(ring))):
            yield [list(point) for point in ring]
            continue
        parts = shapely.get_parts(shapely.get_parts(shapely.make_valid(whole) & frame))
        for part in (part for part in parts if isinstance(part, shapely.Polygon) and not part.is_empty):
            same_way = part.exterior.is_ccw == shapely.LinearRing(ring).is_ccw
            yield shapely.get_coordinates(part.exterior).tolist()[:: 1 if same_way else -1]


def _without(marks: Sequence[Mark], gone: Collection[Key]) -> list[Mark]:
    """These vertices go, with all that belongs to them."""
    tokens = {mark.name for mark in marks if isinstance(mark, Stem) and mark.vertex.key in gone}
    labels = {m.key for m in marks if isinstance(m, Writing) and any(disc.key in gone for disc in m.follows)}

    def goes(mark: Mark) -> bool:
        match mark:
            case Disc():
                return (mark.on or mark).key in gone
            case Arrow(tail, head):
                return tail.key in gone or head.key in gone or tail.name in tokens
            case Stem() | Badge():
                return mark.name in tokens
        return bool(mark.key) and mark.key in labels

    return [mark for mark in marks if not goes(mark)]
