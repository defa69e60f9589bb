"""Breaks a sequence of words and symbols into centred lines. Lengths are in ems until the marks are made."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from flgviz.scene.marks.placed import Mark

_LINE_PITCH = 1.68
_GAP_BETWEEN_BOXES = 1.0
_GAP_WITHIN_A_BOX = 0.3
_NARROWING = 0.95


@dataclass(frozen=True)
class InlineBox:
    """Words or symbols that are never split between lines, such as one entry of a legend."""

    width: float
    marks: Callable[[float, float, float], list[Mark]]
    """Makes its marks, given the x of its left end, the y of its middle, and the length of an em."""

    def __add__(self, other: "InlineBox") -> "InlineBox":
        """Join two boxes into one, with a small gap between them."""
        offset = self.width + _GAP_WITHIN_A_BOX if self.width else 0

        def marks(left: float, y: float, em: float) -> list[Mark]:
            return self.marks(left, y, em) + other.marks(left + offset * em, y, em)

        return InlineBox(offset + other.width, marks)


@dataclass(frozen=True)
class Paragraph:
    """Boxes in centred lines."""

    lines: list[list[InlineBox]]
    pitch: float = _LINE_PITCH
    """The distance from one line to the next."""

    @classmethod
    def balanced(cls, boxes: Sequence[InlineBox], width: float) -> "Paragraph":
        """Use as few lines as the width allows, and narrow them until they are about equally long."""
        lines = _broken_greedily(boxes, width)
        while len(lines) > 1:
            width *= _NARROWING
            narrower = _broken_greedily(boxes, width)
            if len(narrower) != len(lines) or width <= 1:
                break
            lines = narrower
        return cls(lines)

    @classmethod
    def column(cls, boxes: Sequence[InlineBox]) -> "Paragraph":
        """Put one box on each line, flush left."""
        widest = max((box.width for box in boxes), default=0)
        return cls([[InlineBox(widest, box.marks)] for box in boxes])

    @classmethod
    def with_heading(cls, boxes: Sequence[InlineBox], width: float) -> "Paragraph":
        """Use one or two lines if that is enough. Otherwise put the first box above a grid of the others."""
        flowing = cls.balanced(boxes, width)
        if len(flowing.lines) <= 2:
            return flowing
        heading, *entries = boxes
        widest = max(entry.width for entry in entries)
        most_columns = max(int((width + _GAP_BETWEEN_BOXES) / (widest + _GAP_BETWEEN_BOXES)), 1)
        rows = math.ceil(len(entries) / most_columns)
        columns = math.ceil(len(entries) / rows)
        cells = [InlineBox(widest, entry.marks) for entry in entries]
        # Lines are centred, so blank cells keep the last row in its columns.
        while len(cells) < rows * columns:
            cells.append(InlineBox(widest, lambda *_: []))
        return cls([[heading], *(cells[row * columns : (row + 1) * columns] for row in range(rows))])

    @property
    def width(self) -> float:
        return max(map(_length, self.lines), default=0)

    @property
    def height(self) -> float:
        return self.pitch * len(self.lines)

    def marks(self, em: float) -> list[Mark]:
        """Make the marks, in points, with the middle of the paragraph's top edge as their origin."""
        marks = []
        for number, line in enumerate(self.lines):
            left = -_length(line) / 2
            for box in line:
                marks += box.marks(left * em, (number + 0.5) * self.pitch * em, em)
                left += box.width + _GAP_BETWEEN_BOXES
        return marks


def _length(line: Sequence[InlineBox]) -> float:
    return sum(box.width + _GAP_BETWEEN_BOXES for box in line) - _GAP_BETWEEN_BOXES


def _broken_greedily(boxes: Sequence[InlineBox], width: float) -> list[list[InlineBox]]:
    lines: list[list[InlineBox]] = []
    for box in boxes:
        if not lines or _length([*lines[-1], box]) > width:
            lines.append([])
        lines[-1].append(box)
    return lines
