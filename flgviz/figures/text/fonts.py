"""The fonts of figures. They ship with matplotlib, so a figure is laid out alike on every machine."""

import logging
import re
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache, lru_cache

from matplotlib import font_manager
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from flgviz.scene.marks.kinds import Run

_FAMILIES = {"sans": "DejaVu Sans", "times": "STIXGeneral", "cm": "cmr10"}
_MATHS = {"sans": "dejavusans", "times": "stix", "cm": "cm"}
_MOST_LISTED = 8
_IN_CM = re.compile(r"[ !#-;=?-\[\]a-z]")
"""The characters that Computer Modern has at their ASCII codes. It is in TeX's encoding, which differs elsewhere."""


@cache
def _families() -> list[str]:
    """List the fallback families: matplotlib's, and then the system's with TrueType first, which PDF embeds best."""
    upright = [entry for entry in font_manager.fontManager.ttflist if entry.style == "normal"]
    upright.sort(key=lambda entry: (not entry.fname.lower().endswith(".ttf"), entry.name))
    unfit = ("Last Resort", "cm", "STIX", "DejaVu", "Noto Color", "Apple Color")
    others = dict.fromkeys(entry.name for entry in upright if not entry.name.startswith(unfit))
    return [_FAMILIES["sans"], _FAMILIES["times"], *others]


@cache
def _code_points(family: str) -> frozenset[int]:
    """Return the characters that a family has, or none if its file cannot be read."""
    try:
        with quiet_about_glyphs():
            path = font_manager.findfont(FontProperties(family=[family]))
        return frozenset(font_manager.get_font(path).get_charmap())
    except (OSError, RuntimeError, ValueError):
        return frozenset()


@lru_cache(maxsize=4096)
def _family_of(sign: str) -> str | None:
    """Return the first fallback family that has this character."""
    return next((family for family in _families() if ord(sign) in _code_points(family)), None)


def font_of(font: str, run: Run, size: float) -> FontProperties:
    """Return matplotlib's font for a run in one of `FONTS`. Other families stand in for the characters it lacks."""
    preferred = [_FAMILIES[font]]
    weight = "bold" if run.bold else "normal"
    if font == "cm" and _suits_computer_modern(run):
        preferred = ["cmb10" if run.bold else "cmr10", _FAMILIES["times"]]
        weight = "normal"  # Its bold face is a family of its own.
    elif font == "cm":
        preferred = [_FAMILIES["times"]]
    fallbacks = [_family_of(sign) for sign in run.text if ord(sign) not in _code_points(preferred[-1])]
    families = list(dict.fromkeys([*preferred, *filter(None, fallbacks)]))
    return FontProperties(family=families, size=size, weight=weight, math_fontfamily=_MATHS[font])


def _suits_computer_modern(run: Run) -> bool:
    """Return whether no character would get a wrong glyph. One that gets no glyph falls back to another family."""
    if run.kind == "maths":
        return True
    return all(_IN_CM.match(sign) or ord(sign) not in _code_points("cmr10") for sign in run.text)


def settings(font: str) -> dict[str, object]:
    """Return the rcParams that set matplotlib's own text, as on a chart, in one of `FONTS`."""
    families = list(dict.fromkeys([_FAMILIES[font], _FAMILIES["times"] if font == "cm" else _FAMILIES["sans"]]))
    return {"font.family": families, "mathtext.fontset": _MATHS[font], "axes.formatter.use_mathtext": font == "cm"}


def source_of(run: Run) -> str:
    """Return the string for matplotlib to set. The caller must turn off `parse_math` unless the run is maths."""
    if run.kind != "maths":
        return run.text
    # TeX leaves no space around a comma or an operator in an index, and matplotlib would.
    text = re.sub(r"([_^])([*+-]|\\(?:ast|star|dagger|circ)\b)", r"\1{\2}", run.text)
    return "$" + re.sub(r"[_^]\{[^{}]*\}", _without_spacing, text) + "$"


def _without_spacing(index: re.Match[str]) -> str:
    return re.sub(r"[*+=-]|\\(?:ast|star|dagger|circ)\b", r"\\!\g<0>\\!", index[0]).replace(",", "{,}")


@contextmanager
def quiet_about_glyphs() -> Iterator[None]:
    """Silence matplotlib's warnings about glyphs. `missing_glyphs` says the same once, in the user's terms."""
    log = logging.getLogger(font_manager.__name__)
    level = log.level
    log.setLevel(logging.ERROR)  # A fallback font may have one weight alone.
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing from|Matplotlib currently does not support")
            yield
    finally:
        log.setLevel(level)


@lru_cache(maxsize=8192)
def width_of(font: str, run: Run) -> float:
    """Measure a run in one of `FONTS`, in ems."""

    def measure(text: str) -> float:
        return text_to_path.get_text_width_height_descent(text, font_of(font, run, 1), run.kind == "maths")[0]

    with quiet_about_glyphs():
        if run.kind == "maths":
            return measure(source_of(run))
        # Without the brackets, spaces at either end would not count.
        return measure(f"[{run.text}]") - measure("[]")


def missing_glyphs(texts: Iterable[str]) -> list[str]:
    """Return a warning if no font on this machine has some character of these texts, and else none."""
    lacking = [sign for sign in dict.fromkeys("".join(texts)) if sign.isprintable() and not _family_of(sign)]
    if not lacking:
        return []
    listed = ", ".join(f"{sign} (U+{ord(sign):04X})" for sign in lacking[:_MOST_LISTED])
    if len(lacking) > _MOST_LISTED:
        listed += " and more"
    return [f"No installed font has {listed}, so a box may stand there. Install a font for that script."]
