"""Practice games: the fresh small games that a student gets for a task by pressing "Another one"."""

import math
import random
from collections.abc import Callable
from itertools import combinations
from string import ascii_lowercase

from flgviz.errors import InputError
from flgviz.files.document.model import Document, Point
from flgviz.files.document.versions import rule_settings
from flgviz.game.equilibrium import Rule
from flgviz.generators.generated import GeneratedGame
from flgviz.lessons import bounds

MOST_FACILITIES = 6
_TRIES = 400
_ARC_LENGTH = 150
_NAMES = ascii_lowercase.replace("f", "")  # An f would look like a facility.
_ROWS = [(3, 3), (3, 4), (4, 3), (2, 3, 2), (4, 4), (3, 2, 3)]
"""The shapes of the lattice, as the number of vertices in each row."""
_LONGER_ROWS = [(4, 4), (3, 2, 3), (3, 3, 3), (3, 4, 3)]
"""The shapes for four or more facilities."""
_SPARE_EDGE_CHANCE = 0.3


def usual_facility_count(document: Document) -> int:
    """Return how many facilities a practice game has unless its task needs more: two or three, as the step's game."""
    return min(max(len(document.facilities), 2), 3)


def practice_game(seed: int, k: int, rule: Rule, suits: Callable[[Document], bool]) -> Document | None:
    """Draw games with k facilities from a seed, and return the first that suits the task, if one does in time."""
    if k > MOST_FACILITIES:
        return None
    generator = random.Random(f"practice {seed}")
    with bounds.allowing(bounds.SECONDS):
        for _ in range(_TRIES):
            document = _generated(generator, k).document(rule_settings(rule))
            try:
                if suits(document):
                    return document
            except InputError:  # The task has no answer on this game, or the time is up.
                if not bounds.seconds_left():
                    break
    return None


def _generated(generator: random.Random, k: int) -> GeneratedGame:
    """Draw a game on a connected part of a triangular lattice, where no arcs cross and all are equally long."""
    points = _lattice(generator.choice(_ROWS if k < 4 else _LONGER_ROWS))
    arcs = _connecting_arcs(generator, points)
    return GeneratedGame(
        title="A practice game",
        ids=list(_NAMES[: len(points)]),
        edges=sorted(arcs),
        points=points,
        placement=generator.sample(range(len(points)), k),
        weights=generator.choices([1, 2, 3, 4, 5, 6], [3, 3, 3, 2, 1, 1], k=len(points)),
    )


def _lattice(rows: tuple[int, ...]) -> list[Point]:
    """Return the points of a triangular lattice. Every second row is shifted by half an arc, toward the middle."""
    points = []
    for row, length in enumerate(rows):
        shift = 0.0
        if row % 2:
            shift = 0.5 if length <= rows[0] else -0.5
        points += [((column + shift) * _ARC_LENGTH, row * _ARC_LENGTH * math.sqrt(0.75)) for column in range(length)]
    return points


def _connecting_arcs(generator: random.Random, points: list[Point]) -> list[tuple[int, int]]:
    """Join neighbours by a random spanning tree, as Kruskal's algorithm does, and by a few more edges.

    Each edge becomes an arc in one direction or, now and then, in both.
    """
    vertices = range(len(points))
    neighbours = [(u, v) for u, v in combinations(vertices, 2) if math.dist(points[u], points[v]) < 1.1 * _ARC_LENGTH]
    generator.shuffle(neighbours)
    component = list(vertices)
    arcs = []
    for u, v in neighbours:
        if component[u] != component[v] or generator.random() < _SPARE_EDGE_CHANCE:
            component = [component[u] if number == component[v] else number for number in component]
            arcs += generator.choices([[(u, v)], [(v, u)], [(u, v), (v, u)]], [3, 3, 1])[0]
    return arcs
