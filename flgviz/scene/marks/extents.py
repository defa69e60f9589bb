"""Measuring and scaling placed marks."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np

from flgviz.files.document.places import Floats
from flgviz.scene.marks.kinds import Box
from flgviz.scene.marks.placed import Area, Arrow, Badge, Curve, Disc, Line, Mark, Stem, Writing
from flgviz.scene.marks.shapes import visible_curve

Kind = TypeVar("Kind", bound=Mark)


def points_along(arrow: Arrow, count: int) -> Floats:
    """Return `count` points along the visible part of an arrow, or none if its discs hide all of it."""
    curve = visible_curve(arrow)
    parts = np.linspace(0, 1, count)[:, None]
    if not len(curve):
        return np.zeros((0, 2))
    beads: Floats = (1 - parts) ** 2 * curve[0] + 2 * parts * (1 - parts) * curve[1] + parts**2 * curve[2]
    return beads


def extent(marks: Iterable[Mark], margin: float = 0) -> Box:
    """Return the box around the marks. Stems and straight arrows are taken to lie between the others."""
    points: list[Sequence[float]] = []

    def add(x: float, y: float, across: float, down: float) -> None:
        points.extend([(x - across, y - down), (x + across, y + down)])

    for mark in marks:
        match mark:
            case Area(rings):
                points += [point for ring in rings for point in ring]
            case Disc(_, x, y, radius):
                add(x, y, radius, radius)
            case Badge(_, x, y, size):
                add(x, y, size / 2, size / 2)
            case Arrow(bend=bend) if bend:
                for x, y in points_along(mark, 9).tolist():
                    add(x, y, mark.tip / 3, mark.tip / 3)
            case Line(start, end):
                points += [start, end]
            case Curve():
                points += mark.points
            case Writing(label):
                add(label.x, label.y, label.width / 2, label.height / 2)
    corners = np.array(points or [(0, 0), (1, 1)], dtype=float)
    left, top, right, bottom = np.concatenate([corners.min(axis=0) - margin, corners.max(axis=0) + margin]).tolist()
    return left, top, right, bottom


def union(boxes: Iterable[Box]) -> Box:
    """Return the box around some boxes."""
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)


_LENGTHS = {
    Area: ("width", "dash"),
    Disc: ("x", "y", "radius", "width"),
    Badge: ("x", "y", "size", "least_text"),
    Stem: ("x", "y", "width"),
    Arrow: ("bend", "width", "tip", "dash"),
    Line: ("width",),
    Curve: ("width",),
    Writing: (),
}
"""For each kind of mark, the fields that hold a single length."""


def scaled(mark: Kind, factor: float) -> Kind:
    """Return a mark scaled about the origin. Hatchings stay as they are, so scale before turning to greyscale."""

    def times(points: Sequence[Sequence[float]]) -> list[tuple[float, float]]:
        return [(x * factor, y * factor) for x, y in points]

    changes = {name: getattr(mark, name) * factor for name in _LENGTHS[type(mark)]}
    for name in ("on", "vertex", "tail", "head"):
        if disc := getattr(mark, name, None):
            changes[name] = scaled(disc, factor)
    match mark:
        case Area(rings):
            changes["rings"] = list(map(times, rings))
        case Line(start, end):
            changes["start"], changes["end"] = times([start, end])
        case Curve(points):
            changes["points"] = tuple(times(points))
        case Writing(label, follows):
            lengths = {name: getattr(label, name) * factor for name in ("size", "width", "height", "x", "y")}
            leader = times([label.leader])[0] if label.leader else None
            changes["label"] = replace(label, leader=leader, **lengths)
            changes["follows"] = tuple(scaled(disc, factor) for disc in follows)
    return replace(mark, **changes)
