"""Where the page's figure editor can take hold of a sheet. Lengths are in points."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from flgviz.figures.drawings.retouching import anchor_of
from flgviz.figures.sheets.sheet import Block, Sheet
from flgviz.files.document.figures import Key
from flgviz.files.document.model import Point
from flgviz.scene.marks.placed import Area, Arrow, Badge, Curve, Disc, Mark, Stem, Writing
from flgviz.scene.marks.shapes import Shape, shapes_of

_MOST_VERTICES = 400
_LEAST_RADIUS = 3


@dataclass(frozen=True)
class Handle:
    key: Key
    x: float = 0
    y: float = 0
    radius: float = 0
    """For a vertex. A label has a `size` instead, and anything else a `path`."""
    size: Point | None = None
    path: str = ""
    at: Point | None = None
    """Where a label is from what it belongs to."""
    ends: tuple[Point, Point] | None = None


def graphs_of(sheet: Sheet) -> Iterator[tuple[Point, list[Handle]]]:
    """For each panel, where its drawing's origin lies, and its handles in that drawing's own coordinates."""
    for block in (block for block in sheet.blocks if block.name == "Graph"):
        found = [handle for mark in block.marks if (handle := _handle(mark, block))]
        # Later ones lie on top. A map's smallest vertices are out of reach.
        discs = sorted((handle for handle in found if handle.radius), key=lambda handle: -handle.radius)
        handles = [each for each in found if each.path] + discs[:_MOST_VERTICES] + [each for each in found if each.size]
        yield (block.x - sheet.box[0], block.y - sheet.box[1]), handles


def _handle(mark: Mark, block: Block) -> Handle | None:
    if isinstance(mark, Stem) or not mark.key or mark.key[0] == "inside":
        return None
    match mark:
        case Disc(_, x, y, radius):
            return Handle(mark.key, x, y, 5 if mark.key[0] == "ellipsis" else max(radius, _LEAST_RADIUS))
        case Badge(_, x, y, size):
            vertex = next(each.vertex for each in block.marks if isinstance(each, Stem) and each.name == mark.name)
            return Handle(mark.key, x, y, size=(size, size), at=(x - vertex.x, y - vertex.y))
        case Writing(label):
            at = (label.x - anchor[0], label.y - anchor[1]) if (anchor := anchor_of(mark)) else None
            return Handle(mark.key, label.x, label.y, size=(label.width + 1, label.height - 0.2 * label.size), at=at)
        case Arrow(tail, head):
            return Handle(mark.key, path=_path(replace(mark, tip=0)), ends=((tail.x, tail.y), (head.x, head.y)))
        case Area() | Curve() if mark.key[0] == "note":
            return Handle(mark.key, path=_path(mark))
    return None


def _path(mark: Mark) -> str:
    return next((shape.path for shape in shapes_of(mark) if isinstance(shape, Shape)), "")
