"""The page's own picture on paper: fitted into its room, with type of a readable size."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from flgviz.figures.drawings.annotating import annotated
from flgviz.figures.drawings.cutting import areas_cropped, cropped, elided, in_points
from flgviz.figures.drawings.panel_states import PanelState
from flgviz.figures.drawings.restyling import for_print, shaded
from flgviz.figures.drawings.retouching import with_arcs_touched, with_labels_touched
from flgviz.figures.drawings.scale_bar import HEIGHT, scale_bar
from flgviz.figures.drawings.styling import Drawing, Styling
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

_LEAST_INK = 0.6
_USUAL_INK = 0.9
_MOST_INK = 3.5
SMALLEST_READABLE = 6  # points
_LEAST_MAP_TYPE = 7
_LARGEST_TYPE = 1.25
"""Times the room's. A small game takes less than its room rather than outgrow the text around it."""


@dataclass(frozen=True)
class _Fit:
    is_map: bool
    is_small: bool
    scenes: list[Scene]
    marks: list[list[Mark]]
    box: Box
    """Holds every scene."""
    point: float
    """The length of a printer's point."""
    type_size: float
    crowded: bool

    @property
    def shares_left_out(self) -> int:
        return max(scene.shares_left_out for scene in self.scenes)


def draw(
    panel_states: Sequence[PanelState], layout: Layout, styling: Styling, available: AvailableSize, report: Report
) -> list[Drawing]:
    """All at one scale and in one box. What the author has added takes room from the graph."""
    points = layout.points.copy()
    moved = styling.figure.vertices
    for vertex, vertex_id in enumerate(styling.document.ids if moved else ()):
        points[vertex] = np.multiply(moved[vertex_id], layout.factor) if vertex_id in moved else points[vertex]
    metre = Geometry(styling.document, points, layout.factor).metre
    left = (
        replace(available, height=max(available.height - HEIGHT * available.type_size, available.height / 2))
        if metre
        else available
    )
    for _ in range(3):
        fit = _fit(panel_states, Layout(points, layout.factor), styling, left, report)
        small = Styling(styling.document, styling.figure, fit.type_size)
        finished = [
            _finished(marks, panel_state, fit, small)
            for marks, panel_state in zip(fit.marks, panel_states, strict=True)
        ]
        box = union(extent(marks, 0.9) for marks in finished)
        if metre:
            bar = scale_bar(box, metre / fit.point, small)
            finished = [marks + bar for marks in finished]
            box = union([box, extent(bar, 0.9)])
        across = max(box[2] - box[0] - available.width, 0)
        down = max(box[3] - box[1] - available.height, 0)
        if max(across, down) < 0.01 or across > left.width / 2 or down > left.height / 2:
            break
        left = AvailableSize(left.width - 1.1 * across, left.height - 1.1 * down, available.type_size)
    return [
        Drawing(
            marks,
            box,
            (layout.factor / fit.point,) * 2,
            fit.type_size,
            _legend(panel_state, scene, fit, styling),
            fit.is_map,
            fit.crowded,
            crossed=0 if fit.is_map else sum(isinstance(mark, Writing) and mark.veiled for mark in marks),
            shares_left_out=scene.shares_left_out * (not panel_state.shades),
        )
        for marks, panel_state, scene in zip(finished, panel_states, fit.scenes, strict=True)
    ]


def _finished(unscaled: Sequence[Mark], panel_state: PanelState, fit: _Fit, styling: Styling) -> list[Mark]:
    marks = [scaled(mark, 1 / fit.point) for mark in unscaled]
    if panel_state.shades:
        marks = shaded(marks, panel_state, styling, fit.is_map)
    if styling.in_print:
        marks = for_print(marks, panel_state, styling, fit.is_small)
    marks = with_labels_touched(
        with_arcs_touched(marks, panel_state.panel.touches, styling), panel_state.panel.touches, styling
    )
    return annotated(marks, panel_state, styling)


def _legend(panel_state: PanelState, scene: Scene, fit: _Fit, styling: Styling) -> tuple[LegendEntry, ...]:
    """Room is scarce in print, so it leaves out kinds of vertices and arcs that no scene has."""
    if panel_state.shades:
        deviations = panel_state.equilibrium.deviations(panel_state.panel.facility - 1)
        best = styling.document.labels[deviations.response.vertex]
        entries = shading_legend(deviations, f"f{panel_state.panel.facility}", best, is_map=False)
        kept = [entry for entry in entries if not (fit.is_map and entry.sample == "=")]
        return tuple(replace(entry, text=entry.text.lstrip("▲▼ ")) if fit.is_map else entry for entry in kept)
    if styling.in_print:
        colour = (
            BLACK
            if styling.figure.style == "ink" or not panel_state.facilities
            else styling.colours(panel_state.facilities)[0]
        )
        sites = site_legend(styling.document.host, BLACK)
        return (
            LegendEntry("dot", "facility", (colour,)),
            *sites,
            LegendEntry("hollow", "client: area is weight", (BLACK,)),
        )
    seen = {("arc", arc.colour) for each in fit.scenes for arc in each.arcs}
    seen |= {
        ("hollow", pie.outline) for each in fit.scenes for n in set(each.pie_of) if not (pie := each.pies[n]).slices
    }
    return tuple(
        entry
        for entry in scene.legend
        if entry.symbol not in ("arc", "hollow") or (entry.symbol, *entry.colours) in seen
    )


