"""Finding the least crowded spot for a label or a token."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from flgviz.files.document.places import Floats
from flgviz.scene.marks.kinds import Box

SOLID = 10.0
"""The cost of each unit of overlap with something that must stay visible."""


def directions(count: int) -> Floats:
    """Unit vectors, clockwise from straight up."""
    angles = np.arange(count) * 2 * np.pi / count
    return np.column_stack([np.sin(angles), -np.cos(angles)])


def touching(headings: Floats, distance: float | Floats, width: float, height: float) -> Floats:
    """Centres of a box that is `distance` from the origin, at its nearest, in each heading."""
    centres: Floats = headings * distance + np.clip(headings * 2.2, -1, 1) * (width / 2, height / 2)
    return centres


def overhang(bounds: Box, centres: Floats, width: float, height: float) -> Floats:
    """How far a box at each of the centres reaches past the bounds, across plus down."""
    half = np.array([width, height]) / 2
    beyond = np.maximum(bounds[:2] - (centres - half), centres + half - bounds[2:])
    lengths: Floats = np.maximum(beyond, 0).sum(axis=1)
    return lengths


class CollisionIndex:
    """What is drawn so far. Each obstacle is a box, grown by a radius, with a cost for each unit of overlap."""

    def __init__(self, gap: float, bounds: Box | None = None) -> None:
        self.gap = gap
        self.bounds = bounds
        self._rows = np.zeros((6, 0))  # x, y, reach in x, reach in y, radius plus gap, cost

    def copy(self) -> "CollisionIndex":
        twin = CollisionIndex(self.gap, self.bounds)
        twin._rows = self._rows
        return twin

    def add_discs(self, centres: ArrayLike, radius: ArrayLike, cost: float = SOLID) -> None:
        self._add(centres, 0, 0, np.add(radius, self.gap), cost)

    def add_boxes(self, centres: ArrayLike, width: float, height: float) -> None:
        self._add(centres, width, height, self.gap, SOLID)

    def _add(self, centres: ArrayLike, width: float, height: float, margin: Floats | float, cost: float) -> None:
        points = np.reshape(centres, (-1, 2))
        rows = np.empty((6, len(points)))
        rows[:2] = points.T
        rows[2] = width / 2 + margin
        rows[3] = height / 2 + margin
        rows[4] = margin
        rows[5] = cost
        self._rows = np.concatenate([self._rows, rows], axis=1)

    def cost(self, centres: Floats, width: float, height: float) -> Floats:
        """What a box of this size would cost at each of the centres."""
        xs = centres[:, :1]
        ys = centres[:, 1:]
        half_width = width / 2
        half_height = height / 2
        (left, top) = centres.min(axis=0).tolist()
        (right, bottom) = centres.max(axis=0).tolist()
        x, y, reach_x, reach_y = self._rows[:4]
        near = np.abs(x - (left + right) / 2) < reach_x + ((right - left) / 2 + half_width)
        near &= np.abs(y - (top + bottom) / 2) < reach_y + ((bottom - top) / 2 + half_height)
        x, y, reach_x, reach_y, margin, price = self._rows[:, near]
        across = np.abs(xs - x) - (reach_x - margin + half_width)
        down = np.abs(ys - y) - (reach_y - margin + half_height)
        outside = np.sqrt(np.maximum(across, 0) ** 2 + np.maximum(down, 0) ** 2)
        costs: Floats = np.maximum(margin - outside - np.minimum(np.maximum(across, down), 0), 0) @ price
        if self.bounds:
            costs += overhang(self.bounds, centres, width, height) * SOLID
        return costs

    def covers(self, centres: Floats, width: float, height: float) -> NDArray[np.bool_]:
        """Whether a box at each of the centres would lie on something that must stay visible, and not just near it."""
        solid = CollisionIndex(self.gap)
        solid._rows = self._rows[:, self._rows[5] == SOLID]
        return solid.cost(centres, width - 2 * self.gap, height - 2 * self.gap) > 0

    def best(self, centres: Floats, width: float, height: float, dislike: Floats) -> tuple[int, float]:
        """Which of the centres has the least cost plus dislike, and its cost. Mostly one of the best liked is free."""
        order = np.argsort(dislike, kind="stable")
        chosen = 0
        its_cost = 0.0
        least = np.inf
        start = 0
        count = 12
        while start < len(order) and least > dislike[order[start]]:
            some = order[start : start + count]
            costs = self.cost(centres[some], width, height)
            totals = costs + dislike[some]
            if totals[place := totals.argmin()] < least:
                chosen = int(some[place])
                its_cost = float(costs[place])
                least = totals[place]
            start = start + count
            count = count * 4
        return chosen, its_cost

    def claim(self, centres: Floats, width: float, height: float, dislike: Floats) -> tuple[float, float]:
        """Take the best of the centres for a box, and return it."""
        return self.take(centres[self.best(centres, width, height, dislike)[0]], width, height)

    def take(self, centre: Floats, width: float, height: float) -> tuple[float, float]:
        self.add_boxes(centre, width, height)
        x, y = centre.tolist()
        return round(x, 1), round(y, 1)
