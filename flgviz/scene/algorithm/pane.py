"""The picture beside the host graph: the flow network with its key, above the number line."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise
from typing import Literal

from flgviz.game.rules.balance.textbook import SINK, SOURCE, Network, Node, Round, State
from flgviz.scene.algorithm import number_line
from flgviz.scene.algorithm.network import (
    FULL_WIDTH,
    PATH_WIDTH,
    Amounts,
    NetworkPicture,
    draw_network,
    frame,
    least_width,
    row_count,
)
from flgviz.scene.algorithm.walk import Walk
from flgviz.scene.marks.kinds import Run
from flgviz.scene.marks.lettering import Lettering
from flgviz.scene.marks.palette import AUGMENTING, INK, SOFT_INK
from flgviz.scene.marks.placed import Line, Mark, Writing
from flgviz.scene.picture.labels import sized

TIGHT_ROW = 1.9
"""The least distance between two clients, in ems."""
_KEY_HEIGHT = 1.7  # in ems


@dataclass(frozen=True)
class _KeyEntry:
    """Words under the network, and the sample that they explain."""

    words: list[Run]
    sample: Literal["full", "path", "frame"] | None = None


def pane_height(walk: Walk, row: float) -> float:
    """Return the height of the pane in ems, for rows of this many ems."""
    return row_count(_first_network(walk)) * row + _KEY_HEIGHT + number_line.HEIGHT


def fitting_type(walk: Walk, size: tuple[float, float]) -> float:
    """Return the largest em at which the pane fits this size. It is the same for all steps."""
    width, height = size
    return min(width / least_width(_first_network(walk)), height / pane_height(walk, TIGHT_ROW))


def _first_network(walk: Walk) -> Network:
    """Return the network of the first round, which is the largest."""
    return next(state.network for state in walk.states if state.network)


def draw_pane(
    walk: Walk, step: int, colours: Sequence[str], lettering: Lettering, size: tuple[float, float], em: float
) -> NetworkPicture:
    """Draw one step. Before the first round it is the empty network, and after the last all rounds' flows together."""
    state = walk.states[step]
    width, height = size
    if state.action == "remove" and not state.network:
        empty = sized(lettering, "caption", [[Run("Nothing remains.", SOFT_INK)]], em)
        return NetworkPicture([Writing(replace(empty, x=width / 2, y=height / 2))], {})
    network = state.network or _first_network(walk)
    capacities: Amounts = network.capacities
    flows: Amounts | None = None
    if state.action == "done":
        capacities, flows = _all_rounds(network, state.rounds)
    elif state.search and state.action != "build":
        flows = network.flows

    key_bottom = height - number_line.HEIGHT * em
    network_size = (width, key_bottom - _KEY_HEIGHT * em)
    drawn = draw_network(state, network, capacities, flows, walk.document.labels, colours, lettering, network_size, em)
    entries = _key_entries(state, has_flows=bool(flows), is_wide=width > 34 * em)
    marks = drawn.marks + _draw_key(entries, lettering, width, key_bottom - _KEY_HEIGHT / 2 * em, em)
    if state.search:
        marks += number_line.draw_number_line(state, state.search, lettering, width, em, key_bottom)
    return replace(drawn, marks=marks)


def _all_rounds(network: Network, rounds: Sequence[Round]) -> tuple[Amounts, Amounts]:
    """Return the capacities and flows of the client equilibrium, in which each facility is capped at its load."""
    capacities = dict(network.capacities)
    flows = dict.fromkeys(capacities, Fraction(0))
    for each in rounds:
        for facility in each.mns:
            capacities[("facility", facility), SINK] = each.ratio
        for (client, facility), share in each.shares.items():
            path: list[Node] = [SOURCE, ("client", client), ("facility", facility), SINK]
            for arc in pairwise(path):
                flows[arc] += share
    return capacities, flows


def _key_entries(state: State, has_flows: bool, is_wide: bool) -> list[_KeyEntry]:
    if has_flows:
        entries = [
            _KeyEntry([Run("flow", INK, bold=True), Run(" of capacity", SOFT_INK)]),
            _KeyEntry([Run("full", SOFT_INK)], "full"),
        ]
    else:
        entries = [_KeyEntry([Run("Numbers are capacities.", SOFT_INK)])]
    if state.path:
        entries.append(_KeyEntry([Run("augmenting path" if is_wide else "path", SOFT_INK)], "path"))
    if state.mns:
        entries.append(_KeyEntry([Run("in M", SOFT_INK)], "frame"))
    return entries


def _draw_key(entries: Sequence[_KeyEntry], lettering: Lettering, width: float, y: float, em: float) -> list[Mark]:
    """Set the entries in one centred row. A sample takes two ems, and one em follows each entry."""
    labels = [sized(lettering, "note", [entry.words], em * 0.92) for entry in entries]
    lengths = [label.width + em * (3 if entry.sample else 1) for label, entry in zip(labels, entries, strict=True)]
    marks: list[Mark] = []
    left = (width - sum(lengths) + em) / 2
    for entry, label, length in zip(entries, labels, lengths, strict=True):
        if entry.sample == "frame":
            marks.append(frame(left + 1.1 * em, y, 0.45 * em, em))
        elif entry.sample == "full":
            marks.append(Line((left, y), (left + 1.6 * em, y), INK, em * FULL_WIDTH))
        elif entry.sample == "path":
            marks.append(Line((left, y), (left + 1.6 * em, y), AUGMENTING, em * PATH_WIDTH))
        marks.append(Writing(replace(label, x=left + length - em - label.width / 2, y=y)))
        left += length
    return marks
