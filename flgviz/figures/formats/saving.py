"""The one place where a matplotlib figure becomes bytes. The same figure always gives the same ones."""

import base64
import hashlib
import html
import io
import logging
import re
import threading
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import matplotlib.style
from fontTools import subset
from matplotlib import font_manager
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure

from flgviz.errors import InputError
from flgviz.files.document import embedded

MOST_PIXELS = 100_000_000
_STYLE: Any = {"pdf.fonttype": 42, "svg.fonttype": "none", "svg.hashsalt": "flgviz", "font.family": "DejaVu Sans"}
_STYLE["text.hinting"] = "no_hinting"  # Or a PNG's words are not as wide as they were measured.
_PDF_METADATA = {"Creator": "flgviz", "Producer": None, "CreationDate": None}
_SVG_METADATA = dict.fromkeys(["Creator", "Date", "Format", "Type"])
# Computer Modern's files have odd dates, which fontTools would remark on.
logging.getLogger("fontTools.ttLib.tables._h_e_a_d").setLevel(logging.ERROR)
# matplotlib's settings are global, and the server has several threads.
_LOCK = threading.RLock()
_styled = ContextVar("styled", default=False)

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_TAG = re.compile("<[a-z][^>]*>")
_REFERENCE = re.compile(r'(url\(#|href="#)([^)"]+)')
_ID_OR_REFERENCE = re.compile(r'( id="|url\(#|href="#)([^)"]+)')
_LETTERING = re.compile(r'(<(?:text|tspan)\b[^>]*? style=")([^"]*font-family[^"]*)("[^>]*>)([^<]*)')


@contextmanager
def house_style() -> Iterator[None]:
    """Our settings in place of the user's. Build figures inside it. It nests, and admits one thread at a time."""
    if _styled.get():
        yield
        return
    with _LOCK, matplotlib.style.context(["default", _STYLE]):
        token = _styled.set(True)
        try:
            yield
        finally:
            _styled.reset(token)


def to_bytes(figure: Figure, suffix: str, dpi: float, transparent: bool, game: str = "") -> bytes:
    """The figure at its own size, as .svg, .pdf or .png. It carries `game`, the fragment of a link."""
    with house_style(), _own_metadata():
        if suffix == ".svg":
            text = io.StringIO()
            figure.savefig(text, format="svg", backend="svg", dpi=dpi, transparent=transparent, metadata=_SVG_METADATA)
            svg = _self_contained(text.getvalue())
            carried = f' data-{embedded.KEY}="{html.escape(game)}"' * bool(game)
            return re.sub("<svg [^>]*", lambda tag: tag[0] + carried, svg, count=1).encode()
        if suffix == ".png":
            _check_pixels(figure, dpi)
        backend, metadata = {".pdf": ("pdf", _PDF_METADATA), ".png": ("agg", {"Software": "flgviz"})}[suffix]
        data = io.BytesIO()
        metadata = _carrying(metadata, game)
        figure.savefig(data, format=suffix[1:], backend=backend, dpi=dpi, transparent=transparent, metadata=metadata)
        return data.getvalue()


def to_pages(figures: Iterable[Figure], transparent: bool, game: str = "") -> bytes:
    """A PDF with a page for each figure. Each is asked for only when the one before is written."""
    data = io.BytesIO()
    with house_style(), _own_metadata(), PdfPages(data, metadata=_carrying(_PDF_METADATA, game)) as pages:
        for figure in figures:
            pages.savefig(figure, transparent=transparent)
    return data.getvalue()


def _carrying(metadata: Any, game: str) -> Any:
    return {**metadata, embedded.KEY: game} if game else metadata


@contextmanager
def _own_metadata() -> Iterator[None]:
    """PDF allows any key among a document's information, and matplotlib warns of those that it does not know."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Unknown infodict keyword")
        yield


def _check_pixels(figure: Figure, dpi: float) -> None:
    width, height = (int(inches * dpi) for inches in figure.get_size_inches())
    if width * height > MOST_PIXELS:
        raise InputError(
            f"{width:,} × {height:,} pixels are more than the limit of {MOST_PIXELS:,}. "
            "Choose a lower resolution, or SVG or PDF."
        )


def _self_contained(svg: str) -> str:
    """An SVG that needs no installed font, and leaves alone a page that inlines it."""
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
    """matplotlib gives the same id to different clip paths in different figures."""
    used = dict.fromkeys(name for tag in _TAG.findall(svg) for _, name in _REFERENCE.findall(tag))
    names = {name: f"{prefix}-{number}" for number, name in enumerate(used)}
    return _TAG.sub(lambda tag: _ID_OR_REFERENCE.sub(lambda use: use[1] + names.get(use[2], use[2]), tag[0]), svg)


@dataclass(frozen=True)
class _Face:
    path: font_manager.FontPath
    weight: str
    slant: str


def _with_fonts(svg: str, prefix: str) -> tuple[str, str]:
    """The SVG with its text set in embedded fonts, and their rules.

    The fonts are read off the SVG, since only there are ticks and formulas laid out. The plain names stay behind the
    embedded ones, for editors that ignore @font-face.
    """
    letters: dict[str, set[str]] = {}
    for _, style, _, text in _LETTERING.findall(svg):
        letters.setdefault(style, set()).update(html.unescape(text))
    needed: dict[_Face, set[str]] = {}
    restyled = {}
    for style, left in letters.items():
        names = ""
        for face in _faces(style):
            known = font_manager.get_font(face.path).get_charmap()
            if found := {letter for letter in left if ord(letter) in known}:
                needed.setdefault(face, set()).update(found)
                left -= found
                names += f"{prefix}-{list(needed).index(face)}, "
        restyled[style] = style.replace("font-family: ", f"font-family: {names}")
    rules = [
        f"@font-face{{font-family:{prefix}-{number};font-weight:{face.weight};font-style:{face.slant};"
        f"src:url(data:font/woff;base64,{base64.b64encode(_woff(face.path, frozenset(found))).decode()})}}"
        for number, (face, found) in enumerate(needed.items())
    ]
    return _LETTERING.sub(lambda match: match[1] + restyled[match[2]] + match[3] + match[4], svg), "\n".join(rules)


def _faces(style: str) -> Iterator[_Face]:
    """The fonts that matplotlib tries for a text of this CSS style, in order."""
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
