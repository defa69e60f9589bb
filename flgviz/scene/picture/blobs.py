"""The regions of a diagram: soft shapes, or blobs, that each hold a group's members and nothing else.

A blob is the padded convex hull of its members if no stranger lies in that hull. Otherwise the members are joined by a
spanning tree, and the strangers are cut out. Corners are smoothed by the two operations of mathematical morphology:
*closing* grows a shape and shrinks it again, which fills narrow gaps, and *opening* shrinks and grows it, which rounds
off what sticks out.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from flgviz.game.distribution import Group
from flgviz.scene.marks.kinds import Label, Token
from flgviz.scene.picture.geometry import VERTEX_RADIUS, Geometry

_PADDING = 10.0
"""How far a blob extends beyond its members."""
_GAP = 5.0
"""The least distance between two blobs."""
_LINK_RADIUS = 5.0
"""Half the width of the band that joins two members, before it is padded."""
_CLOSING_RADIUS = 30.0
_HULL_CORNER_RADIUS = 26
_CUT_CORNER_RADIUS = 6
_BLOCKED_LINK_FACTOR = 10
"""A link that passes an obstacle counts as this many times its length."""


class Contents(NamedTuple):
    """What one blob must hold, and what it must avoid."""

    own: shapely.Geometry
    strangers: shapely.Geometry
    centres: np.ndarray
    """The middle of each member. Links run between these."""
    size: int
    """Blobs of a smaller size are drawn first, and later ones give way to them."""


def grown(shape: shapely.Geometry, distance: float) -> shapely.Geometry:
    """Move the outline of a shape outward by this distance, or inward if it is negative."""
    return shapely.buffer(shape, distance, quad_segs=6)


def box_around(x: float, y: float, width: float, height: float) -> shapely.Geometry:
    """Return the rectangle whose centre is (x, y)."""
    return shapely.box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)


def blobs(
    geometry: Geometry, groups: Sequence[Group], tokens: Sequence[Token], labels: Sequence[Label]
) -> list[shapely.Geometry]:
    """Return a blob for each group, around its clients, their `labels` and its facilities' tokens."""
    discs = grown(shapely.points(geometry.points), VERTEX_RADIUS)
    texts = [box_around(label.x, label.y, label.width - 4, label.height - 6) for label in labels] or discs
    squares = [box_around(token.x, token.y, token.size - 2, token.size - 2) for token in tokens]
    contents = []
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
        contents.append(Contents(shapely.union_all(own), shapely.union_all(foreign), np.array(centres), len(clients)))
    return around(contents)


def around(contents: Sequence[Contents]) -> list[shapely.Geometry]:
    """Return a blob for each of the contents. Each keeps off its strangers, and off the blobs drawn before it."""
    shapes: dict[int, shapely.Geometry] = {}
    for number in sorted(range(len(contents)), key=lambda number: contents[number].size):
        taken = shapely.union_all(list(shapes.values()))
        body = _padded_body(contents[number], taken)
        shapes[number] = _cut_clear(body, contents[number], taken)
    return [shapes[number] for number in range(len(contents))]


def _padded_body(contents: Contents, taken: shapely.Geometry) -> shapely.Geometry:
    """Return a smooth shape that holds all members. It may still overlap strangers, or what is `taken`."""
    hull = shapely.convex_hull(contents.own)
    if shapely.dwithin(hull, contents.strangers, 4) or shapely.dwithin(hull, taken, 1):
        obstacles = shapely.union_all([contents.strangers, taken])
        joined = shapely.union_all([contents.own, *_links(contents.centres, obstacles)])
        return grown(grown(joined, _PADDING + _CLOSING_RADIUS), -_CLOSING_RADIUS)
    rounded = _opened(grown(hull, _PADDING + 3), _HULL_CORNER_RADIUS)
    # Opening can cut a sharp corner off altogether, so a thin margin around the hull is put back.
    return shapely.convex_hull(shapely.union_all([rounded, grown(hull, 6)]))


