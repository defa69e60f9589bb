"""The named colours and styles at the top of a TikZ picture, collected while its body is written."""

from collections.abc import Sequence

from flgviz.scene.marks import palette
from flgviz.scene.marks.placed import Fill, Hatch

_NAMES = {
    palette.INK: "ink",
    palette.SOFT_INK: "soft ink",
    palette.IDLE_ARC: "idle",
    palette.UNCOVERED: "uncovered",
    palette.LAND: "land",
    palette.BORDER: "border",
}
_NAMES |= {palette.grey(colour): name for colour, name in _NAMES.items()}
_BUILT_IN = {palette.WHITE: "white", "#000000": "black"}
_PATTERNS = {
    (45,): "north east lines",
    (135,): "north west lines",
    (0,): "horizontal lines",
    (90,): "vertical lines",
    (0, 90): "grid",
    (45, 135): "crosshatch",
}


class Styles:
    """Gives each distinct colour and style a name when it is first used, and then lists their definitions."""

    def __init__(self, facilities: Sequence[Fill]) -> None:
        # If facilities share a fill, it is named after the first of them.
        self._facility_of = {fill: f"f{number}" for number, fill in reversed(list(enumerate(facilities, 1)))}
        self._colours: dict[str, str] = {}
        self._styles: dict[tuple[str, str], str] = {}

    def colour(self, colour: str, role: str) -> str:
        """Return the name of a colour. It is named after `role`, unless it is a facility's or has a name of its own."""
        if colour in _BUILT_IN:
            return _BUILT_IN[colour]
        if colour not in self._colours:
            name = self._facility_of.get(colour) or _NAMES.get(colour) or role
            self._colours[colour] = _unused_name(name, list(self._colours.values()))
        return self._colours[colour]

    def fill(self, fill: Fill, role: str) -> str:
        """Return the TikZ option that fills a path with this colour or hatching."""
        if not isinstance(fill, Hatch):
            return f"fill={self.colour(fill, role)}"
        ground = self.colour(fill.ground, "ground")
        lines = self.colour(fill.colour, "hatching")
        name = f"{self._facility_of.get(fill, role)} hatching"
        return self.style(name, f"preaction={{fill={ground}}}, pattern={_PATTERNS[fill.angles]}, pattern color={lines}")

    def style(self, role: str, options: str) -> str:
        """Return the name of a style with these options. Different styles for one role are numbered."""
        if (role, options) not in self._styles:
            self._styles[role, options] = _unused_name(role, list(self._styles.values()))
        return self._styles[role, options]

    @property
    def has_patterns(self) -> bool:
        return any(", pattern=" in options for _, options in self._styles)

    def colour_lines(self) -> list[str]:
        return [rf"\definecolor{{{name}}}{{HTML}}{{{colour[1:].upper()}}}" for colour, name in self._colours.items()]

    def style_lines(self) -> list[str]:
        return [f"  {name}/.style={{{options}}}," for (_, options), name in self._styles.items()]


def _unused_name(name: str, taken: Sequence[str]) -> str:
    candidates = (name if number == 1 else f"{name} {number}" for number in range(1, len(taken) + 2))
    used = set(taken)
    return next(candidate for candidate in candidates if candidate not in used)
