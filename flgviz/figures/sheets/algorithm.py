"""Composes one step of the paper's algorithms as a figure: the host graph, the flow network, and a sentence."""

import textwrap
from collections.abc import Iterator
from dataclasses import replace

from flgviz.errors import InputError
from flgviz.figures.drawings.panel_states import PanelState
from flgviz.figures.drawings.styling import Styling
from flgviz.figures.options import POINTS_PER_INCH, AvailableSize
from flgviz.figures.sheets.composition import TEXT_MARGIN, Composition
from flgviz.figures.sheets.sheet import SheetBlock
from flgviz.figures.sheets.surroundings import Surroundings
from flgviz.files.document.figures import Panel
from flgviz.progress import Report
from flgviz.scene.algorithm import number_line, words
from flgviz.scene.algorithm.pane import TIGHT_ROW, draw_pane, pane_height
from flgviz.scene.algorithm.walk import Walk
from flgviz.scene.marks.kinds import Box
from flgviz.scene.marks.palette import facility_colour

# Lengths in the ems of the pane, which is the part with the flow network.
_PANE_WIDTH = 35
_LEAST_WIDTH_SIDE_BY_SIDE = 1.3 * _PANE_WIDTH
_GUTTER = 1.5
_AMPLE_ROW = 3.8
_SENTENCE_HEIGHT = 4
_SMALLEST_TYPE = 0.92

# The most that the pane and the graph take, as fractions of the figure's width or height.
_PANE_WIDTH_BESIDE = 0.62
_GRAPH_HEIGHT_BESIDE = 0.8
_PANE_HEIGHT_STACKED = 0.6
_GRAPH_HEIGHT_STACKED = 0.35

# Lengths in points.
_WIDE_FIGURE = 6 * POINTS_PER_INCH
_WIDE_TYPE = 8
_NARROW_TYPE = 7

_CHARACTERS_PER_EM = 1.9


class StepComposition(Composition):
    """The host graph with a pane for the flow network, which stands beside it in a wide figure and else below it."""

    def __init__(self, styling: Styling, step: int, available: AvailableSize, report: Report) -> None:
        document = styling.document
        figure = styling.figure
        if styling.in_print:
            raise InputError(
                "A step of the algorithm has the screen style alone. For print, add a panel with the flow network."
            )
        self._walk = Walk(document, document.placement)
        step_count = len(self._walk.states)
        if not -step_count <= step < step_count:
            raise InputError(f"There is no step {step}. The algorithm's steps here are 0 to {step_count - 1}.")
        self._step = step % step_count
        self._has_pane = not self._walk.too_large and bool(self._walk.placement)
        self._has_sentence = styling.shows("legend")
        usual_type = _WIDE_TYPE if available.width > _WIDE_FIGURE else min(available.type_size, _NARROW_TYPE)
        self._pane_em = (figure.type_size or usual_type) / _SMALLEST_TYPE
        self._width_in_ems = available.width / self._pane_em
        self._pane_is_beside = self._width_in_ems > _LEAST_WIDTH_SIDE_BY_SIDE
        for_graph = available
        if self._has_pane:
            self._pane_size, for_graph = self._divided(available)

        state = PanelState(
            document.settle(), Panel(view="layers"), document.facilities, algorithm_step=(self._walk, self._step)
        )
        graph_styling = Styling(document, replace(figure, hide=figure.hide | {"loads", "legend"}), styling.em)
        super().__init__(graph_styling, [state], for_graph, report)
        self.type_size = min(self.type_size, _SMALLEST_TYPE * self._pane_em)
        self._available = available  # The warnings are about the whole figure.

    def _divided(self, available: AvailableSize) -> tuple[tuple[float, float], AvailableSize]:
        """Return the pane's width and height in ems, and the size that is left for the graph."""
        if self._pane_is_beside:
            width = min(self._width_in_ems * _PANE_WIDTH_BESIDE, _PANE_WIDTH)
            most_height = available.height / self._pane_em - _SENTENCE_HEIGHT
            graph_width = available.width * (1 - (width + _GUTTER) / self._width_in_ems)
            for_graph = replace(available, width=graph_width, height=available.height * _GRAPH_HEIGHT_BESIDE)
        else:
            width = self._width_in_ems
            most_height = available.height / self._pane_em * _PANE_HEIGHT_STACKED - _SENTENCE_HEIGHT
            for_graph = replace(available, height=available.height * _GRAPH_HEIGHT_STACKED)
        height = max(min(pane_height(self._walk, _AMPLE_ROW), most_height), pane_height(self._walk, TIGHT_ROW))
        return (width, height), for_graph

    @property
    def warnings(self) -> Iterator[str]:
        yield from super().warnings
        if self._walk.too_large:
            yield self._walk.too_large

    def _laid_out(self, number: int) -> tuple[list[SheetBlock], Box]:
        blocks, box = super()._laid_out(number)
        if self._has_pane:
            pane, box = self._pane(box)
            blocks.append(pane)
        if self._has_sentence:
            sentence, box = self._sentence(box)
            blocks.append(sentence)
        return blocks, box

    def _pane(self, box: Box) -> tuple[SheetBlock, Box]:
        """Return the pane, beside or below the box, and a box that holds both."""
        left, top, right, bottom = box
        em = self._pane_em
        width = self._pane_size[0] * em
        height = self._pane_size[1] * em
        if self._pane_is_beside:
            x = right + _GUTTER * em
            y = (top + bottom - height) / 2
        else:
            x = (left + right - width) / 2
            y = bottom + em
        colours = [facility_colour(facility.palette) for facility in self.document.facilities]
        pane = draw_pane(self._walk, self._step, colours, self.styling.lettering, (width, height), em)
        if self._walk.states[self._step].search is None:
            height -= number_line.HEIGHT * em  # Only a step of the search has a number line at the bottom.
        both = (min(left, x), min(top, y), max(right, x + width), max(bottom, y + height))
        return SheetBlock("Network", pane.marks, x, y), both

    def _sentence(self, box: Box) -> tuple[SheetBlock, Box]:
        """Return the sentence that explains the step, below the box, and a box that holds both."""
        left, top, right, bottom = box
        em = self._pane_em
        text = words.sentence(self._walk, self._step, self.styling.lettering.number)
        lines = textwrap.wrap(text, int(self._width_in_ems * _CHARACTERS_PER_EM))
        sentence = Surroundings(self.styling).verbatim(lines)
        centre = (left + right) / 2
        half_width = max(right - left, (sentence.width + TEXT_MARGIN) * em * _SMALLEST_TYPE) / 2
        both = (centre - half_width, top, centre + half_width, bottom + sentence.height * em * _SMALLEST_TYPE)
        return SheetBlock("Title", sentence.marks(em * _SMALLEST_TYPE), centre, bottom), both
