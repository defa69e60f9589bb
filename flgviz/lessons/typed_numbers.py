"""Numbers as students and lecturers type them."""

import re
import unicodedata
from fractions import Fraction

from flgviz.files.importing.spelling import read_number

_LONGEST = 60
_SMALL = (
    "zero one two three four five six seven eight nine ten "
    "eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen"
)
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_UNITS = _SMALL.split()
_WHOLE = {
    **{word: number for number, word in enumerate(_UNITS)},
    **{
        f"{ten} {_UNITS[unit]}" if unit else ten: 10 * tens + unit
        for tens, ten in enumerate(_TENS.split(), 2)
        for unit in range(10)
    },
    "no": 0,
    "none": 0,
    "nothing": 0,
    "both": 2,
}
_PARTS = {"half": 2, "halves": 2, "third": 3, "thirds": 3, "quarter": 4, "quarters": 4, "fifth": 5, "fifths": 5}


def readings(text: str) -> list[Fraction]:
    """What the text can mean. Only a number such as 1,250 means two things.

    >>> [str(value) for text in ["5/2", "2,5", "2 1/2", "2½", "two and a half", "1,250"] for value in readings(text)]
    ['5/2', '5/2', '5/2', '5/2', '5/2', '1250', '5/4']
    """
    if len(text := text.strip()) > _LONGEST or re.search("[⁰¹²³⁴-⁹]", text):
        return []
    spaced = re.sub("([¼-¾⅐-⅞])", r" \1", text)
    plain = " ".join(unicodedata.normalize("NFKC", spaced).replace("⁄", "/").replace("−", "-").lower().split())
    if mixed := re.fullmatch(r"([0-9]+)(?: | ?\+ ?)([0-9]{1,2}) ?/ ?([0-9]+)", plain):
        return [int(mixed[1]) + Fraction(int(mixed[2]), int(mixed[3]))] if int(mixed[3]) else []
    above, slash, below = plain.partition("/")
    if slash:
        return [top / bottom for top in _decimals(above) for bottom in _decimals(below) if bottom]
    return _decimals(plain) or _spelled(re.sub(r"(?<=\w)-", " ", plain))


def _decimals(text: str) -> list[Fraction]:
    # An exponent could ask for a number with a billion digits.
    values = [] if "e" in text else [read_number(text.strip(), mark) for mark in ("point", "comma")]
    return list(dict.fromkeys(Fraction(value) for value in values if value is not None))


def _spelled(text: str) -> list[Fraction]:
    if text in _WHOLE:
        return [Fraction(_WHOLE[text])]
    whole, _, rest = text.rpartition(" and ")
    count, _, part = rest.rpartition(" ")
    count = "one" if count in ("", "a") else count
    if (whole or "zero") in _WHOLE and count in _WHOLE and part in _PARTS:
        return [_WHOLE[whole or "zero"] + Fraction(_WHOLE[count], _PARTS[part])]
    return []
