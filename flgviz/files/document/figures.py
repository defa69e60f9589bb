"""The figures that a game file holds under "graph". They say what to draw, and never hold a result.

Vertices go by their ids, so a figure follows later edits. What names a vertex that is gone has no effect.
"""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeVar

from flgviz import limits
from flgviz.errors import InputError, naming, quoted
from flgviz.files.document.entries import as_text
from flgviz.files.document.json_text import Entry
from flgviz.game.dynamics import ORDERS, Order, exact_threshold
from flgviz.game.rules import RULES, named_rule

STYLES = ("screen", "ink", "poster")
FONTS = ("times", "cm", "sans")
PRESET_NAMES = ("column", "full", "slide")
PARTS = ("weights", "labels", "shares", "unused", "loads", "legend", "titles", "key", "lengths")
PANEL_VIEWS = ("shares", "sets", "layers", "what-if", "network")
FOUND_PLACEMENTS = ("optimum", "worst", "best")
SIDES = ("below", "above", "left", "right")
LONGEST_TEXT = 600

_POINTS_PER_UNIT = {"in": 72, "cm": 72 / 2.54, "mm": 7.2 / 2.54, "pt": 72 / 72.27}
"""The unit pt is TeX's, in which a class file gives its column."""
_MARKS_OF_VERTICES = ("name", "inside", "share", "length", "arc")
"""The key of such a mark goes on with the ids of vertices."""
_LARGEST_OFFSET = 5000  # points

Pair = tuple[float, float]
Key = tuple[str, ...]
"""A key names one mark by its kind, and then its vertices' ids or its number, such as ("arc", "a", "b")."""
Choice = TypeVar("Choice")


@dataclass(frozen=True)
class Adjustment:
    """A touch is the author's change to one label or arc. Its lengths are in points."""

    at: Pair | None = None
    """This is the offset of a label's centre from the thing that it labels."""
    hidden: bool = False
    bend: float | None = None
    dashed: bool = False
    highlighted: bool = False


@dataclass(frozen=True)
class Note:
    """A note is the author's text about some vertices, which a brace or an outline may gather."""

    kind: str
    """This is "note", "brace" or "outline"."""
    text: str
    vertices: tuple[str, ...]
    at: Pair | None = None
    side: str | None = None


@dataclass(frozen=True)
class Panel:
    """A panel is one picture of a figure: a placement, shown in one view."""

    placement: tuple[str, ...] | str | int | None = None
    """This lists vertex ids, is one of `FOUND_PLACEMENTS`, or numbers a step of the dynamics.

    None stands for the game's own placement.
    """
    view: str = "shares"
    clients: str | None = None
    """This names a client rule to use in place of the game's."""
    caption: str = ""
    facility: int = 1
    """A what-if map is that of this facility, counted from 1."""
    symbols: bool = False
    """If this is set, a flow network shows w(v) and i in place of numbers."""
    crop: tuple[float, float, float, float] | None = None
    """Only what lies within this left, top, right and bottom is drawn."""
    touches: Mapping[Key, Adjustment] = field(default_factory=dict)
    notes: tuple[Note, ...] = ()


@dataclass(frozen=True)
class Figure:
    """A figure says how to draw a game, in one or more panels. None leaves a choice to the style."""

    style: str = "screen"
    font: str | None = None
    preset: str | None = None
    width: float | None = None
    height: float | None = None
    type_size: float | None = None
    hide: frozenset[str] = frozenset()
    show: frozenset[str] = frozenset()
    decimals: bool = False
    greyscale: bool = False
    maths: bool | None = None
    blind: bool = False
    """If this is set, the exported file does not carry the game, its ids, its title or its credit."""
    order: Order = "round-robin"
    seed: int = 0
    threshold: Fraction = Fraction(1)
    columns: int | None = None
    arranged: bool | None = None
    """This says whether to lay the game out anew. The ink and poster styles do if it has no positions."""
    spacing: Pair | None = None
    """One unit of the file's positions takes so many points, across and down."""
    vertices: Mapping[str, Pair] = field(default_factory=dict)
    """These vertices stand elsewhere in this figure alone, in the units of the file."""
    ellipses: tuple[tuple[str, ...], ...] = ()
    """Each of these runs of vertices is drawn as three dots."""
    panels: tuple[Panel, ...] = (Panel(),)

    def enlarged(self, factor: float) -> "Figure":
        """Return the figure with its spacing, offsets and bends multiplied by a factor."""
        panels = tuple(_enlarged_panel(panel, factor) for panel in self.panels)
        return replace(self, spacing=_times(self.spacing, factor), panels=panels)


