"""Where the facilities' tokens go: at the rim of their vertex, fanned out, and over nothing else."""

from collections.abc import Sequence

import numpy as np

from flgviz.game.equilibrium import Equilibrium
from flgviz.scene.crowd import Crowd, directions
from flgviz.scene.layout import spiral
from flgviz.scene.marks import Token
from flgviz.scene.palette import text_on
from flgviz.scene.stage import Stage

_HEADINGS = directions(24)
_RINGS = np.repeat([0, 0.45, 0.9, 1.5, 2.2], len(_HEADINGS))
_AROUND = np.tile(_HEADINGS, (5, 1))
# A square's corner reaches further than its side.
_REACH = np.abs(_AROUND).sum(axis=1) / 2
_DISLIKE = _RINGS * 22 + 1 + _AROUND[:, 1] - 0.2 * _AROUND[:, 0]
_FANNED = 16


def place_tokens(
    stage: Stage, equilibrium: Equilibrium, colours: Sequence[str], crowd: Crowd, size: float
) -> tuple[Token, ...]:
    tokens = {}
    for vertex, facilities in zip(equilibrium.sites, equilibrium.facilities_at, strict=True):
        centre = stage.points[vertex]
        stem = size * (0.2 if stage.is_map else 0.36)
        centres = centre + _AROUND * (stage.radii[vertex] + stem + size * (_REACH + _RINGS))[:, None]
        spots: list[tuple[float, float]] = []
        for _ in facilities[:_FANNED]:
            straying = np.hypot(*(centres - spots[0]).T) / size * 2 if spots else 0
            spots.append(crowd.claim(centres, size, size, _DISLIKE + straying))
        spots.sort()
        # Past a handful there is no free spot to search for.
        spots += map(tuple, np.round(centre + spiral(len(facilities[_FANNED:]), size * 1.4, start=30), 1).tolist())
        for facility, (x, y) in zip(facilities, spots, strict=True):
            tokens[facility] = Token(facility, vertex, x, y, size, colours[facility], text_on(colours[facility]))
    return tuple(tokens[facility] for facility in range(len(tokens)))
