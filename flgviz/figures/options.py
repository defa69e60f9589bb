"""The choices that shape an export. The dialog, the command and the Python API share them."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from numbers import Integral, Real

from flgviz.errors import InputError, quoted
from flgviz.files.document.figures import PARTS, Figure, read_figure
from flgviz.files.document.json_text import Entry
from flgviz.files.document.model import Document
from flgviz.game.dynamics import Order, exact_threshold
from flgviz.live.options import LOCKS
from flgviz.scene.marks.kinds import VIEWS, View

SUFFIXES = (".svg", ".pdf", ".png", ".tex", ".gif", ".html", ".csv", ".geojson")
CHARTS = ("loads", "welfare", "potential")
POINTS_PER_INCH = 72
PRINT_TYPE = 9
"""In the ink and poster styles, a figure's lengths are those for type of this size, and grow with it."""
_FLAGS = ("decimals", "greyscale", "maths", "blind")
_DPI = range(30, 2401)


@dataclass(frozen=True)
class AvailableSize:
    """What a figure or a drawing may take, and the size of its type, all in points."""

    width: float
    height: float
    type_size: float


PRESETS = {
    "column": AvailableSize(3.3 * POINTS_PER_INCH, 5.0 * POINTS_PER_INCH, 7),
    "full": AvailableSize(6.75 * POINTS_PER_INCH, 6.5 * POINTS_PER_INCH, 8),
    # Beamer's 16:9 frame. Scaled up to fill a PowerPoint slide, the type is 19 points.
    "slide": AvailableSize(5.5 * POINTS_PER_INCH, 3.1 * POINTS_PER_INCH, 9),
}


def room_of(figure: Figure) -> AvailableSize:
    """The screen style's type is its smallest. That of the others is the size of a caption."""
    is_narrow = figure.width is not None and figure.width < 4.5 * POINTS_PER_INCH
    available = PRESETS[figure.preset or ("column" if is_narrow else "full")]
    usual = available.type_size if figure.style == "screen" else 11 if figure.preset == "slide" else PRINT_TYPE
    return AvailableSize(figure.width or available.width, figure.height or available.height, figure.type_size or usual)


def enlargement(figure: Figure, type_size: float) -> float:
    return 1 if figure.style == "screen" else type_size / PRINT_TYPE


@dataclass(frozen=True)
class FigureOptions:
    """None leaves a choice to the saved figure, or else to the style."""

    figure: str | None = None
    """The name of one that the game holds."""
    view: View | None = None
    style: str | None = None
    font: str | None = None
    preset: str | None = None
    width: str | None = None
    height: str | None = None
    type_size: float | None = None
    hide: Collection[str] = ()
    show: Collection[str] = ()
    decimals: bool | None = None
    greyscale: bool | None = None
    maths: bool | None = None
    dpi: int | None = None
    transparent: bool = False
    bare: bool = False
    """For LaTeX: no document around the picture, the frame or the table."""
    blind: bool | None = None
    dynamics: bool = False
    steps: Sequence[int] = ()
    """Steps of the dynamics. The start is 0, and the last is −1."""
    order: Order | None = None
    seed: int | None = None
    algorithm_step: int | None = None
    """A step of the paper's algorithms, counted like `steps`."""
    chart: str | None = None
    loads_table: bool = False
    lock: Collection[str] = ()
    """What the reader of a live file cannot change."""
    threshold: object = None
    """Of the dynamics."""
    sweep: Sequence[object] | None = None
    """A vertex, and the least and the greatest weight for it: the chart of that sweep."""

    def __post_init__(self) -> None:
        for what, value, choices in (("view", self.view, VIEWS), ("chart", self.chart, CHARTS)):
            if value is not None and value not in choices:
                raise InputError(f"The {what} {quoted(value)} is unknown. Choose from {', '.join(choices)}.")
        for name in ("hide", "show", "lock"):
            if isinstance(parts := getattr(self, name), str):
                object.__setattr__(self, name, [parts])
        if unknown := [part for part in self.lock if part not in LOCKS]:
            raise InputError(f"{quoted(unknown[0])} cannot be locked. Choose from {', '.join(LOCKS)}.")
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
        if self.sweep is not None and (not isinstance(self.sweep, list | tuple) or len(self.sweep) != 3):
            raise InputError(f"The sweep is {quoted(self.sweep)}. Give a vertex, its least weight and its greatest.")
        if self.sweep and (
            self.dynamics or self.steps or self.chart or self.loads_table or self.algorithm_step is not None
        ):
            raise InputError("A sweep is a chart of its own. Leave out dynamics, steps, chart, table and algorithm.")
        read_figure(self._over({}), ())

    @property
    def is_chart(self) -> bool:
        return bool(self.chart or self.sweep)

    def of(self, document: Document) -> tuple["FigureOptions", Entry]:
        """The options with their figure named, if they have one, and that figure's entry with them applied."""
        name = document.shown_figure if self.figure is None else self.figure
        if name is None:
            return self, self._over({})
        saved = document.content.get("graph", {}).get("figures")
        if not isinstance(name, str) or not isinstance(saved, dict) or name not in saved:
            names = ", ".join(map(quoted, document.figures))
            known = f"It has {names}." if names else "Compose one with Export on the page, and save the game."
            raise InputError(f"The game has no figure named {quoted(name)}. {known}")
        try:
            read_figure(saved[name], document.ids)
        except InputError as error:
            raise InputError(f"The figure {quoted(name)} is damaged: {error}") from None
        return replace(self, figure=name), self._over(saved[name])

    def _over(self, saved: Entry) -> Entry:
        given = {name: getattr(self, name) for name in ("style", "font", "preset", "width", "height", "order")}
        given |= {name: bool(flag) for name in _FLAGS if (flag := getattr(self, name)) is not None}
        given["seed"] = int(self.seed) if isinstance(self.seed, Integral) else self.seed
        given["threshold"] = None if self.threshold is None else str(exact_threshold(self.threshold))
        given["type_size"] = float(self.type_size) if isinstance(self.type_size, Real) else self.type_size
        if self.preset:
            saved = {key: value for key, value in saved.items() if key not in ("width", "height")}
        for key, wanted, unwanted in (("hide", self.hide, self.show), ("show", self.show, self.hide)):
            if wanted or (unwanted and saved.get(key)):
                parts = [part for part in saved.get(key) or () if part not in (*wanted, *unwanted)]
                given[key] = parts + sorted(wanted, key=lambda part: PARTS.index(part) if part in PARTS else 0)
        panels = saved.get("panels") or [{}]
        if self.steps:
            given["panels"] = panels = [panels[0] | {"placement": int(step)} for step in self.steps]
        if self.view:
            given["panels"] = [panel | {"view": self.view} for panel in panels]
        return saved | {key: value for key, value in given.items() if value is not None}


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
