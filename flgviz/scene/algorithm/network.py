"""The flow network of one step: the source, a column of clients, a column of facilities, and the sink."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise

from flgviz.game.rules.balance.textbook import SINK, SOURCE, Network, Node, State
from flgviz.scene.algorithm.amounts import Amount, Urgency, write_amounts
from flgviz.scene.marks.kinds import Label, Run
from flgviz.scene.marks.lettering import Lettering
from flgviz.scene.marks.palette import AUGMENTING, IDLE_ARC, INK, SOFT_INK, WHITE, text_on
from flgviz.scene.marks.placed import Area, Arrow, Badge, Disc, Line, Mark, Writing
from flgviz.scene.picture.collisions import CollisionIndex
from flgviz.scene.picture.labels import sized

Amounts = Mapping[tuple[Node, Node], Fraction]
_ROW = 4.4
"""The distance between two clients, in ems, where the height allows it."""
TERMINAL_NAMES = {"source": "s", "sink": "t"}
_LONGEST_NAME = 10
_MOST_IN_A_FAN = 6
"""With more clients, the arcs from the source lie too close for their numbers, so each runs level for its last part."""

# The widths of strokes, in ems.
PATH_WIDTH = 0.5
FULL_WIDTH = 0.24
_USED_WIDTH = 0.11
_EMPTY_WIDTH = 0.08


@dataclass(frozen=True)
class NetworkPicture:
    """The marks of a network in the order in which they are painted, and the disc of each node."""

    marks: list[Mark]
    nodes: dict[Node, Disc]


def least_width(network: Network) -> float:
    """Return the width in ems at which the numbers fit between the columns."""
    return 31 if len(network.clients) > _MOST_IN_A_FAN else 27


def row_count(network: Network) -> float:
    """Return the height of the network in rows. A client takes one, and a facility a little more."""
    return max(len(network.clients), 1.3 * len(network.ranges), 2)


def draw_network(
    state: State,
    network: Network,
    capacities: Amounts,
    flows: Amounts | None,
    labels: Sequence[str],
    colours: Sequence[str],
    lettering: Lettering,
    size: tuple[float, float],
    em: float,
) -> NetworkPicture:
    """Draw a network in a box of this `size` from the origin, with text of the size `em`.

    Without `flows`, the arcs show only their capacities. `labels` are the clients', and `colours` the facilities'.
    """
    nodes = _nodes(network, size, em)
    names = _names(nodes, labels, lettering, em)
    plates = {name.follows[0]: name.label for name in names if name.label.plate}
    collisions = _obstacles(nodes, plates, size, em)
    arcs = _Arcs(state, nodes, plates, lettering, em, runs_level=len(network.clients) > _MOST_IN_A_FAN)
    for (tail, head), capacity in capacities.items():
        arcs.add(tail, head, capacity, None if flows is None else flows[tail, head])
    for amount in arcs.amounts:
        collisions.add_discs(_tip_of(amount.arrow), amount.arrow.tip / 3)
    numbers = write_amounts(arcs.amounts, arcs.strokes, collisions, lettering, em)
    tokens = [
        Badge(number + 1, disc.x, disc.y, disc.radius * 1.7, colours[number], text_on(colours[number]), least_text=em)
        for (kind, number), disc in nodes.items()
        if kind == "facility"
    ]
    members = [nodes["facility", facility] for facility in state.mns]
    frames = [frame(disc.x, disc.y, 1.12 * disc.radius, em) for disc in members]
    return NetworkPicture([*nodes.values(), *arcs.strokes, *frames, *tokens, *names, *numbers], nodes)


def _obstacles(
    nodes: dict[Node, Disc], plates: dict[Disc, Label], size: tuple[float, float], em: float
) -> CollisionIndex:
    """Return the nodes and the plates of their names, as obstacles. A facility leaves space for its frame."""
    collisions = CollisionIndex(em / 10, (0, 0, *size))
    for (kind, _), disc in nodes.items():
        if kind == "facility":
            collisions.add_boxes((disc.x, disc.y), 2.4 * disc.radius, 2.4 * disc.radius)
        else:
            collisions.add_discs((disc.x, disc.y), disc.radius)
    for label in plates.values():
        collisions.add_boxes((label.x, label.y), label.width, label.height)
    return collisions


class _Arcs:
    """Collects the strokes of a network's arcs, and the amounts that are to be written on them."""

    def __init__(
        self,
        state: State,
        nodes: dict[Node, Disc],
        plates: dict[Disc, Label],
        lettering: Lettering,
        em: float,
        runs_level: bool,
    ) -> None:
        self._tested = state.tested
        self._path = set(pairwise(state.path or ()))
        self._nodes = nodes
        self._plates = plates
        self._lettering = lettering
        self._em = em
        self._runs_level = runs_level
        self.strokes: list[Arrow | Line] = []
        self.amounts: list[Amount] = []

    def add(self, tail: Node, head: Node, capacity: Fraction, flow: Fraction | None) -> None:
        is_lifted = head == SINK and tail[1] == self._tested  # Algorithm 2 lifts the cap of the facility that it tests.
        is_full = bool(flow) and flow == capacity and not is_lifted
        if is_full:
            arrow = self._draw(tail, head, INK, FULL_WIDTH)
        elif flow:
            arrow = self._draw(tail, head, SOFT_INK, _USED_WIDTH)
        else:
            arrow = self._draw(tail, head, IDLE_ARC, _EMPTY_WIDTH)

        if is_lifted:
            capacity_text = "∞"
        elif head == SINK and flow is None:
            capacity_text = "i"
        else:
            capacity_text = self._lettering.number(capacity)
        is_inner = tail != SOURCE and head != SINK
        urgency = self._urgency(tail, head, is_partly_used=bool(flow) and not is_full)
        self.amounts.append(Amount(arrow, self._preferred_part(tail, head), flow, capacity_text, is_inner, urgency))

    def _draw(self, tail: Node, head: Node, colour: str, width: float) -> Arrow:
        """Add the strokes of an arc, above those of the augmenting path if it is on that, and return its arrow."""
        em = self._em
        start = self._nodes[tail]
        end = self._nodes[head]
        if tail == SOURCE and self._runs_level:
            rim = (start.x + start.radius, start.y)
            start = Disc("", start.x + 2.2 * em, end.y, 0)
            if self._is_on_path(tail, head):
                self.strokes.append(Line(rim, (start.x, start.y), AUGMENTING, PATH_WIDTH * em))
            self.strokes.append(Line(rim, (start.x, start.y), colour, width * em))
        if end in self._plates:
            end = Disc("", end.x - self._plates[end].width / 2, end.y, 0)
        if self._is_on_path(tail, head):
            along = (start, end) if (tail, head) in self._path else (end, start)
            self.strokes.append(Arrow(*along, 0, AUGMENTING, PATH_WIDTH * em, 1.3 * em))
        arrow = Arrow(start, end, 0, colour, width * em, (0.55 + width) * em)
        self.strokes.append(arrow)
        return arrow

    def _is_on_path(self, tail: Node, head: Node) -> bool:
        """Tell whether the augmenting path uses an arc, forward or backward."""
        return (tail, head) in self._path or (head, tail) in self._path

    def _preferred_part(self, tail: Node, head: Node) -> float:
        """Return how far along an arc its numbers should stand: near the end at which the arcs lie apart."""
        if tail == SOURCE:
            return 0.42 if self._runs_level else 0.58
        return 0.42 if head == SINK else 0.3

    def _urgency(self, tail: Node, head: Node, is_partly_used: bool) -> Urgency:
        if head == SINK:
            return Urgency.TO_SINK
        if self._is_on_path(tail, head):
            return Urgency.ON_PATH
        return Urgency.PARTLY_USED if is_partly_used else Urgency.NONE


