"""The stars, whose only stable placement wastes nearly half of the optimum."""

import math

from flgviz.files.document.model import Point
from flgviz.generators.draft import Draft
from flgviz.generators.size_limits import SizeLimits

_LEAF_PITCH = 76
_SHORTEST_RAY = 110
_BETWEEN_STARS = 105
_MOST_IN_RINGS = 60
"""A larger game is drawn as a map, where rings of leaves would overlap. So its leaves fill discs."""


def stars(size_limits: SizeLimits, k: int, x: int) -> Draft:
    """k − 1 small stars with x − 1 leaves each, and a big one with kx. The facilities start on the centres."""
    size = (2 * k - 1) * x + 1
    size_limits.check(size, k, size)
    ids: list[str] = []
    for star in range(1, k + 1):
        leaves = [f"v{star}_{leaf}" for leaf in range(1, (k * x if star == k else x - 1) + 1)]
        ids += [*leaves[:1], f"v{star}", *leaves[1:]]
    number = {vertex: place for place, vertex in enumerate(ids)}
    rays = [(place, number[vertex.partition("_")[0]]) for vertex, place in number.items() if "_" in vertex]
    # With x = 1 a small star has no leaf to link.
    links = [(number[f"v{star}_1"], number[f"v{k}_{star}"]) for star in range(1, k) if x > 1]
    points = _points(k, x, packed=size > _MOST_IN_RINGS)
    return Draft(
        title=f"The stars, k = {k} and x = {x}",
        description=f"This placement covers all {size:,} clients."
        + (" Press Play to see the facilities crowd the big star." if k > 1 else ""),
        ids=ids,
        edges=rays + links,
        points=[points[vertex] for vertex in ids],
        placement=[number[f"v{star}"] for star in range(1, k + 1)],
        labels={leaf: ids[leaf].replace("_", ",") for leaf, _ in rays},
    )


def _points(k: int, x: int, packed: bool) -> dict[str, Point]:
    """The small stars fan out below the big one. Each faces, with its first leaf, the leaf that it is linked to."""
    small = 0.0 if x == 1 else _disc_radius(x) if packed else max(_SHORTEST_RAY, _LEAF_PITCH * x / math.tau)
    big, distance, step = _fan(k, x, small, packed)
    first = math.pi if k == 2 else math.pi / 2 + step * (k - 2) / 2
    points = {f"v{k}": (0.0, 0.0)}
    for star in range(1, k):
        angle = first - (star - 1) * step
        points[f"v{k}_{star}"] = _beside((0, 0), big, angle)
        points[f"v{star}"] = centre = _beside((0, 0), distance, angle)
        for place in range(x - 1):
            on_ring = _beside(centre, small, angle + math.pi + place * math.tau / (x - 1))
            points[f"v{star}_{place + 1}"] = _in_disc(centre, place) if packed and place else on_ring
    free, gaps = _free_arc(k, x, step)
    for place, leaf in enumerate(range(k, k * x + 1), 1):
        on_ring = _beside((0, 0), big, first + place * free / gaps)
        points[f"v{k}_{leaf}"] = _in_disc((0, 0), place) if packed else on_ring
    return points


def _fan(k: int, x: int, small: float, packed: bool) -> tuple[float, float, float]:
    """The big star's radius, the distance to a small star's centre, and the angle from one of those to the next."""
    big = _disc_radius(k * x) if packed else 1.5 * _SHORTEST_RAY
    while True:
        distance = big + _BETWEEN_STARS + small
        apart = max((small + _BETWEEN_STARS / 2) / distance, _LEAF_PITCH / 2 / big)
        step = max(2 * math.asin(apart), min(1.45, 2.9 / max(k - 1, 1)))
        free, gaps = _free_arc(k, x, step)
        if free >= step and (packed or free * big >= gaps * _LEAF_PITCH):
            return big, distance, step
        big *= 1.02


def _free_arc(k: int, x: int, step: float) -> tuple[float, int]:
    """The angle that is left for the big star's unlinked leaves, and the gaps that they part it into."""
    return math.tau - max(k - 2, 0) * step, k * x - max(k - 2, 0)


def _in_disc(centre: Point, place: int) -> Point:
    """On a sunflower spiral."""
    return _beside(centre, _disc_radius(place) - _LEAF_PITCH, 2.39996 * place)


def _disc_radius(leaves: int) -> float:
    """With a rim for the linked leaves."""
    return _LEAF_PITCH * (1 + 0.62 * math.sqrt(leaves + 4))


def _beside(centre: Point, distance: float, angle: float) -> Point:
    return centre[0] + distance * math.cos(angle), centre[1] + distance * math.sin(angle)
