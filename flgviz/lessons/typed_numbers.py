"""Reading numbers as students and lecturers type them. `assets/live/words/typed_numbers.mjs` reads them alike."""

import re
import unicodedata
from fractions import Fraction

from flgviz.files.importing.spelling import read_number

_LONGEST = 60
_BELOW_TWENTY = (
    "zero one two three four five six seven eight nine ten "
    "eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen"
)
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_DENOMINATORS = {"half": 2, "halves": 2, "third": 3, "thirds": 3, "quarter": 4, "quarters": 4, "fifth": 5, "fifths": 5}
_SUPERSCRIPT = re.compile("[⁰¹²³⁴-⁹]")
_FRACTION_SIGN = re.compile("[¼-¾⅐-⅞]")
_MIXED_NUMBER = re.compile(r"([0-9]+)(?: | ?\+ ?)([0-9]{1,2}) ?/ ?([0-9]+)")
"""Such as 2 1/2 or 2 + 1/2. Three digits after the space are a group of thousands, as in 1 250/3."""


def _number_words() -> dict[str, int]:
    """Return the words for the numbers from 0 to 99, such as "twenty one"."""
    small = _BELOW_TWENTY.split()
    words = {"no": 0, "none": 0, "nothing": 0, "both": 2} | {word: number for number, word in enumerate(small)}
    for tens, word in enumerate(_TENS.split(), 2):
        words[word] = 10 * tens
        for unit in range(1, 10):
            words[f"{word} {small[unit]}"] = 10 * tens + unit
    return words


_WHOLE = _number_words()


def readings(text: str) -> list[Fraction]:
    """Return the numbers that a text can mean. There are two only for such as 1,250, and none if it is no number.

    >>> [str(value) for text in ["5/2", "2,5", "2 1/2", "2½", "two and a half", "1,250"] for value in readings(text)]
    ['5/2', '5/2', '5/2', '5/2', '5/2', '1250', '5/4']
    """
    text = text.strip()
    # Normalising would turn 2² into 22.
    if len(text) > _LONGEST or _SUPERSCRIPT.search(text):
        return []
    plain = _normalised(text)
    if mixed := _MIXED_NUMBER.fullmatch(plain):
        whole, numerator, denominator = map(int, mixed.groups())
        return [whole + Fraction(numerator, denominator)] if denominator else []
    above, slash, below = plain.partition("/")
    if slash:
        return [top / bottom for top in _decimals(above) for bottom in _decimals(below) if bottom]
    return _decimals(plain) or _spelled(re.sub(r"(?<=\w)-", " ", plain))


def _normalised(text: str) -> str:
    """Return the text in lower case, with single spaces and plain digits and signs. 2½ becomes 2 1/2."""
    spaced = _FRACTION_SIGN.sub(r" \g<0>", text)
    plain = unicodedata.normalize("NFKC", spaced).replace("⁄", "/").replace("−", "-")
    return " ".join(plain.lower().split())


def _decimals(text: str) -> list[Fraction]:
    """Read digits with a decimal point, and then with a decimal comma."""
    if "e" in text:  # An exponent could ask for a number with a billion digits.
        return []
    values = [read_number(text.strip(), separator) for separator in ("point", "comma")]
    return list(dict.fromkeys(Fraction(value) for value in values if value is not None))


def _spelled(text: str) -> list[Fraction]:
    """Read words such as "twenty one", "three quarters" or "two and a half"."""
    if text in _WHOLE:
        return [Fraction(_WHOLE[text])]
    whole, _, rest = text.rpartition(" and ")
    numerator, _, denominator = rest.rpartition(" ")
    whole = whole or "zero"
    if numerator in ("", "a"):
        numerator = "one"
    if whole in _WHOLE and numerator in _WHOLE and denominator in _DENOMINATORS:
        return [_WHOLE[whole] + Fraction(_WHOLE[numerator], _DENOMINATORS[denominator])]
    return []