def _tip_of(arrow: Arrow) -> tuple[float, float]:
    """Return the middle of a straight arrow's head."""
    across = arrow.tail.x - arrow.head.x
    down = arrow.tail.y - arrow.head.y
    part = (arrow.head.radius + arrow.tip / 2) / max(math.hypot(across, down), 1e-9)
    return arrow.head.x + part * across, arrow.head.y + part * down


def _clients_in_order(network: Network) -> list[int]:
    """Sort the clients by the mean row of their facilities. This is the barycentre heuristic, for few crossings."""

    def mean_row(client: int) -> float:
        rows = [row for row, in_range in enumerate(network.ranges.values()) if client in in_range]
        return sum(rows) / len(rows) if rows else len(network.ranges)

    return sorted(network.clients, key=mean_row)


def _nodes(network: Network, size: tuple[float, float], em: float) -> dict[Node, Disc]:
    """Lay the nodes out in four columns, each centred on the middle of the height."""
    width, height = size
    middle = height / 2
    clients = _clients_in_order(network)
    facilities = list(network.ranges)
    client_row = min(height / row_count(network), _ROW * em)
    facility_row = min(height / len(facilities), max(client_row * len(clients) / len(facilities), 1.3 * client_row))
    # A column is a part of the way from the source to the sink. The outer arcs need 8 or 9 ems for their numbers.
    ems = width / em - 2.6
    client_column = max(0.3, (9.2 if len(clients) > _MOST_IN_A_FAN else 8) / ems)
    facility_column = 1 - min(max(0.28, 8.8 / ems), 0.35)

    def disc(name: str, column: float, y: float, radius: float, outline: str | None = INK) -> Disc:
        return Disc(name, 1.3 * em + (width - 2.6 * em) * column, y, radius, (), outline, em / 10 if outline else 0)

    nodes = {SOURCE: disc("net-s", 0, middle, 1.15 * em), SINK: disc("net-t", 1, middle, 1.15 * em)}
    client_radius = min(1.15 * em, client_row * 0.46)
    for place, client in enumerate(clients):
        y = middle + (place - (len(clients) - 1) / 2) * client_row
        nodes["client", client] = disc(f"net-v{client + 1}", client_column, y, client_radius)
    facility_radius = min(1.1 * em, facility_row * 0.4)
    for place, facility in enumerate(facilities):
        y = middle + (place - (len(facilities) - 1) / 2) * facility_row
        nodes["facility", facility] = disc(f"net-f{facility + 1}", facility_column, y, facility_radius, None)
    return nodes


