"""Finds the spacing of a diagram: as close as lets every label stand clear, and no larger than the available size.

A spacing is the number of points to one unit of the game file, across and down. The type keeps its size, so a wider
spacing leaves more space for labels, but takes more of the page. The search starts at the natural spacing, which just
suits the arcs and the vertices. It draws the diagram at a few wider ones, and keeps that with the least penalty.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from flgviz.figures.drawings.diagram import draw_diagram, shown_points
from flgviz.figures.drawings.drawing import Drawing
from flgviz.figures.drawings.labelled_graph import LEAST_RIM_GAP, LabelledGraph
from flgviz.figures.drawings.styling import Styling
from flgviz.figures.options import AvailableSize
from flgviz.files.document.model import Point
from flgviz.files.document.places import Floats
from flgviz.progress import Report
from flgviz.scene.layout.positions import nearest_distances
from flgviz.scene.marks.extents import union

# Multiples of the natural spacing.
_GROWTH_FACTORS = (1.14 ** np.arange(6)).tolist()
_SQUEEZED = 0.72
_TIGHTEST = 0.3

_WIDENING_FACTORS = (1, 1.3)
_MOST_STRETCH = 1.6
"""Above the natural spacing, one axis gets at most this many times the spacing of the other."""
_MOST_SAMPLED_GRAPHS = 4
_FITTING_ATTEMPTS = 5
_FITTING_SLACK = 0.3  # points

# Penalties, on the scale of `PlacedLabels.penalty`.
_HEIGHT_PENALTY = 3.5
_TALL_FIGURE = 100  # points
_OVERFLOW_PENALTY = 10
_DISTORTION_PENALTY = 2


def draw_at_best_spacing(
    graphs: Sequence[LabelledGraph], styling: Styling, available: AvailableSize, report: Report
) -> list[Drawing]:
    """Draw all graphs at one spacing and in one box, so that a vertex is at the same place in each."""
    search = _SpacingSearch(graphs, styling, available, report)
    best = search.best_trial()
    drawings = []
    for number, graph in enumerate(graphs):
        report("Arranging the figure", number / len(graphs) if len(graphs) > 1 else None)
        if number in best.drawings:
            drawings.append(best.drawings[number])
        else:
            drawing, _ = draw_diagram(graph, best.spacing, styling, earlier=best.drawings[0])
            drawings.append(drawing)
    box = union(drawing.box for drawing in drawings)
    squeezed = search.is_squeezed(best.spacing)
    return [replace(drawing, box=box, squeezed=squeezed) for drawing in drawings]


@dataclass(frozen=True)
class _Trial:
    """The sampled graphs, drawn at one spacing."""

    spacing: Point
    drawings: dict[int, Drawing]
    """The drawings, by the index of their graph."""
    penalty: float


class _SpacingSearch:
    def __init__(
        self, graphs: Sequence[LabelledGraph], styling: Styling, available: AvailableSize, report: Report
    ) -> None:
        self._graphs = graphs
        self._styling = styling
        self._size = np.array([available.width, available.height])
        self._report = report
        first = graphs[0]
        points, shown = shown_points(first, styling)
        self._natural = max(_natural_spacing(graph, points, shown, styling.em) for graph in (first, graphs[-1]))
        self._spans = np.ptp(points[shown], axis=0) if shown.any() else np.zeros(2)
        self._authors_spacing = None if first.panel_state.is_network else styling.figure.spacing
        # A long run is judged by a few of its steps, among them the first and the last.
        self._sampled = sorted({round(index) for index in np.linspace(0, len(graphs) - 1, _MOST_SAMPLED_GRAPHS)})

    def best_trial(self) -> _Trial:
        best = None
        for across, down in self._spacings_to_try():
            # The height's penalty is part of the whole, and the spacings that follow ask for no less height.
            if best and best.penalty <= self._height_penalty(down):
                break
            trial = self._fitted((across, down))
            if best is None or trial.penalty < best.penalty:
                best = trial
            # If it had to shrink both ways, a wider spacing would only shrink to the same size.
            if trial.spacing[0] < 0.99 * across and trial.spacing[1] < 0.99 * down:
                break
        assert best
        return best

    def is_squeezed(self, spacing: Point) -> bool:
        """Return whether a spacing is much tighter than the wanted one, along an axis on which the graph extends."""
        wanted = np.array(self._authors_spacing or self._natural)
        return bool((np.array(spacing) < _SQUEEZED * wanted)[self._spans > 0].any())

    def _spacings_to_try(self) -> Iterator[Point]:
        if self._authors_spacing:
            yield self._authors_spacing
            return
        for growth in _GROWTH_FACTORS:
            for widening in _WIDENING_FACTORS:
                yield self._natural * growth * widening, self._natural * growth

    def _height_penalty(self, down: float) -> float:
        """One label out of place outweighs about a quarter more height, and less than that in a tall figure."""
        natural_height = self._spans[1] * self._natural
        return float(_HEIGHT_PENALTY * down / self._natural * max(natural_height / _TALL_FIGURE, 1))

    def _fitted(self, wanted: Point) -> _Trial:
        """Draw at the wanted spacing, or at a tighter one if the drawings would be larger than the available size.

        How far the labels stick out is known only after drawing, so this may take several attempts.
        """
        spans = np.maximum(self._spans, 1e-30)
        tightest = np.minimum(wanted, _TIGHTEST * self._natural)
        spacing = np.clip((self._size - 2 * self._graphs[0].radius) / spans, tightest, wanted)
        for attempt in range(_FITTING_ATTEMPTS):
            if not self._authors_spacing:
                spacing = np.minimum(spacing, np.maximum(_MOST_STRETCH * spacing.min(), self._natural))
            trial = self._drawn_at((float(f"{spacing[0]:.4g}"), float(f"{spacing[1]:.4g}")))
            box = np.array(union(drawing.box for drawing in trial.drawings.values()))
            excess = box[2:] - box[:2] - self._size
            # Each attempt takes off one more point than seems needed, since the labels move as the graph shrinks.
            shrinkage = np.where(excess > 0, excess + _FITTING_SLACK + attempt, 0)
            tighter = np.maximum(spacing - shrinkage / spans, tightest)
            cannot_shrink = ((tighter == spacing) | (self._spans == 0)).all()
            if (excess <= 0).all() or cannot_shrink:
                break
            spacing = np.where(self._spans > 0, tighter, spacing)
        across, down = trial.spacing
        penalty = trial.penalty + _OVERFLOW_PENALTY * (excess > 0).sum() + self._height_penalty(down)
        return replace(trial, penalty=penalty + _DISTORTION_PENALTY * abs(math.log(across / down)))

    def _drawn_at(self, spacing: Point) -> _Trial:
        """Draw the sampled graphs. The trial's penalty is the mean of theirs."""
        self._report("Arranging the figure", None)
        drawings: dict[int, Drawing] = {}
        penalties = []
        for index in self._sampled:
            drawing, penalty = draw_diagram(self._graphs[index], spacing, self._styling, earlier=drawings.get(0))
            drawings[index] = drawing
            penalties.append(penalty)
        return _Trial(spacing, drawings, sum(penalties) / len(penalties))


def _natural_spacing(graph: LabelledGraph, points: Floats, shown: np.ndarray, em: float) -> float:
    """Return the spacing at which three quarters of the arcs are long enough, and of the vertices far enough apart."""
    nearest = nearest_distances(points[shown])
    if not len(nearest):
        return graph.pitch
    short_distance = float(np.quantile(nearest, 0.25))
    short_arc = short_distance
    lengths = [math.dist(points[tail], points[head]) for tail, head in graph.arcs if shown[tail] and shown[head]]
    if lengths and not graph.panel_state.is_network:
        short_arc = max(float(np.quantile(lengths, 0.25)), short_distance)
    return max(graph.pitch / short_arc, (2 * graph.radius + LEAST_RIM_GAP * em) / short_distance)
