"""Text in the picture: names and weights beside vertices, and lengths and shares on arcs.

Each function offers spots and dislikes to the greedy placement of `collisions`, and yields the placed labels. They
become obstacles as they are yielded. A *leader* is a thin line from a label to what it names.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np
from numpy.typing import ArrayLike, NDArray

from flgviz.files.document.places import Floats
from flgviz.scene.marks.kinds import Arc, Label, LabelKind, Run
from flgviz.scene.marks.lettering import Lettering, Lines
from flgviz.scene.marks.palette import IDLE_ARC, INK, SOFT_INK
from flgviz.scene.marks.pen import PEN
from flgviz.scene.picture.collisions import SOLID, CollisionIndex, directions, overhang, touching
from flgviz.scene.picture.geometry import Geometry

_HEADINGS = directions(16)
_BELOW_FIRST = 1 - _HEADINGS[:, 1] - 0.1 * _HEADINGS[:, 0]
"""The dislike of each heading: about 0 below a vertex and 2 above it, and a little less on the right."""
_LEADER_LENGTHS = np.array([1.2, 2.2, 3.4])  # in ems
_ALONG_ARC = np.array([0.5, 0.44, 0.56, 0.38, 0.62, 0.32, 0.68, 0.26, 0.74, 0.2, 0.8])
"""The parts of the way along an arc at which its label may stand."""
_LONGEST_ONE_LINER = 9
"""With more characters than this, a name and a weight get a line each."""

# Penalties, on the scale of the dislikes. They are so far apart that the lesser evil is nearly always chosen.
_NEEDS_LEADER = 30
_BESIDE_OPPOSITE_ARCS = 30
_OFF_ARC = 40
_NEARER_TO_ANOTHER = 150
_HIDES_OR_IS_HIDDEN = 2000


def sized(
    lettering: Lettering, kind: LabelKind, lines: Sequence[Sequence[Run]], size: float, plate: str | None = None
) -> Label:
    """Return a label with its box measured, but not yet placed. A plate adds some padding."""
    ems = max(sum(map(lettering.width, line)) for line in lines) + (0.6 if plate else 0)
    height = size * (PEN.line_height * len(lines) + (0.1 if plate else 0))
    return Label(kind, tuple(map(tuple, lines)), size, round(size * ems, 1), round(height, 1), plate=plate)


def _name_and_weight(geometry: Geometry, vertex: int) -> Lines:
    """Return the text of a vertex, on one line while that is short. It is empty if both parts are hidden."""
    lettering = geometry.lettering
    colour = INK if geometry.is_map else SOFT_INK
    name = [] if "labels" in lettering.hide else lettering.name(geometry.document.labels[vertex], colour)
    if "weights" in lettering.hide:
        return name
    weight = Run(lettering.number(geometry.host.weight(vertex)), INK, bold=True)
    if len(name) == 1:
        characters = sum(2 if run.kind == "maths" else len(run.text) for run in name[0])
        if characters + len(weight.text) <= _LONGEST_ONE_LINER:
            return [[*name[0], Run(": ", SOFT_INK), weight]]
    return [*name, [weight]]


def weight_labels(geometry: Geometry, collisions: CollisionIndex, size: float) -> Iterator[Label]:
    """Label every vertex of a diagram with its name and weight: below it, unless its arcs go that way."""
    toward_arcs = _toward_arcs(geometry)
    for vertex in range(len(geometry.points)):
        lines = _name_and_weight(geometry, vertex)
        if not lines:
            continue
        label = sized(geometry.lettering, "vertex", lines, size)
        # Arcs count only once they point clearly downward. Then the headings along them are disliked.
        downward = max(toward_arcs[vertex, 1] - 0.5, 0)
        dislike = _BELOW_FIRST + 6 * downward * (_HEADINGS @ toward_arcs[vertex])
        yield _VertexLabelSearch(geometry, vertex, label, dislike, collisions).place()


def _toward_arcs(geometry: Geometry) -> Floats:
    """Return for each vertex the sum of the unit vectors along its arcs, cut to a length of at most 1."""
    sums = np.zeros_like(geometry.points)
    for tail, head in geometry.bends:
        step = geometry.points[head] - geometry.points[tail]
        sums[[tail, head]] += np.outer([1, -1], step / max(float(np.hypot(*step)), 1e-9))
    sums /= np.maximum(np.hypot(*sums.T), 1)[:, None]
    return sums


@dataclass(frozen=True)
class _Candidate:
    """A spot for a vertex's label, with its cost plus dislike."""

    spot: Floats
    total: float
    leader: Floats | None = None
    """Points along its leader, from the rim of the vertex outward."""


