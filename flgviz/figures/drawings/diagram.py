"""Draws a labelled graph at a given spacing, with thin even lines, small vertices, and type at its true size."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from flgviz.figures.drawings.adjustments import with_arcs_adjusted, with_labels_adjusted
from flgviz.figures.drawings.annotating import annotated
from flgviz.figures.drawings.arrows import ArcRouter
from flgviz.figures.drawings.cutting import cropped, discs_standing_for, elided, scaled_box
from flgviz.figures.drawings.drawing import Drawing
from flgviz.figures.drawings.label_candidates import (
    ABOVE_RIGHT,
    BELOW,
    LabelCandidate,
    along_arc,
    beside_vertex,
    centred,
    half_size,
)
from flgviz.figures.drawings.labelled_graph import LabelledGraph, LabelledNode
from flgviz.figures.drawings.outlines import GroupOutline, draw_outlines
from flgviz.figures.drawings.placing import PlacedLabels, place_labels
from flgviz.figures.drawings.styling import SMALL_TYPE, Styling
from flgviz.files.document.figures import Adjustment, Key
from flgviz.files.document.model import Point
from flgviz.files.document.places import Floats
from flgviz.scene.layout.spacing import spiral
from flgviz.scene.marks.extents import extent, points_along
from flgviz.scene.marks.kinds import Box
from flgviz.scene.marks.palette import BLACK
from flgviz.scene.marks.placed import Arrow, Disc, Mark, Stem, Writing
from flgviz.scene.picture.collisions import directions

_THICK_RIM = 2.6  # line widths

# Nudging vertices apart.
_LEAST_GAP = 1.05  # ems between rims
_NUDGING_ROUNDS = 60
_NEGLIGIBLE_PUSH = 0.05  # points
_DAMPING = 3

# The dots of the facilities on a vertex, in radii of that vertex.
_DOT_RADII = {1: 0.4, 2: 0.32, 3: 0.29}
_MOST_DOTS_IN_A_RING = 6

# What a label's position costs, beyond the costs in `label_candidates`.
_COST_PER_EM_OF_HEIGHT = 1.5
_OTHER_GROUP_COST = 12
_GROUP_MARGIN = 0.6  # ems
_JUMPING_COST = 4

# What makes a drawing worse, on the scale of `PlacedLabels.penalty`.
_GROUP_NAME_WEIGHT = 0.5
_SHORT_ARROW_PENALTY = 0.5
_NO_RECTANGLES_PENALTY = 1
_STRONG_BEND_PENALTY = 0.25
_STRONG_BEND = 2  # ems


def shown_points(graph: LabelledGraph, styling: Styling) -> tuple[Floats, np.ndarray]:
    """Return where each node stands, in the units of the game file, and whether it survives ellipses and the crop."""
    points = graph.points.copy()
    for node, point in graph.moved.items():
        points[node] = point
    elided_keys = {("vertex", vertex_id) for vertex_id in styling.elided_ids}
    shown = np.array([node.key not in elided_keys for node in graph.nodes], dtype=bool)
    crop = _crop_of(graph)
    if crop:
        shown &= ((points >= crop[:2]) & (points <= crop[2:])).all(axis=1)
    return points, shown


def draw_diagram(
    graph: LabelledGraph, unit: Point, styling: Styling, earlier: Drawing | None = None
) -> tuple[Drawing, float]:
    """Draw the graph with `unit` points to a unit of the game file. Return the drawing, and a penalty for its faults.

    Labels prefer to stay where the `earlier` drawing has them, so that they do not jump from one step to the next.
    """
    adjustments = graph.panel_state.panel.touches
    points, shown = _points_on_paper(graph, unit, styling)
    discs = [
        _disc(node, x, y, graph.radius, styling) for node, (x, y) in zip(graph.nodes, points.tolist(), strict=True)
    ]
    marks: list[Mark] = [*discs, *ArcRouter(graph, discs, points, shown, styling).arrows()]
    for node, disc in zip(graph.nodes, discs, strict=True):
        marks += _facility_dots(node, disc, graph, styling)
    marks = elided(marks, styling.figure.ellipses, BLACK, styling.em)
    crop = _crop_of(graph)
    if crop:
        marks = cropped(marks, scaled_box(crop, unit))
    marks = with_arcs_adjusted(marks, adjustments, styling)

    labels = _labels(graph, discs, marks, styling, earlier)
    marks += labels.marks
    outlines = draw_outlines(list(_group_outlines(graph, marks, styling)), marks, styling)
    marks = [*outlines.areas, *marks, *with_labels_adjusted(outlines.names.marks, adjustments, styling)]
    marks = annotated(marks, graph.panel_state, styling)

    drawing = Drawing(
        marks,
        extent(marks, styling.line_width),
        unit,
        styling.em * SMALL_TYPE,
        graph.legend,
        crowded=labels.covering > 0 or outlines.names.covering > 0 or _has_note_on_vertex(marks),
        crossed=labels.crossed + outlines.names.crossed,
    )
    arrows = [mark for mark in marks if isinstance(mark, Arrow)]
    strong_bends = sum(abs(arrow.bend) > _STRONG_BEND * styling.em for arrow in arrows if arrow.key not in adjustments)
    penalty = labels.penalty + _GROUP_NAME_WEIGHT * outlines.names.penalty
    penalty += _SHORT_ARROW_PENALTY * sum(map(_is_too_short, arrows))
    if outlines.labels_prevent_rectangles:
        penalty += _NO_RECTANGLES_PENALTY
    return drawing, penalty + _STRONG_BEND_PENALTY * strong_bends


def _crop_of(graph: LabelledGraph) -> Box | None:
    """A crop is given in the host graph's coordinates, so it does not apply to a flow network."""
    return None if graph.panel_state.is_network else graph.panel_state.panel.crop