def _enlarged_panel(panel: Panel, factor: float) -> Panel:
    touches = {
        key: replace(touch, at=_times(touch.at, factor), bend=None if touch.bend is None else touch.bend * factor)
        for key, touch in panel.touches.items()
    }
    notes = tuple(replace(note, at=_times(note.at, factor)) for note in panel.notes)
    return replace(panel, touches=touches, notes=notes)


def _times(pair: Pair | None, factor: float) -> Pair | None:
    return None if pair is None else (pair[0] * factor, pair[1] * factor)


def points_of(what: str, length: object) -> float:
    """Return a length with a unit in PostScript points. `what` names it in a message.

    >>> points_of("width", "3.5 in"), round(points_of("width", "8,5cm"))
    (252.0, 241)
    """
    written = re.fullmatch(r"(?ai)\s*(\d{1,5}(?:[.,]\d{0,9})?|\.\d{1,9})\s*(in|cm|mm|pt)\s*", str(length))
    if not written:
        raise InputError(f"The {what} is {quoted(length)}. Give a length in in, cm, mm or pt, such as 3.3in or 8cm.")
    points = float(written[1].replace(",", ".")) * _POINTS_PER_UNIT[written[2].lower()]
    if not 20 <= points <= 7200:
        raise InputError(f"The {what} is {quoted(length)}. It must be from 1cm to 100in.")
    return points


def read_figures(graph: Entry, ids: Collection[str], warnings: list[str]) -> dict[str, Figure]:
    """Return the valid figures by their names. A damaged one adds a warning, and stays in the file as it is."""
    entries = graph.get("figures")
    if entries is None:
        return {}
    if not isinstance(entries, dict):
        warnings.append('"figures" is no object that has figures by their names, so none was read.')
        return {}
    figures = {}
    for name, entry in entries.items():
        try:
            figures[name] = read_figure(entry, ids)
        except InputError as error:
            warnings.append(f"The figure {quoted(as_text(name))} is damaged, and was left aside: {error}")
    return figures


def read_figure(entry: Any, ids: Collection[str]) -> Figure:
    """Check one figure's entry, and return the figure. `ids` are those of the game's vertices."""
    fields = _Fields(entry)
    width = fields.get("width")
    height = fields.get("height")
    spacing = fields.pair("spacing")
    vertices = _Fields(fields.get("vertices") or {}, '"vertices"')
    if spacing and min(spacing) <= 0:
        raise fields.fault("spacing", "two numbers above 0")
    panels = []
    for number, panel in enumerate(fields.items("panels"), 1):
        with naming(f"panel {number}"):
            panels.append(_panel(_Fields(panel), ids))
    limits.PANELS.check(len(panels))
    return Figure(
        style=fields.choice("style", STYLES) or "screen",
        font=fields.choice("font", FONTS),
        preset=fields.choice("preset", PRESET_NAMES),
        width=None if width is None else points_of("width", width),
        height=None if height is None else points_of("height", height),
        type_size=fields.number("type_size", 4, 72),
        hide=frozenset(_one_of("part", part, PARTS) for part in fields.items("hide")),
        show=frozenset(_one_of("part", part, PARTS) for part in fields.items("show")),
        decimals=bool(fields.flag("decimals")),
        greyscale=bool(fields.flag("greyscale")),
        blind=bool(fields.flag("blind")),
        maths=fields.flag("maths"),
        order=fields.choice("order", ORDERS) or ORDERS[0],
        seed=fields.whole("seed") or 0,
        threshold=exact_threshold(1 if fields.get("threshold") is None else fields.get("threshold")),
        columns=fields.whole("columns", least=1),
        arranged=fields.flag("arranged"),
        spacing=spacing,
        vertices={vertex: point for vertex in vertices.entry if (point := vertices.pair(vertex))},
        ellipses=tuple(_ids(run, '"ellipses"') for run in fields.items("ellipses")),
        panels=tuple(panels) or (Panel(),),
    )


