"""Places all labels of a drawing together, so that each is near what it names and clear of everything else.

This is label placement from fixed candidate positions, by greedy choice and local improvement. In the first round,
each label in turn takes its cheapest position, given the labels before it. In each later round it chooses again, given
all others. The result is good, but need not be the cheapest. A round takes O(n² p) for n labels with p positions each.
"""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from flgviz.figures.drawings.label_candidates import SAMPLES, LabelCandidate, centred, half_size, middle_y
from flgviz.figures.drawings.styling import Styling
from flgviz.files.document.figures import Key
from flgviz.files.document.places import Floats
from flgviz.scene.marks.extents import points_along
from flgviz.scene.marks.palette import WHITE
from flgviz.scene.marks.placed import Area, Arrow, Badge, Curve, Disc, Line, Mark, Writing
from flgviz.scene.picture.drawing import leader

LEADER_GAP = 0.12
"""A line from a label to its vertex ends this many ems short of the rim."""
LEADER_WIDTH = 0.6
"""The width of such a line, as a fraction of the usual line width."""

_ROUNDS = 3
_COVERING_COST = 200
"""The cost of lying on a vertex, a token or another label."""
_ARROWHEAD_COST = 60
_CROSSING_COST = 30
"""The cost of each line that runs under a label."""
_CROSSING_DISTANCE = 0.06  # ems
_AXIS_WEIGHTS = (0.6, 1)
"""A gap across counts for less than a gap down, since words need more space beside them than above."""

# In the penalty of a whole drawing, a label counts only for the part of its cost above the harmless one.
_HARMLESS_COST = 5
_MOST_COUNTED_COST = 100
_COST_PER_PENALTY = 16

# The white plate under a label that a line runs through, in ems.
_PLATE_WIDENING = 0.16
_PLATE_TRIMMING = 0.3

_PIECES_OF_A_PATH = 4


@dataclass(frozen=True)
class _Repulsion:
    """A cost for being near something. It is `cost` on contact, and falls evenly to 0 at `distance` ems."""

    distance: float
    cost: float

    def total(self, gaps: Floats, em: float) -> Floats:
        """Sum the cost over each row of gaps, which are in points."""
        costs: Floats = (self.cost * np.maximum(1 - gaps / (self.distance * em), 0)).sum(axis=1)
        return costs


_BETWEEN_LABELS = _Repulsion(0.35, 14)
# Near another vertex, a vertex's label could be taken for that one's. The same holds for arcs.
_VERTEX_LABEL_FROM_VERTICES = _Repulsion(0.75, 24)
_OTHER_LABEL_FROM_VERTICES = _Repulsion(0.3, 24)
_OTHER_LABEL_DISCOUNT = 0.3
_ARC_LABEL_FROM_LINES = _Repulsion(0.6, 14)
_OTHER_LABEL_FROM_LINES = _Repulsion(0.3, 4)


@dataclass(frozen=True)
class PlacedLabels:
    """Labels in their positions, with the lines that lead to them and a record of their faults."""

    marks: list[Mark]
    covering: int
    """The number of labels that lie on a vertex or on each other."""
    crossed: int
    """The number of labels that a line runs under."""
    penalty: float
    """How far the labels are from good positions. One that needs a line to its vertex adds a little over 1."""


def place_labels(
    candidates: Sequence[LabelCandidate], marks: Sequence[Mark], styling: Styling, adjusted: Collection[Key] = ()
) -> PlacedLabels:
    """Choose a position for each label, among the marks that are drawn already.

    The `adjusted` labels do not count as covering or crossed, since the author will move or hide them.
    """
    obstacles = _Obstacles(marks, styling.em)
    ratings = [obstacles.rate(candidate) for candidate in candidates]
    boxes = _LabelBoxes(candidates)
    chosen = [0] * len(candidates)
    chosen_costs = np.zeros(len(candidates))
    for _ in range(_ROUNDS):
        for number, candidate in enumerate(candidates):
            costs = ratings[number].costs + boxes.collision_costs(number, candidate.positions, styling.em)
            chosen[number] = int(costs.argmin())
            chosen_costs[number] = costs[chosen[number]]
            boxes.centres[number] = candidate.positions[chosen[number]]

    placed: list[Mark] = []
    covering = 0
    crossed = 0
    is_counted = np.array([candidate.writing.key not in adjusted for candidate in candidates], dtype=bool)
    for number, (candidate, rating, position) in enumerate(zip(candidates, ratings, chosen, strict=True)):
        is_crossed = bool(rating.crossings[position])
        if is_counted[number]:
            covering += bool(rating.covers[position] or boxes.overlaps(number, is_counted))
            crossed += is_crossed
        leaders, writing = _marks_at(candidate, position, is_crossed, styling)
        placed[:0] = leaders  # They lie under all labels.
        placed.append(writing)
    penalty = float(np.clip(chosen_costs - _HARMLESS_COST, 0, _MOST_COUNTED_COST).sum()) / _COST_PER_PENALTY
    return PlacedLabels(placed, covering, crossed, penalty)


