"""Draws named outlines around groups of vertices: rectangles if they enclose no other vertex, and else blobs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np
import shapely
from shapely import Geometry

from flgviz.figures.drawings.label_candidates import LabelCandidate, half_size, middle_y
from flgviz.figures.drawings.placing import PlacedLabels, place_labels
from flgviz.figures.drawings.styling import Styling
from flgviz.files.document.figures import Key
from flgviz.files.document.places import Floats
from flgviz.scene.marks.lettering import Lines
from flgviz.scene.marks.placed import Area, Badge, Disc, Mark, Stem, Writing
from flgviz.scene.picture import blobs
from flgviz.scene.picture.collisions import directions, touching

# Lengths in ems.
_PADDING = 0.36
_LEAST_PADDING = 0.1
_GAP_BETWEEN_RECTANGLES = 0.3
_LEAST_GAP_BETWEEN_RECTANGLES = 0.15
_LEAST_GAP_TO_OTHER_VERTICES = 0.1
_MOST_WIDENING = 2
_CORNER_RADIUS = 0.5
_DOT_GAP = 0.2
_SPACE_AROUND_NAME = 0.5
_NAME_GAP = 0.3
_NAME_CLEARANCE = 0.4

# Multiples of the usual line width.
_SOLID_WIDTH = 0.7
_DOTTED_WIDTH = 1.15

_ALIGNED_OVERLAP = 0.7
"""Two rectangles are in one row or column if they overlap by this fraction of the smaller one along that axis."""
_BLOB_UNITS_PER_EM = 24
"""`blobs` works in the units of the page's geometry."""

# Positions of a group's name, and their costs on the scale of `label_candidates`.
_RIM_ANCHORS = 28
_CORNER_COSTS = (0, 0.5, 1, 1.5)
_INSIDE_COST = 3
_OUTSIDE_COST = 12
_NEAR_OTHER_OUTLINE_COST = 40
_UNUSABLE_COST = 400

# A box is (left, top, right, bottom), so along an axis it runs from box[axis] to box[axis + 2].
_X = 0
_Y = 1


@dataclass(frozen=True)
class GroupOutline:
    """An outline that is to be drawn. One with a fill has a solid rim, and one without is dotted."""

    key: Key
    members: Sequence[Disc]
    name: Lines
    colour: str
    fill: str | None = None


@dataclass(frozen=True)
class DrawnOutlines:
    areas: list[Mark]
    names: PlacedLabels
    labels_prevent_rectangles: bool
    """Whether the outlines are blobs only because of the vertices' labels, which a wider spacing may cure."""


def draw_outlines(outlines: Sequence[GroupOutline], marks: Sequence[Mark], styling: Styling) -> DrawnOutlines:
    """Enclose each group's vertices, with their labels and tokens. Either all outlines are rectangles, or none is."""
    outlines = [outline for outline in outlines if outline.members]
    if not outlines:
        return DrawnOutlines([], PlacedLabels([], 0, 0, 0), False)
    discs = [mark for mark in marks if isinstance(mark, Disc) and mark.key]
    footprints = {disc: footprint(disc, marks) for disc in discs}
    bare_discs = {disc: footprint(disc, []) for disc in discs}
    shapes = _Rectangles(outlines, footprints, bare_discs, styling).shapes()
    labels_prevent_rectangles = False
    if not shapes:
        labels_prevent_rectangles = bool(_Rectangles(outlines, bare_discs, bare_discs, styling).shapes())
        shapes = _blobs(outlines, footprints, styling.em)
    areas: list[Mark] = []
    candidates = []
    for outline, shape in zip(outlines, shapes, strict=True):
        areas.append(_area(outline, shape, styling))
        if outline.name:
            writing = Writing(styling.label("caption", outline.name), key=outline.key)
            candidates.append(_name_candidate(writing, shape, shapes, styling.em))
    return DrawnOutlines(areas, place_labels(candidates, [*marks, *areas], styling), labels_prevent_rectangles)


def footprint(disc: Disc, marks: Sequence[Mark]) -> Geometry:
    """Return the area that a vertex covers, together with its own labels and tokens among the marks."""
    parts = [shapely.buffer(shapely.Point(disc.x, disc.y), disc.radius, quad_segs=4)]
    if disc.square:
        parts.append(shapely.envelope(parts[0]))
    tokens = {mark.name for mark in marks if isinstance(mark, Stem) and mark.vertex == disc}
    for mark in marks:
        if isinstance(mark, Writing) and mark.follows == (disc,) and mark.key[0] != "note":
            parts.append(blobs.box_around(mark.label.x, middle_y(mark.label), *2 * half_size(mark.label)))
        elif isinstance(mark, Badge) and mark.name in tokens:
            parts.append(blobs.box_around(mark.x, mark.y, mark.size, mark.size))
    return shapely.union_all(parts)


