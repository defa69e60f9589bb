"""The numbers on a flow network's arcs. Each lies on its own arc and touches nothing else, or it is left out."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from fractions import Fraction

import numpy as np

from flgviz.files.document.model import Point
from flgviz.files.document.places import Floats
from flgviz.scene.marks.kinds import Label, Run
from flgviz.scene.marks.lettering import Lettering
from flgviz.scene.marks.palette import INK, SOFT_INK
from flgviz.scene.marks.placed import Arrow, Line, Writing
from flgviz.scene.picture.collisions import CollisionIndex
from flgviz.scene.picture.labels import sized

_ALONG_ARC = np.linspace(0.08, 0.92, 57)
"""The parts of the way along an arc at which its numbers may stand."""
_AIR = 0.35
"""In ems. The numbers between clients and facilities need this much space around them, where all are written."""


class Urgency(IntEnum):
    """How much the numbers of an arc matter. Where not all fit, the most urgent are placed first."""

    NONE = 0
    """The arc is empty or full, which its stroke shows."""
    PARTLY_USED = 1
    ON_PATH = 2
    TO_SINK = 3


@dataclass(frozen=True)
class Amount:
    """The numbers to write on one arc."""

    arrow: Arrow
    preferred_part: float
    """The part of the way along the arc at which they should stand."""
    flow: Fraction | None
    capacity: str | None
    inner: bool
    """Whether the arc runs from a client to a facility."""
    urgency: Urgency


def write_amounts(
    amounts: Sequence[Amount],
    strokes: Sequence[Arrow | Line],
    collisions: CollisionIndex,
    lettering: Lettering,
    em: float,
) -> list[Writing]:
    """Place the numbers that fit. `strokes` are all lines of the network, and `collisions` has its nodes and tips."""
    writer = _Writer(strokes, lettering, em)
    amounts = sorted(amounts, key=lambda each: -each.urgency)
    writings = []
    for amount in amounts:
        if amount.inner:
            continue
        writing = (
            writer.write(amount, collisions)
            or writer.write(amount, collisions, stacked=True)
            or writer.write(_brief(amount), collisions)
        )
        if writing:
            writings.append(writing)
    return writings + _write_inner([each for each in amounts if each.inner], writer, collisions)


def _write_inner(amounts: Sequence[Amount], writer: "_Writer", collisions: CollisionIndex) -> list[Writing]:
    """Place the numbers from clients to facilities. Those arcs cross, so they all say less together until they fit.

    First they lose their capacities, which the arcs from the source show too, and then the flows that are not urgent.
    """
    brief = [_brief(each) for each in amounts if each.flow or each.urgency]
    for wording in (amounts, brief):
        if writings := writer.write_all(wording, collisions.copy()):
            return writings
    urgent = [writer.write(each, collisions) for each in brief if each.urgency]
    return [writing for writing in urgent if writing]


def _brief(amount: Amount) -> Amount:
    """Drop the capacity, unless it is the only number."""
    return amount if amount.flow is None else replace(amount, capacity=None)


def _ends(stroke: Arrow | Line) -> tuple[Point, Point]:
    if isinstance(stroke, Line):
        return stroke.start, stroke.end
    return (stroke.tail.x, stroke.tail.y), (stroke.head.x, stroke.head.y)


class _Writer:
    """Finds spots for numbers among the straight strokes of one network."""

    def __init__(self, strokes: Sequence[Arrow | Line], lettering: Lettering, em: float) -> None:
        self._lettering = lettering
        self._em = em
        starts, ends = np.array([_ends(each) for each in strokes]).transpose(1, 0, 2)
        self._middles = (starts + ends) / 2
        self._halves = (ends - starts) / 2
        self._pairs = [set(_ends(each)) for each in strokes]
        self._margins = np.array([each.width / 2 for each in strokes])

    def write_all(self, amounts: Sequence[Amount], collisions: CollisionIndex) -> list[Writing]:
        """Place all of the amounts with some space around each. If one does not fit, return an empty list."""
        writings = []
        for amount in amounts:
            writing = self.write(amount, collisions, air=_AIR * self._em)
            if not writing:
                return []
            writings.append(writing)
        return writings

    def write(
        self, amount: Amount, collisions: CollisionIndex, stacked: bool = False, air: float = 0
    ) -> Writing | None:
        """Place an amount at the free spot nearest to its preferred one, or return None. `stacked` uses two lines."""
        arrow = amount.arrow
        label = self._label(amount, stacked)
        start, end = np.array(_ends(arrow))
        width = label.width + air
        height = label.height + air
        parts = _ALONG_ARC[np.argsort(np.abs(_ALONG_ARC - amount.preferred_part))]
        spots = start + np.outer(parts, end - start)
        spots = spots[collisions.cost(spots, width, height) == 0]
        spots = spots[~self._crossed(spots, width, height, set(_ends(arrow)))]
        if not len(spots):
            return None
        x, y = collisions.take(spots[0], label.width, label.height)
        return Writing(replace(label, x=x, y=y), tuple(disc for disc in (arrow.tail, arrow.head) if disc.name))

    def _label(self, amount: Amount, stacked: bool) -> Label:
        runs = []
        if amount.flow is not None:
            runs.append(Run(self._lettering.number(amount.flow), INK, bold=True))
            if amount.capacity:
                space = "" if stacked else " "
                runs.append(Run(f"{space}of {amount.capacity}", SOFT_INK))
        elif amount.capacity:
            runs.append(Run(amount.capacity, INK))
        lines = [[run] for run in runs] if stacked else [runs]
        return sized(self._lettering, "share", lines, self._em * 0.92, plate=amount.arrow.colour)

    def _crossed(self, spots: Floats, width: float, height: float, own: set[Point]) -> np.ndarray:
        """Tell for each spot whether a box there meets a stroke, other than those between its `own` ends.

        By the separating axis theorem, a box and a segment meet unless their projections lie apart on the x axis, on
        the y axis or on the segment's normal.
        """
        others = np.array([pair != own for pair in self._pairs])
        across, down = (spots[:, None] - self._middles[others]).transpose(2, 0, 1)
        run, rise = self._halves[others].T
        half_width = width / 2 + self._margins[others]
        half_height = height / 2 + self._margins[others]
        on_x = np.abs(across) < half_width + np.abs(run)
        on_y = np.abs(down) < half_height + np.abs(rise)
        on_normal = np.abs(across * rise - down * run) < half_width * np.abs(rise) + half_height * np.abs(run)
        return np.asarray((on_x & on_y & on_normal).any(axis=1))
