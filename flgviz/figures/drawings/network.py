"""Labels the flow network of the paper's Algorithm 2, at the lowest load, so that it can be drawn as a panel."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

import numpy as np

from flgviz import limits
from flgviz.figures.drawings.labelled_graph import (
    LARGEST_RADIUS,
    LEAST_RIM_GAP,
    LabelledGraph,
    LabelledNode,
    Slices,
    facility_name,
    pale,
    radius_for,
)
from flgviz.figures.drawings.panel_states import PanelState
from flgviz.figures.drawings.styling import Styling
from flgviz.files.document.places import Floats
from flgviz.scene.marks.kinds import Run
from flgviz.scene.marks.lettering import Lines
from flgviz.scene.marks.palette import BLACK

_COLUMNS = np.array([0, 2.1, 4.2, 5.7])
"""The x of the source, the clients, the facilities and the sink. The unit is the distance between two clients."""
_ROWS_BEFORE_WIDENING = 6
"""With more nodes in a column, the columns move apart in proportion, so that the arcs do not get too steep."""
_FACILITY_COLUMN_HEIGHT = 0.8
"""The facilities spread over about this fraction of the height of the clients' column."""
_LEAST_RADIUS = 0.7  # ems


def labelled_network(panel_state: PanelState, styling: Styling) -> LabelledGraph:
    """Return the network source → clients → facilities → sink, with its nodes numbered in that order.

    An arc's label is its capacity: the client's weight or, on an arc into the sink, the ratio i.
    """
    k = len(panel_state.equilibrium.placement)
    facilities_of = _facilities_in_range(panel_state, styling)
    limits.NETWORK_CLIENTS.check(len(facilities_of))

    def barycentre(client: int) -> Fraction:
        return Fraction(sum(facilities_of[client]), len(facilities_of[client]))

    # The barycentre heuristic: few arcs cross if the clients are sorted by the mean position of their facilities.
    clients = sorted(facilities_of, key=lambda client: (barycentre(client), client))
    nodes, radius = _nodes(panel_state, clients, styling)
    arcs = _arcs(panel_state, clients, facilities_of, styling)
    pitch = 2 * radius + LEAST_RIM_GAP * styling.em
    return LabelledGraph(panel_state, nodes, _points(len(clients), k), {}, arcs, radius, pitch)


def _facilities_in_range(panel_state: PanelState, styling: Styling) -> dict[int, list[int]]:
    """Return for each covered client the facilities in its shopping range."""
    facilities_of: dict[int, list[int]] = {}
    for facility, vertex in enumerate(panel_state.equilibrium.placement):
        for client in styling.document.host.attraction_range(vertex).tolist():
            facilities_of.setdefault(client, []).append(facility)
    return facilities_of


def _nodes(panel_state: PanelState, clients: Sequence[int], styling: Styling) -> tuple[list[LabelledNode], float]:
    """Return the nodes and their common radius. A name that is too long for a node stands beside it."""
    document = styling.document
    names = {"s": [_maths("s")]}
    for client in clients:
        names[f"client {document.ids[client]}"] = styling.one_line(document.labels[client], BLACK)
    fills: dict[str, Slices] = {}
    for facility, colour in enumerate(styling.colours(panel_state.facilities)):
        node_id = f"facility {facility + 1}"
        names[node_id] = facility_name(panel_state, facility, BLACK, styling)
        if not styling.is_ink:
            fills[node_id] = ((pale(colour), 1.0),)
    names["t"] = [_maths("t")]

    needs = [radius_for([name], styling) for name in names.values()]
    radius = max(_LEAST_RADIUS * styling.em, *(need for need in needs if need <= LARGEST_RADIUS * styling.em))
    nodes = []
    for number, (node_id, name) in enumerate(names.items()):
        inside, beside = ([name], []) if needs[number] <= radius else ([], [name])
        nodes.append(LabelledNode(("node", node_id), f"net-{number}", inside, beside, slices=fills.get(node_id, ())))
    return nodes, radius


def _arcs(
    panel_state: PanelState, clients: Sequence[int], facilities_of: Mapping[int, Sequence[int]], styling: Styling
) -> dict[tuple[int, int], Lines]:
    loads = panel_state.equilibrium.loads
    symbols = panel_state.panel.symbols
    source = 0
    first_facility = len(clients) + 1
    sink = first_facility + len(loads)
    arcs = {(source, node): _weight_label(client, symbols, styling) for node, client in enumerate(clients, 1)}
    for node, client in enumerate(clients, 1):
        for facility in facilities_of[client]:
            arcs[node, first_facility + facility] = arcs[source, node]
    ratio = _maths("i") if symbols else styling.number(min(loads))
    for node in range(first_facility, sink):
        arcs[node, sink] = [[ratio]]
    return arcs if styling.shows("shares") else {ends: [] for ends in arcs}


def _weight_label(client: int, as_symbol: bool, styling: Styling) -> Lines:
    """Return the client's weight as a number, or as the symbol w(v)."""
    if not as_symbol:
        return [[styling.number(styling.document.host.weight(client))]]
    name = styling.one_line(styling.document.labels[client], BLACK)
    if len(name) == 1 and name[0].kind == "maths":
        return [[_maths(f"w({name[0].text})")]]
    return [[_maths("w("), *name, _maths(")")]]


def _points(client_count: int, k: int) -> Floats:
    """Return the positions of the nodes: four columns, each centred on y = 0."""
    counts = [1, client_count, k, 1]
    row_heights = [1, 1, max(1, _FACILITY_COLUMN_HEIGHT * client_count / k), 1]
    columns = _COLUMNS * max(1, max(counts) / _ROWS_BEFORE_WIDENING)
    points = [
        (x, (row - (count - 1) / 2) * row_height)
        for x, count, row_height in zip(columns, counts, row_heights, strict=True)
        for row in range(count)
    ]
    return np.array(points)


def _maths(formula: str) -> Run:
    return Run(formula, BLACK, kind="maths")
