"""A game in a notebook: the live file in a frame, and a still picture where frames are not allowed."""

import base64
import html
import re

from flgviz.errors import InputError
from flgviz.files.document.model import Document
from flgviz.game.equilibrium import Equilibrium
from flgviz.live.options import LiveOptions
from flgviz.live.page import UNTITLED, is_solved, picture_page
from flgviz.live.runs import run_of
from flgviz.live.static_layout import laid_out
from flgviz.live.still import still

_MOST_REPLAYED = 200
"""A limit on vertices times facilities. Recording the run of a larger game would hold up its cell."""
_MAP_HEIGHT = 560
_DIAGRAM_HEIGHT = 480
_OPTIONS = LiveOptions()


def bundle_of(document: Document) -> dict[str, str]:
    """Return what a notebook can show of a game, by media type. That is nothing if it is too large to draw."""
    try:
        picture = laid_out(document, _OPTIONS)
    except InputError:
        return {}
    svg = still(picture)
    run = [] if is_solved(document) else _run(document)
    if run is None:
        return {"image/svg+xml": svg}
    title = html.escape(document.title or UNTITLED)
    source = re.sub('[&"]', lambda sign: html.escape(sign[0]), picture_page(picture, _OPTIONS, run).decode())
    height = _MAP_HEIGHT if picture.geometry.is_map else _DIAGRAM_HEIGHT
    # GitHub and an untrusted notebook drop the frame, and with it what hides the picture.
    frame = (
        "<style>iframe.flgviz+img{display:none!important}</style>"
        f'<iframe class="flgviz" title="{title}" sandbox="allow-scripts allow-downloads" allow="fullscreen" '
        f'style="width:100%;height:{height}px;border:1px solid #8884;'
        f'border-radius:8px;box-sizing:border-box" srcdoc="{source}"></iframe>'
        f'<img alt="{title}" src="data:image/svg+xml;base64,{base64.b64encode(svg.encode()).decode()}">'
    )
    return {"text/html": f"<div>{frame}</div>", "image/svg+xml": svg}


def still_of(document: Document) -> str | None:
    """Return the still picture alone, or None for a game that is too large to draw."""
    try:
        return still(laid_out(document, _OPTIONS))
    except InputError:
        return None


def _run(document: Document) -> list[Equilibrium] | None:
    """Return the run to replay under a rule that the file cannot solve, or None if it cannot be had quickly."""
    if document.host.size * len(document.facilities) > _MOST_REPLAYED:
        return None
    try:
        return run_of(document)
    except InputError:  # It is too long, or a program's own rule fails on another placement.
        return None
