"""Bytes to text with plain line ends, in the encoding that the user or the file names."""

import codecs
import re

from flgviz.errors import InputError, quoted
from flgviz.files import json_text

_DECLARED = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.-]+)["']""")


def decode(data: bytes, encoding: str | None) -> tuple[str, list[str]]:
    """Return a file's text, and a warning if its encoding had to be assumed."""
    declared = _DECLARED.match(data)
    if encoding is None and declared and not declared[1].lower().startswith(b"utf"):
        encoding = declared[1].decode()
    text, warnings = _detect(data) if encoding is None else (_named(data, encoding), [])
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        raise InputError("this is not readable text, nor an xlsx workbook.")
    if not text.strip():
        raise InputError("the file is empty.")
    return re.sub(r"\r+\n|\r", "\n", text), warnings


def _detect(data: bytes) -> tuple[str, list[str]]:
    try:
        text, warnings = json_text.decode(data)
    except InputError:
        raise InputError(
            "this is not readable text, nor an xlsx workbook. Save it as UTF-8, or name its encoding with --encoding."
        ) from None
    return text, warnings


def _named(data: bytes, encoding: str) -> str:
    try:
        return data.decode("utf-8" if data.startswith(codecs.BOM_UTF8) else encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"line {line} is not text in the encoding {quoted(encoding)}.") from None
    except (LookupError, ValueError):
        raise InputError(f"the encoding {quoted(encoding)} is unknown. Use a name such as utf-8 or cp1250.") from None
