"""Numbers as people spell them: with a decimal point or comma, and with separators between thousands.

A decimal sign goes by its name, "point" or "comma", as it does in the options.
"""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal

from flgviz.errors import InputError, quoted
from flgviz.files.importing.options import ChoiceNeeded, ImportOptions, Preview

_SIGNS = {"point": (".", ","), "comma": (",", ".")}
"""These are the characters before the decimals and between the thousands, for each decimal sign."""
_GAP = "[ \u00a0\u202f\u2009'’]"
_TO_ASCII = str.maketrans("−０１２３４５６７８９．，", "-0123456789.,")
_THREE_DIGITS = re.compile(r"[.,．，]\d{3}(?!\d)")
_RATIO = re.compile(r"\d+ ?/ ?\d+")
_NO_WAY = re.compile(r"(?i)|-|–|<?null>?|<?na>?|#?n/a|nan|nat|none|\\N|\+?inf(inity)?|∞")
_FARTHEST = 10**15
_LONGEST = 4_000
"""A number may have so many characters. Python could not read a saved integer of over 4,300 digits."""


def _pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    point = re.escape(decimal)
    group = re.escape(thousands)
    # The third form is the Indian one, 12,34,567.
    whole = rf"\d+|[1-9]\d{{0,2}}(?:(?:{group}|{_GAP})\d{{3}})+|[1-9]\d?(?:{group}\d\d)+{group}\d{{3}}"
    return re.compile(rf"[-+]?(?:(?:{whole})(?:{point}\d*)?|{point}\d+)(?:[eE][-+]?\d{{1,9}})?", re.ASCII)


_PLAIN = {"point": re.compile(r"-?[0-9]+(\.[0-9]+)?"), "comma": re.compile(r"-?[0-9]+")}
_PATTERNS = {decimal_sign: _pattern(*characters) for decimal_sign, characters in _SIGNS.items()}


def read_number(value: object, decimal_sign: str) -> Decimal | None:
    """Return the exact number, or None if the value is no number with this decimal sign.

    >>> read_number("1.234,5", "comma"), read_number("1.234,5", "point")
    (Decimal('1234.5'), None)
    """
    if isinstance(value, int | Decimal) and not isinstance(value, bool):
        return Decimal(value)
    if not isinstance(value, str) or len(value) > _LONGEST:
        return None
    if _PLAIN[decimal_sign].fullmatch(value):
        return Decimal(value)
    text = value.strip().translate(_TO_ASCII).removesuffix("°")
    if not _PATTERNS[decimal_sign].fullmatch(text):
        return None
    decimal, thousands = _SIGNS[decimal_sign]
    return Decimal(re.sub(_GAP, "", text).replace(thousands, "").replace(decimal, "."))


def is_number(value: object) -> bool:
    """Say whether the value is a number with either decimal sign, or a fraction such as 1/3."""
    if isinstance(value, str) and _RATIO.fullmatch(value):
        return True
    return read_number(value, "point") is not None or read_number(value, "comma") is not None


def is_ambiguous(value: object) -> bool:
    """Say whether the value can be read as two different numbers, as 1,234 can."""
    if not isinstance(value, str) or not _THREE_DIGITS.search(value):
        return False
    point = read_number(value, "point")
    comma = read_number(value, "comma")
    return point is not None and comma is not None and point != comma


def signs_shown(values: Iterable[object]) -> set[str]:
    """Return each decimal sign with which alone some value is a number."""
    shown = set()
    for value in {value for value in values if isinstance(value, str) and not value.isdigit()}:
        fitting = [decimal_sign for decimal_sign in _SIGNS if read_number(value, decimal_sign) is not None]
        if len(fitting) == 1:
            shown.add(fitting[0])
    return shown


def is_no_way(cell: str) -> bool:
    """Say whether a cell has what a table of distances has where there is no way, such as NA or inf."""
    return bool(_NO_WAY.fullmatch(cell))


def read_distance(cell: object, decimal_sign: str) -> Decimal | None:
    """Return a distance, or None where there is no way, which some programs say with a huge number."""
    if isinstance(cell, str) and is_no_way(cell):
        return None
    if (distance := read_number(cell, decimal_sign)) is None:
        hint = " Write a time as a number of minutes." * (":" in str(cell))
        raise InputError(f"the distance {quoted(cell)} is not a number.{hint}")
    if distance < 0:
        raise InputError(f"the distance {quoted(cell)} is negative. Where there is no way, leave the cell empty.")
    if distance and distance.adjusted() < -30:
        raise InputError(f"the distance {quoted(cell)} is too small. Write 0.")
    return None if distance > _FARTHEST else distance.copy_abs()


def no_distance(_: int) -> Decimal:
    """Return 0 for any row, in place of distances that could not be read."""
    return Decimal(0)


def sign_of_distances(
    cells: Sequence[object], column: str, options: ImportOptions, separator: str, preview: Preview
) -> str:
    """Return the decimal sign of some distances, and ask if it matters and they do not show it."""
    shown = signs_shown(cells)
    doubtful = next((str(cell) for cell in cells if is_ambiguous(cell)), None)
    if options.decimal or len(shown) == 1 or doubtful is None:
        return options.decimal or ("comma" if shown == {"comma"} else "point")
    if not shown and separator in (",", " ") and "." in doubtful:
        return "point"
    choices = {decimal_sign: f"{read_number(doubtful, decimal_sign)}" for decimal_sign in _SIGNS}
    raise ChoiceNeeded(f"which number is {quoted(doubtful)}, in {quoted(column)}?", "decimal", choices, preview)
