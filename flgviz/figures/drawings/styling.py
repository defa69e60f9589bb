"""Derives from a figure's style and options its type, its colours, and the parts that it shows."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial

from flgviz import numerals
from flgviz.errors import InputError
from flgviz.figures.text import fonts
from flgviz.figures.text.names import Spelling
from flgviz.files.document.figures import PARTS, Figure
from flgviz.files.document.model import Document, Facility
from flgviz.scene.marks.kinds import Label, LabelKind, Run
from flgviz.scene.marks.lettering import Lettering, Lines
from flgviz.scene.marks.palette import BLACK, INK, facility_colour, poster_colour
from flgviz.scene.picture.labels import sized

SMALL_TYPE = 8 / 9
"""The size of the numbers on arcs and of the text inside vertices, in ems."""
ARROW_TIP = 0.52
"""The length of an arrowhead in the print styles, in ems."""
DASH = 0.26
"""The length of a dashed arc's dashes, in ems."""
_LINE_WIDTH = 0.07  # ems
_HIDDEN_BY_DEFAULT = {"screen": set(), "ink": {"loads", "legend", "titles"}, "poster": {"legend", "titles"}}
_DEFAULT_FONTS = {"screen": "sans", "ink": "times", "poster": "cm"}


class Styling:
    """How one figure of one game is drawn, at one type size. Every drawing step is handed one."""

    def __init__(self, document: Document, figure: Figure, type_size: float) -> None:
        if figure.greyscale and figure.style == "poster":
            raise InputError("The poster style tells facilities by their colours. For greyscale, choose ink or screen.")
        self.document = document
        self.figure = figure
        self.em = type_size
        self.is_ink = figure.style == "ink"
        self.is_poster = figure.style == "poster"
        self.in_print = figure.style != "screen"
        self.font = font_of(figure)
        self.text_colour = BLACK if self.in_print else INK
        self.line_width = _LINE_WIDTH * type_size
        self.spelling = Spelling(
            formulas=figure.maths is not False, indices=self.in_print if figure.maths is None else figure.maths
        )
        hidden = self._hidden_parts()
        self.shown = [part for part in PARTS if part not in hidden]
        number = numerals.decimal if figure.decimals else numerals.short
        self.lettering = Lettering(partial(fonts.width_of, self.font), self.spelling.name, number, hidden)

    def _hidden_parts(self) -> set[str]:
        host = self.document.host
        hidden = set(_HIDDEN_BY_DEFAULT[self.figure.style])
        if self.in_print and all(weight == host.scale for weight in host.weights):
            hidden.add("weights")  # They are all 1.
        return (hidden - self.figure.show) | self.figure.hide

    def shows(self, part: str) -> bool:
        """Return whether the figure shows this one of `PARTS`."""
        return part in self.shown

    @property
    def elided_ids(self) -> set[str]:
        """The ids of the vertices that the figure replaces by ellipses."""
        return {vertex_id for ellipsis in self.figure.ellipses for vertex_id in ellipsis}

    def colours(self, facilities: Sequence[Facility]) -> list[str]:
        """Return the colour of each facility."""
        colour = poster_colour if self.is_poster else facility_colour
        return [colour(facility.palette) for facility in facilities]

    def label(self, kind: LabelKind, lines: Lines, scale: float = 1) -> Label:
        """Measure the lines as a label whose type is `scale` ems. The label has no position yet."""
        return sized(self.lettering, kind, lines, self.em * scale)

    def number(self, value: Fraction) -> Run:
        """Write a number as plain text. As maths, TeX would give a fraction a larger slash than the other formats."""
        return Run(self.lettering.number(value), self.text_colour, kind="name")

    def one_line(self, name: str, colour: str) -> list[Run]:
        """Spell a name on a single line, however long it is."""
        first, *rest = self.spelling.name(name, colour)
        runs = list(first)
        for line in rest:
            runs += [Run(" ", colour), *line]
        return runs

    def paragraph(self, text: str, ems: float) -> Lines:
        """Break the author's text into lines that are at most `ems` wide."""
        return self.spelling.paragraph(text, self.text_colour, ems, self.lettering.width)


def font_of(figure: Figure) -> str:
    """Return the one of `FONTS` that the figure names, or else that of its style."""
    return figure.font or _DEFAULT_FONTS[figure.style]
