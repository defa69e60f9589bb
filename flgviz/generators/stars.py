"""The paper's stars, whose only stable placement wastes nearly half of the optimum.

Every leaf has an arc to its centre, and the first leaf of small star i has one to leaf i of the big star. Facilities on
all k centres cover all (2k − 1)x + 1 clients. In the stable placement they all stand on the big centre,
and cover kx + 1.
"""

import math

from flgviz.files.document.model import Point
from flgviz.generators.generated import GeneratedGame
from flgviz.generators.size_limits import SizeLimits

# Lengths in the drawing.
_LEAF_PITCH = 76
_SHORTEST_RAY = 110
_BETWEEN_STARS = 105
_GOLDEN_ANGLE = 2.39996
# Angles in radians: the most from one small star to the next, and for all together, unless they need more to fit.
_WIDEST_STEP = 1.45
_WIDEST_FAN = 2.9
_MOST_IN_RINGS = 60
"""A larger game is drawn as a map, where rings of leaves would overlap. So its leaves fill discs."""


def stars(size_limits: SizeLimits, k: int, x: int) -> GeneratedGame:
    """Make k − 1 small stars with x − 1 leaves each, and a big one with kx. The facilities start on the centres."""
    size = (2 * k - 1) * x + 1
    size_limits.check(size, k, size)
    ids: list[str] = []
    for star in range(1, k + 1):
        leaf_count = k * x if star == k else x - 1
        leaves = [f"v{star}_{leaf}" for leaf in range(1, leaf_count + 1)]
        ids += [*leaves[:1], f"v{star}", *leaves[1:]]
    number = {vertex: place for place, vertex in enumerate(ids)}
    rays = [(place, number[vertex.partition("_")[0]]) for vertex, place in number.items() if "_" in vertex]
    # With x = 1 a small star has no leaf to link.
    links = [(number[f"v{star}_1"], number[f"v{k}_{star}"]) for star in range(1, k) if x > 1]
    points = _points(k, x, packed=size > _MOST_IN_RINGS)
    description = f"This placement covers all {size:,} clients."
    if k > 1:
        description += " Press Play to see the facilities crowd the big star."
    return GeneratedGame(
        title=f"The stars, k = {k} and x = {x}",
        description=description,
        ids=ids,
        edges=rays + links,
        points=[points[vertex] for vertex in ids],
        placement=[number[f"v{star}"] for star in range(1, k + 1)],
        labels={leaf: ids[leaf].replace("_", ",") for leaf, _ in rays},
    )


def _points(k: int, x: int, packed: bool) -> dict[str, Point]:
    """Fan the small stars out below the big one. Each faces, with its first leaf, the leaf that it is linked to.

    The other leaves stand on a ring around their centre or, if `packed`, fill a disc.
    """
    small_radius = _small_radius(x, packed)
    big_radius, distance, step = _fan(k, x, small_radius, packed)
    first_angle = math.pi if k == 2 else math.pi / 2 + step * (k - 2) / 2
    points = {f"v{k}": (0.0, 0.0)}
    for star in range(1, k):
        angle = first_angle - (star - 1) * step
        points[f"v{k}_{star}"] = _beside((0, 0), big_radius, angle)
        centre = _beside((0, 0), distance, angle)
        points[f"v{star}"] = centre
        for place in range(x - 1):
            on_ring = _beside(centre, small_radius, angle + math.pi + place * math.tau / (x - 1))
            points[f"v{star}_{place + 1}"] = _in_disc(centre, place) if packed and place else on_ring
    free_angle, gaps = _free_arc(k, x, step)
    for place, leaf in enumerate(range(k, k * x + 1), 1):
        on_ring = _beside((0, 0), big_radius, first_angle + place * free_angle / gaps)
        points[f"v{k}_{leaf}"] = _in_disc((0, 0), place) if packed else on_ring
    return points


def _small_radius(x: int, packed: bool) -> float:
    if x == 1:
        return 0.0
    return _disc_radius(x) if packed else max(_SHORTEST_RAY, _LEAF_PITCH * x / math.tau)


def _fan(k: int, x: int, small_radius: float, packed: bool) -> tuple[float, float, float]:
    """Return the big star's radius, the distance to a small star's centre, and the angle from one of those to the next.

    The big star grows until the small ones and its own leaves all fit around it.
    """
    big_radius = _disc_radius(k * x) if packed else 1.5 * _SHORTEST_RAY
    while True:
        distance = big_radius + _BETWEEN_STARS + small_radius
        sine_of_half_step = max((small_radius + _BETWEEN_STARS / 2) / distance, _LEAF_PITCH / 2 / big_radius)
        step = max(2 * math.asin(sine_of_half_step), min(_WIDEST_STEP, _WIDEST_FAN / max(k - 1, 1)))
        free_angle, gaps = _free_arc(k, x, step)
        if free_angle >= step and (packed or free_angle * big_radius >= gaps * _LEAF_PITCH):
            return big_radius, distance, step
        big_radius *= 1.02


def _free_arc(k: int, x: int, step: float) -> tuple[float, int]:
    """Return the angle that is left for the big star's unlinked leaves, and how many gaps they part it into."""
    return math.tau - max(k - 2, 0) * step, k * x - max(k - 2, 0)


def _in_disc(centre: Point, place: int) -> Point:
    """Return the point of this number on a sunflower spiral, which fills a disc evenly."""
    return _beside(centre, _disc_radius(place) - _LEAF_PITCH, _GOLDEN_ANGLE * place)


def _disc_radius(leaves: int) -> float:
    """Return the radius of a disc of so many leaves, with a rim for the linked ones."""
    return _LEAF_PITCH * (1 + 0.62 * math.sqrt(leaves + 4))


def _beside(centre: Point, distance: float, angle: float) -> Point:
    return centre[0] + distance * math.cos(angle), centre[1] + distance * math.sin(angle)
