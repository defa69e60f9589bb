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
"""A game with more arcs than this is drawn as a map."""
_ONE_WAY_BENDS = (0, 45, -45, 85, -85, 130, -130, 180, -180)
_TWO_WAY_BENDS = (30.0, 80, 120, 170)
"""The bends that an arc tries, in order. Two opposite arcs each bend to their own right, and so lie apart."""
_ARC_CLEARANCE = VERTEX_RADIUS + 12
"""How far an arc should keep from the centres of other vertices."""
_MAP_BEND = 0.14
"""The bend of every arc on a map, as a part of its length."""
_WIDEST_TO_SCALE = 9_000_000
"""In metres. The scale of a wider map varies too much to state."""
_WHOLE_MAP_PIXELS = 700
"""The width on screen up to which a map's vertices grow in step with the zoom."""
_ZOOM_DAMPING = 0.65
_SHOWN_HEIGHT = 560
"""The height of a diagram above which its text is enlarged."""


class Geometry:
    """The positions, sizes and bends of a game's picture, in the drawing's units.

    A small game is a *diagram*: everything is drawn, and all of it scales with the zoom. A larger or a geographic one
    is a *map*: the area of a vertex follows its weight, tokens and text keep their size on screen, and arcs and names
    appear where they fit.
    """

    def __init__(
        self, document: Document, points: Floats, factor: float = 1, lettering: Lettering = ON_THE_PAGE
    ) -> None:
        self.lettering = lettering
        self.document = document
        self.host = document.host
        self.points = points
        self.factor = factor
        """How many of the drawing's units make one unit of the file."""
        self.land = [ring * factor for ring in document.land]
        self.is_small = self.host.size <= DIAGRAM_VERTICES and self.host.arc_count <= _DIAGRAM_ARCS
        self.is_map = not self.is_small or document.terrain is not None

    @cached_property
    def shapes(self) -> dict[int, Polygons]:
        """The polygons of each vertex that has some, such as a county."""
        shapes = self.document.terrain.shapes if self.document.terrain else {}
        return {v: [[ring * self.factor for ring in part] for part in parts] for v, parts in shapes.items()}

    @property
    def shows_all_arcs(self) -> bool:
        """Whether idle arcs are drawn too. On a small map they are, unless its polygons' borders stand for them."""
        return self.is_small and self.host.arc_count > 0 and not self.shapes and "unused" not in self.lettering.hide

    @property
    def shows_lengths(self) -> bool:
        return not self.is_map and self.document.measures and "lengths" not in self.lettering.hide

    @cached_property
    def metre(self) -> float | None:
        """The length of a metre in the drawing's units, if that is known, and about the same all over the map."""
        terrain = self.document.terrain
        if not terrain or not terrain.metres or self.span / self.factor * terrain.metres > _WIDEST_TO_SCALE:
            return None
        return self.factor / terrain.metres

    @cached_property
    def radii(self) -> Floats:
        """The radius of each vertex. On a map its area follows its weight, down to a size that can still be seen."""
        if not self.is_map:
            return np.full(self.host.size, VERTEX_RADIUS)
        weights = self.host.weight_array
        if not weights.any():
            weights = weights + 1
        # Together the discs cover a twelfth of the map, unless the largest radius would exceed a fortieth of its span.
        area = np.prod(np.ptp(self.points, axis=0) + SPACING)
        scale = min(np.sqrt(area / 12 / np.pi / weights.sum()), self.span / 40 / np.sqrt(weights.max()))
        shrinkage = 0.6 if self.shapes else 1  # Polygons should show around their discs.
        radii: Floats = np.maximum(np.sqrt(weights) * scale * shrinkage, self._least_radius())
        return radii

    def _least_radius(self) -> float:
        if self.is_small:
            return self.span / 110
        return self.span / (220 if self.host.size < 1000 else 520)

    @cached_property
    def span(self) -> float:
        """The longer side of the box around the vertices, plus one spacing so that it is never 0."""
        return float(np.ptp(self.points, axis=0).max()) + SPACING

    def vertex_scale(self, pixel: float) -> float:
        """Return the factor on a map's radii at a zoom. They grow less than the distances, so vertices come apart."""
        return float(min(1, pixel * _WHOLE_MAP_PIXELS / self.span) ** _ZOOM_DAMPING)

    def at_zoom(self, pixel: float) -> "Geometry":
        """Return a copy whose radii are those at this zoom."""
        zoomed = copy.copy(self)
        zoomed.radii = self.radii * self.vertex_scale(pixel)
        return zoomed

    @cached_property
    def ink(self) -> float:
        """The factor on a diagram's text and tokens. A tall one is shown small, so they are drawn larger."""
        height = (float(np.ptp(self.points[:, 1])) if self.host.size else 0) + 2 * _MARGIN_DOWN
        ink = self.lettering.ink or float(np.clip(height / _SHOWN_HEIGHT, 1, 1.2))
        return max(ink, self.lettering.boost) if self.lettering.boost > 1 else ink

    @cached_property
    def margin(self) -> Point:
        """The space to leave around the vertices, across and down."""
        if self.is_map:
            part = 1 / 30
            if self.document.terrain and not (self.land or self.shapes):
                # Few places have wide catchments, and long labels.
                part = max(part, 0.5 / self.host.size**0.5)
            return (self.span * part, self.span * part)
        lettering = self.lettering
        if lettering.in_print:  # Here it is the width that is scarce.
            return (30 + 45 * self.ink, 40 + 90 * self.ink)
        lines = (line for label in self.document.labels for line in lettering.name(label, ""))
        # Enough for a name below its vertex, or a little aside, also when presenting enlarges it.
        widest = max((sum(map(lettering.width, line)) for line in lines), default=0) * NAME_TEXT * IN_A_HALL.boost
        return (max(_MARGIN_ACROSS, 0.7 * widest), _MARGIN_DOWN)

    @cached_property
    def bounds(self) -> Box:
        """The box that must be visible, with space for the tokens and captions of any placement."""
        if not self.host.size:
            return (-SPACING, -SPACING, SPACING, SPACING)
        outlines = [part[0] for parts in self.shapes.values() for part in parts]
        shown = np.concatenate([self.points, *self.land, *outlines]) if self.is_map else self.points
        left, top = (shown.min(axis=0) - self.margin).tolist()
        right, bottom = (shown.max(axis=0) + self.margin).tolist()
        return (left, top, right, bottom)

    @cached_property
    def bends(self) -> dict[tuple[int, int], float]:
        """The bend of each arc of a diagram. An arc is straight unless it has an opposite, or would cross a vertex."""
        arcs = {(tail, head) for tail, head in self.host.arcs().tolist()}
        return {
            (tail, head): self._clearest_bend(tail, head, _TWO_WAY_BENDS if (head, tail) in arcs else _ONE_WAY_BENDS)
            for tail, head in sorted(arcs)
        }

    def _clearest_bend(self, tail: int, head: int, options: tuple[float, ...]) -> float:
        """Return the first option that keeps clear of all other vertices, or else the one that comes closest to it."""
        others = np.delete(self.points, [tail, head], axis=0)
        clearances = {}
        for bend in options:
            beads = self.along(tail, head, bend, np.linspace(0, 1, 40))
            clearances[bend] = np.linalg.norm(beads[:, None] - others, axis=2).min(initial=np.inf)
            if clearances[bend] >= _ARC_CLEARANCE:
                return bend
        return max(clearances, key=clearances.__getitem__)

    def bend(self, tail: int, head: int) -> float:
        """Return how far the control point of an arc lies to the right of the straight line. See `curve`."""
        if not self.is_map:
            return self.bends[tail, head]
        return _MAP_BEND * float(np.linalg.norm(self.points[head] - self.points[tail]))

    def along(self, tail: int, head: int, bend: float, parts: Floats) -> Floats:
        """Return the points at these parts of the way along an arc, from centre to centre."""
        return curve(self.points[tail], self.points[head], bend, parts)


def curve(start: ArrayLike, end: ArrayLike, bend: float, parts: Floats) -> Floats:
    """Return points of the quadratic Bézier curve whose control point lies `bend` to the right of the line's middle."""
    step = np.subtract(end, start)
    right = np.array([-step[1], step[0]]) / max(float(np.hypot(*step)), 1e-9)
    points: Floats = np.add(start, np.outer(parts, step) + np.outer(2 * parts * (1 - parts) * bend, right))
    return points
