"""Applies what an author did by hand to single arcs and labels, in a drawing of any style.

A figure stores these adjustments as the `touches` of its panels, each under the key of the mark that it changes.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from flgviz.figures.drawings.placing import LEADER_GAP, LEADER_WIDTH
from flgviz.figures.drawings.styling import DASH, Styling
from flgviz.files.document.figures import Adjustment, Key
from flgviz.files.document.model import Point
from flgviz.scene.marks.palette import HIGHLIGHT
from flgviz.scene.marks.placed import Arrow, Badge, Line, Mark, Stem, Writing
from flgviz.scene.picture.drawing import leader

_NO_ADJUSTMENT = Adjustment()
# A highlighted arc, as multiples of its usual sizes.
_HIGHLIGHTED_WIDTH = 2.6
_HIGHLIGHTED_TIP = 1.45


def anchor_of(writing: Writing) -> Point | None:
    """Return the point from which an author's offset for this label is measured: the centre of its vertices.

    A label without vertices has none. Its offset is measured from where it would be placed.
    """
    discs = writing.follows
    if not discs:
        return None
    return sum(disc.x for disc in discs) / len(discs), sum(disc.y for disc in discs) / len(discs)


def with_arcs_adjusted(marks: Sequence[Mark], adjustments: Mapping[Key, Adjustment], styling: Styling) -> list[Mark]:
    """Bend, dash, highlight or hide arcs. The label of an arc's share moves or vanishes with it."""
    share_shifts: dict[Key, Point | None] = {}
    adjusted: list[Mark] = []
    for mark in marks:
        if not isinstance(mark, Arrow) or mark.key not in adjustments:
            adjusted.append(mark)
            continue
        share = ("share", *mark.key[1:])
        if adjustments[mark.key].hidden:
            share_shifts[share] = None
            continue
        arrow = _adjusted_arrow(mark, adjustments[mark.key], styling)
        share_shifts[share] = _shift_of_middle(mark, arrow.bend)
        adjusted.append(arrow)
    return list(_with_shares_shifted(adjusted, share_shifts))


def _adjusted_arrow(arrow: Arrow, adjustment: Adjustment, styling: Styling) -> Arrow:
    if adjustment.bend is not None:
        arrow = replace(arrow, bend=adjustment.bend)
    if adjustment.dashed:
        arrow = replace(arrow, dash=DASH * styling.em)
    if adjustment.highlighted:
        colour = arrow.colour if styling.is_ink else HIGHLIGHT
        width = max(arrow.width, styling.line_width) * _HIGHLIGHTED_WIDTH
        arrow = replace(arrow, colour=colour, width=width, tip=arrow.tip * _HIGHLIGHTED_TIP)
    return arrow


def _shift_of_middle(arrow: Arrow, new_bend: float) -> Point:
    """Return how far the middle of an arc moves with a new bend, which is half as far as its control point moves."""
    across = arrow.head.x - arrow.tail.x
    down = arrow.head.y - arrow.tail.y
    part = (new_bend - arrow.bend) / 2 / max(math.hypot(across, down), 1e-9)
    return -down * part, across * part


def _with_shares_shifted(marks: Sequence[Mark], shifts: Mapping[Key, Point | None]) -> Iterator[Mark]:
    """Shift each share, or drop it if its shift is None. A line that leads to a share survives only if that stays."""
    for mark in marks:
        if not isinstance(mark, Writing | Line) or mark.key not in shifts:
            yield mark
            continue
        shift = shifts[mark.key]
        if shift is not None and isinstance(mark, Writing):
            yield replace(mark, label=replace(mark.label, x=mark.label.x + shift[0], y=mark.label.y + shift[1]))
        elif shift == (0, 0):
            yield mark


def with_labels_adjusted(marks: Sequence[Mark], adjustments: Mapping[Key, Adjustment], styling: Styling) -> list[Mark]:
    """Move or hide labels and tokens. A label that is moved far from its vertex gets a line to it."""
    stems = {mark.name: mark for mark in marks if isinstance(mark, Stem)}
    # A stem has no key, and follows the token of the same name.
    token_keys = {mark.name: mark.key for mark in marks if isinstance(mark, Badge)}
    adjusted: list[Mark] = []
    for mark in marks:
        key = token_keys[mark.name] if isinstance(mark, Stem) else mark.key
        adjustment = adjustments.get(key, _NO_ADJUSTMENT)
        if not isinstance(mark, Writing | Line | Stem | Badge):
            adjusted.append(mark)
        elif adjustment.hidden:
            continue
        elif not adjustment.at:
            adjusted.append(mark)
        elif isinstance(mark, Line):
            continue  # It led to the label's old position.
        elif isinstance(mark, Writing):
            adjusted += _moved(mark, adjustment.at, styling)
        else:
            vertex = stems[mark.name].vertex
            adjusted.append(replace(mark, x=vertex.x + adjustment.at[0], y=vertex.y + adjustment.at[1]))
    return adjusted


def _moved(writing: Writing, offset: Point, styling: Styling) -> Iterator[Mark]:
    """Yield the label at this offset from its anchor, after a line to its vertex if the gap is more than an em."""
    across, down = offset
    x, y = anchor_of(writing) or (writing.label.x, writing.label.y)
    label = replace(writing.label, x=x + across, y=y + down)
    if writing.follows:
        label = replace(label, leader=None)
    if len(writing.follows) == 1:
        radius = writing.follows[0].radius
        gap = math.hypot(max(abs(across) - label.width / 2, 0), max(abs(down) - label.height / 2, 0)) - radius
        if gap > styling.em:
            part = (radius + LEADER_GAP * styling.em) / max(math.hypot(across, down), 1e-9)
            label = replace(label, leader=(x + across * part, y + down * part))
    yield from leader(label, LEADER_WIDTH * styling.line_width, writing.key)
    yield replace(writing, label=label)
