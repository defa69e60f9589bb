"""One step of the paper's algorithms as a figure: its sentence, the host graph, and the flow network."""

import textwrap
from collections.abc import Iterator
from dataclasses import replace

from flgviz.errors import InputError
from flgviz.figures.drawings.shots import Shot
from flgviz.figures.options import FigureOptions, Preset
from flgviz.figures.sheets.composition import Composition
from flgviz.figures.sheets.notes import Notes
from flgviz.figures.sheets.sheet import POINTS_PER_INCH, Panel, Sheet
from flgviz.files.document.model import Document
from flgviz.progress import Report
from flgviz.scene.algorithm import number_line, words
from flgviz.scene.algorithm.pane import TIGHT_ROW, draw_pane, pane_height
from flgviz.scene.algorithm.walk import Walk
from flgviz.scene.layout.positions import Layout
from flgviz.scene.marks.palette import facility_colour

_PANE_WIDTH, _GUTTER = 35, 1.5  # in ems
_ROOMY_ROW = 3.8


class StepComposition(Composition):
    """The network stands beside the graph where the preset is wide enough, and else below it."""

    def __init__(
        self, document: Document, layout: Layout, options: FigureOptions, preset: Preset, report: Report
    ) -> None:
        self._walk = walk = Walk(document, document.placement)
        if not -len(walk.states) <= (step := options.algorithm_step or 0) < len(walk.states):
            raise InputError(f"There is no step {step}. The algorithm's steps here are 0 to {len(walk.states) - 1}.")
        self._step, self._has_pane = step % len(walk.states), not walk.too_large and bool(walk.placement)
        type_size, room = (8 if preset.width > 6 else min(preset.type_size, 7)) / 0.92, preset
        ems = preset.width * POINTS_PER_INCH / type_size
        self._pane_em, self._pane_beside = type_size, ems > 1.3 * _PANE_WIDTH
        if self._has_pane:
            tallest = preset.height * POINTS_PER_INCH / type_size * (1 if self._pane_beside else 0.6) - 4
            height = max(min(pane_height(walk, _ROOMY_ROW), tallest), pane_height(walk, TIGHT_ROW))
            self._pane_size = min(ems * 0.62, _PANE_WIDTH) if self._pane_beside else ems, height
            width = preset.width * (1 - (self._pane_size[0] + _GUTTER) / ems * self._pane_beside)
            room = replace(preset, width=width, height=preset.height * (0.8 if self._pane_beside else 0.35))
        shot = Shot(document.settle(), walk=(walk, self._step))
        bare = replace(options, hide={*options.hide, "loads", "legend"})
        super().__init__(document, layout, [(shot, "layers")], bare, room, report)
        self.type_size = min(self.type_size, 0.92 * type_size)
        self._text_ems, self._has_sentence = ems, options.shows("legend")

    @property
    def warnings(self) -> Iterator[str]:
        yield from super().warnings
        yield from filter(None, [self._walk.too_large])

    def sheet(self, number: int = 0) -> Sheet:
        graph = super().sheet()
        (left, top, right, bottom), panels, em = graph.box, list(graph.panels), self._pane_em * graph.point
        if self._has_pane:
            width, height = (side * em for side in self._pane_size)
            x = right + _GUTTER * em if self._pane_beside else (left + right - width) / 2
            y = (top + bottom - height) / 2 if self._pane_beside else bottom + em
            colours = [facility_colour(facility.palette) for facility in self.document.facilities]
            pane = draw_pane(self._walk, self._step, colours, self.lettering, (width, height), em)
            panels.append(Panel("Network", self._inked(pane.marks), x, y))
            height -= number_line.HEIGHT * em * (self._walk.states[self._step].search is None)
            left, top, right, bottom = min(left, x), min(top, y), max(right, x + width), max(bottom, y + height)
        if self._has_sentence:
            lines = textwrap.wrap(
                words.sentence(self._walk, self._step, self.lettering.number), int(self._text_ems * 1.9)
            )
            sentence = Notes(self.document, self.lettering).lines(lines)
            middle, half = (left + right) / 2, max(right - left, (sentence.width + 0.5) * em * 0.92) / 2
            panels.append(Panel("Title", self._inked(sentence.marks(em * 0.92)), middle, bottom))
            left, right, bottom = middle - half, middle + half, bottom + sentence.height * em * 0.92
        return Sheet(panels, (left, top, right, bottom), graph.point)
