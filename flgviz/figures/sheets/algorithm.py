"""One step of the paper's algorithms as a figure: its sentence, the host graph, and the flow network."""

import textwrap
from collections.abc import Iterator
from dataclasses import replace

from flgviz.errors import InputError
from flgviz.figures.drawings.panel_states import PanelState
from flgviz.figures.drawings.styling import Styling
from flgviz.figures.options import POINTS_PER_INCH, AvailableSize
from flgviz.figures.sheets.composition import Composition
from flgviz.figures.sheets.notes import Notes
from flgviz.figures.sheets.sheet import Block
from flgviz.files.document.figures import Panel
from flgviz.progress import Report
from flgviz.scene.algorithm import number_line, words
from flgviz.scene.algorithm.pane import TIGHT_ROW, draw_pane, pane_height
from flgviz.scene.algorithm.walk import Walk
from flgviz.scene.marks.kinds import Box
from flgviz.scene.marks.palette import facility_colour

_PANE_WIDTH, _GUTTER = 35, 1.5  # in ems
_ROOMY_ROW = 3.8


class StepComposition(Composition):
    """The network stands beside the graph where the room is wide enough, and else below it."""

    def __init__(self, styling: Styling, step: int, whole: AvailableSize, report: Report) -> None:
        document = styling.document
        figure = styling.figure
        if styling.in_print:
            raise InputError(
                "A step of the algorithm has the screen style alone. For print, add a panel with the flow network."
            )
        self._walk = walk = Walk(document, document.placement)
        if not -len(walk.states) <= step < len(walk.states):
            raise InputError(f"There is no step {step}. The algorithm's steps here are 0 to {len(walk.states) - 1}.")
        self._step = step % len(walk.states)
        self._has_pane = not walk.too_large and bool(walk.placement)
        usual = 8 if whole.width > 6 * POINTS_PER_INCH else min(whole.type_size, 7)
        type_size = (figure.type_size or usual) / 0.92
        available = whole
        ems = whole.width / type_size
        self._pane_em = type_size
        self._pane_beside = ems > 1.3 * _PANE_WIDTH
        if self._has_pane:
            tallest = whole.height / type_size * (1 if self._pane_beside else 0.6) - 4
            height = max(min(pane_height(walk, _ROOMY_ROW), tallest), pane_height(walk, TIGHT_ROW))
            self._pane_size = min(ems * 0.62, _PANE_WIDTH) if self._pane_beside else ems, height
            width = whole.width * (1 - (self._pane_size[0] + _GUTTER) / ems * self._pane_beside)
            available = replace(whole, width=width, height=whole.height * (0.8 if self._pane_beside else 0.35))
        panel_state = PanelState(document.settle(), Panel(view="layers"), document.facilities, walk=(walk, self._step))
        bare = Styling(document, replace(figure, hide=figure.hide | {"loads", "legend"}), styling.em)
        self._text_ems = ems
        self._has_sentence = styling.shows("legend")
        super().__init__(bare, [panel_state], available, report)
        self.type_size = min(self.type_size, 0.92 * type_size)
        self._available = whole

    @property
    def warnings(self) -> Iterator[str]:
        yield from super().warnings
        yield from filter(None, [self._walk.too_large])

    def _laid_out(self, number: int) -> tuple[list[Block], Box]:
        blocks, (left, top, right, bottom) = super()._laid_out(number)
        em = self._pane_em
        lettering = self.styling.lettering
        if self._has_pane:
            width, height = (side * em for side in self._pane_size)
            x = right + _GUTTER * em if self._pane_beside else (left + right - width) / 2
            y = (top + bottom - height) / 2 if self._pane_beside else bottom + em
            colours = [facility_colour(facility.palette) for facility in self.document.facilities]
            pane = draw_pane(self._walk, self._step, colours, lettering, (width, height), em)
            blocks.append(Block("Network", pane.marks, x, y))
            height -= number_line.HEIGHT * em * (self._walk.states[self._step].search is None)
            left = min(left, x)
            top = min(top, y)
            right = max(right, x + width)
            bottom = max(bottom, y + height)
        if self._has_sentence:
            lines = textwrap.wrap(words.sentence(self._walk, self._step, lettering.number), int(self._text_ems * 1.9))
            sentence = Notes(self.styling).lines(lines)
            middle = (left + right) / 2
            half = max(right - left, (sentence.width + 0.5) * em * 0.92) / 2
            blocks.append(Block("Title", sentence.marks(em * 0.92), middle, bottom))
            left = middle - half
            right = middle + half
            bottom = bottom + sentence.height * em * 0.92
        return blocks, (left, top, right, bottom)
