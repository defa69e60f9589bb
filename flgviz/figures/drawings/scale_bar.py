"""The scale bar under a map."""

import math
from dataclasses import replace

from flgviz.figures.drawings.styling import SMALL, Styling
from flgviz.scene.marks.kinds import Box, Run
from flgviz.scene.marks.placed import Line, Mark, Writing

HEIGHT = 1.5
"""In ems."""


def scale_bar(box: Box, metre: float, styling: Styling) -> list[Mark]:
    """Below the left end of the box, and a round length. `metre` is the length of one on paper."""
    most = (box[2] - box[0]) / 4 / metre
    power = 10.0 ** math.floor(math.log10(most))
    metres = max(times * power for times in (1, 2, 5) if times == 1 or times * power <= most)
    text = f"{metres / 1000:,.0f} km" if metres >= 1000 else f"{metres:g} m"
    label = styling.label("vertex", [[Run(text, styling.ink)]], 1 if styling.em < 8 else SMALL)
    left = box[0] + styling.line
    y = box[3] + 0.8 * styling.em
    tick = 0.22 * styling.em
    right = left + metres * metre
    ends = [((left, y), (right, y)), *(((x, y - tick), (x, y + tick)) for x in (left, right))]
    words = Writing(replace(label, x=right + 0.4 * styling.em + label.width / 2, y=y))
    return [*(Line(start, end, styling.ink, styling.line) for start, end in ends), words]
