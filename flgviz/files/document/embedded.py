"""The game inside a figure that flgviz wrote. Each format carries it as the fragment of a link."""

import html
import io
import re

from flgviz.errors import InputError
from flgviz.files.document import link

KEY = "flgviz"
TEX_MARK = "While flgviz runs, this link opens the game:"

_FRAGMENT = rb"(flgviz=[\w=&;%.~-]+)"
_IN_PDF = re.compile(rb"/flgviz\s*\(%s\)" % _FRAGMENT)
_IN_SVG = re.compile(rb"<svg\b[^<>]*?\sdata-flgviz=[\"']%s[\"']" % _FRAGMENT)
# A long link goes on in further comments, which have no space in them.
_IN_TEX = re.compile(rb"(?m)^%% %s\r?\n%% \S*?#(flgviz=\S+(?:\r?\n%% [\w=&%%.~-]+(?=\r?$))*)" % TEX_MARK.encode())
_SVG = re.compile(rb"(?s)(\xef\xbb\xbf)?(\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>]*>)*+<svg\b")
_TEX = re.compile(rb"\\documentclass\b|\\begin\{tikzpicture\}")


def game_in(data: bytes, name: str) -> tuple[bytes, str] | None:
    """The game file and the name of its figure, or None if this is no figure."""
    if data.startswith(b"%PDF"):
        kind = "a PDF"
        found = _IN_PDF.findall(data)
    elif data.startswith(b"\x89PNG"):
        kind = "a picture"
        found = _in_png(data)
    elif _SVG.match(data[:10_000]):
        kind = "a picture"
        found = _IN_SVG.findall(data)
    elif found := _IN_TEX.findall(data) if TEX_MARK.encode() in data else []:
        kind = "LaTeX"
        found = [re.sub(rb"\r?\n% ", b"", each) for each in found]
    elif name.lower().endswith((".tex", ".tikz")) and _TEX.search(data):
        kind = "LaTeX"
    else:
        return None
    if not found:
        raise InputError(
            f"this is {kind} with no game in it. flgviz opens the figures that it wrote itself, "
            "unless they were written without the game, or another program has saved them since."
        )
    if len(set(found)) > 1:
        raise InputError(f"this holds {len(set(found))} figures of flgviz. Open the file of one of them.")
    fragment = found[0].decode(errors="replace")
    fragment = html.unescape(fragment) if "&amp;" in fragment else fragment
    return link.read_fragment(fragment)[0], link.figure_of(fragment)


def _in_png(data: bytes) -> list[bytes]:
    from PIL import PngImagePlugin

    try:
        text = PngImagePlugin.PngImageFile(io.BytesIO(data)).info.get(KEY)  # It reads up to the pixels.
    except (OSError, SyntaxError, ValueError):
        return []
    return [text.encode()] if isinstance(text, str) else []
