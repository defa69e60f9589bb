"""A formula's assignment, read off a placement in the game of the 3SAT reduction."""

from dataclasses import dataclass

import numpy as np

from flgviz.files.document.model import Document
from flgviz.game.host import Integers, Placement

_MOST_SPELLED_VARIABLES = 26


@dataclass(frozen=True)
class Satisfiability:
    """What a placement shows about the formula, also as a `sentence` for users."""

    assignment: dict[str, bool] | None
    """An assignment that satisfies the formula, if one was found."""
    sentence: str


def reading(document: Document, placement: Placement, proved: bool) -> Satisfiability | None:
    """Say what the best known placement shows about the formula. The result is None unless the game is a reduction.

    A variable is true if a facility stands on its vertex. `proved` says that the placement is optimal.
    """
    pairs = _literal_pairs(document, len(placement))
    if pairs is None:
        return None
    host = document.host
    is_occupied = np.zeros(host.size, dtype=bool)
    is_occupied[list(placement)] = True
    is_true = is_occupied[pairs[:, 0]]
    is_covered = np.zeros(host.size, dtype=bool)
    is_covered[pairs] = True
    for literal in np.where(is_true, pairs[:, 0], pairs[:, 1]).tolist():
        is_covered[host.attraction_range(literal)] = True
    if is_covered.all():
        assignment = dict(zip([document.labels[vertex] for vertex in pairs[:, 0]], is_true.tolist(), strict=True))
        return Satisfiability(assignment, f"The formula is satisfiable: {_spelled(assignment)}.")
    if proved:
        return Satisfiability(None, "The formula has no satisfying assignment, since no placement covers every client.")
    return Satisfiability(
        None, "The formula is undecided: the best placement so far misses a client, but may not be optimal."
    )


def _literal_pairs(document: Document, count: int) -> Integers | None:
    """Return a row for each variable, with its vertex and that of its negation.

    The game may have been edited, so its shape is checked. The result is None unless it has `count` variables, all its
    other vertices are clauses, and every weight is 1.
    """
    host = document.host
    labels = document.labels
    negations = [vertex for vertex, label in enumerate(labels) if label.startswith(("¬", "!"))]
    has_clauses = host.size > 2 * count
    is_unweighted = set(host.weights) == {host.scale}
    if not (0 < count == len(negations) and has_clauses and is_unweighted):
        return None

    # The only arc that leaves a literal leads to its opposite.
    tails, heads = host.arcs().T
    partner = np.full(host.size, -1)
    partner[tails] = heads
    pairs = np.column_stack([partner[negations], negations])
    out_degrees = np.bincount(tails, minlength=host.size)
    if not ((out_degrees[pairs] == 1).all() and (partner[pairs] == pairs[:, ::-1]).all()):
        return None

    names_match = all(labels[negation][1:] == labels[variable] for variable, negation in pairs.tolist())
    names_differ = len({labels[vertex] for vertex in pairs[:, 0]}) == count
    all_arcs_end_in_literals = np.isin(heads, pairs).all()
    if names_match and names_differ and all_arcs_end_in_literals and host.is_site[pairs].all():
        return pairs
    return None


def _spelled(assignment: dict[str, bool]) -> str:
    if len(assignment) <= _MOST_SPELLED_VARIABLES:
        return ", ".join(f"{name} = {str(value).lower()}" for name, value in assignment.items())
    true = [name for name, value in assignment.items() if value]
    return f"make {', '.join(true)} true, and any other variable false" if true else "make every variable false"
