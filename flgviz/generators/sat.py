"""The paper's reduction from 3SAT: a formula as a game.

Each variable has two vertices, one for each of its literals, with an arc each way between them. Each clause has a
vertex with an arc to each of its literals. There is a facility for each variable. So a placement covers every client
exactly if it takes one literal of each variable, and those satisfy every clause.
"""

import math

import numpy as np

from flgviz.files.document.model import Point
from flgviz.generators.formulas import Formula
from flgviz.generators.generated import GeneratedGame
from flgviz.generators.size_limits import SizeLimits
from flgviz.numerals import counted

# Lengths in the drawing. A *pitch* is the distance from one thing in a row to the next.
_PAIR_PITCH = 240
_PAIR_WIDTH = 115
_PAIR_ROW_HEIGHT = 170
_CLAUSE_PITCH = 110
_WIDEST_CLAUSE_PITCH = 215
_LEAST_GAP = 190
"""Between the clauses and the literals."""
_ASPECT_RATIO = 1.8
_MOST_PAIRS_IN_ONE_ROW = 7
_MOST_SPELLED_LITERALS = 18


def reduction(size_limits: SizeLimits, formula: Formula) -> GeneratedGame:
    """Make the game. Variable i has the vertices 2i and 2i + 1, and the clauses follow. All variables start true."""
    count = len(formula.variables)
    clauses = formula.clauses
    literals = sum(map(len, clauses))
    ids = [vertex for name in formula.variables for vertex in (name, f"!{name}")] + _clause_ids(formula)
    size_limits.check(len(ids), count, 2 * count + literals, id_bytes=max(len(vertex.encode()) for vertex in ids))
    tails = np.repeat(np.arange(len(ids)), [1] * (2 * count) + [len(clause) for clause in clauses])
    numbers = np.fromiter((literal for clause in clauses for literal in clause), dtype=np.int64)
    opposites = np.arange(2 * count) ^ 1
    literal_vertices = 2 * (np.abs(numbers) - 1) + (numbers < 0)
    heads = np.concatenate([opposites, literal_vertices])
    spelled = formula if literals + len(clauses) <= 2 * _MOST_SPELLED_LITERALS else "the formula"
    return GeneratedGame(
        title=f"The 3SAT reduction, {counted(count, 'variable')} and {counted(len(clauses), 'clause')}",
        description=f"To cover every client is to satisfy {spelled}.",
        ids=ids,
        edges=np.column_stack([tails, heads]),
        points=_points(count, len(clauses)),
        placement=range(0, 2 * count, 2),
        labels={2 * place + 1: f"¬{name}" for place, name in enumerate(formula.variables)},
        warnings=formula.warnings,
    )


def _clause_ids(formula: Formula) -> list[str]:
    """Name the clauses c1, c2 and so on, with primes if variables have those names."""
    ids = [f"c{number}" for number in range(1, len(formula.clauses) + 1)]
    return ids if set(formula.variables).isdisjoint(ids) else [f"{vertex}'" for vertex in ids]


def _points(variables: int, clauses: int) -> list[Point]:
    """Lay out rows of clauses above rows of literal pairs, together wider than high."""
    area = variables * _PAIR_PITCH * _PAIR_ROW_HEIGHT + clauses * _CLAUSE_PITCH**2
    ideal_width = math.sqrt(_ASPECT_RATIO * area)
    most_pairs = variables if variables <= _MOST_PAIRS_IN_ONE_ROW else math.ceil(ideal_width / _PAIR_PITCH)
    pairs_in_row = _even_row(variables, most_pairs)

    least_width = ideal_width if clauses > 6 else 3 * _CLAUSE_PITCH
    width = max((pairs_in_row - 1) * _PAIR_PITCH + _PAIR_WIDTH, least_width)
    clauses_in_row = _even_row(clauses, int(width / _CLAUSE_PITCH) + 1)
    clause_pitch = min(_WIDEST_CLAUSE_PITCH, width / max(clauses_in_row - 1, 1))
    clause_points = _rows(clauses, clauses_in_row, clause_pitch, _CLAUSE_PITCH)

    _, last_clause_y = clause_points[-1]
    top = last_clause_y + max(_LEAST_GAP, 0.25 * width)
    middles = _rows(variables, pairs_in_row, _PAIR_PITCH, _PAIR_ROW_HEIGHT)
    literal_points = [(x + side * _PAIR_WIDTH / 2, top + y) for x, y in middles for side in (-1, 1)]
    return literal_points + clause_points


def _even_row(count: int, most: int) -> int:
    """Return the shortest row that needs no more rows than one of `most` things would."""
    rows = math.ceil(count / most)
    return math.ceil(count / rows)


def _rows(count: int, in_row: int, pitch: float, height: float) -> list[Point]:
    """Return `count` points in rows that are each centred on x = 0."""
    points = []
    for place in range(count):
        row, column = divmod(place, in_row)
        in_this_row = min(in_row, count - row * in_row)
        points.append(((column - (in_this_row - 1) / 2) * pitch, row * height))
    return points
