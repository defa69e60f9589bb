"""A game file in the fragment of a link: `flgviz=1&view=<view>&game=<zlib, in URL-safe base64>`."""

import base64
import binascii
import zlib
from urllib.parse import parse_qsl, quote

from flgviz import limits
from flgviz.errors import InputError, quoted

VERSION = 1
LONGEST = 32_000
"""A link may have so many characters. Browsers take more, but mail and chat programs cut such links."""


def write_fragment(text: str, view: str, figure: str = "") -> str:
    """Pack a game file into a fragment. An exported picture also names the `figure` that it shows."""
    packed = base64.urlsafe_b64encode(zlib.compress(text.encode(), 9)).decode().rstrip("=")
    fragment = f"flgviz={VERSION}&view={view}&game={packed}"
    return f"{fragment}&figure={quote(figure, safe='')}" if figure else fragment


def figure_of(fragment: str) -> str:
    """Return the name of the figure that a fragment shows, or "" if it names none."""
    return dict(parse_qsl(fragment)).get("figure", "")


def read_fragment(fragment: str) -> tuple[bytes, str]:
    """Return the game file and the view."""
    fields = dict(parse_qsl(fragment.removeprefix("#")))
    version = fields.get("flgviz", "")
    if version != str(VERSION):
        raise InputError(
            f"The link has version {quoted(version)}, and this flgviz reads {VERSION}. Upgrade to open it."
        )
    unpacker = zlib.decompressobj()
    try:
        data = unpacker.decompress(base64.urlsafe_b64decode(fields.get("game", "") + "=="), limits.FILE_BYTES.most + 1)
    except (binascii.Error, zlib.error, ValueError):
        data = b""
    if len(data) > limits.FILE_BYTES.most:
        raise InputError("The link unpacks to more than the limit of 100 MB.")
    if not unpacker.eof:
        raise InputError("The link is cut off or damaged. Ask for it again, or for the game file.")
    return data, fields.get("view", "")