def _panel(fields: "_Fields", ids: Collection[str]) -> Panel:
    crop = fields.numbers("crop", 4)
    if crop and not (crop[0] < crop[2] and crop[1] < crop[3]):
        raise fields.fault("crop", "left, top, right and bottom")
    return Panel(
        placement=_placement(fields, ids),
        view=fields.choice("view", PANEL_VIEWS) or "shares",
        clients=_clients(fields),
        caption=fields.text("caption"),
        facility=fields.whole("facility", least=1) or 1,
        symbols=bool(fields.flag("symbols")),
        crop=(crop[0], crop[1], crop[2], crop[3]) if crop else None,
        touches=dict(_touches(fields)),
        notes=tuple(map(_note, map(_Fields, fields.items("notes")))),
    )


def _placement(fields: "_Fields", ids: Collection[str]) -> tuple[str, ...] | str | int | None:
    placement = fields.get("placement")
    if not isinstance(placement, list):
        return placement if type(placement) is int else fields.choice("placement", FOUND_PLACEMENTS)
    limits.FACILITIES.check(len(placement))
    vertices = _ids(placement, '"placement"')
    for vertex in vertices:
        if vertex not in ids:
            raise InputError(f"a facility is at {quoted(vertex)}, but no vertex has that id.")
    return vertices


def _clients(panel: "_Fields") -> str | None:
    """Return the name of a panel's client rule, which may end in an α, as "blend 1/2" does."""
    name = panel.get("clients")
    if isinstance(name, str) and " " in name:
        return named_rule(name).full_name
    return panel.choice("clients", list(RULES))


def _touches(panel: "_Fields") -> Iterator[tuple[Key, Adjustment]]:
    for fields in map(_Fields, panel.items("touches")):
        hidden, dashed, highlighted = (bool(fields.flag(key)) for key in ("hidden", "dashed", "highlighted"))
        at = fields.pair("at", _LARGEST_OFFSET)
        bend = fields.number("bend", -_LARGEST_OFFSET, _LARGEST_OFFSET)
        yield _ids(fields.get("of"), '"of"'), Adjustment(at, hidden, bend, dashed, highlighted)


def _note(fields: "_Fields") -> Note:
    kind = fields.choice("kind", ("note", "brace", "outline"))
    vertices = _ids(fields.items("vertices"), '"vertices"')
    return Note(
        kind or "note", fields.text("text"), vertices, fields.pair("at", _LARGEST_OFFSET), fields.choice("side", SIDES)
    )


def _ids(values: Any, what: str) -> tuple[str, ...]:
    if not isinstance(values, list) or not all(type(value) in (str, int) for value in values):
        raise InputError(f"{what} has {quoted(values)} where a list of ids belongs.")
    return tuple(map(as_text, values))


def _one_of(what: str, value: Any, choices: Sequence[Choice]) -> Choice:
    if value not in choices:
        raise InputError(f"The {what} {quoted(value)} is unknown. Choose from {', '.join(map(str, choices))}.")
    return choices[choices.index(value)]


def _is_number(value: Any, least: float, most: float) -> bool:
    return type(value) in (int, float, Decimal) and least <= value <= most


