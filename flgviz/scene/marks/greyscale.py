"""Marks for print without colour. Each facility gets a hatching, and every other colour the grey of its brightness."""

from collections.abc import Iterable
from dataclasses import replace

from flgviz.scene.marks.palette import BLACK, BORDER, COAST, INK, WHITE, catchment_colour, facility_colour, grey
from flgviz.scene.marks.placed import Area, Arrow, Badge, Curve, Disc, Fill, Hatch, Line, Mark, Stem, Writing

_DARK = "#444444"
_MIDDLE = "#909090"
_ANGLES = [(45,), (), (0, 90), (135,), (0,), (45, 135), (90,)]
_GROUNDS = [(WHITE, BLACK), ("#c4c4c4", BLACK), ("#555555", WHITE)]
_PLAIN = ["#9a9a9a", "#2b2b2b", "#dedede"]
PATTERNS = len(_ANGLES) * len(_GROUNDS)
_SPACING, _WIDTH = 2.6, 0.45  # in points


class Greyscale:
    def __init__(self, palettes: Iterable[int]) -> None:
        """`palettes` are those of the facilities. Marks are measured in points."""
        self._facilities: dict[str, Fill] = {}
        self._catchments: dict[str, Fill] = {}
        # The legend shows the first two colours, whether or not a facility has them.
        for number, palette in enumerate(dict.fromkeys([*palettes, 0, 1])):
            colour = facility_colour(palette)
            turn = number // len(_ANGLES) % len(_GROUNDS)
            angles = _ANGLES[number % len(_ANGLES)]
            hatch = Hatch(*_GROUNDS[turn], angles, _SPACING, _WIDTH)
            pale = Hatch([WHITE, "#e6e6e6", "#cccccc"][turn], _MIDDLE, angles, _SPACING, _WIDTH * 0.6)
            self._facilities[colour] = hatch if angles else _PLAIN[turn]
            self._catchments[catchment_colour(colour)] = pale if angles else ["#dadada", "#b0b0b0", "#f6f6f6"][turn]

    def fill(self, colour: Fill) -> Fill:
        return colour if isinstance(colour, Hatch) else self._facilities.get(colour) or grey(colour)

    def __call__(self, mark: Mark) -> Mark:
        match mark:
            case Disc(slices=[(str(colour), _)], outline=None) if colour == INK:
                return replace(mark, slices=((BLACK, 1),))
            case Area(fill=str(fill)) if fill in self._catchments:
                return replace(mark, fill=self._catchments[fill], outline=_DARK, width=mark.width / 2)
            case Area():
                edge = mark.outline and (grey(mark.outline) if mark.outline in (BORDER, COAST) else _DARK)
                return replace(mark, fill=mark.fill and self.fill(mark.fill), outline=edge)
            case Disc(slices=[(str(colour), _), *_]) if mark.radius < _SPACING:
                # Too small to show a hatching. The land around it does.
                slice_ = (_DARK if colour in self._facilities else "#bdbdbd", 1)
                return replace(mark, slices=(slice_,), outline=BLACK if mark.square else None)
            case Disc():
                slices = tuple((self.fill(fill), part) for fill, part in mark.slices)
                return replace(mark, slices=slices, outline=mark.outline and grey(mark.outline))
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
                return replace(mark, label=replace(label, lines=lines, plate=label.plate and grey(label.plate)))


def _legible(colour: str) -> str:
    return colour if colour == WHITE else min(grey(colour), _DARK)
