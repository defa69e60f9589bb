"""The what-if map: each candidate site shaded by the load that one facility would get there."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from flgviz.game.deviations import Deviations
from flgviz.numerals import distinct, in_full, short
from flgviz.scene.marks.kinds import LegendEntry
from flgviz.scene.marks.palette import BEST, NO_CHANGE, UNCOVERED, gain_colour, loss_colour, text_on
from flgviz.scene.picture.sites import site_legend

Change = Literal["gain", "same", "loss"]
_SIGNS: dict[Change, str] = {"gain": "▲", "same": "=", "loss": "▼"}
_LONGEST_INSIDE = 6
_GAINS, _LOSSES = (tuple(scale(step / 3) for step in range(4)) for scale in (gain_colour, loss_colour))
SYMBOLS = {
    "title": LegendEntry("text", ""),
    "best": LegendEntry("text", "", sample="★"),
    "gain": LegendEntry("scale", "▲ gain", _GAINS),
    "same": LegendEntry("text", "same", sample="="),
    "sameOnMap": LegendEntry("text", "same", sample="◆"),
    "loss": LegendEntry("scale", "▼ loss: paler is worse", _LOSSES),
    "lossOnMap": LegendEntry("scale", "● loss: paler is worse", _LOSSES),
    "unknown": LegendEntry("hollow", "not yet known", (UNCOVERED,)),
}


@dataclass(frozen=True)
class Shade:
    vertex: int
    change: Change
    best: bool
    colour: str
    text_colour: str
    inside: str
    """What a diagram writes in the vertex: the sign, and the load if it fits."""
    load: str
    words: str
    """The exact load, and how it compares."""

    @property
    def value(self) -> Fraction:
        return Fraction(self.load)


def shade(what_if: Deviations, vertex: int) -> Shade:
    load = what_if.load(vertex)
    current = what_if.current
    change: Change = "gain" if load > current else "same" if load == current else "loss"
    best = load == what_if.response.load
    text = short(load)
    if best:
        colour = BEST
    elif change == "gain":
        colour = gain_colour(float((load - current) / (what_if.response.load - current)))
    else:
        colour = loss_colour(float(load / current)) if change == "loss" else NO_CHANGE
    verb = {"gain": "gains", "loss": "loses"}.get(change)
    words = f"load {in_full(load)}\n{_SIGNS[change]} " + (
        f"{verb} {short(abs(load - current))}" if verb else "the same"
    )
    inside = (f"{text}\n" if len(text) <= _LONGEST_INSIDE else "") + ("★" if best else _SIGNS[change])
    return Shade(vertex, change, best, colour, text_on(colour), inside, str(load), words + ", ★ the best" * best)


def shading_legend(what_if: Deviations, tag: str, best_name: str, is_map: bool) -> tuple[LegendEntry, ...]:
    current, best = distinct(what_if.current, what_if.response.load)
    gains = what_if.response.load > what_if.current
    host = what_if.host
    where = "at each site" if host.restricts_sites else "there"
    best = f"best: {best} at {best_name}" if gains else f"best: no {host.place_noun} gives more"
    entries = [replace(SYMBOLS["title"], text=f"Load of {tag} {where} (now {current})")]
    entries += [*([] if is_map else site_legend(host)), replace(SYMBOLS["best"], text=best)]
    kind = "OnMap" * is_map
    names = [*["gain", f"same{kind}"] * gains, *[f"loss{kind}"] * bool(what_if.current), *["unknown"] * is_map]
    return (*entries, *(SYMBOLS[name] for name in names))
