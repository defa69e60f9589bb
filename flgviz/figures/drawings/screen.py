"""Fitting the graph into its room on paper, with type of a readable size."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from flgviz.figures.drawings.shots import Shot
from flgviz.files.document.model import Document
from flgviz.progress import Report
from flgviz.scene.layout.positions import Layout
from flgviz.scene.marks.kinds import Box, Scene, View, Window
from flgviz.scene.marks.lettering import Lettering
from flgviz.scene.marks.palette import facility_colour
from flgviz.scene.marks.placed import Area, Arrow, Badge, Disc, Line, Mark, Writing
from flgviz.scene.marks.shapes import visible_curve
from flgviz.scene.picture import diagram
from flgviz.scene.picture import map as maps
from flgviz.scene.picture.blobs import box_around
from flgviz.scene.picture.choice import Picture, picture_of
from flgviz.scene.picture.drawing import marks_of

_LEAST_INK, _USUAL_INK, _MOST_INK = 0.6, 0.9, 3.5
SMALLEST_READABLE = 6  # points
_LEAST_MAP_TYPE = 7
_LARGEST_TYPE = 1.25
"""Times the preset's. A small game takes less than its room rather than outgrow the text around it."""


@dataclass(frozen=True)
class Room:
    """In points."""

    width: float
    height: float
    type_size: float


@dataclass(frozen=True)
class Fit:
    picture: Picture
    scenes: list[Scene]
    box: Box
    """Holds every scene."""
    point: float
    """The length of a printer's point."""
    type_size: float
    crowded: bool

    @property
    def shares_left_out(self) -> int:
        return max(scene.shares_left_out for scene in self.scenes)


def fit(
    document: Document,
    layout: Layout,
    lettering: Lettering,
    shots: Sequence[tuple[Shot, View]],
    room: Room,
    report: Report,
) -> Fit:
    """Larger type needs more room, which makes all smaller. So it takes a few tries."""
    colours = [facility_colour(facility.palette) for facility in document.facilities]

    def attempt(picture: Picture, small_text: float, pixel: float = 1) -> Fit:
        scenes: list[Scene] = []
        corners = []
        for shot, view in shots:
            report("Arranging the figure", len(scenes) / len(shots) if len(shots) > 1 else None)
            scenes.append(shot.scene(picture, view, colours, Window(picture.stage.bounds, pixel)))
            corners += _corners(marks_of(picture.stage, scenes[-1], picture.backdrop, shot.move))
        box = _around(corners or [(0, 0), (1, 1)], 2 * pixel)
        point = max(_point(box, room), small_text / (room.type_size * _LARGEST_TYPE))
        crowded = not picture.stage.is_map and any(_is_crowded(picture, scene) for scene in scenes)
        return Fit(picture, scenes, box, point, small_text / point, crowded)

    def with_ink(ink: float) -> Fit:
        return attempt(picture_of(document, layout, replace(lettering, ink=ink)), diagram.SMALL_TEXT * ink)

    first = picture_of(document, layout, replace(lettering, ink=_USUAL_INK))
    if first.stage.is_map:
        wanted = max(room.type_size - 1, min(room.type_size, _LEAST_MAP_TYPE))
        pixel = _point(first.stage.bounds, room) * wanted / maps.SMALL_TEXT
        found = attempt(first, maps.SMALL_TEXT * pixel, pixel)
        if found.type_size < wanted:
            pixel *= wanted / found.type_size * 1.02
            found = attempt(first, maps.SMALL_TEXT * pixel, pixel)
        return found
    ink = _USUAL_INK
    found = attempt(first, diagram.SMALL_TEXT * ink)
    while found.type_size < room.type_size and ink < _MOST_INK:
        ink = min(ink * room.type_size / found.type_size * 1.02, _MOST_INK)
        found = with_ink(ink)
    # Small type is the lesser evil, unless it does not help either.
    smaller = found
    while smaller.crowded and (ink := ink * 0.93) >= _LEAST_INK:
        smaller = with_ink(ink)
    if smaller.crowded:
        return found
    # Room for every share is worth smaller type only while that can be read.
    whole = smaller
    while (whole.crowded or whole.shares_left_out) and whole.type_size >= SMALLEST_READABLE:
        whole = with_ink(ink := ink * 0.93)
    return whole if round(whole.type_size, 1) >= SMALLEST_READABLE and not whole.crowded else smaller


def _point(box: Box, room: Room) -> float:
    return max((box[2] - box[0]) / room.width, (box[3] - box[1]) / room.height)


def _around(corners: Sequence[Sequence[float]], margin: float) -> Box:
    (left, top), (right, bottom) = (
        (np.min(corners, axis=0) - margin).tolist(),
        (np.max(corners, axis=0) + margin).tolist(),
    )
    return left, top, right, bottom


def _corners(marks: Iterable[Mark]) -> list[Sequence[float]]:
    """Two that span all the marks, or none."""
    points: list[Sequence[float]] = []

    def add(x: float, y: float, across: float, down: float) -> None:
        points.extend([(x - across, y - down), (x + across, y + down)])

    for mark in marks:
        match mark:
            case Area(rings):
                points += [point for ring in rings for point in ring]
            case Disc(_, x, y, radius):
                add(x, y, radius, radius)
            case Badge(_, x, y, size):
                add(x, y, size / 2, size / 2)
            case Arrow(bend=bend) if bend and len(curve := visible_curve(mark)):
                for part in np.linspace(0, 1, 9):
                    x, y = np.array([(1 - part) ** 2, 2 * part * (1 - part), part**2]) @ curve
                    add(x, y, mark.tip / 2, mark.tip / 2)
            case Line(start, end):
                points += [start, end]
            case Writing(label):
                add(label.x, label.y, label.width / 2, label.height / 2)
    return [np.min(points, axis=0), np.max(points, axis=0)] if points else []


def _is_crowded(picture: Picture, scene: Scene) -> bool:
    """Whether a label lies on a vertex, a token or another label, or a region had no room for its caption."""
    # The glyphs do not fill the height of their line.
    boxes = [
        box_around(each.x, each.y, each.width, each.height - each.size * 0.2 * (not each.plate))
        for each in scene.labels
    ]
    boxes += [box_around(token.x, token.y, token.size, token.size) for token in scene.tokens]
    discs = shapely.buffer(shapely.points(picture.stage.points), picture.stage.radii)
    first, second = shapely.STRtree([*boxes, *discs]).query(np.array(boxes, dtype=object), "intersects")
    captions = sum(label.kind == "caption" for label in scene.labels)
    return bool((first != second).any()) or captions < len(scene.groups)
