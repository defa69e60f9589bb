"""What stands around the graph: a step's title, the loads, a caption and the legend."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from flgviz.figures.drawings.panel_states import PanelState
from flgviz.figures.drawings.styling import Styling
from flgviz.numerals import distinct
from flgviz.scene.marks import symbols
from flgviz.scene.marks.kinds import Label, LegendEntry, Run
from flgviz.scene.marks.lettering import token_formula
from flgviz.scene.marks.palette import INK, SOFT_INK, facility_colour, text_on
from flgviz.scene.marks.placed import Badge, Disc, Mark, Writing
from flgviz.scene.reports import wording

_LINE, _GAP = 1.68, 1.0  # in ems


@dataclass(frozen=True)
class Item:
    """Something that is not split between lines."""

    width: float
    """In ems."""
    marks: Callable[[float, float, float], list[Mark]]
    """From its left end, its middle and the length of an em."""

    def __add__(self, other: "Item") -> "Item":
        offset = self.width + 0.3 * bool(self.width)
        return Item(offset + other.width, lambda x, y, em: self.marks(x, y, em) + other.marks(x + offset * em, y, em))


@dataclass(frozen=True)
class Paragraph:
    """Items in centred lines. Lengths are in ems."""

    lines: list[list[Item]]
    pitch: float = _LINE

    @classmethod
    def of(cls, items: Sequence[Item], width: float) -> "Paragraph":
        """As few lines as fit, and those about equally long."""
        lines = _broken(items, width)
        while len(lines) > 1 and len(narrower := _broken(items, width := width * 0.95)) == len(lines) and width > 1:
            lines = narrower
        return cls(lines)

    @classmethod
    def column(cls, items: Sequence[Item]) -> "Paragraph":
        """One to a line, flush left."""
        widest = max((item.width for item in items), default=0)
        return cls([[Item(widest, item.marks)] for item in items])

    @classmethod
    def headed(cls, items: Sequence[Item], width: float) -> "Paragraph":
        """On a line or two or else, under the first item, in columns of one width."""
        if len((flowing := cls.of(items, width)).lines) <= 2:
            return flowing
        heading, *items = items
        widest = max(item.width for item in items)
        rows = math.ceil(len(items) / max(int((width + _GAP) / (widest + _GAP)), 1))
        columns = math.ceil(len(items) / rows)
        cells = [Item(widest, item.marks) for item in items] + [Item(widest, lambda *_: [])] * (
            rows * columns - len(items)
        )
        return cls([[heading], *(cells[row * columns : (row + 1) * columns] for row in range(rows))])

    @property
    def width(self) -> float:
        return max(map(_length, self.lines), default=0)

    @property
    def height(self) -> float:
        return self.pitch * len(self.lines)

    def marks(self, em: float) -> list[Mark]:
        """The origin is the middle of the top edge."""
        marks = []
        for number, line in enumerate(self.lines):
            left = -_length(line) / 2
            for item in line:
                marks += item.marks(left * em, (number + 0.5) * self.pitch * em, em)
                left += item.width + _GAP
        return marks


def _length(line: Sequence[Item]) -> float:
    return sum(item.width + _GAP for item in line) - _GAP


def _broken(items: Sequence[Item], width: float) -> list[list[Item]]:
    lines: list[list[Item]] = []
    for item in items:
        if not lines or _length([*lines[-1], item]) > width:
            lines.append([])
        lines[-1].append(item)
    return lines


class Notes:
    def __init__(self, styling: Styling) -> None:
        self._styling = styling
        self._document = styling.document
        self._lettering = styling.lettering

    def _words(self, *runs: Run, centred: bool = False) -> Item:
        width = sum(map(self._lettering.width, runs))

        def marks(left: float, y: float, em: float) -> list[Mark]:
            return [
                Writing(Label("caption" if centred else "note", (runs,), em, width * em, em, left + width * em / 2, y))
            ]

        return Item(width, marks)

    def _name(self, name: str) -> list[Run]:
        return self._styling.one_line(name, INK)

    def caption(self, panel_state: PanelState, width: float) -> Paragraph:
        lines = self._styling.paragraph(panel_state.filled(panel_state.panel.caption, self._lettering.number), width)
        return Paragraph([[self._words(*line, centred=True)] for line in lines], 1.25)

    def lines(self, lines: Sequence[str]) -> Paragraph:
        """Text that may hold the user's names."""
        return Paragraph([[self._words(Run(line, INK, kind="name"), centred=True)] for line in lines])

    def title(self, panel_state: PanelState, width: float) -> Paragraph:
        """The step's number and its verdict."""
        if panel_state.number is None:
            return Paragraph([])
        head = Run(f"Step {panel_state.number}: ", INK, bold=True)
        rest = [Run(panel_state.ending, INK)]
        if step := panel_state.next:
            gain = self._lettering.number(step.after.loads[step.facility] - step.before.loads[step.facility])
            target = self._document.labels[step.after.placement[step.facility]]
            rest = [Run(f"{wording.facility_tag(step.facility)} gains {gain} by moving to ", INK), *self._name(target)]
        lines = [[head, *rest]]
        if self._words(head, *rest).width > width:
            lines = [[head], rest] if self._words(*rest).width <= width else [[head], rest[:1], rest[1:]]
        return Paragraph([[self._words(*line, centred=True)] for line in lines if line])

    def loads(self, panel_state: PanelState) -> list[Item]:
        """Each facility's token, with its load and with the key to its hatching."""
        numbers = self._styling.shows("loads")
        swatches = self._styling.figure.greyscale and self._styling.shows("key")
        if not panel_state.facilities or not (numbers or swatches):
            return []
        items = [self._words(Run("Loads" if numbers else "Facilities", SOFT_INK))]
        texts = distinct(*panel_state.equilibrium.loads, brief=self._lettering.number)
        for number, (facility, text) in enumerate(zip(panel_state.facilities, texts, strict=True), 1):
            colour = facility_colour(facility.palette)
            formula = token_formula(facility.name, self._lettering)
            item = Item(1.45, partial(_token, number, colour, formula))
            if swatches:
                item += Item(1.45, partial(_swatch, colour))
            runs = [*self._name(facility.name), Run(": " * numbers, INK)] if facility.name and not formula else []
            runs += [Run(text, INK, bold=True)] * numbers
            items.append(item + self._words(*runs) if runs else item)
        return items

    def legend(self, entries: Sequence[LegendEntry]) -> list[Item]:
        return [
            Item(symbols.symbol_width(entry) / symbols.TEXT, partial(_symbol, entry))
            + self._words(Run(entry.text, SOFT_INK))
            for entry in entries
        ]


def _token(number: int, colour: str, formula: str, left: float, y: float, em: float) -> list[Mark]:
    return [Badge(number, left + 0.725 * em, y, 1.5 * em, colour, text_on(colour), least_text=em, formula=formula)]


def _swatch(colour: str, left: float, y: float, em: float) -> list[Mark]:
    return [Disc("", left + 0.725 * em, y, 0.72 * em, ((colour, 1),), INK, em / 14)]


def _symbol(entry: LegendEntry, left: float, y: float, em: float) -> list[Mark]:
    return symbols.symbol(entry, left, y, em / symbols.TEXT)
