"""The marks that a scene is made of. Lengths are in the drawing's units, and y grows downward."""

from dataclasses import dataclass
from typing import Literal, get_args

from flgviz.files.document.model import Point

View = Literal["shares", "sets", "layers"]
VIEWS: tuple[View, ...] = get_args(View)
VIEW_NAMES: dict[View, str] = {"shares": "Shares", "sets": "Shared sets", "layers": "Layers"}
LabelKind = Literal["vertex", "share", "length", "caption", "note"]
Box = tuple[float, float, float, float]  # left, top, right, bottom


@dataclass(frozen=True)
class Window:
    """The part of a map that is on screen, and how many of the drawing's units one pixel spans."""

    box: Box
    pixel: float
    idle_arcs: bool = False
    """Whether to show the arcs that carry nothing too, unless there are too many."""


@dataclass(frozen=True)
class Pie:
    """How a vertex looks: slices of a colour and a part of 1, clockwise from the top. Without any it is hollow."""

    slices: tuple[tuple[str, float], ...]
    outline: str


@dataclass(frozen=True)
class Token:
    """A facility: a square of side `size`, on a stem from its vertex."""

    facility: int
    vertex: int
    x: float
    y: float
    size: float
    colour: str
    text_colour: str


@dataclass(frozen=True)
class Arc:
    """A quadratic curve whose control point lies `bend` to the right of the straight line's middle."""

    tail: int
    head: int
    bend: float
    colour: str
    width: float
    tip: float
    """The length of the arrowhead."""


@dataclass(frozen=True)
class Run:
    """A stretch of text in one style."""

    text: str
    colour: str
    bold: bool = False
    kind: Literal["words", "name", "maths"] = "words"
    """flgviz's own words and numbers, a user's text, or TeX's maths without the dollar signs."""


@dataclass(frozen=True)
class Label:
    """Lines of text, centred in a box whose centre is (x, y). A note is set flush left."""

    kind: LabelKind
    lines: tuple[tuple[Run, ...], ...]
    size: float
    width: float
    height: float
    x: float = 0
    y: float = 0
    follows: tuple[int, ...] = ()
    """The vertices that it moves with."""
    plate: str | None = None
    """The outline of a white plate under the text."""
    leader: Point | None = None
    """The far end of a line to what it names."""


@dataclass(frozen=True)
class Region:
    """An area that holds exactly `vertices` and the tokens of `facilities`. Rings inside rings are holes."""

    rings: tuple[list[list[float]], ...]
    fill: str
    outline: str | None
    vertices: tuple[int, ...]
    facilities: tuple[int, ...]


@dataclass(frozen=True)
class LegendEntry:
    """An entry of the legend: the kind of its symbol, its words, and the colours and `sample` text of the symbol."""

    symbol: Literal["pie", "hollow", "site", "token", "dot", "arc", "move", "region", "scale", "text"]
    text: str
    colours: tuple[str, ...] = ()
    sample: str = ""


@dataclass(frozen=True)
class GroupKey:
    """A layer or shared client set, in words."""

    name: str
    ratio: str
    exact: str
    members: str
    fill: str
    outline: str


@dataclass(frozen=True)
class Scene:
    """All that the picture of one equilibrium shows, apart from the positions and radii, which the geometry has."""

    pixel: float
    """The length to draw a hairline at."""
    vertex_scale: float
    """The factor on the geometry's radii."""
    pies: tuple[Pie, ...]
    pie_of: list[int]
    """For each vertex, its place in `pies`."""
    tokens: tuple[Token, ...]
    arcs: tuple[Arc, ...]
    labels: tuple[Label, ...]
    regions: tuple[Region, ...]
    legend: tuple[LegendEntry, ...]
    groups: tuple[GroupKey, ...]
    shares_left_out: int = 0
    """How many shares of a diagram found no spot for their label."""
