"""What an author did to single arcs and labels, applied to a drawing of any style."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from flgviz.figures.drawings.styling import Styling
from flgviz.files.document.figures import Key, Touch
from flgviz.files.document.model import Point
from flgviz.scene.marks.palette import HIGHLIGHT
from flgviz.scene.marks.placed import Arrow, Badge, Line, Mark, Stem, Writing
from flgviz.scene.picture.drawing import leader

_UNTOUCHED = Touch()


def anchor_of(writing: Writing) -> Point | None:
    """What a touch's `at` starts from. None for a label that belongs to no vertex, which starts where it would be."""
    if not (discs := writing.follows):
        return None
    return sum(disc.x for disc in discs) / len(discs), sum(disc.y for disc in discs) / len(discs)


def with_arcs_touched(marks: Sequence[Mark], touches: Mapping[Key, Touch], styling: Styling) -> list[Mark]:
    """A share goes with its arc."""
    shifts: dict[Key, Point | None] = {}
    touched: list[Mark] = []
    for mark in marks:
        if not isinstance(mark, Arrow) or not (touch := touches.get(mark.key)):
            touched.append(mark)
            continue
        bend = mark.bend if touch.bend is None else touch.bend
        share = ("share", *mark.key[1:])
        across = mark.head.x - mark.tail.x
        down = mark.head.y - mark.tail.y
        part = (bend - mark.bend) / 2 / max(math.hypot(across, down), 1e-9)
        shifts[share] = None if touch.hidden else (-down * part, across * part)
        arrow = replace(mark, bend=bend, dash=0.26 * styling.em if touch.dashed else mark.dash)
        if touch.highlighted:
            colour = arrow.colour if styling.figure.style == "ink" else HIGHLIGHT
            arrow = replace(arrow, colour=colour, width=max(arrow.width, styling.line) * 2.6, tip=arrow.tip * 1.45)
        touched += [arrow] * (not touch.hidden)
    return [shifted for mark in touched for shifted in _shifted(mark, shifts)]


def _shifted(mark: Mark, shifts: Mapping[Key, Point | None]) -> Iterator[Mark]:
    if not isinstance(mark, Writing | Line) or mark.key not in shifts:
        yield mark
    elif (shift := shifts[mark.key]) and isinstance(mark, Writing):
        yield replace(mark, label=replace(mark.label, x=mark.label.x + shift[0], y=mark.label.y + shift[1]))
    elif shift == (0, 0):
        yield mark


def with_labels_touched(marks: Sequence[Mark], touches: Mapping[Key, Touch], styling: Styling) -> list[Mark]:
    """A label that was taken far from its vertex gets a line to it."""
    stems = {mark.name: mark for mark in marks if isinstance(mark, Stem)}
    tokens = {mark.name: touches.get(mark.key, _UNTOUCHED) for mark in marks if isinstance(mark, Badge)}
    touched: list[Mark] = []
    for mark in marks:
        touch = tokens[mark.name] if isinstance(mark, Stem) else touches.get(mark.key, _UNTOUCHED)
        if not isinstance(mark, Writing | Line | Stem | Badge) or not (touch.hidden or touch.at):
            touched.append(mark)
        elif touch.hidden or not touch.at or isinstance(mark, Line):
            continue
        elif isinstance(mark, Writing):
            touched += _moved(mark, touch.at, styling)
        else:
            vertex = stems[mark.name].vertex
            touched.append(replace(mark, x=vertex.x + touch.at[0], y=vertex.y + touch.at[1]))
    return touched


def _moved(writing: Writing, at: Point, styling: Styling) -> Iterator[Mark]:
    label = writing.label
    x, y = anchor_of(writing) or (label.x, label.y)
    label = replace(label, x=x + at[0], y=y + at[1])
    if len(writing.follows) == 1:
        radius = writing.follows[0].radius
        gap = math.hypot(max(abs(at[0]) - label.width / 2, 0), max(abs(at[1]) - label.height / 2, 0)) - radius
        part = (radius + 0.12 * styling.em) / max(math.hypot(*at), 1e-9)
        label = replace(label, leader=(x + at[0] * part, y + at[1] * part) if gap > styling.em else None)
    elif writing.follows:
        label = replace(label, leader=None)
    yield from leader(label, 0.6 * styling.line, writing.key)
    yield replace(writing, label=label)
