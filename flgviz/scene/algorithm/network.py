"""The flow network of one step: the source, a column of clients, a column of facilities, and the sink."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise

from flgviz.game.rules.balance.textbook import SINK, SOURCE, Network, Node, State
from flgviz.scene.algorithm.amounts import Amount, write_amounts
from flgviz.scene.marks.kinds import Label, Run
from flgviz.scene.marks.lettering import Lettering
from flgviz.scene.marks.palette import AUGMENTING, IDLE_ARC, INK, SOFT_INK, WHITE, text_on
from flgviz.scene.marks.placed import Area, Arrow, Badge, Disc, Line, Mark, Writing
from flgviz.scene.picture.collisions import CollisionIndex
from flgviz.scene.picture.labels import sized

Amounts = Mapping[tuple[Node, Node], Fraction]
_ROW = 4.4  # in ems, where there is room
_LONGEST_NAME = 10
_MOST_IN_A_FAN = 6


@dataclass(frozen=True)
class NetworkPicture:
    marks: list[Mark]
    nodes: dict[Node, Disc]


def least_width(network: Network) -> float:
    """In ems, for the numbers to fit between the columns."""
    return 31 if len(network.clients) > _MOST_IN_A_FAN else 27


def row_count(network: Network) -> float:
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
    """In a box of this `size` from the origin. `em` is the size of its text."""
    nodes = _nodes(network, size, em)
    names = _names(nodes, labels, lettering, em)
    collisions = CollisionIndex(em / 10, (0, 0, *size))
    for (kind, _), disc in nodes.items():
        if kind == "facility":
            collisions.add_boxes((disc.x, disc.y), 2.4 * disc.radius, 2.4 * disc.radius)
        else:
            collisions.add_discs((disc.x, disc.y), disc.radius)
    plated = {name.follows[0]: name.label for name in names if name.label.plate}
    for label in plated.values():
        collisions.add_boxes((label.x, label.y), label.width, label.height)
    route = set(pairwise(state.path or ()))
    strokes: list[Arrow | Line] = []
    amounts = []
    for (tail, head), capacity in capacities.items():
        start = nodes[tail]
        end = nodes[head]
        flow = None if flows is None else flows[tail, head]
        lifted = head == SINK and tail[1] == state.tested
        full = bool(flow) and flow == capacity and not lifted
        colour, width = (INK, 0.24) if full else (SOFT_INK, 0.11) if flow else (IDLE_ARC, 0.08)
        on_route = (tail, head) in route or (head, tail) in route
        if tail == SOURCE and len(network.clients) > _MOST_IN_A_FAN:
            # A fan of many arcs has no room for their numbers, so each runs level for its last part.
            rim = (start.x + start.radius, start.y)
            start = Disc("", start.x + 2.2 * em, end.y, 0)
            strokes += [Line(rim, (start.x, start.y), AUGMENTING, 0.5 * em)] * on_route
            strokes.append(Line(rim, (start.x, start.y), colour, width * em))
        if end in plated:
            end = Disc("", end.x - plated[end].width / 2, end.y, 0)
        if on_route:
            along = (start, end) if (tail, head) in route else (end, start)
            strokes.append(Arrow(*along, 0, AUGMENTING, 0.5 * em, 1.3 * em))
        strokes.append(arrow := Arrow(start, end, 0, colour, width * em, (0.55 + width) * em))
        collisions.add_discs(_tip_of(arrow), arrow.tip / 3)
        cap = "∞" if lifted else "i" if head == SINK and flows is None else lettering.number(capacity)
        # Near the end at which the arcs lie apart.
        liked = 0.58 if tail == SOURCE and start.name else 0.42 if tail == SOURCE or head == SINK else 0.3
        urgency = 3 if head == SINK else 2 if on_route else int(bool(flow) and not full)
        amounts.append(Amount(arrow, liked, flow, cap, tail != SOURCE and head != SINK, urgency))
    numbers = write_amounts(amounts, strokes, collisions, lettering, em)
    tokens = [
        Badge(number + 1, disc.x, disc.y, disc.radius * 1.7, colours[number], text_on(colours[number]), least_text=em)
        for (kind, number), disc in nodes.items()
        if kind == "facility"
    ]
    members = [nodes["facility", facility] for facility in state.mns]
    frames = [frame(disc.x, disc.y, 1.12 * disc.radius, em) for disc in members]
    return NetworkPicture([*nodes.values(), *strokes, *frames, *tokens, *names, *numbers], nodes)


def _tip_of(arrow: Arrow) -> tuple[float, float]:
    """The middle of its arrowhead."""
    across = arrow.tail.x - arrow.head.x
    down = arrow.tail.y - arrow.head.y
    part = (arrow.head.radius + arrow.tip / 2) / max(math.hypot(across, down), 1e-9)
    return arrow.head.x + part * across, arrow.head.y + part * down


def _nodes(network: Network, size: tuple[float, float], em: float) -> dict[Node, Disc]:
    """Clients are ordered by their facilities, so that few arcs cross."""
    width, height = size
    row = min(height / row_count(network), _ROW * em)
    radius = min(1.15 * em, row * 0.46)
    middle = height / 2
    rank = {facility: place for place, facility in enumerate(network.ranges)}
    users = {c: [rank[f] for f, inside in network.ranges.items() if c in inside] for c in network.clients}
    clients = sorted(network.clients, key=lambda c: sum(users[c]) / len(users[c]) if users[c] else len(rank))
    spread = min(height / len(rank), max(row * len(clients) / len(rank), 1.3 * row))
    ems = width / em - 2.6
    column = max(0.3, (9.2 if len(clients) > _MOST_IN_A_FAN else 8) / ems)
    facility_column = 1 - min(max(0.28, 8.8 / ems), 0.35)

    def disc(name: str, part: float, y: float, radius: float, outline: str | None = INK) -> Disc:
        return Disc(name, 1.3 * em + (width - 2.6 * em) * part, y, radius, (), outline, em / 10 if outline else 0)

    nodes = {SOURCE: disc("net-s", 0, middle, 1.15 * em), SINK: disc("net-t", 1, middle, 1.15 * em)}
    for place, client in enumerate(clients):
        nodes["client", client] = disc(
            f"net-v{client + 1}", column, middle + (place - (len(clients) - 1) / 2) * row, radius
        )
    for facility, place in rank.items():
        y = middle + (place - (len(rank) - 1) / 2) * spread
        nodes["facility", facility] = disc(
            f"net-f{facility + 1}", facility_column, y, min(1.1 * em, spread * 0.4), None
        )
    return nodes


def _names(nodes: dict[Node, Disc], labels: Sequence[str], lettering: Lettering, em: float) -> list[Writing]:
    """In the middle of their nodes. One that is too wide for that lies over its node, on a plate."""
    names = []
    for (kind, number), disc in nodes.items():
        if kind == "facility":
            continue
        text = labels[number] if kind == "client" else "s" if kind == "source" else "t"
        runs = lettering.name(text, INK)[0]
        if sum(map(lettering.width, runs)) > _LONGEST_NAME * 0.6:
            runs = [Run(text[: _LONGEST_NAME - 1] + "…", INK, kind="name")]
        label: Label = sized(lettering, "vertex", [runs], em)
        if label.width > 2.05 * disc.radius:
            label = sized(lettering, "vertex", [runs], em * 0.92, plate=INK)
            nodes[kind, number] = disc = replace(disc, radius=min(disc.radius, 0.4 * label.height))
        names.append(Writing(replace(label, x=disc.x, y=disc.y), (disc,)))
    return names


def frame(x: float, y: float, reach: float, em: float) -> Area:
    """What marks a member of M."""
    corners = [[x + across * reach, y + down * reach] for across, down in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
    return Area([corners], WHITE, INK, em / 6)
