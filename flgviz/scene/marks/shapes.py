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

Points = Iterable[Sequence[float] | Floats]
NOTCH = 0.2
"""How far the back of an arrowhead is cut in, as a part of its length."""
TIP_WIDTH = 0.9
"""The width of an arrowhead, as a part of its length."""
VEIL = 0.7
"""The opacity of the white behind a veiled label."""
_BISECTIONS = 16


@dataclass(frozen=True)
class Shape:
    """A path that is filled, stroked or both."""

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
    """Return the paths and texts of a mark, in the order in which they are painted."""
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


def _circular_arc(x: float, y: float, radius: float, start: float, end: float) -> list[tuple[float, float]]:
    """Return the first point and the cubic Bézier points of a circular arc, in pieces of at most a quarter turn.

    Angles are in turns, clockwise from the top.
    """
    count = max(math.ceil((end - start) * 4 - 1e-9), 1)
    step = 2 * math.pi * (end - start) / count
    handle = 4 / 3 * math.tan(step / 4)  # The distance of a control point along the tangent, in radii.
    points = []
    for piece in range(count + 1):
        angle = 2 * math.pi * start + piece * step
        sine = radius * math.sin(angle)
        cosine = radius * math.cos(angle)
        points += [(x + sine + side * cosine, y - cosine + side * sine) for side in (-handle, 0, handle)]
    return points[1:-1]


def _filled(
    path: str, fill: Fill | None, rings: Sequence[Points], outline: str | None = None, width: float = 0
) -> Iterator[Shape]:
    """Yield a path with its fill and outline. `rings` follow the path closely enough to cut a hatching to."""
    if not isinstance(fill, Hatch):
        if fill or outline:
            yield Shape(path, fill, outline, width)
        return
    yield Shape(path, fill.ground)
    if lines := _hatching(rings, fill):
        yield Shape(lines, None, fill.colour, fill.width)
    if outline:
        yield Shape(path, None, outline, width)


def _hatching(rings: Sequence[Points], hatch: Hatch) -> str:
    """Return the path of a hatching's lines, cut to the area that lies inside an odd number of the rings."""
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
        if disc.slices:
            yield from _disc(disc.pie)
        return
    first, *rest = _circular_arc(x, y, radius, 0, 1)
    circle = f"M{_numbers([first])}C{_numbers(rest)}Z"

    def rim(fill: Fill, start: float, end: float) -> list[tuple[float, float]]:
        """Return points along the rim, which only a hatching needs."""
        if not isinstance(fill, Hatch):
            return []
        angles = np.linspace(start, end, 25) * 2 * np.pi
        return list(zip(x + radius * np.sin(angles), y - radius * np.cos(angles), strict=True))

    if len(disc.slices) <= 1:
        fill = disc.slices[0][0] if disc.slices else WHITE
        yield from _filled(circle, fill, [rim(fill, 0, 1)], disc.outline, disc.width)
        return
    start = 0.0
    # Two hatchings need a line between them.
    divider = disc.outline if any(isinstance(fill, Hatch) for fill, _ in disc.slices) else None
    for fill, part in disc.slices:
        first, *rest = _circular_arc(x, y, radius, start, start + part)
        wedge = f"{_polyline([(x, y), first])}C{_numbers(rest)}Z"
        yield from _filled(wedge, fill, [[(x, y), *rim(fill, start, start + part)]], divider, disc.width / 2)
        start += part
    yield Shape(circle, None, disc.outline, disc.width)


def _rounded_box(x: float, y: float, width: float, height: float, corner: float) -> list[tuple[float, float]]:
    """Return the corners of a box as four quarter circles, each as four Bézier points."""
    across = width / 2 - corner
    down = height / 2 - corner
    centres = [(x + across, y - down), (x + across, y + down), (x - across, y + down), (x - across, y - down)]
    return [
        point
        for side, centre in enumerate(centres)
        for point in _circular_arc(*centre, corner, side / 4, side / 4 + 0.25)
    ]


def _box(x: float, y: float, width: float, height: float, corner: float) -> str:
    """Return the path of a box with round corners, whose centre is (x, y)."""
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
    """Return the start, the control point and the end of the part of an arrow between the rims.

    It stops `short_by` before a rim at which it has a head. It is empty where the discs hide all of it.
    """
    # Complex numbers, since arrays of two are many times slower, and a frame has a hundred arrows.
    start = complex(arrow.tail.x, arrow.tail.y)
    end = complex(arrow.head.x, arrow.head.y)
    control = (start + end) / 2 + arrow.bend * 1j * (end - start) / max(abs(end - start), 1e-9)

    def blossom(first: float, second: float) -> complex:
        """Evaluate the curve's polar form.

        At (t, t) it is the curve's point at t, and at (a, b) the control point of the piece from a to b.
        """
        middle = first * (1 - second) + second * (1 - first)
        return (1 - first) * (1 - second) * start + middle * control + first * second * end

    def leaves(disc: Disc, radius: float, inside: float) -> float:
        """Find by bisection the part of the way at which the curve is `radius` from the disc at its end `inside`."""
        outside = 1 - inside
        for _ in range(_BISECTIONS):
            part = (inside + outside) / 2
            point = blossom(part, part)
            if disc.distance(point.real, point.imag) < radius:
                inside = part
            else:
                outside = part
        return outside

    tail_margin = arrow.tail.width / 2 + short_by if arrow.two_way else 0
    first = leaves(arrow.tail, arrow.tail.radius + tail_margin, 0)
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
        # The same curve as a cubic, since a path has no quadratic ones.
        cubic = [(start + 2 * control) / 3, (end + 2 * control) / 3, end]
        path = f"M{_numbers([start])}C{_numbers(cubic)}"
        yield Shape(path, None, arrow.colour, arrow.width, arrow.dash, arrow.dash)
    if arrow.tip:
        yield _arrowhead(arrow, whole[-1], shaft[-1] if len(shaft) else whole[0])
        if arrow.two_way:
            yield _arrowhead(arrow, whole[0], shaft[0] if len(shaft) else whole[-1])


def _arrowhead(arrow: Arrow, tip: Floats, behind: Floats) -> Shape:
    """Return a head whose point is at `tip`, and which points away from `behind`."""
    back = behind - tip
    back *= arrow.tip / max(float(np.hypot(*back)), 1e-9)
    wing = np.array([-back[1], back[0]]) * TIP_WIDTH / 2
    corners = [tip, tip + back + wing, tip + back * (1 - NOTCH), tip + back - wing]
    return Shape(_polyline(corners) + "Z", arrow.colour)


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
