"""Arcs, and the weight that they carry."""

from fractions import Fraction

from flgviz.game.equilibrium import Equilibrium
from flgviz.scene.marks.kinds import Arc
from flgviz.scene.marks.palette import IDLE_ARC, INK
from flgviz.scene.picture.stage import Stage


def carried(equilibrium: Equilibrium, client: int) -> dict[int, Fraction]:
    """The weight that a client sends along each of its arcs, by the arc's head."""
    sent: dict[int, Fraction] = {}
    for facility, share in equilibrium.shares(client).items():
        if (head := equilibrium.placement[facility]) != client:
            sent[head] = sent.get(head, 0) + share
    return sent


def arc(stage: Stage, tail: int, head: int, carries: bool, pixel: float, boost: float = 1) -> Arc:
    colour, width = (INK, 1.7) if carries else (IDLE_ARC, 1.3)
    width *= pixel * boost * (0.75 if stage.is_map else 1)
    tip = width * 6.5 if stage.is_map else 8 + width * 3.2
    return Arc(tail, head, round(stage.bend(tail, head), 1), colour, width, tip)
