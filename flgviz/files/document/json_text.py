"""Bytes to JSON values and back, with every number kept exactly as it was written."""

import codecs
import re
from decimal import Decimal, DecimalException
from typing import Any

import numpy as np
import simplejson

from flgviz import limits
from flgviz.errors import InputError, quoted

Entry = dict[str, Any]

# UTF-32 comes first, since its little-endian byte order mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_NOT_PUNCTUATION = bytes(set(range(256)) - set(b'[]{},"'))
_SURROGATE = re.compile("[\ud800-\udfff]")


def decode(data: bytes) -> tuple[str, list[str]]:
    """Return a file's text, and a warning if its encoding had to be assumed."""
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), "utf-8-sig")
    if encoding == "utf-8-sig" and data[:2].count(0) == 1:
        # Without a byte order mark, UTF-16 shows in the zero byte of its first ASCII character.
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        return data.decode(encoding), []
    except UnicodeDecodeError as error:
        number = data.count(b"\n", 0, error.start) + 1
    if encoding == "utf-8-sig" and 0 not in data:
        try:
            return data.decode("cp1252"), [
                f"Line {number} is not UTF-8, so the file was read as Windows-1252. "
                "If names look wrong, save it as UTF-8."
            ]
        except UnicodeDecodeError:
            pass
    raise InputError(f"line {number} is not readable text. A game file is JSON, saved as UTF-8.")


def parse(text: str, levels_above: int = 0) -> Any:
    """Parse JSON within the limits, with each number that has decimals as a `Decimal`.

    If the value will become a part of a game file, `levels_above` counts the brackets that will stand around it.
    """
    if not text.strip():
        raise InputError("the file is empty.")
    _check_size(text, levels_above)
    try:
        return simplejson.loads(text, parse_float=_decimal, allow_nan=True, object_pairs_hook=_without_repeats)
    except simplejson.JSONDecodeError as error:
        cause = re.sub(r"( starting)? at$", "", error.msg.replace(" %r", ""))
        raise InputError(
            f"line {error.lineno}, column {error.colno}: this is not valid JSON ({cause[0].lower()}{cause[1:]})."
        ) from None
    except InputError:
        raise
    except (ValueError, DecimalException):
        raise InputError("a number in the file has too many digits.") from None


def _check_size(text: str, levels_above: int) -> None:
    """Check the limits on nesting and on the number of values, from the punctuation outside the strings.

    This comes before parsing, since a parsed value takes up to thirty times the memory of its text.
    """
    unescaped = text.encode(errors="replace").replace(b"\\\\", b"").replace(b'\\"', b"")
    # Most strings hold no punctuation, and are quickest to drop as a pair of quotation marks.
    punctuation = re.sub(rb'"[^"]*"?', b"", unescaped.translate(None, _NOT_PUNCTUATION).replace(b'""', b""))
    limits.NESTING.check(levels_above + _depth(punctuation.replace(b",", b"")))
    limits.JSON_VALUES.check(1 + sum(map(punctuation.count, b",[{")))


def _depth(brackets: bytes) -> int:
    """Return how deeply a sequence of brackets is nested."""
    codes = np.frombuffer(brackets, dtype=np.uint8)
    steps = np.where((codes == ord("[")) | (codes == ord("{")), np.int8(1), np.int8(-1))
    return int(np.cumsum(steps, dtype=np.int32).max(initial=0))


def _decimal(text: str) -> Decimal | int:
    """Read a number exactly. One such as 5e0 is written back as 5, so it must become an integer as 5 does."""
    number = Decimal(text)
    return int(str(number)) if ("e" in text or "E" in text) and number.as_tuple().exponent == 0 else number


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Build an object, and refuse a key with two different values, of which JSON would keep only the last."""
    entry = dict(pairs)
    if len(entry) < len(pairs):
        for key, value in pairs:
            if value is not entry[key] and value != entry[key]:
                owner = f" in the entry with the id {quoted(entry['id'])}" if "id" in entry else " in one entry"
                raise InputError(f"the key {quoted(key)} has two different values{owner}. Remove one.")
    return entry


def dump(content: dict[str, Any]) -> str:
    """Write JSON with one line for each vertex and each edge, so that it reads and diffs well."""
    lines = []
    for key, value in content.items():
        if isinstance(value, list) and value:
            lines.append(f" {line(key)}: [\n  " + ",\n  ".join(map(line, value)) + "\n ]")
        else:
            lines.append(f" {line(key)}: {line(value)}")
    # Half of a surrogate pair is legal as a JSON escape, but has no UTF-8 form.
    return _SURROGATE.sub(lambda half: f"\\u{ord(half[0]):04x}", "{\n" + ",\n".join(lines) + "\n}\n")


line = simplejson.JSONEncoder(ensure_ascii=False, use_decimal=True, allow_nan=True).encode
"""Write any value as JSON on one line."""
