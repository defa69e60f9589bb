"""Adds an author's notes, braces and outlines to a drawing of any style."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from flgviz.figures.drawings.adjustments import with_labels_adjusted
from flgviz.figures.drawings.cutting import discs_standing_for, vertex_discs
from flgviz.figures.drawings.label_candidates import ABOVE, LabelCandidate, beside_vertex, centred, half_size
from flgviz.figures.drawings.outlines import GroupOutline, draw_outlines, footprint
from flgviz.figures.drawings.panel_states import PanelState
from flgviz.figures.drawings.placing import place_labels
from flgviz.figures.drawings.styling import Styling
from flgviz.files.document.figures import Adjustment, Key, Note
from flgviz.files.document.places import Floats
from flgviz.scene.marks.extents import extent
from flgviz.scene.marks.lettering import Lines
from flgviz.scene.marks.placed import Area, Curve, Disc, Mark, Writing

# Lengths in ems.
_WIDEST_TEXT = 16
_GAP_BELOW_DRAWING = 0.2
_BRACE_GAP = 0.3
_BRACE_DEPTH = 0.28
"""A brace's straight part lies this far from its ends, and its point twice as far."""
_BRACE_CURL = 0.6
_LEAST_HALF_BRACE = 0.8
_BRACE_TEXT_GAP = 0.25
_NEARBY_OUTLINE = 2

_OUTWARD = {"below": (0, 1), "above": (0, -1), "left": (-1, 0), "right": (1, 0)}


@dataclass(frozen=True)
class _Annotation:
    """One of a panel's notes, with the discs of its vertices and its text broken into lines."""

    key: Key
    note: Note
    members: list[Disc]
    lines: Lines


def annotated(marks: list[Mark], panel_state: PanelState, styling: Styling) -> list[Mark]:
    """Add the panel's outlines, then its braces, and then its plain notes, so that each keeps off the earlier ones."""
    annotations = list(_annotations(marks, panel_state, styling))
    offsets = {annotation.key: Adjustment(annotation.note.at) for annotation in annotations}
    outlines = [
        GroupOutline(annotation.key, annotation.members, annotation.lines, styling.text_colour)
        for annotation in annotations
        if annotation.note.kind == "outline"
    ]
    drawn = draw_outlines(outlines, marks, styling)
    marks = [*marks, *drawn.areas, *with_labels_adjusted(drawn.names.marks, offsets, styling)]
    for annotation in annotations:
        if annotation.note.kind == "brace":
            marks += with_labels_adjusted(_brace(annotation, marks, styling), offsets, styling)
    for annotation in annotations:
        if annotation.note.kind == "note" and annotation.lines:
            marks += with_labels_adjusted(_plain_note(annotation, marks, styling), offsets, styling)
    return marks


def _annotations(marks: Sequence[Mark], panel_state: PanelState, styling: Styling) -> Iterator[_Annotation]:
    """Yield the notes of which some vertex is drawn, and the plain notes that name no vertex."""
    for number, note in enumerate(panel_state.panel.notes):
        members = discs_standing_for(marks, note.vertices, styling.figure.ellipses)
        if members or (note.kind == "note" and not note.vertices):
            text = panel_state.fill_placeholders(note.text, styling.lettering.number)
            yield _Annotation(("note", str(number)), note, members, styling.paragraph(text, _WIDEST_TEXT))


def _plain_note(annotation: _Annotation, marks: Sequence[Mark], styling: Styling) -> list[Mark]:
    """Place a text near its vertices or, if it has none, under the drawing."""
    members = annotation.members
    writing = Writing(styling.label("caption", annotation.lines), tuple(members), key=annotation.key)
    if not members:
        left, _, right, bottom = extent(marks)
        y = bottom + _GAP_BELOW_DRAWING * styling.em + writing.label.height / 2
        return [replace(writing, label=centred(writing.label, (left + right) / 2, y))]
    around = members[0]
    if len(members) > 1:
        points = _centres(members)
        x, y = points.mean(axis=0).tolist()
        around = Disc("", x, y, members[0].radius + float(np.ptp(points[:, 1])) / 2)
    return place_labels([beside_vertex(writing, around, ABOVE, styling.em)], marks, styling).marks


