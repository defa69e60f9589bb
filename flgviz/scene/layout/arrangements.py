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
    """In depth-first order, which keeps neighbours together."""
    angles = np.argsort(list(nx.dfs_preorder_nodes(_graph(host).to_undirected(as_view=True)))) * 2 * np.pi / host.size
    radius = SPACING * max(host.size / (2 * np.pi), 0.8)
    return np.column_stack([radius * np.sin(angles), -radius * np.cos(angles)])


def _layered(host: HostGraph) -> Floats:
    """Arcs run from left to right, but for those on a cycle. A vertex stands level with those that point to it."""
    graph = _graph(host)
    points = np.zeros((host.size, 2))
    cycles = nx.condensation(graph)
    parts = nx.weakly_connected_components(graph)
    part_of = {vertex: number for number, part in enumerate(parts) for vertex in part}
    columns: list[list[int]] = []
    for generation in nx.topological_generations(cycles):
        first = len(columns)
        for members in (cycles.nodes[part]["members"] for part in generation):
            for depth, vertices in enumerate(nx.bfs_layers(graph.subgraph(members), min(members)), first):
                columns += [[] for _ in range(depth + 1 - len(columns))]
                columns[depth] += vertices
    for depth, column in enumerate(columns):
        column.sort(
            key=lambda vertex: (
                part_of[vertex],
                points[list(graph.pred[vertex]), 1].sum() / (len(graph.pred[vertex]) or 1),
                vertex,
            )
        )
        points[column, 0] = depth * SPACING * 1.3
        points[column, 1] = (np.arange(len(column)) - (len(column) - 1) / 2) * SPACING
    return points


def _grid(host: HostGraph) -> Floats:
    rows, columns = np.divmod(np.arange(host.size), math.isqrt(host.size - 1) + 1)
    return np.column_stack([columns * SPACING * 1.15, rows * SPACING * 1.15])


ARRANGEMENTS: dict[str, Callable[[HostGraph], Floats]] = {
    "force": _force,
    "circle": _circle,
    "layered": _layered,
    "grid": _grid,
}
