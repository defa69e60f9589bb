"""The shortest way for a step to give the game on screen."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from flgviz.errors import InputError
from flgviz.files.document import json_text
from flgviz.files.document.model import Document
from flgviz.files.samples import SAMPLE_NAMES, sample_path
from flgviz.lessons import bounds
from flgviz.lessons.drafts.model import DraftStep
from flgviz.lessons.drafts.naming import placement_text
from flgviz.lessons.games import changed
from flgviz.numerals import typed
from flgviz.scene.layout.positions import lay_out

_UNSHOWN = ("title", "description", "figures")
"""The parts of a game's file that a lesson does not show."""


def capture(document: Document, steps: Iterable[DraftStep]) -> DraftStep:
    """Return a step that has this game, placement and client rule, and nothing else.

    It tries the games of `steps`, the samples and a list of arrows, and takes the first that looks the same. Failing
    that, it holds the game's JSON.
    """
    bounds.FACILITIES.check(len(document.facilities))
    changed(document, document.placement, document.rule)  # It refuses a game too large for waiting clients.
    return _as_reference(document, steps) or _as_json(document)


def _as_reference(document: Document, steps: Iterable[DraftStep]) -> DraftStep | None:
    """Return a step that names the game or lists its arrows, or None if no such step looks the same."""
    at = placement_text(document)
    if not at:
        return None
    for game, block in _sources(document, steps):
        bounds.check_time()
        with suppress(InputError):
            step = DraftStep(game=game, block=block, at=at, clients=document.rule.full_name)
            if _look_alike(step.document(), document):
                return _without_defaults(step, document)
    return None


def _as_json(document: Document) -> DraftStep:
    """Return a step that holds the game's whole file."""
    graph = {key: value for key, value in document.content["graph"].items() if key not in _UNSHOWN}
    step = DraftStep(block=json_text.dump({**document.content, "graph": graph}).strip())
    try:
        step.document()
    except InputError as error:
        raise InputError(f"{error} Only a sample may be larger, with its vertices where they were.") from None
    return step


def _sources(document: Document, steps: Iterable[DraftStep]) -> Iterator[tuple[str, str]]:
    """Yield the ways in which a step might give this game, each as its `game` and its `block`."""
    yield from dict.fromkeys(step.source for step in steps)
    size = document.host.size
    # A sample has a line for each vertex, so a large map is read only where it may be the one.
    yield from ((name, "") for name in SAMPLE_NAMES if sample_path(name).read_bytes().count(b'\n  {"id"') == size)
    if size <= bounds.VERTICES.most and document.host.arc_count <= bounds.ARCS.most:
        yield "", _arrows(document)


def _arrows(document: Document) -> str:
    """Write a game as a line of weights, and a line for each arc."""
    host = document.host
    ids = document.ids
    weights = [f"{name}: {typed(host.weight(vertex))}" for vertex, name in enumerate(ids)]
    return "\n".join(["; ".join(weights), *(f"{ids[tail]} -> {ids[head]}" for tail, head in host.arcs().tolist())])


def _look_alike(one: Document, other: Document) -> bool:
    """Tell whether two games play and look the same. The facilities' colours may go back to the usual order."""

    def facts(document: Document) -> tuple[object, ...]:
        host = document.host
        ranges = [(host.weight(vertex), sorted(host.attraction_list(vertex))) for vertex in range(host.size)]
        facilities = [(facility.at, facility.name) for facility in document.facilities]
        ways = (host.reach, host.arcs().tolist(), host.arc_lengths.tolist(), host.length_scale)
        sites = host.is_site.tolist()
        return document.ids, document.labels, ranges, ways, sites, facilities, not document.terrain

    return facts(one) == facts(other) and np.allclose(lay_out(one).points, lay_out(other).points, rtol=0, atol=0.5)


def _without_defaults(step: DraftStep, document: Document) -> DraftStep:
    """Drop the step's placement and client rule where its game has them anyway."""
    with suppress(InputError):  # A sample may have more facilities than a lesson takes.
        if replace(step, at="").document().placement == document.placement:
            step = replace(step, at="")
    with suppress(InputError):
        if replace(step, clients="").document().rule == document.rule:
            step = replace(step, clients="")
    return step
