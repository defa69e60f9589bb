"""A game as it is saved: the host graph with its names, positions and facilities."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any

from flgviz.errors import InputError, quoted
from flgviz.files.document.entries import edge_entries
from flgviz.files.document.figures import Figure
from flgviz.files.document.places import Floats
from flgviz.files.document.versions import has_lengths
from flgviz.game.equilibrium import Equilibrium, Rule
from flgviz.game.host import HostGraph, Placement
from flgviz.game.rules import BALANCE, named_rule
from flgviz.game.rules.exchange import natural_alpha

Point = tuple[float, float]


@dataclass(frozen=True)
class Facility:
    """A facility stands on the vertex with the number `at`."""

    at: int
    palette: int
    """This is the number of its colour, which it keeps when an earlier facility is removed."""
    name: str = ""
    entry: dict[str, Any] = field(default_factory=dict)
    """Its entry in the file is kept for the keys that flgviz does not know."""


Polygons = list[list[Floats]]
"""Each polygon is a list of rings: its outline, and then its holes."""


@dataclass(frozen=True, eq=False)
class Terrain:
    """A game that is drawn as a map has a terrain, which says how its positions relate to the ground."""

    centre: Point | None
    """The positions are projected about this latitude and longitude. It is None if they came projected."""
    metres: float | None
    """One unit of the positions has so many metres, if that is known."""
    shapes: Mapping[int, Polygons]
    """These are the polygons of each vertex that has any, in the units of the positions."""
    crs: int | None = None
    """Positions that came projected may name their coordinate system by this EPSG code."""


@dataclass(frozen=True, eq=False)
class Document:
    """A document is a valid game file, and the game that it describes.

    Vertices go by their numbers in `host`, which also index `ids`, `labels` and `positions`.
    """

    host: HostGraph
    ids: tuple[str, ...]
    labels: tuple[str, ...]
    positions: tuple[Point | None, ...]
    facilities: tuple[Facility, ...]
    title: str
    description: str
    credit: str
    content: dict[str, Any]
    """The parsed file is kept, so that saving preserves the keys that flgviz does not know."""
    warnings: tuple[str, ...] = ()
    land: tuple[Floats, ...] = ()
    """These outlines are drawn under a map, in the units of the positions."""
    rule: Rule = BALANCE
    figures: Mapping[str, Figure] = field(default_factory=dict)
    shown_figure: str | None = None
    """If the game came out of an exported picture, this names the figure that the picture showed."""
    terrain: Terrain | None = None
    alpha: Fraction | None = None
    """This is the α in the file, which is kept even while the client rule has no use for one."""

    @property
    def measures(self) -> bool:
        """Say whether the arcs' lengths matter, either to the client rule or to the reach."""
        return self.rule.weighs_distance or self.host.reach is not None

    @cached_property
    def length_unit(self) -> str:
        """Return "km" if the lengths come from places on the globe, and "" if their unit is unknown."""
        nodes = self.content["nodes"]
        edges = edge_entries(self.content) if has_lengths(self.content) else []
        all_are_given = bool(edges) and all("length" in edge for edge in edges)
        on_globe = bool(nodes) and all(node.get(key) is not None for node in nodes for key in ("lat", "lon"))
        return "km" if on_globe and not all_are_given else ""

    @property
    def usual_alpha(self) -> Fraction:
        """Return the α to use when a client rule needs one and the user has given none."""
        return self.rule.alpha or self.alpha or natural_alpha(self.host, len(self.facilities))

    def under(self, full_name: str) -> Rule:
        """Return the client rule with a name such as "blend 1/2". A name without its α gets the usual one."""
        rule = named_rule(full_name, Fraction(1))
        return rule.with_alpha(self.usual_alpha) if rule.alpha and len(full_name.split()) == 1 else rule

    def settle(self, placement: Placement | None = None) -> Equilibrium:
        """Return the client equilibrium for a placement, by default the document's own."""
        return self.rule.solve(self.host, self.placement if placement is None else placement)

    @property
    def placement(self) -> Placement:
        return tuple(facility.at for facility in self.facilities)

    @cached_property
    def _number_of_id(self) -> dict[str, int]:
        return {vertex: number for number, vertex in enumerate(self.ids)}

    def find(self, name: str) -> int:
        """Return the number of the vertex with this id or, failing that, of the only one with this label."""
        if name in self._number_of_id:
            return self._number_of_id[name]
        found = [vertex for vertex, label in enumerate(self.labels) if label == name]
        if not found:
            raise InputError(f"no vertex has the id or label {quoted(name)}.")
        if len(found) > 1:
            ids = ", ".join(quoted(self.ids[vertex]) for vertex in found[:5])
            raise InputError(f"{len(found)} vertices have the label {quoted(name)}. Use an id, such as {ids}.")
        return found[0]
