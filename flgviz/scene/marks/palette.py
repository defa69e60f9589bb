"""Colours. Each is written as #rrggbb."""

import colorsys
from dataclasses import dataclass
from functools import cache

STABLE = "#d7efdf"
INK = "#1f2933"
SOFT_INK = "#566270"
IDLE_ARC = "#98a2ae"
UNCOVERED = "#949da9"
OTHER = "#7b8794"
LAND = "#f1f2f4"
COAST = "#b3bcc7"
SEA = "#dbe8f2"
BORDER = "#d3d8de"
BEST = "#ffd43b"
NO_CHANGE = "#8b949e"
ONLY_NOW = "#c2410c"
ONLY_OPTIMAL = "#1c5fb8"
AUGMENTING = "#f5b301"
FEASIBLE = "#0d7a43"
TOO_LARGE = "#b42318"
WHITE = "#ffffff"
BLACK = "#000000"
HIGHLIGHT = "#c2185b"
GAINS = ("#6fd39b", "#08602f")
LOSSES = ("#dcd6ea", "#7560ad")

# Okabe and Ito's seven colours, which stay apart under colour blindness, then nine that fill the gaps.
_FACILITIES = [
    *["#e69f00", "#009e73", "#d55e00", "#0072b2", "#cc79a7", "#56b4e9", "#f0e442"],
    *["#6a3d9a", "#8c5a2b", "#9acd32", "#a3123a", "#1fd0c3", "#27336e", "#b9a3f0", "#4d6b13", "#ff9d8a"],
]
# Those of the posters of the paper's authors.
_POSTER = ["#d09c00", "#5b8600", "#d81b60", "#1e88e5", "#6a3d9a", "#00897b", "#8c5a2b", "#27336e", "#e65100", "#546e7a"]
# Sampled from viridis, light to dark, so that the order of layers survives in grey.
LAYER_SCALE = ["#e8d21d", "#7ad151", "#22a884", "#2a788e", "#414487", "#440154"]

_GOLDEN_ANGLE = 0.381966
"""In turns. Hues that are this far apart never repeat, and stay evenly spread."""
_GAMMA = 2.2
_SCALE_STEPS = 24
"""A continuous scale is rounded to this many steps."""


@dataclass(frozen=True)
class Tint:
    """The three strengths of a region's colour."""

    fill: str
    outline: str
    text: str


@cache
def facility_colour(palette: int) -> str:
    """Return the facility colour with this number. Past the chosen ones, they are spread round the colour wheel."""
    if palette < len(_FACILITIES):
        return _FACILITIES[palette]
    golden_hue = palette * _GOLDEN_ANGLE % 1
    return _hex(colorsys.hls_to_rgb(golden_hue, (0.36, 0.5, 0.66)[palette % 3], 0.62))


def poster_colour(palette: int) -> str:
    """Return the poster's facility colour with this number, which is dark enough to write in."""
    return _POSTER[palette] if palette < len(_POSTER) else _mix(facility_colour(palette), BLACK, 0.25)


@cache
def text_on(colour: str) -> str:
    """Return black or white, whichever is easier to read on this colour."""
    return BLACK if _luminance(colour) > 0.2 else WHITE


@cache
def tint(colour: str, strength: float = 0.2) -> Tint:
    """Return the colours of a region. `strength` is the part of the colour in its fill, and the rest is white."""
    return Tint(_mix(WHITE, colour, strength), _mix(colour, INK, 0.08), _mix(colour, BLACK, 0.45))


def catchment_colour(colour: str) -> str:
    return tint(colour, 0.28).fill


@cache
def grey(colour: str) -> str:
    """Return the grey that is as bright as this colour."""
    return _hex((_luminance(colour) ** (1 / _GAMMA),) * 3)


def layer_tint(layer: int, count: int) -> Tint:
    """Return the colours of a layer, counted from 0. The layers are spread over the scale, short of its darkest end."""
    place = layer / (count - 1) * (len(LAYER_SCALE) - 1.7) if count > 1 else 2
    below = int(place)
    return tint(_mix(LAYER_SCALE[below], LAYER_SCALE[below + 1], place - below), 0.28 - 0.02 * place)


def gain_colour(part: float) -> str:
    """Return the colour of a gain, from the least at 0 to the best at 1."""
    return _between(*GAINS, round(part * _SCALE_STEPS))


def loss_colour(part: float) -> str:
    """Return the colour of a loss, from no load at 0 to the facility's present load at 1."""
    return _between(*LOSSES, round(part * _SCALE_STEPS))


def payoff_colour(part: float) -> str:
    """Return the colour of a payoff, from no load at 0 to the highest at 1."""
    return _between("#f1f6fc", "#1a4f93", round(part * _SCALE_STEPS))


@cache
def _between(first: str, second: str, step: int) -> str:
    return _mix(first, second, step / _SCALE_STEPS)


def _luminance(colour: str) -> float:
    """Return the relative luminance, from 0 to 1, with the weights of Rec. 709 and a plain gamma."""
    red, green, blue = (channel**_GAMMA for channel in _rgb(colour))
    return float(0.2126 * red + 0.7152 * green + 0.0722 * blue)


def _rgb(colour: str) -> list[float]:
    return [channel / 255 for channel in bytes.fromhex(colour[1:])]


def _hex(rgb: tuple[float, ...]) -> str:
    return "#" + bytes(round(channel * 255) for channel in rgb).hex()


def _mix(first: str, second: str, part: float) -> str:
    return _hex(tuple(a + (b - a) * part for a, b in zip(_rgb(first), _rgb(second), strict=True)))
