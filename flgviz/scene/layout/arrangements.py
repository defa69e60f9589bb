"""The automatic layouts that a user can ask for."""

import math
from collections.abc import Callable

import networkx as nx
import numpy as np

from flgviz.files.document.places import Floats
from flgviz.game.host import HostGraph
from flgviz.scene.layout.forces import force_layout
from flgviz.scene.layout.spacing import SPACING


def _force(host: HostGraph) -> Floats:
    return force_layout(host, np.arange(host.size))


def _graph(host: HostGraph) -> nx.DiGraph:
    graph = nx.empty_graph(host.size, create_using=nx.DiGraph)
    graph.add_edges_from(host.arcs().tolist())
    return graph


def _circle(host: HostGraph) -> Floats:
    """Put the vertices on a circle in depth-first order, which keeps neighbours together."""
    order = list(nx.dfs_preorder_nodes(_graph(host).to_undirected(as_view=True)))
    angles = np.argsort(order) * 2 * np.pi / host.size
    radius = SPACING * max(host.size / (2 * np.pi), 0.8)
    return np.column_stack([radius * np.sin(angles), -radius * np.cos(angles)])


def _layered(host: HostGraph) -> Floats:
    """Put the vertices in columns, so that arcs run from left to right, but for those on a cycle.

    Each column is sorted by the barycentre heuristic: a vertex stands about level with those that point to it.
    """
    graph = _graph(host)
    points = np.zeros((host.size, 2))
    components = nx.weakly_connected_components(graph)
    component_of = {vertex: number for number, component in enumerate(components) for vertex in component}

    def order(vertex: int) -> tuple[int, float, int]:
        tails = list(graph.pred[vertex])
        mean_height = points[tails, 1].sum() / len(tails) if tails else 0
        return component_of[vertex], mean_height, vertex

    for depth, column in enumerate(_columns(graph)):
        column.sort(key=order)
        points[column, 0] = depth * SPACING * 1.3
        points[column, 1] = (np.arange(len(column)) - (len(column) - 1) / 2) * SPACING
    return points


def _columns(graph: nx.DiGraph) -> list[list[int]]:
    """Take the strongly connected components in topological generations, and each in its breadth-first layers."""
    condensation = nx.condensation(graph)
    columns: list[list[int]] = []
    for generation in nx.topological_generations(condensation):
        first = len(columns)
        for component in generation:
            members = condensation.nodes[component]["members"]
            for depth, vertices in enumerate(nx.bfs_layers(graph.subgraph(members), min(members)), first):
                if depth == len(columns):
                    columns.append([])
                columns[depth] += vertices
    return columns


def _grid(host: HostGraph) -> Floats:
    """Fill a square with the vertices, row by row in the order of the file."""
    rows, columns = np.divmod(np.arange(host.size), math.isqrt(host.size - 1) + 1)
    return np.column_stack([columns * SPACING * 1.15, rows * SPACING * 1.15])


ARRANGEMENTS: dict[str, Callable[[HostGraph], Floats]] = {
    "force": _force,
    "circle": _circle,
    "layered": _layered,
    "grid": _grid,
}