def _area(outline: GroupOutline, shape: Geometry, styling: Styling) -> Area:
    if outline.fill:
        # Shrinking a shape and growing it again rounds its corners.
        radius = _CORNER_RADIUS * styling.em
        shape = shapely.buffer(shapely.buffer(shape, -radius), radius, quad_segs=4)
        width = _SOLID_WIDTH * styling.line_width
        dash = 0.0
    else:
        width = _DOTTED_WIDTH * styling.line_width
        dash = _DOT_GAP * styling.em
    return Area(blobs.rings(shape, 0.1), outline.fill, outline.colour, width, dash, outline.key)


class _Rectangles:
    """Finds a rectangle around the footprints of each group.

    Rectangles are valid if those of disjoint groups keep apart, and none comes near a vertex outside its group. Once
    there are valid ones, each later step changes them only if they stay valid.
    """

    def __init__(
        self,
        outlines: Sequence[GroupOutline],
        footprints: Mapping[Disc, Geometry],
        bare_discs: Mapping[Disc, Geometry],
        styling: Styling,
    ) -> None:
        self._outlines = outlines
        self._styling = styling
        self._members = [set(outline.members) for outline in outlines]
        self._contents = [[footprints[disc] for disc in outline.members] for outline in outlines]
        self._outsiders = [
            [shape for disc, shape in bare_discs.items() if disc not in members] for members in self._members
        ]
        self._disjoint_pairs = [
            (first, second)
            for first, second in combinations(range(len(outlines)), 2)
            if self._members[first].isdisjoint(self._members[second])
        ]

    def shapes(self) -> list[Geometry]:
        """Return the rectangles, or an empty list if no valid ones were found."""
        boxes = self._padded_boxes()
        if boxes is None or not self._are_valid(boxes):
            return []
        # Two passes let an alignment spread along a row of several rectangles.
        for axis in (_Y, _Y, _X, _X):
            for pair in self._disjoint_pairs:
                boxes = self._aligned(boxes, list(pair), axis)
        for number in range(len(boxes)):
            boxes = self._widened_for_name(boxes, number)
        return list(shapely.box(*boxes.T))

    def _padded_boxes(self) -> Floats | None:
        """Pad the bounding box of each group. Return None if two disjoint groups leave no gap for their outlines."""
        em = self._styling.em
        bounds = np.array([shapely.total_bounds(contents) for contents in self._contents])
        # A group that contains others gets more padding, so that the outlines do not coincide.
        depths = np.array([sum(inner < outer for inner in self._members) + 1 for outer in self._members])
        boxes: Floats = bounds + np.outer(depths, [-1, -1, 1, 1]) * _PADDING * em
        for first, second in self._disjoint_pairs:
            # Two neighbours share the widest of the four gaps that can lie between them.
            gap, before, after, axis = max(
                (bounds[after, axis] - bounds[before, axis + 2], before, after, axis)
                for before, after in ((first, second), (second, first))
                for axis in (_X, _Y)
            )
            if gap < 4 * _LEAST_PADDING * em:
                return None
            padding = max((gap - _GAP_BETWEEN_RECTANGLES * em) / 2, _LEAST_PADDING * em)
            boxes[before, axis + 2] = min(boxes[before, axis + 2], bounds[before, axis + 2] + padding)
            boxes[after, axis] = max(boxes[after, axis], bounds[after, axis] - padding)
        return boxes

    def _are_valid(self, boxes: Floats) -> bool:
        em = self._styling.em
        shapes = shapely.box(*boxes.T)
        for first, second in self._disjoint_pairs:
            if shapely.dwithin(shapes[first], shapes[second], _LEAST_GAP_BETWEEN_RECTANGLES * em):
                return False
        return not any(
            shapely.dwithin(shape, outsiders, _LEAST_GAP_TO_OTHER_VERTICES * em).any()
            for shape, outsiders in zip(shapes, self._outsiders, strict=True)
        )

    def _aligned(self, boxes: Floats, pair: list[int], axis: int) -> Floats:
        """Give two rectangles in a row one height, or two in a column one width if theirs are similar."""
        (start, end), (other_start, other_end) = boxes[pair][:, [axis, axis + 2]]
        overlap = min(end, other_end) - max(start, other_start)
        if overlap <= _ALIGNED_OVERLAP * min(end - start, other_end - other_start):
            return boxes
        if axis == _X and abs(end - start - other_end + other_start) >= _MOST_WIDENING * self._styling.em:
            return boxes
        aligned = boxes.copy()
        aligned[pair, axis] = min(start, other_start)
        aligned[pair, axis + 2] = max(end, other_end)
        return aligned if self._are_valid(aligned) else boxes

    def _widened_for_name(self, boxes: Floats, number: int) -> Floats:
        """Grow a rectangle to the right, if neither of its top corners has space for its name."""
        name = self._outlines[number].name
        name_size = np.zeros(2)
        if name:
            name_size = 2 * half_size(self._styling.label("caption", name)) + _SPACE_AROUND_NAME * self._styling.em
        name_width, name_height = name_size
        left, top, right, _ = boxes[number]
        in_the_way = shapely.box(left, top, right, top + name_height) & shapely.union_all(self._contents[number])
        if in_the_way.is_empty or in_the_way.bounds[0] - left >= name_width:
            return boxes
        wider = boxes.copy()
        wider[number, 2] += max(in_the_way.bounds[2] + name_width - right, 0)
        return wider if self._are_valid(wider) else boxes