def _points_on_paper(graph: LabelledGraph, unit: Point, styling: Styling) -> tuple[Floats, np.ndarray]:
    """Return where each node stands, in points, and whether it is shown. The author's own positions are kept."""
    given, shown = shown_points(graph, styling)
    points = graph.points * unit
    points[shown] = _nudged_apart(points[shown], 2 * graph.radius + _LEAST_GAP * styling.em)
    moved = list(graph.moved)
    points[moved] = given[moved] * unit
    if graph.panel_state.is_network:
        for number, node in enumerate(graph.nodes):
            adjustment = graph.panel_state.panel.touches.get(node.key)
            if adjustment and adjustment.at:
                points[number] += adjustment.at
    return points, shown


def _nudged_apart(points: Floats, least_distance: float) -> Floats:
    """Let points that are too close repel each other, each pair in proportion to the distance that it lacks."""
    for _ in range(_NUDGING_ROUNDS):
        differences = points[:, None] - points
        distances = np.maximum(np.linalg.norm(differences, axis=2, keepdims=True), 1e-9)
        pushes = (differences / distances * np.maximum(least_distance - distances, 0)).sum(axis=1)
        if np.abs(pushes).max(initial=0) < _NEGLIGIBLE_PUSH:
            break
        points = points + pushes / _DAMPING
    return points


def _disc(node: LabelledNode, x: float, y: float, radius: float, styling: Styling) -> Disc:
    rim = styling.line_width * (_THICK_RIM if node.thick_rim else 1)
    return Disc(node.name, x, y, radius, node.slices, BLACK, rim, node.key, square=node.square)


def _facility_dots(node: LabelledNode, disc: Disc, graph: LabelledGraph, styling: Styling) -> Iterator[Disc]:
    """Yield a dot inside the disc for each facility on the node."""
    if not node.facilities:
        return
    radius, offsets = _dot_pattern(len(node.facilities), disc.radius)
    colours = styling.colours(graph.panel_state.facilities)
    for facility, (x, y) in zip(node.facilities, offsets.tolist(), strict=True):
        colour = colours[facility] if styling.is_poster else BLACK
        yield Disc(f"f-{facility + 1}", disc.x + x, disc.y + y, radius, ((colour, 1),), on=disc)


