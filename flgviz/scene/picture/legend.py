"""The legend, which says what the marks of each view mean."""

from collections.abc import Iterator
from fractions import Fraction

from flgviz.scene.marks.kinds import LegendEntry, View
from flgviz.scene.marks.palette import IDLE_ARC, INK, UNCOVERED, facility_colour, layer_tint, tint
from flgviz.scene.picture.arcs import arc_meaning, lengths_to_show
from flgviz.scene.picture.geometry import Geometry
from flgviz.scene.picture.sites import site_legend

WEIGHTLESS = LegendEntry("hollow", "weight 0", (INK,))
"""A live file adds this entry or drops it as its reader changes the weights."""
_SAMPLE_SHARE = Fraction(1, 2)
_SAMPLE_LAYERS = 4


def legend(view: View, geometry: Geometry, map_arcs: bool = False) -> tuple[LegendEntry, ...]:
    """Return the legend of a view. `map_arcs` says that a map is zoomed in far enough to show where weight goes."""
    entries = [
        LegendEntry("token", "facility", (facility_colour(0),), "1"),
        *_vertex_entries(geometry),
        *_arc_entries(geometry),
        *_region_entries(view, geometry),
    ]
    if map_arcs or (view == "shares" and not geometry.is_map):
        entries.append(_share_entry(view, geometry))
    return tuple(entries)


def bare_legend(geometry: Geometry) -> tuple[LegendEntry, ...]:
    """Return the legend of a diagram without facilities."""
    texts = [entry for entry in legend("shares", geometry) if entry.symbol == "text"]
    return (*site_legend(geometry.host), *texts, LegendEntry("arc", arc_meaning(geometry.host), (INK,)))


def _vertex_entries(geometry: Geometry) -> Iterator[LegendEntry]:
    host = geometry.host
    hide = geometry.lettering.hide
    yield from site_legend(host)
    meaning = "client: area is weight" if geometry.is_map else "where a client's weight goes"
    yield LegendEntry("pie", meaning, (facility_colour(0), facility_colour(1)))
    yield LegendEntry("hollow", "uncovered", (UNCOVERED,))
    # A square without weight needs no entry but that of the sites.
    round_weights = host.weight_array[~host.is_site] if host.restricts_sites else host.weight_array
    if not round_weights.all():
        yield WEIGHTLESS
    if geometry.is_map or "weights" in hide:
        return
    if "labels" in hide:
        yield LegendEntry("text", "weight", sample="2")
    else:
        yield LegendEntry("text", "name: weight", sample="a: 2")


def _arc_entries(geometry: Geometry) -> Iterator[LegendEntry]:
    if not geometry.is_map or geometry.shows_all_arcs:
        yield LegendEntry("arc", arc_meaning(geometry.host), (IDLE_ARC,))
    if geometry.shows_lengths and lengths_to_show(geometry.host):
        yield LegendEntry("text", "length", sample="d")


def _region_entries(view: View, geometry: Geometry) -> Iterator[LegendEntry]:
    rule = geometry.document.rule
    sample = tint(facility_colour(0))
    if view == "sets":
        yield LegendEntry("region", "shared client set", (sample.fill, sample.outline))
    elif view == "layers" and rule.has_layers:
        fills = tuple(layer_tint(number, _SAMPLE_LAYERS).fill for number in range(_SAMPLE_LAYERS))
        yield LegendEntry("scale", "layers, low to high load", fills)
    elif view == "layers":
        yield LegendEntry("text", f'No layers under the rule "{rule.name}"', sample="!")
    elif geometry.is_map:
        yield LegendEntry("region", "catchment", (sample.fill, sample.fill))


def _share_entry(view: View, geometry: Geometry) -> LegendEntry:
    """Explain the arcs that carry weight. With a reach, a diagram's arc may be only one part of a client's way."""
    lettering = geometry.lettering
    meaning = "weight spent there" if geometry.is_map or geometry.host.reach is None else "weight that goes along"
    is_numbered = view == "shares" and "shares" not in lettering.hide
    return LegendEntry("arc", meaning, (INK,), lettering.number(_SAMPLE_SHARE) if is_numbered else "")
