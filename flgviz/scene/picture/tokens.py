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

_HEADINGS = directions(24)
_RINGS = np.repeat([0, 0.45, 0.9, 1.5, 2.2], len(_HEADINGS))
_AROUND = np.tile(_HEADINGS, (5, 1))
# A square's corner reaches further than its side.
_REACH = np.abs(_AROUND).sum(axis=1) / 2
_DISLIKE = _RINGS * 22 + 1 + _AROUND[:, 1] - 0.2 * _AROUND[:, 0]
_FANNED = 16


class TokenPlacer:
    """Places tokens among the marks of `collisions`. A move leaves most surroundings as they were, so spots are
    kept."""

    def __init__(self, geometry: Geometry, collisions: CollisionIndex, size: float) -> None:
        self._geometry = geometry
        self._collisions = collisions
        self._size = size
        self._spots = lru_cache(maxsize=4096)(self._find_spots)

    def place(self, equilibrium: Equilibrium, colours: Sequence[str]) -> tuple[tuple[Token, ...], CollisionIndex]:
        """The tokens, and the crowd with them in it."""
        size = self._size
        tokens: dict[int, Token] = {}
        taken = np.empty((len(colours), 2))
        for vertex, facilities in zip(equilibrium.occupied_vertices, equilibrium.facilities_at, strict=True):
            earlier = taken[: len(tokens)]
            reach = self._geometry.radii[vertex] + size * (_RINGS[-1] + 2.5)
            near = earlier[np.abs(earlier - self._geometry.points[vertex]).max(axis=1) < reach]
            spots = self._spots(vertex, len(facilities), near.tobytes())
            taken[len(tokens) : len(tokens) + len(spots)] = spots
            for facility, (x, y) in zip(facilities, spots, strict=True):
                tokens[facility] = Token(facility, vertex, x, y, size, colours[facility], text_on(colours[facility]))
        collisions = self._collisions.copy()
        collisions.add_boxes(taken, size, size)
        return tuple(tokens[facility] for facility in range(len(tokens))), collisions

    def _find_spots(self, vertex: int, count: int, tokens_near: bytes) -> list[Point]:
        geometry = self._geometry
        size = self._size
        collisions = self._collisions.copy()
        collisions.add_boxes(np.frombuffer(tokens_near), size, size)
        centre = geometry.points[vertex]
        stem = size * (0.2 if geometry.is_map else 0.36)
        centres = centre + _AROUND * (geometry.radii[vertex] + stem + size * (_REACH + _RINGS))[:, None]
        spots: list[Point] = []
        for _ in range(min(count, _FANNED)):
            straying = np.hypot(*(centres - spots[0]).T) / size * 2 if spots else 0
            spots.append(collisions.claim(centres, size, size, _DISLIKE + straying))
        # Past a handful there is no free spot to search for.
        rest = np.round(centre + spiral(count - len(spots), size * 1.4, start=30), 1).tolist()
        return sorted(spots) + [(x, y) for x, y in rest]
