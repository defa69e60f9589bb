"""Placing all labels of a drawing together, so that each is near its own mark and clear of the others."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from flgviz.figures.drawings.styling import Styling
from flgviz.files.document.figures import Key
from flgviz.files.document.places import Floats
from flgviz.scene.marks.extents import beads_of
from flgviz.scene.marks.kinds import Label
from flgviz.scene.marks.palette import WHITE
from flgviz.scene.marks.pen import PEN
from flgviz.scene.marks.placed import Area, Arrow, Badge, Curve, Disc, Line, Mark, Writing
from flgviz.scene.picture.collisions import directions, touching
from flgviz.scene.picture.drawing import leader

_BEADS = 48
_HEADINGS = directions(24)
_ALONG = np.array([24, 20, 28, 16, 32, 12, 36, 9, 39])  # of the beads
_COVERING = 200
_CROSSING = 30
_LED = 26
_ROUNDS = 3


@dataclass(frozen=True)
class LabelCandidate:
    """A label that is measured, with the spots that it may take."""

    writing: Writing
    spots: Floats
    dislike: Floats
    arrow: Arrow | None = None
    """The arc that it may lie on."""


@dataclass(frozen=True)
class Placed:
    marks: list[Mark]
    covering: int
    """How many labels lie on a vertex or on each other."""
    crossed: int
    strain: float
    """How far the labels are from spots that they like. One that needs a line to its vertex counts about 1."""


def _reach(label: Label) -> tuple[float, float]:
    """How far its glyphs go above the first baseline and below the last, in ems."""
    first, last = ("".join(run.text for run in line) for line in (label.lines[0], label.lines[-1]))
    is_small = re.fullmatch(r"(\{\\neg\})?[acegmnopqrsuvwxyz]+(_.*)?", first) and ":" not in first
    return 0.48 if is_small else 0.72, 0.22 if re.search(r"[_/,(fgjpqy]|[^ -~]", last) else 0.04


def half_of(label: Label) -> Floats:
    """Of the box of its glyphs, which do not fill their lines."""
    height = sum(_reach(label)) + PEN.line_height * (len(label.lines) - 1)
    return np.array([label.width / 2 + 0.05 * label.size, height * label.size / 2])


def middle_of(label: Label) -> float:
    above, below = _reach(label)
    return label.y + (PEN.baseline + (below - above) / 2) * label.size


def centred(label: Label, x: float, y: float) -> Label:
    """With the middle of its glyphs there."""
    return replace(label, x=x, y=y - middle_of(label) + label.y)


def beside(writing: Writing, around: Disc, heading: float, em: float) -> LabelCandidate:
    """`heading` is the one that it likes best, in turns clockwise from the top."""
    size = 2 * half_of(writing.label)
    rings = [touching(_HEADINGS, around.radius + gap * em, *size) for gap in (0.2, 0.55, 1.5)]
    turn = (1 - np.cos(2 * np.pi * (np.arange(len(_HEADINGS)) / len(_HEADINGS) - heading))) * 0.8
    turn += 0.5 * (np.arange(len(_HEADINGS)) % 3 > 0)
    # Centred lines leave the corners of their box empty.
    turn += 9 * (len(writing.label.lines) > 1) * (size[0] > 3 * em) * (np.arange(len(_HEADINGS)) % 6 > 0)
    return LabelCandidate(
        writing, np.vstack(rings) + np.array([around.x, around.y]), np.r_[turn, turn + 6, turn + _LED]
    )


def along(writing: Writing, arrow: Arrow, em: float) -> LabelCandidate:
    """At either side of the arc or, if those are taken, on it."""
    beads = beads_of(arrow, _BEADS)
    half = half_of(writing.label)
    ways = beads[_ALONG + 1] - beads[_ALONG - 1]
    sides = np.column_stack([-ways[:, 1], ways[:, 0]]) / np.maximum(np.hypot(*ways.T), 1e-9)[:, None]
    sides *= (np.abs(sides) @ half + 0.16 * em + arrow.width / 2)[:, None]
    middle = np.abs(_ALONG - 23) / 5
    # Above an arc, and outside a bend.
    lean = 0.5 * np.sign(sides[:, 1]) - 2 * np.sign(arrow.bend)
    spots = [beads[_ALONG] + sides, beads[_ALONG] - sides, beads[_ALONG]]
    return LabelCandidate(writing, np.vstack(spots), np.r_[middle + lean, middle - lean, middle + 7] + 2.5, arrow)


def place(
    wishes: Sequence[LabelCandidate], marks: Sequence[Mark], styling: Styling, mended: Collection[Key] = ()
) -> Placed:
    """Each label takes its best spot in turn, and then looks again now that it knows where the others are.

    The `mended` ones are no fault wherever they land, since the author has moved or hidden them.
    """
    ground = _Ground(marks, styling.em)
    priced = [ground.price(wish) for wish in wishes]
    halves = np.reshape([half_of(wish.writing.label) for wish in wishes], (-1, 2))
    taken = np.full((len(wishes), 2), np.inf)
    chosen = [0] * len(wishes)
    costs = np.zeros(len(wishes))

    def gaps(number: int, spots: Floats) -> Floats:
        """To each other label. Words need more room beside them than above."""
        apart = (np.abs(spots[:, None] - taken) - halves - halves[number]) * (0.6, 1)
        found: Floats = np.delete(apart.max(axis=2), number, axis=1)
        return found

    for _ in range(_ROUNDS):
        for number, wish in enumerate(wishes):
            near = gaps(number, wish.spots)
            crowding = (_COVERING * (near < 0) + 14 * np.maximum(0.35 - near / styling.em, 0) / 0.35).sum(axis=1)
            chosen[number] = int((priced[number][0] + crowding).argmin())
            taken[number] = wish.spots[chosen[number]]
            costs[number] = (priced[number][0] + crowding)[chosen[number]]
    placed: list[Mark] = []
    covering = crossed = 0
    count = np.array([wish.writing.key not in mended for wish in wishes], dtype=bool)
    for number, (wish, (_, covers, crosses), best) in enumerate(zip(wishes, priced, chosen, strict=True)):
        x, y = taken[number].tolist()
        label = centred(wish.writing.label, x, y)
        follows = wish.writing.follows
        overlaps = (gaps(number, taken[[number]])[0] < 0) & np.delete(count, number)
        covering += bool(count[number] and (covers[best] or overlaps.any()))
        crossed += bool(count[number] and crosses[best])
        if len(follows) == 1 and wish.dislike[best] >= _LED and best >= 2 * len(_HEADINGS):
            part = (follows[0].radius + 0.12 * styling.em) / float(np.hypot(x - follows[0].x, y - follows[0].y))
            label = replace(
                label, leader=(follows[0].x + (x - follows[0].x) * part, follows[0].y + (y - follows[0].y) * part)
            )
            placed[:0] = leader(label, 0.6 * styling.line, wish.writing.key)
        if crosses[best] or (wish.arrow and best >= 2 * len(_ALONG)):
            height = label.height - 0.3 * label.size
            label = replace(label, plate=WHITE, width=label.width + 0.16 * styling.em, height=height)
        placed.append(replace(wish.writing, label=label))
    return Placed(placed, covering, crossed, float(np.clip(costs - 5, 0, 100).sum()) / 16)


class _Ground:
    """What is drawn already: solid things as boxes with round corners, and lines as beads."""

    def __init__(self, marks: Sequence[Mark], em: float) -> None:
        self._em = em
        solids = [(mark, solid) for mark in marks for solid in _solids(mark)]
        self._owners = [mark for mark, _ in solids]
        self._solids = np.reshape([solid for _, solid in solids], (-1, 5))
        strokes = [(mark, beads) for mark in marks for beads in _strokes(mark) if len(beads)]
        self._strokes = [mark for mark, _ in strokes]
        self._beads = np.reshape([beads for _, beads in strokes], (-1, _BEADS, 2))
        self._lows, self._highs = self._beads.min(axis=1), self._beads.max(axis=1)

    def price(self, wish: LabelCandidate) -> tuple[Floats, Floats, Floats]:
        """For each spot its cost, whether it covers something, and whether a line crosses it."""
        em = self._em
        spots = wish.spots
        half = half_of(wish.writing.label)
        beyond = np.maximum(np.abs(spots[:, None] - self._solids[:, :2]) - half - self._solids[:, 2:4], 0)
        gaps = np.hypot(beyond[..., 0], beyond[..., 1]) - self._solids[:, 4]
        is_head = np.array([isinstance(each, Arrow) for each in self._owners], dtype=bool)
        covers = (gaps[:, ~is_head] <= 0).any(axis=1)
        costs = wish.dislike + _COVERING * covers + 2 * _CROSSING * (gaps[:, is_head] <= 0).any(axis=1)
        follows = wish.writing.follows if len(wish.writing.follows) == 1 else ()
        own = [(disc.x, disc.y) for disc in follows]
        strange = np.array(
            [isinstance(each, Disc) and (each.x, each.y) not in own for each in self._owners], dtype=bool
        )
        # Near another vertex, it could be taken for that one's.
        reach = (0.75 if follows else 0.3) * em
        costs += (24 * np.maximum(1 - gaps[:, strange] / reach, 0)).sum(axis=1) * (1 if follows else 0.3)
        low = spots.min(axis=0) - half - em
        high = spots.max(axis=0) + half + em
        near = [
            number
            for number in np.flatnonzero(((self._highs > low) & (self._lows < high)).all(axis=1))
            if self._strokes[number] is not wish.arrow
        ]
        beyond = np.maximum(np.abs(spots[:, None, None] - self._beads[near]) - half, 0)
        distances = np.hypot(beyond[..., 0], beyond[..., 1]).min(axis=2)
        crossings = (distances < 0.06 * em).sum(axis=1)
        # Near another arc, a number could be taken for that one's.
        reach, price = (0.6 * em, 14) if wish.arrow else (0.3 * em, 4)
        costs += _CROSSING * crossings + (price * np.maximum(1 - distances / reach, 0)).sum(axis=1)
        return costs, covers, crossings


def _solids(mark: Mark) -> Iterator[tuple[float, ...]]:
    """x, y, half of the width and of the height, and a radius around that."""
    match mark:
        case Disc(_, x, y, radius, square=True):
            yield x, y, radius, radius, 0
        case Disc(_, x, y, radius, on=None):
            yield x, y, 0, 0, radius
        case Badge(_, x, y, size):
            yield x, y, size / 2, size / 2, 0
        case Writing(label):
            yield label.x, middle_of(label), *half_of(label), 0
        case Arrow(tip=tip) if len(beads := beads_of(mark, _BEADS)):
            for end, inner in ((-1, -4), (0, 3))[: 1 + mark.two_way]:
                way = beads[inner] - beads[end]
                yield *(beads[end] + way * 0.6 * tip / max(np.hypot(*way), 1e-9)), 0, 0, 0.38 * tip


def _strokes(mark: Mark) -> Iterator[Floats]:
    match mark:
        case Arrow():
            yield beads_of(mark, _BEADS)
        case Line(start, end):
            yield np.linspace(start, end, _BEADS)
        case Curve(points):
            yield from _beads_along(points)
        case Area(rings, key=key) if key:
            for ring in rings:
                yield from _beads_along(ring)


def _beads_along(points: Sequence[Sequence[float]]) -> Floats:
    parts = np.linspace(0, 1, 4 * _BEADS)
    beads = shapely.get_coordinates(shapely.line_interpolate_point(shapely.LineString(points), parts, normalized=True))
    return np.reshape(beads, (4, _BEADS, 2))
