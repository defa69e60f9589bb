"""Where the facilities' tokens go: at the rim of their vertex, fanned out, and over nothing else."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from flgviz.files.document.model import Point
from flgviz.game.equilibrium import Equilibrium
from flgviz.scene.layout.spacing import spiral
from flgviz.scene.marks.kinds import Token
from flgviz.scene.marks.palette import text_on
from flgviz.scene.picture.collisions import CollisionIndex, directions
from flgviz.scene.picture.geometry import Geometry

# The spots around a vertex lie on five rings. Each of the next four arrays has an entry for each spot.
_RING_GAPS = (0, 0.45, 0.9, 1.5, 2.2)  # in token sizes
_PER_RING = 24
_GAPS = np.repeat(_RING_GAPS, _PER_RING)
_HEADINGS = np.tile(directions(_PER_RING), (len(_RING_GAPS), 1))
_HALF_EXTENTS = np.abs(_HEADINGS).sum(axis=1) / 2
"""How far a token extends along its heading, in token sizes: further at a corner than at a side."""
_DISLIKE = _GAPS * 22 + 1 + _HEADINGS[:, 1] - 0.2 * _HEADINGS[:, 0]
"""The inner ring is liked best, and on each ring the top, a little to the right."""
_MOST_FANNED = 16
"""For further tokens at one vertex there is no free spot to search for, so they go on a spiral."""
_SPIRAL_START = 30


class TokenPlacer:
    """Places tokens of one size among the obstacles in `collisions`.

    A move leaves most surroundings as they were. So the spots at a vertex are cached, by the tokens placed near it.
    """

    def __init__(self, geometry: Geometry, collisions: CollisionIndex, size: float) -> None:
        self._geometry = geometry
        self._collisions = collisions
        self._size = size
        self._spots = lru_cache(maxsize=4096)(self._find_spots)

    def place(self, equilibrium: Equilibrium, colours: Sequence[str]) -> tuple[tuple[Token, ...], CollisionIndex]:
        """Return the token of each facility, and a copy of the collision index that holds them too."""
        size = self._size
        tokens: dict[int, Token] = {}
        taken = np.empty((len(colours), 2))
        for vertex, facilities in zip(equilibrium.occupied_vertices, equilibrium.facilities_at, strict=True):
            earlier = taken[: len(tokens)]
            nearby = self._geometry.radii[vertex] + size * (_RING_GAPS[-1] + 2.5)
            near = earlier[np.abs(earlier - self._geometry.points[vertex]).max(axis=1) < nearby]
            spots = self._spots(vertex, len(facilities), near.tobytes())
            taken[len(tokens) : len(tokens) + len(spots)] = spots
            for facility, (x, y) in zip(facilities, spots, strict=True):
                tokens[facility] = Token(facility, vertex, x, y, size, colours[facility], text_on(colours[facility]))
        collisions = self._collisions.copy()
        collisions.add_boxes(taken, size, size)
        return tuple(tokens[facility] for facility in range(len(tokens))), collisions

    def _find_spots(self, vertex: int, count: int, tokens_near: bytes) -> list[Point]:
        """Return spots for `count` tokens. `tokens_near` holds centres, as bytes so that it can be a cache's key."""
        geometry = self._geometry
        size = self._size
        collisions = self._collisions.copy()
        collisions.add_boxes(np.frombuffer(tokens_near), size, size)
        centre = geometry.points[vertex]
        stem = size * (0.2 if geometry.is_map else 0.36)
        centres = centre + _HEADINGS * (geometry.radii[vertex] + stem + size * (_HALF_EXTENTS + _GAPS))[:, None]
        spots: list[Point] = []
        for _ in range(min(count, _MOST_FANNED)):
            # Later tokens keep near the first, so that they form one fan.
            straying = np.hypot(*(centres - spots[0]).T) / size * 2 if spots else 0
            spots.append(collisions.claim(centres, size, size, _DISLIKE + straying))
        rest = np.round(centre + spiral(count - len(spots), size * 1.4, start=_SPIRAL_START), 1).tolist()
        return sorted(spots) + [(x, y) for x, y in rest]