def _dot_pattern(count: int, vertex_radius: float) -> tuple[float, Floats]:
    """Return the radius and the offsets of dots that fit into a vertex: in a ring or, if they are many, a spiral."""
    # Many dots together keep the same area, so their radius and their distance fall with the root of their number.
    radius = _DOT_RADII.get(count, 0.52 / math.sqrt(count)) * vertex_radius
    if count > _MOST_DOTS_IN_A_RING:
        return radius, spiral(count, 1.15 * vertex_radius / math.sqrt(count))
    headings = directions(count)
    if count == 2:
        headings = headings[:, ::-1]  # Side by side, instead of one above the other.
    ring_radius = 0.4 + 0.025 * count if count > 1 else 0
    return radius, headings * ring_radius * vertex_radius


def _labels(
    graph: LabelledGraph, discs: Sequence[Disc], marks: Sequence[Mark], styling: Styling, earlier: Drawing | None
) -> PlacedLabels:
    """Place the labels of the nodes and arcs that are left among the marks.

    Labels are placed before the author's adjustments apply, so that moving one displaces only those that it lands on.
    """
    adjustments = graph.panel_state.panel.touches
    drawn = {number: disc for number, disc in enumerate(discs) if disc in marks}
    candidates = [*_arc_candidates(graph, marks, styling), *_node_candidates(graph, drawn, styling)]
    if earlier:
        candidates = [_preferring_position_in(earlier, candidate) for candidate in candidates]
    placed = place_labels(candidates, marks, styling, adjustments)
    labels = with_labels_adjusted([*_inner_labels(graph, drawn, styling), *placed.marks], adjustments, styling)
    displaced = _displaced(labels, adjustments)
    if displaced:
        labels = [mark for mark in labels if isinstance(mark, Stem) or mark.key not in displaced]
        to_place_again = [candidate for candidate in candidates if candidate.writing.key in displaced]
        labels += place_labels(to_place_again, [*marks, *labels], styling).marks
    return replace(placed, marks=labels)


def _inner_labels(graph: LabelledGraph, drawn: Mapping[int, Disc], styling: Styling) -> Iterator[Writing]:
    for number, disc in drawn.items():
        node = graph.nodes[number]
        if node.inside:
            label = centred(styling.label("vertex", node.inside, SMALL_TYPE), disc.x, disc.y)
            yield Writing(label, (disc,), key=("inside", node.key[1]))


def _arc_candidates(graph: LabelledGraph, marks: Sequence[Mark], styling: Styling) -> Iterator[LabelCandidate]:
    number_of = {node.key: number for number, node in enumerate(graph.nodes)}
    for arrow in marks:
        if not isinstance(arrow, Arrow) or arrow.key[:1] != ("arc",) or not _visible_length(arrow):
            continue
        # An arc that ends at an ellipsis or at the edge of a crop has no node there, and loses its label.
        lines = graph.arcs.get((number_of.get(arrow.tail.key, -1), number_of.get(arrow.head.key, -1)))
        if lines:
            label = styling.label("share", lines, SMALL_TYPE)
            yield along_arc(Writing(label, (arrow.tail, arrow.head), key=("share", *arrow.key[1:])), arrow, styling.em)


