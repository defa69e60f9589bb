"""The numbers on a flow network's arcs. Each lies on its own arc and touches nothing else, or it is left out."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from flgviz.files.document.model import Point
from flgviz.files.document.places import Floats
from flgviz.scene.marks.kinds import Run
from flgviz.scene.marks.lettering import Lettering
from flgviz.scene.marks.palette import INK, SOFT_INK
from flgviz.scene.marks.placed import Arrow, Line, Writing
from flgviz.scene.picture.collisions import CollisionIndex
from flgviz.scene.picture.labels import sized

_ALONG_ARC = np.linspace(0.08, 0.92, 57)
_AIR = 0.35  # in ems


@dataclass(frozen=True)
class Amount:
    arrow: Arrow
    liked: float
    """How far along the arc."""
    flow: Fraction | None
    capacity: str | None
    inner: bool
    """From a client to a facility."""
    urgency: int
    """Where not all have room, the highest come first. At 0, the arc's stroke says as much as its numbers."""


def write_amounts(
    amounts: Sequence[Amount],
    strokes: Sequence[Arrow | Line],
    collisions: CollisionIndex,
    lettering: Lettering,
    em: float,
) -> list[Writing]:
    """`strokes` are all lines of the network, and `crowd` has its nodes and arrowheads.

    The arcs from clients to facilities cross, and say less together until they fit: first without their capacities,
    which the arcs from the source show too, and then without the flows that are all or nothing.
    """
    writer = _Writer(strokes, lettering, em)
    amounts = sorted(amounts, key=lambda each: -each.urgency)
    outer = [
        writer.write(each, collisions)
        or writer.write(each, collisions, stacked=True)
        or writer.write(_brief(each), collisions)
        for each in amounts
        if not each.inner
    ]
    inner = [each for each in amounts if each.inner]
    brief = [_brief(each) for each in inner if each.flow or each.urgency]
    found = writer.write_all(inner, collisions.copy()) or writer.write_all(brief, collisions.copy())
    urgent = [writer.write(each, collisions) for each in brief if each.urgency and not found]
    return [writing for writing in (*outer, *found, *urgent) if writing]


def _brief(amount: Amount) -> Amount:
    return amount if amount.flow is None else replace(amount, capacity=None)


def _ends(stroke: Arrow | Line) -> tuple[Point, Point]:
    if isinstance(stroke, Line):
        return stroke.start, stroke.end
    return (stroke.tail.x, stroke.tail.y), (stroke.head.x, stroke.head.y)


class _Writer:
    def __init__(self, strokes: Sequence[Arrow | Line], lettering: Lettering, em: float) -> None:
        self._lettering = lettering
        self._em = em
        starts, ends = np.array([_ends(each) for each in strokes]).transpose(1, 0, 2)
        self._middles = (starts + ends) / 2
        self._halves = (ends - starts) / 2
        self._pairs = [set(_ends(each)) for each in strokes]
        self._margins = np.array([each.width / 2 for each in strokes])

    def write_all(self, amounts: Sequence[Amount], collisions: CollisionIndex) -> list[Writing]:
        """With some air around each, or none."""
        writings = []
        for amount in amounts:
            if not (writing := self.write(amount, collisions, air=_AIR * self._em)):
                return []
            writings.append(writing)
        return writings

    def write(
        self, amount: Amount, collisions: CollisionIndex, stacked: bool = False, air: float = 0
    ) -> Writing | None:
        runs = [] if amount.flow is None else [Run(self._lettering.number(amount.flow), INK, bold=True)]
        if amount.capacity:
            runs.append(
                Run(f"{'' if stacked else ' '}of {amount.capacity}", SOFT_INK) if runs else Run(amount.capacity, INK)
            )
        arrow = amount.arrow
        label = sized(
            self._lettering,
            "share",
            [[run] for run in runs] if stacked else [runs],
            self._em * 0.92,
            plate=arrow.colour,
        )
        (start, end) = np.array(_ends(arrow))
        width = label.width + air
        height = label.height + air
        spots = start + np.outer(_ALONG_ARC[np.argsort(np.abs(_ALONG_ARC - amount.liked))], end - start)
        spots = spots[collisions.cost(spots, width, height) == 0]
        spots = spots[~self._crossed(spots, width, height, set(_ends(arrow)))]
        if not len(spots):
            return None
        x, y = collisions.take(spots[0], label.width, label.height)
        return Writing(replace(label, x=x, y=y), tuple(disc for disc in (arrow.tail, arrow.head) if disc.name))

    def _crossed(self, spots: Floats, width: float, height: float, own: set[Point]) -> np.ndarray:
        """Whether a box at each spot meets a stroke other than those between its `own` ends: no axis separates them."""
        others = np.array([pair != own for pair in self._pairs])
        middles = self._middles[others]
        halves = self._halves[others]
        across, down = (spots[:, None] - middles).transpose(2, 0, 1)
        (run, rise) = halves.T
        margins = self._margins[others]
        wide = width / 2 + margins
        high = height / 2 + margins
        meets = (np.abs(across) < wide + np.abs(run)) & (np.abs(down) < high + np.abs(rise))
        meets &= np.abs(across * rise - down * run) < wide * np.abs(rise) + high * np.abs(run)
        return np.asarray(meets.any(axis=1))
