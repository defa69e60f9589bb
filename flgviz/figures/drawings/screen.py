"""Puts the page's own picture on paper: shrunk to the available size, with type that can still be read.

The picture is laid out in the units of its geometry, and scaled to points at the end. Its *ink* is the factor by which
the page enlarges its type. More ink gives larger type on paper, but also a larger picture that must shrink further,
and labels that may collide. So the ink is found by trial.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from flgviz.figures.drawings.adjustments import with_arcs_adjusted, with_labels_adjusted
from flgviz.figures.drawings.annotating import annotated
from flgviz.figures.drawings.cutting import areas_cropped, cropped, elided, scaled_box
from flgviz.figures.drawings.drawing import Drawing
from flgviz.figures.drawings.panel_states import PanelState
from flgviz.figures.drawings.restyling import as_print_map, as_what_if_map
from flgviz.figures.drawings.scale_bar import SCALE_BAR_HEIGHT, scale_bar
from flgviz.figures.drawings.styling import Styling
from flgviz.figures.options import AvailableSize
from flgviz.progress import Report
from flgviz.scene.layout.positions import Layout
from flgviz.scene.marks.extents import extent, scaled, union
from flgviz.scene.marks.kinds import Box, LegendEntry, Scene, Window
from flgviz.scene.marks.lettering import token_formula
from flgviz.scene.marks.palette import BLACK, BORDER, INK
from flgviz.scene.marks.pen import PEN
from flgviz.scene.marks.placed import Area, Mark, Writing
from flgviz.scene.picture import diagram
from flgviz.scene.picture import map as maps
from flgviz.scene.picture.blobs import box_around
from flgviz.scene.picture.choice import Picture, picture_of
from flgviz.scene.picture.drawing import marks_of
from flgviz.scene.picture.geometry import Geometry
from flgviz.scene.picture.shading import shading_legend
from flgviz.scene.picture.sites import site_legend

# Lengths in points.
SMALLEST_READABLE = 6
_LEAST_MAP_TYPE = 7
_MARGIN = 0.9
_NEGLIGIBLE_EXCESS = 0.01

_LEAST_INK = 0.6
_USUAL_INK = 0.9
_MOST_INK = 3.5
_INK_STEP = 0.93
_TYPE_OVERSHOOT = 1.02
"""Type is enlarged a little more than seems needed, since the picture grows with it and must then shrink more."""
_LARGEST_TYPE = 1.25
"""A small game takes less than the available size, rather than have type of more than this times the wanted size."""
_FITTING_ATTEMPTS = 3
_EXCESS_OVERSHOOT = 1.1
_ELLIPSIS_SIZE = 1.5  # times the smallest text
_FRAME_WIDTH = 0.7  # pixels
_PICTURE_MARGIN = 2  # pixels


@dataclass(frozen=True)
class _Fit:
    """All panels at one scale. Marks and scenes are still in the units of the geometry."""

    is_map: bool
    is_small: bool
    scenes: list[Scene]
    marks: list[list[Mark]]
    units_per_point: float
    type_size: float
    """The size on paper of the smallest text, in points."""
    crowded: bool

    @property
    def shares_left_out(self) -> int:
        return max(scene.shares_left_out for scene in self.scenes)


def draw(
    panel_states: Sequence[PanelState], layout: Layout, styling: Styling, available: AvailableSize, report: Report
) -> list[Drawing]:
    """Draw all panels at one scale and in one box.

    The author's notes and adjustments are added after fitting. If they stick out, the graph is fitted into less space.
    """
    layout = _with_moved_vertices(layout, styling)
    metre = Geometry(styling.document, layout.points, layout.factor).metre
    for_graph = available
    if metre:
        height = max(available.height - SCALE_BAR_HEIGHT * available.type_size, available.height / 2)
        for_graph = replace(available, height=height)
    for _ in range(_FITTING_ATTEMPTS):
        fit = _Fitter(panel_states, layout, styling, for_graph, report).fit()
        panel_marks, box = _on_paper(panel_states, fit, metre, styling)
        across = max(box[2] - box[0] - available.width, 0)
        down = max(box[3] - box[1] - available.height, 0)
        is_hopeless = across > for_graph.width / 2 or down > for_graph.height / 2
        if max(across, down) < _NEGLIGIBLE_EXCESS or is_hopeless:
            break
        for_graph = replace(
            for_graph,
            width=for_graph.width - _EXCESS_OVERSHOOT * across,
            height=for_graph.height - _EXCESS_OVERSHOOT * down,
        )
    unit = layout.factor / fit.units_per_point
    return [
        Drawing(
            marks,
            box,
            (unit, unit),
            fit.type_size,
            _legend(panel_state, scene, fit, styling),
            fit.is_map,
            fit.crowded,
            crossed=0 if fit.is_map else sum(isinstance(mark, Writing) and mark.veiled for mark in marks),
            shares_left_out=0 if panel_state.what_if_map else scene.shares_left_out,
        )
        for marks, panel_state, scene in zip(panel_marks, panel_states, fit.scenes, strict=True)
    ]


def _with_moved_vertices(layout: Layout, styling: Styling) -> Layout:
    points = layout.points.copy()
    moved = styling.figure.vertices
    for vertex, vertex_id in enumerate(styling.document.ids):
        if vertex_id in moved:
            points[vertex] = np.multiply(moved[vertex_id], layout.factor)
    return Layout(points, layout.factor)


def _on_paper(
    panel_states: Sequence[PanelState], fit: _Fit, metre: float | None, styling: Styling
) -> tuple[list[list[Mark]], Box]:
    """Return the finished marks of each panel, in points, and a box that holds them all."""
    fitted_styling = Styling(styling.document, styling.figure, fit.type_size)
    panel_marks = [
        _finished(marks, panel_state, fit, fitted_styling)
        for marks, panel_state in zip(fit.marks, panel_states, strict=True)
    ]
    box = union(extent(marks, _MARGIN) for marks in panel_marks)
    if not metre:
        return panel_marks, box
    bar = scale_bar(box, metre / fit.units_per_point, fitted_styling)
    return [marks + bar for marks in panel_marks], union([box, extent(bar, _MARGIN)])


def _finished(unscaled: Sequence[Mark], panel_state: PanelState, fit: _Fit, styling: Styling) -> list[Mark]:
    marks = [scaled(mark, 1 / fit.units_per_point) for mark in unscaled]
    if panel_state.what_if_map:
        marks = as_what_if_map(marks, panel_state, styling, fit.is_map)
    if styling.in_print:
        marks = as_print_map(marks, panel_state, styling, fit.is_small)
    marks = with_arcs_adjusted(marks, panel_state.panel.touches, styling)
    marks = with_labels_adjusted(marks, panel_state.panel.touches, styling)
    return annotated(marks, panel_state, styling)


class _Fitter:
    """Finds the size of type at which the panels fit into the available size and can be read."""

    def __init__(
        self,
        panel_states: Sequence[PanelState],
        layout: Layout,
        styling: Styling,
        available: AvailableSize,
        report: Report,
    ) -> None:
        self._panel_states = panel_states
        self._layout = layout
        self._styling = styling
        self._available = available
        self._report = report
        crop = panel_states[0].panel.crop
        self._crop = scaled_box(crop, (layout.factor, layout.factor)) if crop else None

    def fit(self) -> _Fit:
        picture = self._picture(_USUAL_INK)
        return self._fit_map(picture) if picture.geometry.is_map else self._fit_diagram(picture)

    def _fit_map(self, picture: Picture) -> _Fit:
        """A map's text is sized in the pixels of a screen, so choose the pixel that gives it the wanted size."""
        type_size = self._available.type_size
        wanted = max(type_size - 1, min(type_size, _LEAST_MAP_TYPE))
        pixel = self._units_per_point(self._crop or picture.geometry.bounds) * wanted / maps.SMALL_TEXT
        fit = self._attempt(picture, maps.SMALL_TEXT * pixel, pixel)
        if fit.type_size < wanted:
            pixel *= wanted / fit.type_size * _TYPE_OVERSHOOT
            fit = self._attempt(picture, maps.SMALL_TEXT * pixel, pixel)
        return fit

    def _fit_diagram(self, usual_picture: Picture) -> _Fit:
        # First add ink until the type has the wanted size.
        wanted = self._available.type_size
        ink = _USUAL_INK
        full_size = self._attempt(usual_picture, diagram.SMALL_TEXT * ink)
        while full_size.type_size < wanted and ink < _MOST_INK:
            ink = min(ink * wanted / full_size.type_size * _TYPE_OVERSHOOT, _MOST_INK)
            full_size = self._attempt_with_ink(ink)

        # Small type is better than labels that overlap, unless they overlap in any case.
        uncrowded = full_size
        while uncrowded.crowded:
            ink *= _INK_STEP
            if ink < _LEAST_INK:
                return full_size
            uncrowded = self._attempt_with_ink(ink)

        # Space for every share is worth still smaller type, but only as long as that can be read.
        complete = uncrowded
        while (complete.crowded or complete.shares_left_out) and complete.type_size >= SMALLEST_READABLE:
            ink *= _INK_STEP
            complete = self._attempt_with_ink(ink)
        if round(complete.type_size, 1) >= SMALLEST_READABLE and not complete.crowded:
            return complete
        return uncrowded

    def _picture(self, ink: float) -> Picture:
        return picture_of(self._styling.document, self._layout, replace(self._styling.lettering, ink=ink))

    def _attempt_with_ink(self, ink: float) -> _Fit:
        return self._attempt(self._picture(ink), diagram.SMALL_TEXT * ink)

    def _attempt(self, picture: Picture, smallest_text: float, pixel: float = 1) -> _Fit:
        """Draw every panel, and find the scale at which all fit. Both sizes are in the units of the geometry."""
        geometry = picture.geometry
        window = Window(self._crop or geometry.bounds, pixel)
        count = len(self._panel_states)
        scenes = []
        panel_marks = []
        for number, panel_state in enumerate(self._panel_states):
            self._report("Arranging the figure", number / count if count > 1 else None)
            scene = panel_state.scene(picture, self._styling.colours(panel_state.facilities), window)
            scenes.append(scene)
            marks = self._marks(picture, scene, panel_state, pixel)
            panel_marks.append(self._cut(marks, geometry, smallest_text, pixel))
        box = union(extent(marks, _PICTURE_MARGIN * pixel) for marks in panel_marks)
        units_per_point = max(self._units_per_point(box), smallest_text / (self._available.type_size * _LARGEST_TYPE))
        type_size = smallest_text / units_per_point
        crowded = not geometry.is_map and any(_is_crowded(picture, scene) for scene in scenes)
        return _Fit(geometry.is_map, geometry.is_small, scenes, panel_marks, units_per_point, type_size, crowded)

    def _marks(self, picture: Picture, scene: Scene, panel_state: PanelState, pixel: float) -> list[Mark]:
        """Return a scene's marks with the backdrop: land and sea under the scene's regions, and borders over them."""
        formulas = [token_formula(facility.name, self._styling.lettering) for facility in panel_state.facilities]
        marks = marks_of(picture.geometry, scene, (), panel_state.move, formulas, self._styling.figure.blind)
        regions = sum(isinstance(mark, Area) for mark in marks)  # They come first.
        backdrop = [Area(part.rings, part.fill or None, part.outline, PEN.land * pixel) for part in picture.backdrop]
        filled = [area for area in backdrop if area.fill]
        borders = [area for area in backdrop if not area.fill]
        return [*filled, *marks[:regions], *borders, *marks[regions:]]

    def _cut(self, marks: list[Mark], geometry: Geometry, smallest_text: float, pixel: float) -> list[Mark]:
        """Apply the ellipses and the crop, and put a frame around a map that is cut off."""
        styling = self._styling
        frame = self._crop
        if not frame and styling.document.terrain and not geometry.land:
            # The world goes on beyond the game, so a figure shows only a part of it.
            frame = geometry.bounds
            marks = areas_cropped(marks, frame)
        marks = elided(marks, styling.figure.ellipses, INK, _ELLIPSIS_SIZE * smallest_text)
        if self._crop:
            marks = cropped(marks, self._crop)
        if frame and geometry.is_map:
            colour = BLACK if styling.in_print and self._crop else BORDER
            marks.append(Area([shapely.box(*frame).exterior.coords[:]], None, colour, _FRAME_WIDTH * pixel))
        return marks

    def _units_per_point(self, box: Box) -> float:
        """Return the scale at which the box just fits into the available size."""
        left, top, right, bottom = box
        return max((right - left) / self._available.width, (bottom - top) / self._available.height)


