"""A drawn panel, with a record of what did not fit into it."""

from dataclasses import dataclass

from flgviz.files.document.model import Point
from flgviz.scene.marks.kinds import Box, LegendEntry
from flgviz.scene.marks.placed import Mark


@dataclass(frozen=True)
class Drawing:
    """The marks of one panel. Lengths are in points."""

    marks: list[Mark]
    box: Box
    unit: Point
    """The length on paper of one unit of the game file's coordinates, across and down."""
    type_size: float
    """The size of the smallest text."""
    legend: tuple[LegendEntry, ...] = ()
    is_map: bool = False
    crowded: bool = False
    """Whether some labels overlap or found no place."""
    squeezed: bool = False
    """Whether the vertices had to stand much closer together than suits the type."""
    crossed: int = 0
    """The number of labels that an arc runs under."""
    shares_left_out: int = 0
    """The number of arc shares that found no place."""
