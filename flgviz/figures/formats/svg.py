"""Makes an SVG of matplotlib's self-contained: it needs no installed font, and leaves alone a page that inlines it."""

import base64
import hashlib
import html
import io
import logging
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from fontTools import subset
from matplotlib import font_manager

# Computer Modern's files have odd dates, which fontTools would remark on.
logging.getLogger("fontTools.ttLib.tables._h_e_a_d").setLevel(logging.ERROR)

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_TAG = re.compile("<[a-z][^>]*>")
_REFERENCE = re.compile(r'(url\(#|href="#)([^)"]+)')
_ID_OR_REFERENCE = re.compile(r'( id="|url\(#|href="#)([^)"]+)')
_TEXT_ELEMENT = re.compile(r'(<(?:text|tspan)\b[^>]*? style=")([^"]*font-family[^"]*)("[^>]*>)([^<]*)')
"""Its groups are the tag up to its style, the style, the rest of the tag, and the text."""


def self_contained(svg: str) -> str:
    """Embed the fonts, make the ids unique, and remove the style rule that would apply to a whole page."""
    svg = _NOT_XML.sub("\N{REPLACEMENT CHARACTER}", svg)
    prefix = "flg" + hashlib.sha256(svg.encode()).hexdigest()[:10]
    svg, font_rules = _with_fonts(_with_own_ids(svg, prefix), prefix)
    # The indentation inside a formula would count as spaces.
    svg = re.sub(r"\s+(?=<tspan )|(?<=</tspan>)\s+", "", svg)
    svg = re.sub(r"<text\b", '<text xml:space="preserve"', svg)
    # What matplotlib sets for every element of the page is inherited, so the root can hold it.
    everywhere = re.search(r"\*\{(.*?)\}(?=</style>)", svg)
    assert everywhere
    svg = svg.replace(everywhere[0], font_rules, 1)
    return svg.replace("<svg ", f'<svg style="{everywhere[1]}" ', 1)


def _with_own_ids(svg: str, prefix: str) -> str:
    """Rename the ids that are referred to. matplotlib gives one id to different clip paths in different figures."""
    used = dict.fromkeys(name for tag in _TAG.findall(svg) for _, name in _REFERENCE.findall(tag))
    names = {name: f"{prefix}-{number}" for number, name in enumerate(used)}
    return _TAG.sub(lambda tag: _ID_OR_REFERENCE.sub(lambda use: use[1] + names.get(use[2], use[2]), tag[0]), svg)


@dataclass(frozen=True)
class _Face:
    """A font file, with the CSS weight and style under which it is embedded."""

    path: font_manager.FontPath
    weight: str
    slant: str


def _with_fonts(svg: str, prefix: str) -> tuple[str, str]:
    """Return the SVG with its text set in embedded fonts, and the @font-face rules that embed them.

    The fonts are read off the SVG, since only there are ticks and formulas laid out. The plain names stay behind the
    embedded ones, for editors that ignore @font-face.
    """
    letters: dict[str, set[str]] = {}
    for _, style, _, text in _TEXT_ELEMENT.findall(svg):
        letters.setdefault(style, set()).update(html.unescape(text))
    needed: dict[_Face, set[str]] = {}
    restyled = {}
    for style, uncovered in letters.items():
        names = ""
        for face in _faces(style):
            known = font_manager.get_font(face.path).get_charmap()
            found = {letter for letter in uncovered if ord(letter) in known}
            if found:
                needed.setdefault(face, set()).update(found)
                uncovered -= found
                names += f"{prefix}-{list(needed).index(face)}, "
        restyled[style] = style.replace("font-family: ", f"font-family: {names}")
    rules = [
        f"@font-face{{font-family:{prefix}-{number};font-weight:{face.weight};font-style:{face.slant};"
        f"src:url(data:font/woff;base64,{base64.b64encode(_woff(face.path, frozenset(found))).decode()})}}"
        for number, (face, found) in enumerate(needed.items())
    ]
    return _TEXT_ELEMENT.sub(lambda match: match[1] + restyled[match[2]] + match[3] + match[4], svg), "\n".join(rules)


def _faces(style: str) -> Iterator[_Face]:
    """Yield the fonts that matplotlib tries for a text of this CSS style, in order."""
    css = dict(re.findall(r"font-(\w+): ([^;]+)", html.unescape(style)))
    weight = css.get("weight", "400")
    slant = css.get("style", "normal")
    for family in css["family"].split(", "):
        wanted = font_manager.FontProperties(
            family=[family.strip("'\"")], style=slant, weight=int(weight), stretch=css.get("stretch", "normal")
        )
        with suppress(ValueError):
            yield _Face(font_manager.findfont(wanted, fallback_to_default=False), weight, slant)


@lru_cache(maxsize=32)
def _woff(path: font_manager.FontPath, letters: frozenset[str]) -> bytes:
    """Return a font, reduced to these letters, as a WOFF file."""
    # The names that are kept include the font's copyright. Its timestamp stays as it was.
    options = subset.Options(flavor="woff", hinting=False, font_number=path.face_index, recalc_timestamp=False)
    # fontTools drops the tables that it does not know anyway, but logs a warning for each.
    options.drop_tables += ["FFTM", "PfEd", "BDF", "meta", "MATH", "feat", "morx"]
    data = io.BytesIO()
    with subset.load_font(path.path, options) as font:
        subsetter = subset.Subsetter(options)
        subsetter.populate(unicodes=sorted(map(ord, letters)))
        subsetter.subset(font)
        subset.save_font(font, data, options)
    return data.getvalue()
