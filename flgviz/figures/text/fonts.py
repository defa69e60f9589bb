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
_IN_CM = re.compile(r"[ !#-;=?-\[\]a-z]")
"""Computer Modern comes in TeX's encoding, which has other glyphs at the other codes."""


@cache
def _families() -> list[str]:
    """matplotlib's own text fonts first. Then the system's, TrueType first, since a PDF embeds that best."""
    upright = [entry for entry in font_manager.fontManager.ttflist if entry.style == "normal"]
    upright.sort(key=lambda entry: (not entry.fname.lower().endswith(".ttf"), entry.name))
    unfit = ("Last Resort", "cm", "STIX", "DejaVu", "Noto Color", "Apple Color")
    others = dict.fromkeys(each.name for each in upright if not each.name.startswith(unfit))
    return [_FAMILIES["sans"], _FAMILIES["times"], *others]


@cache
def _signs(family: str) -> frozenset[int]:
    try:
        with quiet_about_glyphs():
            path = font_manager.findfont(FontProperties(family=[family]))
        return frozenset(font_manager.get_font(path).get_charmap())
    except (OSError, RuntimeError, ValueError):
        return frozenset()


@lru_cache(maxsize=4096)
def _family_of(sign: str) -> str | None:
    return next((family for family in _families() if ord(sign) in _signs(family)), None)


def font_of(font: str, run: Run, size: float) -> FontProperties:
    """`font` is one of `FONTS`. Other families stand in for the characters that it lacks."""
    first = [_FAMILIES[font]]
    weight = "bold" if run.bold else "normal"
    if font == "cm":
        first = [_FAMILIES["times"]]
        if run.kind == "maths" or all(_IN_CM.match(sign) or ord(sign) not in _signs("cmr10") for sign in run.text):
            first = ["cmb10" if run.bold else "cmr10", *first]
            weight = "normal"
    others = [_family_of(sign) for sign in run.text if ord(sign) not in _signs(first[-1])]
    families = list(dict.fromkeys([*first, *filter(None, others)]))
    return FontProperties(family=families, size=size, weight=weight, math_fontfamily=_MATHS[font])


def settings(font: str) -> dict[str, object]:
    """For matplotlib's own text, as on a chart."""
    families = list(dict.fromkeys([_FAMILIES[font], _FAMILIES["times"] if font == "cm" else _FAMILIES["sans"]]))
    return {"font.family": families, "mathtext.fontset": _MATHS[font], "axes.formatter.use_mathtext": font == "cm"}


def source_of(run: Run) -> str:
    """What matplotlib is to set. Only a run of maths may be parsed."""
    if run.kind != "maths":
        return run.text
    # TeX leaves no space around a comma or an operator in an index, and matplotlib would.
    text = re.sub(r"([_^])([*+-]|\\(?:ast|star|dagger|circ)\b)", r"\1{\2}", run.text)
    return "$" + re.sub(r"[_^]\{[^{}]*\}", _closed_up, text) + "$"


def _closed_up(index: re.Match[str]) -> str:
    return re.sub(r"[*+=-]|\\(?:ast|star|dagger|circ)\b", r"\\!\g<0>\\!", index[0]).replace(",", "{,}")


@contextmanager
def quiet_about_glyphs() -> Iterator[None]:
    """`missing_glyphs` says it once, and in the user's terms."""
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
    """In ems."""

    def measure(text: str) -> float:
        return text_to_path.get_text_width_height_descent(text, font_of(font, run, 1), run.kind == "maths")[0]

    with quiet_about_glyphs():
        # Between brackets, or spaces at either end would not count.
        return measure(source_of(run)) if run.kind == "maths" else measure(f"[{run.text}]") - measure("[]")


def missing_glyphs(texts: Iterable[str]) -> list[str]:
    """A warning, if no font on this machine has some character of these texts."""
    lacking = [sign for sign in dict.fromkeys("".join(texts)) if sign.isprintable() and not _family_of(sign)]
    if not lacking:
        return []
    listed = ", ".join(f"{sign} (U+{ord(sign):04X})" for sign in lacking[:8]) + " and more" * (len(lacking) > 8)
    return [f"No installed font has {listed}, so a box may stand there. Install a font for that script."]
