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
_SLIDE_PRINT_TYPE = 11
_NARROWEST_FULL_WIDTH = 4.5 * POINTS_PER_INCH
_COPIED_FIELDS = ("style", "font", "preset", "width", "height", "order")
_FLAGS = ("decimals", "greyscale", "maths", "blind")
_DPI = range(30, 2401)


@dataclass(frozen=True)
class AvailableSize:
    """The width and height that a figure or a panel may take, and the size of its type, all in points."""

    width: float
    height: float
    type_size: float


PRESETS = {
    "column": AvailableSize(3.3 * POINTS_PER_INCH, 5.0 * POINTS_PER_INCH, 7),
    "full": AvailableSize(6.75 * POINTS_PER_INCH, 6.5 * POINTS_PER_INCH, 8),
    # Beamer's 16:9 frame. Scaled up to fill a PowerPoint slide, the type is 19 points.
    "slide": AvailableSize(5.5 * POINTS_PER_INCH, 3.1 * POINTS_PER_INCH, 9),
}


def available_size(figure: Figure) -> AvailableSize:
    """Return the size that the figure asks for. What it leaves open comes from its preset and its style.

    In the screen style, the type size is that of the smallest text. In the print styles, it is that of a caption.
    """
    is_narrow = figure.width is not None and figure.width < _NARROWEST_FULL_WIDTH
    preset = PRESETS[figure.preset or ("column" if is_narrow else "full")]
    if figure.style == "screen":
        usual_type = preset.type_size
    elif figure.preset == "slide":
        usual_type = _SLIDE_PRINT_TYPE
    else:
        usual_type = PRINT_TYPE
    return AvailableSize(figure.width or preset.width, figure.height or preset.height, figure.type_size or usual_type)


def enlargement(figure: Figure, type_size: float) -> float:
    """Return the factor by which the lengths that a figure stores grow at this type size."""
    return 1 if figure.style == "screen" else type_size / PRINT_TYPE


