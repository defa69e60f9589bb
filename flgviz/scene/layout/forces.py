"""An automatic layout: each connected component on its own, then all of them in rows."""

import networkx as nx
import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse import csgraph
from scipy.spatial import KDTree

from flgviz.files.document.places import Floats
from flgviz.game.host import HostGraph
from flgviz.scene.layout.spacing import SPACING, apart

_KAMADA_KAWAI_UP_TO = 120
_PIVOTS = 30


def force_layout(host: HostGraph, vertices: NDArray[np.intp]) -> Floats:
    """Positions for these vertices, with the top left corner at the origin."""
    arcs = host.arcs()
    links = sparse.csr_array((np.ones(len(arcs)), arcs.T), shape=(host.size, host.size))[vertices][:, vertices]
    count, component = csgraph.connected_components(links, directed=False)
    members = sorted((np.flatnonzero(component == number) for number in range(count)), key=len, reverse=True)
    drawings = [_component(links[inside][:, inside]) if len(inside) > 1 else np.zeros((1, 2)) for inside in members]
    sizes = [np.ptp(drawing, axis=0) + 1 for drawing in drawings]
    row_width = 1.2 * np.sqrt(sum(size.prod() for size in sizes))
    points = np.zeros((len(vertices), 2))
    x = y = row_height = 0.0
    for inside, drawing, (width, height) in zip(members, drawings, sizes, strict=True):
        if x and x + width > row_width:
            x = 0.0
            y = y + row_height
            row_height = 0.0
        points[inside] = drawing - drawing.min(axis=0) + (x, y)
        x = x + width
        row_height = max(row_height, height)
    return points * SPACING * 1.1


def _component(links: sparse.csr_array) -> Floats:
    """A drawing in which an arc has a length of about 1."""
    points = _pivot_mds(links)
    points += np.random.default_rng(0).normal(scale=0.03 * points.std(), size=points.shape)
    if len(points) <= _KAMADA_KAWAI_UP_TO:
        found = nx.kamada_kawai_layout(nx.Graph(links), pos=dict(enumerate(points)), weight=None)
        points = np.array([found[vertex] for vertex in range(len(points))])
    points = (points - points.mean(axis=0)) @ np.linalg.svd(points - points.mean(axis=0), full_matrices=False)[2].T
    points *= np.where(points[0] > 0, -1, 1)  # The first vertex goes to the top left.
    tails, heads = links.nonzero()
    points /= max(np.median(np.linalg.norm(points[tails] - points[heads], axis=1)), 1e-9)
    return _uncrowd(apart(points, 0.5))


def _pivot_mds(links: sparse.csr_array) -> Floats:
    """Brandes and Pich's approximation of classical scaling, from the distances to a few far-apart vertices."""
    rows = [csgraph.dijkstra(links, directed=False, indices=0)]
    while len(rows) < min(_PIVOTS, links.shape[0]):
        rows.append(csgraph.dijkstra(links, directed=False, indices=np.min(rows, axis=0).argmax()))
    squares = np.array(rows).T ** 2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1, keepdims=True) + squares.mean()
    axes, strengths, _ = np.linalg.svd(centred, full_matrices=False)
    points: Floats = axes[:, :2] * np.sqrt(strengths[:2])
    return points


def _uncrowd(points: Floats) -> Floats:
    """Push near neighbours apart, and grow the drawing until it has room for all."""
    for _ in range(40):
        distances, nearest = KDTree(points).query(points, k=min(5, len(points)))
        if distances[:, 1].min() > 0.75:
            break
        away = (points[:, None] - points[nearest[:, 1:]]) / np.maximum(distances[:, 1:, None], 1e-9)
        points = points + (away * np.maximum(0.85 - distances[:, 1:, None], 0)).sum(axis=1) / 3
        points *= 1.08 if np.median(distances[:, 1]) < 0.7 else 1
    return points