class _VertexLabelSearch:
    """The search for the spot of one vertex's label on a diagram. `dislike` has a value for each heading."""

    def __init__(
        self, geometry: Geometry, vertex: int, label: Label, dislike: Floats, collisions: CollisionIndex
    ) -> None:
        self._geometry = geometry
        self._vertex = vertex
        self._label = label
        self._box = (label.width, label.height)
        self._dislike = dislike
        self._collisions = collisions
        self._centre = geometry.points[vertex]
        self._radius = geometry.radii[vertex]
        self._others = np.delete(geometry.points, vertex, axis=0)

    def place(self) -> Label:
        """Put the label against its vertex, or on a leader where it would cover something or seem to name another."""
        best = self._best_touching()
        if best.total > _NEEDS_LEADER:  # Otherwise no spot on a leader is worth its penalty.
            on_leaders = [self._best_on_leader(length) for length in self._label.size * _LEADER_LENGTHS]
            best = min([best, *on_leaders], key=lambda candidate: candidate.total)
        x, y = self._collisions.take(best.spot, *self._box)
        placed = replace(self._label, x=x, y=y, follows=(self._vertex,))
        if best.leader is None:
            return placed
        self._collisions.add_discs(best.leader, 0)
        rim_x, rim_y = best.leader[0].round(1).tolist()
        return replace(placed, leader=(rim_x, rim_y))

    def _best_touching(self) -> _Candidate:
        collisions = self._collisions
        spots = self._centre + touching(_HEADINGS, self._radius + collisions.gap, *self._box)
        # Being within about three radii of another vertex is mildly bad. A long label counts with its middle stretch.
        half_stretch = max(self._label.width / 2 - 30, 0)
        dislike = self._dislike + np.maximum(62 - self._from_others(spots, (half_stretch, 0)), 0) / 6
        from_own = np.linalg.norm(spots - self._centre, axis=1)
        dislike += _NEARER_TO_ANOTHER * (self._from_others(spots) < from_own)
        if not self._geometry.lettering.in_print:  # A figure grows to hold its labels, and the page does not.
            dislike += self._overhang_cost(spots)
        best, cost = collisions.best(spots, *self._box, dislike)
        if cost and collisions.covers(spots[[best]], *self._box)[0]:
            cost += _HIDES_OR_IS_HIDDEN
        return _Candidate(spots[best], cost + dislike[best])

    def _best_on_leader(self, length: float) -> _Candidate:
        collisions = self._collisions
        centre = self._centre
        radius = self._radius
        size = self._label.size
        spots = centre + touching(_HEADINGS, radius + length, *self._box)
        outward = (spots - centre) / np.linalg.norm(spots - centre, axis=1)[:, None]
        beads = centre + outward[:, None] * (radius + np.linspace(2 * collisions.gap, length, 6))[:, None]
        leader_costs = collisions.cost(beads.reshape(-1, 2), 0, 0).reshape(len(spots), -1).max(axis=1)
        closeness = np.maximum(radius + size - self._from_others(spots, np.array(self._box) / 2), 0)

        totals = collisions.cost(spots, *self._box) + self._dislike + _NEEDS_LEADER + 3 * length / size
        totals += 2 * leader_costs
        totals += self._overhang_cost(spots) + _HIDES_OR_IS_HIDDEN * collisions.covers(spots, *self._box)
        totals += 3 * closeness
        best = int(totals.argmin())
        return _Candidate(spots[best], totals[best], np.vstack([centre + outward[best] * radius, beads[best]]))

    def _from_others(self, spots: Floats, half_sides: ArrayLike = 0) -> Floats:
        """Return the distance from a box at each spot to the centre of the nearest other vertex."""
        gaps = np.maximum(np.abs(spots[:, None] - self._others) - half_sides, 0)
        distances: Floats = np.linalg.norm(gaps, axis=2).min(axis=1, initial=np.inf)
        return distances

    def _overhang_cost(self, spots: Floats) -> Floats:
        """Return the cost of sticking out of the picture. On the page, what sticks out is cut off."""
        lengths = overhang(self._geometry.bounds, spots, *self._box)
        if self._geometry.lettering.in_print:
            return SOLID * lengths
        return SOLID * lengths + _HIDES_OR_IS_HIDDEN * (lengths > 0)


class _Rings:
    """The spots on a few rings around a vertex of a map. Ring 0 touches it, and the others need a leader."""

    def __init__(self, count: int) -> None:
        self.ring_of: NDArray[np.int_] = np.repeat(np.arange(count), len(_HEADINGS))
        self.headings = np.tile(_HEADINGS, (count, 1))
        self.below_first = np.tile(_BELOW_FIRST, count)

    def spots(self, geometry: Geometry, vertex: int, label: Label, gap: float) -> Floats:
        distances = geometry.radii[vertex] + gap * 1.1 + self.ring_of[:, None] * label.size * 1.2
        spots: Floats = geometry.points[vertex] + touching(self.headings, distances, label.width, label.height)
        return spots


def name_labels(
    geometry: Geometry, vertices: Sequence[int], collisions: CollisionIndex, size: float, ring_count: int = 1
) -> Iterator[Label]:
    """Name those of a map's vertices that have a wholly free spot, on one of `ring_count` rings around them."""
    lettering = geometry.lettering
    if "labels" in lettering.hide:
        return
    rings = _Rings(ring_count)
    # The dislikes are made tiny, so that they only decide between free spots.
    dislike = (rings.below_first + 3 * rings.ring_of) / 1000
    for vertex in vertices:
        label = sized(lettering, "vertex", lettering.name(geometry.document.labels[vertex], INK), size)
        spots = rings.spots(geometry, vertex, label, collisions.gap)
        best, cost = collisions.best(spots, label.width, label.height, dislike)
        if cost:
            continue
        x, y = collisions.take(spots[best], label.width, label.height)
        centre_x, centre_y = geometry.points[vertex].tolist()
        yield replace(label, x=x, y=y, follows=(vertex,), leader=(centre_x, centre_y) if rings.ring_of[best] else None)


