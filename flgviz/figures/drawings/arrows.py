"""Routes the arcs of a labelled graph: straight where possible, and bent to avoid a vertex or an opposite arc."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from flgviz.figures.drawings.labelled_graph import LabelledGraph
from flgviz.figures.drawings.styling import ARROW_TIP, DASH, Styling
from flgviz.files.document.figures import Key
from flgviz.files.document.places import Floats
from flgviz.scene.marks.palette import BLACK
from flgviz.scene.marks.placed import Arrow, Disc
from flgviz.scene.picture.geometry import curve

_MOST_SEPARATE_PAIRS = 3
"""With more pairs of opposite arcs, each is drawn as one line: with two heads or, if all arcs are paired, with none."""
_SAMPLED_PARTS = np.linspace(0, 1, 40)

# Lengths in ems. A bend is the distance of a curve's control point from the straight line, positive to the right.
_CLEARANCE = 0.33
_DETOUR_BENDS = (0.7, 1.3, 2, 2.8, 3.8, 5)
_PAIR_BEND = 0.45
_PAIR_EXTRA_BENDS = (0, 1, 2, 3.5)
_LEAST_MOVE_BEND = 2.2

# A longer arc bends more, by these fractions of its length.
_PAIR_BEND_PER_LENGTH = 0.13
_MOVE_BEND_PER_LENGTH = 0.3

# The arrow of a facility's move, as multiples of its usual bend and of an arc's sizes.
_MOVE_BEND_FACTORS = (1, 1.5, 0.6, 2.2)
_MOVE_WIDTH = 1.3
_MOVE_TIP = 1.15


class ArcRouter:
    """Makes the arrows between the discs of a graph's nodes. They avoid the nodes for which `shown` is true."""

    def __init__(
        self, graph: LabelledGraph, discs: Sequence[Disc], points: Floats, shown: np.ndarray, styling: Styling
    ) -> None:
        self._graph = graph
        self._discs = discs
        self._points = points
        self._shown = shown
        self._styling = styling
        paired_arcs = sum((head, tail) in graph.arcs for tail, head in graph.arcs)
        self._merges_pairs = paired_arcs > 2 * _MOST_SEPARATE_PAIRS
        self._is_undirected = paired_arcs == len(graph.arcs)

    def arrows(self) -> Iterator[Arrow]:
        """Yield the arrows of the arcs, and then that of the next move, if there is one."""
        for tail, head in self._graph.arcs:
            is_merged = self._is_merged(tail, head)
            if not is_merged or self._stands_for_pair(tail, head):
                yield self._arc(tail, head, is_merged)
        panel_state = self._graph.panel_state
        if panel_state.move and not panel_state.is_network:
            yield self._move(*panel_state.move)

    def _key(self, tail: int, head: int) -> Key:
        return ("arc", self._discs[tail].key[1], self._discs[head].key[1])

    def _is_merged(self, tail: int, head: int) -> bool:
        """Return whether an arc shares a line with its opposite. Two labels, or an adjustment, keep them apart."""
        arcs = self._graph.arcs
        if not self._merges_pairs or (head, tail) not in arcs:
            return False
        if arcs[tail, head] and arcs[head, tail]:
            return False
        adjusted = self._graph.panel_state.panel.touches
        return self._key(tail, head) not in adjusted and self._key(head, tail) not in adjusted

    def _stands_for_pair(self, tail: int, head: int) -> bool:
        """Of two merged arcs, the one with a label is drawn, or else the one that starts at the lower node."""
        arcs = self._graph.arcs
        if arcs[tail, head] or arcs[head, tail]:
            return bool(arcs[tail, head])
        return tail <= head

    def _arc(self, tail: int, head: int, is_merged: bool) -> Arrow:
        em = self._styling.em
        if (head, tail) in self._graph.arcs and not is_merged:
            # Each of two opposite arcs bends to its own right, and so away from the other.
            length = math.dist(self._points[tail], self._points[head])
            bends = [_PAIR_BEND * em + _PAIR_BEND_PER_LENGTH * length + extra * em for extra in _PAIR_EXTRA_BENDS]
        else:
            bends = [0, *(side * bend * em for bend in _DETOUR_BENDS for side in (1, -1))]
        # Weight that goes along an edge gets an arrowhead, or its number would pass for the edge's length.
        is_carrying_edge = self._is_undirected and (tail, head) in self._graph.carrying_arcs
        two_way = is_merged and not is_carrying_edge
        return Arrow(
            self._discs[tail],
            self._discs[head],
            self._clear_bend(tail, head, bends),
            BLACK,
            self._styling.line_width,
            tip=0 if two_way and self._is_undirected else ARROW_TIP * em,
            key=self._key(tail, head),
            two_way=two_way,
        )

    def _move(self, facility: int, target: int) -> Arrow:
        styling = self._styling
        panel_state = self._graph.panel_state
        source = panel_state.equilibrium.placement[facility]
        length = math.dist(self._points[source], self._points[target])
        usual_bend = max(_MOVE_BEND_PER_LENGTH * length, _LEAST_MOVE_BEND * styling.em)
        bends = [side * usual_bend * factor for factor in _MOVE_BEND_FACTORS for side in (-1, 1)]
        return Arrow(
            self._discs[source],
            self._discs[target],
            self._clear_bend(source, target, bends),
            styling.colours(panel_state.facilities)[facility] if styling.is_poster else BLACK,
            _MOVE_WIDTH * styling.line_width,
            tip=_MOVE_TIP * ARROW_TIP * styling.em,
            dash=DASH * styling.em,
            key=("move",),
        )

    def _clear_bend(self, tail: int, head: int, bends: Sequence[float]) -> float:
        """Return the first of the bends that keeps clear of the other nodes, or else the one that comes closest."""
        points = self._points
        others = points[self._shown & ~np.isin(np.arange(len(points)), [tail, head])]
        clearances = {}
        for bend in bends:
            samples = curve(points[tail], points[head], bend, _SAMPLED_PARTS)
            nearest = np.linalg.norm(samples[:, None] - others, axis=2).min(initial=np.inf)
            clearances[bend] = nearest - self._graph.radius
            if clearances[bend] >= _CLEARANCE * self._styling.em:
                return bend
        # Among bends with about the same clearance, the slightest wins.
        return max(clearances, key=lambda bend: clearances[bend] - abs(bend) / 100)
