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
"""With more groups than this, their captions are brief."""
_BEAD_SPACING = 7
"""As an obstacle, an arc is a row of small discs, or beads, about this far apart."""
_MOST_BEADS = 200
_ARROWHEAD_LENGTH = 12


class Diagram:
    """The picture of a small game.

    The vertices' labels are placed once, before any facility, so that they keep still during play.
    """

    backdrop: tuple[Region, ...] = ()

    def __init__(self, geometry: Geometry) -> None:
        self.geometry = geometry
        self._ink = geometry.ink
        self._collisions = _vertices_and_arcs(geometry)
        self.labels = tuple(weight_labels(geometry, self._collisions, NAME_TEXT * self._ink))
        self._collisions.bounds = geometry.bounds
        self.lengths = self._lengths(self._collisions) if geometry.shows_lengths else ()
        self._tokens = TokenPlacer(geometry, self._collisions, _TOKEN * self._ink)

    def _lengths(self, collisions: CollisionIndex) -> tuple[Label, ...]:
        lengths = lengths_to_show(self.geometry.host)
        return tuple(length_labels(self.geometry, lengths, collisions, _LENGTH_TEXT * self._ink))

    def scene(self, equilibrium: Equilibrium, view: View, colours: Sequence[str], window: Window) -> Scene:
        """Draw an equilibrium, with a colour for each facility. Tokens are placed first, then captions, then shares."""
        geometry = self.geometry
        pixel = geometry.lettering.boost
        tokens, collisions = self._tokens.place(equilibrium, colours)
        sent = carried(equilibrium, range(geometry.host.size))
        arcs = tuple(arc(geometry, *ends, ends in sent, pixel) for ends in geometry.bends)
        lengths = self.lengths
        if not lengths and window.idle_arcs:  # The editor shows lengths also where they play no part.
            lengths = self._lengths(collisions)
        if not equilibrium.placement:
            arcs = tuple(replace(each, colour=INK) for each in arcs)
        elif "unused" in geometry.lettering.hide:
            arcs = tuple(each for each in arcs if (each.tail, each.head) in sent)
            lengths = tuple(each for each in lengths if each.follows in sent or each.follows[::-1] in sent)

        groups = named_groups(equilibrium, view, colours)
        regions, captions = self._regions(groups, tokens, collisions)
        shares = []
        if view == "shares" and "shares" not in geometry.lettering.hide:
            shares = [(each, sent[each.tail, each.head]) for each in arcs if (each.tail, each.head) in sent]
        share_texts = list(share_labels(geometry, shares, collisions, SMALL_TEXT * self._ink, optional=False))
        distinct_pies, pie_of = pies(equilibrium, colours)
        return Scene(
            pixel=pixel,
            vertex_scale=1,
            pies=distinct_pies,
            pie_of=pie_of,
            tokens=tokens,
            arcs=arcs,
            labels=(*self.labels, *lengths, *captions, *share_texts),
            regions=regions,
            legend=legend(view, geometry) if tokens else bare_legend(geometry),
            groups=tuple(named.key for named in groups),
            shares_left_out=len(shares) - len(share_texts),
        )

    def _regions(
        self, groups: Sequence[NamedGroup], tokens: Sequence[Token], collisions: CollisionIndex
    ) -> tuple[tuple[Region, ...], list[Label]]:
        """Return a blob for each group, and the captions that found a spot beside theirs."""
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


def _vertices_and_arcs(geometry: Geometry) -> CollisionIndex:
    """Return the obstacles that every scene has. Vertices are solid, while an arc may be covered at a price."""
    in_print = geometry.lettering.in_print
    collisions = CollisionIndex(gap=3 * max(geometry.ink, 1) if in_print else 3)
    collisions.add_discs(geometry.points, radius=geometry.radii)
    if geometry.host.restricts_sites:  # Sites are then drawn square.
        for site in geometry.host.sites:
            side = 2 * geometry.radii[site]
            collisions.add_boxes(geometry.points[site], side, side)
    for (tail, head), bend in geometry.bends.items():
        length = float(np.linalg.norm(geometry.points[head] - geometry.points[tail]))
        count = min(int(length / _BEAD_SPACING), _MOST_BEADS) + 2
        beads = geometry.along(tail, head, bend, np.linspace(0, 1, count))
        collisions.add_discs(beads, radius=2, cost=1.5 if in_print else 0.5)
        # Arrowheads matter more than shafts.
        from_head = np.linalg.norm(beads - geometry.points[head], axis=1)
        collisions.add_discs(beads[from_head < geometry.radii[head] + _ARROWHEAD_LENGTH], radius=4, cost=1)
    return collisions
