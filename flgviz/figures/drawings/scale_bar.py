"""Draws the scale bar under a map."""

import math
from dataclasses import replace

from flgviz.figures.drawings.styling import SMALL_TYPE, Styling
from flgviz.scene.marks.kinds import Box, Run
from flgviz.scene.marks.placed import Line, Mark, Writing

# Lengths in ems.
SCALE_BAR_HEIGHT = 1.5
"""The height that a map must leave free for its bar."""
_BELOW_MAP = 0.8
_HALF_TICK = 0.22
_BEFORE_LABEL = 0.4

_LEAST_TYPE_TO_SHRINK = 8  # points


def scale_bar(box: Box, points_per_metre: float, styling: Styling) -> list[Mark]:
    """Return a bar of a round length, below the left end of the box and at most a quarter as wide."""
    box_left, _, box_right, box_bottom = box
    metres = _round_down((box_right - box_left) / 4 / points_per_metre)
    text = f"{metres / 1000:,.0f} km" if metres >= 1000 else f"{metres:g} m"
    scale = 1 if styling.em < _LEAST_TYPE_TO_SHRINK else SMALL_TYPE
    label = styling.label("vertex", [[Run(text, styling.text_colour)]], scale)
    left = box_left + styling.line_width
    right = left + metres * points_per_metre
    y = box_bottom + _BELOW_MAP * styling.em
    tick = _HALF_TICK * styling.em
    segments = [((left, y), (right, y)), ((left, y - tick), (left, y + tick)), ((right, y - tick), (right, y + tick))]
    lines = [Line(start, end, styling.text_colour, styling.line_width) for start, end in segments]
    return [*lines, Writing(replace(label, x=right + _BEFORE_LABEL * styling.em + label.width / 2, y=y))]


def _round_down(length: float) -> float:
    """Round down to 1, 2 or 5 times a power of ten.

    >>> _round_down(4700)
    2000.0
    """
    power = 10.0 ** math.floor(math.log10(length))
    for digit in (5, 2):
        if digit * power <= length:
            return digit * power
    return power
