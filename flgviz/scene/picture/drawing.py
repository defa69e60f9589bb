"""A scene as a list of placed marks, from the bottom up."""

import math
import re
from collections.abc import Iterator, Sequence

import numpy as np

from flgviz.files.document.figures import Key
from flgviz.scene.marks.kinds import Label, Region, Scene, Token
from flgviz.scene.marks.palette import INK
from flgviz.scene.marks.pen import PEN
from flgviz.scene.marks.placed import Area, Arrow, Badge, Disc, Line, Mark, Stem, Writing
from flgviz.scene.picture.geometry import Geometry, curve
from flgviz.scene.picture.sites import is_square, least_site_radius

_BEADS = np.linspace(0, 1, 60)
"""The parts of the way at which a curve is tested for what it crosses."""
_TRAIL_BENDS = (1, -1, 2, -2, 0, 3, -3)
"""The multiples of its usual bend that a move's arrow tries. Of equally good ones it takes the first."""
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
    """Return the marks of a scene in the order in which they are painted.

    `move` is a facility and the vertex that it is about to go to. `formulas` stand on the tokens that have one.
    With `blind`, the discs are not named after the vertices' ids.
    """
    pixel = scene.pixel
    ids = geometry.document.ids
    discs = list(_discs(geometry, scene, blind))
    label_keys = [_label_key(label, ids) for label in scene.labels]
    marks: list[Mark] = [Area(land.rings, land.fill, land.outline, PEN.land * pixel) for land in backdrop]
    marks += [Area(each.rings, each.fill, each.outline, PEN.region * pixel) for each in scene.regions if each.rings]
    # Largest first, so that no small vertex is hidden.
    marks += [discs[vertex] for vertex in np.lexsort((geometry.host.is_site, -geometry.radii)).tolist()]
    for arc in scene.arcs:
        key = ("arc", ids[arc.tail], ids[arc.head])
        marks.append(Arrow(discs[arc.tail], discs[arc.head], arc.bend, arc.colour, arc.width, arc.tip, key=key))
    for label, label_key in zip(scene.labels, label_keys, strict=True):
        marks += leader(label, PEN.leader * max(pixel, label.size / _USUAL_TEXT), label_key)
    marks += _stems_and_badges(scene, discs, formulas)
    if move:
        facility, target = move
        marks.append(_trail(scene.tokens[facility], discs[target], scene, [] if geometry.is_map else discs))
    marks += _writings(geometry, scene, discs, label_keys)
    return marks


def _label_key(label: Label, ids: Sequence[str]) -> Key:
    """Return the key by which a figure refers to a label: its kind with its vertices, or its group's name."""
    if not label.follows:
        return ("group", label.lines[0][0].text)
    kind = "name" if label.kind == "vertex" else label.kind
    return (kind, *(ids[vertex] for vertex in label.follows))


def _stems_and_badges(scene: Scene, discs: Sequence[Disc], formulas: Sequence[str]) -> Iterator[Stem | Badge]:
    """Yield all stems before any badge, so that no stem lies on a badge."""
    for token in scene.tokens:
        width = PEN.stem * max(scene.pixel, token.size / _USUAL_TOKEN)
        yield Stem(_name(token), discs[token.vertex], token.x, token.y, token.colour, width)
    for token in scene.tokens:
        formula = formulas[token.facility] if token.facility < len(formulas) else ""
        number = token.facility + 1
        yield Badge(
            number, token.x, token.y, token.size, token.colour, token.text_colour, name=_name(token), formula=formula
        )


def _writings(geometry: Geometry, scene: Scene, discs: Sequence[Disc], keys: Sequence[Key]) -> Iterator[Writing]:
    """Yield the labels. One without a plate pales what lies under it, on a map or where an arc crosses it."""
    curves = [] if geometry.is_map else [geometry.along(arc.tail, arc.head, arc.bend, _BEADS) for arc in scene.arcs]
    beads = np.reshape(curves, (-1, 2))
    for label, key in zip(scene.labels, keys, strict=True):
        gaps = np.abs(beads - (label.x, label.y))
        crossed = bool((gaps < (label.width / 2, label.height / 2 - label.size / 5)).all(axis=1).any())
        veiled = (geometry.is_map or crossed) and not label.plate
        yield Writing(label, tuple(discs[vertex] for vertex in label.follows), veiled, key)


def node_name(vertex_id: str, vertex: int, blind: bool) -> str:
    """Return a name that is safe in TikZ. Only the names made here have a hyphen, so none can clash with an id."""
    return vertex_id if not blind and re.fullmatch(r"[A-Za-z0-9]{1,20}", vertex_id) else f"v-{vertex + 1}"


def _name(token: Token) -> str:
    return f"f-{token.facility + 1}"


def _discs(geometry: Geometry, scene: Scene, blind: bool) -> Iterator[Disc]:
    """Yield the mark of each vertex. A map gives a site a least size, and a tiny vertex one colour and no rim."""
    pixel = scene.pixel
    radii = (geometry.radii * scene.vertex_scale).tolist()
    for vertex, (name, (x, y)) in enumerate(zip(geometry.document.ids, geometry.points.tolist(), strict=True)):
        pie = scene.pies[scene.pie_of[vertex]]
        radius = radii[vertex]
        square = is_square(geometry.host, vertex)
        slices = pie.slices
        outline: str | None = pie.outline
        if not geometry.is_map:
            rim = PEN.rim * pixel
        elif square:
            radius = max(radius, least_site_radius(geometry.host) * pixel)
            outline = INK
            rim = PEN.site_rim * pixel
        elif radius / pixel < PEN.speck:
            colour = slices[0][0] if slices else pie.outline
            slices = ((colour, 1),)
            outline = None
            rim = 0
        else:
            rim = (PEN.dot_rim if slices else PEN.hollow_dot_rim) * pixel
        key = ("vertex", name)
        yield Disc(node_name(name, vertex, blind), x, y, radius, slices, outline, rim, key=key, square=square)


def _trail(token: Token, target: Disc, scene: Scene, discs: Sequence[Disc]) -> Arrow:
    """Return the dashed arrow of a move, with the bend that crosses the fewest labels, tokens and `discs`."""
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

    bend = min((PEN.trail_bend * length * times for times in _TRAIL_BENDS), key=crossings)
    return Arrow(
        tail, target, bend, token.colour, PEN.trail * size, PEN.trail_tip * size, PEN.trail_dash * size, ("move",)
    )


def leader(label: Label, width: float, key: Key) -> Iterator[Line]:
    """Yield the line from the edge of a label's box to what it names, if it has one and they do not all but touch."""
    if label.leader:
        across = label.leader[0] - label.x
        down = label.leader[1] - label.y
        # The part of the way from the label's centre that lies within its box.
        inside = 1 / max(2 * abs(across) / label.width, 2 * abs(down) / label.height, 1)
        if (1 - inside) * math.hypot(across, down) > 2.5 * width:
            start = (label.x + across * inside, label.y + down * inside)
            yield Line(start, label.leader, label.lines[0][0].colour, width, key)
