"""A layout for a small game that is to go into a paper: its components side by side, and a path in a row."""

from fractions import Fraction

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from flgviz.files.document.places import Floats
from flgviz.game.host import HostGraph
from flgviz.scene.layout.arrangements import ARRANGEMENTS
from flgviz.scene.layout.lattice import lattice_layout
from flgviz.scene.layout.spacing import SPACING

_MOST_COMPONENTS = 4
"""More would make too long a row, so they are laid out as one graph."""
_LONGEST_ROW = 12
_MOST_EDGES = 45
"""With more, the lattice takes many seconds, and the picture is a tangle anyway."""
_GAP = 1.1


def tidy_layout(arcs: NDArray[np.bool_]) -> Floats:
    """Return positions at which neighbours stand about 1 apart. `arcs` is the adjacency matrix."""
    graph = nx.Graph(arcs | arcs.T)
    points = np.zeros((len(arcs), 2))
    left = 0.0
    components = sorted(map(sorted, nx.connected_components(graph)), key=len, reverse=True)
    if len(components) > _MOST_COMPONENTS:
        components = [list(graph)]
    for vertices in components:
        own = _component(arcs[vertices][:, vertices])
        if len(vertices) == 2 and left and points[:, 1].any():
            own = own[:, ::-1]  # Beside something that has height, a pair stands upright and saves width.
        low = own.min(axis=0)
        high = own.max(axis=0)
        points[vertices] = own + np.array([left - low[0], -(low[1] + high[1]) / 2])
        left += high[0] - low[0] + _GAP
    return points


def _component(arcs: NDArray[np.bool_]) -> Floats:
    """Lay out a tangle by forces, a path in a row, and any other graph on the lattice."""
    graph = nx.Graph(arcs | arcs.T)
    ends = [vertex for vertex, degree in graph.degree if degree < 2]
    if graph.number_of_edges() > _MOST_EDGES:
        return ARRANGEMENTS["force"](HostGraph([Fraction(1)] * len(arcs), np.argwhere(arcs))) / SPACING
    if len(ends) > 2 or not nx.is_tree(graph):
        return lattice_layout(len(arcs), tuple(graph.edges))
    # Of the path's two directions, take that in which most arcs run from left to right.
    rows = (list(nx.dfs_preorder_nodes(graph, end)) for end in ends)
    row = max(rows, key=lambda row: int(arcs[row[:-1], row[1:]].sum()))
    # A long path turns back below itself.
    width = len(row) if len(row) <= _LONGEST_ROW else (len(row) + 1) // 2
    lines, columns = np.divmod(np.argsort(row), width)
    return np.column_stack([np.where(lines, width - 1 - columns, columns) * _GAP, lines * _GAP])
