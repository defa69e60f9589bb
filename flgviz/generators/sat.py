"""The reduction from 3SAT: a formula as a game."""

import math

import numpy as np

from flgviz.files.document.model import Point
from flgviz.generators.draft import Draft
from flgviz.generators.formulas import Formula
from flgviz.generators.size_limits import SizeLimits
from flgviz.numerals import counted

_PAIR_PITCH = 240
_PAIR_WIDTH = 115
_PAIR_ROW = 170
_CLAUSE_PITCH = 110
_WIDEST_CLAUSE_PITCH = 215
_MOST_IN_ONE_ROW = 7
_MOST_SPELLED_LITERALS = 18


def reduction(size_limits: SizeLimits, formula: Formula) -> Draft:
    """Variable i has the vertices 2i and 2i + 1, and the clauses follow. All variables start true."""
    count = len(formula.variables)
    clauses = formula.clauses
    literals = sum(map(len, clauses))
    ids = [vertex for name in formula.variables for vertex in (name, f"!{name}")] + _clause_ids(formula)
    size_limits.check(len(ids), count, 2 * count + literals, id_bytes=max(len(vertex.encode()) for vertex in ids))
    tails = np.repeat(np.arange(len(ids)), [1] * (2 * count) + [len(clause) for clause in clauses])
    numbers = np.fromiter((literal for clause in clauses for literal in clause), dtype=np.int64)
    heads = np.concatenate([np.arange(2 * count) ^ 1, 2 * np.abs(numbers) - 1 - (numbers > 0)])
    spelled = formula if literals + len(clauses) <= 2 * _MOST_SPELLED_LITERALS else "the formula"
    return Draft(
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
    """c1, c2 and so on, with primes if variables have those names."""
    ids = [f"c{number}" for number in range(1, len(formula.clauses) + 1)]
    return ids if set(formula.variables).isdisjoint(ids) else [f"{vertex}'" for vertex in ids]


def _points(variables: int, clauses: int) -> list[Point]:
    """Rows of clauses above rows of literal pairs, together a little wider than high."""
    wanted = math.sqrt(1.8 * (variables * _PAIR_PITCH * _PAIR_ROW + clauses * _CLAUSE_PITCH**2))
    most_pairs = variables if variables <= _MOST_IN_ONE_ROW else math.ceil(wanted / _PAIR_PITCH)
    pairs_in_row = math.ceil(variables / math.ceil(variables / most_pairs))
    width = max((pairs_in_row - 1) * _PAIR_PITCH + _PAIR_WIDTH, wanted if clauses > 6 else 330)
    clauses_in_row = math.ceil(clauses / math.ceil(clauses / (int(width / _CLAUSE_PITCH) + 1)))
    pitch = min(_WIDEST_CLAUSE_PITCH, width / max(clauses_in_row - 1, 1))
    above = _rows(clauses, clauses_in_row, pitch, _CLAUSE_PITCH)
    top = above[-1][1] + max(190, 0.25 * width)
    middles = _rows(variables, pairs_in_row, _PAIR_PITCH, _PAIR_ROW)
    return [(x + side * _PAIR_WIDTH / 2, top + y) for x, y in middles for side in (-1, 1)] + above


def _rows(count: int, in_row: int, pitch: float, height: float) -> list[Point]:
    places = (divmod(place, in_row) for place in range(count))
    return [((column - (min(in_row, count - row * in_row) - 1) / 2) * pitch, row * height) for row, column in places]