def _cut_clear(body: shapely.Geometry, contents: Contents, taken: shapely.Geometry) -> shapely.Geometry:
    """Cut the strangers and what is `taken` out of a body. It may fall into pieces, each of which holds a member."""
    forbidden = shapely.union_all([grown(contents.strangers, _PADDING + _GAP), grown(taken, _GAP)])
    if not shapely.intersects(body, forbidden):
        return body
    body = _opened(shapely.difference(body, forbidden), _CUT_CORNER_RADIUS)
    # The cut also takes members that stand close to a stranger, so they are put back with a thin margin.
    members = shapely.difference(grown(contents.own, 4), grown(contents.strangers, 2))
    pieces = shapely.get_parts(shapely.union_all([body, members]))
    return shapely.union_all(pieces[shapely.intersects(pieces, contents.own)])


def _opened(shape: shapely.Geometry, radius: float) -> shapely.Geometry:
    """Round the outward corners of a shape to this radius, and drop the parts that are too thin for it."""
    return grown(grown(shape, -radius), radius)


def _links(centres: np.ndarray, obstacles: shapely.Geometry) -> list[shapely.Geometry]:
    """Return shapes that join the centres: a minimum spanning tree, and the Delaunay triangles clear of obstacles.

    The tree is found by Prim's algorithm on the full matrix of lengths, in O(n³) for n centres.
    """
    if len(centres) < 2:
        return []
    ends = np.stack(np.broadcast_arrays(centres[:, None], centres[None]), axis=2)
    lines = shapely.linestrings(ends)
    shapely.prepare(obstacles)
    is_blocked = shapely.dwithin(obstacles, lines, _PADDING + _GAP)
    lengths = shapely.length(lines) * np.where(is_blocked, _BLOCKED_LINK_FACTOR, 1)
    links = []
    in_tree = np.arange(len(centres)) == 0
    while not in_tree.all():
        leaving_tree = np.where(in_tree[:, None] & ~in_tree, lengths, np.inf)
        inner, outer = np.unravel_index(leaving_tree.argmin(), lengths.shape)
        links.append(grown(lines[inner, outer], _LINK_RADIUS))
        in_tree[outer] = True
    triangles = shapely.get_parts(shapely.delaunay_triangles(shapely.multipoints(centres)))
    return [*links, *triangles[~shapely.dwithin(obstacles, triangles, _PADDING)]]


def with_own_tokens(
    geometry: Geometry, shapes: Sequence[shapely.Geometry], groups: Sequence[Group], tokens: Sequence[Token]
) -> list[shapely.Geometry]:
    """Give each token to its own group's shape alone. Its vertex may well shop in another group."""
    if not groups:
        return []
    size = tokens[0].size
    cores = np.array([box_around(token.x, token.y, size * 0.7, size * 0.7) for token in tokens])
    halos = grown(cores, size * 0.3)  # added to the token's own group
    notches = grown(cores, size * 0.42)  # cut from all other groups, and wider so that a gap remains
    # No vertex changes sides, however close a token comes.
    centres = shapely.points(geometry.points)
    near_tokens, near_vertices = shapely.STRtree(centres).query(notches, "dwithin", geometry.radii.max())
    overlaps = shapely.dwithin(notches[near_tokens], centres[near_vertices], geometry.radii[near_vertices])
    for token, vertex in zip(near_tokens[overlaps], near_vertices[overlaps], strict=True):
        disc = grown(centres[vertex], geometry.radii[vertex] * 1.02)
        halos[token], notches[token] = shapely.difference([halos[token], notches[token]], disc)
    result = []
    for shape, group in zip(shapes, groups, strict=True):
        own = np.isin(np.arange(len(tokens)), group.facilities)
        shapely.prepare(shape)
        cut = shapely.union_all(notches[~own & shapely.intersects(shape, notches)])
        added = shapely.difference(shapely.union_all(halos[own]), shapely.union_all(cores[~own]))
        result.append(shapely.union_all([shapely.difference(shape, cut), added]))
    return result


def rings(shape: shapely.Geometry, tolerance: float) -> tuple[list[list[float]], ...]:
    """Return the outlines of a shape, simplified to within `tolerance`. Those of holes run the other way round."""
    # Parts are taken twice, since a collection may hold multipolygons.
    polygons = shapely.get_parts(shapely.get_parts(shapely.orient_polygons(shapely.simplify(shape, tolerance))))
    return tuple(np.round(shapely.get_coordinates(ring), 1).tolist() for ring in shapely.get_rings(polygons))
