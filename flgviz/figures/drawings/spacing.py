"""Spacing a sketch to suit its type: as close as lets every label stand clear, and no larger than its room."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from flgviz.figures.drawings.diagram import draw, shown_points
from flgviz.figures.drawings.sketch import Sketch
from flgviz.figures.drawings.styling import Drawing, Styling
from flgviz.figures.options import AvailableSize
from flgviz.files.document.model import Point
from flgviz.files.document.places import Floats
from flgviz.progress import Report
from flgviz.scene.layout.positions import nearest_distances
from flgviz.scene.marks.extents import union

_GROWTH = 1.14 ** np.arange(6)
_WIDER = 1.3
_MOST_STRETCH = 1.6
_SQUEEZED = 0.72
_TIGHTEST = 0.3
_MOST_TRIED = 4
_HEIGHT_PRICE = 3.5


def spaced(sketches: Sequence[Sketch], styling: Styling, available: AvailableSize, report: Report) -> list[Drawing]:
    """All at one spacing and in one box, so that a vertex is at the same place in each."""
    first = sketches[0]
    points, shown = shown_points(first, styling)
    natural = max(_natural(sketch, points, shown, styling.em) for sketch in (first, sketches[-1]))
    spans = np.ptp(points[shown], axis=0) if shown.any() else np.zeros(2)
    chosen = styling.figure.spacing if first.panel_state.panel.view != "network" else None
    tried = list(
        {
            id(each): each for each in (sketches[round(n)] for n in np.linspace(0, len(sketches) - 1, _MOST_TRIED))
        }.values()
    )

    def price(down: float) -> float:
        """One label out of place outweighs about a quarter more height, and less in a tall figure."""
        return float(_HEIGHT_PRICE * down / natural * max(spans[1] * natural / 100, 1))

    def fitted(wanted: Point) -> tuple[float, Point, list[Drawing]]:
        unit = np.array(wanted)
        limits = np.array([available.width, available.height])
        least = np.minimum(unit, _TIGHTEST * natural)
        unit = np.clip((limits - 2 * first.radius) / np.maximum(spans, 1e-30), least, unit)
        for attempt in range(5):
            if not chosen:
                unit = np.minimum(unit, np.maximum(_MOST_STRETCH * unit.min(), natural))
            report("Arranging the figure", None)
            used = float(f"{unit[0]:.4g}"), float(f"{unit[1]:.4g}")
            leading = draw(first, used, styling)
            drawings, troubles = zip(
                leading, *(draw(each, used, styling, leading[0]) for each in tried[1:]), strict=True
            )
            box = np.array(union(drawing.box for drawing in drawings))
            excess = box[2:] - box[:2] - limits
            tighter = np.maximum(unit - (excess > 0) * (excess + 0.3 + attempt) / np.maximum(spans, 1e-30), least)
            if (excess <= 0).all() or ((tighter == unit) | (spans == 0)).all():
                break
            unit = np.where(spans > 0, tighter, unit)
        distortion = 2 * abs(math.log(used[0] / used[1]))
        return sum(troubles) / len(tried) + 10 * (excess > 0).sum() + price(used[1]) + distortion, used, list(drawings)

    best = None
    steps = [(natural * growth * wide, natural * growth) for growth in _GROWTH.tolist() for wide in (1, _WIDER)]
    for wanted in [chosen] if chosen else steps:
        if best and best[0] <= price(wanted[1]):
            break
        found = fitted(wanted)
        best = found if best is None or found[0] < best[0] else best
        if found[1][1] < 0.99 * wanted[1] and found[1][0] < 0.99 * wanted[0]:
            break
    assert best
    _, unit, known = best
    drawings = []
    done = {id(sketch): drawing for sketch, drawing in zip(tried, known, strict=True)}
    for number, sketch in enumerate(sketches):
        report("Arranging the figure", number / len(sketches) if len(sketches) > 1 else None)
        drawings.append(done.get(id(sketch)) or draw(sketch, unit, styling, known[0])[0])
    box = union(drawing.box for drawing in drawings)
    squeezed = bool((np.array(unit) < _SQUEEZED * np.array(chosen or natural))[spans > 0].any())
    return [replace(drawing, box=box, squeezed=squeezed) for drawing in drawings]


def _natural(sketch: Sketch, points: Floats, shown: np.ndarray, em: float) -> float:
    """The spacing at which most arcs have their length, and most vertices their distance."""
    nearest = nearest_distances(points[shown])
    if not len(nearest):
        return sketch.pitch
    joined = [math.dist(points[tail], points[head]) for tail, head in sketch.arcs if shown[tail] and shown[head]]
    close = float(np.quantile(nearest, 0.25))
    shortest = (
        max(float(np.quantile(joined, 0.25)), close) if joined and sketch.panel_state.panel.view != "network" else close
    )
    return max(sketch.pitch / shortest, (2 * sketch.radius + 1.1 * em) / close)
