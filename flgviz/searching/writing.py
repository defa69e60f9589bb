"""What a search has found, as a game file: laid out, with its facilities, and with what is known of its value."""

from dataclasses import replace
from fractions import Fraction

import numpy as np

from flgviz.files.document.model import Document
from flgviz.files.document.versions import literal, rule_settings, with_reach
from flgviz.game.dynamics import Dynamics
from flgviz.game.host import Placement
from flgviz.game.rules import is_built_in
from flgviz.generators.draft import Draft
from flgviz.numerals import counted, in_full
from flgviz.scene.layout.spacing import SPACING
from flgviz.scene.layout.tidy import tidy_layout
from flgviz.searching.judging.games import Games
from flgviz.searching.judging.goals import GOALS
from flgviz.searching.question import NAMES, Best, Question
from flgviz.searching.run import Result

OWN_RULE = "A game file cannot hold a client rule of your own: give it again as `clients=` when you load the file."
_GRAPHS = {"any": "directed graphs", "undirected": "undirected graphs", "trees": "trees", "paths": "paths"}
_ENDINGS = {
    "interrupted": " before the search was stopped",
    "lost": " before the search lost its workers",
    "unserved": ", since no worker of the cluster took a task",
}


def found_document(question: Question, result: Result) -> Document:
    assert result.best
    game = result.best.game
    rule = question.rule
    is_own = not isinstance(question.goal, str)
    points = tidy_layout(game.arcs[..., 0])
    if not (is_own or question.is_ordered or not rule.anonymous):  # To those, the order of the vertices may matter.
        order = np.lexsort(points.T[::-1])
        game = game.reordered(order[:, None])
        points = points[order]
    placement = _settled(question, game) if is_own else question.witness(game)
    sentences = claim(question, result), _facilities(question, game, placement), OWN_RULE * (not is_built_in(rule))
    is_directed = question.family == "any"
    draft = Draft(
        headline(question, result.best),
        list(NAMES[: game.size]),
        np.argwhere(game.arcs[..., 0] if is_directed else np.triu(game.arcs[..., 0])),
        [(x, y) for x, y in ((points - points.min(axis=0)) * SPACING).tolist()],
        placement,
        is_directed,
        game.weights[:, 0].tolist(),
        description=" ".join(filter(None, sentences)),
    )
    content = {"graph": rule_settings(rule)}
    content = content if question.reach is None else with_reach(content, question.reach)
    found = {"goal": question.name, "value": str(result.best.value), "proved": result.ending == "proved"}
    return replace(draft.document(content.get("graph", {}) | {"found": found}), rule=rule)


def headline(question: Question, best: Best) -> str:
    """Such as "Price of stability 7/5"."""
    noun = GOALS[question.goal].noun.capitalize() if isinstance(question.goal, str) else f"{question.name} ="
    return f"{noun} {in_full(best.value) if isinstance(best.value, Fraction) else best.value}"


def claim(question: Question, result: Result) -> str:
    if question.is_settled:
        return f"Under {question.rule.name} every game has a stable placement, so the least factor is always 1."
    weights = f"weights from 1 to {question.max_weight:,}" if question.max_weight > 1 else "weights of 1"
    reach = "" if question.reach is None else f" with reach {literal(question.reach)}"
    space = (
        f"{_GRAPHS[question.family]} with at most {counted(question.vertices, 'vertex', 'vertices')} and {weights}, "
        f"for {counted(question.k, 'facility', 'facilities')} under {question.rule.full_name}{reach}"
    )
    is_stable = question.goal == "unstable" and result.best and result.best.value == 1
    if result.ending == "proved":
        return f"Nothing better exists among all {space}." + " So each of them has a stable placement." * bool(
            is_stable
        )
    tried = f"found in {counted(result.trials, 'trial')}{_ENDINGS.get(result.ending, '')}"
    found = f"This is only the best {'found so far' if result.ending == 'running' else tried}, among {space}."
    return found + " The time did not allow shrinking it fully." * (not result.is_shrunk)


def _facilities(question: Question, game: Games, placement: Placement) -> str:
    if not isinstance(question.goal, str):
        return ""
    cycles = question.is_ordered and _run(question, game, placement).cycle is not None
    return f"The facilities stand {GOALS[question.goal].shows}{', whose last move closes a cycle' * cycles}."


def _run(question: Question, game: Games, start: Placement) -> Dynamics:
    run = Dynamics(question.rule.solve(game.host(0, question.reach), start))
    while not run.over:
        run.turn()
    return run


def _settled(question: Question, game: Games) -> Placement:
    return _run(question, game, tuple(each % game.size for each in range(question.k))).equilibrium.placement
