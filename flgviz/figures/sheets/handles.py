"""Lists the parts of a sheet that the page's figure editor can select and drag. Lengths are in points."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from flgviz.figures.drawings.adjustments import anchor_of
from flgviz.figures.sheets.sheet import Sheet, SheetBlock
from flgviz.files.document.figures import Key
from flgviz.files.document.model import Point
from flgviz.scene.marks.placed import Area, Arrow, Badge, Curve, Disc, Mark, Stem, Writing
from flgviz.scene.marks.shapes import Shape, shapes_of

_MOST_VERTICES = 400
_LEAST_RADIUS = 3
_ELLIPSIS_RADIUS = 5


@dataclass(frozen=True)
class Handle:
    """The area in which the pointer takes hold of a mark: a circle, a box or a path."""

    key: Key
    x: float = 0
    y: float = 0
    radius: float = 0
    """The radius of a vertex or an ellipsis."""
    size: Point | None = None
    """The width and the height of a label or a token."""
    path: str = ""
    """The SVG path of an arc, a brace or an outline."""
    at: Point | None = None
    """The offset of a label or a token from what it belongs to."""
    ends: tuple[Point, Point] | None = None
    """The centres of an arc's tail and head."""


def graphs_of(sheet: Sheet) -> Iterator[tuple[Point, list[Handle]]]:
    """Yield for each panel the origin of its drawing on the sheet, and its handles in the drawing's coordinates."""
    left, top, _, _ = sheet.box
    for block in sheet.blocks:
        if block.name == "Graph":
            yield (block.x - left, block.y - top), _handles(block)


def _handles(block: SheetBlock) -> list[Handle]:
    """Return the handles from bottom to top. On a large map, the smallest vertices get none."""
    handles = list(filter(None, (_handle(mark, block) for mark in block.marks)))
    paths = [handle for handle in handles if handle.path]
    circles = sorted((handle for handle in handles if handle.radius), key=lambda handle: -handle.radius)
    boxes = [handle for handle in handles if handle.size]
    return paths + circles[:_MOST_VERTICES] + boxes


def _handle(mark: Mark, block: SheetBlock) -> Handle | None:
    if isinstance(mark, Stem) or not mark.key or mark.key[0] == "inside":
        return None
    match mark:
        case Disc(_, x, y, radius):
            return Handle(mark.key, x, y, _ELLIPSIS_RADIUS if mark.key[0] == "ellipsis" else max(radius, _LEAST_RADIUS))
        case Badge(_, x, y, size):
            vertex = _vertex_under(mark, block)
            return Handle(mark.key, x, y, size=(size, size), at=(x - vertex.x, y - vertex.y))
        case Writing(label):
            anchor = anchor_of(mark)
            at = (label.x - anchor[0], label.y - anchor[1]) if anchor else None
            return Handle(mark.key, label.x, label.y, size=(label.width + 1, label.height - 0.2 * label.size), at=at)
        case Arrow(tail, head):
            return Handle(mark.key, path=_path(replace(mark, tip=0)), ends=((tail.x, tail.y), (head.x, head.y)))
        case Area() | Curve() if mark.key[0] == "note":
            return Handle(mark.key, path=_path(mark))
    return None


def _vertex_under(token: Badge, block: SheetBlock) -> Disc:
    return next(mark.vertex for mark in block.marks if isinstance(mark, Stem) and mark.name == token.name)


def _path(mark: Mark) -> str:
    return next((shape.path for shape in shapes_of(mark) if isinstance(shape, Shape)), "")
