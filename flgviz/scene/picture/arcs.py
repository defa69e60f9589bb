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
"""The tail and the head of an arc."""
_CARRYING_WIDTH = 1.7  # in pixels
_IDLE_WIDTH = 1.3
_next_steps = lru_cache(maxsize=256)(HostGraph.next_steps)


def way(host: HostGraph, client: int, vertex: int, direct: bool) -> Iterator[Ends]:
    """Yield the arcs of a shortest path from a client to a vertex in its range, or one `direct` arrow, as on a map."""
    while client != vertex:
        head = vertex if direct or host.reach is None else _next_steps(host, vertex)[client]
        yield client, head
        client = head


def carried(equilibrium: Equilibrium, clients: Iterable[int], direct: bool = False) -> dict[Ends, Fraction]:
    """Return the weight that these clients send along each arc. An arc that carries nothing is absent."""
    sent: dict[Ends, Fraction] = {}
    for client in clients:
        for facility, share in equilibrium.shares(client).items():
            for ends in way(equilibrium.host, client, equilibrium.placement[facility], direct):
                sent[ends] = sent.get(ends, 0) + share
    return sent


def lengths_to_show(host: HostGraph, preferred: Container[Ends] = ()) -> dict[Ends, Fraction]:
    """Return the arc lengths that deserve a label, which is none of them if all are 1.

    Two opposite arcs of equal length share one label. It goes to the `preferred` one, or else to the one with the lower
    tail.
    """
    pairs = zip(host.arcs().tolist(), host.arc_lengths.tolist(), strict=True)
    lengths = {(tail, head): Fraction(length, host.length_scale) for (tail, head), length in pairs}
    if set(lengths.values()) <= {1}:
        return {}
    shown = {}
    for ends, length in lengths.items():
        opposite = (ends[1], ends[0])
        shares_label = lengths.get(opposite) == length
        holds_label = (ends in preferred, opposite) > (opposite in preferred, ends)
        if holds_label or not shares_label:
            shown[ends] = length
    return shown


def arc_meaning(host: HostGraph) -> str:
    """Return the words between a tail and a head that say what an arc allows."""
    return "may shop at" if host.reach is None else "may go along"


def arc(geometry: Geometry, tail: int, head: int, carries: bool, pixel: float, boost: float = 1) -> Arc:
    """Style an arc: dark and thick if it `carries` weight, and otherwise pale. `boost` multiplies its width."""
    colour = INK if carries else IDLE_ARC
    width = _CARRYING_WIDTH if carries else _IDLE_WIDTH
    width *= pixel * boost * (0.75 if geometry.is_map else 1)
    tip = width * 6.5 if geometry.is_map else 8 + width * 3.2
    return Arc(tail, head, round(geometry.bend(tail, head), 1), colour, width, tip)
