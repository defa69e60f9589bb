"""Composes a figure: draws its panels, and arranges them with their texts on sheets of one size."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

import numpy as np

from flgviz import numerals
from flgviz.errors import InputError
from flgviz.figures.drawings.panel_states import PanelState
from flgviz.figures.drawings.panels import column_fractions, draw_panels, layout_for
from flgviz.figures.drawings.restyling import in_black
from flgviz.figures.drawings.screen import SMALLEST_READABLE
from flgviz.figures.drawings.styling import Styling
from flgviz.figures.options import POINTS_PER_INCH, PRESETS, AvailableSize
from flgviz.figures.sheets.paragraphs import InlineBox, Paragraph
from flgviz.figures.sheets.sheet import Sheet, SheetBlock
from flgviz.figures.sheets.surroundings import Surroundings
from flgviz.figures.text import names
from flgviz.progress import Report
from flgviz.scene.marks import greyscale
from flgviz.scene.marks.kinds import Box, LegendEntry
from flgviz.scene.marks.palette import SOFT_INK
from flgviz.scene.marks.placed import Badge, Fill, Mark
from flgviz.scene.picture.geometry import Geometry
from flgviz.scene.picture.legend import legend

_PARTS_WORTH_HIDING = {"shares": "the arc shares", "unused": "the unused arcs", "weights": "the weights"}
_MOST_LOADS = 24
_MOST_CROSSED_LABELS = 2

# Lengths in points.
_GUTTER = 16
"""The gap between two columns of panels. Rows have half of it."""
_NEGLIGIBLE_EXCESS = 0.4
_USEFUL_MAP_WIDTH = 200
_USEFUL_DIAGRAM_WIDTH = 100

# Lengths in ems.
_TEXT_GAP = 0.3
TEXT_MARGIN = 0.5
"""A sheet is at least this much wider than a text that spans it."""
_NARROWEST_TEXT = 30
_NARROWEST_PANEL = 5
_LOWEST_GRAPH = 3

# Scales, in points to a unit of the geometry.
_USEFUL_SCALE = 0.27
_AMPLE_SCALE = 0.6

_SPACE_FOR_LABELS = (160, 110)
"""An estimate of what labels add to a graph's width and height, in the units of the geometry."""
_TEXT_FRACTION = 0.97
"""Lines of text are broken at this fraction of their panel's width."""
_LEAST_GRAPH_FRACTION = 0.6
"""A graph gets at least this fraction of its row's height."""
# Texts go beside the graph if their type keeps this fraction of its size, and the graph grows by this factor.
_LEAST_SIDE_TYPE = 0.8
_LEAST_SIDE_GAIN = 1.1


@dataclass(frozen=True)
class _Texts:
    """The texts of each panel, broken into lines. A height is in ems, and is that of the tallest among the panels."""

    titles: list[Paragraph]
    loads: list[Paragraph]
    captions: list[Paragraph]
    legends: list[Paragraph]

    @property
    def above(self) -> float:
        """The height above each graph."""
        return _tallest(self.titles)

    @property
    def below(self) -> float:
        """The height below each graph, without the legend, which a sheet has only once."""
        return self.loads_height + _tallest(self.captions)

    @property
    def loads_height(self) -> float:
        return _tallest(self.loads)

    @property
    def legend_height(self) -> float:
        return _tallest(self.legends)

    @property
    def height(self) -> float:
        return self.above + self.below + self.legend_height

    @property
    def side_width(self) -> float:
        """The width that the loads and the legend take when they stand beside the graph."""
        return max(paragraph.width for paragraph in (*self.loads, *self.legends))


def _tallest(paragraphs: Sequence[Paragraph]) -> float:
    return max(paragraph.height + _TEXT_GAP if paragraph.lines else 0 for paragraph in paragraphs)


