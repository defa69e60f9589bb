"""An automatic layout: each connected component on its own, then all of them in rows.

A component starts from Pivot MDS. A small one is then refined by Kamada and Kawai's spring model, which needs the
distances between all pairs. Last, vertices that stand too close are pushed apart.
"""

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
_MOST_PUSHES = 40
# Distances between neighbours, in arc lengths.
_FAR_ENOUGH = 0.75
_REPELS_WITHIN = 0.85
_GROWS_BELOW = 0.7


def force_layout(host: HostGraph, vertices: NDArray[np.intp]) -> Floats:
    """Return positions for these vertices, with the top left corner at the origin."""
    arcs = host.arcs()
    links = sparse.csr_array((np.ones(len(arcs)), arcs.T), shape=(host.size, host.size))[vertices][:, vertices]
    count, component = csgraph.connected_components(links, directed=False)
    members = sorted((np.flatnonzero(component == number) for number in range(count)), key=len, reverse=True)
    drawings = [_component(links[inside][:, inside]) if len(inside) > 1 else np.zeros((1, 2)) for inside in members]
    # Shelf packing: the components fill rows from the largest on, in a box that is a little wider than high.
    sizes = [np.ptp(drawing, axis=0) + 1 for drawing in drawings]
    row_width = 1.2 * np.sqrt(sum(size.prod() for size in sizes))
    points = np.zeros((len(vertices), 2))
    x = y = row_height = 0.0
    for inside, drawing, (width, height) in zip(members, drawings, sizes, strict=True):
        if x and x + width > row_width:
            x = 0.0
            y += row_height
            row_height = 0.0
        points[inside] = drawing - drawing.min(axis=0) + (x, y)
        x += width
        row_height = max(row_height, height)
    return points * SPACING * 1.1


def _component(links: sparse.csr_array) -> Floats:
    """Lay out a connected graph, so that the median arc has a length of about 1."""
    points = _pivot_mds(links)
    # Vertices with the same distances to all pivots would lie on one spot.
    points += np.random.default_rng(0).normal(scale=0.03 * points.std(), size=points.shape)
    if len(points) <= _KAMADA_KAWAI_UP_TO:
        found = nx.kamada_kawai_layout(nx.Graph(links), pos=dict(enumerate(points)), weight=None)
        points = np.array([found[vertex] for vertex in range(len(points))])
    centred = points - points.mean(axis=0)
    _, _, principal_axes = np.linalg.svd(centred, full_matrices=False)
    points = centred @ principal_axes.T  # The longest extent runs across.
    points *= np.where(points[0] > 0, -1, 1)  # The first vertex goes to the top left.
    tails, heads = links.nonzero()
    points /= max(np.median(np.linalg.norm(points[tails] - points[heads], axis=1)), 1e-9)
    return _pushed_apart(apart(points, 0.5))


def _pivot_mds(links: sparse.csr_array) -> Floats:
    """Approximate classical multidimensional scaling from the distances to a few pivots, after Brandes and Pich.

    Each pivot is the vertex farthest from the earlier ones, and costs one shortest-path search.
    """
    rows = [csgraph.dijkstra(links, directed=False, indices=0)]
    while len(rows) < min(_PIVOTS, links.shape[0]):
        rows.append(csgraph.dijkstra(links, directed=False, indices=np.min(rows, axis=0).argmax()))
    squares = np.array(rows).T ** 2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1, keepdims=True) + squares.mean()
    axes, strengths, _ = np.linalg.svd(centred, full_matrices=False)
    points: Floats = axes[:, :2] * np.sqrt(strengths[:2])
    return points


def _pushed_apart(points: Floats) -> Floats:
    """Let each point's four nearest neighbours repel it, and grow the drawing while most points stand too close."""
    for _ in range(_MOST_PUSHES):
        # Column 0 is the point itself.
        distances, nearest = KDTree(points).query(points, k=min(5, len(points)))
        if distances[:, 1].min() > _FAR_ENOUGH:
            break
        away = (points[:, None] - points[nearest[:, 1:]]) / np.maximum(distances[:, 1:, None], 1e-9)
        points = points + (away * np.maximum(_REPELS_WITHIN - distances[:, 1:, None], 0)).sum(axis=1) / 3
        if np.median(distances[:, 1]) < _GROWS_BELOW:
            points *= 1.08
    return points
