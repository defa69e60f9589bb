"""What lights up for one facility or client: its range, and the arcs that make it."""

from collections.abc import Sequence
from dataclasses import dataclass

from flgviz.game.equilibrium import Equilibrium
from flgviz.scene.marks.kinds import Arc, Window
from flgviz.scene.marks.palette import SOFT_INK
from flgviz.scene.picture.arcs import Ends, arc, carried, way
from flgviz.scene.picture.geometry import Geometry

_MOST_ARCS = 150


@dataclass(frozen=True)
class Focus:
    centre: int
    vertices: list[int]
    colour: str
    arcs: list[Arc]


def facility_focus(
    geometry: Geometry, equilibrium: Equilibrium, facility: int, colours: Sequence[str], window: Window
) -> Focus:
    """The attraction range."""
    head = equilibrium.placement[facility]
    clients = geometry.host.attraction_range(head).tolist()
    arcs = [(client, head, facility in equilibrium.proportions(client)) for client in clients]
    return Focus(head, clients, colours[facility], _lit(geometry, arcs, window))


def client_focus(geometry: Geometry, equilibrium: Equilibrium, client: int, window: Window) -> Focus:
    """The shopping range."""
    heads = geometry.host.shopping_range(client).tolist()
    sent = carried(equilibrium, [client], direct=True)
    return Focus(client, heads, SOFT_INK, _lit(geometry, [(client, at, (client, at) in sent) for at in heads], window))


def _lit(geometry: Geometry, trips: list[tuple[int, int, bool]], window: Window) -> list[Arc]:
    """A trip is a client, a vertex, and whether weight goes there. The arcs of those are kept first, and stand out."""
    arcs: dict[Ends, bool] = {}
    for client, vertex, carries in sorted(trips, key=lambda each: not each[2]):
        for ends in way(geometry.host, client, vertex, geometry.is_map):
            arcs.setdefault(ends, carries)
    kept = list(arcs.items())[:_MOST_ARCS]
    pixel, boost = (window.pixel, 1.2) if geometry.is_map else (geometry.lettering.boost, 1.6)
    return [arc(geometry, tail, head, carries, pixel, boost if carries else 1) for (tail, head), carries in kept]
