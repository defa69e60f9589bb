"""A sketch on paper at one spacing: thin even lines, small vertices, and type at its own size."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from flgviz.figures.drawings.annotating import annotated
from flgviz.figures.drawings.cutting import cropped, elided, in_points, standing_for
from flgviz.figures.drawings.outlines import Outline, outlined
from flgviz.figures.drawings.placing import LabelCandidate, along, beside, centred, half_of, place
from flgviz.figures.drawings.retouching import with_arcs_touched, with_labels_touched
from flgviz.figures.drawings.sketch import Node, Sketch
from flgviz.figures.drawings.styling import SMALL, Drawing, Styling
from flgviz.files.document.figures import Key, Touch
from flgviz.files.document.model import Point
from flgviz.files.document.places import Floats
from flgviz.scene.layout.spacing import spiral
from flgviz.scene.marks.extents import beads_of, extent
from flgviz.scene.marks.palette import BLACK
from flgviz.scene.marks.placed import Arrow, Disc, Mark, Stem, Writing
from flgviz.scene.picture.collisions import directions
from flgviz.scene.picture.geometry import curve

_TIP = 0.52  # ems
_MOST_TWO_WAY_PAIRS = 3
"""With more of them, each pair of opposite arcs is one line: with two heads or, if all arcs are paired, with none."""
_PARTS = np.linspace(0, 1, 40)


def shown_points(sketch: Sketch, styling: Styling) -> tuple[Floats, np.ndarray]:
    """Where each node stands, in the units of the file, and whether it is drawn."""
    points = sketch.points.copy()
    for node, point in sketch.moved.items():
        points[node] = point
    gone = {("vertex", vertex) for run in styling.figure.ellipses for vertex in run}
    shown = np.array([node.key not in gone for node in sketch.nodes], dtype=bool)
    if (crop := sketch.panel_state.panel.crop) and sketch.panel_state.panel.view != "network":
        shown &= ((points >= crop[:2]) & (points <= crop[2:])).all(axis=1)
    return points, shown


def draw(sketch: Sketch, unit: Point, styling: Styling, earlier: Drawing | None = None) -> tuple[Drawing, float]:
    """The drawing, and a measure of its faults. Labels like to stay where an `earlier` drawing has them."""
    panel = sketch.panel_state.panel
    em = styling.em
    points, shown = _points(sketch, unit, styling)
    discs = [
        Disc(
            node.name,
            x,
            y,
            sketch.radius,
            node.slices,
            BLACK,
            styling.line * (2.6 if node.strong else 1),
            node.key,
            square=node.square,
        )
        for node, (x, y) in zip(sketch.nodes, points.tolist(), strict=True)
    ]
    marks: list[Mark] = [*discs, *_arrows(sketch, discs, points, shown, styling)]
    marks += [dot for node, disc in zip(sketch.nodes, discs, strict=True) for dot in _dots(node, disc, sketch, styling)]
    marks = elided(marks, styling.figure.ellipses, BLACK, em)
    if panel.crop and panel.view != "network":
        marks = cropped(marks, in_points(panel.crop, unit))
    marks = with_arcs_touched(marks, panel.touches, styling)
    drawn = [(sketch.nodes[node], discs[node]) for node in range(len(discs)) if discs[node] in marks]
    wishes = [_as_before(wish, earlier) for wish in _wishes(sketch, drawn, marks, styling)]
    placed = place(wishes, marks, styling, panel.touches)
    inner = [
        Writing(
            centred(styling.label("vertex", node.inside, SMALL), disc.x, disc.y), (disc,), key=("inside", node.key[1])
        )
        for node, disc in drawn
        if node.inside
    ]
    labels = with_labels_touched([*inner, *placed.marks], panel.touches, styling)
    if displaced := _displaced(labels, panel.touches):
        labels = [mark for mark in labels if isinstance(mark, Stem) or mark.key not in displaced]
        labels += place([wish for wish in wishes if wish.writing.key in displaced], [*marks, *labels], styling).marks
    marks += labels
    outlines = [
        Outline(
            ("group", str(number)),
            standing_for(marks, (discs[node].key[1] for node in group.nodes), styling.figure.ellipses),
            group.name,
            group.tint.outline if group.tint else BLACK,
            group.tint.fill if group.tint else None,
        )
        for number, group in enumerate(sketch.groups, 1)
    ]
    areas, names, spoilt = outlined(outlines, marks, styling)
    marks = annotated(
        [*areas, *marks, *with_labels_touched(names.marks, panel.touches, styling)], sketch.panel_state, styling
    )
    short = sum(_length(mark) < mark.tip * (1.5 + mark.two_way) for mark in marks if isinstance(mark, Arrow))
    bent = sum(abs(mark.bend) > 2 * em for mark in marks if isinstance(mark, Arrow) and mark.key not in panel.touches)
    covering = placed.covering + names.covering + _notes_cover(marks)
    crossed = placed.crossed + names.crossed
    drawing = Drawing(
        marks, extent(marks, styling.line), unit, em * SMALL, sketch.legend, crowded=covering > 0, crossed=crossed
    )
    return drawing, placed.strain + names.strain / 2 + short / 2 + spoilt + bent / 4


def _as_before(wish: LabelCandidate, earlier: Drawing | None) -> LabelCandidate:
    for mark in earlier.marks if earlier else ():
        if isinstance(mark, Writing) and mark.key == wish.writing.key and mark.key[0] != "facility":
            distances = np.hypot(*(wish.spots - (mark.label.x, mark.label.y)).T)
            return replace(wish, dislike=wish.dislike + np.minimum(distances / mark.label.size, 1) * 4)
    return wish


def _displaced(labels: Sequence[Mark], touches: Mapping[Key, Touch]) -> set[Key]:
    """Those that lie where the author has put another."""
    writings = [mark for mark in labels if isinstance(mark, Writing) and mark.key[0] != "inside"]
    return {
        other.key
        for moved in writings
        for other in writings
        if moved.key in touches
        and other.key not in touches
        and (
            np.abs([moved.label.x - other.label.x, moved.label.y - other.label.y])
            < half_of(moved.label) + half_of(other.label) + 1
        ).all()
    }


def _notes_cover(marks: Sequence[Mark]) -> bool:
    discs = [mark for mark in marks if isinstance(mark, Disc) and mark.key]
    notes = [mark.label for mark in marks if isinstance(mark, Writing) and mark.key[0] == "note"]
    return any(
        np.hypot(*np.maximum(np.abs([note.x - disc.x, note.y - disc.y]) - half_of(note), 0)) < disc.radius
        for note in notes
        for disc in discs
    )


def _length(arrow: Arrow) -> float:
    beads = beads_of(arrow, 2)
    return math.dist(*beads) if len(beads) else 0


def _points(sketch: Sketch, unit: Point, styling: Styling) -> tuple[Floats, np.ndarray]:
    """Vertices that would all but touch are nudged apart, unless the author has put them there."""
    given, shown = shown_points(sketch, styling)
    points = sketch.points * unit
    least = 2 * sketch.radius + 1.05 * styling.em
    for _ in range(60):
        steps = points[shown][:, None] - points[shown]
        distances = np.maximum(np.linalg.norm(steps, axis=2, keepdims=True), 1e-9)
        pushes = (steps / distances * np.maximum(least - distances, 0)).sum(axis=1)
        if np.abs(pushes).max(initial=0) < 0.05:
            break
        points[shown] += pushes / 3
    moved = list(sketch.moved)
    points[moved] = given[moved] * unit
    for number, node in enumerate(sketch.nodes):
        if node.key[0] == "node" and (touch := sketch.panel_state.panel.touches.get(node.key)) and touch.at:
            points[number] += touch.at
    return points, shown


def _arrows(
    sketch: Sketch, discs: Sequence[Disc], points: Floats, shown: np.ndarray, styling: Styling
) -> Iterator[Arrow]:
    em = styling.em
    arcs = sketch.arcs
    touches = sketch.panel_state.panel.touches
    twins = sum(ends[::-1] in arcs for ends in arcs)
    merges = twins > 2 * _MOST_TWO_WAY_PAIRS
    is_undirected = twins == len(arcs)

    def key(tail: int, head: int) -> tuple[str, ...]:
        return ("arc", discs[tail].key[1], discs[head].key[1])

    def clear_bend(tail: int, head: int, choices: Sequence[float]) -> float:
        """The first that keeps off the other vertices, or else the one that comes closest to that."""
        others = points[shown & ~np.isin(np.arange(len(points)), [tail, head])]
        available = {}
        for bend in choices:
            beads = curve(points[tail], points[head], bend, _PARTS)
            available[bend] = np.linalg.norm(beads[:, None] - others, axis=2).min(initial=np.inf) - sketch.radius
            if available[bend] >= 0.33 * em:
                return bend
        return max(available, key=lambda bend: available[bend] - abs(bend) / 100)

    aside = [0, *(side * step * em for step in (0.7, 1.3, 2, 2.8, 3.8, 5) for side in (1, -1))]
    for tail, head in arcs:
        has_twin = (head, tail) in arcs
        length = math.dist(points[tail], points[head])
        alike = has_twin and not (arcs[tail, head] and arcs[head, tail])
        two_way = merges and alike and not any(key(*ends) in touches for ends in ((tail, head), (head, tail)))
        # The one that stays is the one with a number.
        if two_way and (bool(arcs[head, tail]), tail > head) > (bool(arcs[tail, head]), False):
            continue
        parted = [0.45 * em + 0.13 * length + step * em for step in (0, 1, 2, 3.5)]
        bend = clear_bend(tail, head, parted if has_twin and not two_way else aside)
        # Weight that goes along an edge gets an arrowhead, or its number would pass for the edge's length.
        two_way &= not (is_undirected and (tail, head) in sketch.passing)
        tip = 0 if two_way and is_undirected else _TIP * em
        yield Arrow(discs[tail], discs[head], bend, BLACK, styling.line, tip, 0, key(tail, head), two_way)
    if move := sketch.panel_state.move if sketch.panel_state.panel.view != "network" else None:
        source = sketch.panel_state.equilibrium.placement[move[0]]
        target = move[1]
        wide = max(0.3 * math.dist(points[source], points[target]), 2.2 * em)
        bend = clear_bend(source, target, [side * wide * times for times in (1, 1.5, 0.6, 2.2) for side in (-1, 1)])
        colour = styling.colours(sketch.panel_state.facilities)[move[0]] if styling.figure.style == "poster" else BLACK
        yield Arrow(
            discs[source], discs[target], bend, colour, 1.3 * styling.line, 1.15 * _TIP * em, 0.26 * em, ("move",)
        )


def _dots(node: Node, disc: Disc, sketch: Sketch, styling: Styling) -> Iterator[Disc]:
    if not (count := len(node.facilities)):
        return
    size = {1: 0.4, 2: 0.32, 3: 0.29}.get(count, 0.52 / math.sqrt(count)) * disc.radius
    if count > 6:
        offsets = spiral(count, 1.15 * disc.radius / math.sqrt(count))
    else:
        offsets = directions(count)[:, :: -1 if count == 2 else 1] * (count > 1) * (0.4 + 0.025 * count) * disc.radius
    colours = styling.colours(sketch.panel_state.facilities)
    for facility, (x, y) in zip(node.facilities, offsets.tolist(), strict=True):
        colour = colours[facility] if styling.figure.style == "poster" else BLACK
        yield Disc(f"f-{facility + 1}", disc.x + x, disc.y + y, size, ((colour, 1),), on=disc)


def _wishes(
    sketch: Sketch, drawn: Sequence[tuple[Node, Disc]], marks: Sequence[Mark], styling: Styling
) -> Iterator[LabelCandidate]:
    """Labels would rather not make the figure taller, nor reach into another group."""
    em = styling.em
    number_of = {node.key: number for number, node in enumerate(sketch.nodes)}
    for arrow in (mark for mark in marks if isinstance(mark, Arrow) and mark.key[:1] == ("arc",) and _length(mark)):
        ends = number_of.get(arrow.tail.key, -1), number_of.get(arrow.head.key, -1)
        if lines := sketch.arcs.get(ends):
            writing = Writing(
                styling.label("share", lines, SMALL), (arrow.tail, arrow.head), key=("share", *arrow.key[1:])
            )
            yield along(writing, arrow, em)
    _, top, _, bottom = extent(disc for _, disc in drawn)
    groups = [[disc for node, disc in drawn if number_of[node.key] in group.nodes] for group in sketch.groups]
    for node, disc in drawn:
        facility = ("facility", str(node.facilities[-1] + 1)) if node.facilities else ()
        for lines, key, heading in ((node.tags, facility, 1 / 8), (node.beside, ("name", node.key[1]), 1 / 2)):
            if lines:
                wish = beside(Writing(styling.label("vertex", lines), (disc,), key=key), disc, heading, em)
                half = half_of(wish.writing.label)
                lows = wish.spots - half
                highs = wish.spots + half
                dislike = wish.dislike + 1.5 * np.maximum(np.maximum(top - lows[:, 1], highs[:, 1] - bottom), 0) / em
                for box in (extent(group, 0.6 * em) for group in groups if group and disc not in group):
                    dislike += 12 * ((highs > box[:2]) & (lows < box[2:])).all(axis=1)
                yield replace(wish, dislike=dislike)