def _marks_at(
    candidate: LabelCandidate, position: int, is_crossed: bool, styling: Styling
) -> tuple[list[Line], Writing]:
    """Return the line to the label's vertex, if it needs one, and the label in this position."""
    x, y = candidate.positions[position].tolist()
    label = centred(candidate.writing.label, x, y)
    leaders = []
    if candidate.needs_leader(position):
        (disc,) = candidate.writing.follows
        part = (disc.radius + LEADER_GAP * styling.em) / float(np.hypot(x - disc.x, y - disc.y))
        label = replace(label, leader=(disc.x + (x - disc.x) * part, disc.y + (y - disc.y) * part))
        leaders = list(leader(label, LEADER_WIDTH * styling.line_width, candidate.writing.key))
    if is_crossed or candidate.is_on_its_arc(position):
        width = label.width + _PLATE_WIDENING * styling.em
        height = label.height - _PLATE_TRIMMING * label.size
        label = replace(label, plate=WHITE, width=width, height=height)
    return leaders, replace(candidate.writing, label=label)


class _LabelBoxes:
    """The boxes of the labels that are being placed. One that has no position yet is infinitely far away."""

    def __init__(self, candidates: Sequence[LabelCandidate]) -> None:
        self.centres = np.full((len(candidates), 2), np.inf)
        self._halves = np.reshape([half_size(candidate.writing.label) for candidate in candidates], (-1, 2))

    def _gaps(self, number: int, positions: Floats) -> Floats:
        """Return the gap from this label, in each position, to each other label. An overlap is negative."""
        gaps = (np.abs(positions[:, None] - self.centres) - self._halves - self._halves[number]) * _AXIS_WEIGHTS
        to_others: Floats = np.delete(gaps.max(axis=2), number, axis=1)
        return to_others

    def collision_costs(self, number: int, positions: Floats, em: float) -> Floats:
        """Return what it costs this label, in each position, to lie on or near the other labels."""
        gaps = self._gaps(number, positions)
        distance = _BETWEEN_LABELS.distance
        nearness_costs = _BETWEEN_LABELS.cost * np.maximum(distance - gaps / em, 0) / distance
        costs: Floats = (_COVERING_COST * (gaps < 0) + nearness_costs).sum(axis=1)
        return costs

    def overlaps(self, number: int, among: np.ndarray) -> bool:
        """Return whether this label overlaps another for which `among` is true."""
        gaps = self._gaps(number, self.centres[[number]])[0]
        return bool(((gaps < 0) & np.delete(among, number)).any())


@dataclass(frozen=True)
class _Rating:
    """For each position of one label: its cost, whether it covers a solid, and how many lines cross it."""

    costs: Floats
    covers: Floats
    crossings: Floats


