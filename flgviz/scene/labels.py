"""Text in the picture: names and weights beside vertices, and shares on arcs."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np

from flgviz.scene.crowd import Crowd, directions, touching
from flgviz.scene.lettering import Lettering, Lines
from flgviz.scene.marks import Arc, Label, LabelKind, Run
from flgviz.scene.palette import IDLE_ARC, INK, SOFT_INK
from flgviz.scene.pen import PEN
from flgviz.scene.stage import Stage

_HEADINGS = directions(16)
_BELOW_FIRST = 1 - _HEADINGS[:, 1] - 0.1 * _HEADINGS[:, 0]
_ALONG_ARC = np.array([0.5, 0.44, 0.56, 0.38, 0.62, 0.32, 0.68, 0.26, 0.74, 0.2, 0.8])


def sized(
    lettering: Lettering, kind: LabelKind, lines: Sequence[Sequence[Run]], size: float, plate: str | None = None
) -> Label:
    """A label with its box measured, but not yet placed."""
    ems = max(sum(map(lettering.width, line)) for line in lines) + (0.6 if plate else 0)
    height = size * (PEN.line_height * len(lines) + (0.1 if plate else 0))
    return Label(kind, tuple(map(tuple, lines)), size, round(size * ems, 1), round(height, 1), plate=plate)


def _name_and_weight(stage: Stage, vertex: int) -> Lines:
    lettering = stage.lettering
    name = [] if "labels" in lettering.hide else lettering.name(stage.document.labels[vertex], SOFT_INK)
    if "weights" in lettering.hide:
        return name
    weight = Run(lettering.number(stage.host.weight(vertex)), INK, bold=True)
    if len(name) == 1 and sum(2 if run.kind == "maths" else len(run.text) for run in name[0]) + len(weight.text) <= 9:
        return [[*name[0], Run(": ", SOFT_INK), weight]]
    return [*name, [weight]]


def weight_labels(stage: Stage, crowd: Crowd, size: float) -> Iterator[Label]:
    """Every vertex of a diagram gets its name and weight, on one line while that is short."""
    toward_arcs = np.zeros_like(stage.points)
    for tail, head in stage.bends:
        step = stage.points[head] - stage.points[tail]
        toward_arcs[[tail, head]] += np.outer([1, -1], step / max(float(np.hypot(*step)), 1e-9))
    toward_arcs /= np.maximum(np.hypot(*toward_arcs.T), 1)[:, None]
    for vertex, centre in enumerate(stage.points):
        if not (lines := _name_and_weight(stage, vertex)):
            continue
        label = sized(stage.lettering, "vertex", lines, size)
        centres = centre + touching(_HEADINGS, stage.radii[vertex] + crowd.gap, label.width, label.height)
        # Below the vertex, unless its arcs go that way.
        dislike = _BELOW_FIRST + 3 * max(toward_arcs[vertex, 1] - 0.5, 0) * 2 * (_HEADINGS @ toward_arcs[vertex])
        # Near another vertex, it could be taken for that one's.
        gaps = np.abs(centres[:, None] - np.delete(stage.points, vertex, axis=0))
        others = np.linalg.norm(np.maximum(gaps - (max(label.width / 2 - 30, 0), 0), 0), axis=2)
        dislike += np.maximum(62 - others.min(axis=1, initial=np.inf), 0) / 6
        x, y = crowd.claim(centres, label.width, label.height, dislike)
        yield replace(label, x=x, y=y, follows=(vertex,))


def name_labels(stage: Stage, vertices: Sequence[int], crowd: Crowd, size: float, reach: int = 1) -> Iterator[Label]:
    """On a map a vertex gets its name only if there is a free spot, in one of `reach` rings around it."""
    rings = np.repeat(np.arange(reach), len(_HEADINGS))
    headings, dislike = np.tile(_HEADINGS, (reach, 1)), np.tile(_BELOW_FIRST, reach) + 3 * rings
    for vertex in () if "labels" in stage.lettering.hide else vertices:
        label = sized(stage.lettering, "vertex", stage.lettering.name(stage.document.labels[vertex], INK), size)
        distances = stage.radii[vertex] + crowd.gap * 1.1 + rings[:, None] * size * 1.2
        centres = stage.points[vertex] + touching(headings, distances, label.width, label.height)
        best, cost = crowd.best(centres, label.width, label.height, dislike / 1000)
        if not cost:
            x, y = crowd.take(centres[best], label.width, label.height)
            leader = (float(stage.points[vertex, 0]), float(stage.points[vertex, 1])) if rings[best] else None
            yield replace(label, x=x, y=y, follows=(vertex,), leader=leader)


def share_labels(
    stage: Stage, shares: Sequence[tuple[Arc, Fraction]], crowd: Crowd, size: float, optional: bool
) -> Iterator[Label]:
    """The weight that each arc carries, on the arc. If `optional`, one with no free spot is left out."""
    for arc, share in () if "shares" in stage.lettering.hide else shares:
        label = sized(stage.lettering, "share", [[Run(stage.lettering.number(share), INK)]], size, plate=IDLE_ARC)
        centres, dislike = stage.along(arc.tail, arc.head, arc.bend, _ALONG_ARC), np.abs(_ALONG_ARC - 0.47) * 12
        if not optional:
            # A long number on a short arc stands beside it.
            aside = np.vstack([touching(_HEADINGS, gap, label.width, label.height) for gap in (0, size, 2 * size)])
            centres, dislike = np.vstack([centres, centres[0] + aside]), np.r_[dislike, 40 + np.hypot(*aside.T)]
        best, cost = crowd.best(centres, label.width, label.height, dislike)
        if optional and cost:
            continue
        x, y = crowd.take(centres[best], label.width, label.height)
        leader = (float(centres[0, 0]), float(centres[0, 1])) if best >= len(_ALONG_ARC) else None
        yield replace(label, x=x, y=y, follows=(arc.tail, arc.head), leader=leader)
