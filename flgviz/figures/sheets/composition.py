"""Composing a figure: its drawings and their notes, on sheets of one size."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate

import numpy as np

from flgviz import numerals
from flgviz.errors import InputError
from flgviz.figures.drawings.panel_states import PanelState
from flgviz.figures.drawings.panels import draw_panels, layout_for, shares_of_a_row
from flgviz.figures.drawings.restyling import in_black
from flgviz.figures.drawings.screen import SMALLEST_READABLE
from flgviz.figures.drawings.styling import Styling
from flgviz.figures.options import POINTS_PER_INCH, PRESETS, AvailableSize
from flgviz.figures.sheets.notes import Notes, Paragraph
from flgviz.figures.sheets.sheet import Block, Sheet
from flgviz.figures.text import names
from flgviz.progress import Report
from flgviz.scene.layout.positions import Layout
from flgviz.scene.marks import greyscale
from flgviz.scene.marks.kinds import Box, LegendEntry
from flgviz.scene.marks.palette import SOFT_INK
from flgviz.scene.marks.placed import Badge, Fill, Mark
from flgviz.scene.picture.geometry import Geometry
from flgviz.scene.picture.legend import legend

_CROWDING = {"shares": "the arc shares", "unused": "the unused arcs", "weights": "the weights"}
_MOST_LOADS = 24
_GUTTER = 16  # points
_NARROWEST_NOTES = 30  # ems
_LABELS_AROUND = (160, 110)  # units of the geometry
_AMPLE_SCALE = 0.6  # points to a unit of the geometry


class Composition:
    """Shots side by side on one sheet or, to be played, each on a sheet of its own."""

    def __init__(
        self,
        styling: Styling,
        panel_states: Sequence[PanelState],
        available: AvailableSize,
        report: Report,
        plays: bool = False,
    ) -> None:
        if (
            styling.figure.arranged
            and styling.document.terrain
            and Geometry(styling.document, np.zeros((0, 2))).is_small
        ):
            styling = Styling(replace(styling.document, terrain=None), styling.figure, styling.em)
        self.layout = layout = layout_for(panel_states, styling)
        self.styling = styling
        self.document = styling.document
        self.panel_states = panel_states
        self._notes = Notes(styling)
        self._cells = 1 if plays else len(panel_states)
        self._geometry = Geometry(styling.document, layout.points, layout.factor, styling.lettering)
        self._faulty_maths = list(self._check_maths())
        faults = {}
        for arrangement in self._arrangements(available):
            self._arrange(*arrangement, layout, report)
            faults[arrangement] = self._excess(), sum(each.squeezed + 2 * each.crowded for each in self.drawings)
            if not any(faults[arrangement]):
                break
        if (best := min(faults, key=faults.__getitem__)) != arrangement:
            self._arrange(*best, layout, report)

    def _check_maths(self) -> Iterator[str]:
        """Maths that cannot be set stays as it was typed, unless maths was asked for."""
        styling = self.styling
        texts = [*self.document.labels] * styling.shows("labels") + [each.name for each in self.document.facilities]
        texts += [
            text
            for panel_state in self.panel_states
            for text in (panel_state.panel.caption, *(n.text for n in panel_state.panel.notes))
        ]
        try:
            names.check_maths(texts if styling.spelling.formulas else ())
        except InputError as error:
            if styling.figure.maths:
                raise
            yield str(error)

    def _arrangements(self, available: AvailableSize) -> list[tuple[AvailableSize, int]]:
        """Rooms and numbers of columns, to try in turn. In print, a figure takes one column of a page if it can."""
        figure = self.styling.figure
        cells = self._cells
        if figure.columns or not self.styling.in_print or self._geometry.is_map:
            counts = [
                min(figure.columns, cells) if figure.columns else _columns(cells, self._geometry, available.width)
            ]
        else:
            counts = sorted({math.ceil(cells / rows) for rows in range(1, cells + 1)}, reverse=True)
            counts = [count for count in counts if count == 1 or available.width / count > 5 * available.type_size]
        is_free = self.styling.in_print and not (figure.width or figure.preset or self._geometry.is_map)
        narrow = [(replace(available, width=min(available.width, PRESETS["column"].width)), counts[0])] * is_free
        return narrow + [(available, count) for count in counts]

    def _arrange(self, whole: AvailableSize, columns: int, layout: Layout, report: Report) -> None:
        styling = self.styling
        panel_states = self.panel_states
        self._available = whole
        self._columns = columns
        self._em, self._rows = styling.em, math.ceil(self._cells / columns)
        across = self._available.width - _GUTTER * (columns - 1)
        widths = [across * share for share in shares_of_a_row(panel_states[: self._cells], columns)]
        widths = [widths[number % columns] for number in range(len(panel_states))]
        legends = [
            legend(panel_state.view, self._geometry, self.is_map and self._geometry.is_small)
            for panel_state in panel_states
        ]
        available = self._make_room(widths, legends)
        rooms = [available if self._beside else replace(available, width=width) for width in widths]
        self.drawings = drawings = draw_panels(panel_states, rooms, layout, styling, report)
        self.type_size = min(self._em, *(drawing.type_size for drawing in drawings))
        legends = [drawing.legend for drawing in drawings]
        if self._cells > 1:
            legends = [tuple(dict.fromkeys(entry for entries in legends for entry in entries))] * len(panel_states)
        allowed = self._above + self._below + self._legend_height
        # The notes keep to the graph's width, unless that takes more lines than were allowed for.
        narrow = [max(each.box[2] - each.box[0], _NARROWEST_NOTES * self._em) for each in drawings]
        for cells in (
            list(map(min, (available.width for available in rooms), narrow)),
            [available.width for available in rooms],
        ):
            self._set_notes(cells, sum(cells[:columns]) + _GUTTER * (columns - 1), legends)
            if self._above + self._below + self._legend_height <= allowed:
                break
        palettes = [facility.palette for panel_state in panel_states for facility in panel_state.facilities]
        self._grey = greyscale.Greyscale(palettes) if styling.figure.greyscale and not styling.in_print else None

    def _make_room(self, widths: Sequence[float], legends: Sequence[Sequence[LegendEntry]]) -> AvailableSize:
        """The loads and the legend go below the graph or, where that leaves it clearly larger, beside it."""
        em = self._em
        width = widths[0]
        geometry = self._geometry
        tallest = self._available.height
        self._beside = True
        self._set_notes(widths, self._available.width, legends)
        side_em = min(em, (tallest - self._above * em) / max(self._below + self._legend_height, 1))
        beside = AvailableSize(width - self._side_width * side_em - _GUTTER, tallest - self._above * side_em, em)
        self._beside = False
        self._set_notes(widths, self._available.width, legends)
        cell = (tallest - self._legend_height * em - _GUTTER / 2 * (self._rows - 1)) / self._rows
        # With many facilities the loads would take all the room. The figure grows instead, and says so.
        below = AvailableSize(width, max(cell - (self._above + self._below) * em, cell * 0.6, 3 * em), em)
        across, down = (np.ptp(geometry.points, axis=0) if geometry.host.size else np.zeros(2)) + _LABELS_AROUND

        def scale(available: AvailableSize) -> float:
            return float(min(available.width / across, available.height / down, _AMPLE_SCALE))

        is_plain = self._cells == 1 and not self.styling.in_print and not self.panel_states[0].panel.caption
        self._beside = is_plain and side_em >= 0.8 * em and scale(beside) > 1.1 * scale(below)
        self._em = side_em if self._beside else em
        return beside if self._beside else below

    @property
    def _side_width(self) -> float:
        return max(note.width for note in (*self._loads, *self._legends))

    def _set_notes(self, widths: Sequence[float], whole: float, legends: Sequence[Sequence[LegendEntry]]) -> None:
        styling = self.styling
        notes = self._notes
        cells = [
            (panel_state, 0.97 * (whole if self._beside else width) / self._em)
            for panel_state, width in zip(self.panel_states, widths, strict=True)
        ]
        # A lone stable placement is a figure like any other.
        is_plain = (
            len(self.panel_states) == 1 and not self.panel_states[0].next and self.panel_states[0].repeats is None
        )
        titled = styling.shows("titles") and not is_plain
        self._titles = [notes.title(panel_state, ems) if titled else Paragraph([]) for panel_state, ems in cells]
        self._captions = [notes.caption(panel_state, ems) for panel_state, ems in cells]
        loads = [
            notes.loads(panel_state) if self._lists(panel_state) and len(panel_state.facilities) <= _MOST_LOADS else []
            for panel_state in self.panel_states
        ]
        shown = styling.shows("legend") and any(panel_state.facilities for panel_state in self.panel_states)
        move = [LegendEntry("move", "next move", (SOFT_INK,))] * any(
            panel_state.next for panel_state in self.panel_states
        )
        keys = [notes.legend([*entries, *move] if shown else ()) for entries in legends]
        if self._beside:
            self._loads, self._legends = (list(map(Paragraph.column, each)) for each in (loads, keys))
        else:
            self._loads = [Paragraph.headed(items, ems) for items, (_, ems) in zip(loads, cells, strict=True)]
            self._legends = [Paragraph.of(items, 0.97 * whole / self._em) for items in keys]
        self._above, self._loads_height, caption_height, self._legend_height = (
            max(each.height + 0.3 * bool(each.lines) for each in paragraphs)
            for paragraphs in (self._titles, self._loads, self._captions, self._legends)
        )
        self._below = self._loads_height + caption_height

    def _lists(self, panel_state: PanelState) -> bool:
        """In print, loads stand beside their facilities."""
        return not self.styling.in_print and panel_state.panel.view != "network"

    def _excess(self) -> float:
        """The points by which the sheet is larger than its room."""
        left, top, right, bottom = self._laid_out(0)[1]
        return sum(
            over for over in (right - left - self._available.width, bottom - top - self._available.height) if over > 0.4
        )

    @property
    def facility_fills(self) -> list[Fill]:
        colours = self.styling.colours(max((panel_state.facilities for panel_state in self.panel_states), key=len))
        return [self._grey.fill(colour) if self._grey else colour for colour in colours]

    @property
    def is_map(self) -> bool:
        return self._geometry.is_map

    @property
    def warnings(self) -> Iterator[str]:
        styling = self.styling
        drawings = self.drawings
        first = self.panel_states[0]
        parts = [name for part, name in _CROWDING.items() if styling.shows(part)]
        hide = f", hide {' or '.join(parts[:2])}," if parts else ""
        remedy = f"Choose a larger size{hide} or move the vertices apart."
        if self._excess():
            needs = self.sheet().inches
            has = (self._available.width / POINTS_PER_INCH, self._available.height / POINTS_PER_INCH)
            fewer = "fewer panels" if self._cells > 1 else "less"
            yield (
                "It does not fit: it takes {:.2f} × {:.2f} in, and has {:.2f} × {:.2f} in. ".format(*needs, *has)
                + f"Choose a larger size, or show {fewer}."
            )
        if any(drawing.crowded for drawing in drawings):
            yield f"Some labels overlap or had no room. {remedy}"
        elif round(self.type_size, 1) < SMALLEST_READABLE and not styling.figure.type_size:
            yield f"To fit, the smallest type is only {self.type_size:.1f} pt. {remedy}"
        elif (crossed := max(drawing.crossed for drawing in drawings)) > 2:
            yield f"Arcs run under {crossed} labels. {remedy}"
        if left_out := max(drawing.shares_left_out for drawing in drawings):
            yield f"There was no room for {numerals.counted(left_out, 'arc share')}. {remedy}"
        if first.number == 0 and not first.next:
            yield "The placement is stable already, so nothing moves."
        yield from dict.fromkeys(panel_state.doubt for panel_state in self.panel_states if panel_state.doubt)
        yield from self._faulty_maths
        elided = {vertex for run in styling.figure.ellipses for vertex in run}
        if any(
            self.document.ids[site] in elided
            for panel_state in self.panel_states
            for site in panel_state.equilibrium.occupied_vertices
        ):
            yield "An ellipsis hides a facility."
        if styling.shows("loads") and self._lists(first) and len(first.facilities) > _MOST_LOADS:
            yield f"A figure lists the loads of {_MOST_LOADS} facilities at most. For these, export the loads table."
        if self._grey and len(first.facilities) > greyscale.PATTERNS:
            yield f"Greyscale has {greyscale.PATTERNS} patterns, so some facilities share one."
        if styling.shows("labels") and any(len(label) > names.LONGEST for label in self.document.labels):
            yield f"Labels are cut off after {names.LONGEST} characters."

    def sheet(self, number: int = 0) -> Sheet:
        """That of one shot or, side by side, the only one."""
        blocks, box = self._laid_out(number)
        inked = [replace(block, marks=self._inked(block.marks, block.name)) for block in blocks]
        return Sheet([block for block in inked if block.marks or block.name == "Graph"], box, self.styling.font)

    def _laid_out(self, number: int) -> tuple[list[Block], Box]:
        return self._with_notes_beside(number) if self._beside else self._with_notes_below(number)

    def _with_notes_beside(self, number: int) -> tuple[list[Block], Box]:
        em = self._em
        (left, top, right, bottom) = self.drawings[number].box
        side = right + _GUTTER / 2
        height = (self._below + self._legend_height) * em
        end = side + (self._side_width + 0.3) * em
        first = max((top + bottom - height) / 2, top)
        loads = self._loads[number]
        legend = self._legends[number]
        middle = (left + end) / 2
        half = max(end - left, *((title.width + 0.5) * em for title in self._titles)) / 2
        blocks = [
            self._block("Title", self._titles[number], middle, top - self._above * em),
            Block("Graph", self.drawings[number].marks),
            self._block("Loads", loads, side + loads.width * em / 2, first),
            self._block("Legend", legend, side + legend.width * em / 2, first + self._below * em),
        ]
        return blocks, (middle - half, top - self._above * em, middle + half, max(bottom, first + height))

    def _with_notes_below(self, number: int) -> tuple[list[Block], Box]:
        """The first graph keeps its own coordinates. Sheets that are played all have the size of the largest."""
        em = self._em
        columns = self._columns
        cells = range(number, number + self._cells)
        boxes = [drawing.box for drawing in self.drawings]
        notes = zip(self._titles, self._loads, self._captions, strict=True)
        needs = [
            max(box[2] - box[0], *((note.width + 0.3) * em for note in own))
            for box, own in zip(boxes, notes, strict=True)
        ]
        widths = [max(needs[column::columns]) for column in range(columns)]
        heights = [
            max(boxes[cell][3] - boxes[cell][1] for cell in cells[row * columns :][:columns])
            for row in range(self._rows)
        ]
        start_x = (boxes[number][0] + boxes[number][2] - widths[0]) / 2
        start_y = (boxes[number][1] + boxes[number][3] - heights[0]) / 2 - self._above * em
        lefts = list(accumulate((width + _GUTTER for width in widths), initial=start_x))
        tops = list(
            accumulate((height + (self._above + self._below) * em + _GUTTER / 2 for height in heights), initial=start_y)
        )
        blocks = []
        for place, cell in enumerate(cells):
            row, column = divmod(place, columns)
            x = lefts[column] + widths[column] / 2
            top = tops[row] + self._above * em
            box = boxes[cell]
            below = top + heights[row] + 0.3 * em
            shift = (x - (box[0] + box[2]) / 2, top + (heights[row] - box[1] - box[3]) / 2) if place else (0, 0)
            blocks += [
                self._block("Title", self._titles[cell], x, tops[row]),
                Block("Graph", self.drawings[cell].marks, *shift),
                self._block("Loads", self._loads[cell], x, below),
                self._block("Caption", self._captions[cell], x, below + self._loads_height * em),
            ]
        centre = (lefts[0] + lefts[-1] - _GUTTER) / 2
        end = tops[-1] - _GUTTER / 2
        blocks.append(self._block("Legend", self._legends[number], centre, end + 0.3 * em))
        half = max(lefts[-1] - _GUTTER - lefts[0], *((note.width + 0.5) * em for note in self._legends)) / 2
        return blocks, (centre - half, start_y, centre + half, end + self._legend_height * em)

    def glide(self, number: int) -> tuple[Badge, Badge] | None:
        """The token that moves from this shot to the next, on either side."""
        panel_state = self.panel_states[number]
        following = self.panel_states[(number + 1) % len(self.panel_states)]
        if not panel_state.next or following.equilibrium is not panel_state.next.after:
            return None
        marks = (mark for drawing in self.drawings[number : number + 2] for mark in drawing.marks)
        ends = [mark for mark in marks if isinstance(mark, Badge) and mark.number == panel_state.next.facility + 1]
        return (ends[0], ends[1]) if len(ends) == 2 else None

    def _block(self, name: str, note: Paragraph, x: float, y: float) -> Block:
        return Block(name, note.marks(self._em), x, y)

    def _inked(self, marks: list[Mark], name: str = "") -> list[Mark]:
        if self.styling.figure.style == "ink" and name != "Graph":
            return list(map(in_black, marks))
        return list(map(self._grey, marks)) if self._grey else marks


def _columns(count: int, geometry: Geometry, width: float) -> int:
    """As many side by side as leave each graph a useful width, and rows of equal length."""
    useful = 200 if geometry.is_map else max((geometry.bounds[2] - geometry.bounds[0]) * 0.27, 100)
    return math.ceil(count / math.ceil(count / max(int(width / useful), 1)))
