"""The scene of a large game, which shows more the further one zooms in."""

from collections.abc import Iterator, Sequence

import numpy as np

from flgviz.game.equilibrium import Equilibrium
from flgviz.numerals import short
from flgviz.scene.arcs import arc, carried
from flgviz.scene.blobs import rings, with_own_tokens
from flgviz.scene.captions import caption_inside
from flgviz.scene.crowd import Crowd
from flgviz.scene.groups import NamedGroup, named_groups
from flgviz.scene.labels import name_labels, share_labels, sized
from flgviz.scene.legend import legend
from flgviz.scene.marks import Label, Region, Run, Scene, Token, View, Window
from flgviz.scene.palette import WHITE, tint
from flgviz.scene.pies import pies
from flgviz.scene.stage import Stage
from flgviz.scene.territory import Territory
from flgviz.scene.tokens import place_tokens

_TEXT, _TOKEN, _SPECK = 11.5, 18.0, 2.2  # in pixels
_MOST_NAMES = 16
_MOST_FULL_CAPTIONS = 12
_DETAIL_UP_TO = 60
"""With no more vertices than this in sight, all get their names and their arcs."""


class Map:
    def __init__(self, stage: Stage) -> None:
        self.stage = stage
        self._territory = Territory(stage.points, stage.land)
        self._heaviest_first = np.argsort(-stage.host.weight_array, kind="stable")
        self.backdrop = self._territory.backdrop

    def scene(self, equilibrium: Equilibrium, view: View, colours: Sequence[str], window: Window) -> Scene:
        pixel = window.pixel
        stage = self.stage.at_zoom(pixel)
        crowd = Crowd(gap=1.5 * pixel)
        # A dense map has no spot that is free of specks, so marks may cover those.
        large = stage.radii >= _SPECK * pixel
        crowd.add(stage.points[large], radius=stage.radii[large])
        tokens = place_tokens(stage, equilibrium, colours, crowd, _TOKEN * pixel * (1 if len(colours) <= 20 else 0.86))
        crowd.bounds = window.box
        points = stage.points[self._heaviest_first]
        in_sight = self._heaviest_first[((points > window.box[:2]) & (points < window.box[2:])).all(axis=1)].tolist()
        detailed = len(in_sight) <= _DETAIL_UP_TO
        groups = named_groups(equilibrium, view, colours)
        regions, labels = self._regions(groups, tokens, crowd, pixel)
        sites = [vertex for vertex in in_sight if vertex in equilibrium.site_at][:_MOST_NAMES]
        others = [vertex for vertex in (in_sight if detailed else in_sight[:_MOST_NAMES]) if vertex not in sites]
        labels += name_labels(stage, sites, crowd, _TEXT * pixel, reach=5)
        labels += name_labels(stage, others, crowd, _TEXT * pixel)
        shares = [
            (arc(stage, client, head, True, pixel), share)
            for client in (in_sight if detailed else [])
            for head, share in carried(equilibrium, client).items()
        ]
        arcs = tuple(each for each, _ in shares)
        if view == "shares":
            regions = tuple(self._catchments(equilibrium, colours, pixel))
            labels += share_labels(stage, shares, crowd, _TEXT * pixel * 0.92, optional=True)
        keys = tuple(named.key for named in groups)
        looks = pies(equilibrium, colours)
        return Scene(
            pixel,
            self.stage.vertex_scale(pixel),
            *looks,
            tokens,
            arcs,
            tuple(labels),
            regions,
            legend(view, stage, bool(arcs)),
            keys,
        )

    def _catchments(self, equilibrium: Equilibrium, colours: Sequence[str], pixel: float) -> Iterator[Region]:
        favourite = {sites: max(parts, key=parts.__getitem__) for sites, parts in equilibrium.splits.items()}
        for colour, inside in zip(colours, equilibrium.clients_by(favourite, len(colours)), strict=True):
            if inside:
                yield Region(self._territory.rings_of(inside, pixel / 2), tint(colour, 0.28).fill, WHITE, inside, ())

    def _regions(
        self, groups: Sequence[NamedGroup], tokens: Sequence[Token], crowd: Crowd, pixel: float
    ) -> tuple[tuple[Region, ...], list[Label]]:
        members = [named.group for named in groups]
        shapes = with_own_tokens(
            self.stage.at_zoom(pixel), [self._territory.of(group.clients) for group in members], members, tokens
        )
        regions, captions = [], []
        for named, shape in zip(groups, shapes, strict=True):
            colour, group = named.tint, named.group
            regions.append(
                Region(rings(shape, pixel / 4), colour.fill, colour.outline, group.clients, group.facilities)
            )
            lines = [[Run(named.name, colour.text, bold=True)]]
            if len(groups) <= _MOST_FULL_CAPTIONS:
                lines.append([Run(f"load {short(group.load)}", colour.text)])
            if caption := caption_inside(sized("caption", lines, _TEXT * pixel * 0.88, colour.outline), shape, crowd):
                captions.append(caption)
        return tuple(regions), captions