class _Obstacles:
    """What is drawn already: solid things as boxes with round corners, and lines as points along them."""

    def __init__(self, marks: Sequence[Mark], em: float) -> None:
        self._em = em
        solids = [(mark, solid) for mark in marks for solid in _solids(mark)]
        self._solid_marks = [mark for mark, _ in solids]
        table = np.reshape([solid for _, solid in solids], (-1, 5))
        self._centres = table[:, :2]
        self._halves = table[:, 2:4]
        self._radii = table[:, 4]
        self._is_arrowhead = np.array([isinstance(mark, Arrow) for mark in self._solid_marks], dtype=bool)

        lines = [(mark, samples) for mark in marks for samples in _lines(mark) if len(samples)]
        self._line_marks = [mark for mark, _ in lines]
        self._samples = np.reshape([samples for _, samples in lines], (-1, SAMPLES, 2))
        self._lows = self._samples.min(axis=1)
        self._highs = self._samples.max(axis=1)

    def rate(self, candidate: LabelCandidate) -> _Rating:
        """Rate each position of a label by its own cost and by the obstacles, but not by the other labels."""
        half = half_size(candidate.writing.label)
        beyond = np.maximum(np.abs(candidate.positions[:, None] - self._centres) - half - self._halves, 0)
        gaps = np.hypot(beyond[..., 0], beyond[..., 1]) - self._radii
        covers = (gaps[:, ~self._is_arrowhead] <= 0).any(axis=1)
        covers_arrowhead = (gaps[:, self._is_arrowhead] <= 0).any(axis=1)
        costs = candidate.costs + _COVERING_COST * covers + _ARROWHEAD_COST * covers_arrowhead
        costs += self._costs_near_vertices(candidate.writing, gaps)

        distances = self._distances_to_lines(candidate, half)
        crossings = (distances < _CROSSING_DISTANCE * self._em).sum(axis=1)
        repulsion = _ARC_LABEL_FROM_LINES if candidate.arrow else _OTHER_LABEL_FROM_LINES
        costs += _CROSSING_COST * crossings + repulsion.total(distances, self._em)
        return _Rating(costs, covers, crossings)

    def _costs_near_vertices(self, writing: Writing, gaps: Floats) -> Floats:
        own = (writing.follows[0].x, writing.follows[0].y) if len(writing.follows) == 1 else None
        is_other_vertex = np.array(
            [isinstance(mark, Disc) and (mark.x, mark.y) != own for mark in self._solid_marks], dtype=bool
        )
        if own:
            return _VERTEX_LABEL_FROM_VERTICES.total(gaps[:, is_other_vertex], self._em)
        return _OTHER_LABEL_FROM_VERTICES.total(gaps[:, is_other_vertex], self._em) * _OTHER_LABEL_DISCOUNT

    def _distances_to_lines(self, candidate: LabelCandidate, half: Floats) -> Floats:
        """Return the distance from the label, in each position, to each nearby line other than its own arc."""
        # No line costs anything from further than an em away.
        low = candidate.positions.min(axis=0) - half - self._em
        high = candidate.positions.max(axis=0) + half + self._em
        nearby = np.flatnonzero(((self._highs > low) & (self._lows < high)).all(axis=1))
        others = [number for number in nearby if self._line_marks[number] is not candidate.arrow]
        beyond = np.maximum(np.abs(candidate.positions[:, None, None] - self._samples[others]) - half, 0)
        distances: Floats = np.hypot(beyond[..., 0], beyond[..., 1]).min(axis=2)
        return distances


def _solids(mark: Mark) -> Iterator[tuple[float, ...]]:
    """Yield the mark's solid parts, each as x, y, half of a box's width and height, and a radius around that box."""
    match mark:
        case Disc(_, x, y, radius, square=True):
            yield x, y, radius, radius, 0
        case Disc(_, x, y, radius, on=None):
            yield x, y, 0, 0, radius
        case Badge(_, x, y, size):
            yield x, y, size / 2, size / 2, 0
        case Writing(label):
            yield label.x, middle_y(label), *half_size(label), 0
        case Arrow():
            samples = points_along(mark, SAMPLES)
            if len(samples):
                yield _arrowhead(samples[::-1], mark.tip)
                if mark.two_way:
                    yield _arrowhead(samples, mark.tip)


def _arrowhead(samples: Floats, length: float) -> tuple[float, ...]:
    """Return a circle that covers most of an arrowhead whose point is at the first sample."""
    backward = samples[3] - samples[0]
    x, y = samples[0] + backward * 0.6 * length / max(np.hypot(*backward), 1e-9)
    return x, y, 0, 0, 0.38 * length


def _lines(mark: Mark) -> Iterator[Floats]:
    """Yield the mark's lines, each as `SAMPLES` points, or as none if it is not visible."""
    match mark:
        case Arrow():
            yield points_along(mark, SAMPLES)
        case Line(start, end):
            yield np.linspace(start, end, SAMPLES)
        case Curve(points):
            yield from _sampled_in_pieces(points)
        case Area(rings, key=key) if key:
            for ring in rings:
                yield from _sampled_in_pieces(ring)


def _sampled_in_pieces(points: Sequence[Sequence[float]]) -> Floats:
    """Sample a brace or an outline as several lines, since it is much longer than an arc."""
    parts = np.linspace(0, 1, _PIECES_OF_A_PATH * SAMPLES)
    samples = shapely.line_interpolate_point(shapely.LineString(points), parts, normalized=True)
    return np.reshape(shapely.get_coordinates(samples), (_PIECES_OF_A_PATH, SAMPLES, 2))
