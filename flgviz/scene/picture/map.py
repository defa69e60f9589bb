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
from flgviz.scene.picture.labels import name_labels, place_labels, share_labels, sized
from flgviz.scene.picture.legend import legend
from flgviz.scene.picture.pies import pies
from flgviz.scene.picture.territory import Territory
from flgviz.scene.picture.tokens import TokenPlacer
from flgviz.scene.reports import wording

_TEXT, SMALL_TEXT, _SPECK = 11.5, 10.1, 3.2  # in pixels
_TOKEN_SIZES = [(20, 18.0), (80, 15.5), (np.inf, 11.5)]  # by the number of facilities
_MOST_NAMES = 20
_SPARSE_UP_TO = 500
_PIXELS_PER_VERTEX = 1500
_PIXELS_PER_NAME = 20_000
_PIXELS_FOR_DETAIL = 6000
"""With less room for each vertex on a screen, names that are led afar and arcs would only mislead."""
_MOST_ARCS = 1500
_MOST_FULL_CAPTIONS = 12
_MOST_CAPTIONS = 60
_DETAIL_UP_TO = 60
"""With no more vertices than this in sight, all get their names and their arcs."""


@dataclass(frozen=True)
class _Sight:
    """What a window shows of the map, wherever the facilities are."""

    geometry: Geometry
    vertices: list[int]
    """Those in the window, from the heaviest down."""
    most_names: int
    names: tuple[Label, ...]
    tokens: TokenPlacer
    is_roomy: bool


