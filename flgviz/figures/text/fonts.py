"""The font of figures. It ships with matplotlib, so a figure is laid out alike on every machine."""

import logging
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache, lru_cache

from matplotlib import font_manager
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from flgviz.scene.marks.kinds import Run

_FAMILY = "DejaVu Sans"


@cache
def _families() -> list[str]:
    """matplotlib's own text fonts first. Then the system's, TrueType first, since a PDF embeds that best."""
    upright = [entry for entry in font_manager.fontManager.ttflist if entry.style == "normal"]
    upright.sort(key=lambda entry: (not entry.fname.lower().endswith(".ttf"), entry.name))
    unfit = ("Last Resort", "cm", "STIX", "DejaVu", "Noto Color", "Apple Color")
    return [_FAMILY, "STIXGeneral", *dict.fromkeys(each.name for each in upright if not each.name.startswith(unfit))]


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


def font_of(run: Run, size: float) -> FontProperties:
    families = dict.fromkeys([_FAMILY, *filter(None, map(_family_of, run.text))])
    return FontProperties(family=list(families), size=size, weight="bold" if run.bold else "normal")


def source_of(run: Run) -> str:
    """What matplotlib is to set. Only a run of maths may be parsed."""
    return f"${run.text}$" if run.kind == "maths" else run.text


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
def width_of(run: Run) -> float:
    """In ems."""

    def measure(text: str) -> float:
        return text_to_path.get_text_width_height_descent(text, font_of(run, 1), run.kind == "maths")[0]

    with quiet_about_glyphs():
        # Between bars, or spaces at either end would not count.
        return measure(source_of(run)) if run.kind == "maths" else measure(f"|{run.text}|") - measure("||")


def missing_glyphs(texts: Iterable[str]) -> list[str]:
    """A warning, if no font on this machine has some character of these texts."""
    lacking = [sign for sign in dict.fromkeys("".join(texts)) if sign.isprintable() and not _family_of(sign)]
    if not lacking:
        return []
    listed = ", ".join(f"{sign} (U+{ord(sign):04X})" for sign in lacking[:8]) + " and more" * (len(lacking) > 8)
    return [f"No installed font has {listed}, so a box may stand there. Install a font for that script."]
