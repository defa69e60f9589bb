"""Arcs, and the weight that they carry."""

from collections.abc import Container, Iterable, Iterator
from fractions import Fraction
from functools import lru_cache

from flgviz.game.equilibrium import Equilibrium
from flgviz.game.host import HostGraph
from flgviz.scene.marks.kinds import Arc
from flgviz.scene.marks.palette import IDLE_ARC, INK
from flgviz.scene.picture.geometry import Geometry

Ends = tuple[int, int]
_next_steps = lru_cache(maxsize=256)(HostGraph.next_steps)


def way(host: HostGraph, client: int, vertex: int, direct: bool) -> Iterator[Ends]:
    """The arcs of a shortest path to a vertex in range. A map draws one `direct` arrow in their place."""
    while client != vertex:
        head = vertex if direct or host.reach is None else _next_steps(host, vertex)[client]
        yield client, head
        client = head


def carried(equilibrium: Equilibrium, clients: Iterable[int], direct: bool = False) -> dict[Ends, Fraction]:
    """The weight that these clients send along each arc."""
    sent: dict[Ends, Fraction] = {}
    for client in clients:
        for facility, share in equilibrium.shares(client).items():
            for ends in way(equilibrium.host, client, equilibrium.placement[facility], direct):
                sent[ends] = sent.get(ends, 0) + share
    return sent


def lengths_to_show(host: HostGraph, preferred: Container[Ends] = ()) -> dict[Ends, Fraction]:
    """None where all are 1, and one for two arcs that run both ways and are equally long."""
    pairs = zip(host.arcs().tolist(), host.arc_lengths.tolist(), strict=True)
    lengths = {(tail, head): Fraction(length, host.length_scale) for (tail, head), length in pairs}
    if set(lengths.values()) <= {1}:
        return {}
    return {
        ends: length
        for ends, length in lengths.items()
        if lengths.get(twin := ends[::-1]) != length or (ends in preferred, twin) > (twin in preferred, ends)
    }


def arc_meaning(host: HostGraph) -> str:
    return "may shop at" if host.reach is None else "may go along"


def arc(geometry: Geometry, tail: int, head: int, carries: bool, pixel: float, boost: float = 1) -> Arc:
    colour, width = (INK, 1.7) if carries else (IDLE_ARC, 1.3)
    width *= pixel * boost * (0.75 if geometry.is_map else 1)
    tip = width * 6.5 if geometry.is_map else 8 + width * 3.2
    return Arc(tail, head, round(geometry.bend(tail, head), 1), colour, width, tip)