@dataclass(frozen=True)
class FigureOptions:
    """The options of one export. None leaves a choice to the saved figure, or else to the style."""

    figure: str | None = None
    """The name of a figure that the game holds."""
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
    """Whether LaTeX comes without a document around the picture, the frame or the table."""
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
    """The factor by which a move must raise a load, for the dynamics to make it."""
    sweep: Sequence[object] | None = None
    """Asks for the chart of a sweep. It holds a vertex, and the least and the greatest weight to give it."""

    def __post_init__(self) -> None:
        for name in ("hide", "show", "lock"):
            parts = getattr(self, name)
            if isinstance(parts, str):  # A single name is accepted in place of a list.
                object.__setattr__(self, name, [parts])
        self._check_choices()
        self._check_steps()
        self._check_sweep()
        read_figure(self._applied_to({}), ())  # This checks the options that a figure stores.

    def _check_choices(self) -> None:
        for what, value, choices in (("view", self.view, VIEWS), ("chart", self.chart, CHARTS)):
            if value is not None and value not in choices:
                raise InputError(f"The {what} {quoted(value)} is unknown. Choose from {', '.join(choices)}.")
        for part in self.lock:
            if part not in LOCKS:
                raise InputError(f"{quoted(part)} cannot be locked. Choose from {', '.join(LOCKS)}.")
        if self.dpi is not None and self.dpi not in _DPI:
            raise InputError(
                f"The resolution is {quoted(self.dpi)}. Choose a whole number from {_DPI[0]} to {_DPI[-1]} dpi."
            )

    def _check_steps(self) -> None:
        if not isinstance(self.steps, Sequence) or not all(isinstance(step, Integral) for step in self.steps):
            raise InputError(f"The steps are {quoted(self.steps)}. List whole numbers: 0 is the start, -1 the end.")
        if self.algorithm_step is None:
            return
        if not isinstance(self.algorithm_step, Integral):
            raise InputError(f"The algorithm's step is {quoted(self.algorithm_step)}. Give a whole number.")
        if self._asks_for_run_or_table:
            raise InputError(
                "A step of the algorithm is a figure of its own. Leave out dynamics, steps, chart and table."
            )

    def _check_sweep(self) -> None:
        if self.sweep is None:
            return
        if not isinstance(self.sweep, list | tuple) or len(self.sweep) != 3:
            raise InputError(f"The sweep is {quoted(self.sweep)}. Give a vertex, its least weight and its greatest.")
        if self._asks_for_run_or_table or self.algorithm_step is not None:
            raise InputError("A sweep is a chart of its own. Leave out dynamics, steps, chart, table and algorithm.")

    @property
    def _asks_for_run_or_table(self) -> bool:
        return bool(self.dynamics or self.steps or self.chart or self.loads_table)

    @property
    def is_chart(self) -> bool:
        return bool(self.chart or self.sweep)

    @property
    def shows_panels(self) -> bool:
        """Whether a picture shows the figure's panels, and not a chart or a step of the algorithm."""
        return not self.is_chart and self.algorithm_step is None

    def of(self, document: Document) -> tuple["FigureOptions", Entry]:
        """Find the saved figure that these options start from: the one that they name, or the one that the game shows.

        Return the options with that figure's name filled in, and the figure's JSON with the options applied.
        """
        name = document.shown_figure if self.figure is None else self.figure
        if name is None:
            return self, self._applied_to({})
        saved = document.content.get("graph", {}).get("figures")
        if not isinstance(name, str) or not isinstance(saved, dict) or name not in saved:
            names = ", ".join(map(quoted, document.figures))
            known = f"It has {names}." if names else "Compose one with Export on the page, and save the game."
            raise InputError(f"The game has no figure named {quoted(name)}. {known}")
        try:
            read_figure(saved[name], document.ids)
        except InputError as error:
            raise InputError(f"The figure {quoted(name)} is damaged: {error}") from None
        return replace(self, figure=name), self._applied_to(saved[name])

    def _applied_to(self, saved: Entry) -> Entry:
        """Return a figure's JSON with each option that is given in place of the saved value."""
        if self.preset:
            saved = {key: value for key, value in saved.items() if key not in ("width", "height")}
        given = self._simple_fields()
        given["hide"] = _merged_parts(saved.get("hide") or (), added=self.hide, removed=self.show)
        given["show"] = _merged_parts(saved.get("show") or (), added=self.show, removed=self.hide)
        given["panels"] = self._changed_panels(saved.get("panels") or [{}])
        return saved | {key: value for key, value in given.items() if value is not None}

    def _simple_fields(self) -> Entry:
        """Return the options that simply replace a figure's field, with numbers and flags in the types of JSON."""
        fields = {name: getattr(self, name) for name in _COPIED_FIELDS}
        for name in _FLAGS:
            flag = getattr(self, name)
            fields[name] = None if flag is None else bool(flag)
        fields["seed"] = int(self.seed) if isinstance(self.seed, Integral) else self.seed
        fields["threshold"] = None if self.threshold is None else str(exact_threshold(self.threshold))
        fields["type_size"] = float(self.type_size) if isinstance(self.type_size, Real) else self.type_size
        return fields

    def _changed_panels(self, panels: list[Entry]) -> list[Entry] | None:
        """Return the panels with the steps and the view applied, or None if neither is given."""
        if not self.steps and not self.view:
            return None
        if self.steps:
            panels = [panels[0] | {"placement": int(step)} for step in self.steps]
        if self.view:
            panels = [panel | {"view": self.view} for panel in panels]
        return panels


def _merged_parts(saved: Collection[str], added: Collection[str], removed: Collection[str]) -> list[str] | None:
    """Return a figure's list of hidden or of shown parts after a change, or None if there is nothing to change."""
    if not added and not (removed and saved):
        return None
    kept = [part for part in saved if part not in (*added, *removed)]
    return kept + sorted(added, key=lambda part: PARTS.index(part) if part in PARTS else 0)


def parse_steps(text: str) -> tuple[int, ...]:
    """Read a list of steps as a user types it.

    >>> parse_steps("0, 2 last")
    (0, 2, -1)
    """
    words = text.replace(",", " ").split()
    for word in words:
        if not re.fullmatch(r"(?ai)last|-?\d{1,9}", word):
            raise InputError(f'{quoted(word)} is not a step. List whole numbers or "last", such as "0, 2, last".')
    return tuple(-1 if word.lower() == "last" else int(word) for word in words)


def parse_step(text: str) -> int:
    """Read a single step as a user types it."""
    steps = parse_steps(text)
    if len(steps) != 1:
        raise InputError('Give one step of the algorithm: a whole number, or "last".')
    return steps[0]
