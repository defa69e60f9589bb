"""Marks that each know where they are. Every export draws a list of them.

A mark with a `key` is one that the author of a figure can take hold of.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from flgviz.files.document.figures import Key
from flgviz.files.document.model import Point
from flgviz.scene.marks.kinds import Label, Run
from flgviz.scene.marks.palette import WHITE
from flgviz.scene.marks.pen import PEN


@dataclass(frozen=True)
class Hatch:
    """Parallel lines on a plain ground, at each of the angles, in degrees."""

    ground: str
    colour: str
    angles: tuple[int, ...]
    spacing: float
    width: float


Fill = str | Hatch


@dataclass(frozen=True)
class Area:
    """A filled or outlined shape. Rings inside rings are holes."""

    rings: Sequence[Sequence[Sequence[float]]]
    fill: Fill | None
    outline: str | None
    width: float
    dash: float = 0
    """The gap between the dots of a dotted outline."""
    key: Key = ()


@dataclass(frozen=True)
class Disc:
    """A vertex. `name` is safe as a TikZ node's, and empty for one that is no vertex of a graph."""

    name: str
    x: float
    y: float
    radius: float
    slices: tuple[tuple[Fill, float], ...] = ()
    outline: str | None = None
    width: float = 0
    key: Key = ()
    on: "Disc | None" = None
    """The vertex that a facility's dot lies in."""
    square: bool = False
    """A site among vertices that are none: its outline is a square, with `radius` as half of the side."""

    @property
    def pie(self) -> "Disc":
        """The round pie that lies inside a site's square."""
        return Disc("", self.x, self.y, self.radius * PEN.site_pie, self.slices)

    def distance(self, x: float, y: float) -> float:
        """Return the distance of a point from the centre, measured so that all of the outline is `radius` away."""
        across = abs(x - self.x)
        down = abs(y - self.y)
        return max(across, down) if self.square else math.hypot(across, down)


@dataclass(frozen=True)
class Badge:
    """A facility's token. One in a legend has no name."""

    number: int
    x: float
    y: float
    size: float
    colour: str
    text_colour: str
    outline: str = WHITE
    name: str = ""
    least_text: float = 0
    formula: str = ""
    """Its name, if that is short maths."""

    @property
    def key(self) -> Key:
        return ("facility", str(self.number)) if self.name else ()

    @property
    def tag(self) -> Run:
        """The text on the token, such as f2. A bare number would read as a load."""
        if self.formula:
            return Run(self.formula, self.text_colour, kind="maths")
        return Run(f"f{self.number}", self.text_colour, bold=True)

    @property
    def text_size(self) -> float:
        """The size of the tag, which is smaller for more digits."""
        if self.number < 10 or self.formula:
            return max(self.size * PEN.token_text, self.least_text)
        return self.size * (PEN.long_token_text if self.number < 100 else PEN.longest_token_text)


@dataclass(frozen=True)
class Stem:
    """The line from a vertex's rim to under the badge of this name."""

    name: str
    vertex: Disc
    x: float
    y: float
    colour: str
    width: float


@dataclass(frozen=True)
class Arrow:
    """An arrow from rim to rim, on the curve of an `Arc`. `tip` is the length of its head."""

    tail: Disc
    head: Disc
    bend: float
    colour: str
    width: float
    tip: float
    dash: float = 0
    key: Key = ()
    two_way: bool = False


@dataclass(frozen=True)
class Line:
    """A straight line, such as the leader of a label."""

    start: Point
    end: Point
    colour: str
    width: float
    key: Key = ()
    """That of the label which it leads to."""


@dataclass(frozen=True)
class Curve:
    """Cubic Bézier pieces: a start, and then three points for each."""

    points: tuple[Point, ...]
    colour: str
    width: float
    key: Key = ()


@dataclass(frozen=True)
class Writing:
    """A label as a mark. It moves with the discs that it `follows`."""

    label: Label
    follows: tuple[Disc, ...] = ()
    veiled: bool = False
    """Whether what lies under it is paled: for a name on a map, or one that an arc crosses."""
    key: Key = ()


Mark = Area | Disc | Stem | Badge | Arrow | Line | Curve | Writing