def small_map_labels(
    geometry: Geometry, vertices: Sequence[int], collisions: CollisionIndex, size: float
) -> Iterator[Label]:
    """Label the vertices of a small map with their names and weights, unless every spot covers something solid."""
    rings = _Rings(5)
    for vertex in vertices:
        lines = _name_and_weight(geometry, vertex)
        if not lines:
            continue
        label = sized(geometry.lettering, "vertex", lines, size)
        spots = rings.spots(geometry, vertex, label, collisions.gap)
        gaps = np.maximum(np.abs(spots[:, None] - geometry.points) - (label.width / 2, label.height / 2), 0)
        nearer_to_another = np.linalg.norm(gaps, axis=2).argmin(axis=1) != vertex
        # Costs are lengths, and so vary with the zoom. The size of the text makes the dislikes do the same.
        dislike = (rings.below_first + 12 * rings.ring_of + 10 * nearer_to_another) * size / 100
        best = collisions.best_uncovering(spots, label.width, label.height, dislike)
        if best is None:
            continue
        x, y = collisions.take(spots[best], label.width, label.height)
        rim_x, rim_y = (geometry.points[vertex] + rings.headings[best] * geometry.radii[vertex]).round(1).tolist()
        yield replace(label, x=x, y=y, follows=(vertex,), leader=(rim_x, rim_y) if rings.ring_of[best] else None)


def length_labels(
    geometry: Geometry, lengths: Mapping[tuple[int, int], Fraction], collisions: CollisionIndex, size: float
) -> Iterator[Label]:
    """Write each length beside its arc, or between the two opposite arcs that it stands for."""
    off_middle = np.abs(_ALONG_ARC - 0.5) * 12
    for (tail, head), length in lengths.items():
        label = sized(geometry.lettering, "length", [[Run(f"d = {geometry.lettering.length(length)}", SOFT_INK)]], size)
        bend = geometry.bend(tail, head)
        step = geometry.points[head] - geometry.points[tail]
        right = np.array([[-step[1], step[0]]]) / max(float(np.hypot(*step)), 1e-9)
        to_right, to_left = touching(np.vstack([right, -right]), 4, label.width, label.height)
        on_right = geometry.along(tail, head, bend, _ALONG_ARC) + to_right
        if (head, tail) not in geometry.bends:  # A lone arc has both of its sides free.
            spots = np.vstack([on_right, on_right - to_right + to_left])
            dislike = np.tile(off_middle, 2)
        elif (head, tail) in lengths:  # The opposite arc has a label of its own, on its outer side.
            spots = on_right
            dislike = off_middle
        else:
            between = geometry.along(tail, head, 0, _ALONG_ARC)
            beyond_opposite = geometry.along(head, tail, bend, _ALONG_ARC) + to_left
            spots = np.vstack([between, on_right, beyond_opposite])
            dislike = np.concatenate([off_middle, np.tile(off_middle + _BESIDE_OPPOSITE_ARCS, 2)])
        x, y = collisions.claim(spots, label.width, label.height, dislike)
        yield replace(label, x=x, y=y, follows=(tail, head))


def share_labels(
    geometry: Geometry, shares: Sequence[tuple[Arc, Fraction]], collisions: CollisionIndex, size: float, optional: bool
) -> Iterator[Label]:
    """Write on each arc the weight that it carries.

    An `optional` label needs a wholly free spot on its arc. Any other may cover arcs, or stand beside its own on a
    leader, and is left out only if it would cover something solid everywhere.
    """
    for arc, share in shares:
        label = sized(geometry.lettering, "share", [[Run(geometry.lettering.number(share), INK)]], size, plate=IDLE_ARC)
        box = (label.width, label.height)
        spots = geometry.along(arc.tail, arc.head, arc.bend, _ALONG_ARC)
        middle = spots[0]
        dislike = np.abs(_ALONG_ARC - 0.47) * 12  # Just short of the middle, so that ties fall away from the head.
        if not optional:
            aside = np.vstack([touching(_HEADINGS, gap, *box) for gap in (0, size, 2 * size)])
            spots = np.vstack([spots, middle + aside])
            dislike = np.concatenate([dislike, _OFF_ARC + np.hypot(*aside.T)])
        best, cost = collisions.best(spots, *box, dislike)
        if cost and optional:
            continue
        if cost and collisions.covers(spots[[best]], *box)[0]:
            uncovering = collisions.best_uncovering(spots, *box, dislike)
            if uncovering is None:
                continue
            best = uncovering
        x, y = collisions.take(spots[best], *box)
        leader = (float(middle[0]), float(middle[1])) if best >= len(_ALONG_ARC) else None
        yield replace(label, x=x, y=y, follows=(arc.tail, arc.head), leader=leader)
