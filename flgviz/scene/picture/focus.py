"""What lights up for one facility or client: its range, and the arcs that make it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from flgviz.game.equilibrium import Equilibrium
from flgviz.scene.marks.kinds import Arc, Window
from flgviz.scene.marks.palette import SOFT_INK
from flgviz.scene.picture.arcs import Ends, arc, carried, way
from flgviz.scene.picture.geometry import Geometry

_MOST_ARCS = 150


@dataclass(frozen=True)
class Focus:
    """A range to light up: the vertex that it belongs to, the vertices in it, and the arcs between them."""

    centre: int
    vertices: list[int]
    colour: str
    arcs: list[Arc]


class _Trip(NamedTuple):
    """A client's way to a vertex in its range, and whether any of its weight goes that way."""

    client: int
    vertex: int
    carries: bool


def facility_focus(
    geometry: Geometry, equilibrium: Equilibrium, facility: int, colours: Sequence[str], window: Window
) -> Focus:
    """Light up the attraction range of a facility."""
    vertex = equilibrium.placement[facility]
    clients = geometry.host.attraction_range(vertex).tolist()
    trips = [_Trip(client, vertex, facility in equilibrium.proportions(client)) for client in clients]
    return Focus(vertex, clients, colours[facility], _lit_arcs(geometry, trips, window))


def client_focus(geometry: Geometry, equilibrium: Equilibrium, client: int, window: Window) -> Focus:
    """Light up the shopping range of a client."""
    vertices = geometry.host.shopping_range(client).tolist()
    sent = carried(equilibrium, [client], direct=True)
    trips = [_Trip(client, vertex, (client, vertex) in sent) for vertex in vertices]
    return Focus(client, vertices, SOFT_INK, _lit_arcs(geometry, trips, window))


def _lit_arcs(geometry: Geometry, trips: list[_Trip], window: Window) -> list[Arc]:
    """Return the arcs along the trips. Those that carry weight are thicker, and are kept if there are too many."""
    arcs: dict[Ends, bool] = {}
    for trip in sorted(trips, key=lambda trip: not trip.carries):
        for ends in way(geometry.host, trip.client, trip.vertex, geometry.is_map):
            arcs.setdefault(ends, trip.carries)
    kept = list(arcs.items())[:_MOST_ARCS]
    pixel = window.pixel if geometry.is_map else geometry.lettering.boost
    boost = 1.2 if geometry.is_map else 1.6
    return [arc(geometry, tail, head, carries, pixel, boost if carries else 1) for (tail, head), carries in kept]
