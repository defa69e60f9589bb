"""A finished figure, as the writers of all formats get it. Lengths are in points, and y grows downward."""

from collections.abc import Iterator
from dataclasses import dataclass

from flgviz.figures.options import POINTS_PER_INCH
from flgviz.scene.marks.kinds import Box
from flgviz.scene.marks.placed import Mark, Writing


@dataclass(frozen=True)
class SheetBlock:
    """A part of a sheet, such as "Graph" or "Legend". Its marks are drawn shifted by (x, y)."""

    name: str
    marks: list[Mark]
    x: float = 0
    y: float = 0


@dataclass(frozen=True)
class Sheet:
    """One page, slide or frame of a figure."""

    blocks: list[SheetBlock]
    box: Box
    font: str

    @property
    def inches(self) -> tuple[float, float]:
        """The width and the height of the sheet."""
        left, top, right, bottom = self.box
        return (right - left) / POINTS_PER_INCH, (bottom - top) / POINTS_PER_INCH

    @property
    def texts(self) -> Iterator[str]:
        """The text of every run of every label on the sheet."""
        labels = (mark.label for block in self.blocks for mark in block.marks if isinstance(mark, Writing))
        return (run.text for label in labels for line in label.lines for run in line)