def _is_crowded(picture: Picture, scene: Scene) -> bool:
    """Return whether a label or a token lies on another or on a vertex, or a region's caption found no place."""
    boxes = []
    for label in scene.labels:
        # Without a plate, only the glyphs count, and they do not fill the height of their line.
        height = label.height if label.plate else label.height - label.size * 0.2
        boxes.append(box_around(label.x, label.y, label.width, height))
    boxes += [box_around(token.x, token.y, token.size, token.size) for token in scene.tokens]
    discs = shapely.buffer(shapely.points(picture.geometry.points), picture.geometry.radii)
    first, second = shapely.STRtree([*boxes, *discs]).query(np.array(boxes, dtype=object), "intersects")
    captions = sum(label.kind == "caption" for label in scene.labels)
    return bool((first != second).any()) or captions < len(scene.groups)


def _legend(panel_state: PanelState, scene: Scene, fit: _Fit, styling: Styling) -> tuple[LegendEntry, ...]:
    if panel_state.what_if_map:
        return _what_if_legend(panel_state, fit.is_map, styling)
    if styling.in_print:
        return _print_map_legend(panel_state, styling)
    # Space is scarce on paper, so the page's legend loses the kinds of arcs and hollow vertices that no panel has.
    used: set[tuple[str | None, ...]] = set()
    for other in fit.scenes:
        used.update(("arc", arc.colour) for arc in other.arcs)
        pies = [other.pies[number] for number in set(other.pie_of)]
        used.update(("hollow", pie.outline) for pie in pies if not pie.slices)
    return tuple(
        entry
        for entry in scene.legend
        if entry.symbol not in ("arc", "hollow") or (entry.symbol, *entry.colours) in used
    )


def _what_if_legend(panel_state: PanelState, is_map: bool, styling: Styling) -> tuple[LegendEntry, ...]:
    facility = panel_state.panel.facility
    deviations = panel_state.equilibrium.deviations(facility - 1)
    best = styling.document.labels[deviations.response.vertex]
    entries = shading_legend(deviations, f"f{facility}", best, is_map=False)
    if not is_map:
        return tuple(entries)
    # A map's vertices are too small to hold the signs for more, less and the same.
    return tuple(replace(entry, text=entry.text.lstrip("▲▼ ")) for entry in entries if entry.sample != "=")


def _print_map_legend(panel_state: PanelState, styling: Styling) -> tuple[LegendEntry, ...]:
    colour = BLACK if styling.is_ink or not panel_state.facilities else styling.colours(panel_state.facilities)[0]
    return (
        LegendEntry("dot", "facility", (colour,)),
        *site_legend(styling.document.host, BLACK),
        LegendEntry("hollow", "client: area is weight", (BLACK,)),
    )