class _Fields:
    """This reads a JSON object whose keys are all optional, and checks each value as it is taken."""

    def __init__(self, entry: Any, what: str = "an entry") -> None:
        if not isinstance(entry, dict):
            raise InputError(f"{what} is {quoted(entry)}, but must be an object, in curly brackets.")
        self.entry: Entry = entry
        self.get = entry.get

    def fault(self, key: str, wanted: str) -> InputError:
        return InputError(f"{quoted(key)} is {quoted(self.get(key))}, but must be {wanted}.")

    def _checked(self, key: str, fits: bool, wanted: str) -> Any:
        """Return a key's value. One that is given but does not fit is refused, with what is `wanted`."""
        if self.get(key) is not None and not fits:
            raise self.fault(key, wanted)
        return self.get(key)

    def choice(self, key: str, choices: Sequence[Choice]) -> Choice | None:
        return None if self.get(key) is None else _one_of(key, self.get(key), choices)

    def flag(self, key: str) -> bool | None:
        flag: bool | None = self._checked(key, type(self.get(key)) is bool, "true or false")
        return flag

    def text(self, key: str) -> str:
        text = as_text(self._checked(key, isinstance(self.get(key), str), "text"))
        self._checked(key, len(text) <= LONGEST_TEXT, f"at most {LONGEST_TEXT} characters long")
        return text

    def items(self, key: str) -> list[Any]:
        items = self._checked(key, isinstance(self.get(key), list), "a list, in square brackets") or []
        limits.FIGURE_ITEMS.check(len(items))
        return items

    def whole(self, key: str, least: int | None = None) -> int | None:
        value = self.get(key)
        fits = type(value) is int and (least is None or value >= least)
        wanted = "a whole number" if least is None else f"a whole number, {least} or more"
        whole: int | None = self._checked(key, fits, wanted)
        return whole

    def number(self, key: str, least: float, most: float) -> float | None:
        number = self._checked(key, _is_number(self.get(key), least, most), f"a number from {least} to {most}")
        return None if number is None else float(number)

    def numbers(self, key: str, count: int, most: float = 1e15) -> list[float]:
        values = self.get(key)
        fits = (
            isinstance(values, list)
            and len(values) == count
            and all(_is_number(value, -most, most) for value in values)
        )
        return list(map(float, self._checked(key, fits, f"a list of {count} numbers up to {most:g}") or ()))

    def pair(self, key: str, most: float = 1e15) -> Pair | None:
        numbers = self.numbers(key, 2, most)
        return (numbers[0], numbers[1]) if numbers else None


def without_vertices(entry: Entry, gone: Collection[str]) -> Entry:
    """Return a valid figure's entry with no trace of these vertices, since a new vertex may get one of their ids."""
    positions = entry.get("vertices") or {}
    runs = [_remaining(run, gone) for run in entry.get("ellipses") or []]
    return _updated(
        entry,
        vertices={vertex: point for vertex, point in positions.items() if vertex not in gone},
        ellipses=[run for run in runs if run],
        panels=[_panel_without(panel, gone) for panel in entry.get("panels") or []],
    )


def _panel_without(panel: Entry, gone: Collection[str]) -> Entry:
    placement = panel.get("placement")
    return _updated(
        panel,
        placement=_remaining(placement, gone) if isinstance(placement, list) else placement,
        touches=[touch for touch in panel.get("touches") or [] if not _names_any(touch["of"], gone)],
        notes=list(_notes_without(panel.get("notes") or [], gone)),
    )


def _notes_without(notes: list[Entry], gone: Collection[str]) -> Iterator[Entry]:
    """Yield the notes that remain. One that is about vertices goes with the last of them."""
    for note in notes:
        ids = note.get("vertices") or []
        remaining = _remaining(ids, gone)
        if remaining or not ids:
            yield _updated(note, vertices=remaining)


def _names_any(key: Sequence[Any], vertices: Collection[str]) -> bool:
    return bool(key) and key[0] in _MARKS_OF_VERTICES and any(as_text(vertex) in vertices for vertex in key[1:])


def _remaining(ids: Sequence[Any], gone: Collection[str]) -> list[Any]:
    return [vertex for vertex in ids if as_text(vertex) not in gone]


def _updated(entry: Entry, **values: Any) -> Entry:
    """Return an entry with new values for those of these keys that it has."""
    return entry | {key: value for key, value in values.items() if entry.get(key) is not None}
