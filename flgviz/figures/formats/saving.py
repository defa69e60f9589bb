"""Turns a matplotlib figure into the bytes of a file. The same figure always gives the same bytes."""

import html
import io
import re
import threading
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

import matplotlib.style
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure

from flgviz.errors import InputError
from flgviz.figures.formats.svg import self_contained
from flgviz.files.document import embedded

MOST_PIXELS = 100_000_000
_STYLE: Any = {
    "pdf.fonttype": 42,  # TrueType, in place of Type 3 fonts.
    "svg.fonttype": "none",  # Text stays text.
    "svg.hashsalt": "flgviz",  # Otherwise ids would be random.
    "font.family": "DejaVu Sans",
    "text.hinting": "no_hinting",  # Otherwise a PNG's words would not be as wide as they were measured.
}
_PDF_METADATA = {"Creator": "flgviz", "Producer": None, "CreationDate": None}
_SVG_METADATA = dict.fromkeys(["Creator", "Date", "Format", "Type"])
# matplotlib's settings are global, and the server has several threads.
_LOCK = threading.RLock()
_styled = ContextVar("styled", default=False)


@contextmanager
def house_style() -> Iterator[None]:
    """Use flgviz's settings for matplotlib in place of the user's. Build and save figures inside it.

    It may be nested, and admits one thread at a time.
    """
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
    """Save the figure at its own size as .svg, .pdf or .png. `game` is the fragment of a link, to embed in it."""
    with house_style(), _quiet_about_metadata():
        if suffix == ".svg":
            return _svg(figure, dpi, transparent, game)
        if suffix == ".png":
            _check_pixels(figure, dpi)
        backend, metadata = {".pdf": ("pdf", _PDF_METADATA), ".png": ("agg", {"Software": "flgviz"})}[suffix]
        data = io.BytesIO()
        metadata = _with_game(metadata, game)
        figure.savefig(data, format=suffix[1:], backend=backend, dpi=dpi, transparent=transparent, metadata=metadata)
        return data.getvalue()


def _svg(figure: Figure, dpi: float, transparent: bool, game: str) -> bytes:
    text = io.StringIO()
    figure.savefig(text, format="svg", backend="svg", dpi=dpi, transparent=transparent, metadata=_SVG_METADATA)
    svg = self_contained(text.getvalue())
    if game:
        attribute = f' data-{embedded.KEY}="{html.escape(game)}"'
        svg = re.sub("<svg [^>]*", lambda tag: tag[0] + attribute, svg, count=1)
    return svg.encode()


def to_pages(figures: Iterable[Figure], transparent: bool, game: str = "") -> bytes:
    """Save a PDF with a page for each figure. A figure is asked for only once the one before it is written."""
    data = io.BytesIO()
    with house_style(), _quiet_about_metadata(), PdfPages(data, metadata=_with_game(_PDF_METADATA, game)) as pages:
        for figure in figures:
            pages.savefig(figure, transparent=transparent)
    return data.getvalue()


def _with_game(metadata: Any, game: str) -> Any:
    return {**metadata, embedded.KEY: game} if game else metadata


@contextmanager
def _quiet_about_metadata() -> Iterator[None]:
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
