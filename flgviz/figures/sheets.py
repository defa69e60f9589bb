"""Composing a figure: graphs and their notes on sheets of one size."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from flgviz import numerals
from flgviz.figures import fonts, names
from flgviz.figures.fitting import Room, fit
from flgviz.figures.notes import Notes, Paragraph
from flgviz.figures.options import FigureOptions, Preset
from flgviz.figures.shots import Shot
from flgviz.files.document import Document
from flgviz.progress import Report
from flgviz.scene import greyscale
from flgviz.scene.drawing import Badge, Fill, Mark, Stem, marks_of
from flgviz.scene.layout import Layout
from flgviz.scene.legend import legend
from flgviz.scene.lettering import Lettering
from flgviz.scene.marks import Box, LegendEntry, Scene, View
from flgviz.scene.palette import facility_colour
from flgviz.scene.stage import Stage

POINTS_PER_INCH = 72
_MOST_LOADS = 24
_GUTTER = 20  # points
_NARROWEST_NOTES = 30  # ems
_SMALLEST_READABLE = 6  # points


@dataclass(frozen=True)
class Panel:
    """Marks, shifted by (x, y)."""

    name: str
    marks: list[Mark]
    x: float = 0
    y: float = 0


@dataclass(frozen=True)
class Sheet:
    panels: list[Panel]
    box: Box
    point: float
    """The length of a printer's point."""

    @property
    def inches(self) -> tuple[float, float]:
        left, top, right, bottom = self.box
        return (right - left) / self.point / POINTS_PER_INCH, (bottom - top) / self.point / POINTS_PER_INCH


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
        lettering = Lettering(
            fonts.width_of, spell, numerals.decimal if options.decimals else numerals.short, options.hide
        )
        self._notes = Notes(document, lettering)
        stage = Stage(document, layout.points, lettering=lettering)
        self._columns = _columns(self._cells, stage, self._width)
        self._rows = math.ceil(self._cells / self._columns)
        cell_width = (self._width - _GUTTER * (self._columns - 1)) / self._columns
        self._em = preset.type_size
        self._set_notes(cell_width, self._width, [legend(view, stage) for _, view in shots])
        tallest = preset.height * POINTS_PER_INCH * (1.3 if self._rows > 1 else 1) - self._legend_height * self._em
        # With very many facilities the loads would take all the room. The figure grows instead.
        height = max(tallest / self._rows - (self._above + self._below) * self._em, tallest / self._rows * 0.6)
        self._fit = fit(document, layout, lettering, shots, Room(cell_width, height, preset.type_size), report)
        self.type_size = min(self._fit.type_size, preset.type_size)
        left, _, right, _ = self._fit.box
        legends = [_needed(scene, self._fit.scenes) for scene in self._fit.scenes]
        allowed = self._above + self._below + self._legend_height
        # The notes keep to the graph's width, unless that takes more lines than were allowed for.
        for width in (min(cell_width, max((right - left) / self._fit.point, _NARROWEST_NOTES * self._em)), cell_width):
            self._set_notes(width, width * self._columns + _GUTTER * (self._columns - 1), legends)
            if self._above + self._below + self._legend_height <= allowed:
                break
        palettes = [facility.palette for facility in document.facilities]
        self._grey = greyscale.Greyscale(palettes, self._fit.point) if options.greyscale else None

    def _set_notes(self, cell_width: float, whole_width: float, legends: Sequence[Sequence[LegendEntry]]) -> None:
        options, ems = self._options, cell_width / self._em
        self._titles = [self._notes.title(shot, ems) for shot, _ in self.shots]
        few = len(self.document.facilities) <= _MOST_LOADS
        numbers, swatches = few and options.shows("loads"), few and options.greyscale
        self._loads = [self._notes.loads(shot, ems, numbers, swatches) for shot, _ in self.shots]
        shown = options.shows("legend") and bool(self.document.facilities)
        self._legends = [
            self._notes.legend(entries if shown else (), 0.97 * whole_width / self._em) for entries in legends
        ]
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
        remedy = "Choose a larger size, hide some labels, or move the vertices apart."
        if self._fit.crowded:
            yield f"Some labels overlap or had no room. {remedy}"
        elif self.type_size < _SMALLEST_READABLE:
            yield f"To fit, the smallest type is only {self.type_size:.1f} pt. {remedy}"
        if self._options.shows("loads") and len(self.document.facilities) > _MOST_LOADS:
            yield f"A figure lists the loads of {_MOST_LOADS} facilities at most. For these, export the loads table."
        if self._grey and len(self.document.facilities) > greyscale.PATTERNS:
            yield f"Greyscale has {greyscale.PATTERNS} patterns, so some facilities share one."
        if self._options.shows("labels") and any(len(label) > names.LONGEST for label in self.document.labels):
            yield f"Labels are cut off after {names.LONGEST} characters."

    def sheet(self, number: int = 0) -> Sheet:
        """That of one shot or, side by side, the only one."""
        point, (left, top, right, bottom) = self._fit.point, self._fit.box
        em, gutter = self._em * point, _GUTTER * point
        cell_width = max(right - left, *(note.width * em for note in (*self._titles, *self._loads)))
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
        half = max(width, *(note.width * em for note in self._legends)) / 2
        box = (centre - half, start, centre + half, end + self._legend_height * em)
        return Sheet([panel for panel in panels if panel.marks], box, point)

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


def carrying(sheet: Sheet, before: Badge, after: Badge, part: float) -> Sheet:
    """The sheet with a token this part of the way to its next place, on top of everything."""
    panels = []
    for panel in sheet.panels:
        if token := next((mark for mark in panel.marks if isinstance(mark, Badge) and mark.name == before.name), None):
            x, y = before.x + (after.x - before.x) * part, before.y + (after.y - before.y) * part
            others = [m for m in panel.marks if not (isinstance(m, Stem | Badge) and m.name == token.name)]
            panel = replace(panel, marks=[*others, replace(token, x=x, y=y)])
        panels.append(panel)
    return replace(sheet, panels=panels)


def _needed(scene: Scene, scenes: Sequence[Scene]) -> list[LegendEntry]:
    """Room is scarce in print, so the legend leaves out kinds of vertices and arcs that no scene has."""
    seen = {("arc", arc.colour) for each in scenes for arc in each.arcs}
    seen |= {("hollow", pie.outline) for each in scenes for n in set(each.pie_of) if not (pie := each.pies[n]).slices}
    return [
        entry
        for entry in scene.legend
        if entry.symbol not in ("arc", "hollow") or (entry.symbol, *entry.colours) in seen
    ]


def _columns(count: int, stage: Stage, width: float) -> int:
    """As many side by side as leave each graph a useful width, and rows of equal length."""
    useful = 200 if stage.is_map else max((stage.bounds[2] - stage.bounds[0]) * 0.27, 100)
    return math.ceil(count / math.ceil(count / max(int(width / useful), 1)))
