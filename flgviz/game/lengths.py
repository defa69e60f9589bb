"""Lengths of arcs, the reach and α as exact numbers, and lengths scaled to integers."""

import math
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from flgviz.errors import InputError, quoted
from flgviz.game.weights import exact_number

Length = int | Decimal | Fraction
Reach = Fraction | float
"""The only float is infinity."""
Wholes = NDArray[Any]
"""Integers of 64 bits, or Python's own where those are too short."""

SHORTEST = Decimal("1e-400")
LONGEST = Decimal("1e400")
"""Every float lies between. Far beyond them, a length would not fit into memory as a fraction."""
_FINEST_SCALE = 10**900
_FINEST_ALPHA = 10**30


class Scaled(NamedTuple):
    values: Wholes
    scale: int


def exact_length(value: object, kind: str = "length") -> Length:
    length = exact_number(value, kind)
    if length < 0:
        raise InputError(f"the {kind} {quoted(value)} is negative. It must be 0 or more.")
    if length and not SHORTEST <= length <= LONGEST:
        raise InputError(f"the {kind} {quoted(value)} is out of range. Write 0, or a number from 1e-400 to 1e400.")
    return length


def exact_reach(value: object) -> Reach | None:
    """None is the paper's: one arc.

    >>> exact_reach("5/2"), exact_reach("inf"), exact_reach(None)
    (Fraction(5, 2), inf, None)
    """
    if value is None:
        return None
    if str(value).strip().lower() in ("inf", "infinity", "∞"):
        return math.inf
    return Fraction(exact_length(value, "reach"))


def exact_alpha(value: object) -> Fraction:
    alpha = exact_number(value, "alpha", like="1/2 or 0.8")
    if not 0 < alpha <= 1:
        hint = ' Clients who mind distance alone follow the rule "nearest".' * (alpha == 0)
        raise InputError(f"the alpha {quoted(value)} must be above 0 and at most 1.{hint}")
    if alpha < Fraction(1, _FINEST_ALPHA) or Fraction(alpha).denominator > _FINEST_ALPHA:
        raise InputError(f"the alpha {quoted(value)} has more than 30 digits. Round it.")
    return Fraction(alpha)


def wholes(values: Sequence[int]) -> Wholes:
    return np.array(values, dtype=np.int64 if max(values, default=0) < 2**62 else object)


def scaled(lengths: Sequence[Length]) -> Scaled:
    """The lengths times the least factor that makes them all integers."""
    ratios = [length.as_integer_ratio() for length in lengths]
    scale = 1
    for denominator in {denominator for _, denominator in ratios}:
        if (scale := math.lcm(scale, denominator)) > _FINEST_SCALE:
            raise InputError("The lengths have too many different denominators to add up. Write them as decimals.")
    return Scaled(wholes([numerator * (scale // denominator) for numerator, denominator in ratios]), scale)
