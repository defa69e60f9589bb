"""What a figure's style and choices come to: its type, its ink, and the parts that it shows."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from flgviz import numerals
from flgviz.errors import InputError
from flgviz.figures.text import fonts
from flgviz.figures.text.names import Spelling
from flgviz.files.document.figures import PARTS, Figure
from flgviz.files.document.model import Document, Facility, Point
from flgviz.scene.marks.kinds import Box, Label, LabelKind, LegendEntry, Run
from flgviz.scene.marks.lettering import Lettering, Lines
from flgviz.scene.marks.palette import BLACK, INK, facility_colour, poster_colour
from flgviz.scene.marks.placed import Mark
from flgviz.scene.picture.labels import sized

SMALL = 8 / 9
"""The size of numbers on arcs and of text in vertices, as a part of the type's."""
_UNASKED = {"screen": set(), "ink": {"loads", "legend", "titles"}, "poster": {"legend", "titles"}}


@dataclass(frozen=True)
class Drawing:
    """One panel. Lengths are in points."""

    marks: list[Mark]
    box: Box
    unit: Point
    """The length of one unit of the file, across and down."""
    type_size: float
    """Of its smallest text."""
    legend: tuple[LegendEntry, ...] = ()
    is_map: bool = False
    crowded: bool = False
    """Whether labels overlap or had no room."""
    squeezed: bool = False
    """Whether its vertices are closer than they should be."""
    crossed: int = 0
    """Labels that an arc runs under."""
    shares_left_out: int = 0


class Styling:
    def __init__(self, document: Document, figure: Figure, type_size: float) -> None:
        if figure.greyscale and figure.style == "poster":
            raise InputError("The poster style tells facilities by their colours. For greyscale, choose ink or screen.")
        self.document = document
        self.figure = figure
        self.em = type_size
        self.in_print = in_print = figure.style != "screen"
        self.font = font_of(figure)
        self.ink = BLACK if in_print else INK
        self.line = 0.07 * type_size
        self.spelling = Spelling(figure.maths is not False, in_print if figure.maths is None else figure.maths)
        host = document.host
        are_ones = in_print and all(weight == host.scale for weight in host.weights)
        hidden = (_UNASKED[figure.style] | ({"weights"} if are_ones else set())) - figure.show | figure.hide
        self.shown = [part for part in PARTS if part not in hidden]
        number = numerals.decimal if figure.decimals else numerals.short
        self.lettering = Lettering(partial(fonts.width_of, self.font), self.spelling.name, number, hidden)

    def shows(self, part: str) -> bool:
        return part in self.shown

    def colours(self, facilities: Sequence[Facility]) -> list[str]:
        colour = poster_colour if self.figure.style == "poster" else facility_colour
        return [colour(facility.palette) for facility in facilities]

    def label(self, kind: LabelKind, lines: Lines, scale: float = 1) -> Label:
        return sized(self.lettering, kind, lines, self.em * scale)

    def number(self, value: Fraction) -> Run:
        """As text, since TeX's maths has a larger slash than the other formats."""
        return Run(self.lettering.number(value), self.ink, kind="name")

    def one_line(self, name: str, colour: str) -> list[Run]:
        first, *rest = self.spelling.name(name, colour)
        return [*first, *(run for line in rest for run in (Run(" ", colour), *line))]

    def paragraph(self, text: str, ems: float) -> Lines:
        return self.spelling.paragraph(text, self.ink, ems, self.lettering.width)


def font_of(figure: Figure) -> str:
    return figure.font or {"screen": "sans", "ink": "times", "poster": "cm"}[figure.style]
