"""What a search has found, as a game file: laid out, with its facilities, and with what is known of its value."""

from dataclasses import replace
from fractions import Fraction

import numpy as np

from flgviz.files.document.model import Document, Point
from flgviz.files.document.versions import literal, rule_settings, with_reach
from flgviz.game.dynamics import Dynamics
from flgviz.game.host import Placement
from flgviz.game.rules import is_built_in
from flgviz.generators.generated import GeneratedGame
from flgviz.numerals import counted, in_full
from flgviz.scene.layout.spacing import SPACING
from flgviz.scene.layout.tidy import tidy_layout
from flgviz.searching.judging.games import Games
from flgviz.searching.judging.goals import GOALS, Goal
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
    """Return the best game as a document, whose title gives its value and whose description says what is proved."""
    assert result.best
    rule = question.rule
    game, points = _laid_out(question, result.best.game)
    sentences = [claim(question, result)]
    if isinstance(question.goal, str):
        placement = question.witness(game)
        sentences.append(_where_facilities_stand(question, GOALS[question.goal], game, placement))
    else:
        # A user's own goal names no placement, so the facilities stand where the dynamics end.
        start = tuple(facility % game.size for facility in range(question.k))
        placement = _finished_run(question, game, start).equilibrium.placement
    if not is_built_in(rule):
        sentences.append(OWN_RULE)

    is_directed = question.family == "any"
    arcs = game.arcs[..., 0]
    generated = GeneratedGame(
        title=headline(question, result.best),
        description=" ".join(sentences),
        ids=list(NAMES[: game.size]),
        edges=np.argwhere(arcs if is_directed else np.triu(arcs)),
        points=points,
        placement=placement,
        directed=is_directed,
        weights=game.weights[:, 0].tolist(),
    )
    settings = rule_settings(rule)
    if question.reach is not None:
        settings = with_reach({"graph": settings}, question.reach)["graph"]
    found = {"goal": question.name, "value": str(result.best.value), "proved": result.ending == "proved"}
    return replace(generated.document(settings | {"found": found}), rule=rule)


def _laid_out(question: Question, game: Games) -> tuple[Games, list[Point]]:
    """Give each vertex a position. If that cannot change the game's value, also renumber them from left to right."""
    points = tidy_layout(game.arcs[..., 0])
    if isinstance(question.goal, str) and not question.is_ordered and question.rule.anonymous:
        order = np.lexsort(points.T[::-1])
        game = game.reordered(order[:, None])
        points = points[order]
    return game, [(x, y) for x, y in ((points - points.min(axis=0)) * SPACING).tolist()]


def headline(question: Question, best: Best) -> str:
    """Name the value in a few words, such as "Price of stability 7/5"."""
    noun = GOALS[question.goal].noun.capitalize() if isinstance(question.goal, str) else f"{question.name} ="
    return f"{noun} {in_full(best.value) if isinstance(best.value, Fraction) else best.value}"


def claim(question: Question, result: Result) -> str:
    """Say among which games this one is the best, and whether that is proved."""
    if question.is_settled:
        return f"Under {question.rule.name} every game has a stable placement, so the least factor is always 1."
    games = _games_searched(question)
    if result.ending == "proved":
        sentences = [f"Nothing better exists among all {games}."]
        if question.goal == "unstable" and result.best and result.best.value == 1:
            sentences.append("So each of them has a stable placement.")
        return " ".join(sentences)
    if result.ending == "running":
        found = "found so far"
    else:
        found = f"found in {counted(result.trials, 'trial')}{_ENDINGS.get(result.ending, '')}"
    sentences = [f"This is only the best {found}, among {games}."]
    if not result.is_shrunk:
        sentences.append("The time did not allow shrinking it fully.")
    return " ".join(sentences)


def _games_searched(question: Question) -> str:
    weights = f"weights from 1 to {question.max_weight:,}" if question.max_weight > 1 else "weights of 1"
    reach = "" if question.reach is None else f" with reach {literal(question.reach)}"
    return (
        f"{_GRAPHS[question.family]} with at most {counted(question.vertices, 'vertex', 'vertices')} and {weights}, "
        f"for {counted(question.k, 'facility', 'facilities')} under {question.rule.full_name}{reach}"
    )


def _where_facilities_stand(question: Question, goal: Goal, game: Games, placement: Placement) -> str:
    if goal.ordered and _finished_run(question, game, placement).cycle is not None:
        return f"The facilities stand {goal.shows}, whose last move closes a cycle."
    return f"The facilities stand {goal.shows}."


def _finished_run(question: Question, game: Games, start: Placement) -> Dynamics:
    run = Dynamics(question.rule.solve(game.host(0, question.reach), start))
    while not run.over:
        run.turn()
    return run
