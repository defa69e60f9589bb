"""What a picture of a game has before any facility is placed: where the vertices are, how large, and how arcs run."""

import copy
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from flgviz.files.document.model import Document, Point, Polygons
from flgviz.files.document.places import Floats
from flgviz.scene.layout.positions import DIAGRAM_VERTICES
from flgviz.scene.layout.spacing import SPACING
from flgviz.scene.marks.kinds import Box
from flgviz.scene.marks.lettering import IN_A_HALL, ON_THE_PAGE, Lettering

VERTEX_RADIUS = 21.0
NAME_TEXT = 15.0
_MARGIN_ACROSS = 88.0
_MARGIN_DOWN = 108.0
_DIAGRAM_ARCS = 240
_TWO_WAY_BEND = 30.0
_WIDEST_TO_SCALE = 9_000_000  # metres


class Geometry:
    """A small game is a *diagram*: everything is drawn, and all of it scales with the zoom.

    A larger or a geographic one is a *map*: the area of a vertex follows its weight, tokens and text keep their size
    on screen, and arcs and names appear where there is room.
    """

    def __init__(
        self, document: Document, points: Floats, factor: float = 1, lettering: Lettering = ON_THE_PAGE
    ) -> None:
        self.lettering = lettering
        self.document = document
        self.host = document.host
        self.points = points
        self.factor = factor
        """Geometry units to one unit of the file."""
        self.land = [ring * factor for ring in document.land]
        self.is_small = self.host.size <= DIAGRAM_VERTICES and self.host.arc_count <= _DIAGRAM_ARCS
        self.is_map = not self.is_small or document.terrain is not None

    @cached_property
    def shapes(self) -> dict[int, Polygons]:
        shapes = self.document.terrain.shapes if self.document.terrain else {}
        return {v: [[ring * self.factor for ring in part] for part in parts] for v, parts in shapes.items()}

    @property
    def shows_all_arcs(self) -> bool:
        """A small map does, unless the borders of its polygons stand for them."""
        return self.is_small and self.host.arc_count > 0 and not self.shapes and "unused" not in self.lettering.hide

    @property
    def shows_lengths(self) -> bool:
        return not self.is_map and self.document.measures and "lengths" not in self.lettering.hide

    @cached_property
    def metre(self) -> float | None:
        """Its length on the geometry, if that is known, and about the same all over the map."""
        terrain = self.document.terrain
        if not terrain or not terrain.metres or self.span / self.factor * terrain.metres > _WIDEST_TO_SCALE:
            return None
        return self.factor / terrain.metres

    @cached_property
    def radii(self) -> Floats:
        if not self.is_map:
            return np.full(self.host.size, VERTEX_RADIUS)
        weights = self.host.weight_array + (not self.host.weight_array.any())
        # Together the discs cover a twelfth of the map, unless that makes the largest too large.
        area = np.prod(np.ptp(self.points, axis=0) + SPACING)
        scale = min(np.sqrt(area / 12 / np.pi / weights.sum()), self.span / 40 / np.sqrt(weights.max()))
        least = self.span / (110 if self.is_small else 220 if self.host.size < 1000 else 520)
        radii: Floats = np.maximum(np.sqrt(weights) * scale * (0.6 if self.shapes else 1), least)
        return radii

    @cached_property
    def span(self) -> float:
        return float(np.ptp(self.points, axis=0).max()) + SPACING

    def vertex_scale(self, pixel: float) -> float:
        """Zooming into a map enlarges its vertices less than the distances, so that crowded ones come apart."""
        return float(min(1, pixel * 700 / self.span) ** 0.65)

    def at_zoom(self, pixel: float) -> "Geometry":
        zoomed = copy.copy(self)
        zoomed.radii = self.radii * self.vertex_scale(pixel)
        return zoomed

    @cached_property
    def ink(self) -> float:
        """The factor on a diagram's text and tokens. A tall one is shown small, so they are drawn larger."""
        height = (float(np.ptp(self.points[:, 1])) if self.host.size else 0) + 2 * _MARGIN_DOWN
        ink = self.lettering.ink or float(np.clip(height / 560, 1, 1.2))
        return max(ink, self.lettering.boost) if self.lettering.boost > 1 else ink

    @cached_property
    def margin(self) -> Point:
        if self.is_map:
            # Few places have wide catchments, and long labels.
            is_roomy = self.document.terrain and not (self.land or self.shapes)
            return (self.span * max(1 / 30, 0.5 / self.host.size**0.5 if is_roomy else 0),) * 2
        lettering = self.lettering
        if lettering.in_print:  # Here it is the width that is scarce.
            return (30 + 45 * self.ink, 40 + 90 * self.ink)
        lines = (line for label in self.document.labels for line in lettering.name(label, ""))
        # Enough for a name below its vertex, or a little aside, also when presenting enlarges it.
        widest = max((sum(map(lettering.width, line)) for line in lines), default=0) * NAME_TEXT * IN_A_HALL.boost
        return (max(_MARGIN_ACROSS, 0.7 * widest), _MARGIN_DOWN)

    @cached_property
    def bounds(self) -> Box:
        """What must be in sight, with room for the tokens and captions of any placement."""
        if not self.host.size:
            return (-SPACING, -SPACING, SPACING, SPACING)
        outlines = [part[0] for parts in self.shapes.values() for part in parts]
        shown = np.concatenate([self.points, *self.land, *outlines]) if self.is_map else self.points
        left, top = (shown.min(axis=0) - self.margin).tolist()
        right, bottom = (shown.max(axis=0) + self.margin).tolist()
        return (left, top, right, bottom)

    @cached_property
    def bends(self) -> dict[tuple[int, int], float]:
        """The arcs of a diagram. One is straight unless it has a twin the other way, or would cross a vertex."""
        arcs = {(tail, head) for tail, head in self.host.arcs().tolist()}
        bends: dict[tuple[int, int], float] = {}
        for tail, head in sorted(arcs):
            twin = (head, tail) in arcs
            options = [_TWO_WAY_BEND, 80, 120, 170] if twin else [0, 45, -45, 85, -85, 130, -130, 180, -180]
            others = np.delete(self.points, [tail, head], axis=0)
            room = {}
            for bend in options:
                curve = self.along(tail, head, bend, np.linspace(0, 1, 40))
                gap = np.linalg.norm(curve[:, None] - others, axis=2).min(initial=np.inf)
                room[bend] = min(gap, VERTEX_RADIUS + 12)
                if gap >= VERTEX_RADIUS + 12:
                    break
            bends[tail, head] = max(room, key=room.__getitem__)
        return bends

    def bend(self, tail: int, head: int) -> float:
        if not self.is_map:
            return self.bends[tail, head]
        return 0.14 * float(np.linalg.norm(self.points[head] - self.points[tail]))

    def along(self, tail: int, head: int, bend: float, parts: Floats) -> Floats:
        """The points at these parts of the way along an arc, from centre to centre."""
        return curve(self.points[tail], self.points[head], bend, parts)


def curve(start: ArrayLike, end: ArrayLike, bend: float, parts: Floats) -> Floats:
    """Points of the quadratic curve whose control point lies `bend` to the right of the straight line's middle."""
    step = np.subtract(end, start)
    right = np.array([-step[1], step[0]]) / max(float(np.hypot(*step)), 1e-9)
    points: Floats = np.add(start, np.outer(parts, step) + np.outer(2 * parts * (1 - parts) * bend, right))
    return points
