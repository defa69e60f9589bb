"""The game inside a figure that flgviz wrote. Each format carries it as the fragment of a link."""

import html
import io
import re

from flgviz.errors import InputError
from flgviz.files.document import link

KEY = "flgviz"
TEX_COMMENT = "While flgviz runs, this link opens the game:"
"""In LaTeX, this comment stands above the link."""

_FRAGMENT = rb"(flgviz=[\w=&;%.~-]+)"
_IN_PDF = re.compile(rb"/flgviz\s*\(%s\)" % _FRAGMENT)
_IN_SVG = re.compile(rb"<svg\b[^<>]*?\sdata-flgviz=[\"']%s[\"']" % _FRAGMENT)
# A long link goes on in further comments, which have no space in them.
_IN_TEX = re.compile(rb"(?m)^%% %s\r?\n%% \S*?#(flgviz=\S+(?:\r?\n%% [\w=&%%.~-]+(?=\r?$))*)" % TEX_COMMENT.encode())
_SVG = re.compile(rb"(?s)(\xef\xbb\xbf)?(\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>]*>)*+<svg\b")
_TEX = re.compile(rb"\\documentclass\b|\\begin\{tikzpicture\}")


def game_in(data: bytes, name: str) -> tuple[bytes, str] | None:
    """Return the game file inside an exported figure and that figure's name, or None for a file of another kind."""
    carried = _fragments_in(data, name)
    if carried is None:
        return None
    kind, fragments = carried
    if not fragments:
        raise InputError(
            f"this is {kind} with no game in it. flgviz opens the figures that it wrote itself, "
            "unless they were written without the game, or another program has saved them since."
        )
    if len(set(fragments)) > 1:
        raise InputError(f"this holds {len(set(fragments))} figures of flgviz. Open the file of one of them.")
    fragment = fragments[0].decode(errors="replace")
    if "&amp;" in fragment:
        fragment = html.unescape(fragment)
    return link.read_fragment(fragment)[0], link.figure_of(fragment)


def _fragments_in(data: bytes, name: str) -> tuple[str, list[bytes]] | None:
    """Return what a message calls this kind of file and the fragments in it, or None if it can be no figure."""
    if data.startswith(b"%PDF"):
        return "a PDF", _IN_PDF.findall(data)
    if data.startswith(b"\x89PNG"):
        return "a picture", _in_png(data)
    if _SVG.match(data[:10_000]):
        return "a picture", _IN_SVG.findall(data)
    wrapped = _IN_TEX.findall(data) if TEX_COMMENT.encode() in data else []
    if wrapped or (name.lower().endswith((".tex", ".tikz")) and _TEX.search(data)):
        return "LaTeX", [re.sub(rb"\r?\n% ", b"", lines) for lines in wrapped]
    return None


def _in_png(data: bytes) -> list[bytes]:
    from PIL import PngImagePlugin

    try:
        text = PngImagePlugin.PngImageFile(io.BytesIO(data)).info.get(KEY)  # It reads up to the pixels.
    except (OSError, SyntaxError, ValueError):
        return []
    return [text.encode()] if isinstance(text, str) else []