def _blobs(outlines: Sequence[GroupOutline], footprints: Mapping[Disc, Geometry], em: float) -> list[Geometry]:
    """Return the kind of rounded shapes that the page draws around groups."""
    factor = _BLOB_UNITS_PER_EM / em

    def contents_of(members: Sequence[Disc]) -> blobs.Contents:
        own = shapely.union_all([footprints[disc] for disc in members])
        others = shapely.union_all([shape for disc, shape in footprints.items() if disc not in members])
        own, others = shapely.transform([own, others], lambda points: points * factor)
        return blobs.Contents(own, others, np.array([(disc.x, disc.y) for disc in members]) * factor, len(members))

    contents = [contents_of(outline.members) for outline in outlines]
    members = [disc for outline in outlines for disc in outline.members]
    # Blobs that are made together keep apart, which those of groups with a common vertex cannot do.
    share_a_vertex = len(set(members)) < len(members)
    shapes = [blobs.around([group])[0] for group in contents] if share_a_vertex else blobs.around(contents)
    return list(shapely.transform(shapes, lambda points: points / factor))


def _name_candidate(writing: Writing, shape: Geometry, shapes: Sequence[Geometry], em: float) -> LabelCandidate:
    """List positions for a group's name: best inside at a corner, top left first, and else along the rim."""
    half = half_size(writing.label)
    left, top, right, bottom = shape.bounds
    across, down = half + _NAME_GAP * em
    corners = [(x, y) for y in (top + down, bottom - down) for x in (left + across, right - across)]
    rim = max(shapely.get_parts(shape), key=shapely.area).exterior
    parts = np.arange(_RIM_ANCHORS) / _RIM_ANCHORS
    anchors = shapely.get_coordinates(shapely.line_interpolate_point(rim, parts, normalized=True))
    along_rim = (anchors[:, None] + touching(directions(8), _NAME_GAP * em, *2 * half)).reshape(-1, 2)
    positions = np.vstack([corners, along_rim])

    boxes = shapely.box(*(positions - half).T, *(positions + half).T)
    is_inside = shapely.contains(shape, boxes)
    is_just_outside = ~shapely.intersects(shape, boxes) & shapely.dwithin(shape, boxes, em / 2)
    other_shapes = shapely.union_all([other for other in shapes if not other.contains(shape)])
    is_ambiguous = ~is_inside & shapely.dwithin(other_shapes, boxes, _NAME_CLEARANCE * em)
    from_top_left = np.hypot(*(positions - (left, top)).T) / max(right - left, bottom - top)
    costs = np.where(is_inside, _INSIDE_COST, _OUTSIDE_COST) + from_top_left
    costs[: len(corners)] = _CORNER_COSTS
    costs += _NEAR_OTHER_OUTLINE_COST * is_ambiguous + _UNUSABLE_COST * ~(is_inside | is_just_outside)
    return LabelCandidate(writing, positions, costs)
