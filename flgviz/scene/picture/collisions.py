"""Finding a free spot for a label or a token, by greedy placement.

Things are placed one at a time, and never move again. The caller offers candidate *spots* for the centre of a box, and
says how much it *dislikes* each, such as for being far from its vertex. A spot's *cost* says how deeply the box would
overlap the obstacles so far. The spot with the least cost plus dislike is taken, and the box becomes an obstacle for
those that follow.
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from flgviz.files.document.places import Floats
from flgviz.scene.marks.kinds import Box

SOLID = 10.0
"""The cost of each unit of overlap with something that must stay visible."""
_CORNER_PULL = 2.2
"""A heading with a component above 1 / 2.2, which is 27° off an axis, moves a box fully to that side."""
_FIRST_BATCH = 12
_BATCH_GROWTH = 4


def directions(count: int) -> Floats:
    """Return evenly spaced unit vectors, clockwise from straight up."""
    angles = np.arange(count) * 2 * np.pi / count
    return np.column_stack([np.sin(angles), -np.cos(angles)])


def touching(headings: Floats, distance: float | Floats, width: float, height: float) -> Floats:
    """For each heading, return the centre of a box whose nearest edge or corner is about `distance` from the origin."""
    centres: Floats = headings * distance + np.clip(headings * _CORNER_PULL, -1, 1) * (width / 2, height / 2)
    return centres


def overhang(bounds: Box, centres: Floats, width: float, height: float) -> Floats:
    """Return how far a box at each of the centres sticks out of the bounds, across plus down."""
    half = np.array([width, height]) / 2
    beyond = np.maximum(bounds[:2] - (centres - half), centres + half - bounds[2:])
    lengths: Floats = np.maximum(beyond, 0).sum(axis=1)
    return lengths


class CollisionIndex:
    """The obstacles drawn so far. Each is a box grown by a margin, with a price for each unit of overlap.

    A disc is a box of no size whose margin is its radius. Every margin includes `gap`, the distance that things should
    keep. Whatever sticks out of the `bounds` costs as if it lay on something solid.
    """

    def __init__(self, gap: float, bounds: Box | None = None) -> None:
        self.gap = gap
        self.bounds = bounds
        # An obstacle is a column: x, y, half its width and half its height with the margin, the margin, the price.
        self._obstacles = np.zeros((6, 0))

    def copy(self) -> "CollisionIndex":
        """Return an index to add to without changing this one. They share the array, which is only ever replaced."""
        twin = CollisionIndex(self.gap, self.bounds)
        twin._obstacles = self._obstacles
        return twin

    def add_discs(self, centres: ArrayLike, radius: ArrayLike, cost: float = SOLID) -> None:
        """Add discs as obstacles. With a `cost` below SOLID, they may be covered where no spot is free."""
        self._add(centres, 0, 0, np.add(radius, self.gap), cost)

    def add_boxes(self, centres: ArrayLike, width: float, height: float) -> None:
        """Add solid boxes of one size as obstacles."""
        self._add(centres, width, height, self.gap, SOLID)

    def _add(self, centres: ArrayLike, width: float, height: float, margin: Floats | float, cost: float) -> None:
        points = np.reshape(centres, (-1, 2))
        added = np.empty((6, len(points)))
        added[:2] = points.T
        added[2] = width / 2 + margin
        added[3] = height / 2 + margin
        added[4] = margin
        added[5] = cost
        self._obstacles = np.concatenate([self._obstacles, added], axis=1)

    def cost(self, centres: Floats, width: float, height: float) -> Floats:
        """Return what a box of this size would cost at each of the centres."""
        xs = centres[:, :1]
        ys = centres[:, 1:]
        half_width = width / 2
        half_height = height / 2
        # Only obstacles that meet the bounding box of all candidates can cost anything.
        left, top = centres.min(axis=0).tolist()
        right, bottom = centres.max(axis=0).tolist()
        x, y, extent_x, extent_y = self._obstacles[:4]
        near = np.abs(x - (left + right) / 2) < extent_x + ((right - left) / 2 + half_width)
        near &= np.abs(y - (top + bottom) / 2) < extent_y + ((bottom - top) / 2 + half_height)
        x, y, extent_x, extent_y, margin, price = self._obstacles[:, near]

        # The gaps between each box and each obstacle without its margin. Both are negative where the two overlap.
        across = np.abs(xs - x) - (extent_x - margin + half_width)
        down = np.abs(ys - y) - (extent_y - margin + half_height)
        distance = np.sqrt(np.maximum(across, 0) ** 2 + np.maximum(down, 0) ** 2)
        depth = -np.minimum(np.maximum(across, down), 0)
        costs: Floats = np.maximum(margin - distance + depth, 0) @ price
        if self.bounds:
            costs += overhang(self.bounds, centres, width, height) * SOLID
        return costs

    def covers(self, centres: Floats, width: float, height: float) -> NDArray[np.bool_]:
        """Tell for each centre whether a box there would lie on something solid, and not just near it."""
        solid = CollisionIndex(self.gap)
        prices = self._obstacles[5]
        solid._obstacles = self._obstacles[:, prices == SOLID]
        return solid.cost(centres, width - 2 * self.gap, height - 2 * self.gap) > 0

    def best(self, centres: Floats, width: float, height: float, dislike: Floats) -> tuple[int, float]:
        """Return the index of the centre with the least cost plus dislike, and its cost.

        The centres are tried in growing batches, from the best liked on. No cost is negative, so the search can stop
        once the next dislike alone is as large as the best total. Mostly the first batch is enough.
        """
        order = np.argsort(dislike, kind="stable")
        chosen = 0
        chosen_cost = 0.0
        least_total = np.inf
        start = 0
        batch_size = _FIRST_BATCH
        while start < len(order) and least_total > dislike[order[start]]:
            batch = order[start : start + batch_size]
            costs = self.cost(centres[batch], width, height)
            totals = costs + dislike[batch]
            place = totals.argmin()
            if totals[place] < least_total:
                chosen = int(batch[place])
                chosen_cost = float(costs[place])
                least_total = totals[place]
            start += batch_size
            batch_size *= _BATCH_GROWTH
        return chosen, chosen_cost

    def best_uncovering(self, centres: Floats, width: float, height: float, dislike: Floats) -> int | None:
        """Return the index of the best centre among those where the box covers nothing solid, or None."""
        free = np.flatnonzero(~self.covers(centres, width, height))
        if not len(free):
            return None
        best, _ = self.best(centres[free], width, height, dislike[free])
        return int(free[best])

    def claim(self, centres: Floats, width: float, height: float, dislike: Floats) -> tuple[float, float]:
        """Take the best of the centres for a box, and return it."""
        best, _ = self.best(centres, width, height, dislike)
        return self.take(centres[best], width, height)

    def take(self, centre: Floats, width: float, height: float) -> tuple[float, float]:
        """Make a box at this centre an obstacle, and return the centre rounded for a scene."""
        self.add_boxes(centre, width, height)
        x, y = centre.tolist()
        return round(x, 1), round(y, 1)
