"""The what-if map: each site shaded by the load that one facility would get there."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from flgviz.game.deviations import Deviations
from flgviz.numerals import distinct, in_full, short
from flgviz.scene.marks.kinds import LegendEntry
from flgviz.scene.marks.palette import BEST, NO_CHANGE, UNCOVERED, gain_colour, loss_colour, text_on
from flgviz.scene.picture.sites import site_legend
from flgviz.sentences import say

Change = Literal["gain", "same", "loss"]
_SIGNS: dict[Change, str] = {"gain": "▲", "same": "=", "loss": "▼"}
_WORDS: dict[Change, str] = {"gain": "what_if.gain", "same": "what_if.same", "loss": "what_if.loss"}
_LONGEST_INSIDE = 6
"""A load with more characters than this does not fit into a vertex."""
_GAINS = tuple(gain_colour(step / 3) for step in range(4))
_LOSSES = tuple(loss_colour(step / 3) for step in range(4))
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
"""What the map's legend is made of. A live file carries these too. The first two get their texts when they are used."""


@dataclass(frozen=True)
class Shade:
    """One site of the what-if map. The page gets it as it is, so the load is text."""

    vertex: int
    change: Change
    best: bool
    colour: str
    text_colour: str
    inside: str
    """What a diagram writes in the vertex: the sign, and the load if it fits."""
    load: str
    words: str
    """The exact load, and how it compares with the present one."""

    @property
    def value(self) -> Fraction:
        return Fraction(self.load)


def shade(what_if: Deviations, vertex: int) -> Shade:
    """Work out what the facility would get at a site, and how the map shows that."""
    load = what_if.load(vertex)
    change = _change(what_if.current, load)
    is_best = load == what_if.response.load
    colour = _colour(what_if, load)
    sign = "★" if is_best else _SIGNS[change]
    text = short(load)
    inside = f"{text}\n{sign}" if len(text) <= _LONGEST_INSIDE else sign
    words = say(_WORDS[change], load=in_full(load), difference=short(abs(load - what_if.current)))
    if is_best:
        words = say("what_if.the_best", words=words)
    return Shade(vertex, change, is_best, colour, text_on(colour), inside, str(load), words)


def _change(current: Fraction, load: Fraction) -> Change:
    if load == current:
        return "same"
    return "gain" if load > current else "loss"


def _colour(what_if: Deviations, load: Fraction) -> str:
    """Shade a gain by its part of the greatest gain, and a loss by the part of the present load that is left."""
    current = what_if.current
    if load == what_if.response.load:
        return BEST
    if load > current:
        return gain_colour(float((load - current) / (what_if.response.load - current)))
    if load < current:
        return loss_colour(float(load / current))
    return NO_CHANGE


def shading_legend(what_if: Deviations, tag: str, best_name: str, is_map: bool) -> tuple[LegendEntry, ...]:
    """Return the legend for the facility `tag`, whose best response is the vertex `best_name`."""
    host = what_if.host
    current, best = distinct(what_if.current, what_if.response.load)
    can_gain = what_if.response.load > what_if.current
    title = say("what_if.title_with_sites" if host.restricts_sites else "what_if.title", facility=tag, load=current)
    if can_gain:
        verdict = say("what_if.best", load=best, vertex=best_name)
    else:
        verdict = say("what_if.no_better_site" if host.restricts_sites else "what_if.no_better_vertex")

    entries = [replace(SYMBOLS["title"], text=title)]
    if not is_map:
        entries += site_legend(host)
    entries.append(replace(SYMBOLS["best"], text=verdict))
    if can_gain:  # Otherwise a site with the same load is a best one, and has the star.
        entries += [SYMBOLS["gain"], SYMBOLS["sameOnMap" if is_map else "same"]]
    if what_if.current:
        entries.append(SYMBOLS["lossOnMap" if is_map else "loss"])
    if is_map:
        entries.append(SYMBOLS["unknown"])
    return tuple(entries)