def _brace(annotation: _Annotation, marks: Sequence[Mark], styling: Styling) -> list[Mark]:
    """Draw a curly brace along one side of the vertices, with its text at its point.

    Positions are worked out along two unit vectors: `lengthwise` along the brace, and `outward` from the vertices.
    """
    em = styling.em
    corners = shapely.total_bounds([footprint(disc, marks) for disc in annotation.members]).reshape(2, 2)
    outward = _outward_direction(annotation, corners, marks)
    lengthwise = np.abs(outward[::-1])
    base = _outer_edge(corners, outward, marks, em) + _BRACE_GAP * em
    start, end = corners @ lengthwise
    middle = (start + end) / 2
    depth = _BRACE_DEPTH * em
    shape = _brace_shape(max((end - start) / 2, _LEAST_HALF_BRACE * em), em)
    path = [(middle + along) * lengthwise + (base + depths * depth) * outward for along, depths in shape]
    curve = Curve(tuple((float(x), float(y)) for x, y in path), styling.text_colour, styling.line_width, annotation.key)
    if not annotation.lines:
        return [curve]
    writing = Writing(styling.label("caption", annotation.lines), key=annotation.key)
    distance = base + 2 * depth + _BRACE_TEXT_GAP * em + half_size(writing.label) @ np.abs(outward)
    candidate = LabelCandidate(writing, np.array([middle * lengthwise + distance * outward]), np.zeros(1))
    return [curve, *place_labels([candidate], marks, styling).marks]


def _outward_direction(annotation: _Annotation, corners: Floats, marks: Sequence[Mark]) -> Floats:
    """Return the side that the author chose, or else the long side that has fewer vertices beyond it."""
    if annotation.note.side:
        return np.array(_OUTWARD[annotation.note.side])
    width, height = np.ptp(_centres(annotation.members), axis=0)
    sides = ("below", "above") if width >= height else ("right", "left")
    vertices = _centres(list(vertex_discs(marks).values()))

    def vertices_beyond(outward: Floats) -> int:
        return int((vertices @ outward > (corners @ outward).max()).sum())

    return min((np.array(_OUTWARD[side]) for side in sides), key=vertices_beyond)


def _outer_edge(corners: Floats, outward: Floats, marks: Sequence[Mark], em: float) -> float:
    """Return how far out the box with these corners extends, or an outline around it that is close by."""
    box = corners.ravel()
    outlines = [extent([mark]) for mark in marks if isinstance(mark, Area) and mark.key]
    enclosing = [outline for outline in outlines if shapely.box(*outline).contains(shapely.box(*box))]
    edges = np.reshape([box, *enclosing], (-1, 2)) @ outward
    own_edge = edges[:2].max()
    return float(edges[edges < own_edge + _NEARBY_OUTLINE * em].max())


def _brace_shape(half_length: float, em: float) -> list[tuple[float, float]]:
    """Return the Bézier points of a brace, each as points along it from its middle and as depths outward."""
    curl = min(_BRACE_CURL * em, half_length / 2)
    end_curl = [(half_length, 0), (half_length, 0.8), (half_length - curl / 2, 1), (half_length - curl, 1)]
    straight = [(half_length - curl, 1), (curl, 1), (curl, 1)]
    middle_curl = [(curl / 2, 1), (0, 1.2), (0, 2)]
    half = [*end_curl, *straight, *middle_curl]
    mirrored = [(-along, depths) for along, depths in half]
    return [*mirrored, *reversed(half[:-1])]


def _centres(discs: Sequence[Disc]) -> Floats:
    return np.reshape([(disc.x, disc.y) for disc in discs], (-1, 2))
