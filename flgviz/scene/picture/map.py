"""The scene of a large or geographic game, which shows more the further one zooms in."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from flgviz.game.equilibrium import Equilibrium
from flgviz.scene.marks.kinds import Arc, Label, Region, Run, Scene, Token, View, Window
from flgviz.scene.marks.palette import WHITE, catchment_colour
from flgviz.scene.picture.arcs import arc, carried
from flgviz.scene.picture.blobs import rings, with_own_tokens
from flgviz.scene.picture.captions import caption_inside
from flgviz.scene.picture.collisions import CollisionIndex
from flgviz.scene.picture.geometry import Geometry
from flgviz.scene.picture.groups import NamedGroup, named_groups
from flgviz.scene.picture.labels import name_labels, share_labels, sized, small_map_labels
from flgviz.scene.picture.legend import legend
from flgviz.scene.picture.pies import pies
from flgviz.scene.picture.territory import Territory
from flgviz.scene.picture.tokens import TokenPlacer
from flgviz.scene.reports import wording

# Sizes, in pixels.
_TEXT = 11.5
SMALL_TEXT = 10.1
_SPECK = 3.2
"""On a dense map, a vertex with a smaller radius may be covered."""

# The level of detail, by counts.
_DETAIL_UP_TO = 60
"""With no more vertices than this in the window, all may get their names and their arcs."""
_SPARSE_UP_TO = 500
"""A map with more vertices than this is dense."""
_MOST_NAMES = 20
_MOST_IDLE_ARCS = 1500
_MOST_FULL_CAPTIONS = 12
_MOST_CAPTIONS = 60

# The level of detail, by square pixels.
_PIXELS_PER_VERTEX = 1500
"""With less for each vertex, a figure is cramped."""
_PIXELS_PER_NAME = 20_000
"""A figure gets one name for each such area."""
_PIXELS_FOR_DETAIL = 6000
"""With less for each vertex on a screen, names on long leaders and arcs would only mislead."""


@dataclass(frozen=True)
class _WindowContents:
    """What a window shows of the map, wherever the facilities are. It is kept from one move to the next."""

    geometry: Geometry
    """With the radii at this zoom."""
    vertices: list[int]
    """Those in the window, from the heaviest down."""
    most_names: int
    names: tuple[Label, ...]
    """The labels that are placed before the tokens, and so keep still during play."""
    tokens: TokenPlacer
    is_spacious: bool
    """Whether the vertices stand far enough apart on screen for leaders and arcs."""

    @property
    def is_detailed(self) -> bool:
        """Whether every vertex may have its name, and the arcs along which it sends weight."""
        return len(self.vertices) <= _DETAIL_UP_TO and self.is_spacious


class Map:
    """The picture of a large or geographic game."""

    def __init__(self, geometry: Geometry) -> None:
        self.geometry = geometry
        # On a dense map a token covers specks wherever it goes. So marks ignore them, and regions ignore tokens.
        self._dense = geometry.host.size > _SPARSE_UP_TO
        self.territory = Territory(geometry)
        self._heaviest_first = np.argsort(-geometry.host.weight_array, kind="stable")
        self._contents = lru_cache(maxsize=8)(self._find_contents)
        self.backdrop = self.territory.backdrop

    def scene(self, equilibrium: Equilibrium, view: View, colours: Sequence[str], window: Window) -> Scene:
        """Draw an equilibrium as this window shows it. Tokens are placed first, then captions, names and shares."""
        contents = self._contents(window, self._token_pixels(len(colours)))
        geometry = contents.geometry
        pixel = window.pixel
        tokens, collisions = contents.tokens.place(equilibrium, colours)
        collisions.bounds = window.box
        groups = named_groups(equilibrium, view, colours)
        regions, labels = self._regions(geometry, groups, tokens, collisions, pixel)
        labels += contents.names
        labels += self._further_names(contents, equilibrium, collisions, pixel)

        sent = carried(equilibrium, contents.vertices if contents.is_detailed else [], direct=True)
        shares = [(arc(geometry, *ends, True, pixel), share) for ends, share in sent.items()]
        arcs = tuple(each for each, _ in shares)
        if window.idle_arcs or (geometry.shows_all_arcs and contents.is_spacious):
            arcs = (*self._idle_arcs(contents.vertices, arcs, pixel), *arcs)
        if view == "shares":
            regions = tuple(self._catchments(equilibrium, colours, pixel))
            if "shares" not in geometry.lettering.hide:
                labels += share_labels(geometry, shares, collisions, _TEXT * pixel * 0.92, optional=True)
        distinct_pies, pie_of = pies(equilibrium, colours)
        return Scene(
            pixel=pixel,
            vertex_scale=self.geometry.vertex_scale(pixel),
            pies=distinct_pies,
            pie_of=pie_of,
            tokens=tokens,
            arcs=arcs,
            labels=tuple(labels),
            regions=regions,
            legend=legend(view, geometry, bool(shares)),
            groups=tuple(named.key for named in groups),
        )

    def _token_pixels(self, facility_count: int) -> float:
        """Return the side of a token. It is smaller among many facilities, and in print."""
        if facility_count <= 20 and not self.geometry.lettering.in_print:
            return 18.0
        return 15.5 if facility_count <= 80 else 11.5

    def _find_contents(self, window: Window, token_pixels: float) -> _WindowContents:
        pixel = window.pixel
        geometry = self.geometry.at_zoom(pixel)
        in_print = geometry.lettering.in_print
        left, top, right, bottom = window.box
        points = geometry.points[self._heaviest_first]
        vertices = self._heaviest_first[((points > (left, top)) & (points < (right, bottom))).all(axis=1)].tolist()
        square_pixels = (right - left) * (bottom - top) / pixel**2
        most_names = min(_MOST_NAMES, int(square_pixels / _PIXELS_PER_NAME)) if in_print else _MOST_NAMES
        is_spacious = in_print or self._stand_apart(vertices, pixel)

        # In a small figure, a token that kept clear of every speck would end up far from its vertex.
        is_cramped = in_print and square_pixels < _PIXELS_PER_VERTEX * len(vertices)
        ignores_specks = self._dense or (is_cramped and not geometry.is_small)
        is_obstacle = geometry.radii >= (_SPECK * pixel if ignores_specks else 0)
        collisions = CollisionIndex(1.5 * pixel, window.box)
        collisions.add_discs(geometry.points[is_obstacle], radius=geometry.radii[is_obstacle])

        names: tuple[Label, ...] = ()
        if self._dense:
            # The largest places are named first, so that one can find one's way whatever the placement.
            names = tuple(name_labels(geometry, vertices[:most_names], collisions, _TEXT * pixel, ring_count=3))
        elif geometry.is_small and is_spacious:
            names = tuple(self._every_name(geometry, vertices, collisions, pixel))
        collisions.bounds = None  # A token stays at its vertex, in the window or not.
        tokens = TokenPlacer(geometry, collisions, token_pixels * pixel)
        return _WindowContents(geometry, vertices, most_names, names, tokens, is_spacious)

    def _stand_apart(self, vertices: list[int], pixel: float) -> bool:
        """Tell whether the box around these vertices, with a margin, has enough pixels for each to be detailed."""
        if not vertices:
            return True
        sides = np.ptp(self.geometry.points[vertices], axis=0) / pixel + 100
        return bool(sides.prod() >= _PIXELS_FOR_DETAIL * len(vertices))

    def _every_name(
        self, geometry: Geometry, vertices: list[int], collisions: CollisionIndex, pixel: float
    ) -> Iterator[Label]:
        """Label all vertices of a small map with their names and weights, off the arcs where that can be."""
        with_arcs = collisions.copy()
        if geometry.shows_all_arcs:
            for tail, head in geometry.host.arcs().tolist():
                beads = geometry.along(tail, head, geometry.bend(tail, head), np.linspace(0, 1, 14))
                with_arcs.add_discs(beads, radius=2 * pixel, cost=0.008)
        size = _TEXT * pixel * (1 if geometry.lettering.in_print else 1.1)
        for label in small_map_labels(geometry, vertices, with_arcs, size):
            collisions.add_boxes((label.x, label.y), label.width, label.height)
            yield label

    def _further_names(
        self, contents: _WindowContents, equilibrium: Equilibrium, collisions: CollisionIndex, pixel: float
    ) -> Iterator[Label]:
        """Name vertices that the window's contents left unnamed: the occupied ones first, and then the heaviest."""
        geometry = contents.geometry
        host = geometry.host
        all_are_named = geometry.is_small and contents.is_spacious
        if all_are_named or len(contents.vertices) > _SPARSE_UP_TO:
            return
        most = contents.most_names
        unnamed = contents.vertices[most:] if self._dense else contents.vertices
        occupied = [vertex for vertex in unnamed if vertex in equilibrium.occupied_number][:most]
        if not contents.is_detailed:
            if host.restricts_sites:  # A client's name beside a square would pass for the site's.
                unnamed = [vertex for vertex in unnamed if host.is_site[vertex] and vertex not in occupied]
            spare = most - len(occupied) if geometry.lettering.in_print else most
            unnamed = unnamed[:spare]
        others = [vertex for vertex in unnamed if vertex not in occupied]
        yield from name_labels(geometry, occupied, collisions, _TEXT * pixel, 5 if contents.is_spacious else 2)
        yield from name_labels(geometry, others, collisions, _TEXT * pixel)

    def _idle_arcs(self, tails: list[int], busy: Sequence[Arc], pixel: float) -> list[Arc]:
        """Return the arcs from these tails that are not among the `busy` ones, or none if there are too many."""
        pairs = self.geometry.host.arcs()
        pairs = pairs[np.isin(pairs[:, 0], tails)]
        if len(pairs) > _MOST_IDLE_ARCS:
            return []
        width = pixel * (1.15 if self.geometry.is_small else 0.7)
        drawn = {(each.tail, each.head) for each in busy}
        return [
            arc(self.geometry, tail, head, False, width) for tail, head in pairs.tolist() if (tail, head) not in drawn
        ]

    def _catchments(self, equilibrium: Equilibrium, colours: Sequence[str], pixel: float) -> Iterator[Region]:
        """Yield for each facility the land of the clients who give it their largest share."""
        favourite = [max(parts, key=parts.__getitem__) for parts in equilibrium.distribution.splits[1:]]
        for colour, inside in zip(colours, equilibrium.clients_by(favourite, len(colours)), strict=True):
            if inside:
                yield Region(self.territory.rings_of(inside, pixel / 2), catchment_colour(colour), WHITE, inside, ())

    def _regions(
        self,
        geometry: Geometry,
        groups: Sequence[NamedGroup],
        tokens: Sequence[Token],
        collisions: CollisionIndex,
        pixel: float,
    ) -> tuple[tuple[Region, ...], list[Label]]:
        """Return the land of each group, and the captions that found a spot in theirs."""
        members = [named.group for named in groups]
        shapes = [self.territory.of(group.clients) for group in members]
        if not self._dense:
            shapes = with_own_tokens(geometry, shapes, members, tokens)
        regions = []
        captions: list[Label] = []
        for named, shape in zip(groups, shapes, strict=True):
            colour = named.tint
            group = named.group
            if self._dense:
                outline = self.territory.rings_of(group.clients, pixel / 2)
                regions.append(Region(outline, colour.fill, colour.outline, group.clients, ()))
            else:
                outline = rings(shape, pixel / 4)
                regions.append(Region(outline, colour.fill, colour.outline, group.clients, group.facilities))
            lines = [[Run(named.name, colour.text, bold=True)]]
            if len(groups) <= _MOST_FULL_CAPTIONS:
                lines.append([Run(wording.brief_ratio(group, geometry.lettering.number), colour.text)])
            # Print has no zoom to part many captions.
            if len(captions) == _MOST_CAPTIONS or (geometry.lettering.in_print and len(groups) > _MOST_FULL_CAPTIONS):
                continue
            label = sized(geometry.lettering, "caption", lines, SMALL_TEXT * pixel, colour.outline)
            if caption := caption_inside(label, shape, collisions):
                captions.append(caption)
        return tuple(regions), captions
