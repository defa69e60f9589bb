"""An author's notes, braces and outlines, on a drawing of any style."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from flgviz.figures.drawings.cutting import standing_for, vertices_of
from flgviz.figures.drawings.outlines import Outline, body_of, outlined
from flgviz.figures.drawings.panel_states import PanelState
from flgviz.figures.drawings.placing import LabelCandidate, beside, centred, half_of, place
from flgviz.figures.drawings.retouching import with_labels_touched
from flgviz.figures.drawings.styling import Styling
from flgviz.files.document.figures import Key, Note, Touch
from flgviz.scene.marks.extents import extent
from flgviz.scene.marks.lettering import Lines
from flgviz.scene.marks.placed import Area, Curve, Disc, Mark, Writing

_WIDEST = 16  # ems
_OUTWARD = {"below": (0, 1), "above": (0, -1), "left": (-1, 0), "right": (1, 0)}


def annotated(marks: list[Mark], panel_state: PanelState, styling: Styling) -> list[Mark]:
    """Outlines come first, so that braces and notes keep off them."""
    notes: list[tuple[Key, Note, list[Disc], Lines]] = []
    for number, note in enumerate(panel_state.panel.notes):
        members = standing_for(marks, note.vertices, styling.figure.ellipses)
        if members or (note.kind == "note" and not note.vertices):
            lines = styling.paragraph(panel_state.filled(note.text, styling.lettering.number), _WIDEST)
            notes.append((("note", str(number)), note, members, lines))
    touches = {key: Touch(note.at) for key, note, _, _ in notes}
    outlines = [
        Outline(key, members, lines, styling.ink) for key, note, members, lines in notes if note.kind == "outline"
    ]
    areas, names, _ = outlined(outlines, marks, styling)
    marks = [*marks, *areas, *with_labels_touched(names.marks, touches, styling)]
    for key, note, members, lines in sorted(notes, key=lambda each: each[1].kind):
        if note.kind == "brace":
            marks += with_labels_touched(list(_brace(key, note, members, lines, marks, styling)), touches, styling)
        elif note.kind == "note" and lines:
            marks += with_labels_touched(_note(key, members, lines, marks, styling), touches, styling)
    return marks


def _note(key: Key, members: Sequence[Disc], lines: Lines, marks: Sequence[Mark], styling: Styling) -> list[Mark]:
    writing = Writing(styling.label("caption", lines), tuple(members), key=key)
    if not members:
        left, _, right, bottom = extent(marks)
        return [_put(writing, (left + right) / 2, bottom + 0.2 * styling.em + writing.label.height / 2)]
    points = np.array([(disc.x, disc.y) for disc in members])
    x, y = points.mean(axis=0).tolist()
    around = members[0] if len(members) == 1 else Disc("", x, y, members[0].radius + float(np.ptp(points[:, 1])) / 2)
    return place([beside(writing, around, 0, styling.em)], marks, styling).marks


def _brace(
    key: Key, note: Note, members: Sequence[Disc], lines: Lines, marks: Sequence[Mark], styling: Styling
) -> Iterator[Mark]:
    em = styling.em
    box = shapely.total_bounds([body_of(disc, marks) for disc in members]).reshape(2, 2)
    points = np.array([(disc.x, disc.y) for disc in members])
    sides = (
        [note.side]
        if note.side
        else ["below", "above"]
        if np.ptp(points[:, 0]) >= np.ptp(points[:, 1])
        else ["right", "left"]
    )
    others = np.array([(disc.x, disc.y) for disc in vertices_of(marks).values()] or [box[0]])
    # On the side with fewer vertices beyond it.
    outward = min(
        (np.array(_OUTWARD[side]) for side in sides), key=lambda way: int((others @ way > (box @ way).max()).sum())
    )
    lengthwise = np.abs(outward[::-1])
    around = [extent([mark]) for mark in marks if isinstance(mark, Area) and mark.key]
    around = [each for each in around if shapely.box(*each).contains(shapely.box(*box.ravel()))]
    # It stands outside an outline that is close by.
    edges = np.reshape([box.ravel(), *around], (-1, 2)) @ outward
    base = edges[edges < edges[:2].max() + 2 * em].max() + 0.3 * em
    (start, end) = box @ lengthwise
    middle = (start + end) / 2
    depth = 0.28 * em
    reach = max((end - start) / 2, 0.8 * em)
    curl = min(0.6 * em, reach / 2)
    # One half, from its end to the point: lengthwise from the middle, and outward.
    half = [(reach, 0), (reach, 0.8), (reach - curl / 2, 1), (reach - curl, 1), (reach - curl, 1), (curl, 1), (curl, 1)]
    half += [(curl / 2, 1), (0, 1.2), (0, 2)]
    steps = [(-along, out) for along, out in half] + half[-2::-1]
    path = [(middle + along) * lengthwise + (base + out * depth) * outward for along, out in steps]
    yield Curve(tuple((float(x), float(y)) for x, y in path), styling.ink, styling.line, key)
    if lines:
        writing = Writing(styling.label("caption", lines), key=key)
        distance = base + 2 * depth + 0.25 * em + half_of(writing.label) @ np.abs(outward)
        yield from place(
            [LabelCandidate(writing, np.array([middle * lengthwise + distance * outward]), np.zeros(1))], marks, styling
        ).marks


def _put(writing: Writing, x: float, y: float) -> Writing:
    return replace(writing, label=centred(writing.label, x, y))
