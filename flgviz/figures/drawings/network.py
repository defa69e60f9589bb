"""The flow network of Algorithm 2, at the lowest load, as a panel beside its game."""

from fractions import Fraction

import numpy as np

from flgviz import limits
from flgviz.figures.drawings.panel_states import PanelState
from flgviz.figures.drawings.sketch import LARGEST_RADIUS, PALE, Node, Sketch, facility_name, radius_for
from flgviz.figures.drawings.styling import Styling
from flgviz.scene.marks.kinds import Run
from flgviz.scene.marks.lettering import Lines
from flgviz.scene.marks.palette import BLACK, tint

_COLUMNS = np.array([0, 2.1, 4.2, 5.7])  # in rows


def network_of(panel_state: PanelState, styling: Styling) -> Sketch:
    """Each arc has its capacity: a client's weight, or on the way to the sink the ratio i."""
    document = styling.document
    placement = panel_state.equilibrium.placement
    symbols = panel_state.panel.symbols
    ranges = [sorted(document.host.attraction_range(vertex).tolist()) for vertex in placement]
    users: dict[int, list[int]] = {}
    for facility, clients in enumerate(ranges):
        for client in clients:
            users.setdefault(client, []).append(facility)
    limits.NETWORK_CLIENTS.check(len(users))
    clients = sorted(users, key=lambda client: (Fraction(sum(users[client]), len(users[client])), client))
    names = [
        [Run("s", BLACK, kind="maths")],
        *(styling.one_line(document.labels[client], BLACK) for client in clients),
        *(facility_name(panel_state, facility, BLACK, styling) for facility in range(len(placement))),
        [Run("t", BLACK, kind="maths")],
    ]
    ids = ["s", *(f"client {document.ids[client]}" for client in clients)]
    ids += [*(f"facility {facility + 1}" for facility in range(len(placement))), "t"]
    fills = (
        []
        if styling.figure.style == "ink"
        else [tint(colour, PALE).fill for colour in styling.colours(panel_state.facilities)]
    )
    first = len(clients) + 1
    sink = len(names) - 1
    radius = max(
        0.7 * styling.em,
        *(need for name in names if (need := radius_for([name], styling)) <= LARGEST_RADIUS * styling.em),
    )
    nodes = []
    for number, (node_id, name) in enumerate(zip(ids, names, strict=True)):
        inside, beside = ([name], []) if radius_for([name], styling) <= radius else ([], [name])
        slices = ((fills[number - first], 1.0),) if fills and first <= number < sink else ()
        nodes.append(Node(("node", node_id), f"net-{number}", inside, beside, slices=slices))

    def capacity(client: int) -> Lines:
        if not symbols:
            return [[styling.number(document.host.weight(client))]]
        name = names[clients.index(client) + 1]
        if len(name) == 1 and name[0].kind == "maths":
            return [[Run(f"w({name[0].text})", BLACK, kind="maths")]]
        return [[Run("w(", BLACK, kind="maths"), *name, Run(")", BLACK, kind="maths")]]

    ratio = Run("i", BLACK, kind="maths") if symbols else styling.number(min(panel_state.equilibrium.loads))
    arcs = {(0, number): capacity(client) for number, client in enumerate(clients, 1)}
    arcs |= {(n, first + each): capacity(client) for n, client in enumerate(clients, 1) for each in users[client]}
    arcs |= {(first + facility, sink): [[ratio]] for facility in range(len(placement))}
    if not styling.shows("shares"):
        arcs = {ends: [] for ends in arcs}
    counts = [1, len(clients), len(placement), 1]
    spread = [1, 1, max(1, 0.8 * len(clients) / len(placement)), 1]
    columns = _COLUMNS * max(1, max(counts) / 6)
    points = [
        (x, (row - (count - 1) / 2) * step)
        for x, count, step in zip(columns, counts, spread, strict=True)
        for row in range(count)
    ]
    return Sketch(panel_state, nodes, np.array(points), {}, arcs, radius, 2 * radius + 1.1 * styling.em)
