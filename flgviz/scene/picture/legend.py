"""What the marks of each view mean."""

from fractions import Fraction

from flgviz.scene.marks.kinds import LegendEntry, View
from flgviz.scene.marks.palette import IDLE_ARC, INK, UNCOVERED, facility_colour, layer_tint, tint
from flgviz.scene.picture.arcs import arc_meaning, lengths_to_show
from flgviz.scene.picture.geometry import Geometry
from flgviz.scene.picture.sites import site_legend

_HALF = Fraction(1, 2)


def legend(view: View, geometry: Geometry, map_arcs: bool = False) -> tuple[LegendEntry, ...]:
    is_map = geometry.is_map
    hide = geometry.lettering.hide
    first = facility_colour(0)
    second = facility_colour(1)
    entries = [
        LegendEntry("token", "facility", (first,), "1"),
        *site_legend(geometry.host),
        LegendEntry("pie", "client: area is weight" if is_map else "where a client's weight goes", (first, second)),
        LegendEntry("hollow", "uncovered", (UNCOVERED,)),
    ]
    host = geometry.host
    if not host.weight_array[~host.is_site if host.restricts_sites else ...].all():
        entries.append(LegendEntry("hollow", "weight 0", (INK,)))
    if not is_map and "weights" not in hide:
        sample, text = ("2", "weight") if "labels" in hide else ("a: 2", "name: weight")
        entries.append(LegendEntry("text", text, sample=sample))
    if not is_map or geometry.shows_all_arcs:
        entries.append(LegendEntry("arc", arc_meaning(host), (IDLE_ARC,)))
    if geometry.shows_lengths and lengths_to_show(host):
        entries.append(LegendEntry("text", "length", sample="d"))
    if view == "sets":
        entries.append(LegendEntry("region", "shared client set", (tint(first).fill, tint(first).outline)))
    elif view == "layers" and geometry.document.rule.has_layers:
        entries.append(LegendEntry("scale", "layers, low to high load", tuple(layer_tint(n, 4).fill for n in range(4))))
    elif view == "layers":
        entries.append(LegendEntry("text", f'No layers under the rule "{geometry.document.rule.name}"', sample="!"))
    elif is_map:
        entries.append(LegendEntry("region", "catchment", (tint(first).fill,) * 2))
    if map_arcs or (view == "shares" and not is_map):
        numbered = view == "shares" and "shares" not in hide
        text = "weight spent there" if is_map or host.reach is None else "weight that goes along"
        entries.append(LegendEntry("arc", text, (INK,), geometry.lettering.number(_HALF) * numbered))
    return tuple(entries)


def bare_legend(geometry: Geometry) -> tuple[LegendEntry, ...]:
    """For a diagram without facilities."""
    names = (entry for entry in legend("shares", geometry) if entry.symbol == "text")
    return (*site_legend(geometry.host), *names, LegendEntry("arc", arc_meaning(geometry.host), (INK,)))
