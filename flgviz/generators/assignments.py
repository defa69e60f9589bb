"""A formula's assignment, read off a placement in the game of the 3SAT reduction."""

from dataclasses import dataclass

import numpy as np

from flgviz.files.document.model import Document
from flgviz.game.host import Integers, Placement

_MOST_SPELLED_VARIABLES = 26


@dataclass(frozen=True)
class Reading:
    assignment: dict[str, bool] | None
    """One that satisfies the formula."""
    sentence: str


def reading(document: Document, placement: Placement, proved: bool) -> Reading | None:
    """What the best known placement says of the formula. None unless the game is a reduction."""
    pairs = _literal_pairs(document, len(placement))
    if pairs is None:
        return None
    host = document.host
    taken = np.zeros(document.host.size, dtype=bool)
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
    host = document.host
    labels = document.labels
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
    return pairs if np.isin(heads, pairs).all() and host.is_site[pairs].all() else None


def _spelled(assignment: dict[str, bool]) -> str:
    if len(assignment) <= _MOST_SPELLED_VARIABLES:
        return ", ".join(f"{name} = {str(value).lower()}" for name, value in assignment.items())
    true = [name for name, value in assignment.items() if value]
    return f"make {', '.join(true)} true, and any other variable false" if true else "make every variable false"
