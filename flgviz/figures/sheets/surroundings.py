"""Writes what stands around a graph: a step's title, the loads, a caption and the legend. Widths are in ems."""

from collections.abc import Sequence
from functools import partial

from flgviz.figures.drawings.panel_states import PanelState
from flgviz.figures.drawings.styling import Styling
from flgviz.figures.sheets.paragraphs import InlineBox, Paragraph
from flgviz.files.document.model import Facility
from flgviz.numerals import distinct
from flgviz.scene.marks import symbols
from flgviz.scene.marks.kinds import Label, LabelKind, LegendEntry, Run
from flgviz.scene.marks.lettering import token_formula
from flgviz.scene.marks.palette import INK, SOFT_INK, facility_colour, text_on
from flgviz.scene.marks.placed import Badge, Disc, Mark, Writing
from flgviz.scene.reports import wording

# Lengths in ems.
_CAPTION_PITCH = 1.25
_SYMBOL_WIDTH = 1.45
_TOKEN_SIZE = 1.5
_SWATCH_RADIUS = 0.72


class Surroundings:
    """Writes the texts around the graphs of one figure."""

    def __init__(self, styling: Styling) -> None:
        self._styling = styling
        self._lettering = styling.lettering

    def caption(self, panel_state: PanelState, width: float) -> Paragraph:
        """Return the author's caption of a panel, with its placeholders filled in."""
        text = panel_state.fill_placeholders(panel_state.panel.caption, self._lettering.number)
        return Paragraph([self._centred(line) for line in self._styling.paragraph(text, width)], _CAPTION_PITCH)

    def verbatim(self, lines: Sequence[str]) -> Paragraph:
        """Return lines that are printed just as they are, since they may hold the user's names."""
        return Paragraph([self._centred([Run(line, INK, kind="name")]) for line in lines])

    def title(self, panel_state: PanelState, width: float) -> Paragraph:
        """Return the number of a step of the dynamics, with the move that follows or the reason why none does."""
        if panel_state.number is None:
            return Paragraph([])
        head = Run(f"Step {panel_state.number}: ", INK, bold=True)
        words = Run(panel_state.ending, INK)
        target: list[Run] = []
        move = panel_state.next
        if move:
            gain = self._lettering.number(move.after.loads[move.facility] - move.before.loads[move.facility])
            words = Run(f"{wording.facility_tag(move.facility)} gains {gain} by moving to ", INK)
            target = self._styling.one_line(self._styling.document.labels[move.after.placement[move.facility]], INK)
        if self._words([head, words, *target]).width <= width:
            lines = [[head, words, *target]]
        elif self._words([words, *target]).width <= width:
            lines = [[head], [words, *target]]
        else:
            lines = [[head], [words], target]
        return Paragraph([self._centred(line) for line in lines if line])

    def loads(self, panel_state: PanelState) -> list[InlineBox]:
        """Return a heading, and then each facility's token with its load and, in greyscale, its hatching."""
        shows_loads = self._styling.shows("loads")
        shows_swatches = self._styling.figure.greyscale and self._styling.shows("key")
        if not panel_state.facilities or not (shows_loads or shows_swatches):
            return []
        boxes = [self._words([Run("Loads" if shows_loads else "Facilities", SOFT_INK)])]
        loads = distinct(*panel_state.equilibrium.loads, brief=self._lettering.number)
        for number, (facility, load) in enumerate(zip(panel_state.facilities, loads, strict=True), 1):
            boxes.append(self._facility(number, facility, load if shows_loads else "", shows_swatches))
        return boxes

    def legend(self, entries: Sequence[LegendEntry]) -> list[InlineBox]:
        """Return each entry's symbol with its meaning."""
        return [
            InlineBox(symbols.symbol_width(entry) / symbols.TEXT, partial(_symbol, entry))
            + self._words([Run(entry.text, SOFT_INK)])
            for entry in entries
        ]

    def _facility(self, number: int, facility: Facility, load: str, with_swatch: bool) -> InlineBox:
        colour = facility_colour(facility.palette)
        formula = token_formula(facility.name, self._lettering)
        box = InlineBox(_SYMBOL_WIDTH, partial(_token, number, colour, formula))
        if with_swatch:
            box += InlineBox(_SYMBOL_WIDTH, partial(_swatch, colour))
        runs = []
        if facility.name and not formula:  # A name that is a short formula is on the token already.
            runs += [*self._styling.one_line(facility.name, INK), Run(": " if load else "", INK)]
        if load:
            runs.append(Run(load, INK, bold=True))
        return box + self._words(runs) if runs else box

    def _centred(self, runs: Sequence[Run]) -> list[InlineBox]:
        return [self._words(runs, "caption")]

    def _words(self, runs: Sequence[Run], kind: LabelKind = "note") -> InlineBox:
        """Measure runs as one box. TikZ, whose fonts differ, anchors a "note" at the left and centres a "caption"."""
        width = sum(map(self._lettering.width, runs))

        def marks(left: float, y: float, em: float) -> list[Mark]:
            return [Writing(Label(kind, (tuple(runs),), em, width * em, em, left + width * em / 2, y))]

        return InlineBox(width, marks)


def _token(number: int, colour: str, formula: str, left: float, y: float, em: float) -> list[Mark]:
    x = left + _SYMBOL_WIDTH / 2 * em
    return [Badge(number, x, y, _TOKEN_SIZE * em, colour, text_on(colour), least_text=em, formula=formula)]


def _swatch(colour: str, left: float, y: float, em: float) -> list[Mark]:
    return [Disc("", left + _SYMBOL_WIDTH / 2 * em, y, _SWATCH_RADIUS * em, ((colour, 1),), INK, width=em / 14)]


def _symbol(entry: LegendEntry, left: float, y: float, em: float) -> list[Mark]:
    return symbols.symbol(entry, left, y, em / symbols.TEXT)
