"""Where some vertices are no sites, the sites are drawn square."""

from flgviz.game.host import HostGraph
from flgviz.scene.marks.kinds import LegendEntry
from flgviz.scene.marks.palette import INK

_RADII = [(150, 5.0), (1000, 3.5)]  # in pixels, by the number of sites
_LEAST_RADIUS = 2.2


def is_square(host: HostGraph, vertex: int) -> bool:
    return host.restricts_sites and bool(host.is_site[vertex])


def site_legend(host: HostGraph, colour: str = INK) -> list[LegendEntry]:
    return [LegendEntry("site", "site", (colour,))] * host.restricts_sites


def least_site_radius(host: HostGraph) -> float:
    """In pixels. On a map area is weight, but a site of weight 0 must still be plain to see."""
    return next((radius for most, radius in _RADII if len(host.sites) <= most), _LEAST_RADIUS)
