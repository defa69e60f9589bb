"""Exact numbers and counts, written for people."""

from fractions import Fraction


def exact(value: Fraction) -> str:
    """The full value, with thousands separators.

    >>> exact(Fraction(1234567, 3))
    '1,234,567/3'
    """
    return f"{value.numerator:,}" + (f"/{value.denominator:,}" if value.denominator > 1 else "")


def short(value: Fraction) -> str:
    """A fraction while it is short, else a decimal. A rounded one starts with ≈.

    >>> [short(Fraction(*ratio)) for ratio in [(5, 2), (2469, 2), (1234567, 3), (1, 30000)]]
    ['5/2', '1,234.5', '≈411,522', '≈0.0000333']
    """
    if value.denominator == 1 or (abs(value.numerator) < 1000 and value.denominator < 100):
        return exact(value)
    decimals = 0
    while abs(value) * 10**decimals < 100:
        decimals += 1
    for digits in range(decimals, max(decimals, 2) + 1):
        if (value * 10**digits).denominator == 1:
            return _decimal(value, digits)
    return "≈" + _decimal(value, decimals)


def distinct(first: Fraction, second: Fraction) -> tuple[str, str]:
    """Two values in short form, or in full where rounding would make unequal ones look alike."""
    texts = short(first), short(second)
    if first != second and texts[0].lstrip("≈") == texts[1].lstrip("≈"):
        return exact(first), exact(second)
    return texts


def _decimal(value: Fraction, digits: int) -> str:
    whole, part = divmod(round(abs(value) * 10**digits), 10**digits)
    return f"{'-' if value < 0 else ''}{whole:,}" + (f".{part:0{digits}}".rstrip("0") if part else "")


def counted(count: int, one: str, many: str = "") -> str:
    """A count with its noun.

    >>> counted(1, "arc"), counted(2, "facility", "facilities")
    ('1 arc', '2 facilities')
    """
    return f"{count:,} {one if count == 1 else many or one + 's'}"