def _fit(
    panel_states: Sequence[PanelState], layout: Layout, styling: Styling, available: AvailableSize, report: Report
) -> _Fit:
    """Larger type needs more room, which makes all smaller. So it takes a few tries."""
    document = styling.document
    lettering = styling.lettering
    crop = panel_states[0].panel.crop and in_points(panel_states[0].panel.crop, (layout.factor,) * 2)

    def attempt(picture: Picture, small_text: float, pixel: float = 1) -> _Fit:
        geometry = picture.geometry
        window = Window(crop or picture.geometry.bounds, pixel)
        scenes: list[Scene] = []
        drawn = []
        # The world goes on beyond the game, so a figure shows a cut of it.
        frame = crop or (geometry.bounds if document.terrain and not geometry.land else None)
        ground = [Area(each.rings, each.fill or None, each.outline, PEN.land * pixel) for each in picture.backdrop]
        for panel_state in panel_states:
            report("Arranging the figure", len(scenes) / len(panel_states) if len(panel_states) > 1 else None)
            scenes.append(panel_state.scene(picture, styling.colours(panel_state.facilities), window))
            formulas = [token_formula(facility.name, lettering) for facility in panel_state.facilities]
            marks = marks_of(geometry, scenes[-1], (), panel_state.move, formulas, styling.figure.blind)
            above = sum(isinstance(mark, Area) for mark in marks)
            marks = [*(a for a in ground if a.fill), *marks[:above], *(a for a in ground if not a.fill), *marks[above:]]
            marks = areas_cropped(marks, frame) if frame and not crop else marks
            marks = elided(marks, styling.figure.ellipses, INK, 1.5 * small_text)
            marks = cropped(marks, crop) if crop else marks
            if frame and geometry.is_map:
                edge = BLACK if styling.in_print and crop else BORDER
                marks.append(Area([shapely.box(*frame).exterior.coords[:]], None, edge, 0.7 * pixel))
            drawn.append(marks)
        box = union(extent(marks, 2 * pixel) for marks in drawn)
        point = max(_point(box, available), small_text / (available.type_size * _LARGEST_TYPE))
        crowded = not geometry.is_map and any(_is_crowded(picture, scene) for scene in scenes)
        return _Fit(geometry.is_map, geometry.is_small, scenes, drawn, box, point, small_text / point, crowded)

    def with_ink(ink: float) -> _Fit:
        return attempt(picture_of(document, layout, replace(lettering, ink=ink)), diagram.SMALL_TEXT * ink)

    first = picture_of(document, layout, replace(lettering, ink=_USUAL_INK))
    if first.geometry.is_map:
        wanted = max(available.type_size - 1, min(available.type_size, _LEAST_MAP_TYPE))
        pixel = _point(crop or first.geometry.bounds, available) * wanted / maps.SMALL_TEXT
        found = attempt(first, maps.SMALL_TEXT * pixel, pixel)
        if found.type_size < wanted:
            pixel *= wanted / found.type_size * 1.02
            found = attempt(first, maps.SMALL_TEXT * pixel, pixel)
        return found
    ink = _USUAL_INK
    found = attempt(first, diagram.SMALL_TEXT * ink)
    while found.type_size < available.type_size and ink < _MOST_INK:
        ink = min(ink * available.type_size / found.type_size * 1.02, _MOST_INK)
        found = with_ink(ink)
    # Small type is the lesser evil, unless it does not help either.
    smaller = found
    while smaller.crowded and (ink := ink * 0.93) >= _LEAST_INK:
        smaller = with_ink(ink)
    if smaller.crowded:
        return found
    # Room for every share is worth smaller type only while that can be read.
    whole = smaller
    while (whole.crowded or whole.shares_left_out) and whole.type_size >= SMALLEST_READABLE:
        whole = with_ink(ink := ink * 0.93)
    return whole if round(whole.type_size, 1) >= SMALLEST_READABLE and not whole.crowded else smaller


def _point(box: Box, available: AvailableSize) -> float:
    return max((box[2] - box[0]) / available.width, (box[3] - box[1]) / available.height)


def _is_crowded(picture: Picture, scene: Scene) -> bool:
    """Whether a label lies on a vertex, a token or another label, or a region had no room for its caption."""
    # The glyphs do not fill the height of their line.
    boxes = [
        box_around(each.x, each.y, each.width, each.height - each.size * 0.2 * (not each.plate))
        for each in scene.labels
    ]
    boxes += [box_around(token.x, token.y, token.size, token.size) for token in scene.tokens]
    discs = shapely.buffer(shapely.points(picture.geometry.points), picture.geometry.radii)
    first, second = shapely.STRtree([*boxes, *discs]).query(np.array(boxes, dtype=object), "intersects")
    captions = sum(label.kind == "caption" for label in scene.labels)
    return bool((first != second).any()) or captions < len(scene.groups)