class Composition:
    """A figure's panels in a grid on one sheet or, if it is `animated`, each on a sheet of its own.

    Constructing it draws the panels. It tries sizes and numbers of columns until the figure fits and nothing is
    squeezed or crowded. If none achieves that, it keeps the best, and `warnings` says what is wrong.
    """

    def __init__(
        self,
        styling: Styling,
        panel_states: Sequence[PanelState],
        available: AvailableSize,
        report: Report,
        animated: bool = False,
    ) -> None:
        document = styling.document
        if styling.figure.arranged and document.terrain and Geometry(document, np.zeros((0, 2))).is_small:
            # The vertices of a small map get new positions, so the land under them would be wrong.
            styling = Styling(replace(document, terrain=None), styling.figure, styling.em)
        self.styling = styling
        self.document = styling.document
        self.panel_states = panel_states
        self.layout = layout_for(panel_states, styling)
        self._surroundings = Surroundings(styling)
        self._panels_per_sheet = 1 if animated else len(panel_states)
        self._geometry = Geometry(self.document, self.layout.points, self.layout.factor, styling.lettering)
        self._maths_warnings = list(self._check_maths())
        self._greyscale = None
        if styling.figure.greyscale and not styling.in_print:
            palettes = [facility.palette for state in panel_states for facility in state.facilities]
            self._greyscale = greyscale.Greyscale(palettes)
        self._arrange_best(available, report)

    @property
    def is_map(self) -> bool:
        return self._geometry.is_map

    @property
    def facility_fills(self) -> list[Fill]:
        """The colour or the hatching of each facility, for the panel that has the most."""
        colours = self.styling.colours(max((state.facilities for state in self.panel_states), key=len))
        return [self._greyscale.fill(colour) if self._greyscale else colour for colour in colours]

    def sheet(self, number: int = 0) -> Sheet:
        """Return the sheet with this number. A figure that is not animated has only sheet 0."""
        blocks, box = self._laid_out(number)
        blocks = [replace(block, marks=self._recoloured(block)) for block in blocks]
        return Sheet([block for block in blocks if block.marks or block.name == "Graph"], box, self.styling.font)

    def moving_token(self, number: int) -> tuple[Badge, Badge] | None:
        """Return the token that moves from this sheet to the next, as it is before and after, if one does."""
        move = self.panel_states[number].next
        following = self.panel_states[(number + 1) % len(self.panel_states)]
        if not move or following.equilibrium is not move.after:
            return None
        marks = (mark for drawing in self.drawings[number : number + 2] for mark in drawing.marks)
        tokens = [mark for mark in marks if isinstance(mark, Badge) and mark.number == move.facility + 1]
        return (tokens[0], tokens[1]) if len(tokens) == 2 else None

    def _recoloured(self, block: SheetBlock) -> list[Mark]:
        if self.styling.is_ink and block.name != "Graph":
            return list(map(in_black, block.marks))
        return list(map(self._greyscale, block.marks)) if self._greyscale else block.marks

    def _check_maths(self) -> Iterator[str]:
        """Yield a warning if some maths cannot be set, and so stays as typed. If maths was asked for, raise instead."""
        if not self.styling.spelling.formulas:
            return
        texts = list(self.document.labels) if self.styling.shows("labels") else []
        texts += [facility.name for facility in self.document.facilities]
        for state in self.panel_states:
            texts += [state.panel.caption, *(note.text for note in state.panel.notes)]
        try:
            names.check_maths(texts)
        except InputError as error:
            if self.styling.figure.maths:
                raise
            yield str(error)

    # Choosing an arrangement

    def _arrange_best(self, available: AvailableSize, report: Report) -> None:
        faults = {}
        for arrangement in self._arrangements(available):
            self._arrange(*arrangement, report)
            # Fitting matters most. After that, labels that overlap are twice as bad as vertices that are close.
            crowding = sum(drawing.squeezed + 2 * drawing.crowded for drawing in self.drawings)
            faults[arrangement] = (self._excess(), crowding)
            if not any(faults[arrangement]):
                break
        best = min(faults, key=faults.__getitem__)
        if best != arrangement:
            self._arrange(*best, report)

    def _arrangements(self, available: AvailableSize) -> list[tuple[AvailableSize, int]]:
        """Return the sizes and the numbers of columns to try, in order of preference."""
        figure = self.styling.figure
        counts = self._column_counts(available)
        arrangements = [(available, columns) for columns in counts]
        if self.styling.in_print and not (figure.width or figure.preset or self.is_map):
            # Nobody has chosen a width, so the figure takes only one column of a page if it can.
            narrow = replace(available, width=min(available.width, PRESETS["column"].width))
            arrangements.insert(0, (narrow, counts[0]))
        return arrangements

    def _column_counts(self, available: AvailableSize) -> list[int]:
        panels = self._panels_per_sheet
        if self.styling.figure.columns:
            return [min(self.styling.figure.columns, panels)]
        if not self.styling.in_print or self.is_map:
            return [_most_useful_columns(panels, self._geometry, available.width)]
        counts = sorted({math.ceil(panels / rows) for rows in range(1, panels + 1)}, reverse=True)
        narrowest = _NARROWEST_PANEL * available.type_size
        return [columns for columns in counts if columns == 1 or available.width / columns > narrowest]

    def _arrange(self, available: AvailableSize, columns: int, report: Report) -> None:
        """Draw the panels in the space that their texts leave, and then break the texts to suit the drawings."""
        self._available = available
        self._columns = columns
        self._rows = math.ceil(self._panels_per_sheet / columns)
        self._em = self.styling.em
        widths = self._panel_widths()
        # The true legends are known only after drawing, so the page's legends stand in for them.
        is_small_map = self.is_map and self._geometry.is_small
        legends = [legend(state.view, self._geometry, is_small_map) for state in self.panel_states]
        texts_beside = self._broken_texts(widths, available.width, legends, beside=True)
        texts_below = self._broken_texts(widths, available.width, legends, beside=False)

        size_if_beside, em_if_beside = self._size_beside(texts_beside, widths[0])
        size_if_below = self._size_above(texts_below, widths[0])
        self._texts_are_beside = self._is_better_beside(size_if_beside, em_if_beside, size_if_below)
        if self._texts_are_beside:
            self._em = em_if_beside
            sizes = [size_if_beside for _ in widths]
        else:
            sizes = [replace(size_if_below, width=width) for width in widths]
        self.drawings = draw_panels(self.panel_states, sizes, self.layout, self.styling, report)
        self.type_size = min(self._em, *(drawing.type_size for drawing in self.drawings))
        self._texts = self._final_texts([size.width for size in sizes], texts_below.height)

    def _panel_widths(self) -> list[float]:
        columns = self._columns
        without_gutters = self._available.width - _GUTTER * (columns - 1)
        fractions = column_fractions(self.panel_states[: self._panels_per_sheet], columns)
        return [without_gutters * fractions[number % columns] for number in range(len(self.panel_states))]

    def _size_beside(self, texts: _Texts, width: float) -> tuple[AvailableSize, float]:
        """Return the size left for a graph with these texts beside it, and the type size at which they fit there."""
        em = self._em
        height = self._available.height
        side_em = min(em, (height - texts.above * em) / max(texts.below + texts.legend_height, 1))
        return AvailableSize(width - texts.side_width * side_em - _GUTTER, height - texts.above * side_em, em), side_em

    def _size_above(self, texts: _Texts, width: float) -> AvailableSize:
        """Return the size left for a graph with these texts below it."""
        em = self._em
        row = (self._available.height - texts.legend_height * em - _GUTTER / 2 * (self._rows - 1)) / self._rows
        # With many facilities the loads would take all the height. The figure grows instead, with a warning.
        height = max(row - (texts.above + texts.below) * em, row * _LEAST_GRAPH_FRACTION, _LOWEST_GRAPH * em)
        return AvailableSize(width, height, em)

    def _is_better_beside(self, if_beside: AvailableSize, side_em: float, if_below: AvailableSize) -> bool:
        """Return whether a lone graph in the screen style is clearly larger with its loads and legend beside it."""
        if self._panels_per_sheet > 1 or self.styling.in_print or self.panel_states[0].panel.caption:
            return False
        spans = np.ptp(self._geometry.points, axis=0) if self._geometry.host.size else np.zeros(2)
        across, down = spans + _SPACE_FOR_LABELS

        def scale(size: AvailableSize) -> float:
            return float(min(size.width / across, size.height / down, _AMPLE_SCALE))

        return side_em >= _LEAST_SIDE_TYPE * self._em and scale(if_beside) > _LEAST_SIDE_GAIN * scale(if_below)

    def _excess(self) -> float:
        """Return the points by which a sheet is larger than the available size, across plus down."""
        _, (left, top, right, bottom) = self._laid_out(0)
        excesses = (right - left - self._available.width, bottom - top - self._available.height)
        return sum(excess for excess in excesses if excess > _NEGLIGIBLE_EXCESS)

    # Breaking the texts into lines

    def _final_texts(self, panel_widths: Sequence[float], allowed_height: float) -> _Texts:
        """Keep the texts to the width of their graphs, unless that takes more height than was allowed for them."""
        legends = [drawing.legend for drawing in self.drawings]
        if self._panels_per_sheet > 1:
            common = tuple(dict.fromkeys(entry for entries in legends for entry in entries))
            legends = [common for _ in legends]
        graph_widths = [
            min(width, max(drawing.box[2] - drawing.box[0], _NARROWEST_TEXT * self._em))
            for width, drawing in zip(panel_widths, self.drawings, strict=True)
        ]
        for widths in (graph_widths, panel_widths):
            sheet_width = sum(widths[: self._columns]) + _GUTTER * (self._columns - 1)
            texts = self._broken_texts(widths, sheet_width, legends, self._texts_are_beside)
            if texts.height <= allowed_height:
                break
        return texts

    def _broken_texts(
        self, widths: Sequence[float], sheet_width: float, legends: Sequence[Sequence[LegendEntry]], beside: bool
    ) -> _Texts:
        """Break each panel's texts to its width in points. Beside a graph, loads and legend have an entry a line."""
        texts = _Texts([], [], [], [])
        sheet_ems = _TEXT_FRACTION * sheet_width / self._em
        for state, width, entries in zip(self.panel_states, widths, legends, strict=True):
            ems = sheet_ems if beside else _TEXT_FRACTION * width / self._em
            texts.titles.append(self._surroundings.title(state, ems) if self._has_titles else Paragraph([]))
            texts.captions.append(self._surroundings.caption(state, ems))
            loads = self._load_boxes(state)
            texts.loads.append(Paragraph.column(loads) if beside else Paragraph.with_heading(loads, ems))
            keys = self._legend_boxes(entries)
            texts.legends.append(Paragraph.column(keys) if beside else Paragraph.balanced(keys, sheet_ems))
        return texts

    @property
    def _has_titles(self) -> bool:
        """A lone stable placement is a figure like any other, and needs no "Step 0"."""
        first = self.panel_states[0]
        is_lone_and_stable = len(self.panel_states) == 1 and not first.next and first.repeats is None
        return self.styling.shows("titles") and not is_lone_and_stable

    def _lists_loads(self, panel_state: PanelState) -> bool:
        """In the print styles, loads stand beside their facilities instead of in a list."""
        return not self.styling.in_print and not panel_state.is_network

    def _load_boxes(self, panel_state: PanelState) -> list[InlineBox]:
        if self._lists_loads(panel_state) and len(panel_state.facilities) <= _MOST_LOADS:
            return self._surroundings.loads(panel_state)
        return []

    def _legend_boxes(self, entries: Sequence[LegendEntry]) -> list[InlineBox]:
        if not self.styling.shows("legend") or not any(state.facilities for state in self.panel_states):
            return []
        if any(state.next for state in self.panel_states):
            entries = [*entries, LegendEntry("move", "next move", (SOFT_INK,))]
        return self._surroundings.legend(entries)

    # Laying out a sheet

    def _laid_out(self, number: int) -> tuple[list[SheetBlock], Box]:
        """Return the blocks of a sheet, and its box. The sheet's first graph keeps its own coordinates."""
        return self._with_texts_beside(number) if self._texts_are_beside else self._with_texts_below(number)

    def _with_texts_beside(self, number: int) -> tuple[list[SheetBlock], Box]:
        em = self._em
        texts = self._texts
        left, top, right, bottom = self.drawings[number].box
        side_height = (texts.below + texts.legend_height) * em
        side_left = right + _GUTTER / 2
        side_right = side_left + (texts.side_width + _TEXT_GAP) * em
        side_top = max((top + bottom - side_height) / 2, top)
        title_top = top - texts.above * em
        centre = (left + side_right) / 2
        half_width = max(side_right - left, *((title.width + TEXT_MARGIN) * em for title in texts.titles)) / 2
        loads = texts.loads[number]
        keys = texts.legends[number]
        blocks = [
            self._text_block("Title", texts.titles[number], centre, title_top),
            SheetBlock("Graph", self.drawings[number].marks),
            self._text_block("Loads", loads, side_left + loads.width * em / 2, side_top),
            self._text_block("Legend", keys, side_left + keys.width * em / 2, side_top + texts.below * em),
        ]
        return blocks, (centre - half_width, title_top, centre + half_width, max(bottom, side_top + side_height))

    def _with_texts_below(self, number: int) -> tuple[list[SheetBlock], Box]:
        em = self._em
        texts = self._texts
        panels = range(number, number + self._panels_per_sheet)
        widths = self._column_widths()
        heights = self._graph_heights(panels)
        left, top, right, bottom = self.drawings[number].box
        grid_left = (left + right - widths[0]) / 2
        grid_top = (top + bottom - heights[0]) / 2 - texts.above * em
        lefts = list(accumulate((width + _GUTTER for width in widths), initial=grid_left))
        row_pitches = [height + (texts.above + texts.below) * em + _GUTTER / 2 for height in heights]
        tops = list(accumulate(row_pitches, initial=grid_top))
        blocks = []
        for cell, panel in enumerate(panels):
            row, column = divmod(cell, self._columns)
            centre = lefts[column] + widths[column] / 2
            blocks += self._panel_blocks(panel, centre, tops[row], heights[row], is_first=cell == 0)

        centre = (grid_left + lefts[-1] - _GUTTER) / 2
        grid_width = lefts[-1] - _GUTTER - grid_left
        grid_bottom = tops[-1] - _GUTTER / 2
        blocks.append(self._text_block("Legend", texts.legends[number], centre, grid_bottom + _TEXT_GAP * em))
        half_width = max(grid_width, *((keys.width + TEXT_MARGIN) * em for keys in texts.legends)) / 2
        return blocks, (centre - half_width, grid_top, centre + half_width, grid_bottom + texts.legend_height * em)

    def _column_widths(self) -> list[float]:
        """Return what each column needs on any sheet, so that all sheets of an animation have one width."""
        texts = self._texts
        needs = []
        for drawing, *paragraphs in zip(self.drawings, texts.titles, texts.loads, texts.captions, strict=True):
            widest_text = max(paragraph.width for paragraph in paragraphs)
            needs.append(max(drawing.box[2] - drawing.box[0], (widest_text + _TEXT_GAP) * self._em))
        return [max(needs[column :: self._columns]) for column in range(self._columns)]

    def _graph_heights(self, panels: range) -> list[float]:
        """Return the height of the tallest graph in each row."""
        heights = [self.drawings[panel].box[3] - self.drawings[panel].box[1] for panel in panels]
        return [max(heights[start : start + self._columns]) for start in range(0, len(heights), self._columns)]

    def _panel_blocks(
        self, panel: int, centre: float, row_top: float, graph_height: float, is_first: bool
    ) -> list[SheetBlock]:
        texts = self._texts
        drawing = self.drawings[panel]
        graph_top = row_top + texts.above * self._em
        loads_top = graph_top + graph_height + _TEXT_GAP * self._em
        graph = SheetBlock("Graph", drawing.marks)
        if not is_first:
            left, top, right, bottom = drawing.box
            graph = replace(graph, x=centre - (left + right) / 2, y=graph_top + (graph_height - top - bottom) / 2)
        return [
            self._text_block("Title", texts.titles[panel], centre, row_top),
            graph,
            self._text_block("Loads", texts.loads[panel], centre, loads_top),
            self._text_block("Caption", texts.captions[panel], centre, loads_top + texts.loads_height * self._em),
        ]

    def _text_block(self, name: str, paragraph: Paragraph, centre: float, top: float) -> SheetBlock:
        return SheetBlock(name, paragraph.marks(self._em), centre, top)

    # Warnings

    @property
    def warnings(self) -> Iterator[str]:
        """Sentences for the user about what did not fit, is not proved, or was left out."""
        yield from self._size_warnings()
        yield from self._crowding_warnings()
        first = self.panel_states[0]
        if first.number == 0 and not first.next:
            yield "The placement is stable already, so nothing moves."
        yield from dict.fromkeys(state.warning for state in self.panel_states if state.warning)
        yield from self._maths_warnings
        yield from self._omission_warnings()

    def _size_warnings(self) -> Iterator[str]:
        if not self._excess():
            return
        width, height = self.sheet().inches
        most_width = self._available.width / POINTS_PER_INCH
        most_height = self._available.height / POINTS_PER_INCH
        fewer = "fewer panels" if self._panels_per_sheet > 1 else "less"
        yield (
            f"It does not fit: it takes {width:.2f} × {height:.2f} in, "
            f"and has {most_width:.2f} × {most_height:.2f} in. Choose a larger size, or show {fewer}."
        )

    def _crowding_warnings(self) -> Iterator[str]:
        parts = [name for part, name in _PARTS_WORTH_HIDING.items() if self.styling.shows(part)]
        hide = f", hide {' or '.join(parts[:2])}," if parts else ""
        remedy = f"Choose a larger size{hide} or move the vertices apart."
        crossed = max(drawing.crossed for drawing in self.drawings)
        if any(drawing.crowded for drawing in self.drawings):
            yield f"Some labels overlap or had no room. {remedy}"
        elif round(self.type_size, 1) < SMALLEST_READABLE and not self.styling.figure.type_size:
            yield f"To fit, the smallest type is only {self.type_size:.1f} pt. {remedy}"
        elif crossed > _MOST_CROSSED_LABELS:
            yield f"Arcs run under {crossed} labels. {remedy}"
        left_out = max(drawing.shares_left_out for drawing in self.drawings)
        if left_out:
            yield f"There was no room for {numerals.counted(left_out, 'arc share')}. {remedy}"

    def _omission_warnings(self) -> Iterator[str]:
        styling = self.styling
        first = self.panel_states[0]
        ids = self.document.ids
        occupied = {ids[vertex] for state in self.panel_states for vertex in state.equilibrium.occupied_vertices}
        if occupied & styling.elided_ids:
            yield "An ellipsis hides a facility."
        if styling.shows("loads") and self._lists_loads(first) and len(first.facilities) > _MOST_LOADS:
            yield f"A figure lists the loads of {_MOST_LOADS} facilities at most. For these, export the loads table."
        if self._greyscale and len(first.facilities) > greyscale.PATTERNS:
            yield f"Greyscale has {greyscale.PATTERNS} patterns, so some facilities share one."
        if styling.shows("labels") and any(len(label) > names.LONGEST for label in self.document.labels):
            yield f"Labels are cut off after {names.LONGEST} characters."


def _most_useful_columns(panels: int, geometry: Geometry, width: float) -> int:
    """Return as many columns as leave each graph a useful width, or fewer if that makes the rows more even."""
    left, _, right, _ = geometry.bounds
    useful = _USEFUL_MAP_WIDTH if geometry.is_map else max((right - left) * _USEFUL_SCALE, _USEFUL_DIAGRAM_WIDTH)
    rows = math.ceil(panels / max(int(width / useful), 1))
    return math.ceil(panels / rows)
