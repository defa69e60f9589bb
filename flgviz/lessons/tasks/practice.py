"""Fresh small games for "Another one"."""

import math
import random
from collections.abc import Callable
from itertools import combinations
from string import ascii_lowercase

from flgviz.errors import InputError
from flgviz.files.document.model import Document
from flgviz.files.document.versions import rule_settings
from flgviz.game.equilibrium import Rule
from flgviz.generators.draft import Draft
from flgviz.lessons import bounds

MOST_FACILITIES = 6
_TRIES = 400
_PITCH = 150
# No f, which would look like a facility.
_NAMES = ascii_lowercase.replace("f", "")
_ROWS = [(3, 3), (3, 4), (4, 3), (2, 3, 2), (4, 4), (3, 2, 3)]
_LONGER_ROWS = [(4, 4), (3, 2, 3), (3, 3, 3), (3, 4, 3)]


def practice_game(seed: int, k: int, rule: Rule, suits: Callable[[Document], bool]) -> Document | None:
    """The first game from this seed that suits the task."""
    if k > MOST_FACILITIES:
        return None
    generator = random.Random(f"practice {seed}")
    with bounds.allowing(bounds.SECONDS):
        for _ in range(_TRIES):
            document = _draft(generator, k).document(rule_settings(rule))
            try:
                if suits(document):
                    return document
            except InputError:  # The task has no answer on this game, or the time is up.
                if not bounds.seconds_left():
                    break
    return None


def _draft(generator: random.Random, k: int) -> Draft:
    """A connected part of a triangular lattice: no arcs cross, and all are equally long."""
    rows = generator.choice(_ROWS if k < 4 else _LONGER_ROWS)
    points = []
    for row, length in enumerate(rows):
        shift = (0.5 if length <= rows[0] else -0.5) * (row % 2)
        points += [((column + shift) * _PITCH, row * _PITCH * math.sqrt(0.75)) for column in range(length)]
    vertices = range(len(points))
    pairs = [(u, v) for u, v in combinations(vertices, 2) if math.dist(points[u], points[v]) < 1.1 * _PITCH]
    generator.shuffle(pairs)
    part = list(vertices)
    arcs = []
    for u, v in pairs:
        if part[u] != part[v] or generator.random() < 0.3:
            part = [part[u] if number == part[v] else number for number in part]
            arcs += generator.choices([[(u, v)], [(v, u)], [(u, v), (v, u)]], [3, 3, 1])[0]
    return Draft(
        title="A practice game",
        ids=list(_NAMES[: len(points)]),
        edges=sorted(arcs),
        points=points,
        placement=generator.sample(vertices, k),
        weights=generator.choices([1, 2, 3, 4, 5, 6], [3, 3, 3, 2, 1, 1], k=len(points)),
    )
