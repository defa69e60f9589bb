"""Marks broken down into paths and lines of text, which matplotlib and a browser draw without deciding anything."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from flgviz.files.document.places import Floats
from flgviz.scene.marks.kinds import Run
from flgviz.scene.marks.palette import WHITE
from flgviz.scene.marks.pen import PEN
from flgviz.scene.marks.placed import Area, Arrow, Badge, Curve, Disc, Fill, Hatch, Line, Mark, Stem, Writing

Points = Iterable[Sequence[float]]
NOTCH = 0.2
"""How far the back of an arrowhead is cut in, as a part of its length."""
TIP_WIDTH = 0.9
VEIL = 0.7


@dataclass(frozen=True)
class Shape:
    path: str
    """SVG path data, with the commands M, L, C and Z alone. Holes run the other way round."""
    fill: str | None = None
    stroke: str | None = None
    width: float = 0
    dash: float = 0
    gap: float = 0


@dataclass(frozen=True)
class Text:
    """One line. (x, y) is on its baseline, in the middle or else at the left end."""

    runs: tuple[Run, ...]
    x: float
    y: float
    size: float
    centred: bool = True


def shapes_of(mark: Mark) -> list[Shape | Text]:
    match mark:
        case Area(rings, fill, outline, width):
            path = "".join(_polyline(ring) + "Z" for ring in rings)
            if mark.dash:
                return [*_filled(path, fill, rings), Shape(path, None, outline, width, width, mark.dash)]
            return [*_filled(path, fill, rings, outline, width)]
        case Disc():
            return [*_disc(mark)]
        case Stem(_, vertex, x, y, colour, width):
            part = vertex.radius / max(vertex.distance(x, y), vertex.radius)
            foot = (vertex.x + (x - vertex.x) * part, vertex.y + (y - vertex.y) * part)
            return [Shape(_polyline([foot, (x, y)]), None, colour, width)]
        case Badge():
            return [*_badge(mark)]
        case Arrow():
            return [*_arrow(mark)]
        case Line(start, end, colour, width):
            return [Shape(_polyline([start, end]), None, colour, width)]
        case Curve([first, *rest], colour, width):
            return [Shape(f"M{_numbers([first])}C{_numbers(rest)}", None, colour, width)]
        case Writing():
            return [*_writing(mark)]
    return []


def _numbers(points: Points) -> str:
    return " ".join(f"{round(x, 2):.10g} {round(y, 2):.10g}" for x, y in points)


def _polyline(points: Points) -> str:
    first, *rest = points
    return f"M{_numbers([first])}L{_numbers(rest)}"


def _round(x: float, y: float, radius: float, start: float, end: float) -> list[tuple[float, float]]:
    """The first point and the Bézier points of a circular arc. Angles are in turns, clockwise from the top."""
    count = max(math.ceil((end - start) * 4 - 1e-9), 1)
    step = 2 * math.pi * (end - start) / count
    reach = 4 / 3 * math.tan(step / 4)
    points = []
    for piece in range(count + 1):
        sine, cosine = (radius * part(2 * math.pi * start + piece * step) for part in (math.sin, math.cos))
        points += [(x + sine + side * cosine, y - cosine + side * sine) for side in (-reach, 0, reach)]
    return points[1:-1]


def _filled(
    path: str, fill: Fill | None, rings: Sequence[Points], outline: str | None = None, width: float = 0
) -> Iterator[Shape]:
    """`rings` follow the path closely enough to cut a hatching to."""
    if not isinstance(fill, Hatch):
        yield from [Shape(path, fill, outline, width)] * bool(fill or outline)
        return
    yield Shape(path, fill.ground)
    if lines := _hatching(rings, fill):
        yield Shape(lines, None, fill.colour, fill.width)
    if outline:
        yield Shape(path, None, outline, width)


def _hatching(rings: Sequence[Points], hatch: Hatch) -> str:
    polygons = shapely.make_valid([shapely.Polygon(ring) for ring in rings])
    area = polygons[0]
    for polygon in polygons[1:]:
        area = shapely.symmetric_difference(shapely.buffer(area, 0), shapely.buffer(polygon, 0))
    if area.is_empty:
        return ""
    corners = shapely.get_coordinates(shapely.envelope(area))
    lines = []
    for angle in np.radians(hatch.angles):
        along, across = np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])
        offsets = corners @ across / hatch.spacing
        lengths = corners @ along
        for step in range(math.ceil(offsets.min()), math.floor(offsets.max()) + 1):
            lines.append([across * step * hatch.spacing + along * end for end in (lengths.min(), lengths.max())])
    pieces = shapely.get_parts(shapely.intersection(shapely.linestrings(lines), area)) if lines else []
    return "".join(_polyline(shapely.get_coordinates(piece).tolist()) for piece in pieces if piece.length)


def _disc(disc: Disc) -> Iterator[Shape]:
    x = disc.x
    y = disc.y
    radius = disc.radius
    if disc.square:
        corners = [(x + across * radius, y + down * radius) for across, down in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
        yield Shape(_polyline(corners) + "Z", WHITE, disc.outline, disc.width)
        yield from _disc(disc.pie) if disc.slices else ()
        return
    first, *rest = _round(x, y, radius, 0, 1)
    circle = f"M{_numbers([first])}C{_numbers(rest)}Z"

    def rim(fill: Fill, start: float, end: float) -> list[tuple[float, float]]:
        angles = np.linspace(start, end, 25 * isinstance(fill, Hatch)) * 2 * np.pi
        return list(zip(x + radius * np.sin(angles), y - radius * np.cos(angles), strict=True))

    if len(disc.slices) <= 1:
        fill = disc.slices[0][0] if disc.slices else WHITE
        yield from _filled(circle, fill, [rim(fill, 0, 1)], disc.outline, disc.width)
        return
    start = 0.0
    # Two hatchings need a line between them.
    divider = disc.outline if any(isinstance(fill, Hatch) for fill, _ in disc.slices) else None
    for fill, part in disc.slices:
        first, *rest = _round(x, y, radius, start, start + part)
        wedge = f"{_polyline([(x, y), first])}C{_numbers(rest)}Z"
        yield from _filled(wedge, fill, [[(x, y), *rim(fill, start, start + part)]], divider, disc.width / 2)
        start += part
    yield Shape(circle, None, disc.outline, disc.width)


def _rounded_box(x: float, y: float, width: float, height: float, corner: float) -> list[tuple[float, float]]:
    """Four quarter circles, each as four Bézier points."""
    across = width / 2 - corner
    down = height / 2 - corner
    centres = [(x + across, y - down), (x + across, y + down), (x - across, y + down), (x - across, y - down)]
    return [
        point for side, centre in enumerate(centres) for point in _round(*centre, corner, side / 4, side / 4 + 0.25)
    ]


def _box(x: float, y: float, width: float, height: float, corner: float) -> str:
    points = _rounded_box(x, y, width, height, corner)
    sides = [f"{_numbers([points[at]])}C{_numbers(points[at + 1 : at + 4])}" for at in range(0, 16, 4)]
    return f"M{'L'.join(sides)}Z"


def _badge(badge: Badge) -> Iterator[Shape | Text]:
    x = badge.x
    y = badge.y
    size = badge.size
    yield Shape(_box(x, y, size, size, size * PEN.token_corner), badge.colour, badge.outline, size * PEN.token_rim)
    yield Text((badge.tag,), x, y + badge.text_size * PEN.baseline, badge.text_size)


def visible_curve(arrow: Arrow, short_by: float = 0) -> Floats:
    """The start, the control point and the end of the part between the rims. Empty where the discs hide it all."""
    # Complex numbers, since arrays of two are many times slower, and a frame has a hundred arrows.
    start = complex(arrow.tail.x, arrow.tail.y)
    end = complex(arrow.head.x, arrow.head.y)
    control = (start + end) / 2 + arrow.bend * 1j * (end - start) / max(abs(end - start), 1e-9)

    def blossom(first: float, second: float) -> complex:
        middle = first * (1 - second) + second * (1 - first)
        return (1 - first) * (1 - second) * start + middle * control + first * second * end

    def leaves(disc: Disc, radius: float, inside: float) -> float:
        outside = 1 - inside
        for _ in range(16):
            part = (inside + outside) / 2
            point = blossom(part, part)
            inside, outside = (part, outside) if disc.distance(point.real, point.imag) < radius else (inside, part)
        return outside

    first = leaves(arrow.tail, arrow.tail.radius + (arrow.tail.width / 2 + short_by) * arrow.two_way, 0)
    last = leaves(arrow.head, arrow.head.radius + arrow.head.width / 2 + short_by, 1)
    points = [blossom(first, first), blossom(first, last), blossom(last, last)] if first < last else []
    return np.array([(point.real, point.imag) for point in points])


def _arrow(arrow: Arrow) -> Iterator[Shape]:
    whole = visible_curve(arrow)
    shaft = visible_curve(arrow, arrow.tip * (1 - NOTCH) * 0.95)
    if not len(whole):
        return
    if len(shaft):
        start, control, end = shaft
        cubic = [(start + 2 * control) / 3, (end + 2 * control) / 3, end]
        path = f"M{_numbers([start])}C{_numbers(cubic)}"
        yield Shape(path, None, arrow.colour, arrow.width, arrow.dash, arrow.dash)
    for end in (2, 0)[: (1 + arrow.two_way) * bool(arrow.tip)]:
        tip = whole[end]
        back = (shaft[end] if len(shaft) else whole[2 - end]) - tip
        back *= arrow.tip / max(float(np.hypot(*back)), 1e-9)
        wing = np.array([-back[1], back[0]]) * TIP_WIDTH / 2
        corners = [tip, tip + back + wing, tip + back * (1 - NOTCH), tip + back - wing]
        yield Shape(_polyline(corners) + "Z", arrow.colour)


def _writing(writing: Writing) -> Iterator[Shape | Text]:
    label = writing.label
    size = label.size
    centred = label.kind != "note"
    if label.plate:
        box = _box(label.x, label.y, label.width, label.height, size * PEN.plate_corner)
        yield Shape(box, WHITE, label.plate, size * PEN.plate_rim)
    elif writing.veiled:
        box = _box(label.x, label.y, label.width + size / 4, label.height - size / 8, size * PEN.plate_corner)
        yield Shape(box, f"{WHITE}{round(255 * VEIL):02x}")
    for line, runs in enumerate(label.lines):
        baseline = label.y + size * (PEN.line_height * (line - (len(label.lines) - 1) / 2) + PEN.baseline)
        yield Text(runs, label.x if centred else label.x - label.width / 2, baseline, size, centred)
