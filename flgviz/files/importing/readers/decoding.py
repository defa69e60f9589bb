"""Bytes to text with plain line ends, in the encoding that the user or the file names."""

import codecs
import re

from flgviz.errors import Advised, InputError, Remedy, quoted
from flgviz.files.document import json_text

_DECLARED = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.-]+)["']""")
_STRAY = re.compile("[\udc80-\udcff]")
_ACCENTED = re.compile("[\x80-\ud7ff]")
_NAME_IT = Remedy("encoding", "Or choose its encoding")


class ZeroByteError(InputError):
    """The file is binary, as a zero byte in this line shows."""

    def __init__(self, line: int) -> None:
        super().__init__(line)
        self.line = line

    def __str__(self) -> str:
        return f"line {self.line} has a zero byte, so this is not readable text, nor an xlsx workbook."


def decode(data: bytes, encoding: str | None) -> tuple[str, list[str]]:
    """Return a file's text, and a warning if its encoding had to be assumed."""
    declared = _DECLARED.match(data)
    if encoding is None and declared and not declared[1].lower().startswith(b"utf"):
        encoding = declared[1].decode()
    text, warnings = _detect(data) if encoding is None else (_named(data, encoding), [])
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise ZeroByteError(line)
    if not text or text.isspace():
        raise InputError("the file is empty.")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    # Text copied from Markdown keeps its code fence. The lines keep their numbers.
    fenced = re.fullmatch(r"(\s*)```\w*(\n.*\n)```\s*", text, re.DOTALL)
    return fenced[1] + fenced[2] if fenced else text, warnings


def as_utf8(text: str, data: bytes) -> bytes:
    """Return a text in UTF-8. That is `data`, its file, if they are the same, since a long copy is slow to make."""
    step = 1 << 16
    are_same = (data.startswith(text[first : first + step].encode(), first) for first in range(0, len(text), step))
    return data if len(text) == len(data) and text.isascii() and all(are_same) else text.encode(errors="replace")


def _detect(data: bytes) -> tuple[str, list[str]]:
    """Decode a file that names no encoding. One that is mostly UTF-8 stays so, and only its stray bytes do not."""
    try:
        text, warnings = json_text.decode(data)
    except InputError:
        raise InputError(
            Advised("this is not readable text, nor an xlsx workbook. Save it as UTF-8.", _NAME_IT)
        ) from None
    if not warnings:
        return text, []
    mostly = data.decode("utf-8-sig", errors="surrogateescape")
    if len(_STRAY.findall(mostly)) > len(_ACCENTED.findall(mostly)):
        return text, [Advised(warnings[0], _NAME_IT)]
    line = mostly.count("\n", 0, next(_STRAY.finditer(mostly)).start()) + 1
    mended = _STRAY.sub(lambda stray: bytes([ord(stray[0]) - 0xDC00]).decode("cp1252"), mostly)
    return mended, [
        f"Line {line} has bytes that are not UTF-8, which were read as Windows-1252. Check the names there."
    ]


def _named(data: bytes, encoding: str) -> str:
    try:
        return data.decode("utf-8" if data.startswith(codecs.BOM_UTF8) else encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"line {line} is not text in the encoding {quoted(encoding)}.") from None
    except (LookupError, ValueError):
        raise InputError(f"the encoding {quoted(encoding)} is unknown. Use a name such as utf-8 or cp1250.") from None
