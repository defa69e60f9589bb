"""Composing a figure: graphs and their notes on sheets of one size."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from flgviz import numerals
from flgviz.figures.drawings.screen import SMALLEST_READABLE, Room, fit
from flgviz.figures.drawings.shots import Shot
from flgviz.figures.options import FigureOptions, Preset
from flgviz.figures.sheets.notes import Notes, Paragraph
from flgviz.figures.sheets.sheet import POINTS_PER_INCH, Panel, Sheet
from flgviz.figures.text import fonts, names
from flgviz.files.document.model import Document
from flgviz.progress import Report
from flgviz.scene.layout.positions import Layout
from flgviz.scene.marks import greyscale
from flgviz.scene.marks.kinds import Box, LegendEntry, Scene, View
from flgviz.scene.marks.lettering import Lettering
from flgviz.scene.marks.palette import SOFT_INK, facility_colour
from flgviz.scene.marks.placed import Badge, Fill, Mark, Writing
from flgviz.scene.picture.drawing import marks_of
from flgviz.scene.picture.legend import legend
from flgviz.scene.picture.stage import Stage

_CROWDING = {"shares": "the arc shares", "unused": "the unused arcs", "weights": "the weights"}
_MOST_LOADS = 24
_GUTTER = 20  # points
_NARROWEST_NOTES = 30  # ems
_LABELS_AROUND = (160, 110)  # units of the stage
_AMPLE_SCALE = 0.6  # points to a unit of the stage


class Composition:
    """Shots at one scale: each on a sheet of its own, or all side by side on one."""

    def __init__(
        self,
        document: Document,
        layout: Layout,
        shots: Sequence[tuple[Shot, View]],
        options: FigureOptions,
        preset: Preset,
        report: Report,
        side_by_side: bool = False,
    ) -> None:
        self.document, self.shots = document, shots
        self._options, self._width = options, preset.width * POINTS_PER_INCH
        self._cells = len(shots) if side_by_side else 1
        spell = names.with_maths if options.maths else names.as_typed
        self.lettering = lettering = Lettering(
            fonts.width_of, spell, numerals.decimal if options.decimals else numerals.short, options.hide
        )
        self._notes = Notes(document, lettering)
        stage = Stage(document, layout.points, lettering=lettering)
        self._columns = _columns(self._cells, stage, self._width)
        self._rows = math.ceil(self._cells / self._columns)
        cell_width = (self._width - _GUTTER * (self._columns - 1)) / self._columns
        self._em, legends = preset.type_size, [legend(view, stage) for _, view in shots]
        room = self._make_room(stage, preset, cell_width, legends)
        self._fit = fit(document, layout, lettering, shots, room, report)
        self.type_size = min(self._fit.type_size, self._em)
        left, _, right, _ = self._fit.box
        legends = [_needed(scene, self._fit.scenes) for scene in self._fit.scenes]
        allowed = self._above + self._below + self._legend_height
        # The notes keep to the graph's width, unless that takes more lines than were allowed for.
        for width in (min(room.width, max((right - left) / self._fit.point, _NARROWEST_NOTES * self._em)), room.width):
            self._set_notes(width, width * self._columns + _GUTTER * (self._columns - 1), legends)
            if self._above + self._below + self._legend_height <= allowed:
                break
        palettes = [facility.palette for facility in document.facilities]
        self._grey = greyscale.Greyscale(palettes, self._fit.point) if options.greyscale else None

    def _make_room(self, stage: Stage, preset: Preset, width: float, legends: Sequence[Sequence[LegendEntry]]) -> Room:
        """The loads and the legend go below the graph or, where that leaves it clearly larger, beside it."""
        em, tallest = self._em, preset.height * POINTS_PER_INCH * (1.3 if self._rows > 1 else 1)
        self._beside = True
        self._set_notes(width, self._width, legends)
        side_em = min(em, (tallest - self._above * em) / max(self._below + self._legend_height, 1))
        beside = Room(width - self._side_width * side_em - _GUTTER, tallest - self._above * side_em, em)
        self._beside = False
        self._set_notes(width, self._width, legends)
        cell = (tallest - self._legend_height * em) / self._rows
        # With many facilities the loads would take all the room. The figure grows instead.
        below = Room(width, max(cell - (self._above + self._below) * em, cell * 0.6), em)
        across, down = (np.ptp(stage.points, axis=0) if stage.host.size else np.zeros(2)) + _LABELS_AROUND

        def scale(room: Room) -> float:
            return float(min(room.width / across, room.height / down, _AMPLE_SCALE))

        self._beside = self._cells == 1 and side_em >= 0.8 * em and scale(beside) > 1.1 * scale(below)
        self._em = side_em if self._beside else em
        return beside if self._beside else below

    @property
    def _side_width(self) -> float:
        return max(note.width for note in (*self._loads, *self._legends))

    def _set_notes(self, cell_width: float, whole_width: float, legends: Sequence[Sequence[LegendEntry]]) -> None:
        options, ems = self._options, 0.97 * (self._width if self._beside else cell_width) / self._em
        # A lone stable placement is a figure like any other.
        is_plain = len(self.shots) == 1 and not self.shots[0][0].next and self.shots[0][0].repeats is None
        self._titles = [Paragraph([]) if is_plain else self._notes.title(shot, ems) for shot, _ in self.shots]
        few = len(self.document.facilities) <= _MOST_LOADS
        numbers, swatches = few and options.shows("loads"), few and options.greyscale
        loads = [self._notes.loads(shot, numbers, swatches) for shot, _ in self.shots]
        shown = options.shows("legend") and bool(self.document.facilities)
        move = [LegendEntry("move", "next move", (SOFT_INK,))] * any(shot.next for shot, _ in self.shots)
        keys = [self._notes.legend([*entries, *move] if shown else ()) for entries in legends]
        if self._beside:
            self._loads, self._legends = (list(map(Paragraph.column, notes)) for notes in (loads, keys))
        else:
            self._loads = [Paragraph.headed(items, ems) for items in loads]
            self._legends = [Paragraph.of(items, 0.97 * whole_width / self._em) for items in keys]
        self._above, self._below, self._legend_height = (
            max(each.height + 0.3 * bool(each.lines) for each in notes)
            for notes in (self._titles, self._loads, self._legends)
        )

    @property
    def facility_fills(self) -> list[Fill]:
        colours = [facility_colour(facility.palette) for facility in self.document.facilities]
        return [self._grey.fill(colour) if self._grey else colour for colour in colours]

    @property
    def is_map(self) -> bool:
        return self._fit.picture.stage.is_map

    @property
    def warnings(self) -> Iterator[str]:
        parts = [name for part, name in _CROWDING.items() if self._options.shows(part)]
        hide = f", hide {' or '.join(parts[:2])}," if parts else ""
        remedy = f"Choose a larger size{hide} or move the vertices apart."
        if self._fit.crowded:
            yield f"Some labels overlap or had no room. {remedy}"
        elif round(self.type_size, 1) < SMALLEST_READABLE:
            yield f"To fit, the smallest type is only {self.type_size:.1f} pt. {remedy}"
        elif (
            crossed := sum(isinstance(mark, Writing) and mark.veiled for mark in self._graph(0))
        ) > 2 and not self.is_map:
            yield f"Arcs run under {crossed} labels. {remedy}"
        if left_out := self._fit.shares_left_out:
            yield f"There was no room for {numerals.counted(left_out, 'arc share')}. {remedy}"
        if self.shots[0][0].number == 0 and not self.shots[0][0].next:
            yield "The placement is stable already, so nothing moves."
        if self._options.shows("loads") and len(self.document.facilities) > _MOST_LOADS:
            yield f"A figure lists the loads of {_MOST_LOADS} facilities at most. For these, export the loads table."
        if self._grey and len(self.document.facilities) > greyscale.PATTERNS:
            yield f"Greyscale has {greyscale.PATTERNS} patterns, so some facilities share one."
        if self._options.shows("labels") and any(len(label) > names.LONGEST for label in self.document.labels):
            yield f"Labels are cut off after {names.LONGEST} characters."

    def sheet(self, number: int = 0) -> Sheet:
        """That of one shot or, side by side, the only one."""
        panels, box = self._with_notes_beside(number) if self._beside else self._with_notes_below(number)
        return Sheet([panel for panel in panels if panel.marks], box, self._fit.point)

    def _with_notes_beside(self, number: int) -> tuple[list[Panel], Box]:
        point, (left, top, right, bottom) = self._fit.point, self._fit.box
        em, side = self._em * point, right + _GUTTER / 2 * point
        height, end = (self._below + self._legend_height) * em, side + (self._side_width + 0.3) * em
        first = max((top + bottom - height) / 2, top)
        loads, legend = self._loads[number], self._legends[number]
        middle, half = (left + end) / 2, max(end - left, *((title.width + 0.5) * em for title in self._titles)) / 2
        panels = [
            self._panel("Title", self._titles[number], middle, top - self._above * em),
            Panel("Graph", self._inked(self._graph(number))),
            self._panel("Loads", loads, side + loads.width * em / 2, first),
            self._panel("Legend", legend, side + legend.width * em / 2, first + self._below * em),
        ]
        return panels, (middle - half, top - self._above * em, middle + half, max(bottom, first + height))

    def _with_notes_below(self, number: int) -> tuple[list[Panel], Box]:
        point, (left, top, right, bottom) = self._fit.point, self._fit.box
        em, gutter = self._em * point, _GUTTER * point
        cell_width = max(right - left, *((note.width + 0.5) * em for note in (*self._titles, *self._loads)))
        cell_height = bottom - top + (self._above + self._below) * em
        middle = (left + right) / 2
        panels = []
        for cell in range(self._cells):
            row, column = divmod(cell, self._columns)
            x, y, shot = column * (cell_width + gutter), row * (cell_height + gutter / 2), number + cell
            panels += [
                self._panel("Title", self._titles[shot], middle + x, top - self._above * em + y),
                Panel("Graph", self._inked(self._graph(shot)), x, y),
                self._panel("Loads", self._loads[shot], middle + x, bottom + 0.3 * em + y),
            ]
        width = self._columns * (cell_width + gutter) - gutter
        centre, start = middle - cell_width / 2 + width / 2, top - self._above * em
        end = start + self._rows * (cell_height + gutter / 2) - gutter / 2
        panels.append(self._panel("Legend", self._legends[number], centre, end + 0.3 * em))
        half = max(width, *((note.width + 0.5) * em for note in self._legends)) / 2
        box = (centre - half, start, centre + half, end + self._legend_height * em)
        return panels, box

    def glide(self, number: int) -> tuple[Badge, Badge] | None:
        """The token that moves from this shot to the next, on either side."""
        shot, following = self.shots[number][0], self.shots[(number + 1) % len(self.shots)][0]
        if not shot.next or following.equilibrium is not shot.next.after:
            return None
        before, after = (
            next(m for m in self._graph(place) if isinstance(m, Badge) and m.number == shot.next.facility + 1)
            for place in (number, number + 1)
        )
        return before, after

    def _graph(self, number: int) -> list[Mark]:
        picture = self._fit.picture
        return marks_of(picture.stage, self._fit.scenes[number], picture.backdrop, self.shots[number][0].move)

    def _panel(self, name: str, note: Paragraph, x: float, y: float) -> Panel:
        return Panel(name, self._inked(note.marks(self._em * self._fit.point)), x, y)

    def _inked(self, marks: list[Mark]) -> list[Mark]:
        return list(map(self._grey, marks)) if self._grey else marks


def _needed(scene: Scene, scenes: Sequence[Scene]) -> tuple[LegendEntry, ...]:
    """Room is scarce in print, so the legend leaves out kinds of vertices and arcs that no scene has."""
    seen = {("arc", arc.colour) for each in scenes for arc in each.arcs}
    seen |= {("hollow", pie.outline) for each in scenes for n in set(each.pie_of) if not (pie := each.pies[n]).slices}
    return tuple(
        entry
        for entry in scene.legend
        if entry.symbol not in ("arc", "hollow") or (entry.symbol, *entry.colours) in seen
    )


def _columns(count: int, stage: Stage, width: float) -> int:
    """As many side by side as leave each graph a useful width, and rows of equal length."""
    useful = 200 if stage.is_map else max((stage.bounds[2] - stage.bounds[0]) * 0.27, 100)
    return math.ceil(count / math.ceil(count / max(int(width / useful), 1)))
