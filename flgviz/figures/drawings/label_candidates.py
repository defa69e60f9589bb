"""Measures a label, and lists the positions that it may take beside a vertex or along an arc.

Each position has a cost. Costs have no unit, and are tuned by eye against those in `placing`.
"""

import re
from dataclasses import dataclass, replace

import numpy as np

from flgviz.files.document.places import Floats
from flgviz.scene.marks.extents import points_along
from flgviz.scene.marks.kinds import Label
from flgviz.scene.marks.pen import PEN
from flgviz.scene.marks.placed import Arrow, Disc, Writing
from flgviz.scene.picture.collisions import directions, touching

# Headings, in turns clockwise from the top.
ABOVE = 0
ABOVE_RIGHT = 1 / 8
BELOW = 1 / 2

SAMPLES = 48
"""A line is represented by this many points along it."""

# The extent of glyphs, in ems.
_LOWER_CASE_HEIGHT = 0.48
_CAPITAL_HEIGHT = 0.72
_DESCENDER_DEPTH = 0.22
_PLAIN_DEPTH = 0.04
_SIDE_MARGIN = 0.05

# Positions beside a vertex lie on three rings around it.
_HEADINGS = directions(24)
_RING_GAPS = (0.2, 0.55, 1.5)  # ems from the rim
_TURNING_COST = 0.8
_ODD_ANGLE_COST = 0.5
_EMPTY_CORNER_COST = 9
_MIDDLE_RING_COST = 6
_OUTER_RING_COST = 26
_WIDE_LABEL = 3  # ems

# Positions along an arc lie at these of its samples, from the middle outward.
_ARC_SAMPLES = np.array([24, 20, 28, 16, 32, 12, 36, 9, 39])
_BEST_SAMPLE = 23
_SAMPLES_PER_COST = 5
_ARC_GAP = 0.16  # ems
_BELOW_ARC_COST = 0.5
_INSIDE_BEND_COST = 2
_ON_ARC_COST = 7
_ARC_LABEL_COST = 2.5


@dataclass(frozen=True)
class LabelCandidate:
    """A measured label, with the positions that the middle of its glyphs may take."""

    writing: Writing
    positions: Floats
    costs: Floats
    """What each position costs before anything else on the drawing is considered."""
    arrow: Arrow | None = None
    """The arc that it labels, and may therefore lie on."""

    def needs_leader(self, position: int) -> bool:
        """Return whether this position is on the outer ring around its vertex, so that a line must join the two."""
        is_on_outer_ring = position >= 2 * len(_HEADINGS) and self.costs[position] >= _OUTER_RING_COST
        return len(self.writing.follows) == 1 and bool(is_on_outer_ring)

    def is_on_its_arc(self, position: int) -> bool:
        return self.arrow is not None and position >= 2 * len(_ARC_SAMPLES)


def _ascent_and_descent(label: Label) -> tuple[float, float]:
    """Estimate how far the glyphs go above the first baseline and below the last, in ems."""
    first = "".join(run.text for run in label.lines[0])
    last = "".join(run.text for run in label.lines[-1])
    is_low = re.fullmatch(r"(\{\\neg\})?[acegmnopqrsuvwxyz]+(_.*)?", first) and ":" not in first
    has_descender = re.search(r"[_/,(fgjpqy]|[^ -~]", last)
    return _LOWER_CASE_HEIGHT if is_low else _CAPITAL_HEIGHT, _DESCENDER_DEPTH if has_descender else _PLAIN_DEPTH


def half_size(label: Label) -> Floats:
    """Return half of the width and of the height of the label's glyphs, which do not fill their lines."""
    height = sum(_ascent_and_descent(label)) + PEN.line_height * (len(label.lines) - 1)
    return np.array([label.width / 2 + _SIDE_MARGIN * label.size, height * label.size / 2])


def middle_y(label: Label) -> float:
    """Return the y of the middle of the label's glyphs."""
    ascent, descent = _ascent_and_descent(label)
    return label.y + (PEN.baseline + (descent - ascent) / 2) * label.size


def centred(label: Label, x: float, y: float) -> Label:
    """Move the label so that the middle of its glyphs is at (x, y)."""
    return replace(label, x=x, y=y - middle_y(label) + label.y)


def beside_vertex(writing: Writing, disc: Disc, heading: float, em: float) -> LabelCandidate:
    """List positions around a disc, from the inner ring to the outer. Those near `heading` cost least."""
    width, height = 2 * half_size(writing.label)
    rings = [touching(_HEADINGS, disc.radius + gap * em, width, height) for gap in _RING_GAPS]
    steps = np.arange(len(_HEADINGS))  # of 15°
    costs = (1 - np.cos(2 * np.pi * (steps / len(_HEADINGS) - heading))) * _TURNING_COST
    costs[steps % 3 > 0] += _ODD_ANGLE_COST
    if len(writing.label.lines) > 1 and width > _WIDE_LABEL * em:
        # Centred lines leave the corners of their box empty, so a diagonal position would look far away.
        costs[steps % 6 > 0] += _EMPTY_CORNER_COST
    return LabelCandidate(
        writing,
        np.vstack(rings) + np.array([disc.x, disc.y]),
        np.concatenate([costs, costs + _MIDDLE_RING_COST, costs + _OUTER_RING_COST]),
    )


def along_arc(writing: Writing, arrow: Arrow, em: float) -> LabelCandidate:
    """List positions to the right of an arc, then to its left, and then on it. Those near its middle cost least."""
    samples = points_along(arrow, SAMPLES)
    on_arc = samples[_ARC_SAMPLES]
    tangents = samples[_ARC_SAMPLES + 1] - samples[_ARC_SAMPLES - 1]
    normals = np.column_stack([-tangents[:, 1], tangents[:, 0]]) / np.maximum(np.hypot(*tangents.T), 1e-9)[:, None]
    distances = np.abs(normals) @ half_size(writing.label) + _ARC_GAP * em + arrow.width / 2
    to_right = normals * distances[:, None]
    off_centre = np.abs(_ARC_SAMPLES - _BEST_SAMPLE) / _SAMPLES_PER_COST
    # A label is best above its arc, and outside a bend. What the right side costs, the left side gains.
    right_cost = _BELOW_ARC_COST * np.sign(to_right[:, 1]) - _INSIDE_BEND_COST * np.sign(arrow.bend)
    costs = np.concatenate([off_centre + right_cost, off_centre - right_cost, off_centre + _ON_ARC_COST])
    positions = np.vstack([on_arc + to_right, on_arc - to_right, on_arc])
    return LabelCandidate(writing, positions, costs + _ARC_LABEL_COST, arrow)
