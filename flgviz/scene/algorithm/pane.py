"""The picture beside the host graph: the flow network with its key, above the number line."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from flgviz.game.rules.balance.textbook import SINK, SOURCE, Network, Node
from flgviz.scene.algorithm import number_line
from flgviz.scene.algorithm.network import NetworkPicture, draw_network, frame, least_width, row_count
from flgviz.scene.algorithm.walk import Walk
from flgviz.scene.marks.kinds import Run
from flgviz.scene.marks.lettering import Lettering
from flgviz.scene.marks.palette import AUGMENTING, INK, SOFT_INK, WHITE
from flgviz.scene.marks.placed import Line, Mark, Writing
from flgviz.scene.picture.labels import sized

TIGHT_ROW = 1.9  # in ems
_KEY = 1.7


def pane_height(walk: Walk, row: float) -> float:
    """In ems, for rows of this many ems."""
    return row_count(_whole(walk)) * row + _KEY + number_line.HEIGHT


def fitting_type(walk: Walk, size: tuple[float, float]) -> float:
    """The largest em at which the pane fits this size. It is the same for all steps."""
    return min(size[0] / least_width(_whole(walk)), size[1] / pane_height(walk, TIGHT_ROW))


def _whole(walk: Walk) -> Network:
    return next(state.network for state in walk.states if state.network)


def draw_pane(
    walk: Walk, step: int, colours: Sequence[str], lettering: Lettering, size: tuple[float, float], em: float
) -> NetworkPicture:
    """Before the first round there is the empty network, and after the last the flows of all rounds together."""
    state = walk.states[step]
    (width, height) = size
    network = state.network or _whole(walk)
    flows = network.flows if state.search and state.action != "build" else None
    capacities = network.capacities
    if state.action == "done":
        flows = dict.fromkeys(capacities, Fraction(0))
        for each in state.rounds:
            capacities = capacities | {(("facility", facility), SINK): each.ratio for facility in each.mns}
            for (client, facility), share in each.shares.items():
                ends: list[Node] = [SOURCE, ("client", client), ("facility", facility), SINK]
                for arc in pairwise(ends):
                    flows[arc] += share
    elif state.action == "remove" and not state.network:
        empty = sized(lettering, "caption", [[Run("Nothing remains.", SOFT_INK)]], em)
        return NetworkPicture([Writing(replace(empty, x=width / 2, y=height / 2))], {})
    top = height - number_line.HEIGHT * em
    drawn = draw_network(
        state, network, capacities, flows, walk.document.labels, colours, lettering, (width, top - _KEY * em), em
    )
    words = (
        [Run("flow", INK, bold=True), Run(" of capacity", SOFT_INK)]
        if flows
        else [Run("Numbers are capacities.", SOFT_INK)]
    )
    entries = [
        (None, words),
        *[(INK, [Run("full", SOFT_INK)])] * bool(flows),
        *[(AUGMENTING, [Run("augmenting path" if width > 34 * em else "path", SOFT_INK)])] * bool(state.path),
    ]
    entries += [(WHITE, [Run("in M", SOFT_INK)])] * bool(state.mns)
    marks = drawn.marks + _key(entries, lettering, width, top - _KEY / 2 * em, em)
    if state.search:
        marks += number_line.draw_number_line(state, state.search, lettering, width, em, top)
    return replace(drawn, marks=marks)


def _key(
    entries: Sequence[tuple[str | None, list[Run]]], lettering: Lettering, width: float, y: float, em: float
) -> list[Mark]:
    labels = [sized(lettering, "note", [runs], em * 0.92) for _, runs in entries]
    lengths = [label.width + em * (1 + 2 * bool(colour)) for label, (colour, _) in zip(labels, entries, strict=True)]
    marks: list[Mark] = []
    left = (width - sum(lengths) + em) / 2
    for (colour, _), label, length in zip(entries, labels, lengths, strict=True):
        if colour == WHITE:
            marks.append(frame(left + 1.1 * em, y, 0.45 * em, em))
        elif colour:
            marks.append(Line((left, y), (left + 1.6 * em, y), colour, em * (0.24 if colour == INK else 0.5)))
        marks.append(Writing(replace(label, x=left + length - em - label.width / 2, y=y)))
        left += length
    return marks
