"""A scene as a list of placed marks, from the bottom up."""

import math
import re
from collections.abc import Iterator, Sequence

import numpy as np

from flgviz.files.document.figures import Key
from flgviz.scene.marks.kinds import Label, Pie, Region, Scene, Token
from flgviz.scene.marks.palette import INK
from flgviz.scene.marks.pen import PEN
from flgviz.scene.marks.placed import Area, Arrow, Badge, Disc, Fill, Line, Mark, Stem, Writing
from flgviz.scene.picture.geometry import Geometry, curve
from flgviz.scene.picture.sites import is_square, least_site_radius

_BEADS = np.linspace(0, 1, 60)
_USUAL_TEXT = 20
_USUAL_TOKEN = 40
"""A figure may enlarge its labels and tokens beyond these sizes, and the lines to them then thicken too."""


def marks_of(
    geometry: Geometry,
    scene: Scene,
    backdrop: Sequence[Region],
    move: tuple[int, int] | None = None,
    formulas: Sequence[str] = (),
    blind: bool = False,
) -> list[Mark]:
    """`move` is a facility and the vertex that it is about to go to. `formulas` stand on the tokens that have one."""
    pixel = scene.pixel
    ids = geometry.document.ids
    formula_of = dict(enumerate(formulas))
    discs = list(_discs(geometry, scene, blind))
    keys = [
        ({"vertex": "name"}.get(label.kind, label.kind), *(ids[vertex] for vertex in label.follows))
        if label.follows
        else ("group", label.lines[0][0].text)
        for label in scene.labels
    ]
    marks: list[Mark] = [Area(land.rings, land.fill, land.outline, PEN.land * pixel) for land in backdrop]
    marks += [Area(each.rings, each.fill, each.outline, PEN.region * pixel) for each in scene.regions if each.rings]
    # Largest first, so that no small vertex is hidden.
    marks += [discs[vertex] for vertex in np.lexsort((geometry.host.is_site, -geometry.radii)).tolist()]
    for arc in scene.arcs:
        key = ("arc", ids[arc.tail], ids[arc.head])
        marks.append(Arrow(discs[arc.tail], discs[arc.head], arc.bend, arc.colour, arc.width, arc.tip, key=key))
    for label, key_of_label in zip(scene.labels, keys, strict=True):
        marks += leader(label, PEN.leader * max(pixel, label.size / _USUAL_TEXT), key_of_label)
    marks += [Stem(_name(t), discs[t.vertex], t.x, t.y, t.colour, _stem(t, pixel)) for t in scene.tokens]
    for t in scene.tokens:
        formula = formula_of.get(t.facility, "")
        marks.append(Badge(t.facility + 1, t.x, t.y, t.size, t.colour, t.text_colour, name=_name(t), formula=formula))
    if move:
        marks.append(_trail(scene.tokens[move[0]], discs[move[1]], scene, [] if geometry.is_map else discs))
    beads = [] if geometry.is_map else [geometry.along(arc.tail, arc.head, arc.bend, _BEADS) for arc in scene.arcs]
    for label, key_of_label in zip(scene.labels, keys, strict=True):
        gaps = np.abs(np.reshape(beads, (-1, 2)) - (label.x, label.y))
        crossed = bool((gaps < (label.width / 2, label.height / 2 - label.size / 5)).all(axis=1).any())
        veiled = (geometry.is_map or crossed) and not label.plate
        marks.append(Writing(label, tuple(discs[vertex] for vertex in label.follows), veiled, key_of_label))
    return marks


def node_name(vertex_id: str, vertex: int, blind: bool) -> str:
    """Only the names made here have a hyphen, so none can clash."""
    return vertex_id if not blind and re.fullmatch(r"[A-Za-z0-9]{1,20}", vertex_id) else f"v-{vertex + 1}"


def _name(token: Token) -> str:
    return f"f-{token.facility + 1}"


def _stem(token: Token, pixel: float) -> float:
    return PEN.stem * max(pixel, token.size / _USUAL_TOKEN)


def _discs(geometry: Geometry, scene: Scene, blind: bool) -> Iterator[Disc]:
    radii = (geometry.radii * scene.vertex_scale).tolist()
    for vertex, (name, (x, y)) in enumerate(zip(geometry.document.ids, geometry.points.tolist(), strict=True)):
        pie = scene.pies[scene.pie_of[vertex]]
        radius = radii[vertex]
        look = _look(pie, radius / scene.pixel, geometry.is_map, scene.pixel)
        if (square := is_square(geometry.host, vertex)) and geometry.is_map:
            radius = max(radius, least_site_radius(geometry.host) * scene.pixel)
            look = pie.slices, INK, PEN.site_rim * scene.pixel
        yield Disc(node_name(name, vertex, blind), x, y, radius, *look, key=("vertex", name), square=square)


def _look(
    pie: Pie, radius: float, on_map: bool, pixel: float
) -> tuple[tuple[tuple[Fill, float], ...], str | None, float]:
    if not on_map:
        return pie.slices, pie.outline, PEN.rim * pixel
    if radius < PEN.speck:
        return ((pie.slices[0][0] if pie.slices else pie.outline, 1),), None, 0
    return pie.slices, pie.outline, (PEN.dot_rim if pie.slices else PEN.hollow_dot_rim) * pixel


def _trail(token: Token, target: Disc, scene: Scene, discs: Sequence[Disc]) -> Arrow:
    """On the page it passes in a moment. In print it stays, so it takes the bend that crosses least."""
    size = token.size
    length = math.hypot(target.x - token.x, target.y - token.y)
    tail = Disc(_name(token), token.x, token.y, size * 0.6)
    boxes = [(each.x, each.y, each.width, each.height) for each in scene.labels]
    boxes += [(each.x, each.y, size, size) for each in scene.tokens if each is not token]
    boxes += [(each.x, each.y, 2 * each.radius, 2 * each.radius) for each in discs if each is not target]
    centres, sides = np.hsplit(np.reshape(boxes, (-1, 4)), 2)

    def crossings(bend: float) -> int:
        points = curve((token.x, token.y), (target.x, target.y), bend, _BEADS)
        return int((np.abs(points[:, None] - centres) < sides / 2 + size / 8).all(axis=2).sum())

    bend = min((PEN.trail_bend * length * times for times in (1, -1, 2, -2, 0, 3, -3)), key=crossings)
    return Arrow(
        tail, target, bend, token.colour, PEN.trail * size, PEN.trail_tip * size, PEN.trail_dash * size, ("move",)
    )


def leader(label: Label, width: float, key: Key) -> Iterator[Line]:
    """From the edge of a label's box to what it names, unless they all but touch."""
    if label.leader:
        across = label.leader[0] - label.x
        down = label.leader[1] - label.y
        inside = 1 / max(2 * abs(across) / label.width, 2 * abs(down) / label.height, 1)
        if (1 - inside) * math.hypot(across, down) > 2.5 * width:
            start = (label.x + across * inside, label.y + down * inside)
            yield Line(start, label.leader, label.lines[0][0].colour, width, key)
