"""What the author of a live file chooses."""

from collections.abc import Collection
from dataclasses import dataclass

from flgviz.game.dynamics import Order
from flgviz.scene.marks.kinds import View

LOCKS = ("placement", "facilities", "weights")
"""What a reader can be kept from changing: where the facilities stand, how many there are, and the weights."""
SOLVED = ("balance", "uniform", "nearest")
"""The client rules of `assets/live/solver`."""


@dataclass(frozen=True)
class LiveOptions:
    view: View = "shares"
    lock: Collection[str] = ()
    hide: Collection[str] = ()
    decimals: bool = False
    blind: bool = False
    order: Order = "round-robin"
    seed: int = 0
    home: str = ""
    """The address of the index, in a site."""
    threshold: str = "1"
