"""Exact numbers and counts, written for people."""

from collections import Counter
from collections.abc import Callable
from fractions import Fraction


def exact(value: Fraction) -> str:
    """Write the full value, with thousands separators.

    >>> exact(Fraction(1234567, 3))
    '1,234,567/3'
    """
    if value.denominator == 1:
        return f"{value.numerator:,}"
    return f"{value.numerator:,}/{value.denominator:,}"


def typed(value: Fraction) -> str:
    """Write the exact value as one would type it: as a decimal if six decimals suffice, and else as a fraction.

    >>> typed(Fraction(2469, 2)), typed(Fraction(1, 3))
    ('1234.5', '1/3')
    """
    return _rounded(value, 6).replace(",", "") if 10**6 % value.denominator == 0 else str(value)


def short(value: Fraction) -> str:
    """Write a fraction if it is short, and else a decimal. A rounded one starts with ≈.

    >>> [short(Fraction(*ratio)) for ratio in [(5, 2), (2469, 2), (1234567, 3), (1, 30000)]]
    ['5/2', '1,234.5', '≈411,522', '≈0.0000333']
    """
    if value.denominator == 1 or (abs(value.numerator) < 1000 and value.denominator < 100):
        return exact(value)
    return decimal(value)


def decimal(value: Fraction) -> str:
    """Write a decimal, even where a fraction would be short.

    >>> decimal(Fraction(3, 2)), decimal(Fraction(4, 3))
    ('1.5', '≈1.33')
    """
    decimals = _decimals_needed(value)
    for digits in range(decimals, max(decimals, 2) + 1):
        if (value * 10**digits).denominator == 1:
            return _rounded(value, digits)
    return "≈" + _rounded(value, decimals)


def in_full(value: Fraction) -> str:
    """Write the exact value, and its short form too where that differs.

    >>> in_full(Fraction(5, 2)), in_full(Fraction(2469, 2))
    ('5/2', '2,469/2 (1,234.5)')
    """
    full = exact(value)
    brief = short(value)
    return full if brief == full else f"{full} ({brief})"


def distinct(*values: Fraction, brief: Callable[[Fraction], str] = short) -> tuple[str, ...]:
    """Write values in short form, but in full where rounding would hide that two of them differ."""
    rounded = {value: _rounded(value, _decimals_needed(value)) for value in values}
    alike = Counter(rounded.values())
    texts = {value: exact(value) if alike[text] > 1 else brief(value) for value, text in rounded.items()}
    return tuple(texts[value] for value in values)


def _decimals_needed(value: Fraction) -> int:
    """Return how many decimals give at least three significant digits."""
    decimals = 0
    while 0 < abs(value.numerator) * 10**decimals < 100 * value.denominator:
        decimals += 1
    return decimals


def _rounded(value: Fraction, digits: int) -> str:
    """Write the value with at most so many decimals, and without zeros at the end."""
    whole, part = divmod(round(abs(value) * 10**digits), 10**digits)
    sign = "-" if value < 0 else ""
    decimals = f".{part:0{digits}}".rstrip("0") if part else ""
    return f"{sign}{whole:,}{decimals}"


def counted(count: int, one: str, many: str = "") -> str:
    """Write a count with its noun. The plural adds an s, unless `many` gives it.

    >>> counted(1, "arc"), counted(2, "facility", "facilities")
    ('1 arc', '2 facilities')
    """
    plural = many or f"{one}s"
    return f"{count:,} {one if count == 1 else plural}"
