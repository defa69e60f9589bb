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
    at: int
    palette: int
    """Which colour it has. It keeps it when an earlier facility is removed."""
    name: str = ""
    entry: dict[str, Any] = field(default_factory=dict)
    """Its entry in the file, for the keys that flgviz does not know."""


Polygons = list[list[Floats]]
"""Each as its outline and then its holes."""


@dataclass(frozen=True, eq=False)
class Terrain:
    """What makes a game geographic."""

    centre: Point | None
    """The latitude and longitude that the positions are projected about. None if they came projected."""
    metres: float | None
    """In one unit of the positions, if that is known."""
    shapes: Mapping[int, Polygons]
    """Those of the vertices that have any, in the units of the positions."""
    crs: int | None = None
    """The EPSG's code for positions that came projected."""


@dataclass(frozen=True, eq=False)
class Document:
    host: HostGraph
    ids: tuple[str, ...]
    labels: tuple[str, ...]
    positions: tuple[Point | None, ...]
    facilities: tuple[Facility, ...]
    title: str
    description: str
    credit: str
    content: dict[str, Any]
    """The file as it was parsed, for the keys that flgviz does not know."""
    warnings: tuple[str, ...] = ()
    land: tuple[Floats, ...] = ()
    """Outlines to draw under a map, in the units of the positions."""
    rule: Rule = BALANCE
    figures: Mapping[str, Figure] = field(default_factory=dict)
    shown_figure: str | None = None
    """The one that the file showed, if the game came out of a picture."""
    terrain: Terrain | None = None
    alpha: Fraction | None = None
    """The file's, under whatever rule."""

    @property
    def measures(self) -> bool:
        """Whether the arcs' lengths matter."""
        return self.rule.weighs_distance or self.host.reach is not None

    @cached_property
    def length_unit(self) -> str:
        """Known where lengths come from places on the globe."""
        nodes = self.content["nodes"]
        is_given = has_lengths(self.content) and any("length" in edge for edge in edge_entries(self.content))
        on_globe = bool(nodes) and all(node.get(key) is not None for node in nodes for key in ("lat", "lon"))
        return "km" * (on_globe and not (is_given and all("length" in edge for edge in edge_entries(self.content))))

    @property
    def usual_alpha(self) -> Fraction:
        """For a rule that needs one, where the user has given none."""
        return self.rule.alpha or self.alpha or natural_alpha(self.host, len(self.facilities))

    def under(self, full_name: str) -> Rule:
        rule = named_rule(full_name, Fraction(1))
        return rule.with_alpha(self.usual_alpha) if rule.alpha and len(full_name.split()) == 1 else rule

    def settle(self, placement: Placement | None = None) -> Equilibrium:
        """The clients' equilibrium for a placement, or for the document's own."""
        return self.rule.solve(self.host, self.placement if placement is None else placement)

    @property
    def placement(self) -> Placement:
        return tuple(facility.at for facility in self.facilities)

    @cached_property
    def _number(self) -> dict[str, int]:
        return {vertex: number for number, vertex in enumerate(self.ids)}

    def find(self, name: str) -> int:
        """The vertex with this id or, failing that, the only one with this label."""
        if name in self._number:
            return self._number[name]
        found = [vertex for vertex, label in enumerate(self.labels) if label == name]
        if not found:
            raise InputError(f"no vertex has the id or label {quoted(name)}.")
        if len(found) > 1:
            ids = ", ".join(quoted(self.ids[vertex]) for vertex in found[:5])
            raise InputError(f"{len(found)} vertices have the label {quoted(name)}. Use an id, such as {ids}.")
        return found[0]
