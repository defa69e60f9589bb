"""How a scene spells and measures its text. A figure has other options than the page, and another font."""

import unicodedata
from collections.abc import Callable, Collection
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from flgviz.numerals import decimal, short
from flgviz.scene.marks.kinds import Run
from flgviz.scene.marks.maths import FORMULA, formulas, pieces

Lines = list[list[Run]]
_LONGEST_NAME = 22  # in characters
_WIDEST_ON_A_TOKEN = 1.6  # in ems


@lru_cache(maxsize=4096)
def _arial_width(run: Run) -> float:
    """Estimate the width of a run in ems, as a little more than Helvetica and Arial need."""
    if run.kind == "maths":
        return sum(_arial_width(Run(each.text, "")) * (0.75 if each.level else 1) for each in pieces(run.text))
    return (1.06 if run.bold else 1) * sum(map(_letter_width, run.text))


def _letter_width(letter: str) -> float:
    if letter in "mwMW@%…" or unicodedata.east_asian_width(letter) in ("W", "F"):
        return 1.0
    if letter in " .,:;!'/|()fijltI":
        return 0.3
    return 0.74 if letter.isupper() else 0.58


def _cut_short(name: str, colour: str) -> Lines:
    """Spell a name on one line. Its formulas are set if all can be read and it is short. A long name is cut off."""
    name = " ".join(name.split())
    parts = FORMULA.split(name)  # Words and formulas take turns.
    if len(parts) > 1 and formulas([name]).keys() == set(parts[1::2]):
        runs = [Run(part, colour, kind="maths" if place % 2 else "name") for place, part in enumerate(parts) if part]
        if sum(map(_arial_width, runs)) <= 0.6 * _LONGEST_NAME:
            return [runs]
    return [[Run(name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…", colour, kind="name")]]


def token_formula(name: str, lettering: "Lettering") -> str:
    """Return the formula that is a facility's whole name, if it fits a token, and otherwise an empty text."""
    if not name.startswith("$"):
        return ""
    runs = [run for line in lettering.name(name, "") for run in line]
    if len(runs) == 1 and runs[0].kind == "maths" and lettering.width(runs[0]) <= _WIDEST_ON_A_TOKEN:
        return runs[0].text
    return ""


@dataclass(frozen=True)
class Lettering:
    """What a picture writes, how it spells that, and how large. The defaults are the page's."""

    width: Callable[[Run], float] = _arial_width
    """Measures a run, in ems."""
    name: Callable[[str, str], Lines] = _cut_short
    """Spells a user's text in a colour."""
    number: Callable[[Fraction], str] = short
    hide: Collection[str] = ()
    """Any of "weights", "labels", "shares", "lengths" and "unused", the arcs that carry nothing."""
    ink: float | None = None
    """The factor on a diagram's text and tokens, where the size in print decides it."""
    boost: float = 1
    """A further factor on text, tokens and lines, for a lecture hall."""

    def length(self, value: Fraction) -> str:
        """Write the length of an arc. People measure in decimals, so 7.2 is not shown as 36/5."""
        return self.number(value) if 100 % value.denominator else decimal(value)

    @property
    def in_print(self) -> bool:
        """Whether this is a figure's lettering, which alone fixes its `ink`."""
        return self.ink is not None


ON_THE_PAGE = Lettering()
IN_A_HALL = Lettering(boost=1.4)