class Map:
    def __init__(self, geometry: Geometry) -> None:
        self.geometry = geometry
        # On a dense map a token covers specks wherever it goes. So marks ignore them, and regions ignore tokens.
        self._dense = geometry.host.size > _SPARSE_UP_TO
        self.territory = Territory(geometry)
        self._heaviest_first = np.argsort(-geometry.host.weight_array, kind="stable")
        self._sight = lru_cache(maxsize=8)(self._look)
        self.backdrop = self.territory.backdrop

    def _look(self, window: Window, token_pixels: float) -> _Sight:
        pixel = window.pixel
        geometry = self.geometry.at_zoom(window.pixel)
        points = geometry.points[self._heaviest_first]
        vertices = self._heaviest_first[((points > window.box[:2]) & (points < window.box[2:])).all(axis=1)].tolist()
        collisions = CollisionIndex(1.5 * pixel, window.box)
        # In a small figure, a token that kept clear of every speck would end up far from its vertex.
        pixels = (window.box[2] - window.box[0]) * (window.box[3] - window.box[1]) / pixel**2
        cramped = geometry.lettering.in_print and pixels < _PIXELS_PER_VERTEX * len(vertices)
        most_names = min(_MOST_NAMES, int(pixels / _PIXELS_PER_NAME)) if geometry.lettering.in_print else _MOST_NAMES
        large = geometry.radii >= _SPECK * pixel * (self._dense or (cramped and not geometry.is_small))
        collisions.add_discs(geometry.points[large], radius=geometry.radii[large])
        # A dense map names its largest places first, so that one can find one's way whatever the placement.
        names = tuple(name_labels(geometry, vertices[: most_names * self._dense], collisions, _TEXT * pixel, reach=3))
        sides = np.ptp(geometry.points[vertices], axis=0) / pixel + 100 if vertices else np.ones(2)
        is_roomy = geometry.lettering.in_print or bool(sides.prod() >= _PIXELS_FOR_DETAIL * len(vertices))
        if geometry.is_small and is_roomy:
            names = tuple(self._every_name(geometry, vertices, collisions, pixel))
        collisions.bounds = None  # A token stays at its vertex, in sight or not.
        return _Sight(
            geometry, vertices, most_names, names, TokenPlacer(geometry, collisions, token_pixels * pixel), is_roomy
        )

    def _every_name(
        self, geometry: Geometry, vertices: list[int], collisions: CollisionIndex, pixel: float
    ) -> Iterator[Label]:
        """As on a diagram, names and weights keep still during play, and off the arcs where they can."""
        with_arcs = collisions.copy()
        for tail, head in geometry.host.arcs().tolist() if geometry.shows_all_arcs else ():
            beads = geometry.along(tail, head, geometry.bend(tail, head), np.linspace(0, 1, 14))
            with_arcs.add_discs(beads, radius=2 * pixel, cost=0.008)
        for label in place_labels(
            geometry, vertices, with_arcs, _TEXT * pixel * (1 if geometry.lettering.in_print else 1.1)
        ):
            collisions.add_boxes((label.x, label.y), label.width, label.height)
            yield label

    def scene(self, equilibrium: Equilibrium, view: View, colours: Sequence[str], window: Window) -> Scene:
        sizes = _TOKEN_SIZES[self.geometry.lettering.in_print :]
        sight = self._sight(window, next(size for most, size in sizes if len(colours) <= most))
        geometry = sight.geometry
        in_sight = sight.vertices
        pixel = window.pixel
        tokens, collisions = sight.tokens.place(equilibrium, colours)
        collisions.bounds = window.box
        detailed = len(in_sight) <= _DETAIL_UP_TO and sight.is_roomy
        groups = named_groups(equilibrium, view, colours)
        regions, labels = self._regions(geometry, groups, tokens, collisions, pixel)
        labels += sight.names
        if len(in_sight) <= _SPARSE_UP_TO and not (geometry.is_small and sight.is_roomy):
            unnamed = in_sight[sight.most_names * self._dense :]
            sites = [vertex for vertex in unnamed if vertex in equilibrium.occupied_number][: sight.most_names]
            spare = sight.most_names - len(sites) * geometry.lettering.in_print
            if (
                geometry.host.restricts_sites and not detailed
            ):  # A client's name beside a square would pass for the site's.
                unnamed = [vertex for vertex in unnamed if geometry.host.is_site[vertex] and vertex not in sites]
            others = [vertex for vertex in (unnamed if detailed else unnamed[:spare]) if vertex not in sites]
            labels += name_labels(geometry, sites, collisions, _TEXT * pixel, reach=5 if sight.is_roomy else 2)
            labels += name_labels(geometry, others, collisions, _TEXT * pixel)
        shares = [
            (arc(geometry, *ends, True, pixel), share)
            for ends, share in carried(equilibrium, in_sight if detailed else [], direct=True).items()
        ]
        arcs = tuple(each for each, _ in shares)
        if window.idle_arcs or (geometry.shows_all_arcs and sight.is_roomy):
            arcs = (*self._idle_arcs(in_sight, arcs, pixel), *arcs)
        if view == "shares":
            regions = tuple(self._catchments(equilibrium, colours, pixel))
            if "shares" not in geometry.lettering.hide:
                labels += share_labels(geometry, shares, collisions, _TEXT * pixel * 0.92, optional=True)
        keys = tuple(named.key for named in groups)
        looks = pies(equilibrium, colours)
        return Scene(
            pixel,
            self.geometry.vertex_scale(pixel),
            *looks,
            tokens,
            arcs,
            tuple(labels),
            regions,
            legend(view, geometry, bool(shares)),
            keys,
        )

    def _idle_arcs(self, in_sight: list[int], busy: Sequence[Arc], pixel: float) -> list[Arc]:
        width = pixel * (1.15 if self.geometry.is_small else 0.7)
        drawn = {(each.tail, each.head) for each in busy}
        pairs = self.geometry.host.arcs()
        pairs = pairs[np.isin(pairs[:, 0], in_sight)]
        return (
            [arc(self.geometry, tail, head, False, width) for tail, head in pairs.tolist() if (tail, head) not in drawn]
            if len(pairs) <= _MOST_ARCS
            else []
        )

    def _catchments(self, equilibrium: Equilibrium, colours: Sequence[str], pixel: float) -> Iterator[Region]:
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
        members = [named.group for named in groups]
        shapes = [self.territory.of(group.clients) for group in members]
        sparse = not self._dense
        if sparse:
            shapes = with_own_tokens(geometry, shapes, members, tokens)
        regions = []
        captions: list[Label] = []
        for named, shape in zip(groups, shapes, strict=True):
            colour = named.tint
            group = named.group
            outline = rings(shape, pixel / 4) if sparse else self.territory.rings_of(group.clients, pixel / 2)
            regions.append(
                Region(outline, colour.fill, colour.outline, group.clients, group.facilities if sparse else ())
            )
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
