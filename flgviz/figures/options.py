"""The choices that shape an export. The dialog, the command and the Python API share them."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from numbers import Integral

from flgviz.errors import InputError, quoted
from flgviz.game.dynamics import ORDERS, Order
from flgviz.scene.marks.kinds import VIEWS, View

SUFFIXES = (".svg", ".pdf", ".png", ".tex", ".gif", ".html", ".csv")
PARTS = ("weights", "labels", "shares", "unused", "loads", "legend")
CHARTS = ("loads", "welfare", "potential")
_DPI = range(30, 2401)


@dataclass(frozen=True)
class Preset:
    """The room that a figure may take, in inches, and the size of its smallest type, in points."""

    width: float
    height: float
    type_size: float


PRESETS = {
    "column": Preset(3.3, 5.0, 7),
    "full": Preset(6.75, 6.5, 8),
    # Beamer's 16:9 frame. Scaled up to fill a PowerPoint slide, the type is 19 points.
    "slide": Preset(5.5, 3.1, 9),
}


@dataclass(frozen=True)
class FigureOptions:
    view: View = "shares"
    preset: str = "full"
    hide: Collection[str] = ()
    """Some of `PARTS`."""
    decimals: bool = False
    greyscale: bool = False
    maths: bool = False
    dpi: int | None = None
    transparent: bool = False
    bare: bool = False
    """For LaTeX: no document around the picture, the frame or the table."""
    dynamics: bool = False
    steps: Sequence[int] = ()
    """Steps of the dynamics. The start is 0, and the last is −1."""
    order: Order = "round-robin"
    seed: int = 0
    algorithm_step: int | None = None
    """A step of the paper's algorithms, counted like `steps`."""
    chart: str | None = None
    loads_table: bool = False

    def __post_init__(self) -> None:
        _one_of("view", self.view, VIEWS)
        _one_of("preset", self.preset, list(PRESETS))
        _one_of("order", self.order, ORDERS)
        if self.chart is not None:
            _one_of("chart", self.chart, CHARTS)
        if isinstance(self.hide, str):
            object.__setattr__(self, "hide", [self.hide])
        for part in self.hide:
            _one_of("part", part, PARTS)
        if self.dpi is not None and self.dpi not in _DPI:
            raise InputError(
                f"The resolution is {quoted(self.dpi)}. Choose a whole number from {_DPI[0]} to {_DPI[-1]} dpi."
            )
        if not isinstance(self.steps, Sequence) or not all(isinstance(step, Integral) for step in self.steps):
            raise InputError(f"The steps are {quoted(self.steps)}. List whole numbers: 0 is the start, -1 the end.")
        if self.algorithm_step is not None and not isinstance(self.algorithm_step, Integral):
            raise InputError(f"The algorithm's step is {quoted(self.algorithm_step)}. Give a whole number.")
        if self.algorithm_step is not None and (self.dynamics or self.steps or self.chart or self.loads_table):
            raise InputError(
                "A step of the algorithm is a figure of its own. Leave out dynamics, steps, chart and table."
            )

    def shows(self, part: str) -> bool:
        return part not in self.hide


def parse_steps(text: str) -> tuple[int, ...]:
    """A list as one types it.

    >>> parse_steps("0, 2 last")
    (0, 2, -1)
    """
    words = text.replace(",", " ").split()
    for word in words:
        if not re.fullmatch(r"(?ai)last|-?\d{1,9}", word):
            raise InputError(f'{quoted(word)} is not a step. List whole numbers or "last", such as "0, 2, last".')
    return tuple(-1 if word.lower() == "last" else int(word) for word in words)


def parse_step(text: str) -> int:
    if len(steps := parse_steps(text)) != 1:
        raise InputError('Give one step of the algorithm: a whole number, or "last".')
    return steps[0]


def _one_of(what: str, value: object, choices: Sequence[str]) -> None:
    if value not in choices:
        raise InputError(f"The {what} {quoted(value)} is unknown. Choose from {', '.join(choices)}.")
