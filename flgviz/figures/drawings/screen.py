"""The page's own picture on paper: fitted into its room, with type of a readable size."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from flgviz.figures.drawings.annotating import annotated
from flgviz.figures.drawings.cutting import areas_cropped, cropped, elided, in_points
from flgviz.figures.drawings.look import Drawing, Look
from flgviz.figures.drawings.restyling import for_print, shaded
from flgviz.figures.drawings.retouching import with_arcs_touched, with_labels_touched
from flgviz.figures.drawings.scale_bar import HEIGHT, scale_bar
from flgviz.figures.drawings.shots import Shot
from flgviz.figures.options import Room
from flgviz.progress import Report
from flgviz.scene.layout.positions import Layout
from flgviz.scene.marks.geometry import extent, scaled, union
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
from flgviz.scene.picture.shading import shading_legend
from flgviz.scene.picture.sites import site_legend
from flgviz.scene.picture.stage import Stage

_LEAST_INK, _USUAL_INK, _MOST_INK = 0.6, 0.9, 3.5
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


def draw(shots: Sequence[Shot], layout: Layout, look: Look, room: Room, report: Report) -> list[Drawing]:
    """All at one scale and in one box. What the author has added takes room from the graph."""
    points, moved = layout.points.copy(), look.figure.vertices
    for vertex, vertex_id in enumerate(look.document.ids if moved else ()):
        points[vertex] = np.multiply(moved[vertex_id], layout.factor) if vertex_id in moved else points[vertex]
    metre = Stage(look.document, points, layout.factor).metre
    left = replace(room, height=max(room.height - HEIGHT * room.type_size, room.height / 2)) if metre else room
    for _ in range(3):
        fit = _fit(shots, Layout(points, layout.factor), look, left, report)
        small = Look(look.document, look.figure, fit.type_size)
        finished = [_finished(marks, shot, fit, small) for marks, shot in zip(fit.marks, shots, strict=True)]
        box = union(extent(marks, 0.9) for marks in finished)
        if metre:
            bar = scale_bar(box, metre / fit.point, small)
            finished, box = [marks + bar for marks in finished], union([box, extent(bar, 0.9)])
        across, down = max(box[2] - box[0] - room.width, 0), max(box[3] - box[1] - room.height, 0)
        if max(across, down) < 0.01 or across > left.width / 2 or down > left.height / 2:
            break
        left = Room(left.width - 1.1 * across, left.height - 1.1 * down, room.type_size)
    return [
        Drawing(
            marks,
            box,
            (layout.factor / fit.point,) * 2,
            fit.type_size,
            _legend(shot, scene, fit, look),
            fit.is_map,
            fit.crowded,
            crossed=0 if fit.is_map else sum(isinstance(mark, Writing) and mark.veiled for mark in marks),
            shares_left_out=scene.shares_left_out * (not shot.shades),
        )
        for marks, shot, scene in zip(finished, shots, fit.scenes, strict=True)
    ]


def _finished(on_stage: Sequence[Mark], shot: Shot, fit: _Fit, look: Look) -> list[Mark]:
    marks = [scaled(mark, 1 / fit.point) for mark in on_stage]
    if shot.shades:
        marks = shaded(marks, shot, look, fit.is_map)
    if look.in_print:
        marks = for_print(marks, shot, look, fit.is_small)
    marks = with_labels_touched(with_arcs_touched(marks, shot.panel.touches, look), shot.panel.touches, look)
    return annotated(marks, shot, look)


def _legend(shot: Shot, scene: Scene, fit: _Fit, look: Look) -> tuple[LegendEntry, ...]:
    """Room is scarce in print, so it leaves out kinds of vertices and arcs that no scene has."""
    if shot.shades:
        outlook = shot.equilibrium.outlook(shot.panel.facility - 1)
        best = look.document.labels[outlook.response.vertex]
        entries = shading_legend(outlook, f"f{shot.panel.facility}", best, is_map=False)
        kept = [entry for entry in entries if not (fit.is_map and entry.sample == "=")]
        return tuple(replace(entry, text=entry.text.lstrip("▲▼ ")) if fit.is_map else entry for entry in kept)
    if look.in_print:
        colour = BLACK if look.figure.style == "ink" or not shot.facilities else look.colours(shot.facilities)[0]
        sites = site_legend(look.document.host, BLACK)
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


def _fit(shots: Sequence[Shot], layout: Layout, look: Look, room: Room, report: Report) -> _Fit:
    """Larger type needs more room, which makes all smaller. So it takes a few tries."""
    document, lettering = look.document, look.lettering
    crop = shots[0].panel.crop and in_points(shots[0].panel.crop, (layout.factor,) * 2)

    def attempt(picture: Picture, small_text: float, pixel: float = 1) -> _Fit:
        stage, window = picture.stage, Window(crop or picture.stage.bounds, pixel)
        scenes: list[Scene] = []
        drawn = []
        # The world goes on beyond the game, so a figure shows a cut of it.
        frame = crop or (stage.bounds if document.terrain and not stage.land else None)
        ground = [Area(each.rings, each.fill or None, each.outline, PEN.land * pixel) for each in picture.backdrop]
        for shot in shots:
            report("Arranging the figure", len(scenes) / len(shots) if len(shots) > 1 else None)
            scenes.append(shot.scene(picture, look.colours(shot.facilities), window))
            formulas = [token_formula(facility.name, lettering) for facility in shot.facilities]
            marks = marks_of(stage, scenes[-1], (), shot.move, formulas, look.figure.blind)
            above = sum(isinstance(mark, Area) for mark in marks)
            marks = [*(a for a in ground if a.fill), *marks[:above], *(a for a in ground if not a.fill), *marks[above:]]
            marks = areas_cropped(marks, frame) if frame and not crop else marks
            marks = elided(marks, look.figure.ellipses, INK, 1.5 * small_text)
            marks = cropped(marks, crop) if crop else marks
            if frame and stage.is_map:
                edge = BLACK if look.in_print and crop else BORDER
                marks.append(Area([shapely.box(*frame).exterior.coords[:]], None, edge, 0.7 * pixel))
            drawn.append(marks)
        box = union(extent(marks, 2 * pixel) for marks in drawn)
        point = max(_point(box, room), small_text / (room.type_size * _LARGEST_TYPE))
        crowded = not stage.is_map and any(_is_crowded(picture, scene) for scene in scenes)
        return _Fit(stage.is_map, stage.is_small, scenes, drawn, box, point, small_text / point, crowded)

    def with_ink(ink: float) -> _Fit:
        return attempt(picture_of(document, layout, replace(lettering, ink=ink)), diagram.SMALL_TEXT * ink)

    first = picture_of(document, layout, replace(lettering, ink=_USUAL_INK))
    if first.stage.is_map:
        wanted = max(room.type_size - 1, min(room.type_size, _LEAST_MAP_TYPE))
        pixel = _point(crop or first.stage.bounds, room) * wanted / maps.SMALL_TEXT
        found = attempt(first, maps.SMALL_TEXT * pixel, pixel)
        if found.type_size < wanted:
            pixel *= wanted / found.type_size * 1.02
            found = attempt(first, maps.SMALL_TEXT * pixel, pixel)
        return found
    ink = _USUAL_INK
    found = attempt(first, diagram.SMALL_TEXT * ink)
    while found.type_size < room.type_size and ink < _MOST_INK:
        ink = min(ink * room.type_size / found.type_size * 1.02, _MOST_INK)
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


def _point(box: Box, room: Room) -> float:
    return max((box[2] - box[0]) / room.width, (box[3] - box[1]) / room.height)


def _is_crowded(picture: Picture, scene: Scene) -> bool:
    """Whether a label lies on a vertex, a token or another label, or a region had no room for its caption."""
    # The glyphs do not fill the height of their line.
    boxes = [
        box_around(each.x, each.y, each.width, each.height - each.size * 0.2 * (not each.plate))
        for each in scene.labels
    ]
    boxes += [box_around(token.x, token.y, token.size, token.size) for token in scene.tokens]
    discs = shapely.buffer(shapely.points(picture.stage.points), picture.stage.radii)
    first, second = shapely.STRtree([*boxes, *discs]).query(np.array(boxes, dtype=object), "intersects")
    captions = sum(label.kind == "caption" for label in scene.labels)
    return bool((first != second).any()) or captions < len(scene.groups)
