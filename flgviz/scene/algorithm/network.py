"""The flow network of one step: the source, a column of clients, a column of facilities, and the sink."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise

import numpy as np

from flgviz.game.rules.balance.textbook import SINK, SOURCE, Network, Node, State
from flgviz.scene.marks.kinds import Label, Run
from flgviz.scene.marks.lettering import Lettering
from flgviz.scene.marks.palette import AUGMENTING, IDLE_ARC, INK, SOFT_INK, WHITE, text_on
from flgviz.scene.marks.placed import Area, Arrow, Badge, Disc, Line, Mark, Writing
from flgviz.scene.picture.crowd import SOLID, Crowd
from flgviz.scene.picture.labels import sized
from flgviz.scene.picture.stage import curve

Amounts = Mapping[tuple[Node, Node], Fraction]
_ROW = 4.4  # in ems, where there is room
_LONGEST_NAME = 10
_MOST_IN_A_FAN = 6
_ALONG_ARC = np.linspace(0.14, 0.84, 29)


@dataclass(frozen=True)
class NetworkPicture:
    marks: list[Mark]
    nodes: dict[Node, Disc]


@dataclass(frozen=True)
class _Plate:
    """The numbers on one arc."""

    start: Disc
    end: Disc
    liked: float
    """How far along the arc."""
    colour: str
    flow: Fraction | None
    capacity: str | None
    inner: bool
    """From a client to a facility."""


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
    crowd = Crowd(em / 8, (0, 0, *size))
    crowd.add_discs([(disc.x, disc.y) for disc in nodes.values()], [1.2 * disc.radius for disc in nodes.values()])
    for name in names:
        crowd.add_boxes((name.label.x, name.label.y), name.label.width, name.label.height * 0.8)
    route = set(pairwise(state.path or ()))
    arrows: list[Mark] = []
    plates: list[_Plate] = []
    for (tail, head), capacity in capacities.items():
        start, end, flow = nodes[tail], nodes[head], None if flows is None else flows[tail, head]
        lifted = head == SINK and tail[1] == state.tested
        full = bool(flow) and flow == capacity and not lifted
        colour, width = (INK, 0.24) if full else (SOFT_INK, 0.11) if flow else (IDLE_ARC, 0.08)
        on_route = (tail, head) in route or (head, tail) in route
        if tail == SOURCE and len(network.clients) > _MOST_IN_A_FAN:
            # A fan of many arcs has no room for their numbers, so each runs level for its last part.
            rim, start = (start.x + start.radius, start.y), Disc("", start.x + 2.6 * em, end.y, 0)
            arrows += [Line(rim, (start.x, start.y), AUGMENTING, 0.5 * em)] * on_route
            arrows.append(Line(rim, (start.x, start.y), colour, width * em))
        if on_route:
            along = (start, end) if (tail, head) in route else (end, start)
            arrows.append(Arrow(*along, 0, AUGMENTING, 0.5 * em, 1.3 * em))
        arrows.append(Arrow(start, end, 0, colour, width * em, (0.55 + width) * em))
        cap = "∞" if lifted else "i" if head == SINK and flows is None else lettering.number(capacity)
        # Near the end at which the arcs lie apart.
        liked = 0.58 if tail == SOURCE and start.name else 0.45 if head == SINK else 0.34
        plates.append(_Plate(start, end, liked, colour, flow, cap, inner=tail != SOURCE and head != SINK))
    amounts, collide = _placed(plates, crowd.copy(), lettering, em)
    if collide and flows:
        # A client's arcs have its weight for their capacity, which its arc from the source shows too.
        brief = [replace(each, capacity=None) if each.inner else each for each in plates if each.flow or not each.inner]
        amounts, _ = _placed(brief, crowd, lettering, em)
    tokens = [
        Badge(number + 1, disc.x, disc.y, disc.radius * 1.7, colours[number], text_on(colours[number]), least_text=em)
        for (kind, number), disc in nodes.items()
        if kind == "facility"
    ]
    members = [nodes["facility", facility] for facility in state.mns]
    frames = [frame(disc.x, disc.y, 1.12 * disc.radius, em) for disc in members]
    return NetworkPicture([*nodes.values(), *arrows, *frames, *tokens, *names, *amounts], nodes)


def _placed(plates: Sequence[_Plate], crowd: Crowd, lettering: Lettering, em: float) -> tuple[list[Writing], bool]:
    """Each on its arc, and whether any had to cover something."""
    writings, collide = [], False
    for plate in sorted(plates, key=lambda plate: plate.inner):
        runs = [] if plate.flow is None else [Run(lettering.number(plate.flow), INK, bold=True)]
        if plate.capacity:
            runs.append(Run(f" of {plate.capacity}", SOFT_INK) if runs else Run(plate.capacity, INK))
        label, start, end = sized(lettering, "share", [runs], em * 0.92, plate=plate.colour), plate.start, plate.end
        spots = curve((start.x, start.y), (end.x, end.y), 0, _ALONG_ARC)
        best, cost = crowd.best(spots, label.width, label.height, np.abs(_ALONG_ARC - plate.liked) * em)
        collide |= plate.inner and cost > SOLID * 2 * crowd.gap
        x, y = crowd.take(spots[best], label.width, label.height)
        writings.append(Writing(replace(label, x=x, y=y), (start, end) if start.name else (end,)))
    return writings, collide


def _nodes(network: Network, size: tuple[float, float], em: float) -> dict[Node, Disc]:
    """Clients are ordered by their facilities, so that few arcs cross."""
    width, height = size
    row = min(height / row_count(network), _ROW * em)
    radius, middle = min(1.15 * em, row * 0.46), height / 2
    rank = {facility: place for place, facility in enumerate(network.ranges)}
    users = {c: [rank[f] for f, inside in network.ranges.items() if c in inside] for c in network.clients}
    clients = sorted(network.clients, key=lambda c: sum(users[c]) / len(users[c]) if users[c] else len(rank))
    spread = min(height / len(rank), max(row * len(clients) / len(rank), 1.3 * row))
    ems = width / em - 2.6
    column = max(0.3, 9.2 / ems * (len(clients) > _MOST_IN_A_FAN))
    facility_column = 1 - min(max(0.28, 7.4 / ems), 0.32)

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
            nodes[kind, number] = disc = replace(disc, radius=min(disc.radius, label.height / 2))
        names.append(Writing(replace(label, x=disc.x, y=disc.y), (disc,)))
    return names


def frame(x: float, y: float, reach: float, em: float) -> Area:
    """What marks a member of M."""
    corners = [[x + across * reach, y + down * reach] for across, down in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
    return Area([corners], WHITE, INK, em / 6)
