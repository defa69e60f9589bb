"""A finished figure, as the writers of all formats get it. Lengths are in points, and y grows downward."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from flgviz.figures.options import POINTS_PER_INCH
from flgviz.scene.marks.kinds import Box
from flgviz.scene.marks.placed import Badge, Mark, Stem, Writing


@dataclass(frozen=True)
class Block:
    """Marks, shifted by (x, y)."""

    name: str
    marks: list[Mark]
    x: float = 0
    y: float = 0


@dataclass(frozen=True)
class Sheet:
    blocks: list[Block]
    box: Box
    font: str

    @property
    def inches(self) -> tuple[float, float]:
        left, top, right, bottom = self.box
        return (right - left) / POINTS_PER_INCH, (bottom - top) / POINTS_PER_INCH

    @property
    def texts(self) -> Iterator[str]:
        labels = (mark.label for block in self.blocks for mark in block.marks if isinstance(mark, Writing))
        return (run.text for label in labels for line in label.lines for run in line)


def carrying(sheet: Sheet, before: Badge, after: Badge, part: float) -> Sheet:
    """The sheet with a token this part of the way to its next place, on top of everything."""
    blocks = []
    for block in sheet.blocks:
        if token := next((mark for mark in block.marks if isinstance(mark, Badge) and mark.name == before.name), None):
            x = before.x + (after.x - before.x) * part
            y = before.y + (after.y - before.y) * part
            others = [m for m in block.marks if not (isinstance(m, Stem | Badge) and m.name == token.name)]
            block = replace(block, marks=[*others, replace(token, x=x, y=y)])
        blocks.append(block)
    return replace(sheet, blocks=blocks)