def _node_candidates(graph: LabelledGraph, drawn: Mapping[int, Disc], styling: Styling) -> Iterator[LabelCandidate]:
    """Yield the labels beside the nodes. It costs extra to make the figure taller, or to enter another group."""
    em = styling.em
    _, top, _, bottom = extent(drawn.values())
    groups = [[disc for number, disc in drawn.items() if number in group.nodes] for group in graph.groups]
    for number, disc in drawn.items():
        for candidate in _candidates_beside(graph.nodes[number], disc, styling):
            half = half_size(candidate.writing.label)
            lows = candidate.positions - half
            highs = candidate.positions + half
            added_height = np.maximum(np.maximum(top - lows[:, 1], highs[:, 1] - bottom), 0)
            costs = candidate.costs + _COST_PER_EM_OF_HEIGHT * added_height / em
            for group in groups:
                if group and disc not in group:
                    box = extent(group, _GROUP_MARGIN * em)
                    costs += _OTHER_GROUP_COST * ((highs > box[:2]) & (lows < box[2:])).all(axis=1)
            yield replace(candidate, costs=costs)


def _candidates_beside(node: LabelledNode, disc: Disc, styling: Styling) -> Iterator[LabelCandidate]:
    if node.tags:
        key = ("facility", str(node.facilities[-1] + 1))
        writing = Writing(styling.label("vertex", node.tags), (disc,), key=key)
        yield beside_vertex(writing, disc, ABOVE_RIGHT, styling.em)
    if node.beside:
        writing = Writing(styling.label("vertex", node.beside), (disc,), key=("name", node.key[1]))
        yield beside_vertex(writing, disc, BELOW, styling.em)


def _preferring_position_in(earlier: Drawing, candidate: LabelCandidate) -> LabelCandidate:
    """Make positions cost more away from the label's earlier one. A facility may have moved, so its label is free."""
    for mark in earlier.marks:
        if isinstance(mark, Writing) and mark.key == candidate.writing.key and mark.key[0] != "facility":
            distances = np.hypot(*(candidate.positions - (mark.label.x, mark.label.y)).T)
            jumps = np.minimum(distances / mark.label.size, 1)
            return replace(candidate, costs=candidate.costs + jumps * _JUMPING_COST)
    return candidate


def _displaced(labels: Sequence[Mark], adjustments: Mapping[Key, Adjustment]) -> set[Key]:
    """Return the keys of the labels that lie on, or within a point of, one that the author has moved."""

    def collide(first: Writing, second: Writing) -> bool:
        apart = np.abs([first.label.x - second.label.x, first.label.y - second.label.y])
        return bool((apart < half_size(first.label) + half_size(second.label) + 1).all())

    writings = [mark for mark in labels if isinstance(mark, Writing) and mark.key[0] != "inside"]
    moved = [writing for writing in writings if writing.key in adjustments]
    others = [writing for writing in writings if writing.key not in adjustments]
    return {other.key for other in others if any(collide(writing, other) for writing in moved)}


def _group_outlines(graph: LabelledGraph, marks: Sequence[Mark], styling: Styling) -> Iterator[GroupOutline]:
    for number, group in enumerate(graph.groups, 1):
        ids = [graph.nodes[node].key[1] for node in group.nodes]
        yield GroupOutline(
            ("group", str(number)),
            discs_standing_for(marks, ids, styling.figure.ellipses),
            group.name,
            colour=group.tint.outline if group.tint else BLACK,
            fill=group.tint.fill if group.tint else None,
        )


def _has_note_on_vertex(marks: Sequence[Mark]) -> bool:
    discs = [mark for mark in marks if isinstance(mark, Disc) and mark.key]
    notes = [mark.label for mark in marks if isinstance(mark, Writing) and mark.key[0] == "note"]
    return any(
        np.hypot(*np.maximum(np.abs([note.x - disc.x, note.y - disc.y]) - half_size(note), 0)) < disc.radius
        for note in notes
        for disc in discs
    )


def _is_too_short(arrow: Arrow) -> bool:
    """Return whether the arrowheads leave less of the line than half of one head's length."""
    heads = 2 if arrow.two_way else 1
    return _visible_length(arrow) < arrow.tip * (heads + 0.5)


def _visible_length(arrow: Arrow) -> float:
    ends = points_along(arrow, 2)
    return math.dist(*ends) if len(ends) else 0
