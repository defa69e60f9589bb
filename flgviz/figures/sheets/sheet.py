"""A finished figure, as the writers of all formats get it."""

from dataclasses import dataclass, replace

from flgviz.scene.marks.kinds import Box
from flgviz.scene.marks.placed import Badge, Mark, Stem

POINTS_PER_INCH = 72


@dataclass(frozen=True)
class Panel:
    """Marks, shifted by (x, y)."""

    name: str
    marks: list[Mark]
    x: float = 0
    y: float = 0


@dataclass(frozen=True)
class Sheet:
    panels: list[Panel]
    box: Box
    point: float
    """The length of a printer's point."""

    @property
    def inches(self) -> tuple[float, float]:
        left, top, right, bottom = self.box
        return (right - left) / self.point / POINTS_PER_INCH, (bottom - top) / self.point / POINTS_PER_INCH


def carrying(sheet: Sheet, before: Badge, after: Badge, part: float) -> Sheet:
    """The sheet with a token this part of the way to its next place, on top of everything."""
    panels = []
    for panel in sheet.panels:
        if token := next((mark for mark in panel.marks if isinstance(mark, Badge) and mark.name == before.name), None):
            x, y = before.x + (after.x - before.x) * part, before.y + (after.y - before.y) * part
            others = [m for m in panel.marks if not (isinstance(m, Stem | Badge) and m.name == token.name)]
            panel = replace(panel, marks=[*others, replace(token, x=x, y=y)])
        panels.append(panel)
    return replace(sheet, panels=panels)
