"""Regions of a diagram: soft shapes that hold their members and nothing else."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from flgviz.game.distribution import Group
from flgviz.scene.marks.kinds import Label, Token
from flgviz.scene.picture.geometry import VERTEX_RADIUS, Geometry

_PADDING = 10.0
_GAP = 5.0
_LINK_RADIUS = 5.0
_ROUNDING = 30.0


class Contents(NamedTuple):
    own: shapely.Geometry
    strangers: shapely.Geometry
    centres: np.ndarray
    size: int


def grown(shape: shapely.Geometry, distance: float) -> shapely.Geometry:
    return shapely.buffer(shape, distance, quad_segs=6)


def box_around(x: float, y: float, width: float, height: float) -> shapely.Geometry:
    return shapely.box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)


def blobs(
    geometry: Geometry, groups: Sequence[Group], tokens: Sequence[Token], labels: Sequence[Label]
) -> list[shapely.Geometry]:
    discs = grown(shapely.points(geometry.points), VERTEX_RADIUS)
    texts = [box_around(label.x, label.y, label.width - 4, label.height - 6) for label in labels] or discs
    squares = [box_around(token.x, token.y, token.size - 2, token.size - 2) for token in tokens]
    parts = []
    for group in groups:
        clients = set(group.clients)
        facilities = set(group.facilities)
        own = [part for vertex in group.clients for part in (discs[vertex], texts[vertex])]
        own += [squares[facility] for facility in group.facilities]
        # A foreign token on a member's rim only takes a notch out of the region: see `with_own_tokens`.
        foreign = [part for v in range(len(discs)) if v not in clients for part in (discs[v], texts[v])]
        foreign += [squares[t.facility] for t in tokens if t.facility not in facilities and t.vertex not in clients]
        centres = [geometry.points[vertex] for vertex in group.clients]
        centres += [(tokens[f].x, tokens[f].y) for f in group.facilities]
        parts.append(Contents(shapely.union_all(own), shapely.union_all(foreign), np.array(centres), len(clients)))
    return around(parts)


def around(contents: Sequence[Contents]) -> list[shapely.Geometry]:
    """Shapes that keep off each other: a hull where that is free, else discs and links, with all strangers cut out."""
    shapes: dict[int, shapely.Geometry] = {}
    for number, (core, strangers, centres, _) in sorted(enumerate(contents), key=lambda pair: pair[1].size):
        taken = shapely.union_all(list(shapes.values()))
        hull = shapely.convex_hull(core)
        if shapely.dwithin(hull, strangers, 4) or shapely.dwithin(hull, taken, 1):
            joined = shapely.union_all([core, *_links(centres, shapely.union_all([strangers, taken]))])
            body = grown(grown(joined, _PADDING + _ROUNDING), -_ROUNDING)
        else:
            body = grown(grown(grown(hull, _PADDING + 3), -26), 26)
            body = shapely.convex_hull(shapely.union_all([body, grown(hull, 6)]))
        keep_off = shapely.union_all([grown(strangers, _PADDING + _GAP), grown(taken, _GAP)])
        if shapely.intersects(body, keep_off):
            body = grown(grown(shapely.difference(body, keep_off), -6), 6)
            close = shapely.difference(grown(core, 4), grown(strangers, 2))
            parts = shapely.get_parts(shapely.union_all([body, close]))
            body = shapely.union_all(parts[shapely.intersects(parts, core)])
        shapes[number] = body
    return [shapes[number] for number in range(len(contents))]


def _links(centres: np.ndarray, obstacles: shapely.Geometry) -> list[shapely.Geometry]:
    """A spanning tree that goes round obstacles where it can, and the triangles between members that are free."""
    if len(centres) < 2:
        return []
    ends = np.stack(np.broadcast_arrays(centres[:, None], centres[None]), axis=2)
    lines = shapely.linestrings(ends)
    shapely.prepare(obstacles)
    lengths = shapely.length(lines) * np.where(shapely.dwithin(obstacles, lines, _PADDING + _GAP), 10, 1)
    links = []
    reached = np.arange(len(centres)) == 0
    while not reached.all():
        open_lengths = np.where(reached[:, None] & ~reached, lengths, np.inf)
        inner, outer = np.unravel_index(open_lengths.argmin(), lengths.shape)
        links.append(grown(lines[inner, outer], _LINK_RADIUS))
        reached[outer] = True
    triangles = shapely.get_parts(shapely.delaunay_triangles(shapely.multipoints(centres)))
    return [*links, *triangles[~shapely.dwithin(obstacles, triangles, _PADDING)]]


def with_own_tokens(
    geometry: Geometry, shapes: Sequence[shapely.Geometry], groups: Sequence[Group], tokens: Sequence[Token]
) -> list[shapely.Geometry]:
    """Give each token to its own group's shape alone. Its vertex may well shop in another group."""
    if not groups:
        return []
    size = tokens[0].size
    squares = np.array([box_around(token.x, token.y, size * 0.7, size * 0.7) for token in tokens])
    halos = grown(squares, size * 0.3)
    notches = grown(squares, size * 0.42)
    # No vertex changes sides, however close a token comes.
    spots = shapely.points(geometry.points)
    pairs = shapely.STRtree(spots).query(notches, "dwithin", geometry.radii.max())
    for token, vertex in pairs.T[shapely.dwithin(notches[pairs[0]], spots[pairs[1]], geometry.radii[pairs[1]])]:
        disc = grown(spots[vertex], geometry.radii[vertex] * 1.02)
        halos[token], notches[token] = shapely.difference([halos[token], notches[token]], disc)
    result = []
    for shape, group in zip(shapes, groups, strict=True):
        own = np.isin(np.arange(len(tokens)), group.facilities)
        shapely.prepare(shape)
        cut = shapely.union_all(notches[~own & shapely.intersects(shape, notches)])
        added = shapely.difference(shapely.union_all(halos[own]), shapely.union_all(squares[~own]))
        result.append(shapely.union_all([shapely.difference(shape, cut), added]))
    return result


def rings(shape: shapely.Geometry, tolerance: float) -> tuple[list[list[float]], ...]:
    polygons = shapely.get_parts(shapely.get_parts(shapely.orient_polygons(shapely.simplify(shape, tolerance))))
    return tuple(np.round(shapely.get_coordinates(ring), 1).tolist() for ring in shapely.get_rings(polygons))
