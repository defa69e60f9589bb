"""Finding the least crowded spot for a label or a token."""

import numpy as np
from numpy.typing import ArrayLike

from flgviz.scene.layout import Floats
from flgviz.scene.marks import Box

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


class Crowd:
    """What is drawn so far. Each obstacle is a box, grown by a radius, with a cost for each unit of overlap."""

    def __init__(self, gap: float, bounds: Box | None = None) -> None:
        self.gap, self.bounds = gap, bounds
        self._rows = np.zeros((6, 0))  # x, y, half the width, half the height, radius, cost

    def copy(self) -> "Crowd":
        twin = Crowd(self.gap, self.bounds)
        twin._rows = self._rows
        return twin

    def add(
        self, centres: ArrayLike, width: float = 0, height: float = 0, radius: ArrayLike = 0, cost: float = SOLID
    ) -> None:
        points = np.reshape(centres, (-1, 2))
        rows = np.empty((6, len(points)))
        rows[:2], rows[2], rows[3], rows[4], rows[5] = points.T, width / 2, height / 2, radius, cost
        self._rows = np.concatenate([self._rows, rows], axis=1)

    def cost(self, centres: Floats, width: float, height: float) -> Floats:
        """What a box of this size would cost at each of the centres."""
        half = np.array([width / 2, height / 2])
        low, high = centres.min(axis=0) - half - self.gap, centres.max(axis=0) + half + self.gap
        reach = self._rows[2:4] + self._rows[4]
        near = ((self._rows[:2] + reach > low[:, None]) & (self._rows[:2] - reach < high[:, None])).all(axis=0)
        x, y, half_width, half_height, radius, price = self._rows[:, near]
        across = np.abs(centres[:, :1] - x) - (half_width + half[0])
        down = np.abs(centres[:, 1:] - y) - (half_height + half[1])
        distance = np.hypot(np.maximum(across, 0), np.maximum(down, 0)) + np.minimum(np.maximum(across, down), 0)
        costs: Floats = np.maximum(self.gap + radius - distance, 0) @ price
        if self.bounds:
            beyond = np.maximum(self.bounds[:2] - (centres - half), centres + half - self.bounds[2:])
            costs += np.maximum(beyond, 0).sum(axis=1) * SOLID
        return costs

    def claim(self, centres: Floats, width: float, height: float, dislike: ArrayLike = 0) -> tuple[float, float]:
        """Take the best of the centres for a box, and return it."""
        return self.take(centres[np.argmin(self.cost(centres, width, height) + np.asarray(dislike))], width, height)

    def take(self, centre: Floats, width: float, height: float) -> tuple[float, float]:
        self.add(centre, width, height)
        return round(float(centre[0]), 1), round(float(centre[1]), 1)
