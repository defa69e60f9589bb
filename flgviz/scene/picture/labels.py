"""Text in the picture: names and weights beside vertices, and shares on arcs."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np
from numpy.typing import ArrayLike

from flgviz.files.document.places import Floats
from flgviz.scene.marks.kinds import Arc, Label, LabelKind, Run
from flgviz.scene.marks.lettering import Lettering, Lines
from flgviz.scene.marks.palette import IDLE_ARC, INK, SOFT_INK
from flgviz.scene.marks.pen import PEN
from flgviz.scene.picture.collisions import SOLID, CollisionIndex, directions, overhang, touching
from flgviz.scene.picture.geometry import Geometry

_HEADINGS = directions(16)
_BELOW_FIRST = 1 - _HEADINGS[:, 1] - 0.1 * _HEADINGS[:, 0]
_LEADERS = np.array([1.2, 2.2, 3.4])  # in ems
_LED = 30
_MISLEADING = 150
_COVERING = 2000
"""The costs of a label that needs a line to its vertex, that is nearer to another vertex, and that covers a mark."""
_ALONG_ARC = np.array([0.5, 0.44, 0.56, 0.38, 0.62, 0.32, 0.68, 0.26, 0.74, 0.2, 0.8])


def sized(
    lettering: Lettering, kind: LabelKind, lines: Sequence[Sequence[Run]], size: float, plate: str | None = None
) -> Label:
    """A label with its box measured, but not yet placed."""
    ems = max(sum(map(lettering.width, line)) for line in lines) + (0.6 if plate else 0)
    height = size * (PEN.line_height * len(lines) + (0.1 if plate else 0))
    return Label(kind, tuple(map(tuple, lines)), size, round(size * ems, 1), round(height, 1), plate=plate)


def _name_and_weight(geometry: Geometry, vertex: int) -> Lines:
    lettering = geometry.lettering
    colour = INK if geometry.is_map else SOFT_INK
    name = [] if "labels" in lettering.hide else lettering.name(geometry.document.labels[vertex], colour)
    if "weights" in lettering.hide:
        return name
    weight = Run(lettering.number(geometry.host.weight(vertex)), INK, bold=True)
    if len(name) == 1 and sum(2 if run.kind == "maths" else len(run.text) for run in name[0]) + len(weight.text) <= 9:
        return [[*name[0], Run(": ", SOFT_INK), weight]]
    return [*name, [weight]]


def weight_labels(geometry: Geometry, collisions: CollisionIndex, size: float) -> Iterator[Label]:
    """Every vertex of a diagram gets its name and weight, on one line while that is short."""
    toward_arcs = np.zeros_like(geometry.points)
    for tail, head in geometry.bends:
        step = geometry.points[head] - geometry.points[tail]
        toward_arcs[[tail, head]] += np.outer([1, -1], step / max(float(np.hypot(*step)), 1e-9))
    toward_arcs /= np.maximum(np.hypot(*toward_arcs.T), 1)[:, None]
    for vertex in range(len(geometry.points)):
        if not (lines := _name_and_weight(geometry, vertex)):
            continue
        label = sized(geometry.lettering, "vertex", lines, size)
        # Below the vertex, unless its arcs go that way.
        dislike = _BELOW_FIRST + 3 * max(toward_arcs[vertex, 1] - 0.5, 0) * 2 * (_HEADINGS @ toward_arcs[vertex])
        yield _beside(geometry, vertex, label, dislike, collisions)


def _beside(geometry: Geometry, vertex: int, label: Label, dislike: Floats, collisions: CollisionIndex) -> Label:
    """Touching its vertex, or led to it by a line where it would cover something or seem to name another."""
    centre = geometry.points[vertex]
    radius = geometry.radii[vertex]
    others = np.delete(geometry.points, vertex, axis=0)
    half = np.array([label.width, label.height]) / 2

    def from_others(spots: Floats, reach: ArrayLike = 0) -> Floats:
        gaps = np.maximum(np.abs(spots[:, None] - others) - reach, 0)
        distances: Floats = np.linalg.norm(gaps, axis=2).min(axis=1, initial=np.inf)
        return distances

    def out_of_sight(spots: Floats) -> Floats:
        """The cost of reaching past the bounds."""
        lengths = overhang(geometry.bounds, spots, label.width, label.height)
        return SOLID * lengths + (0 if geometry.lettering.in_print else _COVERING * (lengths > 0))

    spots = centre + touching(_HEADINGS, radius + collisions.gap, label.width, label.height)
    touching_dislike = dislike + np.maximum(62 - from_others(spots, (max(half[0] - 30, 0), 0)), 0) / 6
    touching_dislike += _MISLEADING * (from_others(spots) < np.linalg.norm(spots - centre, axis=1))
    # A figure grows to hold its labels, and the page does not.
    touching_dislike += 0 if geometry.lettering.in_print else out_of_sight(spots)
    best, cost = collisions.best(spots, label.width, label.height, touching_dislike)
    cost += _COVERING * bool(cost and collisions.covers(spots[[best]], label.width, label.height)[0])
    spot = spots[best]
    least = cost + touching_dislike[best]
    leader = None
    for length in label.size * _LEADERS if least > _LED else ():
        spots = centre + touching(_HEADINGS, radius + length, label.width, label.height)
        ways = (spots - centre) / np.linalg.norm(spots - centre, axis=1)[:, None]
        beads = centre + ways[:, None] * (radius + np.linspace(2 * collisions.gap, length, 6))[:, None]
        totals = collisions.cost(spots, label.width, label.height) + dislike + _LED + 3 * length / label.size
        totals += 2 * collisions.cost(beads.reshape(-1, 2), 0, 0).reshape(len(spots), -1).max(axis=1)
        totals += out_of_sight(spots) + _COVERING * collisions.covers(spots, label.width, label.height)
        totals += 3 * np.maximum(radius + label.size - from_others(spots, half), 0)
        if totals[best := int(totals.argmin())] < least:
            spot = spots[best]
            least = totals[best]
            leader = np.vstack([centre + ways[best] * radius, beads[best]])
    x, y = collisions.take(spot, label.width, label.height)
    if leader is None:
        return replace(label, x=x, y=y, follows=(vertex,))
    collisions.add_discs(leader, 0)
    rim_x, rim_y = leader[0].round(1).tolist()
    return replace(label, x=x, y=y, follows=(vertex,), leader=(rim_x, rim_y))


def name_labels(
    geometry: Geometry, vertices: Sequence[int], collisions: CollisionIndex, size: float, reach: int = 1
) -> Iterator[Label]:
    """On a map a vertex gets its name only if there is a free spot, in one of `reach` rings around it."""
    rings = np.repeat(np.arange(reach), len(_HEADINGS))
    headings = np.tile(_HEADINGS, (reach, 1))
    dislike = np.tile(_BELOW_FIRST, reach) + 3 * rings
    for vertex in () if "labels" in geometry.lettering.hide else vertices:
        label = sized(
            geometry.lettering, "vertex", geometry.lettering.name(geometry.document.labels[vertex], INK), size
        )
        distances = geometry.radii[vertex] + collisions.gap * 1.1 + rings[:, None] * size * 1.2
        centres = geometry.points[vertex] + touching(headings, distances, label.width, label.height)
        best, cost = collisions.best(centres, label.width, label.height, dislike / 1000)
        if not cost:
            x, y = collisions.take(centres[best], label.width, label.height)
            leader = (float(geometry.points[vertex, 0]), float(geometry.points[vertex, 1])) if rings[best] else None
            yield replace(label, x=x, y=y, follows=(vertex,), leader=leader)


def place_labels(
    geometry: Geometry, vertices: Sequence[int], collisions: CollisionIndex, size: float
) -> Iterator[Label]:
    """On a small map each vertex gets its name and weight, with a line to it where it must stand further off."""
    rings = np.repeat(np.arange(5), len(_HEADINGS))
    headings = np.tile(_HEADINGS, (5, 1))
    for vertex in vertices:
        if not (lines := _name_and_weight(geometry, vertex)):
            continue
        label = sized(geometry.lettering, "vertex", lines, size)
        centre = geometry.points[vertex]
        distances = geometry.radii[vertex] + collisions.gap * 1.1 + rings[:, None] * size * 1.2
        spots = centre + touching(headings, distances, label.width, label.height)
        gaps = np.maximum(np.abs(spots[:, None] - geometry.points) - (label.width / 2, label.height / 2), 0)
        misleads = np.linalg.norm(gaps, axis=2).argmin(axis=1) != vertex
        dislike = (np.tile(_BELOW_FIRST, 5) + 12 * rings + 10 * misleads) * size / 100
        if len(free := np.flatnonzero(~collisions.covers(spots, label.width, label.height))):
            best = free[collisions.best(spots[free], label.width, label.height, dislike[free])[0]]
            x, y = collisions.take(spots[best], label.width, label.height)
            rim_x, rim_y = (centre + headings[best] * geometry.radii[vertex]).round(1).tolist()
            yield replace(label, x=x, y=y, follows=(vertex,), leader=(rim_x, rim_y) if rings[best] else None)


def length_labels(
    geometry: Geometry, lengths: Mapping[tuple[int, int], Fraction], collisions: CollisionIndex, size: float
) -> Iterator[Label]:
    """Beside its arc, or between the two that it stands for."""
    for (tail, head), length in lengths.items():
        label = sized(geometry.lettering, "length", [[Run(f"d = {geometry.lettering.length(length)}", SOFT_INK)]], size)
        bend = geometry.bend(tail, head)
        step = geometry.points[head] - geometry.points[tail]
        right = np.array([[-step[1], step[0]]]) / max(float(np.hypot(*step)), 1e-9)
        aside = touching(np.vstack([right, -right]), 4, label.width, label.height)
        ways = [geometry.along(tail, head, bend, _ALONG_ARC) + aside[0]]
        if (head, tail) not in geometry.bends:
            ways.append(ways[0] - aside[0] + aside[1])
        elif (head, tail) not in lengths:
            ways = [
                geometry.along(tail, head, 0, _ALONG_ARC),
                *ways,
                geometry.along(head, tail, bend, _ALONG_ARC) + aside[1],
            ]
        spots = np.vstack(ways)
        dislike = np.tile(np.abs(_ALONG_ARC - 0.5) * 12, len(ways))
        dislike[len(_ALONG_ARC) :] += 30 * (len(ways) == 3)
        x, y = collisions.take(
            spots[collisions.best(spots, label.width, label.height, dislike)[0]], label.width, label.height
        )
        yield replace(label, x=x, y=y, follows=(tail, head))


def share_labels(
    geometry: Geometry, shares: Sequence[tuple[Arc, Fraction]], collisions: CollisionIndex, size: float, optional: bool
) -> Iterator[Label]:
    """The weight that each arc carries. One that would cover a mark is left out, and if `optional`, also an arc."""
    for arc, share in shares:
        label = sized(geometry.lettering, "share", [[Run(geometry.lettering.number(share), INK)]], size, plate=IDLE_ARC)
        centres = geometry.along(arc.tail, arc.head, arc.bend, _ALONG_ARC)
        dislike = np.abs(_ALONG_ARC - 0.47) * 12
        if not optional:
            # A long number on a short arc stands beside it.
            aside = np.vstack([touching(_HEADINGS, gap, label.width, label.height) for gap in (0, size, 2 * size)])
            centres = np.vstack([centres, centres[0] + aside])
            dislike = np.r_[dislike, 40 + np.hypot(*aside.T)]
        best, cost = collisions.best(centres, label.width, label.height, dislike)
        if cost and optional:
            continue
        if cost and collisions.covers(centres[[best]], label.width, label.height)[0]:
            if not len(free := np.flatnonzero(~collisions.covers(centres, label.width, label.height))):
                continue
            best = int(free[collisions.best(centres[free], label.width, label.height, dislike[free])[0]])
        x, y = collisions.take(centres[best], label.width, label.height)
        leader = (float(centres[0, 0]), float(centres[0, 1])) if best >= len(_ALONG_ARC) else None
        yield replace(label, x=x, y=y, follows=(arc.tail, arc.head), leader=leader)
