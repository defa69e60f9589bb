"""How sites are drawn. They are squares in a game where some vertices are no sites, and else round like any vertex."""

from flgviz.game.host import HostGraph
from flgviz.scene.marks.kinds import LegendEntry
from flgviz.scene.marks.palette import INK

_RADII = {150: 5.0, 1000: 3.5}
"""The least radius of a site in pixels, for maps with up to so many sites."""
_RADIUS_AMONG_MORE = 2.2


def is_square(host: HostGraph, vertex: int) -> bool:
    return host.restricts_sites and bool(host.is_site[vertex])


def site_legend(host: HostGraph, colour: str = INK) -> list[LegendEntry]:
    """Return the legend's entry for the squares, if there are any."""
    return [LegendEntry("site", "site", (colour,))] if host.restricts_sites else []


def least_site_radius(host: HostGraph) -> float:
    """Return the least radius of a site on a map, in pixels. Area is weight there, but a site must be plain to see."""
    return next((radius for most, radius in _RADII.items() if len(host.sites) <= most), _RADIUS_AMONG_MORE)