def _names(nodes: dict[Node, Disc], labels: Sequence[str], lettering: Lettering, em: float) -> list[Writing]:
    """Write the names in the middle of their nodes.

    One that is too wide for that goes on a plate, and its disc in `nodes` is shrunk to hide behind the plate.
    """
    names = []
    for (kind, number), disc in nodes.items():
        if kind == "facility":
            continue
        text = labels[number] if kind == "client" else TERMINAL_NAMES[kind]
        runs = lettering.name(text, INK)[0]
        if sum(map(lettering.width, runs)) > _LONGEST_NAME * 0.6:
            runs = [Run(text[: _LONGEST_NAME - 1] + "…", INK, kind="name")]
        label: Label = sized(lettering, "vertex", [runs], em)
        if label.width > 2.05 * disc.radius:
            label = sized(lettering, "vertex", [runs], em * 0.92, plate=INK)
            disc = replace(disc, radius=min(disc.radius, 0.4 * label.height))
            nodes[kind, number] = disc
        names.append(Writing(replace(label, x=disc.x, y=disc.y), (disc,)))
    return names


def frame(x: float, y: float, half_side: float, em: float) -> Area:
    """Return the square that singles out a member of M, the minimum neighbourhood set."""
    corners = [[x + across * half_side, y + down * half_side] for across, down in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
    return Area([corners], WHITE, INK, em / 6)
