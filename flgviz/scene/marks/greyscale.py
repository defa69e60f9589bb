"""Marks for print without colour. Each facility gets a hatching, and every other colour the grey of its brightness."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from flgviz.scene.marks.palette import BLACK, BORDER, COAST, INK, WHITE, catchment_colour, facility_colour, grey
from flgviz.scene.marks.placed import Area, Arrow, Badge, Curve, Disc, Fill, Hatch, Line, Mark, Stem, Writing

_DARK = "#444444"
_MIDDLE = "#909090"
_LIGHT = "#bdbdbd"
_SPACING = 2.6  # in points
_WIDTH = 0.45


@dataclass(frozen=True)
class _Tone:
    """A set of greys, for as many facilities as there are hatchings."""

    ground: str
    lines: str
    plain: str
    """The fill of the facility that has no lines."""
    catchment_ground: str
    catchment_plain: str


_ANGLES = [(45,), (), (0, 90), (135,), (0,), (45, 135), (90,)]
_TONES = [
    _Tone(WHITE, BLACK, "#9a9a9a", WHITE, "#dadada"),
    _Tone("#c4c4c4", BLACK, "#2b2b2b", "#e6e6e6", "#b0b0b0"),
    _Tone("#555555", WHITE, "#dedede", "#cccccc", "#f6f6f6"),
]
PATTERNS = len(_ANGLES) * len(_TONES)
"""The number of facilities that can be told apart."""


class Greyscale:
    """A function from a coloured mark to a grey one. Marks must be measured in points."""

    def __init__(self, palettes: Iterable[int]) -> None:
        """`palettes` are the numbers of the facilities' colours."""
        self._facilities: dict[str, Fill] = {}
        self._catchments: dict[str, Fill] = {}
        # The legend shows the first two colours, whether or not a facility has them.
        for number, palette in enumerate(dict.fromkeys([*palettes, 0, 1])):
            colour = facility_colour(palette)
            tone = _TONES[number // len(_ANGLES) % len(_TONES)]
            angles = _ANGLES[number % len(_ANGLES)]
            hatch = Hatch(tone.ground, tone.lines, angles, _SPACING, _WIDTH)
            pale = Hatch(tone.catchment_ground, _MIDDLE, angles, _SPACING, _WIDTH * 0.6)
            self._facilities[colour] = hatch if angles else tone.plain
            self._catchments[catchment_colour(colour)] = pale if angles else tone.catchment_plain

    def fill(self, colour: Fill) -> Fill:
        """Return a facility's pattern for its colour, and a grey for any other."""
        if isinstance(colour, Hatch):
            return colour
        return self._facilities.get(colour) or grey(colour)

    def __call__(self, mark: Mark) -> Mark:
        match mark:
            case Area():
                return self._area(mark)
            case Disc():
                return self._disc(mark)
            case Badge():
                return replace(mark, colour=WHITE, text_colour=BLACK, outline=BLACK)
            case Stem():
                return replace(mark, colour=BLACK, width=mark.width * 0.6)
            case Arrow():
                return replace(mark, colour=BLACK if mark.dash else grey(mark.colour))
            case Line() | Curve():
                return replace(mark, colour=grey(mark.colour))
            case Writing(label):
                lines = tuple(tuple(replace(run, colour=_legible(run.colour)) for run in line) for line in label.lines)
                plate = grey(label.plate) if label.plate else label.plate
                return replace(mark, label=replace(label, lines=lines, plate=plate))

    def _area(self, area: Area) -> Area:
        if isinstance(area.fill, str) and area.fill in self._catchments:
            return replace(area, fill=self._catchments[area.fill], outline=_DARK, width=area.width / 2)
        if area.outline:
            area = replace(area, outline=grey(area.outline) if area.outline in (BORDER, COAST) else _DARK)
        return replace(area, fill=self.fill(area.fill)) if area.fill else area

    def _disc(self, disc: Disc) -> Disc:
        match disc:
            case Disc(slices=[(str(colour), _)], outline=None) if colour == INK:
                return replace(disc, slices=((BLACK, 1),))
            case Disc(slices=[(str(colour), _), *_]) if disc.radius < _SPACING:
                # Too small to show a hatching. The land around it does.
                plain = _DARK if colour in self._facilities else _LIGHT
                return replace(disc, slices=((plain, 1),), outline=BLACK if disc.square else None)
        slices = tuple((self.fill(fill), part) for fill, part in disc.slices)
        return replace(disc, slices=slices, outline=grey(disc.outline) if disc.outline else disc.outline)


def _legible(colour: str) -> str:
    """Return a grey that is dark enough for text. As #rrggbb, greys sort from dark to light."""
    return colour if colour == WHITE else min(grey(colour), _DARK)
