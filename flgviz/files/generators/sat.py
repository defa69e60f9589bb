"""The reduction from 3SAT: a formula as a game, and an assignment read off a placement."""

import math
from dataclasses import dataclass

import numpy as np

from flgviz.files.document import Document, Point
from flgviz.files.generators.draft import Draft, Room
from flgviz.files.generators.formulas import Formula
from flgviz.game.host import Integers, Placement
from flgviz.numerals import counted

_PAIR_PITCH, _PAIR_WIDTH, _PAIR_ROW = 240, 115, 170
_CLAUSE_PITCH, _WIDEST_CLAUSE_PITCH = 110, 215
_MOST_IN_ONE_ROW = 7
_MOST_SPELLED_LITERALS = 18
_MOST_SPELLED_VARIABLES = 26


@dataclass(frozen=True)
class Reading:
    assignment: dict[str, bool] | None
    """One that satisfies the formula."""
    sentence: str


def reduction(room: Room, formula: Formula) -> Draft:
    """Variable i has the vertices 2i and 2i + 1, and the clauses follow. All variables start true."""
    count, clauses = len(formula.variables), formula.clauses
    literals = sum(map(len, clauses))
    ids = [vertex for name in formula.variables for vertex in (name, f"!{name}")] + _clause_ids(formula)
    room.check(len(ids), count, 2 * count + literals, id_bytes=max(len(vertex.encode()) for vertex in ids))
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


def reading(document: Document, placement: Placement, proved: bool) -> Reading | None:
    """What the best known placement says of the formula. None unless the game is a reduction."""
    pairs = _literal_pairs(document, len(placement))
    if pairs is None:
        return None
    host, taken = document.host, np.zeros(document.host.size, dtype=bool)
    taken[list(placement)] = True
    values = taken[pairs[:, 0]]
    satisfied = np.zeros(host.size, dtype=bool)
    satisfied[pairs] = True
    for literal in np.where(values, pairs[:, 0], pairs[:, 1]).tolist():
        satisfied[host.attraction_range(literal)] = True
    if satisfied.all():
        assignment = dict(zip([document.labels[vertex] for vertex in pairs[:, 0]], values.tolist(), strict=True))
        return Reading(assignment, f"The formula is satisfiable: {_spelled(assignment)}.")
    if proved:
        return Reading(None, "The formula has no satisfying assignment, since no placement covers every client.")
    return Reading(None, "The formula is undecided: the best placement so far misses a client, but may not be optimal.")


def _literal_pairs(document: Document, count: int) -> Integers | None:
    """Each variable's vertex and that of its negation, if there are `count` and all other vertices are clauses."""
    host, labels = document.host, document.labels
    negations = [vertex for vertex, label in enumerate(labels) if label.startswith(("¬", "!"))]
    if not 0 < count == len(negations) or host.size <= 2 * count or set(host.weights) != {host.scale}:
        return None
    tails, heads = host.arcs().T
    partner = np.full(host.size, -1)
    partner[tails] = heads
    pairs = np.column_stack([partner[negations], negations])
    paired = (np.bincount(tails, minlength=host.size)[pairs] == 1).all() and (partner[pairs] == pairs[:, ::-1]).all()
    named = all(labels[negation][1:] == labels[variable] for variable, negation in pairs.tolist())
    if not (paired and named and len({labels[vertex] for vertex in pairs[:, 0]}) == count):
        return None
    return pairs if np.isin(heads, pairs).all() else None


def _spelled(assignment: dict[str, bool]) -> str:
    if len(assignment) <= _MOST_SPELLED_VARIABLES:
        return ", ".join(f"{name} = {str(value).lower()}" for name, value in assignment.items())
    true = [name for name, value in assignment.items() if value]
    return f"make {', '.join(true)} true, and any other variable false" if true else "make every variable false"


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
