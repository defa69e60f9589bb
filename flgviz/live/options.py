"""What the author of a live file chooses."""

from collections.abc import Collection
from dataclasses import dataclass

from flgviz.game.dynamics import Order
from flgviz.scene.marks.kinds import View

LOCKS = ("placement", "facilities", "weights")
"""What a reader can be kept from changing: where the facilities stand, how many there are, and the weights."""
SOLVED = ("balance", "uniform", "nearest")
"""The client rules that `assets/live/solver` solves. Under any other, a file has only recorded equilibria."""


@dataclass(frozen=True)
class LiveOptions:
    """The options of one live file. Its script gets them as `data.options`."""

    view: View = "shares"
    lock: Collection[str] = ()
    """Any of `LOCKS`."""
    hide: Collection[str] = ()
    """The parts of the picture to leave out, as in `Lettering.hide`."""
    decimals: bool = False
    blind: bool = False
    """Whether to leave out the title, the credit and all else that could name the author."""
    order: Order = "round-robin"
    seed: int = 0
    home: str = ""
    """The address of the index, if the file is part of a website."""
    threshold: str = "1"
    """A facility moves only if that multiplies its load by more than this."""
