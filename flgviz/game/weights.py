"""Weights as exact fractions, and their scaling to integers."""

import math
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from numbers import Rational, Real

from flgviz import limits
from flgviz.errors import InputError, quoted
from flgviz.sentences import say

_RATIO = re.compile(r"\s*(-?\d{1,30})\s*/\s*(0*[1-9]\d{0,29})\s*")
_LAST_DECIMAL = Decimal(1).scaleb(-limits.WEIGHT_DECIMALS)


def exact_weight(value: object) -> tuple[Fraction, bool]:
    """Return a weight as a fraction, and whether it had to be rounded.

    A float counts as the decimal that it prints as.

    >>> exact_weight(0.1)
    (Fraction(1, 10), False)
    """
    if type(value) is int and 0 <= value <= limits.TOTAL_WEIGHT:  # Most are, and fractions are slow to compare.
        return Fraction(value), False
    number = exact_number(value, "weight")
    if number < 0:
        raise InputError(f"the weight {quoted(value)} is negative. " + say("weight.not_negative"))
    # Checked before the conversion, which would write 1e999999999 out in full.
    if number > limits.TOTAL_WEIGHT:
        raise InputError("the weight is more than the limit of 10^15 for all weights together.")
    if isinstance(number, Fraction):
        return number, False
    rounded = number.quantize(_LAST_DECIMAL)
    return Fraction(rounded), rounded != number


def exact_number(value: object, kind: str, like: str = "3 or 2.5") -> Fraction | Decimal:
    """Return a finite number, or its text, exactly. The message calls it a `kind`, and suggests to write it `like`."""
    if isinstance(value, Rational) and not isinstance(value, bool):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, str) and (ratio := _RATIO.fullmatch(value)):
        return Fraction(int(ratio[1]), int(ratio[2]))
    if isinstance(value, Real | Decimal | str):
        try:
            number = Decimal(str(value))
        except InvalidOperation:
            pass
        else:
            if number.is_finite():
                return number
    shown = "is empty" if value is None or value == "" else f"{quoted(value)} is not a number"
    raise InputError(f"the {kind} {shown}. Write it like {like}.")


def exact_weights(values: Iterable[tuple[object, object]]) -> tuple[list[Fraction], list[str]]:
    """Return the weights for these pairs of a vertex and a value, and a list with a warning if any was rounded."""
    weights = []
    rounded = []
    for vertex, value in values:
        try:
            weight, was_rounded = exact_weight(value)
        except InputError as error:
            raise InputError(f"vertex {quoted(vertex)}: {error}") from None
        weights.append(weight)
        if was_rounded:
            rounded.append(vertex)
    if not rounded:
        return weights, []
    others = f" and {len(rounded) - 1:,} more" if len(rounded) > 1 else ""
    cause = f"was rounded to {limits.WEIGHT_DECIMALS} decimals."
    return weights, [f"The weight of vertex {quoted(rounded[0])}{others} {cause}"]


def scale_to_integers(weights: Sequence[Fraction]) -> tuple[list[int], int]:
    """Return the weights times the least factor that makes them all integers, and that factor."""
    scale = 1
    for denominator in {weight.denominator for weight in weights}:
        scale = math.lcm(scale, denominator)
        if scale > limits.TOTAL_WEIGHT**2:  # Stop early: with many denominators, the factor would grow without end.
            raise InputError("The weights, scaled to whole numbers, add up to more than the limit of 10^15.")
    return checked_total([weight.numerator * (scale // weight.denominator) for weight in weights], scale)


def checked_total(scaled: list[int], scale: int) -> tuple[list[int], int]:
    """Return the scaled weights and their scale unchanged, if their sum is within the limit."""
    if sum(scaled) > limits.TOTAL_WEIGHT:
        scaling = f", times {scale:,} to make them whole," if scale > 1 else ""
        raise InputError(f"The weights{scaling} add up to {sum(scaled):,}, more than the limit of 10^15.")
    return scaled, scale
