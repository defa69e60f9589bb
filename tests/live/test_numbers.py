"""A live file writes and reads numbers as Python does."""

import random
from fractions import Fraction

from flgviz import numerals
from flgviz.lessons.typed_numbers import readings
from tests.live.node import in_node


def test_numbers_are_written_the_same():
    rng = random.Random(0)

    def number():
        return Fraction(
            rng.randrange(10 ** rng.randint(1, 16)), rng.choice([1, 2, 3, 8, 40, 997, 2000, 10**6, 3 * 10**7])
        )

    cases = [[first, first + Fraction(1, 10**5), first, number()] for first in (number() for _ in range(500))]
    ways = [numerals.exact, numerals.typed, numerals.short, numerals.decimal, numerals.in_full]
    expected = [[*(list(map(way, values)) for way in ways), list(numerals.distinct(*values))] for values in cases]
    assert in_node("numerals", [list(map(str, values)) for values in cases]) == expected


def test_typed_numbers_are_read_the_same():
    rng = random.Random(0)
    parts = [
        *"0012359,,..//  -+",
        "250",
        "½",
        "²",
        "５",
        "−",
        "'",
        "two",
        "a",
        " and ",
        "half",
        "thirds",
        "twenty",
        "e",
    ]
    typed = ["2 1/2", "two and a half", "Twenty-one", "three quarters", "1,250", "12,34,567", "1 250,5", "1/0", "", "."]
    typed += ["".join(rng.choices(parts, k=rng.randint(1, 5))) for _ in range(5000)]
    found = dict(zip(typed, in_node("readings", typed), strict=True))
    assert found == {text: list(map(str, readings(text))) for text in typed}
    assert sum(map(bool, found.values())) > 300
