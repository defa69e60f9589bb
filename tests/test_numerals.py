from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from flgviz.numerals import distinct, short

VALUES = st.builds(Fraction, st.integers(0, 10**15) | st.integers(0, 3000), st.integers(1, 1000))


@given(VALUES)
def test_a_short_number_is_exact_or_says_that_it_is_rounded(value):
    shown = Fraction(short(value).lstrip("≈").replace(",", ""))
    assert (shown != value) == short(value).startswith("≈")
    assert abs(shown - value) <= value / 100


def test_unequal_numbers_never_look_alike():
    first = Fraction(300000000000001, 3)
    assert distinct(first, first + Fraction(1, 15)) == ("300,000,000,000,001/3", "500,000,000,000,002/5")
