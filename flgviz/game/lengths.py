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
"""The greatest length of a path that a client takes. The only float is infinity."""
Wholes = NDArray[Any]
"""An array of integers: of 64 bits, or Python's own where those are too short."""

SHORTEST = Decimal("1e-400")
LONGEST = Decimal("1e400")
"""Every float lies between. Far beyond them, a length would not fit into memory as a fraction."""
_FINEST_SCALE = 10**900
"""The largest common denominator of all lengths."""
_FINEST_ALPHA = 10**30
"""The largest denominator of α."""


class Scaled(NamedTuple):
    """Lengths as integers: the `values` are the true lengths times `scale`."""

    values: Wholes
    scale: int


def exact_length(value: object, kind: str = "length") -> Length:
    """Return a number of 0 or more, or its text, as an exact number. `kind` names it in the messages."""
    length = exact_number(value, kind)
    if length < 0:
        raise InputError(f"the {kind} {quoted(value)} is negative. It must be 0 or more.")
    if length and not SHORTEST <= length <= LONGEST:
        raise InputError(f"the {kind} {quoted(value)} is out of range. Write 0, or a number from 1e-400 to 1e400.")
    return length


def exact_reach(value: object) -> Reach | None:
    """Return a reach as an exact number. None stays None, which lets a client go one arc, as in the paper.

    >>> exact_reach("5/2"), exact_reach("inf"), exact_reach(None)
    (Fraction(5, 2), inf, None)
    """
    if value is None:
        return None
    if str(value).strip().lower() in ("inf", "infinity", "∞"):
        return math.inf
    return Fraction(exact_length(value, "reach"))


def exact_alpha(value: object) -> Fraction:
    """Return α, the weight of the load against the distance, as a fraction above 0 and at most 1."""
    alpha = exact_number(value, "alpha", like="1/2 or 0.8")
    if not 0 < alpha <= 1:
        hint = ' Clients who mind distance alone follow the rule "nearest".' if alpha == 0 else ""
        raise InputError(f"the alpha {quoted(value)} must be above 0 and at most 1.{hint}")
    if alpha < Fraction(1, _FINEST_ALPHA) or Fraction(alpha).denominator > _FINEST_ALPHA:
        raise InputError(f"the alpha {quoted(value)} has more than 30 digits. Round it.")
    return Fraction(alpha)


def wholes(values: Sequence[int]) -> Wholes:
    """Return an array of these integers. It has 64 bits if the sum of any two of them fits into those."""
    return np.array(values, dtype=np.int64 if max(values, default=0) < 2**62 else object)


def scaled(lengths: Sequence[Length]) -> Scaled:
    """Return the lengths times the least factor that makes them all integers."""
    ratios = [length.as_integer_ratio() for length in lengths]
    scale = 1
    for denominator in {denominator for _, denominator in ratios}:
        scale = math.lcm(scale, denominator)
        if scale > _FINEST_SCALE:
            raise InputError("The lengths have too many different denominators to add up. Write them as decimals.")
    return Scaled(wholes([numerator * (scale // denominator) for numerator, denominator in ratios]), scale)
