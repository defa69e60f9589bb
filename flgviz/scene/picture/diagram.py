"""The scene of a small game, where everything is drawn."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from flgviz.game.equilibrium import Equilibrium
from flgviz.scene.marks.kinds import Label, Region, Run, Scene, Token, View, Window
from flgviz.scene.marks.palette import INK
from flgviz.scene.picture.arcs import arc, carried, lengths_to_show
from flgviz.scene.picture.blobs import blobs, rings, with_own_tokens
from flgviz.scene.picture.captions import caption_outside
from flgviz.scene.picture.collisions import CollisionIndex
from flgviz.scene.picture.geometry import NAME_TEXT, Geometry
from flgviz.scene.picture.groups import NamedGroup, named_groups
from flgviz.scene.picture.labels import length_labels, share_labels, sized, weight_labels
from flgviz.scene.picture.legend import bare_legend, legend
from flgviz.scene.picture.pies import pies
from flgviz.scene.picture.tokens import TokenPlacer
from flgviz.scene.reports import wording

SMALL_TEXT = 13.5
_LENGTH_TEXT = 12.0
_TOKEN = 23.0
_MOST_FULL_CAPTIONS = 6


class Diagram:
    """The vertices' labels are placed once, before any facility, so that they keep still during play."""

    backdrop: tuple[Region, ...] = ()

    def __init__(self, geometry: Geometry) -> None:
        self.geometry = geometry
        self._ink = geometry.ink
        self._collisions = CollisionIndex(gap=3 * max(self._ink, 1) if geometry.lettering.in_print else 3)
        self._collisions.add_discs(geometry.points, radius=geometry.radii)
        for site in geometry.host.sites if geometry.host.restricts_sites else ():
            self._collisions.add_boxes(geometry.points[site], 2 * geometry.radii[site], 2 * geometry.radii[site])
        for (tail, head), bend in geometry.bends.items():
            length = float(np.linalg.norm(geometry.points[head] - geometry.points[tail]))
            beads = geometry.along(tail, head, bend, np.linspace(0, 1, min(int(length / 7), 200) + 2))
            self._collisions.add_discs(beads, radius=2, cost=1.5 if geometry.lettering.in_print else 0.5)
            # Arrowheads matter more than shafts.
            self._collisions.add_discs(
                beads[np.linalg.norm(beads - geometry.points[head], axis=1) < geometry.radii[head] + 12],
                radius=4,
                cost=1,
            )
        self.labels = tuple(weight_labels(geometry, self._collisions, NAME_TEXT * self._ink))
        self._collisions.bounds = geometry.bounds
        self.lengths = self._lengths(self._collisions) if geometry.shows_lengths else ()
        self._tokens = TokenPlacer(geometry, self._collisions, _TOKEN * self._ink)

    def _lengths(self, collisions: CollisionIndex) -> tuple[Label, ...]:
        return tuple(
            length_labels(self.geometry, lengths_to_show(self.geometry.host), collisions, _LENGTH_TEXT * self._ink)
        )

    def scene(self, equilibrium: Equilibrium, view: View, colours: Sequence[str], window: Window) -> Scene:
        geometry = self.geometry
        pixel = self.geometry.lettering.boost
        tokens, collisions = self._tokens.place(equilibrium, colours)
        sent = carried(equilibrium, range(geometry.host.size))
        arcs = tuple(arc(geometry, *ends, ends in sent, pixel) for ends in geometry.bends)
        # The editor shows lengths also where they play no part.
        lengths = self.lengths or (self._lengths(collisions) if window.idle_arcs else ())
        if not equilibrium.placement:
            arcs = tuple(replace(each, colour=INK) for each in arcs)
        elif "unused" in geometry.lettering.hide:
            arcs = tuple(each for each in arcs if (each.tail, each.head) in sent)
            lengths = tuple(each for each in lengths if each.follows in sent or each.follows[::-1] in sent)
        groups = named_groups(equilibrium, view, colours)
        regions, labels = self._regions(groups, tokens, collisions)
        left_out = 0
        if view == "shares" and "shares" not in geometry.lettering.hide:
            shares = [(each, sent[each.tail, each.head]) for each in arcs if (each.tail, each.head) in sent]
            placed = list(share_labels(geometry, shares, collisions, SMALL_TEXT * self._ink, optional=False))
            labels = labels + placed
            left_out = len(shares) - len(placed)
        keys = tuple(named.key for named in groups)
        looks = pies(equilibrium, colours)
        every_label = (*self.labels, *lengths, *labels)
        entries = legend(view, geometry) if tokens else bare_legend(geometry)
        return Scene(pixel, 1, *looks, tokens, arcs, every_label, regions, entries, keys, left_out)

    def _regions(
        self, groups: Sequence[NamedGroup], tokens: Sequence[Token], collisions: CollisionIndex
    ) -> tuple[tuple[Region, ...], list[Label]]:
        if not groups:
            return (), []
        members = [named.group for named in groups]
        shapes = with_own_tokens(self.geometry, blobs(self.geometry, members, tokens, self.labels), members, tokens)
        everything = shapely.union_all(shapes)
        shapely.prepare(everything)
        regions = []
        captions = []
        number = self.geometry.lettering.number
        in_full = len(groups) <= _MOST_FULL_CAPTIONS and self._ink <= 1.2
        for named, shape in zip(groups, shapes, strict=True):
            tint = named.tint
            group = named.group
            regions.append(Region(rings(shape, 0.1), tint.fill, tint.outline, group.clients, group.facilities))
            ratio = wording.ratio(group, number) if in_full else wording.brief_ratio(group, number)
            lines = [[Run(named.name, tint.text, bold=True)], [Run(ratio, tint.text)]]
            label = sized(self.geometry.lettering, "caption", lines, SMALL_TEXT * self._ink)
            captions.append(caption_outside(label, shape, everything, collisions))
        return tuple(regions), [caption for caption in captions if caption]
